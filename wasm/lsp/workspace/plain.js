// The unit of a project's plain files, which are all that are not pages. Its checker has paths from
// the working directory, like that of the command line, and so looks for imports in the same
// locations.
// Its library has the pages too, for references, renaming and lint.

import { relative, resolve } from 'node:path';
import { isStandardPath } from '../../loader/standard-library.js';
import { getStandardFile } from '../../workspace/disk/standard-file.js';
import { getNoBlockMessage } from '../../workspace/base/errors.js';
import { listIncludedPaths } from '../../workspace/disk/includers.js';
import { toMember } from '../../workspace/disk/inputs.js';
import { toPosixPath } from '../../workspace/settings/exclusion.js';
import { createLibrary } from '../../workspace/pages/index.js';
import { createChecker } from '../../loader/node.js';

/** @import { Input } from '../../workspace/disk/inputs.js' */
/** @import { Checker, CheckOptions, Diagnostic, Fix, Resolver } from '../../types/index.js' */
/** @import { Library } from '../../types/library.js' */
/** @import { Location, Unit } from './unit.js' */

/** @type {(cwd: string, path: string) => string} */
const toOuterPath = (cwd, path) =>
  toPosixPath(isStandardPath(path) ? getStandardFile(path) : resolve(cwd, path));

/** @implements {Unit} */
export class PlainUnit {
  #cwd;
  #checker;
  #library;

  /**
   * @param {CheckOptions & { cwd: string }} options Its `root` is absolute.
   * @param {Resolver} outer It takes absolute paths.
   */
  static async open(options, outer) {
    const { cwd, root } = options;
    /** @type {(context: { root: string }) => { root: string }} */
    const toOuterContext = ({ root }) => ({ root: root && toOuterPath(cwd, root) });
    /** @type {Resolver} */
    const resolveInner = (path, context) => outer(toOuterPath(cwd, path), toOuterContext(context));
    resolveInner.list = (directory, context) =>
      outer.list?.(toOuterPath(cwd, directory), toOuterContext(context)) ?? [];
    const innerRoot = root && (toPosixPath(relative(cwd, root)) || '.');
    const include = options.include?.map((directory) => toPosixPath(relative(cwd, directory)));
    return new PlainUnit(
      cwd,
      await createChecker({ ...options, root: innerRoot, include, resolve: resolveInner }),
    );
  }

  /**
   * @param {string} cwd
   * @param {Checker} checker
   */
  constructor(cwd, checker) {
    this.#cwd = cwd;
    this.#checker = checker;
    this.#library = createLibrary(checker);
  }

  ownsLine = () => true;

  /** @type {Unit['query']} */
  query = (query) => query(this.#checker);

  /** @type {Unit['queryLibrary']} */
  queryLibrary = (query) => query(this.#library);

  /** @param {string} path */
  toInnerPath = (path) => toPosixPath(relative(this.#cwd, path));

  /** @param {Location} location */
  async toInner(location) {
    return { ...location, path: this.toInnerPath(location.path) };
  }

  /**
   * @template {{ path?: string }} T
   * @param {T} span
   * @returns {T}
   */
  toOuter(span) {
    return span.path === undefined ? span : { ...span, path: toOuterPath(this.#cwd, span.path) };
  }

  /** @param {Fix} fix */
  toOuterFix(fix) {
    return { ...fix, edits: fix.edits.map((edit) => this.toOuter(edit)) };
  }

  /** @param {Diagnostic[]} diagnostics */
  #toOuterDiagnostics(diagnostics) {
    return diagnostics.map((diagnostic) => ({
      ...this.toOuter(diagnostic),
      notes: diagnostic.notes.map((note) => this.toOuter(note)),
      fixes: diagnostic.fixes
        .filter(({ edits }) => !edits.some(({ path }) => isStandardPath(path)))
        .map((fix) => this.toOuterFix(fix)),
    }));
  }

  // The rest take and give outer paths.

  /** @param {Input[]} inputs */
  setFiles(inputs) {
    this.#library.setFiles(
      inputs.map((input) => ({ ...toMember(input), path: this.toInnerPath(input.path) })),
    );
  }

  /** @param {string} path */
  invalidate(path) {
    for (const each of this.#checker.paths()) {
      // A root outside the working directory can lead back into it, by another spelling.
      const isSame = each.startsWith('../') && toOuterPath(this.#cwd, each) === path;
      if (isSame) this.#checker.remove(each);
    }
    this.#checker.remove(this.toInnerPath(path));
  }

  /** The files whose reports are out of date. */
  listOutdated() {
    return this.#library.outdated().map((path) => toOuterPath(this.#cwd, path));
  }

  /**
   * @param {Input} input
   * @param {{ lint?: boolean, signal?: AbortSignal }} [options]
   */
  async check(input, { lint, signal } = {}) {
    const path = this.toInnerPath(input.path);
    const report = await this.#checker.check(path, input.options);
    // Most pages of a wiki are prose, so having no block is nothing wrong with one.
    if (getNoBlockMessage(report)) return [];
    const more = lint ? await this.#library.lint(path, { signal }) : [];
    return this.#toOuterDiagnostics([...report.diagnostics, ...more]);
  }

  /** @param {Input} input */
  async listIncludedPaths(input) {
    const report = await this.#checker.check(this.toInnerPath(input.path), input.options);
    const paths = await listIncludedPaths(this.#checker, report);
    return paths.map((path) => toOuterPath(this.#cwd, path));
  }

  /**
   * @param {string} path A page's.
   * @param {AbortSignal} [signal]
   */
  async lint(path, signal) {
    return this.#toOuterDiagnostics(await this.#library.lint(this.toInnerPath(path), { signal }));
  }

  /**
   * @param {{ lint: boolean, signal: AbortSignal, first: string[] }} options
   * @param {(path: string, diagnostics: Diagnostic[], left: number) => void} onReport
   * @returns {Promise<Map<string, Diagnostic[]>>} For every file that has something to check.
   */
  async checkAll(options, onReport) {
    const { files } = await this.#library.check({
      ...options,
      first: options.first.map(this.toInnerPath),
      onReport: ({ path, diagnostics }, { left: remainingCount }) =>
        onReport(
          toOuterPath(this.#cwd, path),
          this.#toOuterDiagnostics(diagnostics),
          remainingCount,
        ),
    });
    return new Map(
      files.map(({ path, diagnostics }) => [
        toOuterPath(this.#cwd, path),
        this.#toOuterDiagnostics(diagnostics),
      ]),
    );
  }
}
