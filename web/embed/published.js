// The page as it was when an exercise first appeared in it. The exercise is graded against that,
// whatever the reader or a script changes later.

import * as markup from '../../wasm/pages/markup.js';
import { getBuildOptions } from './build-options.js';
import { getPageDefaults } from './defaults.js';

/** @import { Settings } from '../../wasm/pages/markup.js' */
/** @import { CheckOptions } from '../../wasm/types/index.js' */

/**
 * @typedef {object} BlockSource
 * @property {HTMLElement} element
 * @property {Settings} settings
 * @property {string} text
 * @property {string} [slice] The value of `data-slice`.
 * @property {boolean} [isEdited]
 */

/**
 * @typedef {object} PageSource
 * @property {BlockSource[]} blocks
 * @property {string} base The URL that references start from.
 * @property {boolean} hasBaseElement
 * @property {CheckOptions} [buildOptions]
 */

/** @typedef {PageSource & { path: string, storagePrefix: string }} PublishedPage */

/** In the global registry, since rendered.js and embed.js each have a copy of this module. */
const PUBLISHED = Symbol.for('proofglass-published');

/**
 * Whether the reader's text is graded. `expect-error=incomplete` passes once that is solved.
 * @param {Settings} settings
 */
export const isGraded = (settings) =>
  markup.isExercise(settings) ||
  (markup.isEditable(settings) && settings['expect-error'] === 'incomplete');

/**
 * The start of the storage keys of the current page. On a static site the query does not select a
 * page, but holds search terms and the like; a fragment does so only under a hash router.
 */
export function getStoragePrefix() {
  const { pathname, search, hash } = location;
  const query = /\.(php|cgi|aspx?|jsp)$/.test(pathname) ? search : '';
  const route = /^#!?\/[^?#]+/.exec(hash)?.[0] ?? '';
  return `proofglass-work ${pathname.replace(/\/(index\.html?)?$/, '')}${query}${route} `;
}

/**
 * @param {BlockSource[]} blocks
 * @returns {PageSource}
 */
export const createPageSource = (blocks) => ({
  blocks,
  base: document.baseURI,
  hasBaseElement: Boolean(document.querySelector('base[href]')),
  buildOptions: getBuildOptions(),
});

/**
 * An element's settings, and the text that the page has written in it.
 * @param {HTMLElement} element
 * @returns {BlockSource}
 */
export function readBlockSource(element) {
  const pre = markup.findPre(element);
  const settings = { ...getPageDefaults(), ...markup.getElementSettings(element, pre) };
  return {
    element,
    settings,
    text: markup.getSource(pre ?? element),
    slice: element.dataset.slice,
  };
}

/**
 * @param {Element} element
 * @returns {PublishedPage | undefined} Undefined unless it is graded.
 */
export const getPublishedPage = (element) => Reflect.get(element, PUBLISHED);

/** @param {Element} element */
export const clearPublishedPage = (element) => Reflect.deleteProperty(element, PUBLISHED);

/**
 * Records the current page for each graded element that has no record yet.
 * @param {HTMLElement[]} elements All blocks, in the order of the page.
 */
export function recordPublishedPage(elements) {
  const blocks = elements
    .map(readBlockSource)
    .filter(({ settings }) => !markup.isUnchecked(settings) && !markup.isSolution(settings));
  const page = {
    ...createPageSource(blocks),
    path: location.pathname,
    storagePrefix: getStoragePrefix(),
  };
  for (const { element, settings } of blocks) {
    if (isGraded(settings) && !getPublishedPage(element)) Reflect.set(element, PUBLISHED, page);
  }
}
