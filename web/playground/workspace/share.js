// A workspace in a link's fragment: `#share=VERSION.DATA`.
//
// In version 1, DATA is base64url of the zlib stream of this JSON:
//   { name, path, cursor?, allow?, files: [{ path, text | bytes, options? }] }
// `path` and `cursor` say what to show first, and `bytes` is base64url.

import { cleanPath } from './paths.js';
import { parseAllow, parseOptions } from './workspace.js';

/** @import { Position } from '../../../wasm/types/index.js' */
/** @import { Files, WorkspaceFile } from './workspace.js' */

/**
 * @typedef {{ name: string, files: Files, allow: readonly string[], path: string, cursor?: Position }} Shared
 */

export const SHARE_PREFIX = '#share=';
const VERSION = '1';

/** Browsers reject addresses not much longer than this. */
const MAX_LINK_LENGTH = 1_000_000;
const MAX_CONTENT_BYTES = 32 * 2 ** 20;

/** @param {Uint8Array} bytes */
const encodeBase64 = (bytes) =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');

/** @param {string} text */
const decodeBase64 = (text) =>
  Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (c) => c.charCodeAt(0));

/**
 * @param {string} path
 * @param {WorkspaceFile} file
 */
function serializeFile(path, { contents, options }) {
  if (typeof contents === 'string') return { path, text: contents, options };
  try {
    const text = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(contents);
    // Text compresses better, and these bytes can be had back from it.
    if (!text.includes('\0')) return { path, text, options };
  } catch {
    // Not UTF-8.
  }
  return { path, bytes: encodeBase64(contents), options };
}

/** @param {Shared} shared */
export async function encodeShare({ name, files, allow, path, cursor }) {
  const entries = [...files].map(([filePath, file]) => serializeFile(filePath, file));
  const json = new Blob([JSON.stringify({ name, path, cursor, allow, files: entries })]);
  if (json.size <= MAX_CONTENT_BYTES) {
    const stream = json.stream().pipeThrough(new CompressionStream('deflate'));
    const packed = new Uint8Array(await new Response(stream).arrayBuffer());
    if ((packed.length * 4) / 3 <= MAX_LINK_LENGTH) {
      return `${SHARE_PREFIX}${VERSION}.${encodeBase64(packed)}`;
    }
  }
  const limits = `${MAX_LINK_LENGTH.toLocaleString('en')} characters, for 32 MB of files`;
  throw new Error(`it is too large for a link (at most ${limits}). Download it as a zip instead`);
}

/** @param {string} data */
async function decompressJson(data) {
  const stream = new Blob([decodeBase64(data)]).stream();
  const reader = stream.pipeThrough(new DecompressionStream('deflate')).getReader();
  const chunks = [];
  for (let size = 0; ;) {
    const { value, done } = await reader.read();
    if (done) return JSON.parse(await new Blob(chunks).text());
    size += value.length;
    if (size > MAX_CONTENT_BYTES) throw new RangeError('it holds more than the limit of 32 MB');
    chunks.push(value);
  }
}

/**
 * @param {any} entry
 * @returns {[string, WorkspaceFile]}
 */
function parseFile({ path, text, bytes, options }) {
  const clean = cleanPath(path);
  if (!clean) throw new TypeError('a file has no name');
  const contents = typeof text === 'string' ? text : decodeBase64(bytes);
  return [clean, { contents, options: parseOptions(options) }];
}

/**
 * @param {string} fragment With its `#`.
 * @returns {Promise<Shared>}
 */
export async function decodeShare(fragment) {
  const [version, data = ''] = fragment.slice(SHARE_PREFIX.length).split('.');
  if (/^\d{1,4}$/.test(version) && Number(version) > Number(VERSION)) {
    throw new Error(`it has version ${version}, and this release reads up to version ${VERSION}`);
  }
  try {
    const { name, path, cursor, allow, files } = await decompressJson(data);
    if (version !== VERSION || files.length === 0) throw new TypeError('not a workspace');
    const isPosition = Number.isInteger(cursor?.line) && Number.isInteger(cursor?.column);
    return {
      name: String(name).slice(0, 100),
      path: String(path),
      cursor: isPosition ? cursor : undefined,
      allow: parseAllow(allow),
      files: new Map(files.map(parseFile)),
    };
  } catch (cause) {
    if (cause instanceof RangeError) throw cause;
    throw new Error('it is damaged, or was cut short when it was copied', { cause });
  }
}
