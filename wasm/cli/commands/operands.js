// The inputs of a command other than `check`: the files whose language supports the command.

import { languages } from '../../loader/languages.js';
import { formatDiagnostics } from '../formats/text.js';
import { findInputs } from '../../workspace/disk/inputs.js';
import { formatTitles, UsageError } from '../base/outcome.js';
import { printError, stderr } from '../terminal/streams.js';

/** @import { Diagnostic, LanguageInfo, Report } from '../../types/index.js' */
/** @import { Invocation } from '../base/call.js' */
/** @import { FoundInputs, Input } from '../../workspace/disk/inputs.js' */
/** @import { Workspace } from '../files/workspace.js' */

/**
 * An unsupported file is skipped in a directory, and is an error as an operand.
 * @param {Invocation} invocation
 * @returns {FoundInputs}
 */
export function findOperands({ command: { name, needs, takesPages }, paths, flags, options }) {
  const found = findInputs(paths, options, flags['stdin-name']);
  const capable = languages.filter(({ can }) => !needs || can.includes(needs));
  const titles = needs ? formatTitles(capable) : 'source';
  /** @param {Input} input */
  const isSupported = ({ language }) => (language ? capable.includes(language) : takesPages);
  for (const { path, language } of found.inputs.filter((it) => !it.directory && !isSupported(it))) {
    const what = language ? language.title : 'a page';
    found.problems.push(`\`${name}\` is for ${titles} files, and ${path} is ${what}`);
  }
  const inputs = found.inputs.filter(isSupported);
  if (inputs.length + found.problems.length === 0) {
    found.problems.push(`there are no ${titles} files in ${paths.join(', ')}`);
  }
  return { ...found, inputs };
}

/**
 * The file that is a call's first operand.
 * @param {Invocation} invocation
 */
export function findOperand(invocation) {
  const [path] = invocation.paths;
  const { inputs, directories, problems } = findOperands({ ...invocation, paths: [path] });
  if (directories.length > 0) {
    throw new UsageError(`\`${invocation.command.name}\` takes a file, and ${path} is a directory`);
  }
  if (problems.length > 0) throw new UsageError(problems[0]);
  if (inputs.length > 1) {
    throw new UsageError(
      `\`${invocation.command.name}\` takes one file, and ${path} matches several`,
    );
  }
  return inputs[0];
}

/**
 * Prints diagnostics on standard error, apart from a command's own output.
 * @param {Diagnostic[]} diagnostics
 * @param {Workspace} workspace
 */
export const printDiagnostics = async (diagnostics, workspace) =>
  stderr.write(await formatDiagnostics(diagnostics, stderr.style, workspace.getText));

/** @param {Report} report */
export const getErrors = (report) => report.diagnostics.filter((it) => it.severity === 'error');

/**
 * Fails a command whose operand names no theorem of the file.
 * @param {Report} report
 * @param {string} name
 * @param {{ language?: LanguageInfo }} [subject]
 */
export async function rejectUnknownTheorem(report, name, { language } = {}) {
  const { formatSuggestion } = await import('../base/suggest.js');
  const known = report.theorems.map((theorem) => theorem.name);
  const message = `${report.path} has no ${language?.nouns[0] ?? 'theorem'} \`${name}\``;
  await printError(message + formatSuggestion(name, known));
  // An error in the file may be the reason.
  return report.ok ? 2 : 1;
}
