// Tells what is only unfinished from what is wrong, so that each can be shown as what it is.

import { isBefore } from './positions.js';

/** @import { Diagnostic, Theorem } from '../types/index.js' */

/**
 * Marks the unfinished theorems, the errors for their omitted expressions, and their dependents.
 * @param {string} path
 * @param {number[]} indices Of the unfinished theorems.
 * @param {Theorem[]} theorems
 * @param {Diagnostic[]} diagnostics
 */
export function markUnfinished(path, indices, theorems, diagnostics) {
  for (const index of indices) theorems[index].unfinished = true;
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  let owner = -1;
  for (const error of errors) {
    if (error.code !== 'mandatory-count' || error.path !== path) continue;
    while (theorems[owner + 1] && isBefore(theorems[owner + 1], error)) owner++;
    if (theorems[owner]?.unfinished) error.unfinished = true;
  }
  // A theorem rests only on what comes before it. Up to the first mistake, that is no mistake.
  const mistakes = errors.filter(({ code, unfinished }) => !unfinished && code !== 'incomplete');
  if (mistakes.some((mistake) => mistake.path !== path)) return;
  for (const theorem of theorems) {
    if (theorem.status === 'failed' && !theorem.unfinished) return;
    if (mistakes[0] && isBefore(mistakes[0], theorem)) return;
    if (theorem.status === 'rests-on-failed') theorem.restsOnUnfinished = true;
  }
}
