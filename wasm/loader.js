// The entry for browsers and workers. It works in Node too, given the `wasm` option.

import { openChecker } from './loader/checker.js';
import { getModuleUrl } from './loader/modules.js';

export { languageOf, languages } from './languages.js';
export { applyFix, decode } from './loader/text.js';

/** @type {typeof import('./types/index.js').createChecker} */
export const createChecker = (options = {}) =>
  openChecker(options, (location) => fetch(location), getModuleUrl);
