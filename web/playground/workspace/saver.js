// Saves one workspace, and synchronizes it with other tabs that have it open.

import { coalesce, createTaskQueue } from '../base/tasks.js';
import { findFreePath } from './paths.js';
import { requestPersistence, readStored, writeStored } from './store.js';
import { applyChanges, listChangedPaths, mergeAllow, isSameFile } from './workspace.js';

/** @import { Snapshot } from './store.js' */
/** @import { Changes, Files, Moves, Workspace, WorkspaceFile } from './workspace.js' */

/**
 * @typedef {object} SaverEvents
 * @property {() => void} onState `unsaved` or `failure` may have changed.
 * @property {(path: string, copy: string) => void} onConflict Two tabs changed one file at once.
 * @property {() => void} onDeleted The workspace is no longer in the store; the saver has closed.
 */

/**
 * What a tab broadcasts after a write. `time` is the `modified` that it stored.
 * @typedef {{ paths: string[], moves: Moves[], time: number }} WriteMessage
 */

const DELETED_MESSAGE = 'deleted';

/** The delay after a save, as a multiple of its duration, so that large files are saved less often. */
const DELAY_FACTOR = 4;
const MAX_DELAY_MS = 1000;

/** @param {string} id */
const openChannel = (id) => new BroadcastChannel(`proofglass workspace ${id}`);

/** @param {string} id Of a workspace that this tab has deleted from the store. */
export function broadcastDeletion(id) {
  const channel = openChannel(id);
  channel.postMessage(DELETED_MESSAGE);
  channel.close();
}

export class Saver {
  /**
   * Why the last save failed, if it did.
   * @type {unknown}
   */
  failure;
  /**
   * This tab's copy of the stored state. An example is stored only once it is edited.
   * @type {Snapshot}
   */
  #base;
  #events;
  #channel;
  #enqueueTask = createTaskQueue();
  #closed = false;
  /** @type {Moves[]} */
  #unsavedMoves = [];
  /** @type {WriteMessage[]} */
  #pendingMessages = [];
  #lastWriteTime = 0;

