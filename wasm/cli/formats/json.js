// The reports as the API gives them.

import { getExitStatus } from '../base/outcome.js';
import { UNSAFE } from '../../terminal/style.js';

/** @param {string} text */
const escapeUnits = (text) =>
  text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/**
 * One line that reads back exactly, and is yet safe to show in a terminal or a CI log.
 * @param {unknown} value
 */
export function formatJsonLine(value) {
  const json = JSON.stringify(value).replace(/[^ -~]+/g, (run) => run.replace(UNSAFE, escapeUnits));
  return `${json.replace(/#(?=#\[)/g, escapeUnits)}\n`;
}

/** @returns {import('./format.js').Format} */
export const open = () => ({
  end: (outcome) =>
    formatJsonLine({
      ok: getExitStatus(outcome) === 0,
      files: outcome.reports,
      problems: outcome.problems.length > 0 ? outcome.problems : undefined,
    }),
});
