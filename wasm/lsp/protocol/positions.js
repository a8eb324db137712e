// Paths from URIs.

import { fileURLToPath } from 'node:url';
import { toPosixPath } from '../../workspace/settings/exclusion.js';
import { normalizePath } from '../../loader/files.js';

/**
 * @param {string} uri
 * @returns {string | undefined} Nothing if it names no file.
 */
export function uriToPath(uri) {
  try {
    // Editors write a Windows drive letter in either case.
    const path = fileURLToPath(uri).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
    return normalizePath(toPosixPath(path));
  } catch {
    return undefined;
  }
}
