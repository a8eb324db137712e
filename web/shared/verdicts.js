// The labels and symbols of verdicts, shared by all pages.

import {
  getAssumedCodes,
  formatConditionalCount,
  isConditional,
  formatUnchecked,
} from '../../wasm/display/assumptions.js';

/** @import { Diagnostic, LanguageInfo, Report, Theorem, TheoremStatus, TheoremVerdict } from '../../wasm/types/index.js' */

/** @type {Record<TheoremStatus, { sign: string, words: string }>} */
const STATUSES = {
  proved: { sign: '✓', words: 'proved' },
  failed: { sign: '✗', words: 'failed' },
  'rests-on-failed': { sign: '!', words: 'rests on a failed one' },
  'well-formed': { sign: '○', words: 'well-formed' },
};

/** @typedef {{ verdict: TheoremStatus | 'conditional' | 'unfinished', sign: string, words: string }} Badge */

/** @type {Badge} */
const UNFINISHED = { verdict: 'unfinished', sign: '…', words: 'unfinished' };

/** @type {Badge} */
const RESTS_ON_UNFINISHED = {
  verdict: 'rests-on-failed',
  sign: '!',
  words: 'rests on an unfinished one',
};

/** @param {Diagnostic} diagnostic */
export const isHole = ({ code, severity }) => code === 'incomplete' && severity === 'error';

/**
 * A hole, or omitted expressions that can be inferred.
 * @param {Diagnostic} diagnostic
 */
const isGap = (diagnostic) =>
  isHole(diagnostic) || (diagnostic.unfinished && diagnostic.severity === 'error');

/**
 * For the attribute `data-severity`. A gap keeps its file from passing, but is no mistake.
 * @param {Diagnostic} diagnostic
 */
export const getSeverity = (diagnostic) => (isGap(diagnostic) ? 'unfinished' : diagnostic.severity);

/**
 * Whether a report fails only for its gaps.
 * @param {Report} report
 */
export const isUnfinished = ({ diagnostics }) =>
  diagnostics.some(isGap) && !diagnostics.some((item) => getSeverity(item) === 'error');

/**
 * How a theorem is marked. `verdict` is for the attribute `data-verdict`, which gives the colour.
 * @param {TheoremVerdict & Pick<Theorem, 'unfinished' | 'restsOnUnfinished'>} theorem
 * @returns {Badge}
 */
export function getBadge(theorem) {
  if (theorem.unfinished) return UNFINISHED;
  if (theorem.restsOnUnfinished) return RESTS_ON_UNFINISHED;
  const { sign, words } = STATUSES[theorem.status];
  return isConditional(theorem)
    ? {
        verdict: 'conditional',
        sign: `${sign}*`,
        words: `${words} ${formatUnchecked(theorem.assumes)}`,
      }
    : { verdict: theorem.status, sign, words };
}

/** @type {Badge['verdict'][]} */
const WORST_FIRST = [
  'failed',
  'unfinished',
  'rests-on-failed',
  'conditional',
  'well-formed',
  'proved',
];

/** @param {Badge} badge */
export const getBadgeRank = ({ verdict }) => WORST_FIRST.indexOf(verdict);

/** @param {TheoremVerdict} theorem */
const getRank = (theorem) => getBadgeRank(getBadge(theorem));

/**
 * Of several theorems on a line, the one to mark.
 * @template {TheoremVerdict} T
 * @param {T[]} theorems At least one.
 */
export const findWorst = (theorems) =>
  theorems.reduce((worst, item) => (getRank(item) < getRank(worst) ? item : worst));

/**
 * Whether a passing report has warnings or conditional theorems, whose warning may be in another file.
 * @param {Report} report
 */
export const hasCaveat = ({ theorems, diagnostics }) =>
  theorems.some(isConditional) || diagnostics.some(({ severity }) => severity === 'warning');

/**
 * @param {number} count
 * @param {string} one
 * @param {string} [several]
 */
export const formatCount = (count, one, several = `${one}s`) =>
  `${count.toLocaleString('en')} ${count === 1 ? one : several}`;

/**
 * A report in a line, such as "1 error · 2 of 3 theorems proved".
 * @param {Report} report
 * @param {LanguageInfo} [language]
 */
export function formatSummary({ ok, theorems, diagnostics, primitives, unreached }, language) {
  const [one, several] = language?.nouns ?? ['theorem', 'theorems'];
  const parts = [];
  for (const severity of ['error', 'warning']) {
    const count = diagnostics.filter((item) => getSeverity(item) === severity).length;
    if (count) parts.push(formatCount(count, severity));
  }
  const unfinished = theorems.filter((item) => item.unfinished).length;
  if (unfinished) parts.push(`${formatCount(unfinished, one, several)} unfinished`);
  for (const status of ['proved', 'well-formed']) {
    const holding = theorems.filter((item) => item.status === status);
    const count = holding.length;
    const conditional = holding.filter(isConditional);
    const caveat = formatConditionalCount(conditional.length, count, getAssumedCodes(conditional));
    const share = count < theorems.length ? `${count.toLocaleString('en')} of ` : '';
    if (count)
      parts.push(`${share}${formatCount(theorems.length, one, several)} ${status}${caveat}`);
  }
  if (primitives) parts.push(`${formatCount(primitives, 'primitive notion')} assumed`);
  if (unreached) parts.push(`${formatCount(unreached, one, several)} never run`);
  return parts.join(' · ') || (ok ? 'No errors' : 'Failed');
}

/**
 * How a whole file is marked.
 * @param {Report} report
 * @param {LanguageInfo} [language]
 * @returns {Badge}
 */
export function getFileBadge(report, language) {
  const words = formatSummary(report, language);
  if (isUnfinished(report)) return { ...UNFINISHED, words };
  if (!report.ok) return { verdict: 'failed', sign: '✗', words };
  if (hasCaveat(report)) return { verdict: 'conditional', sign: '✓*', words };
  const isProved = report.theorems.every(({ status }) => status === 'proved');
  const verdict = isProved ? 'proved' : 'well-formed';
  return { verdict, sign: STATUSES[verdict].sign, words };
}
