// One canonical path for each file. Otherwise an interface could be proved from itself under
// another path, and the cycle would go undetected.

import fs from 'node:fs';
import path from 'node:path';
import { hasExtension, languages } from '../../loader/languages.js';

/** @param {string} file It need not exist, as standard input does not. */
const getRealPath = (file) =>
  fs.existsSync(file) ? fs.realpathSync.native(file) : path.resolve(file);

/**
 * The source that lies beside a library file, if there is one.
 * @param {string} file
 */
function findSiblingSource(file) {
  const { endings = [] } = languages.find((each) => hasExtension(file, each.binaryEndings)) ?? {};
  // The first extension is that of proof files, which are not compiled and may share the stem.
  return endings
    .slice(1)
    .flatMap((ending) => [ending, ending.toUpperCase()])
    .map((ending) => file.replace(/\.\w+$/, ending))
    .find((source) => fs.existsSync(source));
}

/** @param {string} file */
function getFileIdentity(file) {
  const real = getRealPath(file);
  return getRealPath(findSiblingSource(real) ?? real);
}

/**
 * Returns a function from a path to the canonical path of its file.
 * @param {string[]} preferred Of several for one file, one that passes no symbolic link wins.
 */
export function createCanonicalizer(preferred) {
  /** @type {Map<string, string>} */
  const paths = new Map();
  /** @param {string} file */
  function getCanonicalPath(file) {
    const identity = getFileIdentity(file);
    const chosen = paths.get(identity) ?? file;
    paths.set(identity, chosen);
    return chosen;
  }
  const direct = preferred.filter((file) => getFileIdentity(file) === path.resolve(file));
  [...direct, ...preferred].forEach(getCanonicalPath);
  return getCanonicalPath;
}
