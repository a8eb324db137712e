// MkDocs indexes a page before `render` runs. This removes from its search index the text that the
// rendered page does not display: `#| proofglass` lines, hidden blocks and solutions.

import fs from 'node:fs';
import path from 'node:path';
import * as markup from '../pages/markup.js';
import { escapeHtml } from './blocks.js';

/** @import { DrawnBlock } from './blocks.js' */

/**
 * The first `length` characters of a block's `text` are to be removed. Neither counts whitespace,
 * which the indexer collapses, and inserts between highlighted tokens.
 * @typedef {{ text: string, length: number }} Removal
 */

/** The second is the same JSON in a script, for sites that are opened from disk. */
const INDEX_FILES = ['search/search_index.json', 'search/search_index.js'];

/** @param {string} text */
export const stripWhitespace = (text) => text.replace(/\s/g, '');

/**
 * MkDocs stores plain text, and Material 9 escapes all but quotation marks.
 * @type {((text: string) => string)[]}
 */
const ENCODERS = [(text) => text, (text) => escapeHtml(text).replaceAll('&quot;', '"')];

/**
 * @param {DrawnBlock} block
 * @returns {Removal[]}
 */
function getRemovals({ found: { node, settings } }) {
  const attributes = markup.getAttributes(node);
  // An earlier run has rendered this block, and has updated the index.
  if ('data-status' in attributes) return [];
  const text = markup.getText(markup.findPre(node) ?? node);
  const isHidden =
    markup.isOn(settings.hidden) || markup.isSolution(settings) || 'hidden' in attributes;
  // An inline line number may precede the header.
  const removed = isHidden ? text : /^[\s\d]*#\|[ \t]*proofglass.*/.exec(text)?.[0];
  if (!removed?.trim()) return [];
  return ENCODERS.map((encode) => ({
    text: stripWhitespace(encode(text)),
    length: stripWhitespace(encode(removed)).length,
  }));
}

/**
 * @param {string} text
 * @param {Removal[]} removals Longest first, since one block's text may be a prefix of another's.
 */
export function applyRemovals(text, removals) {
  const offsets = Array.from(text.matchAll(/\S/g), ({ index }) => index);
  const stripped = stripWhitespace(text);
  const characters = text.split('');
  /** @type {Set<number>} */
  const matchedStarts = new Set();
  for (const { text: blockText, length } of removals) {
    let start = stripped.indexOf(blockText);
    while (matchedStarts.has(start)) start = stripped.indexOf(blockText, start + 1);
    if (start < 0) continue;
    matchedStarts.add(start);
    characters.fill('', offsets[start], offsets[start + length] ?? text.length);
  }
  return characters.join('');
}

/** @param {string} location An entry's URL, from the top of the site. */
const getPageUrl = (location) =>
  new URL(location, 'https://site.invalid/').pathname.replace(/\/$/, '/index.html');

export class SearchIndex {
  #site;
  /** @type {Map<string, Removal[]>} */
  #removalsByPage = new Map();

  /** @param {string} site The directory of the built site. */
  constructor(site) {
    this.#site = site;
  }

  /**
   * @param {string} file A page of the site.
   * @param {DrawnBlock[]} blocks As found before the page is rewritten.
   */
  addPage(file, blocks) {
    const removals = blocks.flatMap(getRemovals).sort((a, b) => b.text.length - a.text.length);
    const name = path.relative(this.#site, file).split(path.sep).join('/');
    if (removals.length > 0) this.#removalsByPage.set(`/${name}`, removals);
  }

  /**
   * @param {string} source The text of an index file.
   * @returns {string} `source` itself if it has nothing to remove, or is in another format.
   */
  #rewriteIndex(source) {
    const [start, end] = [source.indexOf('{'), source.lastIndexOf('}') + 1];
    try {
      const index = JSON.parse(source.slice(start, end));
      const original = JSON.stringify(index);
      for (const entry of index.docs) {
        const removals = this.#removalsByPage.get(decodeURIComponent(getPageUrl(entry.location)));
        if (removals) entry.text = applyRemovals(entry.text, removals);
      }
      if (JSON.stringify(index) === original) return source;
      // Without a prebuilt `index`, the browser builds one from `docs`.
      const json = JSON.stringify({ ...index, index: undefined });
      return source.slice(0, start) + json + source.slice(end);
    } catch {
      return source; // another generator's file of the same name
    }
  }

  /** @returns {[file: string, text: string][]} The index files to replace, with their new text. */
  getChangedFiles() {
    return INDEX_FILES.flatMap((name) => {
      const file = path.join(this.#site, name);
      if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return [];
      const source = fs.readFileSync(file, 'utf8');
      const text = this.#rewriteIndex(source);
      return text === source ? [] : [[file, text]];
    });
  }
}
