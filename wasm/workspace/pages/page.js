// A page that has been checked, with a unit for each file that its blocks make up.

import { languageOf } from '../../loader/languages.js';
import { createRejection, toReport } from '../../loader/report.js';
import { findLineStarts } from '../../loader/text.js';
import { checkPage } from '../../pages/index.js';
import { findPart, isMeantToFail } from '../../pages/join.js';
import { isExercise, isSolution } from '../../pages/markup.js';
import { comparePositions as byPosition } from '../../loader/positions.js';
import { openLibrary } from '../open.js';
import { findLastInteger, UnitIndex } from './unit-index.js';

/** @import { Checker, Contents, Fix, Span } from '../../types/index.js' */
/** @import { Library } from '../../types/library.js' */
/** @import { PageOptions } from '../../pages/index.js' */
/** @import { JoinedFile, Part } from '../../pages/join.js' */
/** @import { PageChecker } from '../../pages/page-checker.js' */
/** @import { PagePositions } from '../../pages/page-positions.js' */
/** @import { DependentPages } from '../base/catalog.js' */
/** @import { Location, Unit } from './unit.js' */

/** @implements {Unit} */
export class PageUnit {
  #file;
  #pageChecker;
  #positions;
  /** @type {Promise<string[]> | undefined} */
  #readPaths;
  /**
   * The other versions of its file: with solutions in place of the exercises, or without them.
   * @type {PageUnit[]}
   */
  versions = [];

  /**
   * @param {JoinedFile} file
   * @param {PageChecker} pageChecker
   * @param {PagePositions} positions
   */
  constructor(file, pageChecker, positions) {
    this.path = file.path;
    this.language = languageOf(file.path, file.options);
    this.isMeantToFail = isMeantToFail(file.ownParts[0].block);
    this.#file = file;
    this.#pageChecker = pageChecker;
    this.#positions = positions;
  }

  /** @param {number} line */
  ownsLine(line) {
    const { parts, ownParts } = this.#file;
    return findPart(ownParts, line) === findPart(parts, line);
  }

  /** @param {number} line */
  canFillLine(line) {
    return this.ownsLine(line) && !isExercise(findPart(this.#file.parts, line).block.settings);
  }

  /**
   * @template T
   * @param {(checker: Checker) => Promise<T>} query
   */
  query(query) {
    return this.#pageChecker.ask(this.#file, query);
  }

  /** The report on the unit's file, with inner positions. */
  check() {
    return this.query((checker) => checker.check(this.path, this.#file.options));
  }

  /**
   * @template T
   * @param {(library: Library) => Promise<T>} query
   * @param {DependentPages} [dependentPages]
   */
  queryLibrary(query, dependentPages) {
    const { path, options } = this.#file;
    return this.query((checker) =>
      query(openLibrary(checker, [{ path, options }], dependentPages)),
    );
  }

  /**
   * @template {Span} T
   * @param {T} span
   */
  toOuter(span) {
    return this.#positions.span(this.#file, span);
  }

  /**
   * Each edit is placed by itself, since those of a rename lie in several files.
   * @param {Fix} fix
   */
  toOuterFix(fix) {
    const edits = fix.edits.map(
      (edit) => this.#positions.fix(this.#file, { ...fix, edits: [edit] })[0]?.edits[0],
    );
    return edits.every(Boolean) ? { ...fix, edits } : undefined;
  }

  /** @param {Location} location An inner one. */
  #toOuterLocation(location) {
    return this.toOuter({ ...location, endLine: location.line, endColumn: location.column });
  }

  /**
   * A page only maps inner positions to outer ones. That map is monotonic, so a binary search
   * inverts it.
   * @param {string} path
   * @param {Part} part
   * @param {Location} location
   * @returns {Location | undefined}
   */
  #mapIntoPart(path, { block, firstLine, lastLine }, location) {
    /** @type {(line: number, column: number) => number} */
    const comparePositions = (line, column) =>
      byPosition(this.#toOuterLocation({ path, line, column }), location);
    const start = this.#toOuterLocation({ path, line: firstLine, column: 1 });
    if (start.path !== location.path || byPosition(start, location) > 0) return undefined;
    const line = findLastInteger(firstLine, lastLine, (each) => comparePositions(each, 1) <= 0);
    const [from, to] = findLineStarts(block.text).slice(line - firstLine);
    const lastColumn = block.text.slice(from, to).replace(/[\r\n]+$/, '').length + 1;
    const column = findLastInteger(1, lastColumn, (each) => comparePositions(line, each) <= 0);
    const isBeyond =
      line === lastLine && column === lastColumn && comparePositions(line, column) < 0;
    return isBeyond ? undefined : { path, line, column };
  }

  /** The file that other blocks find at its path. */
  getPublishedFile() {
    return this.#pageChecker.getFile(this.path) ?? this.#file;
  }

  /** @param {string} path An inner one. */
  #getJoinedFile(path) {
    return path === this.path ? this.#file : this.#pageChecker.getFile(path);
  }

  /** The inner paths that its check reads. After a limit they are unknown, so all are listed. */
  #listReadPaths() {
    return (this.#readPaths ??= this.query(async (checker) => {
      const { diagnostics } = await checker.check(this.path, this.#file.options);
      const { value } = await checker.request({ op: 'consulted', path: this.path });
      const isComplete = value && !diagnostics.some(({ limit }) => limit);
      return [this.path, ...(isComplete ? value : checker.paths())];
    }));
  }

