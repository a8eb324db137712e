// The files below one workspace folder, read as `proofglass check .` reads them there.

import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { findIncluders, hasIncludes, mayInclude } from '../../workspace/disk/includers.js';
import { findInputs } from '../../workspace/disk/inputs.js';
import { toPosixPath } from '../../workspace/settings/exclusion.js';
import { yieldToEventLoop } from '../../loader/abort.js';
import { ResultCache } from '../../workspace/base/result-cache.js';
import { languageOf, languages } from '../../loader/languages.js';
import { mergeOptions } from '../../loader/options.js';
import { isPage } from '../../pages/is-page.js';
import { isExcluded } from '../../workspace/settings/exclusion.js';
import { createModifiedError } from '../protocol/errors.js';
import { FileCache } from '../../workspace/disk/file-cache.js';
import { PlainUnit } from './plain.js';

/** @import { Input } from '../../workspace/disk/inputs.js' */
/** @import { Exclusion } from '../../workspace/settings/exclusion.js' */
/** @import { CheckOptions, Diagnostic } from '../../types/index.js' */
/** @import { Buffers } from '../protocol/buffers.js' */
/** @import { Cursor, Location, Source } from './unit.js' */

/** @typedef {Awaited<ReturnType<typeof import('../../workspace/pages/page.js').openPage>> & { diagnostics: Diagnostic[] }} OpenPage */

/**
 * @typedef {object} PageState It is dropped when the page changes, or anything that it has read.
 * @property {Set<string>} consulted
 * @property {Promise<OpenPage>} [open] It holds checkers, so it is kept only for an open buffer.
 * @property {boolean} [isReported]
 * @property {boolean} [isEmpty] Whether it is known to have no unit.
 */

/**
 * @typedef {object} Setup
 * @property {string} directory
 * @property {boolean} isLoose If so, the directory is not searched, and only open files are
 * checked.
 * @property {CheckOptions} options
 * @property {boolean} lint
 * @property {Buffers} buffers
 * @property {(path: string, diagnostics: Diagnostic[]) => void} onReport
 */

export class Project {
  /** What the last search of the directory found. */
  found = findInputs([], {});
  /**
   * The outermost directories below it that are projects of their own.
   * @type {string[]}
   */
  nested = [];
  #setup;
  #files;
  #change = new AbortController();
  /**
   * Files that need a report even if the library does not check them again.
   * @type {Set<string>}
   */
  #unreported;
  /** @type {Map<string, Input>} */
  #inputs = new Map();
  /** @type {ResultCache<PageState>} */
  #pages = new ResultCache();
  /**
   * The last that were reported for each plain file.
   * @type {Map<string, Diagnostic[]>}
   */
  #reported = new Map();
  /**
   * What each file that can have includes has read.
   * @type {ResultCache<{ consulted: Set<string> }>}
   */
  #includes = new ResultCache();
  /**
   * For each file that is checked through another, the path of that one.
   * @type {Map<string, string>}
   */
  #includers = new Map();

  /** @param {Setup} setup */
  static async open(setup) {
    const files = new FileCache({ buffers: setup.buffers, exclude: setup.options.exclude });
    const cwd = setup.isLoose ? toPosixPath(process.cwd()) : setup.directory;
    const root = setup.options.root && toPosixPath(resolve(setup.options.root));
    const options = { ...setup.options, language: undefined, root, cwd };
    const plain = await PlainUnit.open(options, files.createResolver(cwd));
    return new Project({ ...setup, options }, files, plain);
  }

  /**
   * @param {Setup} setup
   * @param {FileCache} files
   * @param {PlainUnit} plain
   */
  constructor(setup, files, plain) {
    this.#setup = setup;
    this.isLoose = setup.isLoose;
    this.#files = files;
    this.plain = plain;
    this.#unreported = new Set(setup.buffers.listPaths());
  }

  /** Aborts at the next change to anything that it has read. */
  get nextChange() {
    return this.#change.signal;
  }

  /** Every path that a verdict may depend on, found or not. */
  listPaths() {
    return this.#files.listPaths();
  }

