// From Markdown to the HTML that a site generator makes of it, as far as blocks go.

import MarkdownIt from 'markdown-it';
import { renderDirective } from './directives.js';
import { MAX_DEPTH, HtmlBuilder, escapeHtml, splitLines, TooDeep } from './html-builder.js';
import {
  parseAdmonition,
  parseColonFence,
  parseComponentTag,
  parseIndentedFence,
} from './markdown-rules.js';
import { getHeaderLength } from './markup.js';
import { addRst } from './rst.js';
import { findSimilarLanguage } from './heuristics.js';

/** @typedef {InstanceType<typeof MarkdownIt>} Parser */
/** @typedef {ReturnType<Parser['parse']>[number]} Token */

const INTERRUPTS = { alt: ['paragraph', 'reference', 'blockquote', 'list'] };

/** In braces, these are languages in which a page shows a fence, and not directives. */
const SHOWS_MARKUP = /^(markdown|md|myst|text|verbatim)$/;

/** @type {Map<string, Parser>} */
const parsers = new Map();

/** @param {string} format */
function getParser(format) {
  const known = parsers.get(format);
  if (known) return known;
  // Without text_join, escapes and references stay tokens of their own, with their spelling.
  // As a link's definition, a footnote's first line would vanish with the fence that it opens.
  const parser = new MarkdownIt({ html: format !== 'markdown-without-html' }).disable([
    'text_join',
    'reference',
  ]);
  parser.block.ruler.after('fence', 'admonition', parseAdmonition, INTERRUPTS);
  parser.block.ruler.after('fence', 'colon_fence', parseColonFence, INTERRUPTS);
  if (format === 'mdx') {
    parser.disable('code');
    parser.block.ruler.after('fence', 'indented_fence', parseIndentedFence, INTERRUPTS);
    parser.block.ruler.after('fence', 'component_tag', parseComponentTag, INTERRUPTS);
  }
  parsers.set(format, parser);
  return parser;
}

/**
 * What a line needs before it to be in the same quotes and list items as the given line.
 * @param {string} line
 */
export const getContinuationPrefix = (line) =>
  (/^(?:[ \t>]|(?:[-+*]|\d{1,9}[.)])(?=[ \t]))*/.exec(line)?.[0] ?? '')
    .replace(/([^\t]*)\t/g, (_, before) => before + ' '.repeat(4 - (before.length % 4)))
    .replace(/[^>]/g, ' ');

class Renderer {
  #builder;
  #parser;
  #hasDirectives;
  /** How many directives are open. */
  #depth = 0;

  /**
   * @param {HtmlBuilder} builder
   * @param {string} format
   */
  constructor(builder, format) {
    this.#builder = builder;
    this.#parser = getParser(format);
    // In Quarto, a name in braces is the language of a cell.
    this.#hasDirectives = format.startsWith('markdown');
  }

  /**
   * @param {Token} token
   * @param {number} opening
   */
  #addFence({ info: written, content, markup: marker, map }, opening) {
    const builder = this.#builder;
    const info = this.#parser.utils.unescapeAll(written).trim();
    const body = splitLines(content);
    const isOpen = Boolean(map && map[1] - map[0] < body.length + 2);
    const [, name, argument] = /^\{([a-z][\w:-]*)\}(.*)/i.exec(info) ?? [];
    const isDirective = name && this.#hasDirectives && !findSimilarLanguage(name);
    if (isDirective && renderDirective(builder, { name, argument, opening, body })) return;
    if (info === '{=html}') builder.copyLines(body, opening + 1, true);
    else if (isDirective && name === 'eval-rst') addRst(builder, body, opening + 1);
    else if (isDirective && !SHOWS_MARKUP.test(name) && !getHeaderLength(content)) {
      builder.copyLines([written], opening);
      this.render(content, opening + 1);
    } else if (info === 'mdx-code-block') this.render(content, opening + 1);
    else builder.addListing({ opening, info, marker, isOpen }, body, opening + 1);
  }

  /**
   * Inline tokens have no positions, so each is looked for after the one before it.
   * @param {Token[]} tokens
   * @param {number} end Where their block ends in the source.
   */
  #addInline(tokens, end) {
    const builder = this.#builder;
    /** @param {string} text */
    const findText = (text) =>
      builder.at + Math.max(0, builder.source.slice(builder.at, end).indexOf(text));
    for (const token of tokens) {
      const { type, content, markup } = token;
      if (type === 'text' || type === 'html_inline') {
        for (const line of content.split(/(\n)/))
          builder.copyText(line, findText(line), type !== 'text');
      } else if (type === 'text_special') {
        const from = findText(markup);
        builder.html.append(escapeHtml(content), from, (builder.at = from + markup.length));
      } else if (type !== 'code_inline') {
        builder.insertMarkup(this.#parser.renderer.renderInline([token], this.#parser.options, {}));
      } else if (markup.length >= 3 && !builder.source.slice(builder.at, end).includes(content)) {
        // A fence that is indented in a paragraph has become a code span of several lines.
        builder.copyText(markup, findText(markup));
        builder.insertMarkup(`${escapeHtml(content)}\n${markup}\n`);
      } else {
        builder.insertMarkup('<code>');
        builder.copyText(content, findText(content));
        builder.insertMarkup('</code>');
      }
    }
  }

  /**
   * @param {string} text The source, or the content of a directive.
   * @param {number} first The line of the source that it starts on.
   */
  render(text, first) {
    const [builder, parser] = [this.#builder, this.#parser];
    const tokens = parser.parse(text, {});
    if (++this.#depth > MAX_DEPTH || tokens.some(({ level }) => level >= MAX_DEPTH - 1)) {
      throw new TooDeep();
    }
    let [line, end] = [first, first];
    tokens.forEach((token, index) => {
      const { type, map, content } = token;
      if (map) [line, end] = [first + map[0], first + map[1]];
      builder.at = Math.max(builder.at, builder.getLineStart(line));
      if (type === 'fence') this.#addFence(token, line);
      else if (type === 'html_block') builder.copyLines(splitLines(content), line, true);
      else if (type === 'inline') this.#addInline(token.children ?? [], builder.getLineStart(end));
      else if (type === 'code_block') {
        builder.addListing({ opening: line, info: '', marker: '' }, splitLines(content), line);
      } else builder.insertMarkup(parser.renderer.renderToken(tokens, index, parser.options));
    });
    this.#depth--;
  }
}

/**
 * @param {string} source
 * @param {string} format `markdown`, `markdown-without-html`, `quarto`, or `mdx` for MDX that its
 *   own parser rejects.
 * @throws {TooDeep}
 */
export function renderMarkdown(source, format) {
  const builder = new HtmlBuilder(source);
  new Renderer(builder, format).render(source, 0);
  return builder;
}
