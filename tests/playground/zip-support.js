// Creates and reads zip files for tests and benchmarks.

import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';
import { extractZip } from '../../web/playground/workspace/zip.js';

/** `files` maps paths to text or bytes. `options` are those of zip.js's `ZipWriter`. */
export async function createZip(files, options) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, ...options });
  for (const [path, contents] of Object.entries(files)) {
    await writer.add(path, new Uint8ArrayReader(new Uint8Array(Buffer.from(contents))));
  }
  return Buffer.from(await writer.close());
}

export const readZip = async (buffer) =>
  Object.fromEntries(await extractZip(new Blob([buffer]), () => true));
