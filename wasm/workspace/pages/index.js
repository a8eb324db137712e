// The entry `proofglass/library` in Node, where the members may be pages too. References, renaming
// and lint then take in their blocks.

import { createYielder, raceWithSignal } from '../../loader/abort.js';
import { normalizePath } from '../../loader/files.js';
import { comparePositions } from '../../loader/positions.js';
import { openLibrary } from '../open.js';
import { collectProofs, mergeReferences, mergeRenamings, findOccurrences } from './names.js';
import { PageCache } from './page-cache.js';

/** @import { Checker, Diagnostic, Position } from '../../types/index.js' */
/** @import { Library, References, Renaming } from '../../types/library.js' */
/** @import { DependentPages } from '../base/catalog.js' */
/** @import { OpenPage } from './page-cache.js' */
/** @import { Location, Unit } from './unit.js' */

export { editsByFile } from '../base/edits.js';

/** No other file can use such a name. */
const LOCAL_ROLES = ['variable', 'label', 'module'];

/**
 * Whether a word of the text ends like the name, which may have any prefix.
 * @param {string} text
 * @param {string} name
 */
const mayUseName = (text, name) =>
  text
    .split(name)
    .slice(1)
    .some((after) => !/^[\p{L}\p{N}]/u.test(after));

/** A library for the duration of one call. It caches the pages that it opens. */
class View {
  #checker;
  #pageCache;
  #signal;
  #pause;
  /** @type {Unit} */
  #plain;
  /** @type {Map<string, OpenPage>} */
  #pages = new Map();
  /** @type {Map<string, string[]> | undefined} For each path, the pages that read it. */
  #pagesByInput;