  /** The outer locations at which its own blocks start. */
  listOwnBlockStarts() {
    return this.#file.ownParts.map(({ firstLine }) =>
      this.#toOuterLocation({ path: this.path, line: firstLine, column: 1 }),
    );
  }

  /** The outer locations at which the blocks and the files that it reads start. */
  async listInputStarts() {
    return (await this.#listReadPaths()).flatMap((path) =>
      (this.#getJoinedFile(path)?.parts ?? [{ firstLine: 1 }]).map(({ firstLine }) =>
        this.#toOuterLocation({ path, line: firstLine, column: 1 }),
      ),
    );
  }

  /**
   * @param {string} path An inner one.
   * @param {Location} location
   */
  #mapIntoFile(path, location) {
    const holder = this.#getJoinedFile(path);
    if (holder)
      return holder.parts.map((part) => this.#mapIntoPart(path, part, location)).find(Boolean);
    return this.#toOuterLocation({ ...location, path }).path === location.path
      ? { ...location, path }
      : undefined;
  }

  /** @param {Location} location */
  async toInner(location) {
    const paths = await this.#listReadPaths();
    return paths.map((path) => this.#mapIntoFile(path, location)).find(Boolean);
  }

  /**
   * The inner location, if it is in one of the unit's own blocks.
   * @param {Location} location
   */
  findOwnLocation(location) {
    return this.#file.ownParts
      .map((part) => this.#mapIntoPart(this.path, part, location))
      .find(Boolean);
  }
}

/**
 * @param {string} path
 * @param {Contents | undefined} contents Nothing if it could not be read.
 * @param {PageOptions} options
 */
export async function openPage(path, contents, options) {
  if (contents === undefined) {
    const report = toReport(
      path,
      createRejection(null, path, 'missing-file', 'this page cannot be read'),
    );
    return { reports: [report], units: [], index: new UnitIndex(path, []), hasUnread: true };
  }
  /** @type {Map<JoinedFile, PageUnit>} */
  const units = new Map();
  let hasUnread = false;
  const reports = await checkPage(
    path,
    contents,
    options,
    async (verdict, location, pageChecker) => {
      const { file, isChecked } = verdict;
      if (isChecked) units.set(file, new PageUnit(file, pageChecker, location.positions));
      else hasUnread = true;
    },
  );
  hasUnread ||= reports.some(({ language }) => language === null);
  for (const [file, unit] of units) {
    const task = isSolution(file.ownParts[0].block.settings) && units.get(unit.getPublishedFile());
    if (!task) continue;
    task.versions.push(unit);
    unit.versions.push(task);
  }
  const list = [...units.values()];
  return { reports, units: list, index: new UnitIndex(path, list), hasUnread };
}
