// Step tables for printing, whose equal subexpressions are one object: see src/base/display/graph.h.

/** @import { Checker, Expression, ExpressionNode, Position, StepOptions, StepTable } from '../types/index.js' */

/**
 * @param {any[]} frames Nodes with 0 in place of each child.
 * @param {Uint8Array} data For each node, the numbers of its frame and of its children, from 1.
 */
function readNodes(frames, data) {
  const words = new Uint32Array(data.buffer);
  /** @type {{ tree: ExpressionNode }[]} */
  const expressions = [];
  for (let index = 0; index < words.length;) {
    const { kind, definition, owner, notation, written, parts } = frames[words[index++] - 1];
    const tree = { kind, definition, owner, notation, written, parts: parts.slice() };
    for (let at = 0; at < parts.length; at++) {
      if (parts[at] === 0) tree.parts[at] = expressions[words[index++] - 1].tree;
    }
    expressions.push({ tree });
  }
  return expressions;
}

/**
 * False for an expression that came as a tree, because it is too large.
 * @param {Expression} expression
 */
export const isGraphNode = ({ text }) => text === undefined;

/**
 * Like `checker.steps`, but a step has no `span`, and an expression may have nothing but its `tree`.
 * @param {Checker} checker
 * @param {string} path
 * @param {string | Position} theorem
 * @param {StepOptions & { following?: boolean }} options With `following`, the language may add
 *   the tables of the next theorems.
 * @returns {Promise<StepTable[]>} Empty if there is no such theorem.
 */
export async function readStepGraphs(checker, path, theorem, options) {
  const fields =
    typeof theorem === 'string'
      ? { name: theorem }
      : { line: theorem.line, column: theorem.column };
  const reply = await checker.request({ op: 'steps', path, ...fields, ...options, graph: true });
  const { value, limit, frames = [], data = new Uint8Array() } = reply;
  // A following theorem may be what exceeded the limit.
  if (limit && options.following)
    return readStepGraphs(checker, path, theorem, { ...options, following: false });
  if (limit)
    return [{ name: fields.name ?? '', status: 'failed', hypotheses: [], steps: [], limit }];
  if (!value) return [];
  const expressions = readNodes(frames, data);
  /** @param {any} expression */
  const resolve = (expression) =>
    typeof expression === 'number' ? expressions[expression - 1] : expression;
  const { following = [], ...first } = value;
  const tables = [first, ...following];
  for (const table of tables) {
    table.goal = resolve(table.goal);
    for (const hypothesis of table.hypotheses)
      hypothesis.expression = resolve(hypothesis.expression);
    for (const step of table.steps) {
      step.result = resolve(step.result);
      for (const entry of step.substitution) entry.expression = resolve(entry.expression);
    }
  }
  return tables;
}
