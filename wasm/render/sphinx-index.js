// Sphinx's search index has no text, but lists the pages of each word's stem.

/**
 * @typedef {object} PageChange
 * @property {string} name The page's path in the site.
 * @property {string} removed The text that has been removed from it.
 * @property {string} remaining
 */

/** A stem may differ from its word in the last letter, as `happi` from `happy`, if it is this long. */
const MIN_ALTERED_STEM_LENGTH = 5;

/**
 * Returns a predicate for the terms that may be the stem of a word in `text`.
 * @param {string} text
 */
function createStemFilter(text) {
  const words = ` ${[...new Set(text.toLowerCase().match(/[\p{L}\p{N}_]+/gu))].join(' ')}`;
  return (/** @type {string} */ term) => {
    const prefix = term.length < MIN_ALTERED_STEM_LENGTH ? term : term.slice(0, -1);
    return words.includes(` ${prefix.toLowerCase()}`);
  };
}

/**
 * Removes each page from the terms that occur only in its removed text.
 * @param {string} source The text of `searchindex.js`.
 * @param {PageChange[]} pages
 * @returns {string} `source` itself if it has nothing to remove, or is in another format.
 */
export function removeSphinxTerms(source, pages) {
  const [start, end] = [source.indexOf('{'), source.lastIndexOf('}') + 1];
  try {
    /** @type {{ docnames: string[], terms: Record<string, number | number[]> }} */
    const index = JSON.parse(source.slice(start, end));
    const original = JSON.stringify(index);
    for (const { name, removed, remaining } of pages) {
      const pageIndex = index.docnames.findIndex((docname) =>
        [`${docname}.html`, `${docname}/index.html`].includes(name),
      );
      const [isRemoved, isRemaining] = [removed, remaining].map(createStemFilter);
      for (const [term, indices] of Object.entries(index.terms)) {
        if (!isRemoved(term) || isRemaining(term)) continue;
        const others = [indices].flat().filter((other) => other !== pageIndex);
        if (others.length > 0) index.terms[term] = others;
        else delete index.terms[term];
      }
    }
    const json = JSON.stringify(index);
    return json === original ? source : source.slice(0, start) + json + source.slice(end);
  } catch {
    return source; // another generator's file of the same name
  }
}
