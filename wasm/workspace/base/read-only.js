// The files of other libraries, which a project imports and must not edit.

import { normalizePath } from '../../loader/files.js';
import { isStandardPath } from '../../loader/standard-library.js';

/**
 * Whether `path` is in the standard library, or is below an included root and is no member.
 * @param {import('./catalog.js').Catalog} catalog
 * @param {string} path
 */
export function isReadOnly(catalog, path) {
  const { include = [] } = catalog.checker.options();
  const isIncluded = include.some((root) => path.startsWith(`${normalizePath(root)}/`));
  return isStandardPath(path) || (isIncluded && !catalog.members.includes(path));
}
