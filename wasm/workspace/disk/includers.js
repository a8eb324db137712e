// An included file is a fragment of its includer, and need not be valid alone. So in a directory it
// is checked only through the includer.

import { Buffer } from 'node:buffer';
import { toBytes } from '../../loader/text.js';

/** @import { Checker, Contents, Report } from '../../types/index.js' */

/** @param {string | null | undefined} languageName */
export const hasIncludes = (languageName) => languageName === 'metamath';

/**
 * A prefilter: it is also true if the keyword is in a comment.
 * @param {Contents} contents
 */
export function mayInclude(contents) {
  const { buffer, byteOffset, length } = toBytes(contents);
  return Buffer.from(buffer, byteOffset, length).includes('$[');
}

/**
 * The paths that the last check has read, directly or not. After a limit, none counts as checked.
 * @param {Checker} checker
 * @param {Report} report
 * @returns {Promise<string[]>}
 */
export async function listIncludedPaths(checker, { path, diagnostics }) {
  if (diagnostics.some(({ code }) => code === 'limit')) return [];
  return (await checker.request({ op: 'consulted', path })).value ?? [];
}

/**
 * Maps each included file to a file that includes it and is itself checked. Of a cycle, the first
 * file is checked.
 * @param {[path: string, includedPaths: string[]][]} files
 * @returns {Map<string, string>}
 */
export function findIncluders(files) {
  const includers = new Map();
  const checked = new Set();
  // An includer reads all that its included files do, so it comes before them.
  const sets = files.map(([path, included]) => ({ path, all: new Set([path, ...included]) }));
  for (const { path, all } of sets.sort((a, b) => b.all.size - a.all.size)) {
    if (includers.has(path)) continue;
    checked.add(path);
    for (const included of all) if (!checked.has(included)) includers.getOrInsert(included, path);
  }
  return includers;
}
