// The line above a listing: the file's name and its verdict. Static pages have it too.

import { formatUnchecked } from '../../wasm/display/assumptions.js';
import { h } from './dom.js';
import { hasCaveat, isUnfinished, formatSummary } from './verdicts.js';

/** @import { Verdict } from '../../wasm/pages/page-checker.js' */
/** @import { LanguageInfo, Report } from '../../wasm/types/index.js' */

/**
 * @param {Report} report
 * @param {Verdict['outcome']} outcome
 * @param {LanguageInfo} [language]
 * @param {Verdict['exportsAssume']} [exportsAssume]
 */
export function createVerdictView(report, outcome, language, exportsAssume = []) {
  const remark = exportsAssume.length > 0 ? ` · exported ${formatUnchecked(exportsAssume)}` : '';
  const [tone, sign, words] = {
    passed: report.empty
      ? ['none', '–', 'Nothing to check']
      : hasCaveat(report) || remark
        ? ['warning', '!']
        : ['ok', '✓'],
    failed: isUnfinished(report) ? ['unfinished', '…'] : ['error', '✗'],
    'failed-as-expected': ['info', '✗', 'Fails, as it is meant to'],
    unconfirmed: ['warning', '?', 'Not confirmed: this file has an error in another block'],
  }[outcome];
  return h(
    'span',
    { class: 'pg-verdict', 'data-tone': tone },
    h('span', { class: 'pg-sign', 'aria-hidden': 'true' }, sign),
    words ?? formatSummary(report, language) + remark,
  );
}

/**
 * @param {string | undefined} name
 * @param {string | undefined} remark Such as the language.
 */
export const createTitleView = (name, remark) => [
  name && h('span', 'pg-file', name),
  remark && h('span', 'pg-muted', remark),
];
