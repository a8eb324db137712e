// Checks and queries over all the files of the workspace. They have their own worker, so that
// the open file never waits for the others.

/* global MODULES */

import { hasExtension, languageOf, languages } from '../../../wasm/loader/languages.js';
import { cacheOffline } from '../base/release.js';
import { getErrorMessage } from '../base/tasks.js';
import { RemoteChecker, StoppedError } from '../checker/remote.js';
import { getOptions } from '../workspace/workspace.js';

/** @import { FileVerdict } from '../checker/library.js' */
/** @import { Files } from '../workspace/workspace.js' */

/** @typedef {{ name: 'checking' | 'checked' | 'cancelled' } | { name: 'failed', reason: string }} State */

/** @param {string} path */
export const isBinary = (path) =>
  languages.some(({ binaryEndings }) => hasExtension(path, binaryEndings));

/**
 * @param {Files} files
 * @param {readonly string[]} allow
 */
const listMembers = (files, allow) =>
  [...files]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([path, file]) => ({ path, options: { ...getOptions(file), allow: [...allow] } }))
    .filter(({ path, options }) => languageOf(path, options) && !isBinary(path));

export class WorkspaceCheck {
  /** @type {State} */
  state = { name: 'checking' };
  /**
   * The latest verdict on each file. `isCurrent` says whether it still holds.
   * @type {Map<string, FileVerdict>}
   */
  verdicts = new Map();
  /**
   * The paths that the running check has not reached yet, once they are known.
   * @type {Set<string> | undefined}
   */
  outdated;
  /** Whether the verdicts include lint diagnostics. */
  lint = false;
  /**
   * The diagnostic codes that the workspace allows.
   * @type {readonly string[]}
   */
  allow = [];

  #getFiles;
  #onChange;
  #checker;
  /** Identifies the latest check. Responses to earlier ones are ignored. */
  #generation = 0;
  /**
   * Outdated paths that have no new verdict yet, including those of aborted checks.
   * @type {Set<string>}
   */
  #pendingPaths = new Set();

  /**
   * @param {() => Files} currentFiles
   * @param {() => void} onChange
   */
  constructor(currentFiles, onChange) {
    this.#getFiles = currentFiles;
    this.#onChange = onChange;
    this.#checker = new RemoteChecker(currentFiles, (message) => {
      if (!('generation' in message) || message.generation !== this.#generation) return;
      if (message.event === 'outdated') {
        this.outdated = this.#pendingPaths = new Set([...this.#pendingPaths, ...message.paths]);
      } else {
        this.verdicts.set(message.verdict.path, message.verdict);
        this.outdated?.delete(message.verdict.path);
      }
      onChange();
    });
  }

  /** The files that can be checked, each with its options. */
  get members() {
    return listMembers(this.#getFiles(), this.allow);
  }

  /** @param {string} path */
  isCurrent(path) {
    return this.outdated !== undefined && !this.outdated.has(path);
  }

  /** @param {State} state */
  #setState(state) {
    this.state = state;
    this.#onChange();
  }

  /** Call after any change to the files. */
  invalidateResults() {
    this.#generation++;
    this.outdated = undefined;
    const files = this.#getFiles();
    for (const path of this.verdicts.keys()) if (!files.has(path)) this.verdicts.delete(path);
    this.#setState({ name: 'checking' });
  }

  /**
   * Discards all verdicts and stops the running check.
   * @param {State} state
   */
  discardResults(state) {
    this.#generation++;
    this.#checker.stop();
    this.verdicts.clear();
    this.#pendingPaths.clear();
    this.outdated = undefined;
    this.#setState(state);
  }

  /** @param {string} displayed The file that the session checks, and that comes first here. */
  async check(displayed) {
    if (this.state.name !== 'checking') return;
    const generation = ++this.#generation;
    const { members, lint } = this;
    try {
      const isAlone = !lint && members.every(({ path }) => path === displayed);
      const request = { generation, first: [displayed], lint };
      const all = isAlone ? [] : await this.#checker.call('checkWorkspace', members, request);
      if (generation !== this.#generation) return;
      this.verdicts = new Map(all.map((verdict) => [verdict.path, verdict]));
      this.outdated = this.#pendingPaths = new Set();
      for (const { language } of all) if (language) cacheOffline(MODULES[language]);
      this.#setState({ name: 'checked' });
    } catch (error) {
      if (generation !== this.#generation || error instanceof StoppedError) return;
      this.discardResults({ name: 'failed', reason: getErrorMessage(error) });
    }
  }

  /**
   * Runs a library query over all the files.
   * @template {import('../checker/library.js').QueryName} Name
   * @param {Name} name
   * @param {Parameters<import('../../../wasm/types/library.js').Library[Name]>} args
   * @returns {ReturnType<import('../../../wasm/types/library.js').Library[Name]>}
   */
  query(name, ...args) {
    return /** @type {any} */ (this.#checker.call('runQuery', this.members, name, args));
  }

  /** The interfaces of the workspace, with their proofs. */
  audit() {
    return this.#checker.call('auditWorkspace', this.members);
  }

  /**
   * A file and all that checking it reads.
   * @param {string} path
   * @param {import('../../../wasm/types/index.js').CheckOptions} options
   */
  listDependencies(path, options) {
    return this.#checker.call('listDependencies', path, options);
  }
}