  /**
   * @param {Workspace} workspace
   * @param {SaverEvents} events
   * @param {Snapshot} [base] What the workspace was read from. Without one, it is saved at once.
   */
  constructor(workspace, events, base) {
    this.workspace = workspace;
    this.#events = events;
    this.#base = base ?? { name: workspace.name, files: new Map(), allow: [] };
    this.#channel = openChannel(workspace.id);
    this.#channel.onmessage = ({ data }) => {
      if (data === DELETED_MESSAGE) return this.#enqueueTask(async () => this.#handleDeletion());
      this.#pendingMessages.push(data);
      return this.#enqueueTask(() => this.#readRemoteWrites());
    };
    workspace.listeners.add(({ moves, isRemote }) => {
      if (moves && !isRemote) this.#unsavedMoves.push(moves);
      this.save();
    });
    if (!base) this.save();
  }

  get unsaved() {
    const { name, allow, files } = this.workspace;
    const base = this.#base;
    if (name !== base.name || allow.join() !== base.allow.join()) return true;
    return listChangedPaths(base.files, files).length > 0;
  }

  save() {
    this.#events.onState();
    // A hidden page has its timers throttled, and may be discarded at any moment.
    return document.hidden ? this.flush() : this.#scheduleSave();
  }

  /** Writes without waiting for the pause after the previous save to end. */
  async flush() {
    await this.#enqueueTask(() => this.#writeChanges());
    this.#events.onState();
  }

  /** Resolves when nothing more will be written. */
  close() {
    this.#closed = true;
    return this.#enqueueTask(async () => this.#channel.close());
  }

  #scheduleSave = coalesce(async () => {
    const start = performance.now();
    await this.flush();
    const rest = Math.min((performance.now() - start) * DELAY_FACTOR, MAX_DELAY_MS);
    await new Promise((resolve) => setTimeout(resolve, rest));
  });

  async #writeChanges() {
    if (this.#closed || !this.unsaved) return void (this.failure = undefined);
    const { id, name, allow, files } = this.workspace;
    const paths = listChangedPaths(this.#base.files, files);
    const moves = [...this.#unsavedMoves];
    try {
      const result = await writeStored(id, this.#base, { name, allow, files });
      this.failure = undefined;
      if (!result) return this.#handleDeletion();
      const { conflicts: conflicts, time, othersWrote } = result;
      this.#base = { name, allow, files, isStored: true, modified: othersWrote ? undefined : time };
      this.#lastWriteTime = time;
      this.#unsavedMoves.splice(0, moves.length);
      this.#channel.postMessage({ paths, moves, time });
      requestPersistence();
      for (const [path, storedFile] of conflicts) this.#resolveConflict(path, storedFile);
    } catch (error) {
      this.failure = error;
    }
  }

  #handleDeletion() {
    if (this.#closed) return;
    this.close();
    this.#events.onDeleted();
  }

  /**
   * The other tab saved first, so its file keeps the name.
   * @param {string} path
   * @param {WorkspaceFile} storedFile
   */
  #resolveConflict(path, storedFile) {
    const { workspace } = this;
    if (workspace.files.has(path)) {
      const copy = findFreePath(path, workspace.files);
      workspace.moveFiles(new Map([[path, copy]]));
      this.#events.onConflict(path, copy);
    }
    this.#base = { ...this.#base, files: applyChanges(this.#base.files, [[path, storedFile]]) };
    workspace.changeFiles([[path, storedFile]], { isRemote: true });
  }

  async #readRemoteWrites() {
    const { workspace } = this;
    const messages = [...this.#pendingMessages];
    if (this.#closed || messages.length === 0) return;
    const paths = [...new Set(messages.flatMap((message) => message.paths))];
    const stored = await readStored(workspace.id, paths).catch(() => undefined);
    // If the store is newer, a message is still to come, and its moves explain what was read.
    const knownTime = Math.max(this.#lastWriteTime, ...messages.map(({ time }) => time));
    if (!stored || Number(stored.modified) > knownTime) return;
    this.#pendingMessages.splice(0, messages.length);

    const base = this.#base;
    const { changes, baseChanges, moves } = mergeFiles(
      { base: base.files, local: workspace.files, stored: stored.files },
      paths,
      messages.flatMap((message) => message.moves),
    );
    if (workspace.name === base.name) workspace.name = stored.name;
    workspace.allow = mergeAllow(base.allow, workspace.allow, stored.allow);
    this.#base = {
      ...stored,
      files: applyChanges(base.files, baseChanges),
      modified: base.modified,
    };
    workspace.changeFiles(changes, { moves, isRemote: true });
  }
}

/**
 * Takes the stored version of each of `paths`, unless it has unsaved changes: saving those will
 * conflict. A file that was only moved takes its unsaved changes along.
 * @param {{ base: Files, local: Files, stored: Files }} versions
 * @param {string[]} paths Those that other tabs have written.
 * @param {Moves[]} remoteMoves In the order in which they were made.
 * @returns {{ changes: Changes, baseChanges: Changes, moves: Moves }}
 */
function mergeFiles({ base, local, stored }, paths, remoteMoves) {
  /** @param {string} path */
  const isSaved = (path) => local.get(path) === base.get(path);
  const changes = new Map(paths.filter(isSaved).map((path) => [path, stored.get(path)]));
  const baseChanges = new Map(changes);
  const moves = new Map();
  for (const from of paths) {
    const to = remoteMoves.reduce((path, step) => step.get(path) ?? path, from);
    if (to === from || !local.has(from) || !stored.has(to) || !isSaved(to)) continue;
    // After a conflict the other tab moves its own version, and this tab's stays at `from`.
    if (isSameFile(stored.get(from), base.get(from))) continue;
    const isOnlyMoved = isSameFile(stored.get(to), base.get(from));
    if (isOnlyMoved || isSaved(from)) moves.set(from, to);
    if (!isOnlyMoved) continue;
    changes.set(to, local.get(from));
    baseChanges.set(to, base.get(from));
    if (changes.has(from)) continue;
    changes.set(from, stored.get(from));
    baseChanges.set(from, stored.get(from));
  }
  return { changes, baseChanges, moves };
}
