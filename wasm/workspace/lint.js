// Warnings about unused code, with fixes that a dry run has validated.

import { comparePositions } from '../loader/positions.js';
import { DryRun } from './base/dry-run.js';
import { lintJhilbert } from './jhilbert/lint.js';
import { lintMetamath } from './metamath/lint.js';
import { lintGentzen, lintLogic } from './others/lint.js';

/** @import { Diagnostic } from '../types/index.js' */
/** @import { Catalog } from './base/catalog.js' */
/** @import { Finding, Linter } from './base/finding.js' */
/** @import { Pause } from './base/pause.js' */

const DEFAULT_OBSTACLE = 'an exported interface, or a proof that uses the theorem, relies on it';

/** @type {Record<string, Linter | undefined>} */
const LINTERS = {
  jhilbert: lintJhilbert,
  metamath: lintMetamath,
  gentzen: lintGentzen,
  logic: lintLogic,
};

/**
 * The findings whose edits change no verdict. A library can have thousands, so they are tried
 * all at once, and bisected only if that fails. Findings of one code do not depend on each other.
 * @param {DryRun} dryRun
 * @param {Finding[]} findings
 * @returns {Promise<Finding[]>}
 */
async function filterSafeFindings(dryRun, findings) {
  if (findings.length === 0) return [];
  const edits = findings.flatMap((finding) => finding.edits);
  const isValid = findings.every(({ isVerified }) => isVerified)
    ? await dryRun.preservesPages(edits)
    : await dryRun.isHarmless(edits);
  if (isValid || findings.length === 1) return isValid ? findings : [];
  const half = findings.length >> 1;
  const first = await filterSafeFindings(dryRun, findings.slice(0, half));
  return [...first, ...(await filterSafeFindings(dryRun, findings.slice(half)))];
}

/**
 * @param {Catalog} catalog
 * @param {string} path
 * @param {DryRun} dryRun
 * @returns {Promise<Diagnostic[]>}
 */
async function computeLint(catalog, path, dryRun) {
  const { report } = await catalog.getEntry(path);
  const linter = LINTERS[report.language ?? ''];
  // In a file with an error, what seems unused may be used by the part that fails.
  const isSound = report.ok && report.diagnostics.every(({ severity }) => severity === 'warning');
  if (!linter || !isSound) return [];
  const findings = await linter(catalog, path);
  /** @type {Diagnostic[]} */
  const diagnostics = [];
  for (const code of new Set(findings.map((finding) => finding.code))) {
    const group = findings.filter((finding) => finding.code === code);
    const passed = new Set(
      await filterSafeFindings(
        dryRun,
        group.filter(({ edits }) => edits.length > 0),
      ),
    );
    for (const finding of group.filter((item) => item.isCertain || passed.has(item))) {
      const { message, span, title = '', edits, losesText, obstacle = DEFAULT_OBSTACLE } = finding;
      const fixes = passed.has(finding) && !losesText ? [{ title, edits }] : [];
      const notes = passed.has(finding) ? [] : [{ message: `there is no fix: ${obstacle}` }];
      diagnostics.push({
        severity: 'warning',
        code,
        message,
        ...span,
        notes: finding.notes ?? notes,
        fixes,
      });
    }
  }
  return diagnostics.sort(comparePositions);
}

/**
 * The dry run of each catalog's latest call, if that has finished. Its copy has read the imported
 * files, which the next call need not do again. The reference is weak, as the copy is large.
 * @type {WeakMap<Catalog, WeakRef<DryRun>>}
 */
const idleDryRuns = new WeakMap();

/**
 * @param {Catalog} catalog
 * @param {Pause} pause
 * @param {(dryRun: DryRun) => Promise<Diagnostic[]>} work
 */
async function useDryRun(catalog, pause, work) {
  const dryRun = idleDryRuns.get(catalog)?.deref() ?? new DryRun(catalog, pause);
  idleDryRuns.delete(catalog);
  dryRun.pause = pause;
  const result = await work(dryRun);
  idleDryRuns.set(catalog, new WeakRef(dryRun));
  return result;
}

/**
 * A fix is tried on the files and pages that read this one too, so a change to any invalidates the result.
 * @param {Catalog} catalog
 * @param {string} path
 * @param {Pause} pause
 * @returns {Promise<Diagnostic[]>}
 */
export async function lint(catalog, path, pause) {
  for (;;) {
    const { changes } = catalog;
    const { queryResults: answers } = await catalog.getEntry(path);
    const entries = (await catalog.dependentPages?.listDependentPages(path, pause)) ?? [];
    for (const item of await catalog.listAffectedFiles([path], pause))
      entries.push(await catalog.getEntry(item));
    const cached = await answers.get('lint');
    const isValid =
      cached?.entries.length === entries.length &&
      entries.every((entry, index) => entry === cached.entries[index]);
    const diagnostics = isValid
      ? cached.diagnostics
      : await useDryRun(catalog, pause, (dryRun) => computeLint(catalog, path, dryRun));
    if (catalog.changes !== changes) continue;
    answers.set('lint', Promise.resolve({ entries, diagnostics }));
    return diagnostics;
  }
}
