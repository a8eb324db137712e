// The files of a library, with the cached report and query results of each.

import { normalizePath } from '../../loader/files.js';
import { languageOf } from '../../loader/languages.js';
import { isListingPath, mayBeExporter } from '../../loader/proof-listing.js';
import { Source } from './edits.js';
import { ResultCache } from './result-cache.js';

/** @import { Checker, CheckOptions, Edit, Report } from '../../types/index.js' */
/** @import { Member } from '../../types/library.js' */
/** @import { Pause } from './pause.js' */

/**
 * @typedef {object} Entry
 * @property {Report} report
 * @property {CheckOptions | undefined} options
 * @property {Set<string> | undefined} consulted Its own path too. Unknown after a limit.
 * @property {Map<string, Promise<any>>} queryResults
 * @property {Source} [source]
 */

/**
 * @typedef {object} DependentPages Pages that read the files, and that a fix must not break either.
 * @property {(path: string, pause: Pause) => Promise<object[]>} listDependentPages Each object stays the same
 *   for as long as its page and all that it reads do.
 * @property {(edits: Edit[], pause: Pause) => Promise<string | undefined>} findBrokenPage The first page.
 */

/** @param {CheckOptions | undefined} a @param {CheckOptions | undefined} b */
const areOptionsEqual = (a, b) => a === b || JSON.stringify(a ?? {}) === JSON.stringify(b ?? {});

/** A wiki's interface that is stored under its title, outside a directory for its namespace. */
const INTERFACE_TITLE = /(^|\/)(User[ _])?interface[^/]*\.wiki$/i;

export class Catalog {
  /** @type {Map<string, CheckOptions | undefined>} */
  #members = new Map();
  /**
   * The options of non-member files, inherited from a file that imports them.
   * @type {Map<string, CheckOptions | undefined>}
   */
  #inherited = new Map();
  /** @type {ResultCache<Entry>} */
  #entries = new ResultCache();
  /**
   * The indices of the members that have consulted each path; under `undefined`, of those that may
   * have consulted any. It is valid while `changes` stays the same.
   * @type {{ changes: number, members: string[], byPath: Map<string | undefined, number[]> } | undefined}
   */
  #dependents;

