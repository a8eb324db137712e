// Finds statements by pattern, in any language that can `find`: see src/assist/find/find.h.

import { languageOf } from '../loader/languages.js';
import { listSearchTargets } from './metamath/databases.js';

/** @import { FormulaMatch, Found, Within } from '../types/library.js' */
/** @import { Catalog } from './base/catalog.js' */
/** @import { Pause } from './base/pause.js' */

/**
 * @param {Catalog} catalog
 * @param {string[]} paths
 * @param {string} pattern
 * @param {{ within: Within, unfold: boolean, limit: number }} options
 * @param {Pause} pause
 * @returns {Promise<Found<FormulaMatch>>}
 */
export async function findFormula(catalog, paths, pattern, { within, unfold, limit }, pause) {
  const targets = (await listSearchTargets(catalog, paths, pause)).filter(({ path }) =>
    languageOf(path, catalog.getOptions(path))?.can.includes('find'),
  );
  const files = targets.map(({ path }) => path);

  /** The result is `{}` if a limit was exceeded. @param {string} path @param {object} fields */
  async function queryFile(path, fields) {
    await pause();
    await catalog.getEntry(path); // which sets the options
    return (await catalog.checker.request({ op: 'find', path, ...fields })).value ?? {};
  }

  // A name is a term if some file has it as a term and none as a variable. Others are wildcards.
  // Each Metamath database decides that by itself.
  const sharingFiles = files.filter((path) => catalog.getLanguage(path) !== 'metamath');
  const names = await Array.fromAsync(sharingFiles, (path) =>
    catalog.memoize(path, 'pattern names', () => queryFile(path, { names: true })),
  );
  const variables = new Set(names.flatMap((result) => result.variables ?? []));
  const terms = [...new Set(names.flatMap((result) => result.terms ?? []))].filter(
    (term) => pattern.includes(term) && !variables.has(term),
  );

  const results = await Array.fromAsync(targets, ({ path, skip }) =>
    queryFile(path, { skip, pattern, terms, within, unfold, limit }),
  );
  if (results.length > 0 && results.every(({ error }) => error)) {
    // That one file lacks a term which others have is the least informative error.
    const error = results.find(({ isLocalError }) => !isLocalError)?.error ?? {
      message: 'no one file knows all these terms',
      column: pattern.search(/\S/) + 1,
    };
    return { matches: [], total: 0, error };
  }
  const matches = results
    .flatMap(({ matches = [] }, index) =>
      matches.map((/** @type {object} */ match) => ({
        path: files[index],
        ...match,
        role: 'statement',
      })),
    )
    .sort((a, b) => a.unfolded - b.unfolded)
    .slice(0, limit);
  const total = results.reduce((sum, result) => sum + (result.total ?? 0), 0);
  const incomplete = files.filter(
    (_, index) => !results[index].error && !results[index].isComplete,
  );
  return { matches, total, ...(incomplete.length > 0 && { incomplete }) };
}
