// Merges explicit options over the settings of package.json.

import path from 'node:path';
import { mergeOptions } from '../../loader/options.js';
import { findSettings } from './settings.js';
import { toPosixPath } from './exclusion.js';

/** @import { CheckOptions } from '../../types/index.js' */

/**
 * @typedef {object} Project
 * @property {CheckOptions} options
 * @property {string} [forbiddenIn] If `forbid` is a setting: the directory that it is set for.
 */

/** @param {string} absolute */
const toRelativePath = (absolute) => toPosixPath(path.relative('.', absolute)) || '.';

/**
 * An explicit list replaces the setting's whole list, and an explicit limit only that limit.
 * @param {CheckOptions} given
 * @param {string} [directory] Where the search for package.json starts.
 * @returns {Project}
 */
export function applySettings(given, directory = '.') {
  const found = findSettings(directory);
  if (!found) return { options: given };
  const { root, include, forbid, ...rest } = found.settings;
  const settings = {
    ...rest,
    root: root && toRelativePath(root),
    ...(include && { include: include.map(toRelativePath) }),
    ...(forbid?.length && { forbid }),
  };
  return {
    options: mergeOptions(settings, given),
    forbiddenIn: given.forbid ? undefined : toRelativePath(path.dirname(found.file)),
  };
}
