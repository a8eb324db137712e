// Removes from a directory's inputs the files that another input includes.

import path from 'node:path';
import {
  findIncluders,
  hasIncludes,
  listIncludedPaths,
  mayInclude,
} from '../../workspace/disk/includers.js';
import { UsageError } from '../base/outcome.js';
import { Progress } from '../terminal/progress.js';

/** @import { Report } from '../../types/index.js' */
/** @import { FoundInputs, Input } from '../../workspace/disk/inputs.js' */
/** @import { Workspace } from '../files/workspace.js' */

/**
 * A file that the call names stays an input. Only a check tells what a file includes, so `checkInput`
 * returns the reports of those checks instead of repeating them.
 * @param {Workspace} workspace
 * @param {FoundInputs} found
 */
export async function removeIncludedInputs(workspace, found) {
  const candidates = found.inputs.filter(({ language }) => hasIncludes(language?.name));
  const isNeeded = candidates.length > 1 && candidates.some(({ directory }) => directory);
  /** @type {Map<Input, Report[]>} */
  const reportsByInput = new Map();
  /** @type {[string, string[]][]} */
  const files = [];
  const progress = new Progress();
  for (const input of isNeeded ? candidates : []) {
    try {
      if (!mayInclude(await workspace.load(input))) continue;
    } catch (error) {
      if (error instanceof UsageError) continue; // it is reported when the input is processed
      throw error;
    }
    await progress.update(`checking ${input.path}`);
    const reports = await workspace.check(input);
    reportsByInput.set(input, reports);
    const included = await listIncludedPaths(workspace.checker, reports[0]);
    files.push([path.resolve(input.path), included.map((each) => path.resolve(each))]);
  }
  await progress.clear();
  const includers = findIncluders(files);
  const inputs = found.inputs.filter(
    (input) =>
      !(
        input.directory &&
        hasIncludes(input.language?.name) &&
        includers.has(path.resolve(input.path))
      ),
  );
  return {
    found: { ...found, inputs },
    checkInput: async (/** @type {Input} */ input) =>
      reportsByInput.get(input) ?? workspace.check(input),
  };
}
