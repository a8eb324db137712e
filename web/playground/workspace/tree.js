// The files of a workspace as a tree of directories.

import { getDisplayPath } from './paths.js';

/**
 * @typedef {object} TreeRow
 * @property {string} name
 * @property {number} depth
 * @property {string} key A file's path, or a directory's with a `/` at the end.
 * @property {string[]} [descendants] Of a folder: the paths of all the files in it.
 */

/** @typedef {{ path: string, parts: string[] }} Entry */

const collator = new Intl.Collator('en', { numeric: true });

/**
 * @param {Entry[]} entries Those of one directory.
 * @param {number} level How many of their parts name that directory.
 * @param {number} depth
 * @returns {TreeRow[]}
 */
function buildRows(entries, level, depth) {
  const groups = Map.groupBy(entries, ({ path, parts }) =>
    parts.length > level + 1 ? `${parts[level]}/` : `${parts[level]}\0${path}`,
  );
  return [...groups.values()]
    .sort(([a], [b]) => collator.compare(a.parts[level], b.parts[level]))
    .flatMap((group) => {
      const [{ path, parts }] = group;
      if (parts.length === level + 1) return [{ name: parts[level], depth, key: path }];
      // A directory that holds only a directory shares its row.
      let end = level + 1;
      const sharesDirectory = (/** @type {Entry} */ entry) =>
        entry.parts.length > end + 1 && entry.parts[end] === parts[end];
      while (group.every(sharesDirectory)) end++;
      const directory = {
        name: parts.slice(level, end).join('/'),
        depth,
        key: `${parts.slice(0, end).join('/')}/`,
        descendants: group.map((entry) => entry.path),
      };
      return [directory, ...buildRows(group, end, depth + 1)];
    });
}

/**
 * Every row, each directory before what is in it.
 * @param {string[]} paths
 */
export const buildTree = (paths) =>
  buildRows(
    paths.map((path) => ({ path, parts: getDisplayPath(path).split('/') })),
    0,
    0,
  );

/**
 * @param {TreeRow[]} rows
 * @param {(folder: TreeRow) => boolean} isOpen
 */
export function getVisibleRows(rows, isOpen) {
  let hiddenBelow = Infinity;
  return rows.filter((row) => {
    if (row.depth > hiddenBelow) return false;
    hiddenBelow = row.descendants && !isOpen(row) ? row.depth : Infinity;
    return true;
  });
}
