// Controls that several views use.

import { createButton, setChildren, h } from '../../shared/dom.js';
import { getBadge } from '../../shared/verdicts.js';
import { getBaseName, getDirectory, getDisplayPath } from '../workspace/paths.js';

/** @import { Theorem } from '../../../wasm/types/index.js' */
/** @import { Badge } from '../../shared/verdicts.js' */

/** For a field that takes a name, which the browser must not correct. */
export const PLAIN_INPUT = { autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false' };

/** @param {string} id Of an element in index.html. */
export const getElement = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} name Of a symbol in index.html. */
export function createIcon(name) {
  const [svg, use] = ['svg', 'use'].map((tag) =>
    document.createElementNS('http://www.w3.org/2000/svg', tag),
  );
  svg.classList.add('icon');
  use.setAttribute('href', `#icon-${name}`);
  return setChildren(svg, use);
}

/**
 * @param {string} name
 * @param {string} label
 * @param {() => unknown} click
 * @param {Record<string, unknown>} [attributes]
 */
export const createIconButton = (name, label, click, attributes) =>
  createButton(createIcon(name), click, {
    class: 'quiet',
    'aria-label': label,
    title: label,
    ...attributes,
  });

/**
 * @param {string} title
 * @param {...HTMLElement} tools
 */
export const createTitleBar = (title, ...tools) => h('div', 'title-bar', h('h2', {}, title), tools);

/** @param {Badge & { isStale?: boolean }} [badge] */
export function createBadgeView(badge) {
  if (!badge) return h('span', 'verdict');
  const { verdict, sign, isStale } = badge;
  const words = isStale ? 'being checked' : badge.words;
  const label = { role: 'img', 'aria-label': words, title: words };
  const state = { 'data-verdict': verdict, 'data-stale': isStale };
  return h('span', { class: 'verdict', ...state, ...label }, sign);
}

/** @param {Theorem} theorem */
export const createTheoremBadge = (theorem) => createBadgeView(getBadge(theorem));

/** Names that start alike differ in about this many characters at their end. */
const SUFFIX_LENGTH = 7;
/** A name up to this length is never truncated. */
const MAX_INTACT_LENGTH = 18;

/**
 * A name that is truncated in the middle if it overflows.
 * @param {string} name
 * @param {string} [classes]
 */
export function createTruncatedName(name, classes = '') {
  const characters = [...name];
  const head =
    characters.length > MAX_INTACT_LENGTH &&
    h('span', {}, characters.splice(0, characters.length - SUFFIX_LENGTH).join(''));
  const attributes = { class: `shortenable ${classes}`, title: name };
  return h('code', attributes, head, characters.join(''));
}

/**
 * A file's name, and after it its directory.
 * @param {string} path
 */
export function createFileLabel(path) {
  const title = getDisplayPath(path);
  // In a dump, the namespace says all.
  const directory = title === path ? getDirectory(path) : getBaseName(getDirectory(title));
  return [getBaseName(title), directory && h('small', {}, ` ${directory}`)];
}

/**
 * Calls `redraw`, and restores the focus to the control at the same index.
 * @param {HTMLElement} container
 * @param {() => unknown} redraw
 */
export function preserveFocus(container, redraw) {
  const listControls = () => [...container.querySelectorAll('button, input, select, summary')];
  const index = listControls().indexOf(/** @type {Element} */ (document.activeElement));
  redraw();
  if (index < 0 || container.contains(document.activeElement)) return;
  /** @type {HTMLElement | undefined} */ (listControls()[index] ?? listControls().at(-1))?.focus();
}

const MIN_ITEMS_FOR_FILTER = 16;
const ROW_PAGE_SIZE = 120;

/**
 * A list of any length. A long one gets a filter, and is drawn a part at a time.
 * @template Item
 * @param {string} label For the filter.
 * @param {(filterText: string) => Item[]} getItems The filter's text is in lower case.
 * @param {(item: Item) => HTMLElement} createRow
 */
export function createFilteredList(label, getItems, createRow) {
  let maxCount = ROW_PAGE_SIZE;
  const filter = h('input', {
    type: 'search',
    'aria-label': label,
    placeholder: label,
    input: () => ((maxCount = ROW_PAGE_SIZE), drawRows()),
  });
  const rows = h('ul', 'rows');
  const more = createButton('Show more', () => ((maxCount += ROW_PAGE_SIZE), drawRows()), {
    class: 'pg-link more',
  });

  /** @param {(item: Item) => boolean} [isNeeded] The list is drawn at least as far as this. */
  function drawRows(isNeeded = () => false) {
    const items = getItems(filter.hidden ? '' : filter.value.toLowerCase());
    maxCount = Math.max(maxCount, items.findIndex(isNeeded) + 1);
    preserveFocus(rows, () => setChildren(rows, items.slice(0, maxCount).map(createRow)));
    more.hidden = items.length <= maxCount;
  }

  return {
    elements: [filter, h('div', 'scroller', rows, more)],
    /**
     * @param {number} total How many items there are without the filter.
     * @param {(item: Item) => boolean} [isNeeded]
     */
    show(total, isNeeded) {
      filter.hidden = total < MIN_ITEMS_FOR_FILTER;
      drawRows(isNeeded);
    },
    reset() {
      filter.value = '';
      maxCount = ROW_PAGE_SIZE;
    },
  };
}
