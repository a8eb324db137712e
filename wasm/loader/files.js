// The files that a checker has been given or has resolved. Modules get copies as they need them,
// so a module that has been discarded is replaced with nothing lost.

import { isStandardPath, listStandardPaths, readStandardFile } from './standard-library.js';
import { applyChanges, validateChange } from './edited-text.js';
import { decode, findLineStarts, toBytes } from './text.js';
import {
  encodeListing,
  isListingOutdated,
  isListingPath,
  listProofFiles,
} from './proof-listing.js';

/** @import { Contents, Resolver, TextChange } from '../types/index.js' */

const SHARE = /^\/\/(?!\.\.\/)[^/]+\/(?!\.\.?(?:\/|$))[^/]+/;

/**
 * The canonical form of a path: `/` between segments, no `.`, and `..` only at the start.
 * A Windows network path keeps its `//server/share`.
 * @param {string} path
 */
export function normalizePath(path) {
  if (typeof path !== 'string') throw new TypeError('a path must be a string');
  path = path.replaceAll('\0', '\uFFFD').toWellFormed();
  const share = SHARE.exec(path)?.[0] ?? '';
  const absolute = path.startsWith('/');
  /** @type {string[]} */
  const segments = [];
  for (const segment of path.slice(share.length).split('/')) {
    if (segment === '' || segment === '.') continue;
    if (segment !== '..') segments.push(segment);
    else if (segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (!absolute) segments.push(segment);
  }
  return share ? [share, ...segments].join('/') : (absolute ? '/' : '') + segments.join('/');
}

/** A module addresses 2 GiB, so it cannot check more than this whatever its limits are set to. */
export const MAX_FILE_SIZE = 2 ** 30;

/**
 * The caller may go on to change its buffer.
 * @param {Contents} contents
 */
function copyContents(contents) {
  if (typeof contents === 'string') return contents;
  const bytes = toBytes(contents);
  return bytes.length > MAX_FILE_SIZE ? bytes : new Uint8Array(bytes);
}

export class Files {
  /** @type {Map<string, string | Uint8Array>} */
  #contents = new Map();
  /**
   * The changes that have not been applied to `#contents` yet.
   * @type {Map<string, TextChange[]>}
   */
  #pendingChanges = new Map();
  /**
   * Paths that were not found, each with the root it was looked for in.
   * @type {Map<string, string>}
   */
  #absent = new Map();
  /**
   * `isFirstRead` means that nothing has changed: the resolver returned the file on first request.
   * `change` is present if the file was edited.
   * @type {Set<(path: string, isFirstRead: boolean, change?: TextChange) => void>}
   */
  listeners = new Set();
  /** @type {Map<string, Set<string>>} */
  #listings = new Map();
  #resolve;

  /** @param {Resolver} [resolve] */
  constructor(resolve) {
    this.#resolve = resolve;
  }

  /** @param {string} path */
  get(path) {
    const listing = this.#listings.get(path);
    if (listing) return encodeListing(listing);
    const [contents, changes] = [this.#contents.get(path) ?? '', this.#pendingChanges.get(path)];
    if (changes) this.#contents.set(path, applyChanges(contents, changes));
    this.#pendingChanges.delete(path);
    return this.#contents.get(path) ?? null;
  }

  /** @param {string} path */
  has(path) {
    return this.#contents.has(path);
  }

  /**
   * The text of a file's first `length` bytes or units. Changes after those stay pending.
   * @param {string} path
   * @param {number} length
   */
  getHead(path, length) {
    const readHead = () => decode((this.#contents.get(path) ?? '').slice(0, length)).text;
    const [head, changes] = [readHead(), this.#pendingChanges.get(path)];
    const lineCount = changes ? findLineStarts(head).length : 0;
    if (!changes?.some(({ line }) => line <= lineCount)) return head;
    this.get(path);
    return readHead();
  }

  /**
   * @param {string} path
   * @param {TextChange} input
   */
  edit(path, input) {
    if (!this.has(path)) throw new TypeError(`"${path}" has not been written or resolved`);
    const change = validateChange(input);
    const changes = this.#pendingChanges.get(path) ?? [];
    changes.push(change);
    this.#pendingChanges.set(path, changes);
    for (const listener of this.listeners) listener(path, false, change);
  }

  paths() {
    return [...this.#contents.keys(), ...this.#absent.keys()];
  }

  /**
   * @param {string} path
   * @param {Contents} contents
   */
  write(path, contents) {
    this.#contents.set(path, copyContents(contents));
    this.#notifyChange(path);
  }

  /** @param {string} path */
  remove(path) {
    this.#contents.delete(path);
    this.#notifyChange(path);
  }

  /** @param {string} path */
  #notifyChange(path, isFirstRead = false) {
    this.#absent.delete(path);
    this.#pendingChanges.delete(path);
    for (const listener of this.listeners) listener(path, isFirstRead);
    for (const [listingPath, entries] of this.#listings) {
      if (!isListingOutdated(listingPath, entries, path)) continue;
      this.#listings.delete(listingPath);
      for (const listener of this.listeners) listener(listingPath, false);
    }
  }

  /**
   * Calls the resolver for `path`, unless its result is cached.
   * @param {string} path
   * @param {string} root
   */
  async fetch(path, root) {
    if (isListingPath(path)) return this.#fetchListing(path);
    if (!this.#contents.has(path) && this.#absent.get(path) !== root)
      await this.#resolveFile(path, root);
  }

  /** @param {string} path */
  async #fetchListing(path) {
    if (this.#listings.has(path)) return;
    const list = this.#resolve?.list?.bind(this.#resolve);
    const standardPaths = isStandardPath(path) ? await listStandardPaths() : undefined;
    const getKnownPaths = () => standardPaths ?? this.#contents.keys();
    this.#listings.set(
      path,
      await listProofFiles(path, getKnownPaths, standardPaths ? undefined : list),
    );
  }

  /** A resolver for a copy, which sees the same files. @returns {Resolver} */
  createResolver() {
    /** @type {Resolver} */
    const resolve = (path, { root }) => this.fetch(path, root).then(() => this.get(path));
    resolve.list = (directory, { root }) =>
      this.listDirectory(directory.replace(/(?<=[^/])$/, '/'), root);
    return resolve;
  }

  /** The paths that were not found, each with the root it was looked for in. */
  listAbsent() {
    return [...this.#absent];
  }

  /**
   * The names in a directory, as far as written files and the resolver show them.
   * @param {string} start Empty, or the directory with a final `/`.
   * @param {string} root
   */
  async listDirectory(start, root) {
    const below = [...this.#contents.keys()].filter((path) => path.startsWith(start));
    const listed = (await this.#resolve?.list?.(normalizePath(start), { root })) ?? [];
    return [
      ...new Set([...below.map((path) => path.slice(start.length).split('/')[0]), ...listed]),
    ];
  }

  /** Calls the resolver again for every path that was not found. */
  async retryAbsent() {
    for (const [path, root] of [...this.#absent]) await this.#resolveFile(path, root);
  }

  /**
   * @param {string} path
   * @param {string} root
   */
  async #resolveFile(path, root) {
    const found = await (isStandardPath(path)
      ? readStandardFile(path)
      : this.#resolve?.(path, { root }));
    if (this.#contents.has(path)) return; // written while the resolver was at work
    if (found === undefined || found === null) return void this.#absent.set(path, root);
    // Not copied: the resolver gives up its buffer.
    this.#contents.set(path, typeof found === 'string' ? found : toBytes(found));
    this.#notifyChange(path, !this.#absent.has(path));
  }
}
