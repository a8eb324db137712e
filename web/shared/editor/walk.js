// Computes the cursor positions for stepping through a proof. A panel follows the cursor.

import { comparePositions, getEndPosition } from '../../../wasm/loader/positions.js';

/** @import { Position, ProofState, Range, StepTable } from '../../../wasm/types/index.js' */

/**
 * @typedef {object} Walk
 * @property {Position} start Before the first step.
 * @property {Range[]} items The steps, in the order of the text.
 * @property {Position[]} stops For each step, where the cursor shows its outcome.
 */

/**
 * A stack is shown as it is after a step.
 * @param {ProofState} proof
 * @returns {Walk}
 */
export const createProofWalk = ({ start, items }) => ({
  start,
  items,
  stops: items.map(getEndPosition),
});

/**
 * A language without a stack says what holds at a step. A single step is no walk.
 * @param {StepTable | null} table
 * @param {string} path
 * @returns {Walk | undefined}
 */
export function createTableWalk(table, path) {
  const spans = (table?.steps ?? []).flatMap(({ span }) => (span?.path === path ? span : []));
  const items = spans
    .sort(comparePositions)
    .filter((span, index) => index === 0 || comparePositions(spans[index - 1], span) < 0);
  if (items.length < 2) return undefined;
  const [start] = [table?.span ?? items[0], items[0]].sort(comparePositions);
  return { start, items, stops: items };
}

/**
 * A step may lie in an earlier theorem. A walk that has led there goes on, and is not given up for
 * that theorem's own.
 * @param {Walk | undefined} walk
 * @param {Position} cursor
 */
export const isOnWalk = (walk, cursor) =>
  Boolean(walk && [walk.start, ...walk.stops].some((stop) => comparePositions(stop, cursor) === 0));

/**
 * How many steps the cursor has reached. Past a failure that is more than were carried out.
 * @param {Walk} walk
 * @param {Position} cursor
 */
export const countPassedSteps = ({ stops }, cursor) =>
  stops.filter((stop) => comparePositions(stop, cursor) <= 0).length;

/**
 * @param {Walk} walk
 * @param {number} count
 */
export const getStopPosition = ({ start, stops }, count) =>
  stops[Math.min(count, stops.length) - 1] ?? start;

/**
 * Where there is nothing to walk through, a step goes to the next theorem or the one before.
 * @param {Walk | undefined} walk
 * @param {Position[]} theorems
 * @param {Position} cursor
 * @param {1 | -1} direction
 */
export function getNextPosition(walk, theorems, cursor, direction) {
  if (walk) return getStopPosition(walk, countPassedSteps(walk, cursor) + direction);
  return direction > 0
    ? theorems.find((theorem) => comparePositions(theorem, cursor) > 0)
    : theorems.findLast((theorem) => comparePositions(theorem, cursor) < 0);
}

/** @param {(direction: 1 | -1) => unknown} step */
export const createStepKeys = (step) => [
  { key: 'Alt-ArrowDown', run: () => (step(1), true) },
  { key: 'Alt-ArrowUp', run: () => (step(-1), true) },
];
