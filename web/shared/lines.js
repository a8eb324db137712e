// Lines of source with their colours, underlines and marks. Static pages have them too.

import { h } from './dom.js';
import { getBadge, getSeverity, findWorst } from './verdicts.js';

/** @import { Diagnostic, Range, Report, Theorem, Token } from '../../wasm/types/index.js' */
/** @import { Child } from './dom.js' */

/** A longer line is displayed without highlighting. */
const MAX_HIGHLIGHTED_LENGTH = 5000;

/**
 * @typedef {object} Painter What the embed and static pages draw in their own ways.
 * @property {(token: Token, attributes: Record<string, unknown>, text: string, index: number) => Node | string} token
 *   Without a diagnostic, the tokens of a role share their `attributes`. `index` is the token's.
 * @property {(theorem: Theorem, attributes: Record<string, unknown>) => Child} mark
 * @property {(line: number) => Record<string, unknown>} [line] More attributes for a line.
 */

/**
 * @typedef {object} Excerpt
 * @property {string[]} lines
 * @property {number} firstLine The number of `lines[0]`.
 * @property {number} indent How many columns of each line are left out.
 */

/**
 * What is shown of a text: neither the blank lines around it nor the indentation of all of it.
 * @param {string} text
 * @param {number} firstLine
 * @returns {Excerpt}
 */
export function createExcerpt(text, firstLine) {
  const all = text.split(/\r\n?|\n/);
  const start = Math.max(
    0,
    all.findIndex((line) => line.trim()),
  );
  const lines = all.slice(
    start,
    Math.max(
      start,
      all.findLastIndex((line) => line.trim()),
    ) + 1,
  );
  const indent = lines.reduce(
    (minimum, line) => (line.trim() ? Math.min(minimum, line.search(/[^ \t]/)) : minimum),
    lines[0].length,
  );
  return { lines, firstLine: firstLine + start, indent };
}

/**
 * @template T
 * @param {Map<number, T[]>} map
 * @param {number} line
 * @param {T} item
 */
export const addToLine = (map, line, item) => map.get(line)?.push(item) ?? map.set(line, [item]);

/**
 * Sorts ranges by the lines that they touch, from `first` to `last`.
 * @template {Range} T
 * @param {T[]} ranges
 * @param {number} first
 * @param {number} last
 */
export function groupByLine(ranges, first, last) {
  /** @type {Map<number, T[]>} */
  const map = new Map();
  for (const range of ranges) {
    const end = Math.min(range.endLine, last);
    for (let line = Math.max(range.line, first); line <= end; line++) addToLine(map, line, range);
  }
  return map;
}

/**
 * For each character of a line, the last of the diagnostics that covers it.
 * @param {number} line
 * @param {number} length
 * @param {Diagnostic[]} diagnostics
 * @returns {(Diagnostic | undefined)[]}
 */
function computeCoverage(line, length, diagnostics) {
  const cover = new Array(length);
  for (const range of diagnostics) {
    const from = range.line < line ? 0 : range.column - 1;
    const to = range.endLine > line ? length : range.endColumn - 1;
    // Something that is missing is marked on the character next to it.
    const isPoint = range.line === range.endLine && from === to;
    cover.fill(range, isPoint ? Math.min(from, length - 1) : from, to + Number(isPoint));
  }
  return cover;
}

/** @type {Map<string, Record<string, unknown>>} */
const attributesByRole = new Map();

/**
 * @param {Token | undefined} token
 * @param {Diagnostic} [diagnostic]
 */
function getAttributes(token, diagnostic) {
  const shared = token && !diagnostic && attributesByRole.get(token.role);
  if (shared) return shared;
  const attributes = {
    class: [token && `pg-role-${token.role}`, diagnostic && 'pg-fault'].filter(Boolean).join(' '),
    'data-severity': diagnostic && getSeverity(diagnostic),
  };
  if (token && !diagnostic) attributesByRole.set(token.role, attributes);
  return attributes;
}

/**
 * @param {HTMLElement} element
 * @param {{ text: string, line: number, indent: number, diagnostics?: Diagnostic[] }} source
 * @param {Token[]} tokens
 * @param {number} index No token before this one touches the line.
 * @param {Painter} painter
 */
function appendSegments(element, { text, line, indent, diagnostics }, tokens, index, painter) {
  const { length } = text;
  if (length > MAX_HIGHLIGHTED_LENGTH) return element.append(text.slice(indent));
  const cover = diagnostics && computeCoverage(line, length, diagnostics);
  for (let from = indent; from < length;) {
    const next = index < tokens.length && tokens[index].line <= line ? tokens[index] : undefined;
    const start = !next ? length : next.line < line ? 0 : next.column - 1;
    const end = !next || next.endLine > line ? length : next.endColumn - 1;
    if (end <= from) {
      index++;
      continue;
    }
    const token = start <= from ? next : undefined;
    let to = Math.min(token ? end : start, length);
    const diagnostic = cover?.[from];
    for (let at = from; cover && at < to; at++) if (cover[at] !== diagnostic) to = at;
    const segment = text.slice(from, to);
    if (token)
      element.append(painter.token(token, getAttributes(token, diagnostic), segment, index));
    else
      element.append(diagnostic ? h('span', getAttributes(token, diagnostic), segment) : segment);
    if (to === end) index++;
    from = to;
  }
}

/**
 * @param {Theorem[] | undefined} theorems
 * @param {Painter} painter
 */
function createMark(theorems, painter) {
  if (!theorems) return undefined;
  const theorem = findWorst(theorems);
  const { verdict, sign, words } = getBadge(theorem);
  const title = `${theorem.name}: ${words}`;
  const attributes = { class: 'pg-mark', title, 'aria-label': title, 'data-sign': sign };
  return painter.mark(theorem, { ...attributes, 'data-verdict': verdict });
}

/**
 * @param {Excerpt} excerpt
 * @param {Token[]} tokens In order, and not overlapping.
 * @param {Pick<Report, 'theorems' | 'diagnostics'>} report
 * @param {Painter} painter
 */
export function createLineViews({ lines, firstLine, indent }, tokens, report, painter) {
  const lastLine = firstLine + lines.length - 1;
  const worstLast = report.diagnostics.toSorted(
    (a, b) => Number(a.severity === 'error') - Number(b.severity === 'error'),
  );
  const diagnosticsByLine = groupByLine(worstLast, firstLine, lastLine);
  const theoremsByLine = groupByLine(report.theorems, firstLine, lastLine);
  let firstToken = 0;
  return lines.map((text, index) => {
    const line = firstLine + index;
    while (tokens[firstToken]?.endLine < line) firstToken++;
    const diagnostics = diagnosticsByLine.get(line);
    const attributes = { class: 'pg-line', 'data-line': line, ...painter.line?.(line) };
    const element = h('div', attributes, createMark(theoremsByLine.get(line), painter));
    appendSegments(element, { text, line, indent, diagnostics }, tokens, firstToken, painter);
    element.append('\n');
    return element;
  });
}

/**
 * The line that something about a range is shown below: its last, unless that is far off.
 * @param {Range} range
 * @param {Excerpt} excerpt
 */
export function getAnchorLine({ line, endLine }, { lines, firstLine }) {
  const requested = endLine - line < 8 ? endLine : line;
  return Math.max(firstLine, Math.min(requested, firstLine + lines.length - 1));
}

/**
 * @param {string} text What a program prints while it is checked.
 */
export const createOutputView = (text) => h('samp', 'pg-output', text);
