// Files from the user's disk: chosen or dropped, loose, in directories or in zips.

import { getErrorMessage } from '../base/tasks.js';
import { applyManifests } from './manifest.js';
import { cleanPath, findFreePath } from './paths.js';

/** @import { WorkspaceFile } from './workspace.js' */

/** @typedef {{ path: string, file: File }} Picked */

const MAX_FILES = 20_000;
const MAX_BYTES = 256 * 2 ** 20;

/** What tools leave in a directory, and nobody means to open. macOS adds a `._` file to each. */
const IGNORED =
  /(^|\/)(\.git|\.hg|\.svn|node_modules|__MACOSX|\.DS_Store|\._[^/]*|Thumbs\.db)(\/|$)/;

class LimitError extends Error {}

/** Loads zip.js while the user is still choosing. Offline, the browser would cache the failure. */
export function preloadZipModule() {
  if (navigator.onLine) import('./zip.js').catch(() => {});
}

export const importZipModule = () =>
  import('./zip.js').catch((cause) => {
    throw new Error('the zip module did not load; reload when you are online', { cause });
  });

/** @param {FileList} list */
export const listChosenFiles = (list) =>
  [...list].map((file) => ({ path: file.webkitRelativePath || file.name, file }));

/**
 * @param {FileSystemEntry} entry
 * @returns {AsyncGenerator<Picked>}
 */
async function* walkEntry(entry) {
  if (IGNORED.test(entry.name)) return;
  if (entry.isFile) {
    const fileEntry = /** @type {FileSystemFileEntry} */ (entry);
    yield { path: entry.fullPath, file: await new Promise((...ends) => fileEntry.file(...ends)) };
    return;
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((...ends) => reader.readEntries(...ends));
    if (batch.length === 0) return;
    for (const child of batch) yield* walkEntry(child);
  }
}

/**
 * Must be called during the drop event, after which the items are gone.
 * @param {DataTransfer} transfer
 */
export function listDroppedFiles(transfer) {
  const items = [...transfer.items].map((item) => ({
    entry: item.webkitGetAsEntry(),
    file: item.getAsFile(),
  }));
  return (async function* () {
    for (const { entry, file } of items) {
      if (entry?.isDirectory) yield* walkEntry(entry);
      else if (file) yield { path: file.name, file };
    }
  })();
}

/**
 * @param {Iterable<Picked> | AsyncIterable<Picked>} picked
 * @returns {Promise<{ files: Map<string, WorkspaceFile>, allow: string[], bundle?: string }>}
 *   `bundle` names the first directory or zip, if there is one.
 */
export async function readIncoming(picked) {
  const files = new Map();
  /** @type {string[]} */
  const allow = [];
  /** @type {[string, Uint8Array][]} */
  const looseEntries = [];
  let bundle;
  let [count, bytes] = [0, 0];

  /** @type {(path: string, size: number) => boolean} */
  function acceptEntry(path, size) {
    if (!cleanPath(path) || IGNORED.test(cleanPath(path))) return false;
    if (++count > MAX_FILES) throw new LimitError('that is more than the limit of 20,000 files');
    if ((bytes += size) > MAX_BYTES) throw new LimitError('that is more than the limit of 256 MB');
    return true;
  }
  /** @param {[string, Uint8Array][]} entries */
  function addEntries(entries) {
    const result = applyManifests(entries.map(([path, bytes]) => [cleanPath(path), bytes]));
    for (const [path, file] of result.files) files.set(findFreePath(path, files), file);
    allow.push(...result.allow);
  }

  for await (const { path, file } of picked) {
    if (!acceptEntry(path, file.size)) continue;
    const [top, ...descendants] = cleanPath(path).split('/');
    const isZip = descendants.length === 0 && /\.zip$/i.test(top);
    if (isZip || descendants.length > 0) bundle ??= top.replace(/\.zip$/i, '');
    try {
      if (isZip) addEntries(await (await importZipModule()).extractZip(file, acceptEntry));
      else looseEntries.push([path, new Uint8Array(await file.arrayBuffer())]);
    } catch (cause) {
      if (cause instanceof LimitError) throw cause;
      throw new Error(`${file.name} cannot be read (${getErrorMessage(cause)})`, { cause });
    }
  }
  addEntries(looseEntries);
  if (files.size === 0) throw new Error('there are no files in it');
  return { files, allow: [...new Set(allow)], bundle };
}
