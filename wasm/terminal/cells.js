// Lays out text in terminal columns, so that an underline aligns with its text.

import { createRequire } from 'node:module';
import { escapeUnsafe } from './style.js';

/** @import { Style, Tone } from './style.js' */

/** @typedef {{ sign: string, tone: Tone }} Underline */
/** @typedef {{ text: string, underline?: Underline }} Part A piece of a line, as written. */
/** @typedef {Part & { width: number, isNarrow?: boolean }} Cell One character as shown, or a run of
 * narrow ones. */

const ELLIPSIS = '...';
/** How many UTF-16 units a column is assumed to hold at most. It bounds the work on huge lines. */
const UNITS_PER_COLUMN = 8;

/** @type {{ segmenter: Intl.Segmenter, width: (text: string) => number } | undefined} */
let unicode;

/**
 * Unicode's tables are slow to load. Text does without them if each character takes one column by
 * itself: Latin, Greek, dashes and quotes, indices, letterlike symbols, arrows and operators.
 */
const NARROW = /^[ -~¡-¬®-˿Ͱ-Ͽ‐-‧′-‷⁰-ₜ℀-⋿⟦-⟿]*$/;

/** Whether text is narrow and needs no escaping. @param {string} text */
const isPlainText = (text) => NARROW.test(text) && !text.includes('##[');

const loadUnicode = () => ({
  segmenter: new Intl.Segmenter(),
  width: createRequire(import.meta.url)('string-width').default,
});

/** @type {Map<string, number>} */
const widths = new Map();

/** @param {string} character */
const measureCharacter = (character) =>
  widths.getOrInsertComputed(character, (unicode ??= loadUnicode()).width);

/**
 * @param {Part} part
 * @returns {Cell[]}
 */
function toCells({ text, underline }) {
  const isPlain = isPlainText(text);
  const shown = isPlain ? text : escapeUnsafe(text.replaceAll('\t', '    '));
  if (isPlain || NARROW.test(shown))
    return shown ? [{ text: shown, underline, width: shown.length, isNarrow: true }] : [];
  return Array.from((unicode ??= loadUnicode()).segmenter.segment(shown), ({ segment }) => ({
    text: segment,
    underline,
    width: measureCharacter(segment),
  }));
}

/** @param {Cell[]} cells */
const measureCells = (cells) => cells.reduce((sum, cell) => sum + cell.width, 0);

/** @param {string} text As written. */
export const measureText = (text) =>
  isPlainText(text) ? text.length : measureCells(toCells({ text }));

/**
 * The cells at one end of a part that fit into `maxWidth` columns.
 * @param {Part} part
 * @param {number} maxWidth
 * @param {'start' | 'end'} side
 */
function takeCells(part, maxWidth, side) {
  const units = (maxWidth + 1) * UNITS_PER_COLUMN;
  const text = side === 'start' ? part.text.slice(0, units) : part.text.slice(-units);
  const cells = toCells({ ...part, text });
  if (cells[0]?.isNarrow) {
    const [{ text: run, width: length }] = cells;
    const width = Math.min(length, maxWidth);
    const start = side === 'start' ? 0 : length - width;
    return width > 0 ? [{ ...cells[0], text: run.slice(start, start + width), width }] : [];
  }
  if (side === 'end') cells.reverse();
  let used = 0;
  const kept = cells.filter((cell) => (used += cell.width) <= maxWidth);
  return side === 'end' ? kept.reverse() : kept;
}

/**
 * @param {Part} part
 * @param {number} maxWidth
 * @param {'start' | 'end' | 'both'} kept
 */
function truncatePart(part, maxWidth, kept) {
  const left = Math.max(maxWidth - ELLIPSIS.length, 2);
  const head = { start: left, both: left >> 1, end: 0 }[kept];
  return [
    ...takeCells(part, head, 'start'),
    ...toCells({ ...part, text: ELLIPSIS }),
    ...takeCells(part, left - head, 'end'),
  ];
}

/**
 * The largest width to which the wide parts can be cut so that all fit.
 * @param {number[]} sizes
 * @param {number} maxWidth
 */
function computeMaxPartWidth(sizes, maxWidth) {
  let count = sizes.length;
  for (const size of new Float64Array(sizes).sort()) {
    const share = Math.floor(maxWidth / count--);
    if (size > share) return share;
    maxWidth -= size;
  }
  return Infinity;
}

/**
 * The parts of a line in about `maxWidth` columns. What is next to an underline is kept.
 * @param {Part[]} parts
 * @param {number} maxWidth
 * @returns {Cell[]}
 */
export function fitParts(parts, maxWidth) {
  const whole = parts.map((part) =>
    part.text.length > maxWidth * UNITS_PER_COLUMN ? undefined : toCells(part),
  );
  const sizes = whole.map((cells) => (cells ? measureCells(cells) : Infinity));
  const share = computeMaxPartWidth(sizes, maxWidth);
  return parts.flatMap((part, index) => {
    const cells = whole[index];
    // An underline below nothing, such as the end of a line, still takes a column.
    if (part.underline && sizes[index] === 0) return [{ ...part, text: '', width: 0 }];
    if (cells && sizes[index] <= share) return cells;
    const last = index === parts.length - 1;
    return truncatePart(part, share, last ? 'start' : index === 0 ? 'end' : 'both');
  });
}

/**
 * A row's text and, if any of it is marked, the line to go below it.
 * @param {Cell[]} cells
 * @param {Style} style
 */
export function drawRow(cells, { paint }) {
  /** @type {Cell[]} */
  const runs = [];
  for (const cell of cells) {
    const run = runs.at(-1);
    if (run && run.underline === cell.underline) {
      run.text += cell.text;
      run.width += cell.width;
    } else runs.push({ text: cell.text, underline: cell.underline, width: cell.width });
  }
  let text = '';
  let below = '';
  let column = 0;
  let drawn = 0;
  for (const run of runs) {
    const { underline } = run;
    text += underline ? paint(underline.tone, run.text) : run.text;
    if (underline) {
      const gap = Math.max(column - drawn, 0);
      const length = Math.max(run.width, 1);
      below += ' '.repeat(gap) + paint(underline.tone, underline.sign.repeat(length));
      drawn += gap + length;
    }
    column += run.width;
  }
  return below ? [text.trimEnd(), below] : [text.trimEnd()];
}
