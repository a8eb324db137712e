// Chooses the lines of source to show for a span or a fix, and what to underline in them.

import { comparePositions } from '../../loader/positions.js';

/** @import { Edit, Range } from '../../types/index.js' */
/** @import { Part, Underline } from '../../terminal/cells.js' */
/** @import { Source } from './source.js' */

/** @typedef {{ number: number, parts: Part[] }} Row A gap in the numbers is a gap in the text. */

/** @type {Underline} */
const ADDED = { sign: '+', tone: 'good' };
/** @type {Underline} */
const REPLACED = { sign: '~', tone: 'good' };
/** @type {Underline} */
const REMOVED = { sign: '-', tone: 'error' };

const MAX_LINES = 5;
const MAX_EDITS = 8;

/**
 * The numbers from `first` to `last`; of many, only the outer two on each side.
 * @param {number} first
 * @param {number} last
 */
const selectLines = (first, last) =>
  last - first < MAX_LINES
    ? Array.from({ length: last - first + 1 }, (_, index) => first + index)
    : [first, first + 1, last - 1, last];

/**
 * @param {Source} source
 * @param {Range} range
 * @param {Underline} underline
 * @returns {Row[]}
 */
export function getSpanRows(source, { line, column, endLine, endColumn }, underline) {
  const last = endLine > line && endColumn === 1 ? endLine - 1 : Math.max(line, endLine);
  return selectLines(line, last).flatMap((number) => {
    const text = source.getLine(number);
    if (text === undefined) return [];
    const start = number === line ? column - 1 : text.search(/\S/);
    if (start < 0) return { number, parts: [] };
    const end = number === endLine ? Math.max(start, endColumn - 1) : text.length;
    const marked = { text: text.slice(start, end), underline };
    return { number, parts: [{ text: text.slice(0, start) }, marked, { text: text.slice(end) }] };
  });
}

/**
 * The lines that neighbouring edits touch, as they are afterwards.
 * @param {Source} source
 * @param {Edit[]} edits Each starts on the line where the one before it ends.
 * @returns {Row[]}
 */
function getPatchedRows(source, edits) {
  /** @type {Part[][]} */
  const lines = [[]];
  /** @param {Part} part */
  const addPart = (part) => lines[lines.length - 1].push(part);
  let [rest, from] = [source.getLine(edits[0].line) ?? '', 0];
  for (const edit of edits) {
    addPart({ text: rest.slice(from, edit.column - 1) });
    const inserts = edit.line === edit.endLine && edit.column === edit.endColumn;
    edit.text.split(/\r\n?|\n/).forEach((text, index) => {
      if (index > 0) lines.push([]);
      if (text) addPart({ text, underline: inserts ? ADDED : REPLACED });
    });
    [rest, from] = [source.getLine(edit.endLine) ?? '', edit.endColumn - 1];
  }
  addPart({ text: rest.slice(from) });
  const first = edits[0].line;
  return selectLines(0, lines.length - 1).map((at) => ({ number: first + at, parts: lines[at] }));
}

/**
 * @param {Source} source
 * @param {Edit[]} edits All in that source.
 * @returns {Row[]}
 */
export function getFixRows(source, edits) {
  const ordered = edits.toSorted(comparePositions);
  /** @type {Edit[][]} */
  const groups = [];
  for (const edit of ordered.slice(0, MAX_EDITS)) {
    const group = groups.at(-1);
    if (group?.at(-1)?.endLine === edit.line) group.push(edit);
    else groups.push([edit]);
  }
  return groups.flatMap((group) =>
    group.some((edit) => edit.text)
      ? getPatchedRows(source, group)
      : group.flatMap((edit) => getSpanRows(source, edit, REMOVED)),
  );
}
