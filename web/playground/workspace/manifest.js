// The file in a zip that carries what the other files cannot: their options, and `allow`.
//
// Version 1 is this JSON, with paths relative to the manifest's own directory:
//   { version: 1, allow: [code], options: { path: { name: value } } }

import { decode } from '../../../wasm/loader/text.js';
import { getErrorMessage } from '../base/tasks.js';
import { MANIFEST_NAME, getBaseName, cleanPath, getDirectory } from './paths.js';
import { toBytes, getOptions, parseAllow, parseOptions } from './workspace.js';

/** @import { Files, Options, WorkspaceFile } from './workspace.js' */

const VERSION = 1;

/**
 * @param {Files} files
 * @param {readonly string[]} allow
 * @returns {string | undefined} Undefined if every option has its default value.
 */
function serializeManifest(files, allow) {
  const entries = [...files]
    .map(([path, file]) => /** @type {const} */ ([path, getOptions(file)]))
    .filter(([, options]) => Object.keys(options).length > 0);
  if (entries.length === 0 && allow.length === 0) return undefined;
  const manifest = { version: VERSION, allow, options: Object.fromEntries(entries) };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

/**
 * The entries of a workspace's zip: its files and, if needed, the manifest.
 * @param {Files} files
 * @param {readonly string[]} allow
 * @returns {[string, Uint8Array][]}
 */
export function listZipEntries(files, allow) {
  if (files.has(MANIFEST_NAME)) throw new Error(`rename ${MANIFEST_NAME}, whose name is reserved`);
  const entries = new Map(files);
  const manifest = serializeManifest(files, allow);
  if (manifest) entries.set(MANIFEST_NAME, { contents: manifest });
  return [...entries].map(([path, { contents }]) => [path, toBytes(contents)]);
}

/**
 * @param {string} path
 * @param {Uint8Array} bytes
 */
function parseManifest(path, bytes) {
  try {
    const { version, allow, options = {} } = JSON.parse(decode(bytes).text);
    if (version !== VERSION) {
      throw new Error(`it has version ${version}, and this release reads version ${VERSION}`);
    }
    /** @type {Map<string, Options>} */
    const optionsByPath = new Map();
    for (const [relativePath, value] of Object.entries(options)) {
      optionsByPath.set(cleanPath(`${getDirectory(path)}/${relativePath}`), parseOptions(value));
    }
    return { allow: parseAllow(allow), optionsByPath };
  } catch (cause) {
    // Without its options, a file that fails could pass.
    throw new Error(`${path} is invalid: ${getErrorMessage(cause)}`, { cause });
  }
}

/**
 * Removes the manifests from `entries`, and gives each file the options that they list for it.
 * @param {[string, Uint8Array][]} entries Of one zip or one selection of files, with clean paths.
 * @returns {{ files: [string, WorkspaceFile][], allow: string[] }}
 */
export function applyManifests(entries) {
  const { manifests = [], sources = [] } = Object.groupBy(entries, ([path]) =>
    getBaseName(path) === MANIFEST_NAME ? 'manifests' : 'sources',
  );
  const parsed = manifests.map(([path, bytes]) => parseManifest(path, bytes));
  const optionsByPath = new Map(parsed.flatMap((manifest) => [...manifest.optionsByPath]));
  return {
    files: sources.map(([path, contents]) => [
      path,
      { contents, options: optionsByPath.get(path) },
    ]),
    allow: parsed.flatMap((manifest) => manifest.allow),
  };
}
