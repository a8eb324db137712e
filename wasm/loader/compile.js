// From whatever the caller has of a .wasm file to a compiled module.

import { toBytes } from './text.js';

/** @import { WasmSource } from '../types/index.js' */

/** @typedef {(location: string | URL) => Promise<Response | Uint8Array>} Fetcher */

/**
 * Checkers share compiled code, and with it the engine's optimisations.
 * @type {Map<string, Promise<WebAssembly.Module>>}
 */
const compiledByLocation = new Map();

/**
 * @param {Response | Uint8Array | ArrayBuffer} source
 * @param {string} name What to call it in an error.
 */
async function compileContents(source, name) {
  if ('ok' in source && !source.ok) {
    throw new Error(`could not load ${name}: HTTP status ${source.status}`);
  }
  // Not streamed: the modules are small, and streaming rejects a wrong MIME type.
  const bytes = toBytes('ok' in source ? await source.arrayBuffer() : source);
  if (String.fromCharCode(...bytes.subarray(0, 4)) !== '\0asm') {
    const start = JSON.stringify(new TextDecoder().decode(bytes.subarray(0, 24)));
    throw new Error(`${name} is not WebAssembly: it starts with ${start}`);
  }
  return WebAssembly.compile(/** @type {BufferSource} */ (bytes)).catch((cause) => {
    throw new Error(`${name} is not WebAssembly that runs here: ${cause.message}`, { cause });
  });
}

/**
 * @param {string | URL} location
 * @param {Fetcher} fetcher
 */
async function compileLocation(location, fetcher) {
  const contents = await fetcher(location).catch((cause) => {
    throw new Error(`could not load ${location}: ${cause.message}`, { cause });
  });
  return compileContents(contents, String(location));
}

/**
 * @param {WasmSource} source
 * @param {Fetcher} fetcher
 * @returns {Promise<WebAssembly.Module>}
 */
export async function compileModule(source, fetcher) {
  const input = await source;
  if (input instanceof WebAssembly.Module) return input;
  const other = /** @type {string | URL | Response | Uint8Array | ArrayBuffer} */ (input);
  if (typeof other !== 'string' && !(other instanceof URL)) {
    return compileContents(other, ('url' in other && other.url) || 'the `wasm` option');
  }
  const key = String(other);
  const compiled = compiledByLocation.get(key) ?? compileLocation(other, fetcher);
  compiledByLocation.set(key, compiled);
  compiled.catch(() => compiledByLocation.delete(key));
  return compiled;
}
