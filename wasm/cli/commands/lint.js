// proofglass check --lint

import { createLibrary } from '../../workspace/pages/index.js';
import { addDiagnostics, addPageWarnings } from '../../workspace/verdict.js';
import { UsageError } from '../base/outcome.js';
import { toMember } from '../../workspace/disk/inputs.js';

/** @import { Report } from '../../types/index.js' */
/** @import { Library } from '../../types/library.js' */
/** @import { FoundInputs, Input } from '../../workspace/disk/inputs.js' */
/** @import { Workspace } from '../files/workspace.js' */

/** Under --watch, a library keeps what it knows from one run to the next. @type {WeakMap<Workspace, Library>} */
const libraries = new WeakMap();

/**
 * A fix is tried on every file that is checked, so all are read first.
 * @param {Workspace} workspace
 * @param {FoundInputs} found
 * @returns {Promise<(input: Input, reports: Report[]) => Promise<Report[]>>} Adds the warnings.
 */
export async function openLinter(workspace, { inputs }) {
  const library = libraries.getOrInsertComputed(workspace, () => createLibrary(workspace.checker));
  const members = [];
  for (const input of inputs) {
    try {
      const bytes = await workspace.load(input);
      const { path, language } = input;
      if (!language && workspace.checker.read(path) === undefined) {
        workspace.checker.write(path, bytes);
      }
      members.push(toMember(input));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error; // it is reported when the file is checked
    }
  }
  library.setFiles(members);
  return async ({ path, language }, reports) => {
    const warnings = await library.lint(path);
    return language ? [addDiagnostics(reports[0], warnings)] : addPageWarnings(reports, warnings);
  };
}
