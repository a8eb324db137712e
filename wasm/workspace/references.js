// Where a name is used.

import { findUsage as findJhilbertUsage } from './jhilbert/names.js';
import { findUsage as findMetamathUsage } from './metamath/names.js';
import { findUsage as findOtherUsage } from './others/names.js';

/** @import { References } from '../types/library.js' */
/** @import { Usage, UsageFinder } from './base/names.js' */

/** @type {Record<string, UsageFinder | undefined>} */
const FINDERS = { jhilbert: findJhilbertUsage, metamath: findMetamathUsage };

/** @type {UsageFinder} */
export async function findUsage(catalog, path, position, pause) {
  const language = catalog.getLanguage(path);
  if (!language) return null;
  const find = FINDERS[language] ?? findOtherUsage;
  return find(catalog, path, position, pause);
}

/** A name as it is written between delimiters. @param {string} name @param {string} [quote] */
export const escapeQuote = (name, quote) =>
  quote ? name.replaceAll(quote, quote.repeat(2)) : name;

/** The name without prefixes: the shortest reference text. @param {Usage} usage */
export const getStem = ({ references }) =>
  references.reduce((best, item) => (item.text.length < best.text.length ? item : best)).text;

/**
 * @param {Usage} usage
 * @returns {References}
 */
export function buildReferences(usage) {
  const { role, here, references, doubtful, unread } = usage;
  const { path, line, column, endLine, endColumn } = here;
  const span = { path, line, column, endLine, endColumn };
  const text = getStem(usage);
  const stem = { ...span, column: endColumn - escapeQuote(text, here.quote).length, text };
  const incomplete = [...new Set([...unread, ...doubtful.map((item) => item.path)])];
  return {
    name: here.text,
    role,
    span,
    stem,
    references,
    ...(incomplete.length && { incomplete }),
  };
}
