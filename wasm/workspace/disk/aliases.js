// Through symbolic links one file can have several paths, its aliases. A checker takes them for
// different files, but a search must cover them all, and an edit must be made once.

import fs from 'node:fs';

/** @import { Span } from '../../types/index.js' */

/** A cache of real paths. */
export class RealPaths {
  /** @type {Map<string, string>} */
  #cache = new Map();

  /** @param {string} path One that does not exist is its own real path. */
  get(path) {
    return this.#cache.getOrInsertComputed(path, () =>
      fs.existsSync(path) ? fs.realpathSync.native(path) : path,
    );
  }

  invalidate() {
    this.#cache.clear();
  }

  /**
   * @param {string[]} paths
   * @returns {(path: string) => string[]} Lists those of `paths` that are the same file as `path`.
   */
  groupAliases(paths) {
    const groups = Map.groupBy(new Set(paths), (path) => this.get(path));
    return (path) => groups.get(this.get(path)) ?? [];
  }
}

/** @param {Span} span */
const getSpanKey = ({ path, line, endColumn }) => `${line} ${endColumn} ${path}`;

/**
 * Repeats a search from each alias of each result, since other files may import that alias.
 * @template {Span} T
 * @param {T[]} spans The results of the first search.
 * @param {(path: string) => string[]} listAliases
 * @param {(span: T) => Promise<T[]>} search
 */
export async function findAcrossAliases(spans, listAliases, search) {
  const results = new Map(spans.map((span) => [getSpanKey(span), span]));
  for (const span of results.values()) {
    for (const path of listAliases(span.path)) {
      if (results.has(getSpanKey({ ...span, path }))) continue;
      for (const result of await search({ ...span, path })) {
        results.getOrInsert(getSpanKey(result), result);
      }
    }
  }
  return [...results.values()];
}

/**
 * Moves the spans of each file to the first of its paths that occurs, and removes duplicates.
 * @template {Span} T
 * @param {T[]} spans
 * @param {(path: string) => unknown} getFileKey Equal for the paths of one file.
 * @returns {T[]}
 */
export function mergeAliases(spans, getFileKey) {
  return [...Map.groupBy(spans, ({ path }) => getFileKey(path)).values()].flatMap((group) => {
    const moved = group.map((span) => ({ ...span, path: group[0].path }));
    return [...new Map(moved.map((span) => [`${span.column} ${getSpanKey(span)}`, span])).values()];
  });
}
