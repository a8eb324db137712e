// The files of the standard library that an audit of a project must also cover.

import { isStandardPath, listStandardPaths } from '../../loader/standard-library.js';
import { getLinkedFile } from './audit.js';

/**
 * Checks each standard interface that `checker` has read, its proof file, and theirs in turn.
 * @param {import('../../types/index.js').Checker} checker
 * @returns {Promise<import('./audit.js').LinkedFile[]>}
 */
export async function checkStandardFiles(checker) {
  const paths = new Set(checker.paths().filter(isStandardPath));
  const files = [];
  for (const path of paths) {
    if (!(await listStandardPaths()).includes(path)) continue;
    const file = await getLinkedFile(checker, await checker.check(path));
    if (file) files.push(file);
    paths.add(path.replace(/\.jhi$/, '.jh'));
    for (const imported of checker.paths().filter(isStandardPath)) paths.add(imported);
  }
  return files;
}