  /**
   * @param {Checker} checker
   * @param {Library} library That of the members which are not pages.
   * @param {PageCache} pageCache
   * @param {AbortSignal} [signal]
   */
  constructor(checker, library, pageCache, signal) {
    this.#checker = checker;
    this.#pageCache = pageCache;
    this.#signal = signal;
    this.#pause = createYielder(signal);
    this.#plain = {
      ownsLine: () => true,
      query: (query) => query(checker),
      queryLibrary: (query) => query(library),
      toInner: async (location) => (pageCache.has(location.path) ? undefined : location),
      toOuter: (span) => span,
      toOuterFix: (fix) => fix,
    };
  }

  /** @param {string} path */
  async #getPage(path) {
    await this.#pause();
    const page = this.#pages.get(path) ?? (await this.#pageCache.open(path));
    this.#pages.set(path, page);
    return page;
  }

  /** @param {Location} location */
  async #findDependentUnits(location) {
    this.#pagesByInput ??= await this.#pageCache.groupPagesByInput(this.#pause);
    const units = await Array.fromAsync(this.#pagesByInput.get(location.path) ?? [], async (path) =>
      (await this.#getPage(path)).index.listReaders(location),
    );
    return [this.#plain, ...units.flat()];
  }

  /**
   * @param {string} path
   * @param {Position} position
   */
  async #findStart(path, { line, column }) {
    const location = { path, line, column };
    if (!this.#pageCache.has(path)) return { ...location, unit: this.#plain };
    return (await this.#getPage(path)).index.findOwner(location);
  }

  /**
   * @param {string} path
   * @param {Position} position
   */
  async #findOccurrences(path, position) {
    const start = await this.#findStart(path, position);
    // A file below a page's root may be out of the resolver's reach until the page has read it.
    if (start) await this.#pageCache.listEntries(this.#pause);
    return findOccurrences(start, (each) => this.#findDependentUnits(each), this.#signal);
  }

  /**
   * The pages that may use a name in a block that was not read.
   * @param {References} found
   */
  async #findUncheckedPages({ role, stem, references }) {
    const declaringPaths = references
      .filter(({ isDeclaration }) => isDeclaration)
      .map(({ path }) => path);
    const isShared =
      !LOCAL_ROLES.includes(role) && declaringPaths.some((path) => !this.#pageCache.has(path));
    return (await this.#pageCache.listEntries(this.#pause))
      .filter(({ path, hasUnread }) => hasUnread && (isShared || declaringPaths.includes(path)))
      .map(({ path }) => path)
      .filter((path) => mayUseName(this.#checker.read(path) ?? stem.text, stem.text));
  }

  /**
   * @param {string} path
   * @param {Position} position
   */
  async references(path, position) {
    const found = mergeReferences(await this.#findOccurrences(path, position));
    const unchecked = found ? await this.#findUncheckedPages(found) : [];
    if (!found || unchecked.length === 0) return found;
    return { ...found, incomplete: [...new Set([...(found.incomplete ?? []), ...unchecked])] };
  }

  /**
   * @param {string} path
   * @param {Position} position
   */
  async proofs(path, position) {
    return collectProofs(await this.#findOccurrences(path, position), this.#signal);
  }

  /**
   * @param {string} path
   * @param {Position} position
   * @param {string} newName
   * @returns {Promise<Renaming>}
   */
  async rename(path, position, newName) {
    const reject = (/** @type {string} */ message) => ({ refusal: { message } });
    const { changes } = this.#pageCache;
    const occurrences = await this.#findOccurrences(path, position);
    const found = mergeReferences(occurrences);
    const renaming = await mergeRenamings(occurrences, newName, this.#signal);
    if (!found || !renaming.fix) return renaming;
    const [unchecked] = await this.#findUncheckedPages(found);
    if (unchecked) {
      return reject(`${unchecked} may use \`${found.stem.text}\` in a block that was not read`);
    }
    // The units have verified the edits in their own text, but a page must also yield that text.
    const brokenPage = await this.#pageCache.findBrokenPage(renaming.fix.edits, this.#pause);
    if (brokenPage) return reject(`\`${newName}\` would change the verdict on ${brokenPage}`);
    if (this.#pageCache.changes === changes) return renaming;
    return reject('the files changed while the rename was being tried');
  }

  /**
   * An example that is meant to fail has an error, and so is not linted.
   * @param {string} path A page's.
   */
  async lint(path) {
    /** @type {(Diagnostic & { block: string })[]} */
    const warnings = [];
    for (const unit of (await this.#getPage(path)).units) {
      /** @type {DependentPages} */
      const pages = {
        listDependentPages: async () => [],
        findBrokenPage: async (edits, pause) => {
          const fix = unit.toOuterFix({ title: '', edits });
          return fix && this.#pageCache.findBrokenPage(fix.edits, pause);
        },
      };
      const options = { signal: this.#signal };
      for (const warning of await unit.queryLibrary((it) => it.lint(unit.path, options), pages)) {
        const fixes = warning.fixes.flatMap((fix) => unit.toOuterFix(fix) ?? []);
        warnings.push({ ...unit.toOuter(warning), fixes, block: unit.path });
      }
    }
    // What a `src` shows is linted as the file that it is.
    return warnings.filter((warning) => warning.path === path).sort(comparePositions);
  }
}

/** @type {typeof import('../../types/library.js').createLibrary} */
export function createLibrary(checker, members = []) {
  const pageCache = new PageCache(checker);
  const library = openLibrary(checker, members, pageCache);
  pageCache.setMembers(members);

  /**
   * @template T
   * @param {{ signal?: AbortSignal } | undefined} options
   * @param {(view: View) => Promise<T>} query
   */
  const ask = async ({ signal } = {}, query) =>
    raceWithSignal(query(new View(checker, library, pageCache, signal)), signal);

  return {
    ...library,
    setFiles(list) {
      library.setFiles(list);
      pageCache.setMembers(list);
    },
    references: (path, at, options) => ask(options, (it) => it.references(normalizePath(path), at)),
    proofs: (path, at, options) => ask(options, (it) => it.proofs(normalizePath(path), at)),
    rename: (path, at, newName, options) =>
      ask(options, (it) => it.rename(normalizePath(path), at, newName)),
    lint: async (path, options) =>
      pageCache.has(normalizePath(path))
        ? ask(options, (it) => it.lint(normalizePath(path)))
        : library.lint(path, options),
  };
}
