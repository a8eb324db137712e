// proofglass axioms

import {
  groupAssumptions,
  groupTraced,
  hasTracedExporters,
  GROUPS,
} from '../../display/assumptions.js';
import { formatJsonLine } from '../formats/json.js';
import { printLines, stdout } from '../terminal/streams.js';
import { getErrors, printDiagnostics, findOperand, rejectUnknownTheorem } from './operands.js';
import { openSubjects, queryTheorem } from './subjects.js';
import { formatAssumptions } from '../terminal/assumptions.js';
import { formatCount } from '../../terminal/style.js';
import { formatTheoremHeading } from '../terminal/steps.js';
import { Workspace } from '../files/workspace.js';

/** @import { Axioms } from '../../types/index.js' */
/** @import { Style } from '../../terminal/style.js' */

/**
 * @param {Axioms} result
 * @param {Style} style
 */
function formatTrace(result, style) {
  const { traced } = result;
  if (!traced) return [];
  if (!hasTracedExporters(result))
    return traced.length > 0 ? ['no file proves these axioms, so the trace ends there'] : [];
  if (traced.length === 0) return ['through the files that prove its imports, on no axioms'];
  return groupTraced(traced).flatMap(({ heading, members }) => [
    `through the files that prove its imports, on these ${heading}:`,
    ...formatAssumptions(members, style),
  ]);
}

/**
 * @param {Axioms} result
 * @param {Style} style
 */
function formatAxioms(result, style) {
  const groups = groupAssumptions(result.assumptions);
  const lines = [formatTheoremHeading(result, style)];
  if (result.status === 'failed') lines.push('its proof fails, so this list may be incomplete');
  if (groups[0]?.group !== 'axiom') lines.push('rests on no axioms');
  return lines.concat(
    groups.flatMap(({ group, members }) => [
      `${group === 'axiom' ? 'rests' : 'and'} on ${formatCount(members.length, ...GROUPS[group])}:`,
      ...formatAssumptions(members, style),
    ]),
    formatTrace(result, style),
  );
}

/** @param {import('../base/call.js').Invocation} invocation */
export async function main(invocation) {
  const input = findOperand(invocation);
  const name = invocation.paths[1];
  const workspace = await Workspace.open(invocation.options);
  const { report, subjects } = await openSubjects(workspace, input, invocation.command);
  const result = await queryTheorem(subjects, (checker, path) => checker.axioms(path, name));
  await printDiagnostics(
    [...getErrors(report), ...(result?.limit ? [result.limit] : [])],
    workspace,
  );
  if (!result) return rejectUnknownTheorem(report, name, subjects[0]);
  const ok = report.ok && !result.limit;
  if (invocation.flags.format === 'json')
    await stdout.write(formatJsonLine({ ok, path: report.path, ...result }));
  else if (!result.limit) await printLines(formatAxioms(result, stdout.style));
  return ok ? 0 : 1;
}
