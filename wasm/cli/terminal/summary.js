// The one line that ends a check.

import { formatConditionalCount, isConditional } from '../../display/assumptions.js';
import { languages } from '../../loader/languages.js';
import { isVerdict } from '../../pages/is-page.js';
import { countDiagnostics, getExitStatus } from '../base/outcome.js';
import { formatCount } from '../../terminal/style.js';

/** @import { LanguageInfo, Report } from '../../types/index.js' */
/** @import { Outcome } from '../base/outcome.js' */
/** @import { Style } from '../../terminal/style.js' */

/**
 * Such as "5 theorems proved, 1 failed, 2 rest on failed ones".
 * @param {{ name: string, nouns: LanguageInfo['nouns'] }} language
 * @param {Report[]} reports
 */
function formatCounts({ name, nouns }, reports) {
  const counts = { proved: 0, 'well-formed': 0, failed: 0, 'rests-on-failed': 0, expected: 0 };
  let [unfinished, waiting] = [0, 0];
  const conditional = { ...counts };
  const own = reports.filter((report) => report.language === name);
  for (const { ok, theorems } of own) {
    for (const theorem of theorems) {
      const { status } = theorem;
      const sound = status === 'proved' || status === 'well-formed';
      if (theorem.unfinished) unfinished++;
      else if (theorem.restsOnUnfinished) waiting++;
      else counts[ok && !sound ? 'expected' : status]++;
      if (isConditional(theorem)) conditional[status]++;
    }
  }
  for (const { includedTheorems = 0 } of own) counts.proved += includedTheorems;
  /** @param {'proved' | 'well-formed'} status */
  const countContaining = (status) =>
    status + formatConditionalCount(conditional[status], counts[status]);
  const resting = counts['rests-on-failed'];
  /** @type {[number, string][]} */
  const entries = [
    [counts.proved, countContaining('proved')],
    [counts['well-formed'], countContaining('well-formed')],
    [counts.failed, 'failed'],
    [unfinished, 'unfinished'],
    [resting, resting === 1 ? 'rests on a failed one' : 'rest on failed ones'],
    [waiting, waiting === 1 ? 'rests on an unfinished one' : 'rest on unfinished ones'],
    [counts.expected, 'failed as expected'],
  ];
  const parts = entries
    .filter(([count]) => count > 0)
    .map(([count, what], index) => `${index === 0 ? formatCount(count, ...nouns) : count} ${what}`);
  const primitives = own.reduce((sum, report) => sum + (report.primitives ?? 0), 0);
  if (primitives > 0) parts.push(`${formatCount(primitives, 'primitive notion')} assumed`);
  const unreached = own.reduce((sum, report) => sum + (report.unreached ?? 0), 0);
  if (unreached > 0) parts.push(`${formatCount(unreached, ...nouns)} never run`);
  return parts.join(', ');
}

/**
 * The counts of each language. Those that share a noun are told apart by their titles.
 * @param {Report[]} reports
 */
function formatTallies(reports) {
  const counted = languages.filter(({ name }) =>
    reports.some(
      (report) =>
        report.language === name && (report.theorems.length > 0 || report.includedTheorems),
    ),
  );
  return languages.map(({ name, title, nouns }) => {
    const isShared = counted.some((other) => other.name !== name && other.nouns[0] === nouns[0]);
    const prefix = isShared ? `${title} ` : '';
    return formatCounts({ name, nouns: [prefix + nouns[0], prefix + nouns[1]] }, reports);
  });
}

/** @param {Report[]} reports */
const countFiles = (reports) => new Set(reports.map((report) => report.path)).size;

/**
 * @param {Outcome} outcome
 * @param {Style} style
 */
export function formatSummary(outcome, { paint }) {
  const { reports, problems } = outcome;
  const [errors, warnings] = [
    countDiagnostics(reports, 'error'),
    countDiagnostics(reports, 'warning'),
  ];
  const all = countFiles(reports.filter((report) => isVerdict(report) && !report.empty));
  const empty = countFiles(reports.filter(isVerdict)) - all;
  const failed = countFiles(reports.filter(({ ok }) => !ok));
  const totals = [
    `${formatCount(all, 'file')} checked`,
    all > 1 && failed > 0 && `${failed} failed`,
    empty > 0 && `${empty} with nothing to check`,
    errors > 0 && formatCount(errors, 'error'),
    warnings > 0 && formatCount(warnings, 'warning'),
    problems.length > 0 && `${formatCount(problems.length, 'problem')} with the call`,
  ];
  const tallies = formatTallies(reports);
  const hasCaveat = reports.some((it) => !isVerdict(it) || it.theorems.some(isConditional));
  const tone = hasCaveat || empty > 0 ? 'warning' : 'good';
  const verdict = getExitStatus(outcome) === 0 ? paint(tone, 'ok') : paint('error', 'failed');
  return `${verdict}: ${[totals.filter(Boolean).join(', '), ...tallies].filter(Boolean).join('; ')}`;
}
