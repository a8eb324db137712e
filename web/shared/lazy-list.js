// A list of any length that holds only the rows in view. The others are empty boxes of their height.

import { setChildren, h } from './dom.js';

/** Rows far from the view do not have a box each: this many share one. */
const BLOCK = 50;

/** How far outside the view a row is built, so that scrolling seldom meets an empty one. */
const MARGINS = { rootMargin: '200px', scrollMargin: '200px' };

/** The height of the rows that are built before it is known what is in view, in em. */
const FIRST_HEIGHT = 30;

/**
 * @typedef {object} Rows
 * @property {number} count
 * @property {(index: number) => HTMLElement} buildRow Called at most once for each.
 * @property {(index: number) => number} estimateHeight In em.
 * @property {(index: number) => boolean} isHidden
 */

export class LazyList {
  element = h('div', { role: 'list' });
  #rows;
  /** @type {HTMLElement[]} */
  #blocks = [];
  /** @type {Map<number, HTMLElement>} */
  #boxes = new Map();
  /**
   * A row that leaves the view is kept, with what the reader has opened in it.
   * @type {Map<number, HTMLElement>}
   */
  #built = new Map();
  /** @type {Map<Element, (entry: IntersectionObserverEntry) => void>} */
  #handlers = new Map();
  #observer = new IntersectionObserver((entries) => {
    for (const entry of entries) this.#handlers.get(entry.target)?.(entry);
  }, MARGINS);

  /** @param {Rows} rows */
  constructor(rows) {
    this.#rows = rows;
    for (let block = 0; block * BLOCK < rows.count; block++) {
      const element = this.element.appendChild(h('div'));
      this.#blocks.push(element);
      this.#observeElement(element, (entry) => entry.isIntersecting && this.#expandBlock(block));
    }
    this.updateVisibility();
    for (let index = 0, height = 0; index < rows.count && height < FIRST_HEIGHT; index++) {
      this.getRow(index);
      height += rows.estimateHeight(index);
    }
  }

  /**
   * @param {Element} element
   * @param {(entry: IntersectionObserverEntry) => void} handler
   */
  #observeElement(element, handler) {
    this.#handlers.set(element, handler);
    this.#observer.observe(element);
  }

  /** @param {number} block */
  #listIndices(block) {
    const length = Math.min(BLOCK, this.#rows.count - block * BLOCK);
    return Array.from({ length }, (_, offset) => block * BLOCK + offset);
  }

  /** @param {number} block */
  #expandBlock(block) {
    const element = this.#blocks[block];
    if (element.hasChildNodes()) return;
    element.style.height = '';
    element.append(...this.#listIndices(block).map((index) => this.#createBox(index)));
  }

  /** @param {number} index */
  #createBox(index) {
    const box = h('div', {
      role: 'listitem',
      hidden: this.#rows.isHidden(index),
      focusin: () => this.#buildNeighbours(index),
    });
    box.style.height = `${this.#rows.estimateHeight(index)}em`;
    let wasInView = false;
    this.#observeElement(box, ({ isIntersecting, boundingClientRect: { height } }) => {
      if (isIntersecting) this.getRow(index);
      else if (wasInView && height > 0 && !box.matches(':focus-within')) {
        setChildren(box).style.height = `${height}px`;
      }
      wasInView = isIntersecting;
    });
    this.#boxes.set(index, box);
    return box;
  }

  /**
   * The Tab key must find the next row, even if that is out of view.
   * @param {number} index
   */
  #buildNeighbours(index) {
    const { count, isHidden } = this.#rows;
    for (const direction of [-1, 1]) {
      let next = index + direction;
      while (next >= 0 && next < count && isHidden(next)) next += direction;
      if (next >= 0 && next < count) this.getRow(next);
    }
  }

  /**
   * A row, built and in its place.
   * @param {number} index
   */
  getRow(index) {
    this.#expandBlock(Math.floor(index / BLOCK));
    const row = this.#built.get(index) ?? this.#rows.buildRow(index);
    this.#built.set(index, row);
    const box = this.#boxes.get(index);
    if (box && !box.hasChildNodes()) setChildren(box, row).style.height = '';
    return row;
  }

  /** Asks again which rows are hidden. */
  updateVisibility() {
    const { isHidden, estimateHeight } = this.#rows;
    for (const [index, box] of this.#boxes) box.hidden = isHidden(index);
    for (const [block, element] of this.#blocks.entries()) {
      const visible = this.#listIndices(block).filter((index) => !isHidden(index));
      const height = visible.reduce((sum, index) => sum + estimateHeight(index), 0);
      element.hidden = visible.length === 0;
      if (!element.hasChildNodes()) element.style.height = `${height}em`;
    }
  }
}
