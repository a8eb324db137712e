// Edits that span files, such as a rename or a merged zip. Each is undone in one step, from any of
// its files.
//
// Such an edit replaces its files. The editor keeps a history for each version of a file, so the new
// versions start with none, and the old ones have theirs again when they are put back.

import { applyFix, decode } from '../../../wasm/loader/text.js';
import {
  hasSameOptions,
  hasUnknownEncoding,
  mergeAllow,
  isSameFile,
} from '../workspace/workspace.js';

/** @import { Fix } from '../../../wasm/types/index.js' */
/** @import { Changes, Workspace, WorkspaceFile } from '../workspace/workspace.js' */

/** @typedef {import('../workspace/workspace.js').JointEdit} JointEdit */

/** Each edit retains two versions of its files. */
const MAX_EDITS = 20;

/** @param {WorkspaceFile} file */
const toComparableFile = (file) => ({
  contents: hasUnknownEncoding(file) ? file.contents : decode(file.contents).text,
});

/** The edits themselves belong to the workspace, so they outlast a visit to another one. */
export class JointEdits {
  #workspace;

  /** @param {Workspace} workspace */
  constructor(workspace) {
    this.#workspace = workspace;
  }

  /** @param {Fix} fix */
  apply(fix) {
    /** @type {Changes} */
    const changes = new Map();
    for (const [path, edits] of Map.groupBy(fix.edits, (edit) => edit.path)) {
      const file = this.#workspace.files.get(path);
      if (!file) throw new Error(`${path} is not in this workspace`);
      if (hasUnknownEncoding(file)) throw new Error(`${path} is not UTF-8; convert it first`);
      const contents = applyFix(decode(file.contents).text, { ...fix, edits });
      changes.set(path, { contents, options: file.options });
    }
    return this.applyChanges(changes);
  }

  /**
   * @param {Changes} changes
   * @param {{ description?: string, allow?: readonly string[] }} [details] `allow` lists codes to add.
   */
  applyChanges(changes, { description, allow = [] } = {}) {
    const workspace = this.#workspace;
    /** @type {JointEdit} */
    const edit = {
      before: new Map([...changes.keys()].map((path) => [path, workspace.files.get(path)])),
      after: changes,
      addedCodes: allow.filter((code) => !workspace.allow.includes(code)),
      description,
      isUndone: false,
    };
    const appliedEdits = workspace.jointEdits.filter(({ isUndone }) => !isUndone);
    workspace.jointEdits = [...appliedEdits, edit].slice(-MAX_EDITS);
    workspace.allow = mergeAllow([], edit.addedCodes, workspace.allow);
    workspace.changeFiles(changes, { isJoint: true });
    return edit;
  }

  /**
   * Whether a file has the text that `versions` has for it, or is absent as it is there.
   * @param {string} path
   * @param {Changes} versions
   */
  #matchesVersion(path, versions) {
    if (!versions.has(path)) return false;
    const [actual, expected] = [this.#workspace.files.get(path), versions.get(path)];
    if (actual === expected) return true;
    return Boolean(
      actual && expected && isSameFile(toComparableFile(actual), toComparableFile(expected)),
    );
  }

  /**
   * The edit that has left a file as it now is.
   * @param {string} path
   */
  findUndoableEdit(path) {
    const { jointEdits } = this.#workspace;
    return jointEdits.findLast(
      ({ isUndone, after }) => !isUndone && this.#matchesVersion(path, after),
    );
  }

  /**
   * The edit whose undoing has left a file as it now is, or else was the last change of any file:
   * it may have removed the file in which it was undone.
   * @param {string} path
   */
  findRedoableEdit(path) {
    const { jointEdits, files } = this.#workspace;
    const undoneEdits = jointEdits.filter(({ isUndone }) => isUndone);
    return (
      undoneEdits.find(({ before }) => this.#matchesVersion(path, before)) ??
      undoneEdits.find(({ filesAfterReversal }) => filesAfterReversal === files)
    );
  }

  /**
   * Undoes an edit, or makes it again, in all its files or in none.
   * @param {JointEdit} edit
   */
  reverse(edit) {
    const workspace = this.#workspace;
    const [from, to] = edit.isUndone ? [edit.before, edit.after] : [edit.after, edit.before];
    const changed = [...from.keys()].find((path) => !this.#matchesVersion(path, from));
    if (changed) throw new Error(`${changed} has changed since. Undo that change first`);
    /** @type {Changes} */
    const changes = new Map(to);
    for (const [path, target] of to) {
      const current = workspace.files.get(path);
      // Options that were set since, and that the edit did not set, stay as they are.
      if (!target) from.set(path, current);
      else if (
        current &&
        hasSameOptions(target, from.get(path)) &&
        !hasSameOptions(target, current)
      )
        changes.set(path, { contents: target.contents, options: current.options });
    }
    workspace.allow = edit.isUndone
      ? mergeAllow([], edit.addedCodes, workspace.allow)
      : mergeAllow(edit.addedCodes, [], workspace.allow);
    edit.isUndone = !edit.isUndone;
    workspace.changeFiles(changes, { isJoint: true, reversedEdit: edit });
    edit.filesAfterReversal = workspace.files;
  }
}
