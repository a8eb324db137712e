// A file that is missing only by its spelling. Windows and macOS take `Base` for `base`, and macOS
// one Unicode normal form for another, so what passed there fails elsewhere.

import { decode, positionToIndex, findLineStarts } from './text.js';
import { pickSpan } from './positions.js';

/** @import { Files } from './files.js' */
/** @import { Diagnostic } from '../types/index.js' */

/** @param {string} name */
const foldName = (name) => name.toLowerCase().normalize();

/**
 * Another path below the root that differs only in spelling, if there is one.
 * @param {Files} files
 * @param {string} path
 * @param {string} root
 */
async function findNearPath(files, path, root) {
  const top = root && !root.endsWith('/') ? `${root}/` : root;
  let starts = [top];
  for (const segment of path.slice(top.length).split('/')) {
    const below = [];
    for (const start of starts) {
      const names = (await files.listDirectory(start, root)).sort();
      below.push(
        ...names
          .filter((name) => foldName(name) === foldName(segment))
          .map((name) => `${start}${name}/`),
      );
    }
    starts = below;
  }
  const found = starts.map((start) => start.slice(0, -1)).find((candidate) => candidate !== path);
  return found && { found, relative: found.slice(top.length) };
}

/**
 * @param {Files} files
 * @param {string} tried A path that was not found.
 * @param {string} root
 */
async function findCause(files, tried, root) {
  const nameStart = tried.lastIndexOf('/') + 1;
  const siblings = await files.listDirectory(tried.slice(0, nameStart), root);
  const isUnreadable = siblings.includes(tried.slice(nameStart));
  return { isUnreadable, near: isUnreadable ? undefined : await findNearPath(files, tried, root) };
}

/**
 * @typedef {object} CachedCause
 * @property {Awaited<ReturnType<typeof findCause>>} cause
 * @property {Set<string>} importers The files for whose errors it has been used.
 */

/** @type {WeakMap<Files, Map<string, Map<string, CachedCause>>>} By folded path, then path and root. */
const causeCaches = new WeakMap();

/**
 * Many files may lack the same import, and finding the cause lists directories. So it is cached
 * until a file of a near path changes, or an importer is checked again: the disk announces nothing.
 * @param {Files} files
 * @param {string} tried
 * @param {string} root
 * @param {string} importer
 */
async function getCause(files, tried, root, importer) {
  const cache = causeCaches.get(files) ?? new Map();
  if (!causeCaches.has(files)) files.listeners.add((path) => cache.delete(foldName(path)));
  causeCaches.set(files, cache);
  const entries = cache.get(foldName(tried)) ?? new Map();
  const key = `${tried}\0${root}`;
  /** @type {CachedCause | undefined} */
  let entry = entries.get(key);
  if (!entry || entry.importers.has(importer))
    entry = { cause: await findCause(files, tried, root), importers: new Set() };
  entry.importers.add(importer);
  cache.set(foldName(tried), entries.set(key, entry));
  return entry.cause;
}

/**
 * The locator as the file spells it: a path without its extension, or a wiki page's title.
 * @param {string} locator
 * @param {string} relative
 */
function correctLocator(locator, relative) {
  const segments = relative.replaceAll(' ', '_').split('/');
  const title = `${segments[0]}:${segments[segments.length - 1].replaceAll('\x1c', '/')}`;
  return [relative, title]
    .flatMap((name) => [name, name.replace(/\.\w+$/, '')])
    .find((name) => name !== locator && foldName(name) === foldName(locator));
}

/**
 * Adds a note and a fix to an error about a missing file, if one is spelled nearly so; or a note
 * if the file exists and the resolver could not read it.
 * @param {Diagnostic} error Its notes quote the paths that were tried.
 * @param {Files} files
 */
export async function explainMissingFile(error, files) {
  for (const [tried, root] of files.listAbsent()) {
    if (!error.notes.some(({ message }) => message.includes(`\`${tried}\``))) continue;
    const { isUnreadable, near } = await getCause(files, tried, root, error.path);
    if (isUnreadable) {
      const message = `\`${tried}\` exists, but is not a readable file below the root`;
      error.notes.unshift({ message });
      return;
    }
    if (!near) continue;
    const how =
      near.found.normalize() === tried.normalize() ? 'Unicode normal form' : 'letter case';
    error.notes.unshift({ message: `there is \`${near.found}\`, which differs only in ${how}` });

    const { path, line, column, endLine, endColumn } = error;
    const { text } = decode(files.get(path) ?? '');
    const start = positionToIndex(findLineStarts(text), error);
    const written = text.slice(start, start + endColumn - column);
    const locator = written.replace(/^"(.*)"$/, '$1');
    const name = line === endLine && correctLocator(locator, near.relative);
    if (!name) return;
    const edit = { ...pickSpan(error), text: written.replace(locator, () => name) };
    error.fixes = [{ title: `change it to \`${name}\``, edits: [edit] }];
    return;
  }
}
