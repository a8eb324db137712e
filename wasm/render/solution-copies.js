// A generator copies a page's text to other files before `render` removes the page's solutions.
// This removes them from the copies whose format is known, and finds those in any other file.

import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { isSolution } from '../pages/markup.js';
import { ASSETS } from './built-page.js';
import { applyRemovals, stripWhitespace } from './search-index.js';
import { removeSphinxTerms } from './sphinx-index.js';

/** @import { DrawnBlock } from './blocks.js' */

/** @typedef {{ path: string, contents: Uint8Array }} PendingWrite */
/** @typedef {{ page: string, text: string }} Solution */
/** @typedef {{ file: string, page: string }} Copy `file` contains a solution of `page`. */

const SPHINX_SOURCES = '_sources';
const SPHINX_INDEX = 'searchindex.js';
/** Sphinx regenerates what is missing here. */
const SPHINX_CACHE = '.doctrees';

const MEDIA_FILE = /\.(avif|gif|jpe?g|png|webp|ico|mp[34]|ogg|webm|eot|[ot]tf|woff2?|wasm|zip)$/i;

/** A larger file is taken for a download, and not for generated text. */
const MAX_SCANNED_BYTES = 2 ** 27;

/** HTML in a feed or in JSON is escaped twice. */
const MAX_ESCAPE_DEPTH = 2;

const TAG = /<\/?[a-z][^<>]*>/gi;
const ESCAPE = /(?:\\u|&#x)([\da-f]{1,4});?|&#(\d{1,5});|&(\w+);|\\[nrt\\]/gi;

/** @type {Record<string, string>} */
const ENTITIES = { lt: '<', gt: '>', amp: '&' };

/** @param {string} text With the escapes of HTML or JSON. Those of no letter or markup are dropped. */
const unescapeText = (text) =>
  text.replace(ESCAPE, (_, hexadecimal, decimal, entity) =>
    hexadecimal || decimal
      ? String.fromCharCode(decimal ?? Number.parseInt(hexadecimal, 16))
      : (ENTITIES[entity] ?? ' '),
  );

/**
 * Indexers and highlighters change whitespace and punctuation, and add line numbers.
 * @param {string} text
 */
const extractLetters = (text) => text.replace(/\P{L}+/gu, '');

/**
 * The letters of `text`, under each way in which it may be marked up and escaped.
 * @param {string} text
 * @returns {Generator<string>}
 */
function* generateReadings(text, depth = 0) {
  yield extractLetters(text);
  if (depth === MAX_ESCAPE_DEPTH) return;
  for (const decoded of new Set([text, text.replace(TAG, '')].map(unescapeText))) {
    if (decoded !== text) yield* generateReadings(decoded, depth + 1);
  }
}

/** @param {string} text */
const findLongestWord = (text) =>
  (text.match(/[a-z]+/gi) ?? []).reduce((a, b) => (b.length > a.length ? b : a), '');

/**
 * @param {Uint8Array} bytes Pagefind's index, for one, is compressed.
 */
function decodeFile(bytes) {
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_SCANNED_BYTES }).toString();
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

/**
 * The regular files below `directory`, if that exists.
 * @param {string} directory
 */
function listFiles(directory) {
  if (!fs.statSync(directory, { throwIfNoEntry: false })?.isDirectory()) return [];
  return fs
    .readdirSync(directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => path.join(parentPath, name));
}

export class SolutionCopies {
  #site;
  /** @type {Solution[]} */
  #solutions = [];
  /** @type {string[]} */
  #publishedTexts = [];

  /** @param {string} site The directory of the built site. */
  constructor(site) {
    this.#site = site;
  }

  /**
   * @param {string} page
   * @param {DrawnBlock[]} blocks As found before the page is rewritten.
   */
  addPage(page, blocks) {
    for (const { settings, source } of blocks.map(({ found }) => found)) {
      if (isSolution(settings)) this.#solutions.push({ page, text: source.text });
      else this.#publishedTexts.push(source.text);
    }
  }

  /** The solutions that no other block displays, as a later lesson may. */
  #getSecretSolutions() {
    const published = this.#publishedTexts.map(extractLetters).join(' ');
    return this.#solutions.filter(({ text }) => !published.includes(extractLetters(text)));
  }

  /**
   * Sphinx's source copies and search index, without the solutions.
   * @param {PendingWrite[]} pageWrites
   * @returns {[file: string, text: string][]} Only the files that change.
   */
  getChangedFiles(pageWrites) {
    if (this.#solutions.length === 0) return [];
    const removals = this.#getSecretSolutions()
      .map(({ text }) => stripWhitespace(text))
      .map((text) => ({ text, length: text.length }))
      .sort((a, b) => b.length - a.length);
    const pages = [...Map.groupBy(this.#solutions, ({ page }) => page)].map(
      ([page, solutions]) => ({
        name: path.relative(this.#site, page).split(path.sep).join('/'),
        removed: solutions.map(({ text }) => text).join('\n'),
        remaining: new TextDecoder().decode(
          pageWrites.find((write) => write.path === page)?.contents,
        ),
      }),
    );
    const index = path.join(this.#site, SPHINX_INDEX);
    const files = [
      ...listFiles(path.join(this.#site, SPHINX_SOURCES)),
      ...[index].filter(fs.existsSync),
    ];
    return files.flatMap((file) => {
      const source = fs.readFileSync(file, 'utf8');
      const text =
        file === index ? removeSphinxTerms(source, pages) : applyRemovals(source, removals);
      return text === source ? [] : [[file, text]];
    });
  }

  /**
   * The files of the site that contain a solution once `writes` are made.
   * @param {PendingWrite[]} writes
   * @returns {{ caches: Copy[], others: Copy[] }} The caches may be deleted.
   */
  findCopies(writes) {
    const needles = (this.#solutions.length > 0 ? this.#getSecretSolutions() : []).map(
      ({ page, text }) => ({ page, word: findLongestWord(text), letters: extractLetters(text) }),
    );
    const pending = new Map(writes.map((write) => [path.resolve(write.path), write.contents]));
    // The standard library, from an earlier run, may have the same theorem as a solution.
    const assetsPrefix = path.join(this.#site, ASSETS, path.sep);
    const copies = (needles.length > 0 ? listFiles(this.#site) : []).flatMap((file) => {
      if (file.startsWith(assetsPrefix)) return [];
      if (MEDIA_FILE.test(file) || fs.statSync(file).size > MAX_SCANNED_BYTES) return [];
      const text = decodeFile(pending.get(path.resolve(file)) ?? fs.readFileSync(file));
      const candidates = needles.filter(({ word }) => text.includes(word));
      for (const reading of candidates.length > 0 ? generateReadings(text) : []) {
        const found = candidates.find(({ letters }) => reading.includes(letters));
        if (found) return { file, page: found.page };
      }
      return [];
    });
    const cachePrefix = path.join(this.#site, SPHINX_CACHE, path.sep);
    const { caches = [], others = [] } = Object.groupBy(copies, ({ file }) =>
      file.startsWith(cachePrefix) ? 'caches' : 'others',
    );
    return { caches, others };
  }
}
