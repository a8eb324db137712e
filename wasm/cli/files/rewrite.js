// Encodes a source file's new text as the file was encoded.

import { decode } from '../../loader/text.js';

/** @import { Encoding } from '../../types/index.js' */

/** @type {Partial<Record<Encoding, (text: string) => Buffer>>} */
const ENCODERS = {
  'utf-8': (text) => Buffer.from(text),
  'utf-16le': (text) => Buffer.from(text, 'utf16le'),
  'utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
};

const BYTE_ORDER_MARK = '\uFEFF';

/**
 * Encodes text the way that a file was saved: in its encoding, and with its byte-order mark.
 * @param {string} text
 * @param {Uint8Array} original
 * @returns {Buffer | undefined} Undefined if `original` is not UTF-8, nor UTF-16 with a mark.
 */
export function encodeAsOriginal(text, original) {
  const encode = ENCODERS[decode(original).encoding];
  if (!encode) return undefined;
  const mark = encode(BYTE_ORDER_MARK);
  const isMarked = mark.equals(original.subarray(0, mark.length));
  return encode((isMarked ? BYTE_ORDER_MARK : '') + text);
}
