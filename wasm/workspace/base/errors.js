// Error messages that both front ends show.

/** @import { Report } from '../../types/index.js' */

/**
 * The message for a wiki page that has no block, or undefined for any other report. The same code
 * at an import, which has a non-empty span, is an ordinary error.
 * @param {Report} report
 */
export function getNoBlockMessage({ diagnostics }) {
  const error = diagnostics.find(
    ({ code, column, endColumn }) => code === 'no-block' && column === endColumn,
  );
  return error && [error, ...error.notes].map(({ message }) => message).join('; ');
}

/**
 * An error's message; for a system error, without Node's code and system call.
 * @param {unknown} error
 */
export function getErrorMessage(error) {
  if (!(error instanceof Error)) return String(error);
  return /^E[A-Z]+: ([^,]+),/.exec(error.message)?.[1] ?? error.message;
}
