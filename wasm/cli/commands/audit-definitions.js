// proofglass audit, for Metamath databases: which logical axioms are sound definitions.

import { escapeUnsafe, formatCount, formatLocation } from '../../terminal/style.js';
import { findInputs } from '../../workspace/disk/inputs.js';
import { getExitStatus } from '../base/outcome.js';
import { Workspace } from '../files/workspace.js';
import { formatJsonLine } from '../formats/json.js';
import { printLines, stdout } from '../terminal/streams.js';
import { processInputs } from './batch.js';
import { findOperands, getErrors, printDiagnostics } from './operands.js';

/** @import { AuditedAxiom, Report } from '../../types/index.js' */
/** @import { Invocation } from '../base/call.js' */

/**
 * Whether the operands contain a Metamath database and no file with interfaces.
 * @param {Invocation} invocation
 */
export function isDatabaseAudit({ paths, options, flags }) {
  const { inputs } = findInputs(paths, options, flags['stdin-name']);
  const capabilities = new Set(inputs.flatMap(({ language }) => language?.can ?? []));
  return capabilities.has('definitions') && !capabilities.has('links');
}

/** @param {{ path: string, statements: AuditedAxiom[] }} database */
function formatDatabase({ path, statements }) {
  const { paint } = stdout.style;
  const {
    definition = [],
    axiom = [],
    binder = [],
  } = Object.groupBy(statements, ({ type }) => type);
  const counts = `${formatCount(definition.length, 'sound definition')}, ${formatCount(axiom.length, 'axiom')}`;
  /** @param {string} heading @param {AuditedAxiom[]} members */
  const formatGroup = (heading, members) =>
    members.flatMap(({ name, span, message }, index) => [
      ...(index === 0 ? ['', heading] : []),
      `  ${escapeUnsafe(name)} ${paint('faint', `(${formatLocation(span)})`)}${message ? `: ${escapeUnsafe(message)}` : ''}`,
    ]);
  return [
    `${paint('strong', escapeUnsafe(path))}: ${counts}`,
    ...formatGroup(
      'axioms:',
      axiom.filter(({ reason }) => !reason),
    ),
    ...formatGroup(
      'axioms that are named as definitions:',
      axiom.filter(({ reason }) => reason),
    ),
    ...formatGroup('the definitions are sound if these syntax axioms bind their variable:', binder),
  ];
}

/** @param {Invocation} invocation */
export async function auditDatabases(invocation) {
  const workspace = await Workspace.open(invocation.options);
  const found = findOperands({
    ...invocation,
    command: { ...invocation.command, needs: 'definitions' },
  });
  /** @type {Report[]} */
  const reports = [];
  /** @type {{ path: string, statements: AuditedAxiom[] }[]} */
  const databases = [];
  const problems = await processInputs(found, async (input, progress) => {
    const [report] = await workspace.check(input);
    // The audit of a database with errors would omit its invalid axioms.
    const { value: statements, limit } = report.ok
      ? await workspace.checker.request({ op: 'definitions', path: input.path })
      : {};
    reports.push({ ...report, ok: Boolean(statements) });
    if (statements) databases.push({ path: report.path, statements });
    await progress.clear();
    await printDiagnostics(limit ? [limit] : getErrors(report).slice(0, 1), workspace);
  });
  const status = getExitStatus({ reports, problems });
  const failed = reports.filter(({ ok }) => !ok).map(({ path }) => path);
  if (invocation.flags.format === 'json') {
    await stdout.write(formatJsonLine({ ok: status === 0, databases, failed }));
  } else if (databases.length > 0) {
    await printLines(databases.flatMap((database) => ['', ...formatDatabase(database)]).slice(1));
  }
  return status;
}
