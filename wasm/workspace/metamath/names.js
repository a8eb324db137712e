// References to a label or math symbol: see src/languages/metamath/inspect/library/references.c.

import { containsPosition } from '../../loader/positions.js';
import { listDatabases } from './databases.js';

/** @import { Usage, UsageFinder } from '../base/names.js' */

/**
 * For each file, the indexes of the databases that read it.
 * @param {{ files: Set<string> }[]} databases
 */
function groupDatabasesByFile(databases) {
  /** @type {Map<string, number[]>} */
  const readers = new Map();
  for (const [index, { files }] of databases.entries())
    for (const file of files) readers.getOrInsert(file, []).push(index);
  return readers;
}

/** @type {UsageFinder} */
export async function findUsage(catalog, path, { line, column }, pause) {
  const databases = await listDatabases(catalog, [...catalog.members, path], pause);
  /** @param {{ path: string }} database @param {object} fields */
  const queryDatabase = async (database, fields) =>
    (await catalog.checker.request({ op: 'references', path: database.path, ...fields })).value;

  const origin = databases.find(({ files }) => files.has(path));
  const found = origin && (await queryDatabase(origin, { source: path, line, column }));
  if (!origin || !found?.references) return null;
  const { text, role } = found;
  /** @type {Usage['references']} */
  const references = [];
  const unread = [];

  // Databases that share a file in which the name occurs must agree on the name.
  const pending = new Set(databases).difference(new Set([origin]));
  const readersByFile = groupDatabasesByFile(databases);
  /** @type {number[]} The indexes of the databases to search, with the lowest last. */
  const worklist = [];
  const searched = new Set();
  /** @param {Usage['references']} added In files that have not been searched. */
  function addReferences(added) {
    const length = worklist.length;
    for (const reference of added) {
      references.push(reference);
      if (searched.has(reference.path)) continue;
      searched.add(reference.path);
      for (const index of readersByFile.get(reference.path) ?? [])
        if (pending.delete(databases[index])) worklist.push(index);
    }
    if (worklist.length > length) worklist.sort((a, b) => b - a);
  }

  addReferences(found.references);
  while (worklist.length > 0) {
    const database = databases[Number(worklist.pop())];
    await pause();
    const result = await queryDatabase(database, { name: text });
    if (!result) unread.push(database.path);
    /** @type {Usage['references']} */
    const further = result?.references ?? [];
    addReferences(further.filter((reference) => !searched.has(reference.path)));
  }
  // After a limit, it is not known what a database includes.
  for (const database of pending) {
    if (!(await catalog.getEntry(database.path)).consulted) unread.push(database.path);
  }

  for (const reference of references) reference.text = text;
  const here = references.find(
    (reference) => reference.path === path && containsPosition(reference, { line, column }),
  );
  return here ? { role, here, references, doubtful: [], unread } : null;
}
