// An audit as text.

import {
  formatConditionalCount,
  groupAssumptions,
  GROUPS,
  formatUnchecked,
} from '../../display/assumptions.js';
import { formatAssumptions } from './assumptions.js';
import { formatCount, escapeUnsafe } from '../../terminal/style.js';

/** @import { Audit, AuditedInterface, AuditedProof } from '../../workspace/jhilbert/audit-types.js' */
/** @import { Style, Tone } from '../../terminal/style.js' */

/** @type {Record<AuditedInterface['status'], Tone>} */
const TONES = {
  proved: 'good',
  assumed: 'info',
  modelled: 'warning',
  circular: 'warning',
  notation: 'faint',
  invalid: 'error',
};

const INDENT = ' '.repeat(10);

/**
 * @param {AuditedProof} proof
 * @param {Style} style
 */
function formatProof({ file, ok, isModel, uses, warnings, assumptions, expectedToFail }, style) {
  if (expectedToFail) return [`not proved by ${escapeUnsafe(file)}, which is expected to fail`];
  if (!ok) return [`not proved by ${escapeUnsafe(file)}, which does not check`];
  return [
    `${isModel ? 'only a model, for other arguments than its parameters, ' : ''}by ${escapeUnsafe(file)}${warnings > 0 ? `, with ${formatCount(warnings, 'warning')}` : ''}`,
    ...(uses.length > 0 ? uses : ['no statements']).map((used) => `  from ${escapeUnsafe(used)}`),
    ...groupAssumptions(assumptions).flatMap(({ group, members }) => [
      `  and on ${formatCount(members.length, ...GROUPS[group])}:`,
      ...formatAssumptions(members, style).map((line) => `  ${line}`),
    ]),
  ];
}

/**
 * @param {AuditedInterface} entry
 * @param {Style} style
 */
function formatInterface({ path, status, statements, proofs, restsOn, assumes }, style) {
  const { paint } = style;
  const size =
    statements === undefined ? 'not audited itself' : formatCount(statements, 'statement');
  const direct = proofs.find((proof) => proof.ok)?.uses ?? [];
  const isPlain = proofs.length === 1 && restsOn.join('\0') === direct.toSorted().join('\0');
  const bottom = isPlain ? [] : restsOn.map((used) => `in the end rests on ${escapeUnsafe(used)}`);
  if (status === 'modelled' && proofs.some(({ ok, isModel }) => ok && !isModel))
    bottom.push('not proved, since it uses an interface that is only modelled');
  const verdict = paint(assumes ? 'warning' : TONES[status], status.padEnd(INDENT.length));
  const condition = assumes ? ` ${paint('warning', formatUnchecked(assumes))}` : '';
  return [
    `${verdict}${paint('strong', escapeUnsafe(path))} (${size})${condition}`,
    ...[...proofs.flatMap((proof) => formatProof(proof, style)), ...bottom].map(
      (line) => INDENT + line,
    ),
  ];
}

/**
 * @param {string[]} cycle
 * @param {Style} style
 */
function formatCycle(cycle, { paint }) {
  const what =
    cycle.length === 1
      ? 'this interface is derived from itself'
      : `these ${cycle.length} interfaces are derived from each other`;
  return [
    '',
    `${paint('warning', 'circle')}: ${what}`,
    ...cycle.map((it) => INDENT + escapeUnsafe(it)),
  ];
}

/** @param {AuditedInterface[]} group All of one status. */
function formatCounts(group) {
  const conditional = group.filter(({ assumes }) => assumes).length;
  return `${group.length} ${group[0].status}${formatConditionalCount(conditional, group.length)}`;
}

/**
 * @param {Audit} audit
 * @param {Style} style
 */
export function formatAudit({ interfaces, circles }, style) {
  const groups = Object.keys(TONES)
    .map((status) => interfaces.filter((entry) => entry.status === status))
    .filter((group) => group.length > 0);
  const counts = groups.map(formatCounts).join(', ');
  const totals = [formatCount(interfaces.length, 'interface'), counts].filter(Boolean).join(': ');
  return [
    ...groups.flat().flatMap((entry) => formatInterface(entry, style)),
    ...circles.flatMap((cycle) => formatCycle(cycle, style)),
    '',
    `${totals}; ${formatCount(circles.length, 'circle')}`,
  ];
}
