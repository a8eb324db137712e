// Workflow commands, which GitHub Actions shows as annotations on the lines concerned.

import { PLAIN, escapeUnsafe } from '../../terminal/style.js';
import { formatSummary } from '../terminal/summary.js';
import { formatMessageLines, toCheckoutPath, formatPosition } from './annotation.js';

/** @import { Diagnostic } from '../../types/index.js' */

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice' };

/** @param {string} text */
const escapeData = (text) => escapeUnsafe(text.replace(/[%\r\n]/g, encodeURIComponent));

/** @param {string} text */
const escapeProperty = (text) => escapeData(text).replace(/[:,]/g, encodeURIComponent);

/** @param {Diagnostic} diagnostic */
function formatAnnotation(diagnostic) {
  const { severity, code, path, line, column, endLine, endColumn } = diagnostic;
  // GitHub takes columns only within one line.
  const range = line === endLine ? { line, col: column, endLine, endColumn } : { line, endLine };
  const properties = Object.entries({ file: toCheckoutPath(path) ?? path, ...range, title: code })
    .map(([name, value]) => `${name}=${escapeProperty(String(value))}`)
    .join(',');
  // GitHub keeps ten annotations of a severity for each step. Of the rest it logs only the message.
  const message = escapeData(
    `${formatPosition(diagnostic)}: ${formatMessageLines(diagnostic).join('\n')}`,
  );
  return `::${COMMANDS[severity]} ${properties}::${message}\n`;
}

/** @returns {import('./format.js').Format} */
export const open = () => ({
  file: async (reports) =>
    reports.flatMap((report) => report.diagnostics.map(formatAnnotation)).join(''),
  end(outcome) {
    const general = [...outcome.problems, ...(outcome.excess ? [outcome.excess] : [])];
    const errors = general.map((message) => `::error title=proofglass::${escapeData(message)}\n`);
    return `${errors.join('')}${formatSummary(outcome, PLAIN)}\n`;
  },
});
