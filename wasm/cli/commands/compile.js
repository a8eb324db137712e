// proofglass compile

import { createGeneratedWrite } from '../files/generated.js';
import { writeFiles } from '../files/transaction.js';
import { processInputs } from './batch.js';
import { getExitStatus, UsageError } from '../base/outcome.js';
import { printLines } from '../terminal/streams.js';
import { getErrors, printDiagnostics, findOperands } from './operands.js';
import { escapeUnsafe } from '../../terminal/style.js';
import { Workspace } from '../files/workspace.js';

/** @import { Report } from '../../types/index.js' */
/** @import { FileWrite } from '../files/transaction.js' */

/** @param {import('../base/call.js').Invocation} invocation */
export async function main(invocation) {
  if (invocation.paths.includes('-')) throw new UsageError('`compile` cannot take standard input');
  const workspace = await Workspace.open(invocation.options);
  const { checker } = workspace;
  /** @type {Report[]} */
  const reports = [];
  /** @type {FileWrite[]} */
  const writes = [];
  const problems = await processInputs(findOperands(invocation), async (input, progress) => {
    await workspace.check(input);
    if (input.directory && !(await checker.links(input.path))?.isInterface) return;
    const { bytes, target, ...report } = await checker.compile(input.path);
    reports.push(report);
    await progress.clear();
    await printDiagnostics(getErrors(report), workspace);
    if (!report.ok) return;
    if (!bytes || !target) throw new UsageError(`no library can be made of ${input.path}`);
    writes.push(createGeneratedWrite(target, bytes));
  });
  await writeFiles(writes);
  await printLines(writes.map(({ path }) => `wrote ${escapeUnsafe(path)}`));
  if (reports.length + problems.length === 0) {
    throw new UsageError(`there are no interfaces in ${invocation.paths.join(', ')}`);
  }
  return getExitStatus({ reports, problems });
}
