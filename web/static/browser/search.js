// The index's search box: it narrows the list of files, and finds declarations by their names.

import { setChildren, h } from '../../shared/dom.js';
import { loadScript } from './data.js';

/** @import { Names } from '../data-files.js' */

const MAX_RESULTS = 50;

/**
 * Characters that Unicode does not decompose, with what a reader types for each.
 * @type {Record<string, string>}
 */
const REPLACEMENTS = { _: ' ', '−': '-', '‘': "'", '’': "'", ł: 'l', ø: 'o', đ: 'd', ß: 'ss' };

/**
 * Ignores case, diacritics and the kind of dash. A mark on a symbol stays: `≠` is not `=`.
 * @param {string} text
 */
const normalizeText = (text) =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/(?<=\p{L})\p{M}+/gu, '')
    .normalize('NFC')
    .replace(/\p{Pd}/gu, '-')
    .replace(/[^ -^a-z]/g, (character) => REPLACEMENTS[character] ?? character);

/**
 * The shortest first, so that a name that is typed in full leads.
 * @param {Names} files
 * @param {(text: string) => boolean} matchesQuery
 */
const findNames = (files, matchesQuery) =>
  files
    .flatMap(({ title, page, names }) =>
      names
        .filter(([name]) => matchesQuery(name))
        .map(([name, line]) => ({ name, title, href: `${page}#${line ? `L${line}` : name}` })),
    )
    .sort((a, b) => a.name.length - b.name.length);

/** @param {HTMLElement} container It names the file of names. */
export function addSearch(container) {
  const input = h('input', {
    type: 'search',
    'aria-label': 'Search',
    placeholder: 'Search for a page or a theorem',
    input() {
      runSearch();
      history.replaceState({ query: input.value }, '');
    },
  });
  const status = h('p', { class: 'pg-muted', role: 'status' });
  const results = h('section', 'pg-names');
  setChildren(container, input, status).parentElement?.append(results);
  // After Back there is no input event, so the query comes from the history entry.
  input.value = history.state?.query ?? '';
  if (input.value) runSearch();

  async function runSearch() {
    const query = input.value;
    const words = normalizeText(query).split(/\s+/).filter(Boolean);
    /** @param {string} text */
    function matchesQuery(text) {
      const normalized = normalizeText(text);
      return words.every((word) => normalized.includes(word));
    }
    let pages = 0;
    for (const group of document.querySelectorAll('.pg-group')) {
      const rows = [...group.querySelectorAll('li')];
      for (const row of rows) row.hidden = !matchesQuery(row.dataset.title ?? '');
      const visible = rows.filter(({ hidden }) => !hidden).length;
      group.toggleAttribute('hidden', visible === 0);
      pages += visible;
    }
    if (words.length === 0) return [status, results].forEach((item) => setChildren(item));
    const files = await loadScript(container.dataset.names ?? '').catch(() => undefined);
    if (input.value !== query) return;
    const found = findNames(files ?? [], matchesQuery);
    const rows = found
      .slice(0, MAX_RESULTS)
      .map(({ name, title, href }) =>
        h(
          'li',
          'pg-bar',
          h('span', 'pg-title', h('a', { href }, name)),
          h('span', 'pg-muted', title),
        ),
      );
    setChildren(
      results,
      rows.length > 0 && [h('h2', {}, 'Declarations'), h('ul', 'pg-frame', rows)],
    );
    const cut = found.length > rows.length ? `, of which ${rows.length} are shown` : '';
    setChildren(
      status,
      `Pages: ${pages}. Declarations: ${files ? found.length + cut : 'their list could not be loaded'}.`,
    );
  }
}
