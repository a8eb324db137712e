// Reports that files may have changed. The caller then compares fingerprints.

import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import timers from 'node:timers/promises';
import { watch } from 'chokidar';
import { isListingPath } from '../../loader/proof-listing.js';

const POLLING = /** @type {const} */ ({ backend: 'polling', pollingInterval: 1000 });
/** An editor saves in several steps. */
const DEBOUNCE_MS = 40;

/** `statfs` types on Linux that emit no event for remote changes: NFS, SMB, FUSE, 9P, VirtualBox. */
const REMOTE_TYPES = [0x6969, 0x517b, 0xfe534d42, 0xff534d42, 0x65735546, 0x01021997, 0x786f4256];

/** A case-insensitive file system may report another spelling. @param {string} file */
const foldCase = (file) => path.resolve(file).normalize().toLowerCase();

/**
 * @template T
 * @param {() => T} read Throws for a missing or unreadable path, whose parent is watched instead.
 */
function tryRead(read) {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/**
 * A path changes with each of its ancestors, and with the target of each symbolic link among them.
 * @param {string[]} paths
 */
function addAncestors(paths) {
  const result = new Set(paths.map((file) => path.resolve(file)));
  for (const file of result) {
    const parent = path.dirname(file);
    const link = tryRead(() => fs.readlinkSync(file));
    result.add(parent).add(link ? path.resolve(fs.realpathSync.native(parent), link) : parent);
  }
  return [...result];
}

export class Watcher {
  /** @type {import('chokidar').FSWatcher | undefined} */
  #watcher;
  /** Identifies the arguments of `#watcher`. */
  #key = '';
  #mustPoll;
  /** @type {PromiseWithResolvers<void>} */
  #change = Promise.withResolvers();

  /** @param {boolean} mustPoll */
  constructor(mustPoll) {
    this.#mustPoll = mustPoll;
  }

  /**
   * @param {string[]} files They need not exist. A listing path stands for its directory.
   * @param {string[]} directories All their entries are watched.
   */
  setPaths(files, directories) {
    directories = [...directories, ...files.filter(isListingPath).map(path.dirname)];
    const paths = addAncestors([...files, ...directories]).sort();
    const stats = paths.map((file) => tryRead(() => fs.statSync(file)));
    const roots = paths.filter((_, index) => stats[index]?.isDirectory());
    // A watch follows its inode, so a replaced directory needs a new one. Inode numbers are reused.
    const inodes = stats.map((entry) => entry?.isDirectory() && [entry.ino, entry.birthtimeMs]);
    const key = JSON.stringify([paths, directories, inodes, this.#mustPoll]);
    if (key === this.#key) return;
    this.#key = key;
    this.close();

    const [named, listed] = [paths, directories].map((list) => new Set(list.map(foldCase)));
    const isRemote = (/** @type {string} */ root) =>
      process.platform === 'linux' && REMOTE_TYPES.includes(fs.statfsSync(root).type);
    const isRelevant = (/** @type {string} */ file) =>
      named.has(foldCase(file)) || listed.has(foldCase(path.dirname(file)));
    const notify = () => this.#change.resolve();
    this.#watcher = watch(roots, {
      ...((this.#mustPoll || roots.some((root) => tryRead(() => isRemote(root)))) && POLLING),
      depth: 0,
      atomic: false,
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (file) => !isRelevant(file),
    })
      .on('ready', notify) // a file may have changed before its watch started
      .on('all', notify)
      // The other events merge a deletion with a quick re-creation.
      .on('raw', (_, name, /** @type {any} */ details) => {
        if (isRelevant(path.resolve(details?.watchedPath ?? '', name ?? ''))) notify();
      })
      .on('unlinkDir', () => (this.#key = ''))
      .on('error', (error) => {
        // The system's limit on watches is reached. The next `setPaths` starts to poll.
        const { code = '' } = /** @type {NodeJS.ErrnoException} */ (error);
        this.#mustPoll ||= ['ENOSPC', 'EMFILE'].includes(code);
        notify();
      });
  }

  async waitForChange() {
    await this.#change.promise;
    await timers.setTimeout(DEBOUNCE_MS);
    this.#change = Promise.withResolvers();
  }

  close() {
    void this.#watcher?.close();
  }
}
