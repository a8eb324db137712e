// The worker: one checker that lives as long as it does, so that each check builds on the last.

/* global MODULES */

import { expose } from 'comlink';
import { openChecker } from '../../../wasm/loader/checker.js';
import { isStandardPath } from '../../../wasm/loader/standard-library.js';
import { LibraryHost } from './library.js';
import { packTheorems } from './packed-theorems.js';
import { ProgramHost } from './program.js';

/** @import { CheckOptions, Contents, FillOptions, TextChange } from '../../../wasm/types/index.js' */

/**
 * @typedef {object} Request
 * @property {string} method Of the checker, or one of `OWN_METHODS`.
 * @property {any[]} args
 * @property {[string, Contents | TextChange[] | null][]} changes Files to write, edit or remove first.
 */

// The page learns that this worker is gone when the lock comes free.
navigator.locks?.request(self.name, () => {
  postMessage({ event: 'locked' });
  return new Promise(() => {});
});

/**
 * This script lies one directory below the page.
 * @param {string} language
 */
const getModuleUrl = (language) => new URL(`../${MODULES[language]}`, location.href);

/** @param {import('../../../wasm/types/index.js').CheckerOptions} options */
const createChecker = (options) => openChecker(options, (url) => fetch(url), getModuleUrl);

const emitEvent = postMessage.bind(self);
const checkerPromise = createChecker({});
const library = checkerPromise.then((checker) => new LibraryHost(checker, emitEvent));
const program = new ProgramHost(emitEvent);

/** @type {Record<string, (...args: any[]) => unknown>} */
const OWN_METHODS = {
  input: (text) => program.sendInput(text),
  run: async (path, options) => program.run(await checkerPromise, path, options),
  checkWorkspace: async (members, request) => (await library).checkWorkspace(members, request),
  auditWorkspace: async (members) => (await library).auditWorkspace(members),
  runQuery: async (members, name, args) => (await library).runQuery(members, name, args),

  /**
   * The files that a check reads, which are those that a new checker asks for.
   * @param {string} path
   * @param {CheckOptions} options
   */
  async listDependencies(path, options) {
    const checker = await (await checkerPromise).fork();
    await checker.check(path, options);
    return checker.paths().filter((requested) => !isStandardPath(requested));
  },

  /**
   * Fills at a position or, if there is nothing to do there, the whole file.
   * @param {string} path
   * @param {FillOptions} options
   * @param {boolean} isExact Disables the fallback to the whole file.
   */
  async fillNear(path, { at, ...options }, isExact) {
    const checker = await checkerPromise;
    const near = at && (await checker.fill(path, { ...options, at }));
    const isWholeFile = !near || (near.theorems.length === 0 && !isExact);
    const { edits, theorems, limit } = isWholeFile ? await checker.fill(path, options) : near;
    return { edits, theorems, limit, isWholeFile };
  },
};

/**
 * @param {Request} request
 * @returns {Promise<{ json?: string, value?: any, theorems?: ReturnType<typeof packTheorems> }>}
 */
export async function handleRequest({ method, args, changes }) {
  const checker = await checkerPromise;
  for (const [path, contents] of changes) {
    if (contents === null) checker.remove(path);
    else if (Array.isArray(contents)) for (const change of contents) checker.edit(path, change);
    else checker.write(path, contents);
  }
  const handler = OWN_METHODS[method] ?? /** @type {Record<string, any>} */ (checker)[method];
  /** @type {any} */
  const value = await handler(...args);
  if (method === 'check') {
    const json = JSON.stringify({ ...value, theorems: undefined });
    return { json, theorems: packTheorems(value.theorems) };
  }
  // Parsing JSON is much faster than a structured clone of thousands of small objects.
  return value?.bytes ? { value } : { json: JSON.stringify(value) };
}

expose(handleRequest);
