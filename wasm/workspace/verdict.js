// One verdict for all the members of a library.

import { createYielder } from '../loader/abort.js';
import { normalizePath } from '../loader/files.js';
import { getNoBlockMessage } from './base/errors.js';

/** @import { Diagnostic, Report } from '../types/index.js' */
/** @import { Verdict, VerdictOptions } from '../types/library.js' */
/** @import { Catalog } from './base/catalog.js' */

/**
 * @param {Report} report
 * @param {Diagnostic[]} more
 * @returns {Report}
 */
export const addDiagnostics = (report, more) => ({
  ...report,
  diagnostics: [...report.diagnostics, ...more].sort(
    (a, b) => a.line - b.line || a.column - b.column,
  ),
});

/**
 * Gives each of a page's reports the warnings of its file. An example that is meant to fail has the
 * name of the file that it continues, and is told from it by its errors.
 * @param {(Report & { block?: string })[]} reports
 * @param {(Diagnostic & { block?: string })[]} warnings
 */
export function addPageWarnings(reports, warnings) {
  /** @type {Map<string | undefined, Diagnostic[]>} */
  const byBlock = new Map();
  for (const { block, ...warning } of warnings) byBlock.getOrInsert(block, []).push(warning);
  return reports.map((report) => {
    const own = byBlock.get(report.block);
    const isSound = report.diagnostics.every(({ severity }) => severity === 'warning');
    return isSound && own ? addDiagnostics(report, own) : report;
  });
}

/**
 * Repeats until every report is current, so a file that changes meanwhile is checked again.
 * @param {Catalog} catalog
 * @param {VerdictOptions} options
 * @param {(path: string) => Promise<Diagnostic[]>} lint
 * @returns {Promise<Verdict>}
 */
export async function checkAll(catalog, options, lint) {
  const pause = createYielder(options.signal);
  const first = (options.first ?? []).map(normalizePath);
  /** @type {Set<string>} */
  const checked = new Set();
  for (;;) {
    const { changes, members } = catalog;
    const order = new Set([...first.filter((path) => members.includes(path)), ...members]);
    const outdated = new Set([...order].filter((path) => !catalog.isCurrent(path)));
    /** @type {Map<string, Report>} */
    const reports = new Map();
    for (const path of order) {
      await pause();
      const isNew = outdated.delete(path) || !catalog.isCurrent(path);
      let { report } = await catalog.getEntry(path);
      if (isNew) checked.add(path);
      if (getNoBlockMessage(report)) continue;
      if (options.lint) report = addDiagnostics(report, await lint(path));
      reports.set(path, report);
      if (isNew) await options.onReport?.(report, { left: outdated.size });
    }
    if (catalog.changes !== changes) continue;
    const files = members.flatMap((path) => reports.get(path) ?? []);
    return { ok: files.every(({ ok }) => ok), files, checked: [...checked] };
  }
}
