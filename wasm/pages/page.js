// A page in any format: its blocks, and the mapping from positions in a block to the page.

import { findLineStarts } from '../loader/text.js';
import { MAX_DEPTH, renderText, TooDeep } from './html-builder.js';
import * as html from './html.js';
import * as markdown from './markdown.js';
import { getFormat } from './is-page.js';
import { renderRst } from './rst.js';
import { findFloorIndex } from './traced-text.js';

/** @import { Edit, Range, Span } from '../types/index.js' */
/** @import { HtmlBuilder } from './html-builder.js' */
/** @import { FoundBlock, Unread } from './html.js' */
/** @import { Settings } from './markup.js' */

/**
 * @param {string} text
 * @param {string} format
 */
function renderToHtml(text, format) {
  if (format === 'html') return undefined;
  if (format === 'rst') return renderRst(text);
  return format === 'other' ? renderText(text) : markdown.renderMarkdown(text, format);
}

/** @type {typeof renderToHtml} */
export const renderWithoutHtml = (text) => markdown.renderMarkdown(text, 'markdown-without-html');

export class Page {
  /** @type {FoundBlock[]} */
  blocks = [];
  /** @type {Unread[]} */
  unread = [];
  /** @type {Settings} */
  defaults = {};
  /** @type {string | undefined} */
  base;
  /**
   * The depth of nesting that the page goes beyond, if it does.
   * @type {number | undefined}
   */
  deeperThan;
  #path;
  #text;
  #starts;
  /** @type {HtmlBuilder | undefined} */
  #rendered;
  /** @type {Map<FoundBlock, number[]>} */
  #blockStarts = new Map();

  /**
   * Reads a page of any format. MDX's parser is large, so it is loaded only for MDX.
   * @param {string} path
   * @param {string} text
   * @param {string[]} [languages] The only ones whose fences are checked.
   * @param {string} [settings] The defaults of a page that has no `meta` element.
   * @param {boolean} [isHtmlText] Whether it is Markdown in which HTML is plain text.
   */
  static async read(path, text, languages, settings, isHtmlText) {
    let render = isHtmlText ? renderWithoutHtml : renderToHtml;
    if (getFormat(path) === 'mdx') render = (await import('./mdx.js')).renderMdx;
    return new Page(path, text, languages, settings, render);
  }

  /**
   * @param {string} path
   * @param {string} text
   * @param {string[]} [languages]
   * @param {string} [settings]
   * @param {typeof renderToHtml} [render]
   */
  constructor(path, text, languages, settings, render = renderToHtml) {
    this.#path = path;
    this.#text = text;
    this.#starts = findLineStarts(text);
    try {
      this.#rendered = render(text, getFormat(path) ?? 'html');
    } catch (error) {
      if (!(error instanceof TooDeep)) throw error;
      this.deeperThan = MAX_DEPTH;
      return;
    }
    Object.assign(
      this,
      html.findBlocks(this.#html, languages, settings) ?? { deeperThan: html.MAX_DEPTH },
    );
  }

  get #html() {
    return this.#rendered?.html.text ?? this.#text;
  }

  /** @param {number} index */
  #getPosition(index) {
    const line = findFloorIndex(this.#starts, index);
    return { line: line + 1, column: index - this.#starts[line] + 1 };
  }

  /**
   * @param {number} start In the HTML.
   * @param {number} end
   * @returns {Span}
   */
  #mapHtmlRange(start, end) {
    const from = this.#rendered?.html.mapStart(start) ?? start;
    const to = end > start ? (this.#rendered?.html.mapEnd(end) ?? end) : from;
    const { line: endLine, column: endColumn } = this.#getPosition(to);
    return { path: this.#path, ...this.#getPosition(from), endLine, endColumn };
  }

  /**
   * A range as two indices into a block's text, clamped to its length.
   * @param {FoundBlock} block
   * @param {Range} range
   */
  #toIndices(block, { line, column, endLine, endColumn }) {
    const { text } = block.source;
    const starts = this.#blockStarts.get(block) ?? findLineStarts(text);
    this.#blockStarts.set(block, starts);
    /** @type {(line: number, column: number) => number} */
    const toIndex = (line, column) =>
      Math.min((starts[line - 1] ?? text.length) + column - 1, text.length);
    return [toIndex(line, column), toIndex(endLine, endColumn)];
  }

  /**
   * @param {FoundBlock} block
   * @param {number} start
   * @param {number} end
   */
  #mapTextRange({ source }, start, end) {
    const from = source.mapStart(start);
    return this.#mapHtmlRange(from, end > start ? source.mapEnd(end) : from);
  }

