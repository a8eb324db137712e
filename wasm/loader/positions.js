// Operations on the checker's positions and spans, for every front end.

/** @import { Position, Range, Span } from '../types/index.js' */

/** @type {(a: Position, b: Position) => number} */
export const comparePositions = (a, b) => a.line - b.line || a.column - b.column;

/** @type {(a: Position, b: Position) => boolean} */
export const isBefore = (a, b) => comparePositions(a, b) < 0;

/** @param {Range} range */
export const getEndPosition = ({ endLine, endColumn }) => ({ line: endLine, column: endColumn });

/**
 * The end of `range` is included, since a cursor just after a name is on it.
 * @type {(range: Range, position: Position) => boolean}
 */
export const containsPosition = (range, position) =>
  comparePositions(range, position) <= 0 && comparePositions(position, getEndPosition(range)) <= 0;

/** @param {Span} span Its other properties are omitted. */
export function pickSpan({ path, line, column, endLine, endColumn }) {
  return { path, line, column, endLine, endColumn };
}
