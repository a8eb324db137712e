// Between the checker's lines and columns and the editor's offsets.

import { getEndPosition } from '../../../wasm/loader/positions.js';

/** @import { Text } from '@codemirror/state' */
/** @import { Position, Range } from '../../../wasm/types/index.js' */

/**
 * A position that the text does not have becomes the nearest that it has.
 * @param {Text} doc
 * @param {Position} position
 */
export function getOffset(doc, { line, column }) {
  if (line < 1) return 0;
  if (line > doc.lines) return doc.length;
  const { from, to } = doc.line(line);
  return Math.min(from + Math.max(column, 1) - 1, to);
}

/**
 * @param {Text} doc
 * @param {Range} range
 */
export const getOffsets = (doc, range) => ({
  from: getOffset(doc, range),
  to: getOffset(doc, getEndPosition(range)),
});

/**
 * @param {Text} doc
 * @param {number} offset
 * @returns {Position}
 */
export function getPosition(doc, offset) {
  const { number, from } = doc.lineAt(offset);
  return { line: number, column: offset - from + 1 };
}
