// Applies edits to a copy of a library, to reject those that would change a verdict.

import { Catalog } from './catalog.js';
import { editsByFile } from './edits.js';

/** @import { Diagnostic, Edit, Report } from '../../types/index.js' */
/** @import { Pause } from './pause.js' */

export class DryRun {
  #original;
  pause;
  /** @type {Catalog | undefined} */
  #copy;
  #changes = 0;
  /** @type {string[]} */
  #edited = [];

  /**
   * @param {Catalog} original
   * @param {Pause} pause
   */
  constructor(original, pause) {
    this.#original = original;
    this.pause = pause;
  }

  /**
   * Replaces the edits of the previous run.
   * @param {Edit[]} edits
   * @returns {Promise<{ copy: Catalog, reports: [before: Report, after: Report][] }>} The members
   *   of the copy are the files that the edits can affect.
   */
  async run(edits) {
    const original = this.#original;
    // A copy is not notified of changes to the files that it has read.
    if (this.#changes !== original.changes) this.#copy = undefined;
    this.#changes = original.changes;
    const copy = (this.#copy ??= new Catalog(await original.checker.fork()));
    copy.clearEntries();
    for (const path of this.#edited) copy.checker.remove(path);
    const byFile = editsByFile({ title: '', edits });
    this.#edited = [...byFile.keys()];
    for (const [path, own] of byFile) copy.checker.write(path, original.source(path).edited(own));
    const affected = await original.listAffectedFiles(this.#edited, this.pause);
    copy.setMembers(affected.map((path) => ({ path, options: original.getOptions(path) })));
    /** @type {[Report, Report][]} */
    const reports = [];
    for (const path of affected) {
      await this.pause();
      reports.push([(await original.getEntry(path)).report, (await copy.getEntry(path)).report]);
    }
    return { copy, reports };
  }

  /**
   * Whether the edits leave every verdict as it is, and add no diagnostic.
   * @param {Edit[]} edits
   */
  async isHarmless(edits) {
    const { reports } = await this.run(edits);
    const isPreserved = reports.every(([before, after]) => isVerdictPreserved(before, after));
    return isPreserved && this.preservesPages(edits);
  }

  /** The same, for the pages alone. @param {Edit[]} edits */
  async preservesPages(edits) {
    return !(await this.#original.dependentPages?.findBrokenPage(edits, this.pause));
  }
}

/**
 * The first diagnostic of `report` that has no counterpart in `other`, compared by severity and code.
 * @param {Report} report
 * @param {Report} other
 */
export function findExtraDiagnostic(report, other) {
  const getKey = (/** @type {Diagnostic} */ { severity, code }) => `${severity} ${code}`;
  const remaining = Map.groupBy(other.diagnostics, getKey);
  return report.diagnostics.find((diagnostic) => !remaining.get(getKey(diagnostic))?.pop());
}

/** @param {Report} a @param {Report} b */
export const hasSameStatuses = (a, b) =>
  a.ok === b.ok &&
  a.theorems.length === b.theorems.length &&
  a.theorems.every(({ status }, index) => status === b.theorems[index].status);

/**
 * Whether every verdict is as it was, and no diagnostic is new.
 * @param {Report} before
 * @param {Report} after
 */
export const isVerdictPreserved = (before, after) =>
  hasSameStatuses(before, after) && !findExtraDiagnostic(after, before);
