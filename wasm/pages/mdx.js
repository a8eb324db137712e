// From MDX to the HTML that a site generator makes of it, as far as blocks go.

import { fromMarkdown } from 'mdast-util-from-markdown';
import { mdxFromMarkdown } from 'mdast-util-mdx';
import { mdxjs } from 'micromark-extension-mdxjs';
import { MAX_DEPTH, HtmlBuilder, escapeHtml, splitLines, TooDeep } from './html-builder.js';
import { renderMarkdown } from './markdown.js';

/** @import { Nodes } from 'mdast' */
/** @import { MdxJsxAttribute, MdxJsxFlowElement, MdxJsxTextElement } from 'mdast-util-mdx' */

const FRONT_MATTER = /^---[ \t]*\r?\n[^]*?\n---[ \t]*(?=\r?\n|$)/;

/** @type {Record<string, string>} */
const TAGS = {
  paragraph: 'p',
  heading: 'h2',
  emphasis: 'em',
  strong: 'strong',
  listItem: 'li',
  blockquote: 'blockquote',
  inlineCode: 'code',
};

/**
 * The value of an expression that is a literal, such as {`text`}.
 * @param {{ data?: { estree?: import('estree').Program | null } }} node
 */
function getLiteral({ data }) {
  const [statement] = data?.estree?.body ?? [];
  if (!statement) return ''; // a comment
  const expression = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  if (expression?.type === 'Literal') return String(expression.value);
  const isPlain = expression?.type === 'TemplateLiteral' && expression.expressions.length === 0;
  return isPlain ? (expression.quasis[0].value.cooked ?? undefined) : undefined;
}

/** @param {MdxJsxAttribute} attribute */
function formatAttribute({ name, value }) {
  const text = value && typeof value === 'object' ? (getLiteral(value) ?? value.value) : value;
  return ` ${name === 'className' ? 'class' : name}="${escapeHtml(text ?? '')}"`;
}

/**
 * A component gets a tag that HTML gives no meaning, so that `<Title>` hides nothing.
 * @param {MdxJsxFlowElement | MdxJsxTextElement} element
 */
function formatTags({ name, attributes }) {
  const tag = name && /^[a-z][\w-]*$/.test(name) ? name : `mdx-${name ?? ''}`;
  const named = attributes.filter((attribute) => attribute.type === 'mdxJsxAttribute');
  return [`<${tag}${named.map(formatAttribute).join('')}>`, tag === 'br' ? '' : `</${tag}>`];
}

/**
 * The parser gives text without its escapes and indentation, so each line is looked for.
 * @param {HtmlBuilder} builder
 * @param {string} text
 * @param {number} end
 */
function addText(builder, text, end) {
  for (const line of text.split(/(\n)/)) {
    const column = builder.source.slice(builder.at, end).indexOf(line);
    if (column < 0) builder.insertMarkup(escapeHtml(line));
    else builder.copyText(line, builder.at + column);
  }
}

/**
 * @param {HtmlBuilder} builder
 * @param {Nodes} node
 * @param {number} depth
 */
function addNode(builder, node, depth) {
  if (depth > MAX_DEPTH) throw new TooDeep();
  const [start, end] = [node.position?.start.offset ?? 0, node.position?.end.offset ?? 0];
  builder.at = start;
  if (node.type === 'code') {
    const opening = (node.position?.start.line ?? 1) - 1;
    const marker = /`{3,}|~{3,}/.exec(builder.getLine(opening))?.[0];
    const info = `${node.lang ?? ''} ${node.meta ?? ''}`;
    const last = builder.getLine((node.position?.end.line ?? 1) - 1);
    const isOpen = node.position?.end.line === opening + 1 || !/(```|~~~)\s*$/.test(last);
    // Docusaurus takes the fence off such a block, and reads what it contains as MDX.
    if (node.lang === 'mdx-code-block')
      builder.copyLines(splitLines(node.value), opening + 1, true);
    else builder.addListing({ opening, info, marker, isOpen }, splitLines(node.value), opening + 1);
    return;
  }
  const isElement = node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement';
  const tag = TAGS[node.type];
  const [open, close] = isElement ? formatTags(node) : tag ? [`<${tag}>`, `</${tag}>`] : ['', ''];
  builder.html.append(open, start, start + 1);
  if (node.type === 'text' || node.type === 'inlineCode') addText(builder, node.value, end);
  else if (node.type === 'mdxjsEsm') addText(builder, `${node.value}\n`, end);
  else if (node.type === 'break') builder.insertMarkup('\n');
  else if (node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression') {
    // What only the site can compute stays as it is written, and so is no proof that passes.
    addText(builder, getLiteral(node) ?? builder.source.slice(start, end), end);
  } else if ('children' in node)
    for (const child of node.children) addNode(builder, child, depth + 1);
  builder.insertMarkup(close);
}

/**
 * Generators add syntax that MDX itself rejects, such as `{#id}` after a heading, comments of HTML
 * and formulas. Such a page is read as Markdown in which indentation means nothing.
 * @param {string} source
 * @throws {TooDeep}
 */
export function renderMdx(source) {
  const body = source.replace(FRONT_MATTER, (matter) => matter.replace(/[^\r\n]/g, ' '));
  let tree;
  try {
    tree = fromMarkdown(body, { extensions: [mdxjs()], mdastExtensions: [mdxFromMarkdown()] });
  } catch {
    return renderMarkdown(source, 'mdx');
  }
  const builder = new HtmlBuilder(source);
  addNode(builder, tree, 0);
  return builder;
}
