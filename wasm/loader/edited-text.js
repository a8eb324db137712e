// A file's contents with edits that are applied only when the whole text is needed. A module applies
// each edit to its own copy, so typing in a large file never builds that text.

import { decode } from './text.js';

/** @import { TextChange } from '../types/index.js' */

/**
 * Each line keeps its line end, so the last one may be empty.
 * @param {string} text
 */
const splitLines = (text) => text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]*$/g) ?? [];

/** @param {string} text */
function listLines(text) {
  const lines = splitLines(text);
  // After a last line without a line end, the pattern also matches the empty end of the text.
  return /[^\r\n]/.test(text.slice(-1)) ? lines.slice(0, -1) : lines;
}

/**
 * The index in `lines` and the offset in that line, clamped to the text.
 * @param {string[]} lines
 * @param {number} line
 * @param {number} column
 */
function locatePosition(lines, line, column) {
  const index = Math.min(line, lines.length) - 1;
  const length = lines[index].search(/[\r\n]|$/);
  return [index, line > lines.length ? length : Math.min(column - 1, length)];
}

/**
 * @param {string[]} lines
 * @param {TextChange} change
 */
function applyChange(lines, { line, column, endLine, endColumn, text }) {
  const [first, start] = locatePosition(lines, line, column);
  const [last, end] = locatePosition(lines, endLine, endColumn);
  // The previous line is split again, since its CR may now be followed by LF.
  const from = Math.max(first - 1, 0);
  const prefix = lines.slice(from, first).join('') + lines[first].slice(0, start);
  const inserted = listLines(prefix + text + lines[last].slice(end));
  if (last < lines.length - 1) inserted.pop();
  if (inserted.length !== last + 1 - from)
    return lines.slice(0, from).concat(inserted, lines.slice(last + 1));
  for (const [index, replacement] of inserted.entries()) lines[from + index] = replacement;
  return lines;
}

/**
 * @param {string | Uint8Array} contents
 * @param {TextChange[]} changes Each refers to the text that the previous one left.
 */
export const applyChanges = (contents, changes) =>
  changes.reduce(applyChange, listLines(decode(contents).text)).join('');

/**
 * Returns a copy of `change`, or throws if it is malformed.
 * @param {TextChange} change
 * @returns {TextChange}
 */
export function validateChange({ line, column, endLine, endColumn, text }) {
  const isRange =
    [line, column, endLine, endColumn].every((value) => Number.isInteger(value) && value >= 1) &&
    (endLine - line || endColumn - column) >= 0;
  if (isRange && typeof text === 'string') return { line, column, endLine, endColumn, text };
  throw new TypeError('a change needs a string "text" and an ordered range that counts from 1');
}
