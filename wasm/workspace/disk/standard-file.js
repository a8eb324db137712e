// The installed copy of the standard library, for an editor, which can only open real files.

import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { getPackageUrl } from './package.js';

/** @param {string} standardPath A checker's path in the standard library. */
export const getStandardFile = (standardPath) =>
  fileURLToPath(getPackageUrl(`corpus/jhilbert/${path.posix.basename(standardPath)}`));
