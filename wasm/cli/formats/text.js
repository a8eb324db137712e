// The human-readable format.

import { ALLOWABLE_CODES } from '../../loader/allow.js';
import { languages } from '../../loader/languages.js';
import { hasNothingChecked } from '../../pages/is-page.js';
import { stdout } from '../terminal/streams.js';
import { escapeUnsafe } from '../../terminal/style.js';
import { formatSummary } from '../terminal/summary.js';

/** @import { Diagnostic, Report } from '../../types/index.js' */
/** @import { Format, FormatContext } from './format.js' */
/** @import { Style } from '../../terminal/style.js' */

/** Each level prints what those before it do. One that is not here prints everything. */
const LEVELS = { OFF: 0, FATAL: 1, ERROR: 1, WARN: 2, INFO: 3 };
const EVERYTHING = 4;
const LEVEL_NEEDED = { error: LEVELS.ERROR, warning: LEVELS.WARN, info: LEVELS.INFO };

/**
 * Diagnostics with their excerpts, each followed by an empty line.
 * @param {Diagnostic[]} diagnostics
 * @param {Style} style
 * @param {FormatContext['getText']} getText
 */
export async function formatDiagnostics(diagnostics, style, getText) {
  if (diagnostics.length === 0) return '';
  const { DiagnosticPrinter } = await import('../terminal/diagnostic.js');
  return new DiagnosticPrinter(style, getText).format(diagnostics);
}

/**
 * A line that names the flags for the errors that can be allowed, or nothing if there are none.
 * With `allowsByDefault`, a code is an error only under `strict`, which ignores those flags.
 * @param {Report[]} reports
 */
function formatAllowHint(reports) {
  const flags = reports
    .filter(({ language }) => !languages.find(({ name }) => name === language)?.allowsByDefault)
    .flatMap(({ diagnostics }) => diagnostics)
    .filter(({ severity, code }) => severity === 'error' && ALLOWABLE_CODES.includes(code))
    .map(({ code }) => `--allow ${code}`);
  if (flags.length === 0) return '';
  const list = [...new Set(flags)].sort().join(' ');
  return `help: to accept what is unchecked with a warning, pass \`${list}\` without \`--strict\`\n`;
}

/**
 * @param {FormatContext} context
 * @returns {Format}
 */
export function open({ getText, level: name = 'INFO' }) {
  const level = new Map(Object.entries(LEVELS)).get(name.toUpperCase()) ?? EVERYTHING;
  const { style } = stdout;
  return {
    async file(reports, { directory }) {
      // Remarks, such as a page's expected errors, would dominate the output for a directory.
      const most = directory && level === LEVELS.INFO ? LEVELS.WARN : level;
      const shown = reports
        .flatMap((report) => report.diagnostics)
        .filter(({ severity }) => most >= LEVEL_NEEDED[severity]);
      const text = await formatDiagnostics(shown, style, getText);
      if (level < EVERYTHING || reports.length === 0) return text;
      const passed = hasNothingChecked(reports) ? 'nothing to check' : 'ok';
      const verdict = reports.every((report) => report.ok) ? passed : 'failed';
      return `${text}checked ${escapeUnsafe(reports[0].path)}: ${verdict}\n`;
    },
    end: (outcome) =>
      level >= LEVELS.INFO && outcome.reports.length > 0
        ? `${formatAllowHint(outcome.reports)}${formatSummary(outcome, style)}\n`
        : '',
  };
}
