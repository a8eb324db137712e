// The entry for Node: modules and proofs can come from disk.

export { languageOf, languages } from './languages.js';
export { createChecker, diskResolver } from './loader/node.js';
export { applyFix, decode } from './loader/text.js';