  /**
   * A block's start tag or opening fence.
   * @param {FoundBlock} block
   */
  getOpeningSpan(block) {
    const [start, end] = block.tag;
    return this.#mapHtmlRange(start, end);
  }

  /** @param {Unread} unread */
  locateUnread({ range: [start, end] }) {
    return this.#mapHtmlRange(start, end);
  }

  /**
   * Whether Markdown has made markup of a part of a block's text, such as a heading of a comment.
   * @param {FoundBlock} block
   */
  isGarbled({ holder: [start, end] }) {
    const made = /<(h\d|em|strong|li|blockquote|hr)\b/;
    return Boolean(this.#rendered) && made.test(this.#html.slice(start, end));
  }

  /**
   * @param {FoundBlock} block
   * @param {Range} range In the block.
   */
  mapRange(block, range) {
    // The end of a block is shown on its last line, not on the fence that closes it.
    const last = block.source.text.replace(/\n$/, '').length;
    const [start, end] = this.#toIndices(block, range).map((index) => Math.min(index, last));
    return this.#mapTextRange(block, start, end);
  }

  /**
   * The edit of the page that makes an edit of a block.
   * @param {FoundBlock} block
   * @param {Range & { text: string }} edit
   * @returns {Edit | undefined} Nothing if it would cut through markup.
   */
  mapEdit(block, edit) {
    const { source } = block;
    let [start, end] = this.#toIndices(block, edit);
    let { text } = edit;
    const replaced = this.#html.slice(source.mapStart(start), source.mapEnd(end));
    if (html.STARTS_MARKUP.test(replaced)) return undefined;
    // The block's last line end has to stay: the closing fence stands after it.
    if (end === source.text.length && source.text.endsWith('\n')) {
      const keepsLineStart = start === end || (!text && source.text[start - 1] === '\n');
      text = (start === end ? `\n${text}` : text).replace(/\n$/, '');
      [start, end] = [keepsLineStart ? start - 1 : start, end - 1];
    }
    const span = this.#mapTextRange(block, start, end);
    // A range that takes in a line end takes the next line's indentation too.
    if (end > start && source.text[end - 1] === '\n' && this.#rendered) {
      const { line: endLine, column: endColumn } = this.#mapTextRange(block, end, end);
      Object.assign(span, { endLine, endColumn });
    }
    return { ...span, text: this.#escapeText(block, text, span, source.text[start - 1] ?? '\n') };
  }

  /**
   * Escapes and indents `text` for insertion at a position in a block.
   * @param {FoundBlock} block
   * @param {string} text
   * @param {Span} position
   * @param {string} before The character of the block that it will follow.
   */
  #escapeText(block, text, position, before) {
    if (!this.#rendered?.fences.has(block.holder[0])) {
      text = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
    }
    const { line } = this.#mapHtmlRange(block.holder[0], block.holder[0]);
    const opening = this.#text.slice(this.#starts[line - 1], this.#starts[line]);
    const own = this.#rendered?.fences.get(block.holder[0]);
    const indent = this.#rendered ? markdown.getContinuationPrefix(own ?? opening) : '';
    const lineEnd = /\r\n?|\n/.exec(opening)?.[0] ?? '\n';
    // A blank line need not be indented, but what is put on it must be.
    const start = this.#starts[position.line - 1];
    const present = markdown.getContinuationPrefix(
      this.#text.slice(start, start + position.column - 1),
    );
    const missing = before === '\n' ? indent.slice(present.length) : '';
    return missing + text.replace(/\r\n?|\n/g, lineEnd + indent);
  }
}