  /** Those, and the files that it serves but has not read yet. */
  listKnownPaths() {
    return [...this.#inputs.keys(), ...this.listPaths()];
  }

  /**
   * Detects files that were created, deleted or modified on disk.
   * @param {(directory: string) => boolean} isProject
   */
  scan(isProject) {
    const { directory, isLoose, options } = this.#setup;
    const found = findInputs(isLoose ? [] : [directory], options);
    /** @param {string} path */
    const isOwn = (path) => !this.nested.some((each) => path.startsWith(`${each}/`));
    this.nested = [];
    for (const each of found.directories.slice(1)) {
      if (isOwn(each) && isProject(each)) this.nested.push(each);
    }
    this.found = {
      ...found,
      inputs: found.inputs.filter(({ path }) => isOwn(path)),
      directories: found.directories.filter(isOwn),
    };
    for (const path of this.listPaths()) this.#refresh(path);
  }

  /** @param {string} path That of a buffer that was opened, edited or closed. */
  onBufferChange(path) {
    this.#pages.delete(path);
    this.#unreported.add(path);
    const listAliases = this.#setup.buffers.realPaths.groupAliases(this.listPaths());
    for (const alias of listAliases(path)) this.#refresh(alias);
  }

  /** @param {string} path */
  #refresh(path) {
    if (!this.#files.invalidateIfChanged(path)) return;
    this.#change.abort(createModifiedError());
    this.#change = new AbortController();
    this.plain.invalidate(path);
    this.#pages.invalidate(path);
    this.#includes.invalidate(path);
  }

  /**
   * An open file is checked even if it is unsaved, or the scan does not find it.
   * @param {string} path
   * @returns {Input | undefined}
   */
  #createOpenInput(path) {
    const { options, buffers } = this.#setup;
    if (isExcluded(/** @type {Exclusion | undefined} */ (options.exclude), path)) return undefined;
    if (isPage(path)) return { path, options: {} };
    const id = buffers.get(path)?.languageId;
    const language = languageOf(path, options) ?? languages.find(({ name }) => name === id);
    const names = options.languages;
    if (!language || (Array.isArray(names) && !names.includes(language.name))) return undefined;
    return { path, language, options: { language: language.name } };
  }

  /** @param {string[]} paths The open files that belong to it. */
  setOpenPaths(paths) {
    const before = this.#inputs;
    this.#inputs = new Map(this.found.inputs.map((input) => [input.path, input]));
    for (const path of paths) {
      const input = this.#inputs.get(path) ?? this.#createOpenInput(path);
      if (input) this.#inputs.set(path, input);
    }
    for (const path of before.keys()) {
      if (this.#inputs.has(path)) continue;
      this.#pages.delete(path);
      this.#reported.delete(path);
      this.#setup.onReport(path, []);
    }
    this.#setMembers();
  }

  #setMembers() {
    this.plain.setFiles(
      [...this.#inputs.values()].filter(({ path }) => !this.#includers.has(path)),
    );
  }

  /** @param {Input} input */
  async #findIncludes(input) {
    const { directory } = this.#setup;
    const contents = await this.#files.createResolver(directory)(input.path, { root: directory });
    const paths = contents && mayInclude(contents) ? await this.plain.listIncludedPaths(input) : [];
    return { consulted: new Set([input.path, ...paths]) };
  }

  async #updateIncluders() {
    const inputs = [...this.#inputs.values()].filter(({ language }) => hasIncludes(language?.name));
    if (inputs.length < 2 && this.#includers.size === 0) return;
    const inputPaths = new Set(inputs.map(({ path }) => path));
    /** @type {[string, string[]][]} */
    const files = [];
    for (const input of inputs) {
      const { consulted } =
        this.#includes.get(input.path) ??
        (await this.#includes.update(
          input.path,
          () => this.#findIncludes(input),
          () => true,
        ));
      files.push([input.path, [...consulted].filter((path) => inputPaths.has(path))]);
    }
    this.#includers = findIncluders(files);
    this.#setMembers();
  }

  /** Clears all its diagnostics. */
  close() {
    this.#change.abort(createModifiedError());
    this.found = findInputs([], {});
    this.setOpenPaths([]);
  }

