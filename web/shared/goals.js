// The open goals of a file: what must be proved at each hole.

import { createLocationView } from './diagnostic.js';
import { h } from './dom.js';
import { createExpressionView } from './expression.js';

/** @import { Gap, Goal } from '../../wasm/types/index.js' */
/** @import { ViewContext } from './context.js' */

/** The effort of the search that runs after each edit to show which stated steps follow. */
export const GAP_EFFORT = 0.5;

/**
 * @param {Goal} goal
 * @param {Promise<Gap[]>} gaps Those of its theorem.
 */
function createGapStatus(goal, gaps) {
  const status = h('span', 'pg-gap-status', 'searching…');
  gaps.then(
    (all) => {
      const gap = all.find(({ line, column }) => line === goal.line && column === goal.column);
      if (!gap) return status.remove();
      status.dataset.follows = String(gap.follows);
      status.textContent = gap.follows ? '✓ follows' : '? no proof found';
    },
    () => status.remove(),
  );
  return status;
}

/**
 * @param {Goal[]} goals
 * @param {string} path
 * @param {ViewContext} context
 * @param {(goal: Goal) => HTMLElement[]} createTools
 * @param {(theorem: string) => Promise<Gap[]>} [findGaps] Called once for each theorem that has a
 *   stated step.
 */
export function createGoalsView(goals, path, context, createTools, findGaps) {
  const outlined = new Set(goals.filter(({ stated }) => stated).map(({ theorem }) => theorem));
  const gapsByTheorem = new Map([...outlined].map((theorem) => [theorem, findGaps?.(theorem)]));
  const items = goals.map((goal) => {
    const location = createLocationView({ ...goal, path }, context, `${goal.theorem}:${goal.line}`);
    const formula = h('div', 'pg-open-goal', createExpressionView(goal.goal, context));
    const gaps = gapsByTheorem.get(goal.theorem);
    const status = gaps && createGapStatus(goal, gaps);
    return h('li', {}, location, formula, status, h('div', 'pg-goal-tools', createTools(goal)));
  });
  return h('ul', { class: 'pg-goals', 'aria-label': 'Open goals' }, items);
}
