// A library of plain files, which dispatches each call to its implementation.

import { createYielder, raceWithSignal } from '../loader/abort.js';
import { normalizePath } from '../loader/files.js';
import { Catalog } from './base/catalog.js';
import { findName } from './find-name.js';
import { findFormula } from './find-formula.js';
import { findProofs } from './jhilbert/names.js';
import { lint } from './lint.js';
import { findUsage, buildReferences } from './references.js';
import { rename } from './rename.js';
import { checkAll } from './verdict.js';

/** @import { Checker } from '../types/index.js' */
/** @import { Cancellable, Library, Member } from '../types/library.js' */
/** @import { DependentPages } from './base/catalog.js' */
/** @import { Pause } from './base/pause.js' */

const DEFAULT_LIMIT = 200;
const WITHIN = ['conclusion', 'hypothesis', 'anywhere'];

/**
 * The signal is checked at each yield, and while `work` waits for a resolver.
 * @template T
 * @param {Cancellable | undefined} options
 * @param {(pause: Pause) => Promise<T>} work
 */
const runCancellable = async ({ signal } = {}, work) =>
  raceWithSignal(work(createYielder(signal)), signal);

/**
 * @param {Checker} checker
 * @param {Member[]} members
 * @param {DependentPages} [dependentPages]
 * @returns {Library}
 */
export function openLibrary(checker, members, dependentPages) {
  const catalog = new Catalog(checker, dependentPages);
  catalog.setMembers(members);
  const isJhilbert = (/** @type {string} */ path) => catalog.getLanguage(path) === 'jhilbert';

  /**
   * @param {string[] | undefined} paths
   * @param {Pause} pause
   */
  const listSearchPaths = async (paths, pause) =>
    paths?.map(normalizePath) ?? catalog.addImports(catalog.members, pause);

  return {
    setFiles: (list) => catalog.setMembers(list),
    outdated: () => catalog.members.filter((path) => !catalog.isCurrent(path)),

    check: (options = {}) =>
      runCancellable(options, (pause) =>
        checkAll(catalog, options, (path) => lint(catalog, path, pause)),
      ),
    lint: (path, options) =>
      runCancellable(options, (pause) => lint(catalog, normalizePath(path), pause)),

    findFormula: (pattern, options = {}) =>
      runCancellable(options, async (pause) => {
        const { paths, within = 'conclusion', unfold = true, limit = DEFAULT_LIMIT } = options;
        if (!WITHIN.includes(within)) {
          throw new TypeError(`"within" must be one of ${WITHIN.join(', ')}`);
        }
        const files = await listSearchPaths(paths, pause);
        return findFormula(catalog, files, pattern, { within, unfold, limit }, pause);
      }),
    findName: (text, { paths, signal, limit = DEFAULT_LIMIT } = {}) =>
      runCancellable({ signal }, async (pause) =>
        findName(catalog, await listSearchPaths(paths, pause), text, limit, pause),
      ),

    references: (path, position, options) =>
      runCancellable(options, async (pause) => {
        const usage = await findUsage(catalog, normalizePath(path), position, pause);
        return usage && buildReferences(usage);
      }),
    rename: (path, position, newName, options) =>
      runCancellable(options, (pause) =>
        rename(catalog, normalizePath(path), position, newName, pause),
      ),
    proofs: (given, position, options) =>
      runCancellable(options, async (pause) => {
        const path = normalizePath(given);
        return isJhilbert(path) ? findProofs(catalog, path, position, pause) : [];
      }),
  };
}
