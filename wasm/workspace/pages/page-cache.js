// The pages among a library's members, with their cached reports. They read their files through the
// library's checker.

import { yieldToEventLoop } from '../../loader/abort.js';
import { normalizePath } from '../../loader/files.js';
import { languageOf } from '../../loader/languages.js';
import { mergeOptions } from '../../loader/options.js';
import { getListingPath, isListingPath, mayBeExporter } from '../../loader/proof-listing.js';
import { isPage } from '../../pages/is-page.js';
import { editsByFile, Source } from '../base/edits.js';
import { ResultCache } from '../base/result-cache.js';
import { isVerdictPreserved } from '../base/dry-run.js';

/** @import { Checker, CheckOptions, Edit, Report, Resolver } from '../../types/index.js' */
/** @import { Member } from '../../types/library.js' */
/** @import { Pause } from '../base/pause.js' */

/** @typedef {Awaited<ReturnType<typeof import('./page.js').openPage>>} OpenPage */

/**
 * @typedef {object} Entry It holds no checker, as a site may have thousands of pages.
 * @property {string} path
 * @property {Set<string>} consulted Its own path too.
 * @property {Report[]} reports
 * @property {boolean} hasUnread Whether it has a block that no checker has seen.
 */

/** A page that has listed any directory depends on this path. */
const ANY_LISTING = getListingPath('');

export class PageCache {
  #checker;
  /** @type {Map<string, CheckOptions | undefined>} */
  #members = new Map();
  /** @type {ResultCache<Entry>} */
  #entries = new ResultCache();
  /**
   * The page that was opened last, since a series of requests is mostly about one page.
   * @type {{ path: string, changes: number, page: OpenPage & { getEntry: Entry } } | undefined}
   */
  #lastOpened;

  /** @param {Checker} checker */
  constructor(checker) {
    this.#checker = checker;
    checker.watch((path) => {
      this.#entries.invalidate(path);
      if (mayBeExporter(path) || isListingPath(path)) this.#entries.invalidate(ANY_LISTING);
    });
  }

  /** Increases when a file or the list of members changes. */
  get changes() {
    return this.#entries.version;
  }

  /** @param {Member[]} members */
  setMembers(members) {
    const before = this.#members;
    this.#members = new Map();
    for (const member of members) {
      const { path, options } = typeof member === 'string' ? { path: member } : member;
      if (isPage(path) && !languageOf(path, options)) {
        this.#members.set(normalizePath(path), options);
      }
    }
    if (JSON.stringify([...before]) === JSON.stringify([...this.#members])) return;
    this.#entries.version++;
    this.#entries.clear();
  }

  /** @param {string} path */
  has(path) {
    return this.#members.has(path);
  }

  /**
   * @param {string} path
   * @param {(path: string) => string | undefined} getOverride Sees each path that is read.
   */
  async #check(path, getOverride) {
    await yieldToEventLoop(); // admits a message that cancels the call
    const general = this.#checker.options();
    /** @type {Resolver} */
    const resolve = (requested, context) =>
      getOverride(requested) ?? general.resolve(requested, context);
    resolve.list = (directory, context) => {
      getOverride(ANY_LISTING);
      return general.resolve.list?.(directory, context) ?? [];
    };
    const contents = (await resolve(path, { root: '' })) ?? undefined;
    const { openPage } = await import('./page.js'); // the parsers take long to load
    return openPage(path, contents, { ...mergeOptions(general, this.#members.get(path)), resolve });
  }

  /**
   * Checks a page. If anything changes meanwhile, the entry is not kept.
   * @param {string} path
   * @returns {Promise<OpenPage & { getEntry: Entry }>}
   */
  async open(path) {
    const { changes } = this;
    const last = this.#lastOpened;
    if (last?.path === path && last.changes === changes) return last.page;
    /** @type {Set<string>} */
    const consulted = new Set();
    const page = await this.#check(path, (requested) => void consulted.add(requested));
    const { reports, hasUnread } = page;
    const entry = this.#entries.get(path) ?? { path, consulted, reports, hasUnread };
    if (this.changes === changes) this.#entries.set(path, entry);
    this.#lastOpened = { path, changes, page: { ...page, getEntry: entry } };
    return this.#lastOpened.page;
  }

  /** @param {Pause} pause */
  async listEntries(pause) {
    const entries = [];
    for (const path of this.#members.keys()) {
      await pause();
      entries.push(this.#entries.get(path) ?? (await this.open(path)).getEntry);
    }
    return entries;
  }

  /**
   * The pages that read a file, or are it.
   * @param {string} path
   * @param {Pause} pause
   */
  async listDependentPages(path, pause) {
    return (await this.listEntries(pause)).filter(({ consulted }) => consulted.has(path));
  }

  /**
   * For each path, the pages that read it or are it.
   * @param {Pause} pause
   */
  async groupPagesByInput(pause) {
    /** @type {Map<string, string[]>} */
    const pages = new Map();
    for (const { path, consulted } of await this.listEntries(pause))
      for (const input of consulted) pages.getOrInsert(input, []).push(path);
    return pages;
  }

  /**
   * The first page on which some edits would change a verdict or add a diagnostic.
   * @param {Edit[]} edits Of files and pages alike.
   * @param {Pause} pause
   */
  async findBrokenPage(edits, pause) {
    const editsByPath = editsByFile({ title: '', edits });
    /** @type {Map<string, string>} */
    const texts = new Map();
    /** Only a file that a page reads is edited. @param {string} path */
    const getEditedText = (path) => {
      const own = editsByPath.get(path);
      const editText = () => new Source(path, this.#checker.read(path) ?? '').edited(own ?? []);
      return own && texts.getOrInsertComputed(path, editText);
    };
    for (const { path, consulted, reports: before } of await this.listEntries(pause)) {
      if (consulted.isDisjointFrom(editsByPath)) continue;
      await pause();
      const { reports } = await this.#check(path, getEditedText);
      const isUnchanged =
        reports.length === before.length &&
        reports.every((it, i) => isVerdictPreserved(before[i], it));
      if (!isUnchanged) return path;
    }
    return undefined;
  }
}
