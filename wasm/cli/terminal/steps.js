// A theorem's step table.

import { isConditional, formatUnchecked } from '../../display/assumptions.js';
import { joinItems, listTokens } from '../../display/boxes.js';
import { createCache, layoutRows } from '../../display/layout.js';
import { abbreviateTrees } from '../../display/shorten.js';
import { isGraphNode } from '../../loader/step-graph.js';
import { measureText } from '../../terminal/cells.js';
import { measureToken, getTokenText } from '../../terminal/expressions.js';
import { formatLocation, escapeUnsafe, PLAIN } from '../../terminal/style.js';

/** @import { ExpressionNode, Span, Step, StepTable } from '../../types/index.js' */
/** @import { TheoremStatus, TheoremVerdict } from '../../types/index.js' */
/** @import { Options } from '../../display/layout.js' */
/** @import { Style, Tone } from '../../terminal/style.js' */

/** @type {Record<TheoremStatus, [Tone, string]>} */
const VERDICTS = {
  proved: ['good', 'proved'],
  'well-formed': ['good', 'well-formed'],
  failed: ['error', 'failed'],
  'rests-on-failed': ['warning', 'rests on a failed one'],
};

/** A wider entry overflows its column, and does not widen it. */
const MAX_COLUMN_WIDTH = 32;
const MIN_WIDTH = 40;

/** Most parts of a result recur in the next step or two, which is no reason to name them. */
const MIN_REPEATS = 5;

/**
 * @param {TheoremVerdict & { span?: Span }} theorem
 * @param {Style} style
 */
export function formatTheoremHeading(theorem, { paint }) {
  const { name, status, assumes, span } = theorem;
  const [tone, words] = VERDICTS[status];
  const verdict = isConditional(theorem)
    ? paint('warning', `${words} ${formatUnchecked(assumes)}`)
    : paint(tone, words);
  const location = span ? paint('faint', ` (${formatLocation(span)})`) : '';
  return `${paint('strong', `\`${escapeUnsafe(name)}\``)}: ${verdict}${location}`;
}

/** @param {string[]} texts As written. */
export const getColumnWidth = (texts) =>
  texts
    .map(measureText)
    .reduce((most, width) => (width > MAX_COLUMN_WIDTH ? most : Math.max(most, width)), 0);

/**
 * @param {string} text As written.
 * @param {number} width
 */
export const padCell = (text, width) =>
  escapeUnsafe(text) + ' '.repeat(Math.max(width - measureText(text), 0));

/** @typedef {{ text: string, width: number }} Prefix Escaped text that precedes an expression. */

/** @param {string} text Already escaped. */
const makePrefix = (text) => ({ text, width: measureText(text) });

/** Lays out the expressions of one table, and says what each short name means where it is first used. */
class TablePrinter {
  /** @type {string[]} */
  lines = [];
  #style;
  /** @type {Options} */
  #options;
  /**
   * The definitions that have not been shown yet.
   * @type {Map<string, ExpressionNode>}
   */
  #pending = new Map();

  /** @param {Style} style */
  constructor(style) {
    const { asWritten } = style;
    this.#style = style;
    this.#options = {
      width: 0,
      asWritten,
      measure: measureToken,
      short: undefined,
      cache: createCache(),
    };
  }

  /**
   * As written, an expression stays on one line, so that it can be searched and copied.
   * @param {Prefix} prefix
   * @param {ExpressionNode} tree
   * @param {number} [margin] Where the definitions that it needs start.
   */
  addExpression(prefix, tree, margin = 0) {
    const { asWritten, columns } = this.#style;
    this.#options.width = asWritten ? Infinity : Math.max(columns - prefix.width, MIN_WIDTH);
    const rows = layoutRows(tree, this.#options);
    let hasShortName = false;
    for (const row of rows) {
      const text = joinItems(row.items);
      const start = row === rows[0] ? prefix.text : ' '.repeat(prefix.width);
      this.lines.push(start + ' '.repeat(row.indent) + escapeUnsafe(getTokenText({ text })));
      hasShortName ||= this.#pending.size > 0 && text.includes('#');
    }
    if (!hasShortName) return;
    for (const { type, text } of listTokens(rows.flatMap(({ items }) => items))) {
      const meaning = type === 'short' && this.#pending.get(text);
      if (!meaning) continue;
      this.#pending.delete(text);
      this.addExpression(makePrefix(`${' '.repeat(margin)}where ${text} is `), meaning, margin);
    }
  }

  /**
   * Names the long parts that recur in the steps, for the expressions that are added from now on.
   * @param {Step[]} steps
   * @returns {ExpressionNode[]} The steps' results.
   */
  #abbreviateSteps(steps) {
    const results = steps.map(({ result }) => result.tree);
    if (this.#style.asWritten) return results;
    const isGraph = steps.every(
      ({ result, substitution }) =>
        isGraphNode(result) && substitution.every(({ expression }) => isGraphNode(expression)),
    );
    // A result is never abbreviated as a whole, though its node may be where it recurs.
    const copyResults = () => results.map((tree) => ({ ...tree }));
    const { short, definitions } = abbreviateTrees(isGraph ? results : copyResults(), {
      times: MIN_REPEATS,
      also: isGraph
        ? []
        : steps.flatMap((step) => step.substitution.map(({ expression }) => expression.tree)),
      isGraph,
    });
    if (definitions.length === 0) return results;
    Object.assign(this.#options, { short, cache: createCache() });
    this.#pending = new Map(definitions.map(({ name, tree }) => [name, tree]));
    return copyResults();
  }

  /** @param {Step[]} steps */
  addSteps(steps) {
    const { lines } = this;
    const { paint } = this.#style;
    const results = this.#abbreviateSteps(steps);
    const header = ['step', 'rule', 'from'];
    const cells = steps.map(({ number, rule, from }) => [String(number), rule, from.join(', ')]);
    const widths = header.map((title, at) =>
      getColumnWidth([title, ...cells.map((row) => row[at])]),
    );
    /** @param {string[]} row */
    const formatCells = ([number, rule, from]) =>
      `  ${number.padStart(widths[0])}  ${padCell(rule, widths[1])}  ${padCell(from, widths[2])}  `;
    const indent = `${formatCells(['', '', ''])}  `;
    /** @type {Map<string, Prefix>} */
    const prefixes = new Map();
    const makeLabelPrefix = (/** @type {string} */ label) =>
      makePrefix(`${indent}${escapeUnsafe(label)} := `);
    lines.push('', paint('frame', `${formatCells(header)}result`));
    for (const [index, { substitution }] of steps.entries()) {
      this.addExpression(makePrefix(formatCells(cells[index])), results[index], indent.length);
      const first = lines.length;
      for (const { label, expression } of substitution) {
        const prefix = prefixes.getOrInsertComputed(label, makeLabelPrefix);
        this.addExpression(prefix, expression.tree, indent.length);
      }
      for (let at = first; paint !== PLAIN.paint && at < lines.length; at++)
        lines[at] = indent + paint('faint', lines[at].slice(indent.length));
    }
  }
}

/**
 * @param {StepTable} table Its expressions may share nodes.
 * @param {Style} style
 */
export function formatTable(table, style) {
  const { hypotheses, goal, steps } = table;
  const printer = new TablePrinter(style);
  printer.lines.push(formatTheoremHeading(table, style));
  for (const { label, expression } of hypotheses)
    printer.addExpression(makePrefix(`  given ${escapeUnsafe(label)}: `), expression.tree);
  if (goal) printer.addExpression(makePrefix('  goal: '), goal.tree);
  if (steps.length > 0) printer.addSteps(steps);
  return printer.lines.join('\n');
}
