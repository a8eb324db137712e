// Fills in proofs, in slices, so that the host stays responsive and can stop the work.
//
// The module responds to `fill`, and then each `resume`, with the value { done, edits, theorems }. It
// works in an instance of its own on a copy of the files, so edits and checks go on meanwhile.

import { createYielder } from './abort.js';
import { Files } from './files.js';
import { toReport } from './report.js';
import { decode, positionToIndex, findLineStarts } from './text.js';

/** @import { Connection, Fields } from './connection.js' */
/** @import { Reply } from './instance.js' */
/** @import { Edit, FillOptions, Filled, FilledTheorem } from '../types/index.js' */

const MAX_FIELD_VALUE = 2 ** 32 - 1;

/**
 * A lazy copy: each file is read from `files` on first use. Writes do not affect `files`.
 * @param {Files} files
 */
const createOverlay = (files) => new Files(files.createResolver());

/** @param {FillOptions} options */
function getFillFields({ at, effort = 1, shorten }) {
  if (typeof effort !== 'number' || !(effort >= 0)) {
    throw new TypeError('"effort" must be a number, 0 or more');
  }
  return {
    line: at?.line,
    column: at?.column,
    shorten: Boolean(shorten),
    thousandths: Math.min(Math.ceil(effort * 1000), MAX_FIELD_VALUE),
    // Every unfinished proof is an error, and there may be any number of them to fill.
    diagnostics: MAX_FIELD_VALUE,
  };
}

/**
 * @param {string} path
 * @param {any[]} cells Five to an edit.
 * @param {Edit[]} edits
 */
function addEdits(path, cells, edits) {
  for (let i = 0; i < cells.length; i += 5) {
    const [line, column, endLine, endColumn, text] = cells.slice(i, i + 5);
    edits.push({ path, line, column, endLine, endColumn, text });
  }
}

/**
 * @param {string} text
 * @param {Edit[]} edits In source order.
 */
function applyEdits(text, edits) {
  const starts = findLineStarts(text);
  let result = '';
  let copied = 0;
  for (const edit of edits) {
    result += text.slice(copied, positionToIndex(starts, edit)) + edit.text;
    copied = positionToIndex(starts, { line: edit.endLine, column: edit.endColumn });
  }
  return result + text.slice(copied);
}

/**
 * @param {Connection} connection
 * @param {Fields} fields
 * @param {AbortSignal} [signal]
 */
async function collectEdits(connection, fields, signal) {
  /** @type {Edit[]} */
  const edits = [];
  /** @type {FilledTheorem[]} */
  const theorems = [];
  const yieldIfDue = createYielder(signal);
  for (let op = 'fill'; ; op = 'resume') {
    const { value, limit } = await connection.ask({ ...fields, op });
    signal?.throwIfAborted();
    if (!value) return { edits, theorems, ...(limit && { limit }) };
    addEdits(fields.path, value.edits, edits);
    for (const theorem of value.theorems) theorems.push(theorem);
    if (value.done) return { edits, theorems };
    await yieldIfDue();
  }
}

/**
 * The verdict on the result is that of an ordinary check, which knows nothing of how it was made.
 * @param {Files} files
 * @param {(files: Files) => Promise<Connection>} connect
 * @param {Fields} fields
 * @param {FillOptions} options
 * @returns {Promise<Reply>} That check's, with all else that was found as `filled`.
 */
export async function fillFile(files, connect, fields, options) {
  const request = { ...fields, ...getFillFields(options) };
  options.signal?.throwIfAborted();
  const copy = createOverlay(files);
  await copy.fetch(fields.path, '');
  const connection = await connect(copy);
  const original = decode(copy.get(fields.path) ?? '');
  // Writing the decoded text back would replace the bytes that are not UTF-8.
  const found =
    original.encoding === 'unknown'
      ? { edits: [], theorems: [] }
      : await collectEdits(connection, request, options.signal);
  const text = applyEdits(original.text, found.edits);
  if (found.edits.length > 0) copy.write(fields.path, text);
  const reply = await connection.ask({ ...fields, op: 'check' });
  options.signal?.throwIfAborted();
  return Object.assign(reply, { filled: { ...found, text } });
}

/**
 * @param {string} path
 * @param {Reply & { filled?: object }} reply From `fillFile`, or a rejection.
 * @returns {Filled}
 */
export function toFillResult(path, reply) {
  const report = toReport(path, reply);
  return { edits: [], text: '', theorems: [], ...reply.filled, complete: report.ok, report };
}
