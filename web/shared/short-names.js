// Short names for the long parts that recur in a proof, and the list that says what they stand for.

import { getNodeText, isNested } from '../../wasm/display/node-view.js';
import { abbreviateTrees } from '../../wasm/display/shorten.js';
import { observeAsWritten, isAsWritten } from './as-written.js';
import { h } from './dom.js';
import { createExpressionView } from './expression.js';
import { LazyList } from './lazy-list.js';

/** @import { Expression, ExpressionNode, ProofState, StepTable } from '../../wasm/types/index.js' */
/** @import { DrawingContext } from './context.js' */

/** @typedef {{ name: string, expression: Expression }} Definition */

/** @typedef {{ size: number, times: number }} Threshold The symbols and uses that earn a name. */

/** @type {Threshold} */
const IN_A_STATE = { size: 16, times: 2 };

/**
 * Nearly all of a step recurs in the next, so it takes more uses; but then shorter parts pay too.
 * @type {Threshold}
 */
const IN_A_TABLE = { size: 12, times: 4 };

/**
 * Selects the names that still reach the threshold after inner names are substituted. `∃ x #1` would save
 * little, and hide the very part that the steps work on.
 * @param {ReturnType<typeof abbreviateTrees>} found Inner definitions come first.
 * @param {Threshold} minimum
 */
function selectNames({ short, definitions }, minimum) {
  const uses = Map.groupBy(short.keys(), (node) => short.get(node));
  /** @type {(node: ExpressionNode) => number} */
  const getSize = (node) =>
    node.parts.reduce((sum, part) => {
      if (isNested(part)) return sum + (short.has(part) ? 1 : getSize(part));
      return typeof part === 'string' ? sum : sum + 1;
    }, 0);
  const selected = [];
  for (const definition of definitions) {
    const nodes = uses.get(definition.name) ?? [];
    if (nodes.length >= minimum.times && getSize(definition.tree) >= minimum.size)
      selected.push(definition);
    else for (const node of nodes) short.delete(node);
  }
  return { short, definitions: selected };
}

/**
 * @param {Definition[]} definitions
 * @param {DrawingContext} context
 */
function createDefinitionList(definitions, context) {
  const list = new LazyList({
    count: definitions.length,
    estimateHeight: () => 4,
    isHidden: () => false,
    buildRow(index) {
      const { name, expression } = definitions[index];
      const label = h('span', {}, h('span', 'pg-short', name), ' ≔ ');
      const value = h('div', {}, createExpressionView(expression, context));
      return h('div', 'pg-definition', label, value);
    },
  });
  const view = h(
    'div',
    { class: 'pg-section pg-where', role: 'group', 'aria-label': 'Short names' },
    h('div', { class: 'pg-heading', 'aria-hidden': 'true' }, 'Where'),
    list.element,
  );
  const updateVisibility = () => (view.hidden = context.asWritten ?? isAsWritten());
  observeAsWritten(view, updateVisibility);
  updateVisibility();
  return view;
}

/**
 * @param {Expression[]} expressions
 * @param {DrawingContext} context
 * @param {Threshold} minimum
 * @param {Map<string, string>} [known]
 * @returns {{ context: DrawingContext, where?: HTMLElement }} The context draws with the names.
 */
function abbreviateExpressions(expressions, context, minimum, known = new Map()) {
  const trees = expressions.map(({ tree }) => tree);
  const found = selectNames(abbreviateTrees(trees, { size: minimum.size }), minimum);
  if (found.definitions.length === 0) return { context };

  // A part unfolds through the expression that it was found in. Its copy has the same `parts`.
  /** @type {Map<ExpressionNode['parts'], Expression>} */
  const sources = new Map();
  /** @type {(node: ExpressionNode, source: Expression) => void} */
  function visitNode(node, source) {
    sources.set(node.parts, source);
    for (const part of node.parts) if (isNested(part)) visitNode(part, source);
  }
  for (const expression of expressions) visitNode(expression.tree, expression);

  const renamed = new Map();
  const definitions = found.definitions.map(({ name, tree }) => {
    const text = getNodeText(tree);
    const lasting = known.get(text) ?? `#${known.size + 1}`;
    known.set(text, lasting);
    renamed.set(name, lasting);
    const { origin } = /** @type {Expression} */ (sources.get(tree.parts));
    return { name: lasting, expression: { text, tree, origin } };
  });
  const short = new Map([...found.short].map(([node, name]) => [node, renamed.get(name)]));
  const named = { ...context, short };
  return { context: named, where: createDefinitionList(definitions, named) };
}

/** @param {Pick<ProofState, 'goal' | 'hypotheses'>} claim */
const listExpressions = ({ hypotheses, goal }) => [
  ...hypotheses.map(({ expression }) => expression),
  ...(goal ? [goal] : []),
];

/**
 * @param {ProofState} proof
 * @param {DrawingContext} context
 * @param {Map<string, string>} [known] The names of earlier states by their text, which it adds to,
 *   so that a name means the same throughout a proof.
 */
export const abbreviateState = (proof, context, known) =>
  abbreviateExpressions(
    [...listExpressions(proof), ...proof.stack, ...proof.pending],
    context,
    IN_A_STATE,
    known,
  );

/**
 * The short names that a claim is shown with, in order.
 * @param {Pick<ProofState, 'goal' | 'hypotheses'>} claim
 * @param {DrawingContext} context
 */
export function listShortNames(claim, { short }) {
  /** @type {(node: ExpressionNode) => string[]} */
  const collectNames = (node) =>
    [short?.get(node) ?? [], ...node.parts.filter(isNested).map(collectNames)].flat();
  return short ? listExpressions(claim).flatMap(({ tree }) => collectNames(tree)) : [];
}

/**
 * @param {StepTable} table
 * @param {DrawingContext} context
 */
export function abbreviateSteps(table, context) {
  const results = table.steps.map(({ result }) => result);
  return abbreviateExpressions([...listExpressions(table), ...results], context, IN_A_TABLE);
}
