// Workspaces in IndexedDB. Version 1 has two stores:
//   workspaces  { id, name, modified, allow? }            keyed by id
//   files       { workspace, path, contents, options? }   keyed by [workspace, path]

import { openDB } from 'idb';
import { serializeContents } from './edit-log.js';
import { listChangedPaths, mergeAllow, isSameFile } from './workspace.js';

/** @import { Files, WorkspaceFile } from './workspace.js' */

/** @typedef {{ id: string, name: string, modified: number }} Listing */

/**
 * @typedef {object} Snapshot
 * @property {string} name
 * @property {Files} files
 * @property {readonly string[]} allow
 * @property {boolean} [isStored] The workspace was in the store.
 * @property {number} [modified] That of the listing, if the store then held exactly these files.
 */

/**
 * @typedef {object} WriteResult
 * @property {Map<string, WorkspaceFile>} conflicts The files that were left, as they are stored.
 * @property {number} time The listing's new `modified`.
 * @property {boolean} othersWrote Another tab had written since `base`.
 */

const VERSION = 1;

/** @type {Promise<import('idb').IDBPDatabase> | undefined} */
let connection;

function openDatabase() {
  const resetConnection = () => (connection = undefined);
  connection ??= openDB('proofglass', VERSION, {
    upgrade(created) {
      created.createObjectStore('workspaces', { keyPath: 'id' });
      created.createObjectStore('files', { keyPath: ['workspace', 'path'] });
    },
    // A later release is upgrading the database.
    blocking: () => connection?.then((open) => open.close()).finally(resetConnection),
    terminated: resetConnection,
  });
  connection.catch(resetConnection);
  return connection;
}

/** @type {Promise<boolean> | undefined} */
let persistence;

/**
 * Requests persistent storage once per visit. Some browsers prompt the user, so this is called
 * only after the first save.
 */
export const requestPersistence = () =>
  (persistence ??= navigator.storage?.persist().catch(() => false));

export const isPersistent = async () =>
  Boolean(await navigator.storage?.persisted().catch(() => false));

/**
 * An array sorts after every string.
 * @param {string} id
 */
const getFileKeyRange = (id) => IDBKeyRange.bound([id], [id, []]);

/** @returns {Promise<Listing[]>} */
export const listStored = async () => (await openDatabase()).getAll('workspaces');

/**
 * @param {string} id
 * @param {string[]} [paths] Only these files.
 * @returns {Promise<Snapshot | undefined>}
 */
export async function readStored(id, paths) {
  const transaction = (await openDatabase()).transaction(['workspaces', 'files']);
  const store = transaction.objectStore('files');
  const [listing, records] = await Promise.all([
    transaction.objectStore('workspaces').get(id),
    paths
      ? Promise.all(paths.map((path) => store.get([id, path])))
      : store.getAll(getFileKeyRange(id)),
  ]);
  const files = new Map(records.filter(Boolean).map((record) => [record.path, record]));
  if (!listing) return undefined;
  const { name, allow = [], modified } = listing;
  return { name, allow, files, modified, isStored: true };
}

/**
 * Writes what changed from `base` to `now`, all or nothing. A file that someone else has changed
 * since `base` is left as it is.
 * @param {string} id
 * @param {Snapshot} base
 * @param {Snapshot} now
 * @returns {Promise<WriteResult | undefined>} Undefined, with nothing written, if the workspace has
 *   been deleted since `base`.
 */
export async function writeStored(id, base, now) {
  // This comes first, since a transaction ends as soon as it is idle.
  /** @type {Map<string, WorkspaceFile['contents']>} */
  const serialized = new Map();
  for (const path of listChangedPaths(base.files, now.files)) {
    const file = now.files.get(path);
    if (file) serialized.set(path, await serializeContents(file));
  }
  const transaction = (await openDatabase()).transaction(['workspaces', 'files'], 'readwrite');
  const [workspaces, files] = [
    transaction.objectStore('workspaces'),
    transaction.objectStore('files'),
  ];
  const conflicts = new Map();

  /** @type {(path: string, compare: boolean) => Promise<unknown>} */
  async function writeFile(path, compare) {
    const [stored, file] = [compare && (await files.get([id, path])), now.files.get(path)];
    if (stored && !isSameFile(stored, base.files.get(path)) && !isSameFile(stored, file)) {
      return conflicts.set(path, stored);
    }
    if (!file) return files.delete([id, path]);
    const contents = serialized.get(path) ?? file.contents;
    return files.put({ workspace: id, path, contents, options: file.options });
  }

  async function writeAll() {
    const listing = await workspaces.get(id);
    if (!listing && base.isStored) return undefined;
    // Reading a large file back is slow, and needless if nobody else has written.
    const othersWrote = Boolean(listing) && listing.modified !== base.modified;
    const paths = listing ? listChangedPaths(base.files, now.files) : [...now.files.keys()];
    await Promise.all(paths.map((path) => writeFile(path, othersWrote)));
    const name = listing && now.name === base.name ? listing.name : now.name;
    const time = Math.max(Date.now(), (listing?.modified ?? 0) + 1);
    const allow = mergeAllow(base.allow, now.allow, listing?.allow ?? []);
    await workspaces.put({ id, name, allow, modified: time });
    return { conflicts: conflicts, time, othersWrote };
  }

  const writing = writeAll().catch((error) => {
    if (!transaction.error) transaction.abort();
    throw error;
  });
  const outcomes = await Promise.allSettled([writing, transaction.done]);
  const failure = outcomes.find((outcome) => outcome.status === 'rejected');
  if (failure) throw transaction.error ?? failure.reason;
  return writing;
}

/** @param {string} id */
export async function deleteStored(id) {
  const transaction = (await openDatabase()).transaction(['workspaces', 'files'], 'readwrite');
  await Promise.all([
    transaction.objectStore('workspaces').delete(id),
    transaction.objectStore('files').delete(getFileKeyRange(id)),
    transaction.done,
  ]);
}
