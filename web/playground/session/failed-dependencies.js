// Finds the unfinished and failed theorems that give a theorem the status `rests-on-failed`.

import { comparePositions } from '../../../wasm/loader/positions.js';

/** @import { Axioms, Span, Theorem } from '../../../wasm/types/index.js' */
/** @import { Session } from './session.js' */

/**
 * @typedef {object} FailedDependency
 * @property {Theorem} theorem
 * @property {Span} span Of its name.
 * @property {string[]} through The theorems between the subject and `theorem`.
 */

/**
 * Searches breadth first. Only theorems that are not proved are visited, each once.
 * @param {Session} session
 * @param {Axioms} subject
 */
export async function findFailedDependencies(session, { name, span }) {
  const { path, report } = session;
  const theoremsByName = Map.groupBy(report?.theorems ?? [], (theorem) => theorem.name);
  const root = theoremsByName
    .get(name)
    ?.findLast((other) => !span || comparePositions(other, span) <= 0);
  /** @type {FailedDependency[]} */
  const failures = [];
  if (!root || root.status === 'proved' || root.status === 'well-formed') return failures;
  /** @type {Map<Theorem, string[]>} */
  const visited = new Map([[root, []]]);
  for (const [dependent, through] of visited) {
    if (dependent !== root && dependent.status === 'failed') continue;
    const { line, column } = dependent;
    const table = await session.query('steps', path, { line, column });
    for (const { rule, role } of table?.steps ?? []) {
      const theorem = theoremsByName
        .get(rule)
        ?.find((other) => comparePositions(other, dependent) < 0);
      if (!theorem || role === 'label' || visited.has(theorem)) continue;
      if (theorem.status === 'failed')
        failures.push({ theorem, span: { ...theorem, path }, through });
      else if (theorem.status !== 'rests-on-failed') continue;
      visited.set(theorem, [...through, theorem.name]);
    }
  }
  return failures;
}