  /** The pages that may have blocks. */
  listPages() {
    const all = [...this.#inputs.values()].filter(({ language }) => !language);
    return all.map(({ path }) => path).filter((path) => !this.#pages.get(path)?.isEmpty);
  }

  /** @param {string} path */
  hasInput(path) {
    return this.#inputs.has(path);
  }

  /** @param {string} path */
  async #openPage(path) {
    const state = this.#pages.getOrInsert(path, { consulted: new Set() });
    const open = state.open ?? this.#checkPage(path, state.consulted);
    if (this.#setup.buffers.get(path)) state.open = open;
    const page = await open;
    if (this.#pages.get(path) === state && !state.isReported) {
      Object.assign(state, { isReported: true, isEmpty: page.units.length === 0 });
      this.#setup.onReport(path, page.diagnostics);
    }
    return page;
  }

  /**
   * @param {string} path
   * @param {Set<string>} consulted
   */
  async #checkPage(path, consulted) {
    const { directory, isLoose, lint, options } = this.#setup;
    const read = this.#files.createResolver(directory, consulted);
    const own = mergeOptions(options, this.#inputs.get(path)?.options);
    const contents = (await read(path, { root: directory })) ?? undefined;
    const { openPage } = await import('../../workspace/pages/page.js');
    const top = isLoose ? undefined : directory;
    const page = await openPage(path, contents, { ...own, top, resolve: read });
    const warnings = lint && page.units.length > 0 ? await this.plain.lint(path) : [];
    return { ...page, diagnostics: [...page.reports.flatMap((it) => it.diagnostics), ...warnings] };
  }

  /**
   * Reports on each file that a change can have affected, the open ones first.
   * @param {AbortSignal} signal
   * @param {(left: number) => void} onProgress
   */
  async check(signal, onProgress) {
    const { buffers } = this.#setup;
    const pages = this.listPages().filter((path) => !this.#pages.get(path)?.isReported);
    /** @param {string[]} paths */
    const checkPages = async (paths) => {
      for (const path of paths) {
        await yieldToEventLoop();
        signal.throwIfAborted();
        await this.#openPage(path);
      }
    };
    await checkPages(pages.filter((path) => buffers.get(path)));
    await this.#checkPlain(signal, onProgress);
    await checkPages(pages.filter((path) => !buffers.get(path)));
  }

  /**
   * @param {AbortSignal} signal
   * @param {(left: number) => void} onProgress
   */
  async #checkPlain(signal, onProgress) {
    const { buffers, lint, onReport } = this.#setup;
    /** @type {(path: string, diagnostics: Diagnostic[]) => void} */
    const report = (path, diagnostics) => {
      if (signal.aborted) this.#unreported.add(path);
      signal.throwIfAborted();
      if (!this.#inputs.get(path)?.language) return;
      const hasChanged = !isDeepStrictEqual(this.#reported.get(path) ?? [], diagnostics);
      this.#reported.set(path, diagnostics);
      if (this.#unreported.delete(path) || hasChanged) onReport(path, diagnostics);
    };
    await this.#updateIncluders();
    const outdated = new Set(this.plain.listOutdated());
    for (const path of this.#unreported) {
      if (!this.#inputs.get(path)?.language) this.#unreported.delete(path);
      else if (!outdated.has(path) && !this.#includers.has(path))
        report(path, await this.getDiagnostics(path, signal));
    }
    const options = { signal, lint, first: buffers.listPaths() };
    const final = await this.plain.checkAll(options, (path, diagnostics, remainingCount) => {
      report(path, diagnostics);
      onProgress(remainingCount);
    });
    // The callback omits files that a request had checked first, or that have lost their blocks.
    for (const path of this.#inputs.keys()) report(path, final.get(path) ?? []);
  }

  /**
   * A file's current diagnostics, without waiting for the background check.
   * @param {string} path
   * @param {AbortSignal} signal
   */
  async getDiagnostics(path, signal) {
    const input = this.#inputs.get(path);
    if (!input) return [];
    if (!input.language) return (await this.#openPage(path)).diagnostics;
    if (hasIncludes(input.language.name)) await this.#updateIncluders();
    const includer = this.#inputs.get(this.#includers.get(path) ?? '');
    const all = await this.plain.check(includer ?? input, { lint: this.#setup.lint, signal });
    return includer ? all.filter((diagnostic) => diagnostic.path === path) : all;
  }

  /**
   * What a document holds: itself, or the files that a page's blocks make up.
   * @param {string} path
   * @returns {Promise<Source[]>}
   */
  async getSources(path) {
    const input = this.#inputs.get(path);
    if (!input) return [];
    if (!input.language) {
      return (await this.#openPage(path)).units.map((unit) => ({
        unit,
        path: unit.path,
        language: unit.language,
      }));
    }
    // Only a check can tell the checker a file's options.
    if (!this.#reported.has(path)) await this.plain.check(input);
    return [{ unit: this.plain, path: this.plain.toInnerPath(path), language: input.language }];
  }

  /**
   * @param {Location} location An outer one.
   * @returns {Promise<Cursor | undefined>} Nothing in a page's prose.
   */
  async getCursor(location) {
    const input = this.#inputs.get(location.path);
    if (!input) return undefined;
    if (input.language) return { ...location, ...(await this.getSources(location.path))[0] };
    const owner = (await this.#openPage(location.path)).index.findOwner(location);
    return owner && { ...owner, language: owner.unit.language };
  }
}
