// Reading files that a proof names, which may come from anyone.

import fs from 'node:fs';
import path from 'node:path';
import { MAX_FILE_SIZE } from './files.js';

/** Errors that mean only that there is no such file to be had. */
const ABSENT = ['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG', 'EACCES', 'EINVAL'];

/**
 * Whether a path is the directory or is below it. Both are absolute.
 * @param {string} directory
 * @param {string} file
 */
export function isBelow(directory, file) {
  const relative = path.relative(directory, file);
  return relative !== '..' && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

/**
 * A regular file's bytes. One too large to be checked at all is not read: the result is then
 * untouched memory of a size that the checker rejects by its `fileSize` limit.
 * @param {string} file
 */
export const readFile = (file) =>
  fs.statSync(file).size > MAX_FILE_SIZE
    ? new Uint8Array(MAX_FILE_SIZE + 1)
    : fs.readFileSync(file);

/**
 * Returns the result of `read` if the path, with symbolic links resolved, is below each of `roots`.
 * @template T
 * @param {string[]} roots
 * @param {string} target
 * @param {(real: string, stats: fs.Stats) => T} read
 */
function readIfBelow(roots, target, read) {
  try {
    const stats = fs.statSync(target, { throwIfNoEntry: false });
    if (!stats) return undefined;
    const real = fs.realpathSync.native(target);
    const inside = roots.every((root) => isBelow(fs.realpathSync.native(root), real));
    return inside ? read(real, stats) : undefined;
  } catch (error) {
    if (ABSENT.includes(/** @type {NodeJS.ErrnoException} */ (error).code ?? '')) return undefined;
    throw error;
  }
}

/**
 * Whether `file` is a JHilbert library file with a source beside it. The checker requests one only
 * after its source was reported absent, which an unreadable source or a rejected symlink also is.
 * @param {string} file
 */
export const isLibraryWithSource = (file) =>
  file.endsWith('.jhl') &&
  ['.jhi', '.JHI'].some((extension) =>
    fs.lstatSync(file.slice(0, -'.jhl'.length) + extension, { throwIfNoEntry: false }),
  );

/**
 * A regular file's bytes, if it is below each of the roots and is no library file with a source.
 * @param {string[]} roots
 * @param {string} file
 */
export const readBelow = (roots, file) =>
  readIfBelow(roots, file, (real, stats) =>
    stats.isFile() && !isLibraryWithSource(file) ? readFile(real) : undefined,
  );

/**
 * The names in a directory, if it is below each of the roots.
 * @param {string[]} roots
 * @param {string} directory
 */
export const listBelow = (roots, directory) =>
  readIfBelow(roots, directory, (real) => {
    // A symbolic link to its own directory would make a recursive listing endless.
    const parent = path.dirname(path.resolve(directory));
    const isLoop = parent !== path.resolve(directory) && real === fs.realpathSync.native(parent);
    return isLoop ? [] : fs.readdirSync(real);
  }) ?? [];
