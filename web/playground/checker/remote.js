// The checker in its worker, as the page sees it. Each call first sends the files that changed.

/* global WORKER */

import { wrap } from 'comlink';
import { unpackTheorems } from './packed-theorems.js';
import { listChanges } from '../workspace/edit-log.js';
import { listChangedPaths, createRandomId } from '../workspace/workspace.js';

/** @import { Checker, CheckOptions } from '../../../wasm/types/index.js' */
/** @import { Files } from '../workspace/workspace.js' */
/** @import { LibraryHost, WorkspaceCheckEvent } from './library.js' */
/** @import { ProgramEvent } from './program.js' */

/**
 * What worker.js answers.
 * @typedef {Checker & Pick<LibraryHost, 'auditWorkspace' | 'checkWorkspace' | 'runQuery'> & {
 *   input(text: string | null): void,
 *   listDependencies(path: string, options: CheckOptions): string[],
 *   fillNear(path: string, options: import('../../../wasm/types/index.js').FillOptions, isExact: boolean):
 *     import('../../shared/editor/fill.js').Filling & { isWholeFile: boolean },
 * }} Methods
 */

/** The worker was stopped on purpose. */
export class StoppedError extends Error {}

/** The worker went without being told to. */
export class WorkerCrashError extends Error {}

export class RemoteChecker {
  #getFiles;
  #onEvent;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Files} */
  #sentFiles = new Map();
  /** @type {typeof import('./worker.js').handleRequest | undefined} */
  #sendRequest;
  /**
   * The `reject` of each call in progress: comlink never settles a call to a terminated worker.
   * @type {Set<(error: Error) => void>}
   */
  #pendingCalls = new Set();

  /**
   * @param {() => Files} currentFiles
   * @param {(event: ProgramEvent | WorkspaceCheckEvent | { event: 'died' }) => void} onEvent
   */
  constructor(currentFiles, onEvent) {
    this.#getFiles = currentFiles;
    this.#onEvent = onEvent;
  }

  /**
   * Starts a worker if there is none.
   * @template {keyof Methods} Name
   * @param {Name} method
   * @param {Parameters<Methods[Name]>} args
   * @returns {Promise<Awaited<ReturnType<Methods[Name]>>>}
   */
  call(method, ...args) {
    return new Promise((resolve, reject) => {
      const files = this.#getFiles();
      /** @type {import('./worker.js').Request['changes']} */
      const changes = listChangedPaths(this.#sentFiles, files).map((path) => [
        path,
        listChanges(this.#sentFiles.get(path), files.get(path)) ??
          files.get(path)?.contents ??
          null,
      ]);
      this.start();
      this.#sendRequest?.({ method, args, changes })
        .then(({ json, theorems, value }) => {
          if (json) value = JSON.parse(json);
          resolve(theorems ? { ...value, theorems: unpackTheorems(theorems) } : value);
        }, reject)
        .finally(() => this.#pendingCalls.delete(reject));
      this.#sentFiles = files;
      this.#pendingCalls.add(reject);
    });
  }

  start() {
    if (this.#worker) return;
    const name = `proofglass-${createRandomId()}`;
    const worker = new Worker(WORKER, { name });
    /** @param {Error} error */
    const handleWorkerFailure = (error) => {
      if (this.#worker !== worker) return;
      this.stop(error);
      if (error instanceof WorkerCrashError) this.#onEvent({ event: 'died' });
    };
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      // Only a script that ran has a message.
      handleWorkerFailure(
        event.message ? new WorkerCrashError(event.message) : new Error(`could not load ${WORKER}`),
      );
    });
    worker.addEventListener('message', ({ data }) => {
      // A message without `event` is comlink's.
      if (this.#worker !== worker || !data.event) return;
      if (data.event !== 'locked') return this.#onEvent(data);
      navigator.locks.request(name, () =>
        handleWorkerFailure(new WorkerCrashError('its worker ended unexpectedly')),
      );
    });
    this.#worker = worker;
    this.#sendRequest = /** @type {any} */ (wrap(worker));
  }

  /**
   * Ends the worker at once, whatever it is doing.
   * @param {Error} [reason] What the calls in progress are rejected with.
   */
  stop(reason = new StoppedError('the checker was stopped')) {
    this.#worker?.terminate();
    this.#worker = this.#sendRequest = undefined;
    this.#sentFiles = new Map();
    for (const reject of this.#pendingCalls) reject(reason);
    this.#pendingCalls.clear();
  }
}