  /**
   * @param {Checker} checker
   * @param {DependentPages} [dependentPages]
   */
  constructor(checker, dependentPages) {
    this.checker = checker;
    this.dependentPages = dependentPages;
    checker.watch((path) => this.#entries.invalidate(path));
  }

  /** Increases when a file or the list of members changes. */
  get changes() {
    return this.#entries.version;
  }

  /** @param {Member[]} members */
  setMembers(members) {
    const before = this.members;
    this.#members = new Map();
    for (const member of members) {
      const { path, options } = typeof member === 'string' ? { path: member } : member;
      if (languageOf(path, options)) this.#members.set(normalizePath(path), options);
    }
    for (const [path, entry] of this.#entries) {
      if (areOptionsEqual(entry.options, this.getOptions(path))) continue;
      this.#entries.delete(path);
      this.#dependents = undefined;
    }
    if (before.join('\0') !== this.members.join('\0')) this.#entries.version++;
  }

  /** Drops every report, so that later changes have none to invalidate. */
  clearEntries() {
    this.#entries.clear();
  }

  get members() {
    return [...this.#members.keys()];
  }

  /** @param {string} path */
  getOptions(path) {
    return (this.#members.has(path) ? this.#members : this.#inherited).get(path);
  }

  /** @param {string} path */
  isCurrent(path) {
    return this.#entries.has(path);
  }

  /**
   * Checks the file unless that has been done. If it changes meanwhile, the entry is not kept.
   * @param {string} path
   * @returns {Promise<Entry>}
   */
  async getEntry(path) {
    const cached = this.#entries.get(path);
    if (cached) return cached;
    const options = this.getOptions(path);
    const check = async () => {
      const report = await this.checker.check(path, options);
      const { value = [] } = await this.checker.request({ op: 'consulted', path });
      const hitLimit = report.diagnostics.some(({ limit }) => limit);
      const consulted = hitLimit ? undefined : new Set([path, ...value]);
      return { report, options, consulted, queryResults: new Map() };
    };
    return this.#entries.update(path, check, () => areOptionsEqual(options, this.getOptions(path)));
  }

  /**
   * Caches the result of a query about a checked file for as long as its report is valid.
   * @template T
   * @param {string} path
   * @param {string} queryKey
   * @param {() => Promise<T>} runQuery
   * @returns {Promise<T>}
   */
  async memoize(path, queryKey, runQuery) {
    const { queryResults: answers } = await this.getEntry(path);
    const result = answers.get(queryKey) ?? runQuery();
    answers.set(queryKey, result);
    result.catch(() => answers.delete(queryKey));
    return result;
  }

  /** @param {string} path */
  outline(path) {
    return this.memoize(path, 'outline', () => this.checker.outline(path));
  }

  /** @param {string} path */
  getLanguage(path) {
    return languageOf(path, this.getOptions(path))?.name;
  }

  /** A file's text, which is cached with its report. @param {string} path */
  source(path) {
    /** @type {Partial<Entry>} */
    const entry = this.#entries.get(path) ?? {};
    return (entry.source ??= new Source(path, this.checker.read(path) ?? ''));
  }

  /**
   * The paths that the check of `path` has read, without the trace's listings and scanned files.
   * @param {string} path
   * @param {boolean} withExporters
   */
  async #listImportedPaths(path, withExporters) {
    const consulted = [...((await this.getEntry(path)).consulted ?? [])];
    if (!consulted.some(isListingPath)) return consulted;
    /** @type {{ value?: string[] }} */
    const { value = [] } = await this.memoize(path, 'direct', () =>
      this.checker.request({ op: 'consulted', path, direct: true }),
    );
    return value.filter(
      (each) =>
        !isListingPath(each) &&
        (withExporters || !mayBeExporter(each) || INTERFACE_TITLE.test(each)),
    );
  }

  /**
   * The paths, and after them the source files that their checks have read.
   * @param {string[]} paths
   * @param {() => Promise<void>} pause
   * @param {boolean} [withExporters] Whether to add the exporters that a trace has followed.
   */
  async addImports(paths, pause, withExporters = false) {
    const files = new Set(paths);
    for (const path of paths) {
      await pause();
      for (const other of await this.#listImportedPaths(path, withExporters)) {
        if (files.has(other) || !(await this.#isSource(other, path))) continue;
        if (!this.#inherited.has(other)) this.#inherited.set(other, this.getOptions(path));
        files.add(other);
      }
    }
    return [...files];
  }

  /**
   * The files in which a name of this one may occur: itself, and those of its language among the
   * members and what they import. A rename that omitted a traced exporter would break the trace.
   * @param {string} path
   * @param {() => Promise<void>} pause
   */
  async listSameLanguageFiles(path, pause) {
    const isLike = (/** @type {string} */ it) => this.getLanguage(it) === this.getLanguage(path);
    return this.addImports([...this.members.filter(isLike), path], pause, true);
  }

  /**
   * @param {string} path One that the importer's check has looked at.
   * @param {string} importer
   */
  #isSource(path, importer) {
    return this.memoize(importer, `source ${path}`, async () =>
      Boolean(languageOf(path, this.getOptions(importer)) && this.source(path).text),
    );
  }

  /**
   * Those of the paths, and of the members, whose verdict a change to one of the paths can affect.
   * @param {string[]} paths
   * @param {() => Promise<void>} pause
   */
  async listAffectedFiles(paths, pause) {
    if (this.#dependents?.changes !== this.changes)
      this.#dependents = await this.#indexDependents(pause);
    const { members, byPath } = this.#dependents;
    const indices = [...paths, undefined].flatMap((path) => byPath.get(path) ?? []);
    return [
      ...new Set([...paths, ...indices.sort((a, b) => a - b).map((index) => members[index])]),
    ];
  }

  /** @param {() => Promise<void>} pause */
  async #indexDependents(pause) {
    const { changes, members } = this;
    /** @type {Map<string | undefined, number[]>} */
    const byPath = new Map();
    for (const [index, member] of members.entries()) {
      await pause();
      for (const path of (await this.getEntry(member)).consulted ?? [undefined]) {
        if (!byPath.get(path)?.push(index)) byPath.set(path, [index]);
      }
    }
    return { changes, members, byPath };
  }
}
