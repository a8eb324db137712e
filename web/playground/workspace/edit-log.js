// Versions of a file that the editor makes. Each knows the changes that lead to it, so that neither
// a check nor a save has to join the text of a large file in one task.

/** @import { ChangeSet, Text } from '@codemirror/state' */
/** @import { TextChange } from '../../../wasm/types/index.js' */
/** @import { WorkspaceFile } from './workspace.js' */

import { getPosition } from '../../shared/editor/positions.js';

/**
 * A version is the result of the first `count` changes of a `log` that later versions extend.
 * @type {WeakMap<WorkspaceFile, { log: TextChange[], count: number }>}
 */
const versions = new WeakMap();

/** @type {WeakMap<WorkspaceFile, { doc: Text, lineEnd: string }>} */
const documents = new WeakMap();

/** The number of UTF-16 units that are encoded in one task. */
const CHUNK_LENGTH = 2 ** 21;

/**
 * Decoding drops or rejects these characters, so the checker's text could differ from the editor's.
 * @param {string} text
 */
const hasMarks = (text) => ['\0', '\x1a', '\uFEFF'].some((mark) => text.includes(mark));

/**
 * Starts a log at `file`, unless saving `doc` would change more than the user edits.
 * @param {WorkspaceFile} file
 * @param {string} text Its decoded contents.
 * @param {Text} doc
 * @param {string} lineEnd
 */
export function startEditLog(file, text, doc, lineEnd) {
  const hasUniformLineEnds =
    lineEnd === '\r\n' ? text.length === doc.length + doc.lines - 1 : !text.includes('\r');
  if (!versions.has(file) && hasUniformLineEnds && !hasMarks(text))
    versions.set(file, { log: [], count: 0 });
}

/**
 * The last change comes first, so that each position is still valid at its turn.
 * @param {Text} doc The text before `changes`.
 * @param {ChangeSet} changes
 * @param {string} lineEnd
 */
function convertChanges(doc, changes, lineEnd) {
  /** @type {TextChange[]} */
  const converted = [];
  changes.iterChanges((from, to, _newFrom, _newTo, inserted) => {
    const { line: endLine, column: endColumn } = getPosition(doc, to);
    const text = inserted.sliceString(0, inserted.length, lineEnd);
    converted.push({ ...getPosition(doc, from), endLine, endColumn, text });
  });
  return converted.reverse();
}

/**
 * The version after an edit. Its text is joined only when `contents` is read.
 * @param {WorkspaceFile} previous
 * @param {Pick<import('@codemirror/view').ViewUpdate, 'startState' | 'state' | 'changes'>} update
 * @param {string} lineEnd
 * @returns {WorkspaceFile}
 */
export function createEditedFile(previous, { startState, state: { doc }, changes }, lineEnd) {
  /** @type {string | undefined} */
  let text;
  const file = {
    options: previous.options,
    get contents() {
      return (text ??= doc.sliceString(0, doc.length, lineEnd));
    },
  };
  documents.set(file, { doc, lineEnd });
  const version = versions.get(previous);
  const added = convertChanges(startState.doc, changes, lineEnd);
  if (version && !added.some((change) => hasMarks(change.text))) {
    const log = version.count === version.log.length ? version.log : [];
    for (const change of added) log.push(change);
    versions.set(file, { log, count: log.length });
  }
  return file;
}

/**
 * The changes that lead from `before` to `after`, if they are known.
 * @param {WorkspaceFile | undefined} before
 * @param {WorkspaceFile | undefined} after
 */
export function listChanges(before, after) {
  const [from, to] = [before && versions.get(before), after && versions.get(after)];
  return from && to && from.log === to.log && from.count < to.count
    ? to.log.slice(from.count, to.count)
    : undefined;
}

/**
 * The contents to store. A large edited text is encoded as UTF-8 over many tasks.
 * @param {WorkspaceFile} file
 */
export async function serializeContents(file) {
  const { doc, lineEnd } = documents.get(file) ?? {};
  if (!doc || doc.length < CHUNK_LENGTH) return file.contents;
  const chunks = [];
  for (let from = 0; from < doc.length;) {
    // A chunk ends at a line end, and so never inside a surrogate pair.
    const { to } = doc.lineAt(Math.min(from + CHUNK_LENGTH, doc.length));
    const chunk = new Blob([doc.sliceString(from, to, lineEnd)]);
    chunks.push(chunk);
    from = to;
    // Reading a blob ends the task and, unlike a timer, is not throttled in a hidden page.
    await chunk.slice(0, 1).arrayBuffer();
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
