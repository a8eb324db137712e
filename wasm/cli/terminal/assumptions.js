// Assumptions as text.

import {
  getAssumptionGroup,
  getIntermediateNames,
  isConditional,
} from '../../display/assumptions.js';
import { PLAIN, formatLocation, escapeUnsafe } from '../../terminal/style.js';
import { getColumnWidth, padCell, formatTheoremHeading } from './steps.js';

/** @import { Assumption, Report } from '../../types/index.js' */
/** @import { Style } from '../../terminal/style.js' */

/**
 * @param {Assumption[]} assumptions
 * @param {Style} style
 */
export function formatAssumptions(assumptions, { paint }) {
  const width = getColumnWidth(assumptions.map(({ name }) => name));
  return assumptions.flatMap((assumption) => {
    const { name, type, span, source, chain, detail } = assumption;
    const way = getIntermediateNames(chain).map(escapeUnsafe).join(' > ');
    const cells = [
      `  - ${padCell(name, width)}`,
      type !== 'circular' &&
        getAssumptionGroup(assumption) === 'unchecked' &&
        paint('warning', escapeUnsafe(type)),
      span ? formatLocation(span) : escapeUnsafe(source ?? ''),
      way && paint('faint', `via ${way}`),
    ];
    const line = cells.filter(Boolean).join('  ').trimEnd();
    return detail ? [line, `      ${escapeUnsafe(detail)}`] : [line];
  });
}

/**
 * A line for each theorem that holds only on unchecked assumptions, for a test's output.
 * @param {Report[]} reports
 */
export const formatConditional = (reports) =>
  reports
    .flatMap(({ theorems }) => theorems.filter(isConditional))
    .map((theorem) => `${formatTheoremHeading(theorem, PLAIN)}\n`)
    .join('');
