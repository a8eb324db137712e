// All the user's workspaces: those in the store, and those that this tab has open.

import { fetchExampleFiles, findExampleSet } from './examples.js';
import { deleteLocation } from './cursor-location.js';
import { Saver, broadcastDeletion } from './saver.js';
import { deleteStored, listStored, readStored } from './store.js';
import { Workspace, createRandomId, isSameFile } from './workspace.js';

/** @import { SaverEvents } from './saver.js' */
/** @import { Files, WorkspaceFile } from './workspace.js' */

/**
 * `onDeleted` reports a workspace that another tab has deleted, and the copy that was made of it if
 * it had unsaved changes here.
 * @typedef {Omit<SaverEvents, 'onDeleted'> & {
 *   onDeleted: (workspace: Workspace, recovered?: Workspace) => void,
 * }} LibraryEvents
 */

/**
 * @param {string} id
 * @returns {Promise<import('./store.js').Snapshot | undefined>}
 */
export async function loadOriginalExample(id) {
  const set = findExampleSet(id);
  if (!set) return undefined;
  const files = (await fetchExampleFiles(set)).map(
    ({ path, text }) => /** @type {[string, WorkspaceFile]} */ ([path, { contents: text }]),
  );
  return { name: set.title, files: new Map(files), allow: [] };
}

export class Library {
  /**
   * Workspaces stay here once opened, so that one that cannot be saved is still not lost.
   * @type {Map<string, Saver>}
   */
  #savers = new Map();
  #events;

  /** @param {LibraryEvents} events */
  constructor(events) {
    this.#events = events;
  }

  get unsaved() {
    return [...this.#savers.values()].some((saver) => saver.unsaved);
  }

  get failure() {
    return [...this.#savers.values()].find((saver) => saver.failure)?.failure;
  }

  /** Starts to write every unsaved change at once. */
  flush() {
    for (const saver of this.#savers.values()) saver.flush();
  }

  /**
   * @param {Workspace} workspace
   * @param {import('./store.js').Snapshot} [base]
   */
  #addSaver(workspace, base) {
    const { id } = workspace;
    const onDeleted = () => {
      this.#savers.delete(id);
      const { name, files, allow } = workspace;
      const recovered = saver.unsaved
        ? this.create(`${name} (recovered)`, files, allow)
        : undefined;
      this.#events.onDeleted(workspace, recovered);
    };
    const saver = new Saver(workspace, { ...this.#events, onDeleted }, base);
    this.#savers.set(id, saver);
  }

  /** The latest first. An example is listed once it has been edited. */
  async list() {
    const stored = await listStored().catch(() => []);
    const unstored = [...this.#savers.values()]
      .filter((saver) => saver.unsaved && !stored.some(({ id }) => id === saver.workspace.id))
      .map(({ workspace: { id, name } }) => ({ id, name, modified: Date.now() }));
    return [...unstored, ...stored.sort((a, b) => b.modified - a.modified)];
  }

  /** @param {string} id */
  async open(id) {
    if (!this.#savers.has(id)) {
      const found =
        (await readStored(id).catch(() => undefined)) ?? (await loadOriginalExample(id));
      if (found && !this.#savers.has(id)) {
        this.#addSaver(new Workspace(id, found.name, found.files, found.allow), found);
      }
    }
    return this.#savers.get(id)?.workspace;
  }

  /**
   * @param {string} name
   * @param {Iterable<[string, WorkspaceFile]>} files
   * @param {readonly string[]} [allow]
   */
  create(name, files, allow) {
    const workspace = new Workspace(createRandomId(), name, files, allow);
    this.#addSaver(workspace);
    this.#events.onState(); // only now does it count as unsaved
    return workspace;
  }

  /**
   * Opening one link again and again makes one workspace, as long as that is not edited.
   * @param {string} name
   * @param {Files} files
   * @param {readonly string[]} allow Sorted.
   */
  async findOrCreate(name, files, allow) {
    for (const listing of await this.list()) {
      const known = listing.name === name ? await this.open(listing.id) : undefined;
      if (known?.files.size !== files.size || known.allow.join() !== allow.join()) continue;
      if ([...files].every(([path, file]) => isSameFile(file, known.files.get(path)))) return known;
    }
    return this.create(name, files, allow);
  }

  /** @param {string} id */
  async delete(id) {
    await this.#savers.get(id)?.close();
    this.#savers.delete(id);
    deleteLocation(id);
    try {
      await deleteStored(id);
      broadcastDeletion(id);
    } finally {
      // There may be space now.
      for (const saver of this.#savers.values()) saver.save();
      this.#events.onState();
    }
  }
}
