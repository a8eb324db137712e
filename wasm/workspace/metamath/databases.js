// A Metamath file that another includes has a meaning only as part of that database.

/** @import { Catalog } from '../base/catalog.js' */
/** @import { Pause } from '../base/pause.js' */

/**
 * The Metamath files among `paths` that no other includes, each with the files that it reads.
 * @param {Catalog} catalog
 * @param {string[]} paths
 * @param {Pause} pause
 */
export async function listDatabases(catalog, paths, pause) {
  /** @type {Map<string, Set<string>>} */
  const databases = new Map();
  const covered = new Set();
  for (const path of paths) {
    if (catalog.getLanguage(path) !== 'metamath' || covered.has(path)) continue;
    await pause();
    const { consulted: files = new Set([path]) } = await catalog.getEntry(path);
    for (const file of files) {
      databases.delete(file);
      covered.add(file);
    }
    databases.set(path, files);
  }
  return [...databases].map(([path, files]) => ({ path, files }));
}

/**
 * The files to search, in the order of `paths`. Each has in `skip` those of its included files that
 * an earlier one covers.
 * @param {Catalog} catalog
 * @param {string[]} paths
 * @param {Pause} pause
 * @returns {Promise<{ path: string, skip?: string[] }[]>}
 */
export async function listSearchTargets(catalog, paths, pause) {
  const databases = await listDatabases(catalog, paths, pause);
  const filesByDatabase = new Map(databases.map(({ path, files }) => [path, files]));
  /** @type {Set<string>} */
  const covered = new Set();
  return paths.flatMap((path) => {
    if (catalog.getLanguage(path) !== 'metamath') return [{ path }];
    const files = filesByDatabase.get(path);
    if (!files) return [];
    const skip = [...files.intersection(covered)];
    for (const file of files) covered.add(file);
    return [{ path, skip }];
  });
}
