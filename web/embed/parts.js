// What a live block and one drawn at build time have in common, so that one can replace the other
// without anything moving.

import { createTitleView, createVerdictView } from '../shared/verdict-bar.js';
import { h } from '../shared/dom.js';
import { addToLine, getAnchorLine, createOutputView } from '../shared/lines.js';
import { formatCount, getSeverity } from '../shared/verdicts.js';

/** @import { Verdict } from '../../wasm/pages/page-checker.js' */
/** @import { Diagnostic, LanguageInfo } from '../../wasm/types/index.js' */
/** @import { Excerpt } from '../shared/lines.js' */

/** A longer listing scrolls by itself. */
export const LINES_AT_ONCE = 200;

/**
 * A report has the errors of a block that is meant to fail as information. To the reader they are
 * the errors that the example is about.
 * @param {Verdict} verdict
 */
export const getDiagnostics = ({ report, errors }) => errors ?? report.diagnostics;

/**
 * The value of `data-status`. A block is `open` if all that it lacks is the proof of an exercise.
 * @param {Verdict} verdict
 */
export function getStatus(verdict) {
  const { report, exercises, isPending } = verdict;
  if (!exercises) return isPending ? 'open' : report.ok ? 'ok' : 'error';
  const hasError =
    getDiagnostics(verdict).some((diagnostic) => getSeverity(diagnostic) === 'error') ||
    exercises.some(({ status }) => status !== 'solved' && status !== 'unfinished');
  return hasError ? 'error' : getUnsolvedNames(verdict).length > 0 ? 'open' : 'ok';
}

/** @param {Verdict} verdict */
const getUnsolvedNames = ({ exercises = [] }) =>
  exercises.filter(({ status }) => status !== 'solved').map(({ name }) => name);

/**
 * The attributes that give a block's verdict to scripts and style sheets.
 * @param {Verdict} verdict
 * @returns {Record<string, string | undefined>} Undefined for one that the block lacks.
 */
export function getStateAttributes(verdict) {
  const unsolved = getUnsolvedNames(verdict).join(' ');
  return {
    'data-status': getStatus(verdict),
    'data-exercise': verdict.exercises && (unsolved ? 'open' : 'solved'),
    'data-unsolved': verdict.exercises && unsolved,
  };
}

/** @param {Verdict} verdict */
function describeExercises(verdict) {
  const [count, total] = [getUnsolvedNames(verdict).length, verdict.exercises?.length];
  const hasError = getStatus(verdict) === 'error';
  if (!total) return ['unfinished', '…', 'Depends on an open exercise'];
  if (hasError) return ['error', '✗', count > 0 ? 'Not solved' : 'Solved, but with an error'];
  if (count === 0) return ['ok', '✓', 'Solved'];
  const share = count < total ? `${count} of ` : '';
  return ['unfinished', '…', `${share}${formatCount(total, 'exercise')} open`];
}

/**
 * @param {Verdict} verdict
 * @param {LanguageInfo} [language]
 */
export function createBlockVerdictView(verdict, language) {
  const { report, outcome, exportsAssume, exercises, isPending } = verdict;
  if (!exercises && !isPending) return createVerdictView(report, outcome, language, exportsAssume);
  const [tone, sign, words] = describeExercises(verdict);
  const signView = h('span', { class: 'pg-sign', 'aria-hidden': 'true' }, sign);
  return h('span', { class: 'pg-verdict', 'data-tone': tone }, signView, words);
}

/**
 * @param {Verdict} verdict
 * @param {LanguageInfo} [language]
 */
export function getBlockTitle({ file, part }, language) {
  const { name, src } = part.block.settings;
  const remark = part === file.parts[0] ? language?.title : 'continued';
  return createTitleView(name || src ? file.path : undefined, remark);
}

/**
 * What a language prints while it is checked is on show already.
 * @param {Verdict} verdict
 * @param {LanguageInfo} [language]
 */
export const canRun = ({ report, outcome, file, part }, language) =>
  Boolean(language?.can.includes('run')) &&
  !report.output &&
  outcome === 'passed' &&
  part === file.parts.at(-1);

/**
 * What stands below each line: diagnostics, and what the line prints.
 * @param {Verdict} verdict
 * @param {Excerpt} excerpt
 * @param {(diagnostic: Diagnostic) => HTMLElement} viewOf
 */
export function groupByLine(verdict, excerpt, viewOf) {
  /** @type {Map<number, HTMLElement[]>} */
  const below = new Map();
  for (const output of verdict.report.output ?? []) {
    addToLine(below, getAnchorLine(output, excerpt), createOutputView(output.text));
  }
  for (const diagnostic of getDiagnostics(verdict)) {
    addToLine(below, getAnchorLine(diagnostic, excerpt), viewOf(diagnostic));
  }
  return below;
}

/**
 * The number of the first line after a block's set-up.
 * @param {Verdict} verdict
 * @param {Excerpt} excerpt
 */
export function findSetupEnd({ part }, { firstLine }) {
  const { setup } = part.block.settings;
  return setup === '' || setup === 'true' ? Infinity : firstLine + (Number(setup) || 0);
}

/**
 * Lines with what stands below them. The set-up is folded, unless something is said about it.
 * @param {HTMLElement[]} lines
 * @param {number} firstLine The number of `lines[0]`.
 * @param {Map<number, HTMLElement[]>} below
 * @param {number} setupEnd
 */
export function arrangeParts(lines, firstLine, below, setupEnd) {
  const rows = lines.map((line, index) => [line, ...(below.get(firstLine + index) ?? [])]);
  const setup = rows.splice(0, Math.max(0, setupEnd - firstLine));
  if (setup.length === 0) return rows.flat();
  const summary = h('summary', {}, `${formatCount(setup.length, 'line')} of set-up`);
  const open = setup.some((row) => row.length > 1);
  return [h('details', { class: 'pg-setup', open }, summary, setup.flat()), ...rows.flat()];
}
