// The option `forbid`, in the commands that publish verdicts.

import { findUnmatchedNames } from '../files/forbidden-names.js';
import { printError } from '../terminal/streams.js';

/**
 * Prints the messages about `forbid` names that match nothing.
 * @param {import('../base/call.js').Invocation} invocation
 * @param {import('../../types/index.js').Report[]} reports
 * @returns {Promise<string[]>} The messages that are usage errors.
 */
export async function reportUnmatchedNames(invocation, reports) {
  const { problems, remarks } = await findUnmatchedNames(invocation, reports);
  for (const message of [...problems, ...remarks]) await printError(message);
  return problems;
}
