// A file's source in a static page: coloured, linked, and with what belongs below its lines.

import { Buffer } from 'node:buffer';
import { h } from '../shared/dom.js';
import { createLineViews, groupByLine } from '../shared/lines.js';
import { createRawHtml } from './html/document.js';
import { createDeclarationFinder, getTextKey } from './links.js';

/** @import { OutlineItem, Span, Token } from '../../wasm/types/index.js' */
/** @import { Excerpt, Painter } from '../shared/lines.js' */
/** @import { Declared } from './links.js' */
/** @import { Source } from './site.js' */

/** A browser lays out only the parts of a huge listing that are in view. */
const LINES_PER_PART = 50;
const MOST_LINES_LAID_OUT = 2000;
const MOST_CHARACTERS_LAID_OUT = 100_000;

/** A large file's tokens are taken a window at a time, as all at once would fill the memory. */
const SMALLEST_WINDOW = 100_000;
const MOST_WINDOWS = 40;

/** In a file with more characters, links go without the text of their declarations. */
const LARGEST_WITH_TEXTS = 400_000;

/**
 * Concatenation makes a tree of strings, which would be traversed at each use. Joining does not.
 * @param {string} text
 */
const flattenString = (text) => [text.slice(0, 1), text.slice(1)].join('');

export class Listings {
  #source;
  #lines;
  /** @type {(span: Span | undefined) => string | undefined} */
  #getLink = () => undefined;
  /**
   * The tokens that the page has, by their attributes and their text.
   * @type {Map<object, Map<string | number, { name: Declared | undefined, view: Node }>>}
   */
  #views = new Map();
  /**
   * One for each token of the lines that are being drawn.
   * @type {(Declared | undefined)[]}
   */
  #declarations = [];
  #theoremsByLine;
  /**
   * The markup that each placeholder stands for, until its page is complete. It is encoded at once,
   * as a page of megabytes is slow to join and to encode as one string.
   * @type {Map<number, Buffer>}
   */
  #encodedParts = new Map();
  #partCount = 0;
  #windowSize;
  #findDeclarations;
  /**
   * `next` is the index of the first token that may touch the next lines.
   * @type {{ endLine: number, tokens: Token[], declarations: (Declared | undefined)[], next: number }}
   */
  #window = { endLine: 0, tokens: [], declarations: [], next: 0 };

  /**
   * @param {Source} source
   * @param {string} text
   * @param {OutlineItem[]} outline
   */
  constructor(source, text, outline) {
    this.#source = source;
    this.#lines = text.split(/\r\n?|\n/);
    this.#windowSize = Math.max(SMALLEST_WINDOW, text.length / MOST_WINDOWS);
    this.#theoremsByLine = groupByLine(source.report.theorems, 1, this.#lines.length);
    const withTexts = text.length <= LARGEST_WITH_TEXTS;
    this.#findDeclarations = createDeclarationFinder(source, this.#lines, outline, withTexts);
  }

  /**
   * Starts a page.
   * @param {(span: Span | undefined) => string | undefined} getLink Makes its links.
   */
  createLink(getLink) {
    this.#getLink = getLink;
    this.#views.clear();
  }

  /**
   * Replaces the placeholders that `view` has put in a page. Escaped text cannot contain one.
   * @param {string} html
   */
  encodePage(html) {
    const chunks = html.split(/<pg-encoded-(\d+)>/).map((text, index) => {
      const part = index % 2 === 1 && this.#encodedParts.get(Number(text));
      if (!part) return Buffer.from(text);
      this.#encodedParts.delete(Number(text));
      return part;
    });
    return Buffer.concat(chunks);
  }

  /**
   * The tokens on some lines. Lines must be requested in order.
   * It sets `#declarations`.
   * @param {number} line
   * @param {number} lastLine
   */
  async #getLineTokens(line, lastLine) {
    if (lastLine > this.#window.endLine) {
      let endLine = lastLine;
      for (let size = 0; size < this.#windowSize && endLine < this.#lines.length; endLine++) {
        size += this.#lines[endLine].length + 1;
      }
      const { checker, report } = this.#source;
      const tokens = await checker.tokens(report.path, { line, endLine });
      const declarations = await this.#findDeclarations(tokens);
      this.#window = { endLine, tokens, declarations, next: 0 };
    }
    const { tokens, declarations } = this.#window;
    let start = this.#window.next;
    while (start < tokens.length && tokens[start].endLine < line) start++;
    let end = start;
    while (end < tokens.length && tokens[end].line <= lastLine) end++;
    this.#window.next = Math.max(end - 1, 0);
    this.#declarations = declarations.slice(start, end);
    return tokens.slice(start, end);
  }

  /**
   * A library has a million tokens, so the commonest have the shortest markup.
   * @param {Record<string, unknown>} attributes
   * @param {string} text
   * @param {Declared | undefined} name
   */
  #createTokenView(attributes, text, name) {
    if (attributes.class === 'pg-role-variable') return h('var', {}, text);
    const href = name && this.#getLink(name.declaredAt);
    const own = attributes.class === 'pg-role-term' && href ? {} : attributes;
    return h(href ? 'a' : 'span', { ...own, href, title: name?.declaration }, text);
  }

  /** @type {Painter} */
  #painter = {
    token: (_, attributes, text, index) => {
      const name = this.#declarations[index];
      let byText = this.#views.get(attributes);
      if (!byText) this.#views.set(attributes, (byText = new Map()));
      const key = getTextKey(text);
      let cached = byText.get(key);
      if (!cached || cached.name !== name) {
        const { outerHTML } = this.#createTokenView(attributes, text, name);
        byText.set(key, (cached = { name, view: createRawHtml(flattenString(outerHTML)) }));
      }
      return cached.view;
    },
    mark: (_, attributes) => h('span', { ...attributes, role: 'img' }),
    line: (line) => ({ id: `L${line}` }),
  };

  /**
   * @param {Excerpt} excerpt
   * @param {(line: number) => HTMLElement[]} takeBelow
   * @param {(share: number) => unknown} onProgress Told how much of the file is done.
   */
  async view({ lines, firstLine, indent }, takeBelow, onProgress) {
    const parts = [];
    for (let start = 0; start < lines.length; start += LINES_PER_PART) {
      const part = {
        lines: lines.slice(start, start + LINES_PER_PART),
        firstLine: firstLine + start,
        indent,
      };
      const tokens = await this.#getLineTokens(
        part.firstLine,
        part.firstLine + part.lines.length - 1,
      );
      const theorems = new Set(
        part.lines.flatMap((_, index) => this.#theoremsByLine.get(part.firstLine + index) ?? []),
      );
      const report = { theorems: [...theorems], diagnostics: this.#source.report.diagnostics };
      const views = createLineViews(part, tokens, report, this.#painter);
      const rows = views.flatMap((view, index) => [view, ...takeBelow(part.firstLine + index)]);
      const html = rows.map(({ outerHTML }) => outerHTML).join('');
      this.#encodedParts.set(++this.#partCount, Buffer.from(html));
      parts.push(h('div', 'pg-part', createRawHtml(`<pg-encoded-${this.#partCount}>`)));
      await onProgress(part.firstLine / this.#lines.length);
    }
    const digits = String(firstLine + lines.length - 1).length;
    const characters = lines.reduce((sum, line) => sum + line.length, 0);
    const isHuge = lines.length > MOST_LINES_LAID_OUT || characters > MOST_CHARACTERS_LAID_OUT;
    const size = isHuge ? ' pg-huge' : '';
    return h('div', { class: `pg-listing${size}`, 'data-digits': digits }, parts);
  }
}
