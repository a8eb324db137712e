// The entry `proofglass/library`: work on a set of files as a whole. In Node it is pages/index.js,
// which takes in the blocks of pages too.

import { openLibrary } from './open.js';

export { editsByFile } from './base/edits.js';

/** @type {typeof import('../types/library.js').createLibrary} */
export const createLibrary = (checker, members = []) => openLibrary(checker, members);
