// A named set of files. Files and their map are immutable, so changes are detected by comparing
// identities.

import { validateAllowedCodes } from '../../../wasm/loader/allow.js';
import { languages } from '../../../wasm/loader/languages.js';
import { decode } from '../../../wasm/loader/text.js';

/** @typedef {Record<string, string | boolean>} Options */

/**
 * @typedef {object} WorkspaceFile
 * @property {string | Uint8Array} contents Bytes, as they came, until the file is edited.
 * @property {Options} [options] What it is checked with.
 */

/** @typedef {ReadonlyMap<string, WorkspaceFile>} Files */

/** @typedef {Map<string, WorkspaceFile | undefined>} Changes Without a file, a removal. */

/** @typedef {ReadonlyMap<string, string>} Moves From each old path to the new one. */

/**
 * An edit that spans files; see editor/joint-edits.js.
 * @typedef {object} JointEdit
 * @property {Changes} before
 * @property {Changes} after
 * @property {string[]} addedCodes Those that it added to `allow`.
 * @property {boolean} isUndone
 * @property {string} [description] Completes "Undid …", if a notice is to report that.
 * @property {Files} [filesAfterReversal] The workspace's files just after the last undo or redo.
 */

/**
 * What a change was, where that matters.
 * @typedef {object} Cause
 * @property {Moves} [moves]
 * @property {boolean} [isRemote] Another tab made it.
 * @property {boolean} [isJoint] It makes, undoes or redoes a joint edit.
 * @property {JointEdit} [reversedEdit] The edit that it undoes or redoes.
 */

const OPTIONS = new Set([
  'strict',
  ...languages.flatMap(({ options = {} }) => Object.keys(options)),
]);

/**
 * Only those that the page offers: a share link could hold any.
 * @param {WorkspaceFile} file
 */
export const getOptions = ({ options = {} }) =>
  Object.fromEntries(Object.entries(options).filter(([name]) => OPTIONS.has(name)));

/**
 * @param {unknown} value A file's options, from a share link or a zip.
 * @returns {Options}
 */
export const parseOptions = (value) =>
  Object.fromEntries(
    Object.entries(value ?? {}).filter(([, option]) => typeof option !== 'object'),
  );

/**
 * @param {unknown} value `allow`, from a share link or a zip.
 * @returns {string[]}
 */
export function parseAllow(value = []) {
  if (!Array.isArray(value)) throw new RangeError('`allow` must be a list of codes');
  const error = validateAllowedCodes(value);
  if (error) throw new RangeError(error);
  return sortCodes(value);
}

/** @param {Iterable<string>} codes */
const sortCodes = (codes) => [...new Set(codes)].sort();

/**
 * Applies to `target` the additions and removals that lead from `base` to `changed`.
 * @param {readonly string[]} base
 * @param {readonly string[]} changed
 * @param {readonly string[]} target
 */
export const mergeAllow = (base, changed, target) =>
  sortCodes([
    ...target.filter((code) => changed.includes(code) || !base.includes(code)),
    ...changed.filter((code) => !base.includes(code)),
  ]);

/**
 * @param {Files} files
 * @param {Iterable<[string, WorkspaceFile | undefined]>} changes Without a file, a removal.
 */
export function applyChanges(files, changes) {
  const result = new Map(files);
  for (const [path, file] of changes) {
    if (file) result.set(path, file);
    else result.delete(path);
  }
  return result;
}

/** @param {WorkspaceFile} [file] */
const serializeOptions = (file) => JSON.stringify(Object.entries(file?.options ?? {}).sort());

/** @type {(a: WorkspaceFile | undefined, b: WorkspaceFile | undefined) => boolean} */
export const hasSameOptions = (a, b) => serializeOptions(a) === serializeOptions(b);

export const createRandomId = () => crypto.getRandomValues(new Uint32Array(3)).join('-');

/**
 * The paths that were added, changed or removed.
 * @param {Files} before
 * @param {Files} after
 */
export const listChangedPaths = (before, after) =>
  before === after
    ? []
    : [...new Set([...before.keys(), ...after.keys()])].filter(
        (path) => before.get(path) !== after.get(path),
      );

/**
 * @param {WorkspaceFile | undefined} a
 * @param {WorkspaceFile | undefined} b
 */
export function isSameFile(a, b) {
  if (!a || !b) return a === b;
  if (!hasSameOptions(a, b)) return false;
  const [x, y] = [a.contents, b.contents];
  if (typeof x === 'string' && typeof y === 'string') return x === y;
  const [left, right] = [toBytes(x), toBytes(y)];
  return left.length === right.length && left.every((byte, index) => byte === right[index]);
}

/** @param {string | Uint8Array} contents */
export const toBytes = (contents) =>
  typeof contents === 'string' ? new TextEncoder().encode(contents) : contents;

/**
 * Whether decoding the file loses bytes, so that its text must never be written back.
 * @param {WorkspaceFile} file
 */
export const hasUnknownEncoding = ({ contents }) =>
  typeof contents !== 'string' && !decode(contents).encoding.startsWith('utf-');

export class Workspace {
  /** @type {Files} */
  files;
  /**
   * Each is told of every change, and of its cause.
   * @type {Set<(cause: Cause) => void>}
   */
  listeners = new Set();
  /** @type {JointEdit[]} */
  jointEdits = [];

  /**
   * @param {string} id
   * @param {string} name
   * @param {Iterable<[string, WorkspaceFile]>} files
   * @param {readonly string[]} [allow] The diagnostic codes that are warnings in all its files.
   */
  constructor(id, name, files, allow = []) {
    this.id = id;
    this.name = name;
    this.files = new Map(files);
    /** @type {readonly string[]} */
    this.allow = sortCodes(allow);
  }

  /**
   * @param {Iterable<[string, WorkspaceFile | undefined]>} changes Without a file, a removal.
   * @param {Cause} [cause]
   */
  changeFiles(changes, cause = {}) {
    const files = applyChanges(this.files, changes);
    if (cause.moves) this.#moveJointEdits(cause.moves);
    this.files = files.size > 0 ? files : new Map([createBlankFile()]);
    for (const listener of this.listeners) listener(cause);
  }

  /** @param {Moves} moves */
  moveFiles(moves) {
    /** @type {Changes} */
    const changes = new Map([...moves.keys()].map((from) => [from, undefined]));
    for (const [from, to] of moves) changes.set(to, this.files.get(from));
    this.changeFiles(changes, { moves });
  }

  /** @param {Moves} moves */
  #moveJointEdits(moves) {
    /** @param {Changes} versions */
    const moveVersions = (versions) =>
      new Map([...versions].map(([path, file]) => [moves.get(path) ?? path, file]));
    for (const edit of this.jointEdits) {
      edit.before = moveVersions(edit.before);
      edit.after = moveVersions(edit.after);
    }
  }

  /** @param {readonly string[]} codes */
  setAllow(codes) {
    this.allow = sortCodes(codes);
    this.changeFiles([]);
  }

  /** @param {string} name */
  rename(name) {
    this.name = name;
    this.changeFiles([]);
  }
}

/**
 * A workspace is never empty.
 * @returns {[string, WorkspaceFile]}
 */
export const createBlankFile = () => [`untitled${languages[0].endings[0]}`, { contents: '' }];
