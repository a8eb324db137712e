// proofglass check

import { isVerdict } from '../../pages/is-page.js';
import { parseWholeNumber } from '../base/call.js';
import { processInputs } from './batch.js';
import { removeIncludedInputs } from './included.js';
import { findInputs } from '../../workspace/disk/inputs.js';
import { countDiagnostics, getExitStatus } from '../base/outcome.js';
import { printError, stdout } from '../terminal/streams.js';
import { formatCount } from '../../terminal/style.js';
import { Workspace } from '../files/workspace.js';

/** @import { Report } from '../../types/index.js' */
/** @import { Invocation } from '../base/call.js' */
/** @import { FoundInputs } from '../../workspace/disk/inputs.js' */
/** @import { Format, FormatContext } from '../formats/format.js' */
/** @import { Outcome } from '../base/outcome.js' */

/** @type {Record<string, () => Promise<{ open: (context: FormatContext) => Format }>>} */
const FORMATS = {
  text: () => import('../formats/text.js'),
  json: () => import('../formats/json.js'),
  github: () => import('../formats/github.js'),
  sarif: () => import('../formats/sarif.js'),
  junit: () => import('../formats/junit.js'),
};

/**
 * An invocation that checked nothing must not exit with status 0.
 * @param {Invocation} invocation
 * @param {Report[]} reports
 */
async function validateInvocation(invocation, reports) {
  if (!reports.some(isVerdict)) {
    return { problems: [`nothing to check in ${invocation.paths.join(', ')}`], remarks: [] };
  }
  if (!invocation.options.forbid) return undefined;
  return (await import('../files/forbidden-names.js')).findUnmatchedNames(invocation, reports);
}

/**
 * Checks once, and prints the result.
 * @param {Invocation} invocation
 * @param {Workspace} workspace
 * @param {FoundInputs} discovered
 */
async function checkAll(invocation, workspace, discovered) {
  const { format: name = 'text', 'log-level': level, 'max-warnings': most } = invocation.flags;
  const allowed = most === undefined ? Infinity : parseWholeNumber(most, '--max-warnings');
  const format = (await FORMATS[name]()).open({ getText: workspace.getText, level });
  /** @type {Report[]} */
  const reports = [];
  const { found, checkInput } = await removeIncludedInputs(workspace, discovered);
  const lint =
    invocation.flags.lint && (await (await import('./lint.js')).openLinter(workspace, found));
  const problems = await processInputs(found, async (input, progress) => {
    const checked = await checkInput(input);
    const latest = lint ? await lint(input, checked) : checked;
    reports.push(...latest);
    const text = await format.file?.(latest, input);
    if (text) await progress.clear().then(() => stdout.write(text));
  });

  const faults = problems.length === 0 ? await validateInvocation(invocation, reports) : undefined;
  problems.push(...(faults?.problems ?? []));
  const warnings = countDiagnostics(reports, 'warning');
  /** @type {Outcome} */
  const outcome = { reports, problems };
  if (warnings > allowed) {
    outcome.excess = `${formatCount(warnings, 'warning')}, but --max-warnings allows ${allowed}`;
  }
  const remarks = faults ? [...faults.problems, ...faults.remarks] : [];
  for (const message of [...remarks, outcome.excess]) if (message) await printError(message);
  await stdout.write(format.end(outcome));
  return getExitStatus(outcome);
}

/** @param {Invocation} invocation */
export async function main(invocation) {
  const { paths, flags, options } = invocation;
  if (flags.watch || flags.poll)
    return (await import('./watch.js')).watchInputs(invocation, checkAll);
  const workspace = await Workspace.open(options);
  return checkAll(invocation, workspace, findInputs(paths, options, flags['stdin-name']));
}
