// Detects text that passes only because it is all comment, by the languages' own tokens.

import { findLineStarts } from '../loader/text.js';

/** @import { Checker } from '../types/index.js' */

/** How a theorem or the like begins, in the languages whose comments run to the end of the line. */
const DECLARATION = /(thm|stmt|export)\s*\(|:=| = [^=]*;|(Thm|Def|Tac) \w+ ?[:(=]/;

const LINE_COMMENT = /#|%|\/\//;

/**
 * Whether some lines of a checked file contain nothing but comments. Code usually starts early, so
 * they are asked for a few at a time.
 * @param {Checker} checker
 * @param {string} path
 * @param {string} text Those lines.
 * @param {number} [firstLine]
 */
export async function hasNoCode(checker, path, text, firstLine = 1) {
  const lastLine = firstLine + findLineStarts(text.trimEnd()).length - 1;
  // An exceeded limit leaves no tokens at all, which is inconclusive.
  let isKnown = !text.trim();
  for (let line = firstLine, count = 8; line <= lastLine; line += count, count *= 2) {
    const endLine = Math.min(line + count - 1, lastLine);
    const tokens = await checker.tokens(path, { line, endLine });
    if (tokens.some(({ role }) => role !== 'comment')) return false;
    isKnown ||= tokens.length > 0;
  }
  return isKnown;
}

/**
 * Whether a block may have lost its line ends, so that a comment has swallowed the code after it.
 * @param {string} text
 */
export const mayBeJoined = (text) =>
  !/[\r\n]/.test(text.trim()) && LINE_COMMENT.test(text) && DECLARATION.test(text);

/**
 * Whether it is in a comment that such a block has a declaration.
 * @param {Checker} checker
 * @param {string} path
 * @param {string} text
 * @param {number} firstLine
 */
export async function hidesCode(checker, path, text, firstLine) {
  const lines = text.trimEnd().split(/\r\n?|\n/);
  const line = firstLine + lines.length - 1;
  const last = (await checker.tokens(path, { line, endLine: line })).at(-1);
  const comment = last?.role === 'comment' ? lines[lines.length - 1].slice(last.column - 1) : '';
  return comment.search(LINE_COMMENT) === 0 && DECLARATION.test(comment);
}
