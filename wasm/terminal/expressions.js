// Expressions one above the other, laid out by structure, each with its marked part underlined.

import { layoutTree } from '../display/layout.js';
import { abbreviateTrees, foldEqualSubtrees } from '../display/shorten.js';
import { drawRow, fitParts, measureText } from './cells.js';
import { escapeUnsafe } from './style.js';

/** @import { ExpressionNode } from '../types/index.js' */
/** @import { Line, Options, Token } from '../display/layout.js' */
/** @import { Part, Underline } from './cells.js' */
/** @import { Style } from './style.js' */

/** @typedef {{ label: string, tree: ExpressionNode, underline?: Underline }} Entry */

const MAX_ROWS = 24;
export const MIN_WIDTH = 30;
/** An unbreakable line may overflow, but is truncated at this multiple of the width. */
const MAX_OVERFLOW = 4;

/** @param {{ text: string }} token */
export const getTokenText = ({ text }) => text.replace(/[\t\r\n]/g, ' ');

/** @type {Map<string, number>} */
const widths = new Map();

/** @param {string} text */
const measureTokenText = (text) => measureText(getTokenText({ text }));

/** @param {Token} token */
export const measureToken = ({ text }) =>
  text.length === 1 && text >= ' ' && text <= '~'
    ? 1
    : widths.getOrInsertComputed(text, measureTokenText);

/**
 * @param {Line} line
 * @param {Underline} underline
 */
function toParts({ indent, tokens }, underline) {
  /** @type {Part[]} */
  const parts = [{ text: ' '.repeat(indent) }];
  for (const token of tokens) {
    const [last, tokenUnderline] = [parts[parts.length - 1], token.marked ? underline : undefined];
    if (last.underline === tokenUnderline) last.text += getTokenText(token);
    else parts.push({ text: getTokenText(token), underline: tokenUnderline });
  }
  return parts;
}

/**
 * Of too many lines, those around the start of the marked part are kept.
 * @param {Entry} entry
 * @param {Options & { width: number }} options
 * @param {Style} style
 */
function formatRows({ tree, underline = { sign: '^', tone: 'info' } }, options, style) {
  const lines = layoutTree(tree, options);
  const marked = lines.findIndex(({ tokens }) => tokens.some((token) => token.marked));
  const first = Math.max(0, Math.min(marked - MAX_ROWS / 2, lines.length - MAX_ROWS));
  const rows = lines
    .slice(first, first + MAX_ROWS)
    .flatMap((line) =>
      drawRow(fitParts(toParts(line, underline), options.width * MAX_OVERFLOW), style),
    );
  return [
    ...(first > 0 ? ['...'] : []),
    ...rows,
    ...(first + MAX_ROWS < lines.length ? ['...'] : []),
  ];
}

/**
 * Repeated subexpressions are abbreviated unless each entry fits on one line.
 * @param {Entry[]} entries Their labels are aligned at the right.
 * @param {Style} style
 * @param {boolean} [mismatch] Whether they are two, whose equal parts may be folded away.
 */
export function formatExpressions(entries, style, mismatch = false) {
  const { asWritten } = style;
  const labelWidth = Math.max(0, ...entries.map(({ label }) => measureText(label)));
  const trees = entries.map(({ tree }) => tree);
  const width = Math.max(style.columns - labelWidth - 2, MIN_WIDTH);
  const options = {
    width,
    asWritten,
    measure: measureToken,
    beside: trees.length > 1 ? trees : [],
  };
  const whole = asWritten || trees.every((tree) => layoutTree(tree, options).length === 1);
  const folded = mismatch && !whole ? foldEqualSubtrees(trees[0], trees[1]) : undefined;
  const { short, definitions } = abbreviateTrees(whole ? [] : trees, { folded });
  const all = [...entries, ...definitions.map(({ name, tree }) => ({ label: name, tree }))];
  const indent = Math.max(0, ...all.map(({ label }) => measureText(label))) + 2;
  return all.flatMap((entry) => {
    const label = entry.label ? `${style.paint('strong', `${escapeUnsafe(entry.label)}:`)} ` : '  ';
    const head = ' '.repeat(indent - 2 - measureText(entry.label)) + label;
    return formatRows(entry, { ...options, short }, style).map(
      (line, index) => (index === 0 ? head : ' '.repeat(indent)) + line,
    );
  });
}
