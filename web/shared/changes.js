// What the last step of a proof changed on the stack.

import { isNested } from '../../wasm/display/node-view.js';

/** @import { Expression, ExpressionNode, Position, ProofState } from '../../wasm/types/index.js' */

/**
 * The position of the state before the last step, if a step has been taken.
 * @param {ProofState} proof
 * @returns {Position | undefined}
 */
export function getPreviousPosition({ items, done, start }) {
  if (done === 0) return undefined;
  const item = items[done - 2];
  return item ? { line: item.endLine, column: item.endColumn } : start;
}

/** @param {ExpressionNode} node */
const getHead = ({ parts }) =>
  parts
    .map((part) => (isNested(part) ? '' : typeof part === 'string' ? part : part.text))
    .join('\0');

/**
 * The smallest part of `now` that holds all that differs from `old`, and its depth.
 * @param {ExpressionNode} old
 * @param {ExpressionNode} now
 * @returns {{ node: ExpressionNode, depth: number } | undefined}
 */
function findDifference(old, now) {
  if (getHead(old) !== getHead(now)) return { node: now, depth: 0 };
  const others = old.parts.filter(isNested);
  const inner = now.parts
    .filter(isNested)
    .flatMap((child, index) => findDifference(others[index], child) ?? []);
  if (inner.length > 1) return { node: now, depth: 0 };
  return inner[0] && { node: inner[0].node, depth: inner[0].depth + 1 };
}

/**
 * @param {Expression[]} before
 * @param {Expression[]} after
 * @returns {{ kept: number, parts: Set<ExpressionNode> }} How many entries at the bottom are the
 *   same, and in each of the others the part that is new, if it is otherwise like one that went.
 */
export function computeChanges(before, after) {
  let kept = 0;
  while (kept < after.length && before[kept]?.text === after[kept].text) kept++;
  const parts = after.slice(kept).flatMap(({ tree }) => {
    const candidates = before.slice(kept).flatMap((old) => findDifference(old.tree, tree) ?? []);
    const [deepest] = candidates.sort((a, b) => b.depth - a.depth);
    return deepest?.depth > 0 ? [deepest.node] : [];
  });
  return { kept, parts: new Set(parts) };
}
