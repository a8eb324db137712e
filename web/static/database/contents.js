// The contents of a Metamath database, from inspect/contents.c, and their division into pages.

import { getPartPage } from '../parts.js';

/** @import { Theorem } from '../../../wasm/types/index.js' */
/** @import { Source } from '../site.js' */

/** @typedef {{ name: string, glyph: string, isVariable: boolean }} MathSymbol */
/** @typedef {{ label: string, formula: string }} Hypothesis */
/** @typedef {{ level: number, description: string, title: string, id: string }} Heading */

/**
 * @typedef {object} Assertion
 * @property {string} label
 * @property {string} formula
 * @property {Hypothesis[]} hypotheses
 * @property {string[]} distinct The variables of its distinct pairs, two for each.
 * @property {string} description
 * @property {boolean} isTheorem
 * @property {Theorem['status']} status
 */

/** @typedef {{ page: string, entries: (Heading | Assertion)[] }} Part */

/** A page ends at the first heading after the minimum number of entries. */
const MIN_ENTRY_COUNT = 100;
const MAX_ENTRY_COUNT = 500;

/** The title of a heading is between two lines of markers. */
const HEADING = /^\S+\s+(.*?)\s*(?:(?:####|#\*#\*|=-=-|-\.-\.)\S*\s*(.*))?$/s;

/**
 * @param {Source} source
 * @param {string} page The database's own page, which is its first part.
 */
export async function readContents({ checker, report }, page) {
  /** @type {Map<string, MathSymbol>} */
  const symbols = new Map();
  /** @type {Part[]} */
  const parts = [{ page, entries: [] }];
  let headingCount = 0;
  for (let from = 0; from !== undefined;) {
    const { value = {} } = await checker.request({ op: 'contents', path: report.path, from });
    for (const symbol of value.symbols ?? []) symbols.set(symbol.name, symbol);
    for (const entry of value.entries ?? []) {
      if ('level' in entry) {
        const [, title = '', description = ''] = HEADING.exec(entry.description) ?? [];
        // No label has a colon.
        Object.assign(entry, { title, description, id: `section:${++headingCount}` });
      }
      const { entries } = parts[parts.length - 1];
      const isBoundary = 'level' in entry && !('level' in (entries.at(-1) ?? {}));
      if (entries.length < (isBoundary ? MIN_ENTRY_COUNT : MAX_ENTRY_COUNT)) entries.push(entry);
      else parts.push({ page: getPartPage(page, parts.length + 1), entries: [entry] });
    }
    from = value.next;
  }
  return { symbols, parts };
}
