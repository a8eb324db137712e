// The result of a command, and its exit status.

/** @import { Report } from '../../types/index.js' */

/**
 * @typedef {object} Outcome
 * @property {Report[]} reports A page has one for each file that its blocks make up.
 * @property {string[]} problems Errors that prevented a check, such as an unreadable path.
 * @property {string} [excess] The message if the warnings exceed `--max-warnings`.
 */

/** An invalid invocation, or an unusable path. */
export class UsageError extends Error {
  /**
   * @param {string} message
   * @param {string} [hint] A line to follow it. It is printed unescaped.
   */
  constructor(message, hint) {
    super(message);
    this.hint = hint;
  }
}

/**
 * Languages in a message, as in `JHilbert, AUTOMATH and Gentzen`.
 * @param {{ title: string }[]} languages
 */
export function formatTitles(languages) {
  const titles = languages.map(({ title }) => title);
  const last = titles.pop();
  return titles.length > 0 ? `${titles.join(', ')} and ${last}` : last;
}

/** A wiki page with no block: an error if it is an operand, and skipped in a directory. */
export class NothingToCheck extends UsageError {}

/** @param {Outcome} outcome */
export function getExitStatus({ reports, problems, excess }) {
  if (problems.length > 0) return 2;
  return excess || reports.some((report) => !report.ok) ? 1 : 0;
}

/**
 * @param {Report[]} reports
 * @param {'error' | 'warning'} severity
 */
export const countDiagnostics = (reports, severity) =>
  reports.flatMap((report) => report.diagnostics).filter((it) => it.severity === severity).length;
