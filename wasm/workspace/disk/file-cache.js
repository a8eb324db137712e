// The files that a front end has read, from an editor's buffer if there is one or else from disk.

import fs from 'node:fs';
import { dirname } from 'node:path';
import { isBelow, listBelow, readBelow } from '../../loader/disk.js';
import { getListingPath, isListingPath, mayBeExporter } from '../../loader/proof-listing.js';
import { decode } from '../../loader/text.js';
import { removeExcludedNames } from '../settings/exclusion.js';

/** @import { Resolver } from '../../types/index.js' */

/**
 * @typedef {object} Buffers
 * @property {(path: string) => unknown} get Truthy if the file is open under this very path.
 * @property {(path: string) => string | undefined} findText Also finds it by a symbolic link.
 */

/** The entries that may be or contain exporters. @param {string} directory */
const serializeEntries = (directory) =>
  fs
    .readdirSync(directory, { withFileTypes: true })
    .filter((entry) => !entry.isFile() || mayBeExporter(`${directory}/${entry.name}`))
    .map(({ name }) => name)
    .filter((name) => !name.startsWith('.'))
    .join('/');

/**
 * A string that changes whenever the file is modified, created or deleted, or for a listing path
 * whenever its directory gains or loses a possible exporter.
 * @param {string} file
 */
export function getFingerprint(file) {
  try {
    if (isListingPath(file)) return serializeEntries(dirname(file));
    const stats = fs.statSync(file, { bigint: true, throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}` : '';
  } catch {
    return '';
  }
}

/** @param {string} path */
const isDirectory = (path) => fs.existsSync(path) && fs.statSync(path).isDirectory();

export class FileCache {
  #buffers;
  #exclude;
  /**
   * Every requested path, found or not. One that was read from a buffer has no `fingerprint`.
   * @type {Map<string, { fingerprint?: string, contents?: string | Uint8Array }>}
   */
  entries = new Map();

  /** @param {{ buffers?: Buffers, exclude?: unknown }} options `exclude` filters the listings. */
  constructor({ buffers, exclude }) {
    this.#exclude = exclude;
    this.#buffers = buffers;
  }

  listPaths() {
    return [...this.entries.keys()];
  }

  /** Call it before reading the file, so that no change is missed. @param {string} path */
  getEntry(path) {
    return this.entries.getOrInsertComputed(path, () =>
      this.#buffers?.findText(path) === undefined ? { fingerprint: getFingerprint(path) } : {},
    );
  }

  /**
   * @param {string} defaultRoot Confines the files on disk if a request has no `root`.
   * @param {Set<string>} [reads] Receives each requested path.
   */
  createResolver(defaultRoot, reads) {
    /** @type {Resolver} */
    const resolve = (path, { root }) => {
      reads?.add(path);
      const isOpen = this.#buffers?.get(path);
      if (isOpen && root && !isBelow(root, path)) return undefined;
      const entry = this.getEntry(path);
      // A symbolic link must not leave the root, even if its target is open or cached.
      const bytes = isOpen ? undefined : readBelow([root || defaultRoot], path);
      if (!isOpen && !bytes) return undefined;
      return (entry.contents ??= this.#buffers?.findText(path) ?? bytes);
    };
    resolve.list = (directory, { root }) => {
      const target = directory || '.';
      if (!isDirectory(target)) return [];
      reads?.add(getListingPath(directory));
      this.getEntry(getListingPath(directory));
      return removeExcludedNames(this.#exclude, target, listBelow([root || defaultRoot], target));
    };
    return resolve;
  }

  /**
   * Deletes the entry of `path` if its contents have changed, and returns whether it did. Opening
   * a file in the editor is no change.
   * @param {string} path
   */
  invalidateIfChanged(path) {
    const entry = this.entries.get(path);
    if (!entry) return false;
    const text = this.#buffers?.findText(path);
    if (text === undefined) {
      if (entry.fingerprint === getFingerprint(path)) return false;
    } else if (entry.contents !== undefined && decode(entry.contents).text === decode(text).text) {
      entry.contents = text;
      return false;
    }
    return this.entries.delete(path);
  }
}
