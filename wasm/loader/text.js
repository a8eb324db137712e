// Files as people save them, and positions in them. Every language's text is decoded here.

import { getBOMEncoding, legacyHookDecode } from '../../dist/decoder/decoder.js';

/** @import { Contents, Position } from '../types/index.js' */

/** DOS editors and `copy` end a file with it. */
const CTRL_Z = 0x1a;

export const REPLACEMENT_CHARACTER = '\uFFFD';

/**
 * @param {Uint8Array} bytes
 * @returns {ReturnType<typeof decode>}
 */
function decodeBytes(bytes) {
  const encoding = getBOMEncoding(bytes) ?? 'utf-8';
  // `copy` appends its Ctrl-Z as one byte, whatever the encoding.
  if (bytes.length % 2 === 1 && bytes.at(-1) === CTRL_Z) bytes = bytes.subarray(0, -1);
  const text = legacyHookDecode(bytes);
  try {
    // U+FFFD may also be a character of a valid file.
    if (text.includes(REPLACEMENT_CHARACTER))
      new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return { text, encoding };
  } catch {
    return { text, encoding: encoding === 'utf-8' ? 'unknown' : 'binary' };
  }
}

/**
 * Drops a byte-order mark from a string or from UTF-8.
 * @template {string | Uint8Array} T
 * @param {T} input
 * @returns {T}
 */
function stripBom(input) {
  if (typeof input === 'string') return /** @type {T} */ (input.replace(/^\uFEFF/, ''));
  const marked = input[0] === 0xef && input[1] === 0xbb && input[2] === 0xbf;
  return marked ? /** @type {T} */ (input.subarray(3)) : input;
}

/**
 * Drops a final Ctrl-Z, with any more of them and any line ends after it. One that text follows
 * stays, and is an error: that text must not go unread.
 * @template {string | Uint8Array} T
 * @param {T} input
 * @returns {T}
 */
function stripCtrlZ(input) {
  let end = input.length;
  for (let at = end - 1; at >= 0; at--) {
    const unit = typeof input === 'string' ? input.charCodeAt(at) : input[at];
    if (unit === CTRL_Z) end = at;
    else if (unit !== 0x0a && unit !== 0x0d) break;
  }
  return /** @type {T} */ (
    typeof input === 'string' ? input.slice(0, end) : input.subarray(0, end)
  );
}

/**
 * A string or UTF-8 without the marks that editors put around a text.
 * @template {string | Uint8Array} T
 * @param {T} input
 */
export const stripMarks = (input) => stripCtrlZ(stripBom(input));

/**
 * @param {Contents} contents
 * @returns {Uint8Array} A view where possible, not a copy.
 */
export function toBytes(contents) {
  if (typeof contents === 'string') return new TextEncoder().encode(contents);
  if (ArrayBuffer.isView(contents)) {
    return new Uint8Array(contents.buffer, contents.byteOffset, contents.byteLength);
  }
  if (typeof contents?.byteLength === 'number') return new Uint8Array(contents);
  throw new TypeError('the contents of a file must be a string, a Uint8Array or an ArrayBuffer');
}

/** @type {typeof import('../types/index.js').decode} */
export function decode(contents) {
  /** @type {ReturnType<typeof decode>} */
  const { text, encoding } =
    typeof contents === 'string'
      ? { text: stripBom(contents), encoding: 'utf-8' }
      : decodeBytes(toBytes(contents));
  if (encoding === 'binary' || text.includes('\0')) return { text: '', encoding: 'binary' };
  return { text: stripCtrlZ(text), encoding };
}

/**
 * The index at which each line starts. LF, CR and CRLF each end a line.
 * @param {string} text
 */
export function findLineStarts(text) {
  const starts = [0];
  for (const end = /\r\n?|\n/g; end.test(text);) starts.push(end.lastIndex);
  return starts;
}

/**
 * @param {number[]} starts From `findLineStarts`.
 * @param {Position} position
 */
export const positionToIndex = (starts, { line, column }) => starts[line - 1] + column - 1;

/** @type {typeof import('../types/index.js').applyFix} */
export function applyFix(text, fix) {
  const starts = findLineStarts(text);
  const lastFirst = [...fix.edits].sort(
    (a, b) => positionToIndex(starts, b) - positionToIndex(starts, a),
  );
  for (const edit of lastFirst) {
    const { precedingText = '', path } = edit;
    if (!text.endsWith(precedingText, positionToIndex(starts, edit))) {
      throw new TypeError(`the fix edits "${path}", and "text" is not that file's current text`);
    }
    const end = positionToIndex(starts, { line: edit.endLine, column: edit.endColumn });
    text = text.slice(0, positionToIndex(starts, edit)) + edit.text + text.slice(end);
  }
  return text;
}
