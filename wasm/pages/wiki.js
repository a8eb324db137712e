// Which files are wiki pages, and where their blocks are according to the checker's own scanner.

import { hasExtension, languageOf } from '../loader/languages.js';

/** @import { CheckOptions } from '../types/index.js' */

/**
 * Whether a file is read as a wiki page, provided that it has a block.
 * @param {string} path
 * @param {CheckOptions} options
 */
export function mayBeWiki(path, options) {
  const language = languageOf(path, options);
  if (!language?.options?.wiki) return false;
  if (options.wiki || hasExtension(path, ['.wiki'])) return true;
  return !hasExtension(path, language.endings) && Boolean(language.paths?.test(path));
}

/**
 * @typedef {object} WikiSegment A `<jh>` block or a comment, by UTF-16 indices in the page.
 * @property {'block' | 'comment'} type
 * @property {number} start
 * @property {number} end
 * @property {number} innerStart For a block, the range between its tags.
 * @property {number} innerEnd
 */

/**
 * The segments of a file that has been checked. A file of another language has none.
 * @param {import('../types/index.js').Checker} checker
 * @param {string} path
 * @returns {Promise<WikiSegment[]>}
 */
export const findWikiSegments = async (checker, path) =>
  (await checker.request({ op: 'wiki-segments', path })).value ?? [];

/**
 * A `.jh` or `.jhi` file with no block is read as plain source, whatever the options say.
 * @param {string} path
 * @param {CheckOptions} options
 * @param {WikiSegment[]} segments
 */
export const isWikiPage = (path, options, segments) =>
  mayBeWiki(path, options) &&
  (!hasExtension(path, ['.jh', '.jhi']) || segments.some(({ type }) => type === 'block'));
