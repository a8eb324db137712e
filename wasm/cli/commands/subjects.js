// The subjects of `show`, `axioms` and `fill`: a file, or the files that a page's blocks make up.

import { formatTitles, UsageError } from '../base/outcome.js';
import { languages } from '../../loader/languages.js';

/** @import { Checker, Fix, LanguageInfo, Report, Span } from '../../types/index.js' */
/** @import { Input } from '../../workspace/disk/inputs.js' */
/** @import { Command } from '../base/call.js' */
/** @import { Workspace } from '../files/workspace.js' */

/**
 * See `Unit` in wasm/workspace/pages/unit.d.ts.
 * @typedef {object} Subject
 * @property {string} path As its checker names it.
 * @property {LanguageInfo} [language]
 * @property {boolean} [isMeantToFail]
 * @property {() => Promise<Report>} check
 * @property {(line: number) => boolean} ownsLine
 * @property {(line: number) => boolean} [canFillLine] For a page: false in an exercise.
 * @property {<T>(query: (checker: Checker) => Promise<T>) => Promise<T>} query
 * @property {<T extends Span>(span: T) => T} toOuter
 * @property {(fix: Fix) => Fix | undefined} toOuterFix
 */

/**
 * Checks the input.
 * @param {Workspace} workspace
 * @param {Input} input
 * @param {Command} command
 * @returns {Promise<{ report: Report, subjects: Subject[] }>} The report is on the whole input.
 */
export async function openSubjects(workspace, input, { name, needs }) {
  if (input.language) {
    const [report] = await workspace.check(input);
    /** @type {Subject} */
    const subject = {
      path: input.path,
      language: input.language,
      check: async () => report,
      ownsLine: () => true,
      query: (query) => query(workspace.checker),
      toOuter: (span) => span,
      toOuterFix: (fix) => fix,
    };
    return { report, subjects: [subject] };
  }
  const { reports, units } = await workspace.openPage(input, await workspace.load(input));
  const capable = languages.filter(({ can }) => !needs || can.includes(needs));
  const subjects = units.filter(({ language }) => language && capable.includes(language));
  const report = mergeReports(input.path, reports);
  if (subjects.length === 0 && report.ok) {
    const what = needs ? `${formatTitles(capable)} blocks` : 'blocks of proofs';
    throw new UsageError(`\`${name}\` is for ${what}, and ${input.path} has none`);
  }
  return { report, subjects };
}

/**
 * @param {string} path A page's.
 * @param {Report[]} reports
 * @returns {Report}
 */
export const mergeReports = (path, reports) => ({
  path,
  language: null,
  ok: reports.every(({ ok }) => ok),
  theorems: reports.flatMap(({ theorems }) => theorems),
  diagnostics: reports.flatMap(({ diagnostics }) => diagnostics),
});

/**
 * Maps each span of a query's result to the page, in place.
 * @template {object} T
 * @param {Subject} subject
 * @param {T} result
 */
export function mapSpans(subject, result) {
  for (const [key, value] of Object.entries(result))
    if (key !== 'tree' && value instanceof Object) mapSpans(subject, value);
  if ('path' in result && 'endLine' in result)
    Object.assign(result, subject.toOuter(/** @type {T & Span} */ (result)));
  return result;
}

/**
 * The result of a query for a named theorem, from the first subject that has it. An example that
 * is meant to fail comes last, since its corrected version may have the same name.
 * @template {object} T
 * @param {Subject[]} subjects
 * @param {(checker: Checker, path: string) => Promise<T | undefined | null>} query
 */
export async function queryTheorem(subjects, query) {
  const getRank = (/** @type {Subject} */ subject) => Number(subject.isMeantToFail ?? false);
  for (const subject of subjects.toSorted((a, b) => getRank(a) - getRank(b))) {
    const result = await subject.query((checker) => query(checker, subject.path));
    if (result) return mapSpans(subject, result);
  }
  return undefined;
}
