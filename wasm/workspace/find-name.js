// Finding declarations by name.

import { listSearchTargets } from './metamath/databases.js';

/** @import { Declaration, Found } from '../types/library.js' */
/** @import { Catalog } from './base/catalog.js' */
/** @import { Pause } from './base/pause.js' */

/**
 * 0 for an exact match, 1 if only the case differs, 2 for a prefix and 3 for any other substring.
 * @param {string} name
 * @param {string} text
 */
function rankName(name, text) {
  const [folded, query] = [name.toLowerCase(), text.toLowerCase()];
  if (!folded.includes(query)) return undefined;
  return [name === text, folded === query, folded.startsWith(query), true].indexOf(true);
}

/**
 * @param {Catalog} catalog
 * @param {string[]} paths
 * @param {string} text
 * @param {number} limit
 * @param {Pause} pause
 * @returns {Promise<Found<Declaration>>}
 */
export async function findName(catalog, paths, text, limit, pause) {
  const hits = [];
  const incomplete = [];
  for (const { path, skip } of await listSearchTargets(catalog, paths, pause)) {
    await pause();
    if (!(await catalog.getEntry(path)).consulted) incomplete.push(path);
    // The outline of a Metamath database is large, and omits the files that it includes.
    const request = { op: 'find-name', path, skip, text: text.toLowerCase() };
    const items = skip
      ? (await catalog.checker.request(request)).value
      : await catalog.outline(path);
    for (const item of items ?? []) {
      const rank = rankName(item.name, text);
      if (rank !== undefined) hits.push({ path: skip ? item.path : path, item, rank });
    }
  }
  hits.sort((a, b) => a.rank - b.rank || a.item.name.length - b.item.name.length);
  const matches = hits.slice(0, limit).map(({ path, item }) => {
    const { name, role, line, column, endLine, endColumn } = item;
    return { name, role, path, line, column, endLine, endColumn };
  });
  return { matches, total: hits.length, ...(incomplete.length > 0 && { incomplete }) };
}
