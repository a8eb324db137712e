// Processes many inputs, of which some may fail.

import { NothingToCheck, UsageError } from '../base/outcome.js';
import { printError } from '../terminal/streams.js';
import { Progress } from '../terminal/progress.js';

/** @import { FoundInputs, Input } from '../../workspace/disk/inputs.js' */

/** A check blocks the event loop, so progress is always shown before a file of this size. */
const LARGE_FILE_BYTES = 8e6;

/**
 * Calls `work` for each input and shows progress. An unusable input does not stop the others: its
 * error is printed and added to the problems.
 * @param {FoundInputs} found
 * @param {(input: Input, progress: Progress) => Promise<void>} work
 * @returns {Promise<string[]>} The problems.
 */
export async function processInputs({ inputs, skipped, problems: before }, work) {
  const problems = [...before];
  for (const message of [...skipped, ...problems]) await printError(message);
  const progress = new Progress();
  let withoutBlocks = 0;
  for (const [index, input] of inputs.entries()) {
    const isLarge = (input.size ?? 0) >= LARGE_FILE_BYTES;
    await progress.update(`checking ${index + 1}/${inputs.length} ${input.path}`, isLarge);
    try {
      await work(input, progress);
    } catch (error) {
      if (error instanceof NothingToCheck && input.directory) {
        withoutBlocks++;
        continue;
      }
      await progress.clear();
      if (!(error instanceof UsageError)) throw error;
      problems.push(error.message);
      await printError(error.message);
    }
  }
  await progress.clear();
  if (withoutBlocks > 0 && withoutBlocks === inputs.length) {
    const message = 'nothing to check: no page has a `<jh>` block';
    problems.push(message);
    await printError(message);
  }
  return problems;
}
