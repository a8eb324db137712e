// Carries requests to one language's module: keeps its files current, brings it those that it
// wants, and replaces it if it runs out of memory or stack.

import { createYielder, raceWithSignal } from './abort.js';
import { addCauses } from './causes.js';
import { enforceEncoding } from './encoding.js';
import { Instance, OutOfMemory } from './instance.js';
import { hasExtension } from './languages.js';
import { isListingPath } from './proof-listing.js';
import { createRejection, parseTokens } from './report.js';

/** @import { Files } from './files.js' */
/** @import { Reply } from './instance.js' */
/** @import { LanguageInfo, TextChange } from '../types/index.js' */

/** @typedef {{ op: string, path: string } & Record<string, unknown>} Fields */

/** As in src/base/memory/budget.c. It is applied here so that an oversized file is never copied in. */
export const FILE_SIZE_LIMIT = 128 * 2 ** 20;

/** A module copies the file for each change, so beyond this many it is faster to send the file. */
const MAX_CHANGES = 32;

/** The requests whose replies are reports. */
const VERDICTS = ['check', 'compile', 'format', 'run'];

const EXHAUSTED = {
  memory: 'the checker ran out of memory; see the `memory` limit',
  nesting: 'the checker ran out of stack, short of the `nesting` limit',
};

/**
 * Engines differ in their error for a stack overflow.
 * @param {unknown} error
 */
const isStackOverflow = (error) =>
  error instanceof Error && /call stack|too much recursion/i.test(error.message);

export class Connection {
  #language;
  #module;
  #files;
  /** @type {Instance | undefined} */
  #instance;
  /**
   * The paths that the instance has been told about.
   * @type {Set<string>}
   */
  #known = new Set();
  /**
   * The known paths that have changed, each with its changes if it has only been edited.
   * @type {Map<string, TextChange[] | undefined>}
   */
  #outdated = new Map();
  /**
   * The known paths whose bytes are not valid UTF-8.
   * @type {Set<string>}
   */
  #invalidPaths = new Set();
  #sizeLimit = FILE_SIZE_LIMIT;

  /** @type {(path: string, isFirstRead?: boolean, change?: TextChange) => void} */
  #onChange = (path, _isFirstRead, change) => {
    if (!this.#known.has(path)) return;
    const changes = this.#outdated.has(path) ? this.#outdated.get(path) : [];
    if (change) changes?.push(change);
    this.#outdated.set(path, change && changes);
  };

  /**
   * @param {LanguageInfo} language
   * @param {WebAssembly.Module} module
   * @param {Files} files
   */
  constructor(language, module, files) {
    this.#language = language;
    this.#module = module;
    this.#files = files;
    files.listeners.add(this.#onChange);
  }

  close() {
    this.#files.listeners.delete(this.#onChange);
  }

  get memoryBytes() {
    return this.#instance?.memoryBytes ?? 0;
  }

  /**
   * One request at a time.
   * @param {Fields} fields
   * @param {Uint8Array} [data]
   * @param {AbortSignal} [signal] It is heard between files: a module cannot be interrupted.
   * @returns {Promise<Reply>}
   */
  async ask(fields, data, signal) {
    const reply = await this.#exchangeUntilDone(fields, data, signal);
    if (fields.op === 'tokens') reply.value &&= parseTokens(reply);
    if (!VERDICTS.includes(fields.op)) return reply;
    const send = (/** @type {Fields} */ request) =>
      this.#exchangeUntilDone(request, undefined, signal);
    await raceWithSignal(addCauses(reply, fields, this.#language, this.#files, send), signal);
    if (this.#invalidPaths.size === 0) return reply;
    return enforceEncoding(reply, fields, this.#invalidPaths, send);
  }

  /**
   * Repeats a request until the module wants no more files.
   * @param {Fields} fields
   * @param {Uint8Array} [data]
   * @param {AbortSignal} [signal]
   * @returns {Promise<Reply>}
   */
  async #exchangeUntilDone(fields, data, signal) {
    const yieldIfDue = signal && createYielder(signal);
    const sizeLimit = Number(fields.fileSize ?? FILE_SIZE_LIMIT);
    if (sizeLimit !== this.#sizeLimit) for (const path of this.#known) this.#onChange(path);
    this.#sizeLimit = sizeLimit;
    for (let requiredPath = fields.path; ;) {
      this.#instance ??= await Instance.start(this.#module);
      signal?.throwIfAborted();
      const reply = this.#tryRequest(this.#instance, requiredPath, fields, data);
      // A timer that fell due during the work aborts it now, even if the response is ready.
      await yieldIfDue?.();
      if (!reply.requiredFile) return reply;
      requiredPath = reply.requiredFile.path;
      await raceWithSignal(this.#files.fetch(requiredPath, reply.requiredFile.root), signal);
      // The module may go on where it stopped only if nothing that it has seen has changed.
      fields = { ...fields, again: this.#outdated.size === 0 };
    }
  }

  /**
   * @param {Instance} instance
   * @param {string} requiredPath A path that the instance must know.
   * @param {Fields} fields
   * @param {Uint8Array} [data]
   */
  #tryRequest(instance, requiredPath, fields, data) {
    try {
      for (const [path, changes] of this.#outdated) this.#refreshFile(instance, path, changes);
      this.#outdated.clear();
      if (!this.#known.has(requiredPath)) this.#sendFile(instance, requiredPath);
      return instance.ask(fields, data);
    } catch (error) {
      // The module stopped in mid-step, so nothing in it can be trusted.
      this.#instance = undefined;
      this.#known.clear();
      this.#invalidPaths.clear();
      this.#outdated.clear();
      const limit = error instanceof OutOfMemory ? 'memory' : isStackOverflow(error) && 'nesting';
      if (!limit) throw error;
      return createRejection(this.#language.name, fields.path, 'limit', EXHAUSTED[limit], limit);
    }
  }

  /**
   * @param {Instance} instance
   * @param {string} path
   */
  #sendFile(instance, path) {
    // A listing that was invalidated after its fetch is requested again; it must not seem empty.
    if (isListingPath(path) && this.#files.get(path) === null) return;
    const raw = isListingPath(path) || hasExtension(path, this.#language.binaryEndings);
    const state = instance.write(path, this.#files.get(path), { raw, sizeLimit: this.#sizeLimit });
    if (state === 'invalidUtf8') this.#invalidPaths.add(path);
    else this.#invalidPaths.delete(path);
    this.#known.add(path);
  }

  /**
   * @param {Instance} instance
   * @param {string} path
   * @param {TextChange[]} [changes]
   */
  #refreshFile(instance, path, changes) {
    const isEdited =
      changes &&
      changes.length <= MAX_CHANGES &&
      !hasExtension(path, this.#language.binaryEndings) &&
      changes.every((change) => instance.edit(path, change, this.#sizeLimit));
    if (isEdited) return;
    if (this.#files.has(path)) return this.#sendFile(instance, path);
    instance.invalidateFile(path); // the resolver may have it
    this.#known.delete(path);
    this.#invalidPaths.delete(path);
  }
}
