// proofglass audit

import { auditDatabases, isDatabaseAudit } from './audit-definitions.js';
import { processInputs } from './batch.js';
import { formatJsonLine } from '../formats/json.js';
import { createCanonicalizer } from '../files/identity.js';
import { getExitStatus } from '../base/outcome.js';
import { buildAudit, getLinkedFile } from '../../workspace/jhilbert/audit.js';
import { checkStandardFiles } from '../../workspace/jhilbert/standard-files.js';
import { printLines, stdout } from '../terminal/streams.js';
import { getErrors, printDiagnostics, findOperands } from './operands.js';
import { formatAudit } from '../terminal/audit.js';
import { Workspace } from '../files/workspace.js';

/** @import { Report } from '../../types/index.js' */
/** @import { LinkedFile } from '../../workspace/jhilbert/audit.js' */

/** @param {import('../base/call.js').Invocation} call */
export async function main(call) {
  if (isDatabaseAudit(call)) return auditDatabases(call);
  const workspace = await Workspace.open(call.options);
  /** @type {Report[]} */
  const reports = [];
  /** @type {LinkedFile[]} */
  const files = [];
  const problems = await processInputs(findOperands(call), async (input, progress) => {
    const [report] = await workspace.check(input);
    const file = await getLinkedFile(workspace.checker, report);
    reports.push(report);
    if (file) files.push(file);
    if (report.ok) return;
    await progress.clear();
    await printDiagnostics(getErrors(report).slice(0, 1), workspace);
  });
  const status = getExitStatus({ reports, problems });
  files.push(...(await checkStandardFiles(workspace.checker)));
  const canonical = createCanonicalizer(files.map(({ report }) => report.path));
  const audit = await buildAudit(files, workspace.checker, canonical);
  if (call.flags.format === 'json') {
    const failed = reports.filter((report) => !report.ok).map((report) => report.path);
    await stdout.write(formatJsonLine({ ok: status === 0, ...audit, failed }));
  } else if (reports.length > 0) await printLines(formatAudit(audit, stdout.style));
  return status;
}
