// The loader in Node, where modules and proofs can come from disk.

import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { openChecker } from './checker.js';
import { listBelow, readBelow } from './disk.js';
import { getModuleUrl } from './modules.js';

/** @type {import('./compile.js').Fetcher} */
async function fetchOrRead(location) {
  if (/^(https?|data|blob):/.test(String(location))) return fetch(location);
  return fs.readFileSync(String(location).startsWith('file:') ? new URL(location) : location);
}

/** @type {typeof import('../types/node.js').createChecker} */
export const createChecker = (options = {}) => openChecker(options, fetchOrRead, getModuleUrl);

/** @type {typeof import('../types/node.js').diskResolver} */
export function diskResolver(...input) {
  const directories = (input.length > 0 ? input.flat() : ['.']).map((directory) =>
    path.resolve(directory instanceof URL ? fileURLToPath(directory) : directory),
  );
  /** @type {(directory: string, requested: string, root?: string) => string[]} */
  const getRoots = (directory, requested, root) => [
    directory,
    path.resolve(directory, root || path.parse(requested).root),
  ];
  /** @type {import('../types/index.js').Resolver} */
  const resolve = (requested, context) => {
    for (const directory of directories) {
      const contents = readBelow(
        getRoots(directory, requested, context?.root),
        path.resolve(directory, requested),
      );
      if (contents) return contents;
    }
    return undefined;
  };
  resolve.list = (requested, { root }) =>
    directories.flatMap((directory) =>
      listBelow(getRoots(directory, requested, root), path.resolve(directory, requested)),
    );
  return resolve;
}
