// proofglass/markdown-it: checks a page's fences, and replaces them with rendered blocks.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import process from 'node:process';
import { fileURLToPath } from 'node:url';
import { Page, renderWithoutHtml } from './pages/page.js';
import { escapeHtml } from './render/blocks.js';
import { addBuildOptions, mayBeBlock } from './render/fences.js';
import { reportDiagnostics, validateOptions } from './render/diagnostics.js';

/** @import { Segment, Rendered, Source } from './render/fences.js' */
/** @import { MarkdownItOptions } from './types/plugin.js' */

/** @typedef {InstanceType<typeof import('markdown-it').default>} MarkdownIt */
/** @typedef {ReturnType<MarkdownIt['parse']>[number]} Token */

const CHILD = fileURLToPath(new URL('render/child.js', import.meta.url));

/**
 * @param {Token} token
 * @returns {Segment | undefined}
 */
function toSegment(token) {
  const line = (token.map?.[0] ?? 0) + 1;
  // VitePress reads the file of an imported snippet only as it renders the fence.
  if (token.type === 'fence' && !('src' in token))
    return { line, text: token.content, info: token.info };
  return token.type === 'html_block' ? { line, text: token.content } : undefined;
}

/**
 * Whether a page has a block, or anything like one.
 * @param {Segment[]} segments
 * @param {Source} source
 */
function mayHaveBlock(segments, { text = '', isHtmlText }) {
  const render = isHtmlText ? renderWithoutHtml : undefined;
  const { blocks, unread, deeperThan } = new Page('page.md', text, undefined, undefined, render);
  return blocks.length + unread.length > 0 || Boolean(deeperThan) || segments.some(mayBeBlock);
}

/**
 * markdown-it cannot wait and a checker must, so the checking is done in a process of its own.
 * @param {Token[]} tokens
 * @param {Source} source What they were parsed from.
 * @param {unknown} env
 * @param {MarkdownItOptions} options
 * @returns {Map<Token, string | null>}
 */
function renderPage(tokens, source, env, options) {
  // VitePress, VuePress and Eleventy each name the page in their own way.
  const { path, filePath, page, includes } = Object(env);
  const file = path ?? filePath ?? page?.inputPath ?? 'page.md';
  const taken = tokens.filter(toSegment);
  const segments = taken.flatMap((token) => toSegment(token) ?? []);
  if (!mayHaveBlock(segments, source)) return new Map();
  const input = JSON.stringify([file, segments, options, source]);
  /** @type {Rendered} */
  const rendered = JSON.parse(
    execFileSync(process.execPath, [CHILD], { input, encoding: 'utf8', maxBuffer: Infinity }),
  );
  // VitePress watches these files. Vite cannot resolve a missing one, and would reject the page.
  if (Array.isArray(includes)) includes.push(...rendered.dependencies.filter(fs.existsSync));
  reportDiagnostics(rendered.diagnostics, options);
  for (const token of tokens.flatMap((parent) => parent.children ?? parent)) {
    if (!token.type.startsWith('html_')) continue;
    token.content = addBuildOptions(token.content, rendered.buildOptions);
  }
  return new Map(taken.map((token, index) => [token, rendered.html[index]]));
}

/**
 * Vue leaves alone what it was given as `v-html`, so there is nothing to compile or to hydrate.
 * @param {string} html
 * @param {Token[]} tokens
 * @param {number} index The fence's.
 */
function wrapForVue(html, tokens, index) {
  // VitePress switches between the fences of a code group by these classes.
  const group = tokens
    .slice(0, index)
    .findLast(({ type }) => type.startsWith('container_code-group'));
  const active = / active( |$)/.test(tokens[index].info) ? ' active' : '';
  const tab = group?.nesting === 1 ? ` class="vp-block${active}"` : '';
  return `<div${tab} v-html="${escapeHtml(JSON.stringify(html))}"></div>\n`;
}

/**
 * @param {MarkdownIt} md
 * @param {MarkdownItOptions} [options]
 */
export default function markdownItProofglass(md, options = {}) {
  validateOptions(options);
  /** @type {WeakMap<Token[], Map<Token, string | null>>} */
  const pages = new WeakMap();
  /** @type {WeakMap<Token[], string>} */
  const sources = new WeakMap();
  /** @type {(tokens: Token[], env: unknown) => Map<Token, string | null>} */
  const renderBlocks = (tokens, env) => {
    const source = { text: sources.get(tokens), isHtmlText: !md.options.html };
    const blocks = pages.get(tokens) ?? renderPage(tokens, source, env, options);
    pages.set(tokens, blocks);
    return blocks;
  };
  md.core.ruler.push('proofglass', ({ inlineMode, tokens, src }) => {
    if (!inlineMode) sources.set(tokens, src);
  });
  // A page without a single fence may still hold an element, or a block that was not read.
  const render = md.renderer.render.bind(md.renderer);
  md.renderer.render = (tokens, settings, env) => {
    if (sources.has(tokens)) renderBlocks(tokens, env);
    return render(tokens, settings, env);
  };
  const { rules } = md.renderer;
  const original = rules.fence;
  rules.fence = (tokens, index, settings, env, renderer) => {
    const { relativePath, filePathRelative } = Object(env);
    const html = renderBlocks(tokens, env).get(tokens[index]);
    if (!html) return original(tokens, index, settings, env, renderer);
    return (options.vue ?? relativePath ?? filePathRelative)
      ? wrapForVue(html, tokens, index)
      : `${html}\n`;
  };
}
