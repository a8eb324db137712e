// What the checker knows about the name under the pointer, the finger or the keyboard.

import { setChildren, h } from '../shared/dom.js';
import { scheduleFitAll, flushPendingFits } from '../shared/measurement.js';
import { showTopOfStack } from '../shared/inspection.js';
import { tokenOf } from './listing.js';

/** @import { Token } from '../../wasm/types/index.js' */
/** @import { Child } from '../shared/dom.js' */

/** Long enough to cross other names on the way into the popover. */
const HOVER_DELAY_MS = 150;
const GAP_PIXELS = 8;

export class Popover {
  element = h('div', { class: 'pg-popover', popover: 'auto', role: 'dialog' });
  /** @type {HTMLElement | undefined} */
  #anchor;
  /** After a click, a tap or a key it stays, wherever the pointer goes. */
  #isPinned = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  #explain;

  /** @param {(token: Token) => Promise<Child[]>} explain */
  constructor(explain) {
    this.#explain = explain;
    this.element.addEventListener('beforetoggle', ({ newState }) => {
      if (newState === 'closed') this.#cancelPending();
    });
    this.element.addEventListener('pointerenter', () => clearTimeout(this.#timer));
    this.element.addEventListener('pointerleave', () => this.#scheduleOpen(undefined));
    this.element.addEventListener('pointerdown', () => (this.#isPinned = true));
  }

  /** @param {HTMLElement} listing */
  watch(listing) {
    /** @param {Event} event */
    const getName = ({ target }) =>
      target && tokenOf.has(target) ? /** @type {HTMLElement} */ (target) : undefined;
    listing.tabIndex = 0;
    listing.ariaDescription = 'The left and right arrow keys go through its names and steps.';
    listing.addEventListener('pointerover', (event) => {
      if (event.pointerType !== 'touch' && !event.buttons) this.#scheduleOpen(getName(event));
    });
    listing.addEventListener('pointerleave', () => this.#scheduleOpen(undefined));
    listing.addEventListener('click', (event) => this.#open(getName(event), true));
    listing.addEventListener('keydown', (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!step || event.target !== listing || event.altKey || event.shiftKey) return;
      event.preventDefault();
      this.#moveToName(listing, step);
    });
  }

  /**
   * @param {HTMLElement} listing
   * @param {number} step
   */
  #moveToName(listing, step) {
    const names = [...listing.querySelectorAll('span')].filter((each) => tokenOf.has(each));
    const at = this.#anchor ? names.indexOf(this.#anchor) : Math.min(-step, 0);
    const next = names.at((at + step) % names.length);
    next?.scrollIntoView({ block: 'nearest' });
    this.#open(next, true);
  }

  /** @param {HTMLElement | undefined} name */
  #scheduleOpen(name) {
    clearTimeout(this.#timer);
    if (this.#isPinned || name === this.#anchor) return;
    this.#timer = setTimeout(() => this.#open(name, false), HOVER_DELAY_MS);
  }

  #cancelPending() {
    clearTimeout(this.#timer);
    this.#anchor?.classList.remove('pg-current');
    this.#anchor = undefined;
    this.#isPinned = false;
  }

  close() {
    if (this.element.isConnected) this.element.togglePopover(false);
    this.#cancelPending();
  }

  /**
   * @param {HTMLElement | undefined} name
   * @param {boolean} pin
   */
  async #open(name, pin) {
    this.close();
    const token = name && tokenOf.get(name);
    if (!token) return;
    this.#anchor = name;
    this.#isPinned = pin;
    name.classList.add('pg-current');
    const views = await this.#explain(token);
    if (this.#anchor !== name) return;
    if (!name.isConnected || !views.some(Boolean)) return void (this.#isPinned = false);
    this.element.ariaLabel = `About ${name.textContent}`;
    setChildren(this.element, views).togglePopover(true);
    scheduleFitAll(this.element);
    this.#positionAt(name.getBoundingClientRect());
    showTopOfStack(this.element);
  }

  /**
   * Below the name if it fits, and else on the side with more space, clipped.
   * It scrolls with the page, as its position is absolute.
   * @param {DOMRect} anchor
   */
  #positionAt({ left, top, bottom }) {
    const { style } = this.element;
    style.left = style.top = '0';
    style.maxHeight = '';
    flushPendingFits();
    const below = innerHeight - bottom - GAP_PIXELS;
    const above = top - GAP_PIXELS;
    const isAbove = this.element.offsetHeight > below && above > below;
    const room = isAbove ? above : below;
    if (this.element.offsetHeight > room) style.maxHeight = `${room}px`;
    const { offsetWidth: width, offsetHeight: height } = this.element;
    const furthest = document.documentElement.clientWidth - width - GAP_PIXELS;
    style.left = `${scrollX + Math.max(GAP_PIXELS, Math.min(left - 2 * GAP_PIXELS, furthest))}px`;
    style.top = `${scrollY + (isAbove ? top - height - GAP_PIXELS / 2 : bottom + GAP_PIXELS / 2)}px`;
  }
}
