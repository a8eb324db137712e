// Reads the files, or the slice of an included database, that wasm/render/slice.js has put on a block.

import { decompressBase64 } from '../shared/base64.js';

/** @import { Slice } from '../../wasm/pages/join.js' */

/**
 * @param {string} slice The value of `data-slice`.
 * @returns {Promise<Slice>}
 */
export async function readSlice(slice) {
  return JSON.parse(new TextDecoder().decode(await decompressBase64(slice)));
}
