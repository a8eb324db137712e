// The examples, fetched a set at a time.

/* global EXAMPLES */

import { cacheOffline, getOfflineHint } from '../base/release.js';
import { getErrorMessage } from '../base/tasks.js';

/** @import { ExampleFile, ExampleSet } from '../base/build.js' */

/** @param {ExampleSet} set */
export const getWorkspaceId = (set) => `example:${set.id}`;

/**
 * The set that a workspace began as, if any.
 * @param {string} id
 */
export const findExampleSet = (id) => EXAMPLES.find((set) => getWorkspaceId(set) === id);

/** @type {Map<ExampleSet, ExampleFile[]>} */
const fetched = new Map();

/** @param {ExampleSet} set */
export async function fetchExampleFiles(set) {
  const known = fetched.get(set);
  if (known) return known;
  try {
    const response = await fetch(set.url);
    if (!response.ok) throw new Error(`HTTP status ${response.status}`);
    /** @type {ExampleFile[]} */
    const files = await response.json();
    fetched.set(set, files);
    cacheOffline(set.url);
    return files;
  } catch (cause) {
    const reason = `could not load ${set.url}: ${getErrorMessage(cause)}`;
    throw new Error(reason + getOfflineHint(reason, 'This set of examples'), { cause });
  }
}
