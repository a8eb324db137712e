// Reads and writes zip files. This is a separate bundle, imported on first use.

import {
  BlobWriter,
  ERR_INVALID_CRC32,
  ERR_INVALID_UNCOMPRESSED_SIZE,
  ERR_UNSUPPORTED_COMPRESSION,
  Uint8ArrayReader,
  Uint8ArrayWriter,
  ZipReader,
  ZipWriter,
} from '@zip.js/zip.js/lib/zip-core-custom.js';
import { getErrorMessage } from '../base/tasks.js';

const ERROR_MESSAGES = new Map([
  [ERR_INVALID_CRC32, 'is damaged: its checksum is wrong'],
  [ERR_INVALID_UNCOMPRESSED_SIZE, 'is damaged: its size is not what the zip says'],
  [ERR_UNSUPPORTED_COMPRESSION, 'is compressed by a method other than Deflate'],
]);

/**
 * Many programs write names in UTF-8 without setting the flag that says so. zip.js sees that too,
 * but not if a name has a control character, as those of a wiki's subpages do.
 * @param {Uint8Array} name
 * @returns {string | undefined} Nothing for a name that is left to be read as CP437.
 */
function decodeUtf8(name) {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(name);
  } catch {
    return undefined;
  }
}

/**
 * All of an entry, or an error: a file that is cut short may have lost just its false theorem.
 * @param {import('@zip.js/zip.js').FileEntry} entry
 */
async function readEntry(entry) {
  try {
    return await entry.getData(new Uint8ArrayWriter(), { checkCrc32: true });
  } catch (cause) {
    const errorMessage =
      ERROR_MESSAGES.get(getErrorMessage(cause)) ?? `is damaged: ${getErrorMessage(cause)}`;
    throw new Error(`${entry.filename} ${errorMessage}`, { cause });
  }
}

/**
 * @param {Blob} zip
 * @param {(name: string, size: number) => boolean} acceptEntry Asked before anything is unpacked.
 * @returns {Promise<[string, Uint8Array][]>}
 */
export async function extractZip(zip, acceptEntry) {
  const reader = new ZipReader(new Uint8ArrayReader(new Uint8Array(await zip.arrayBuffer())), {
    useWebWorkers: false,
    decodeText: decodeUtf8,
    checkLocalDirectory: false, // an entry's two headers may differ harmlessly, as in the UTF-8 flag
    filenameValidation: 'tolerant', // `cleanPath` makes each name harmless
  });
  const requested = [];
  for await (const entry of reader.getEntriesGenerator()) {
    const { filename, compressedSize, uncompressedSize } = entry;
    if (entry.directory || filename.endsWith('\\')) continue;
    if (!acceptEntry(filename, Math.max(compressedSize, uncompressedSize))) continue;
    if (entry.encrypted) throw new Error(`${filename} is encrypted; unpack the zip first`);
    requested.push(entry);
  }
  /** @type {[string, Uint8Array][]} */
  const files = [];
  for (const entry of requested) files.push([entry.filename, await readEntry(entry)]);
  return files;
}

/** @param {[path: string, bytes: Uint8Array][]} entries */
export async function createZip(entries) {
  const writer = new ZipWriter(new BlobWriter('application/zip'), { useWebWorkers: false });
  for (const [path, bytes] of entries) await writer.add(path, new Uint8ArrayReader(bytes));
  return writer.close();
}
