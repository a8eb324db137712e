// A block's source as the reader sees it. A long one is drawn a part at a time, as it is reached.

import { createButton, setChildren, h } from '../shared/dom.js';
import { formatCount } from '../shared/verdicts.js';
import { createLineViews } from '../shared/lines.js';
import { LINES_AT_ONCE, arrangeParts } from './parts.js';

/** @import { Report, Theorem, Token } from '../../wasm/types/index.js' */
/** @import { Excerpt, Painter } from '../shared/lines.js' */

/** Colouring or laying out a line of megabytes would freeze the page. */
const LONGEST_LINE = 20_000;

/** @param {string} line */
export const truncateText = (line) =>
  line.length > LONGEST_LINE
    ? `${line.slice(0, LONGEST_LINE)} … and ${formatCount(line.length - LONGEST_LINE, 'more character')}`
    : line;

/**
 * @typedef {object} ListingSource
 * @property {Pick<Report, 'theorems' | 'diagnostics'>} report
 * @property {(lines: { line: number, endLine: number }) => Promise<Token[]>} tokens
 * @property {Map<number, HTMLElement[]>} below What to show below each line.
 * @property {number} setupEnd The first line after the set-up.
 * @property {(theorem: Theorem) => unknown} choose
 */

/** @type {WeakMap<EventTarget, Token>} */
export const tokenOf = new WeakMap();

export class Listing {
  element = h('div', { class: 'pg-listing', role: 'group', 'aria-label': 'Source' });
  #excerpt;
  #source;
  /** @type {HTMLElement[]} */
  #parts = [];
  /** @type {Promise<void>[]} */
  #drawn = [];
  #observer = new IntersectionObserver(
    (entries) => {
      for (const { isIntersecting, target } of entries) {
        if (isIntersecting) this.#draw(this.#parts.indexOf(/** @type {HTMLElement} */ (target)));
      }
    },
    { rootMargin: '600px' },
  );

  /** @type {Painter} */
  #painter = {
    token(token, attributes, text) {
      const element = h('span', attributes, text);
      if (token.role !== 'comment') tokenOf.set(element, token);
      return element;
    },
    mark: (theorem, attributes) =>
      createButton('', () => this.#source.choose(theorem), { ...attributes, tabindex: -1 }),
  };

  /**
   * @param {Excerpt} excerpt
   * @param {ListingSource} source
   */
  constructor(excerpt, source) {
    this.#excerpt = excerpt = { ...excerpt, lines: excerpt.lines.map(truncateText) };
    this.#source = source;
    for (let start = 0; start < excerpt.lines.length; start += LINES_AT_ONCE) {
      const lines = excerpt.lines.slice(start, start + LINES_AT_ONCE);
      const part = h('div', 'pg-part pg-plain', `${lines.join('\n')}\n`);
      part.style.setProperty('--pg-lines', String(lines.length));
      this.#parts.push(part);
      if (start > 0) this.#observer.observe(part);
    }
    const digits = String(excerpt.firstLine + excerpt.lines.length - 1).length;
    this.element.style.setProperty('--pg-digits', String(digits));
    this.element.classList.toggle('pg-long', this.#parts.length > 1);
    // The arrow keys go through every name, and so into the set-up.
    this.element.addEventListener('keydown', ({ target, key }) => {
      if (target !== this.element || !/^Arrow(Left|Right)$/.test(key)) return;
      for (const setup of this.element.querySelectorAll('details.pg-setup'))
        setup.setAttribute('open', '');
    });
    setChildren(this.element, this.#parts);
  }

  /** @param {number} index */
  #draw(index) {
    return (this.#drawn[index] ??= this.#paint(index));
  }

  /** @param {number} index */
  async #paint(index) {
    const { report, tokens, below, setupEnd } = this.#source;
    const start = index * LINES_AT_ONCE;
    const lines = this.#excerpt.lines.slice(start, start + LINES_AT_ONCE);
    const firstLine = this.#excerpt.firstLine + start;
    const range = { line: firstLine, endLine: firstLine + lines.length - 1 };
    const found = lines.some(({ length }) => length > LONGEST_LINE) ? [] : await tokens(range);
    const views = createLineViews(
      { ...this.#excerpt, lines, firstLine },
      found,
      report,
      this.#painter,
    );
    const all = arrangeParts(views, firstLine, below, setupEnd);
    setChildren(this.#parts[index], all).classList.remove('pg-plain');
    this.#observer.unobserve(this.#parts[index]);
  }

  /**
   * The element of a line, or of the nearest that is shown, drawn now if it has not been.
   * @param {number} line
   */
  async line(line) {
    const { lines, firstLine } = this.#excerpt;
    const offset = Math.max(0, Math.min(line - firstLine, lines.length - 1));
    await this.#draw(Math.floor(offset / LINES_AT_ONCE));
    return this.element.querySelector(`[data-line="${firstLine + offset}"]`);
  }
}
