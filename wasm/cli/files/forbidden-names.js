// Finds `forbid` names that match nothing. A misspelled name would silently forbid nothing.

import { languages } from '../../loader/languages.js';
import { formatTitles, UsageError } from '../base/outcome.js';
import { findInputs } from '../../workspace/disk/inputs.js';
import { Workspace } from './workspace.js';

/** @import { Report } from '../../types/index.js' */
/** @import { Project } from '../../workspace/settings/options.js' */

const FORBID_LANGUAGES = languages.filter(({ can }) => can.includes('axioms'));

/**
 * @param {string[]} names
 * @param {Report[]} reports
 */
function findMissingNames(names, reports) {
  const known = new Set(reports.flatMap(({ forbidden = [] }) => forbidden));
  return names.filter((name) => !known.has(name));
}

/**
 * A setting is for a whole project, of which the call may have checked only a part.
 * @param {string[]} names
 * @param {string} directory
 * @param {Project['options']} options
 */
async function findMissingInProject(names, directory, options) {
  const workspace = await Workspace.open(options);
  for (const input of findInputs([directory], options).inputs) {
    if (names.length === 0) break;
    if (input.language && !FORBID_LANGUAGES.includes(input.language)) continue;
    try {
      names = findMissingNames(names, await workspace.check(input));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
  }
  return names;
}

/**
 * Validates the option `forbid` after a check. A problem is a usage error, and a remark is not.
 * @param {Project} project
 * @param {Report[]} reports
 * @returns {Promise<{ problems: string[], remarks: string[] }>}
 */
export async function findUnmatchedNames({ options, forbiddenIn }, reports) {
  const { forbid = [] } = options;
  const missing = findMissingNames(forbid, reports);
  if (missing.length === 0) return { problems: [], remarks: [] };
  const applies = reports.some(({ language }) =>
    FORBID_LANGUAGES.some(({ name }) => name === language),
  );
  if (!applies && !forbiddenIn) {
    const problem = `--forbid applies to none of the checked files: it is for ${formatTitles(FORBID_LANGUAGES)}`;
    return { problems: [problem], remarks: [] };
  }
  const messages = forbiddenIn
    ? (await findMissingInProject(missing, forbiddenIn, options)).map(
        (name) =>
          `package.json forbids \`${name}\`, but no file of the project has such a statement`,
      )
    : missing.map(
        (name) => `--forbid ${name} forbids nothing: no checked file has such a statement`,
      );
  // An error may be why the name was not seen, and fails the call in any case.
  const mayBeHidden = reports.some(({ diagnostics }) =>
    diagnostics.some(({ severity, code }) => severity === 'error' && code !== 'forbidden'),
  );
  return mayBeHidden ? { problems: [], remarks: messages } : { problems: messages, remarks: [] };
}
