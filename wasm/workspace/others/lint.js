// The imports of Gentzen and the Logic Language that may be unused.

import { getEndPosition } from '../../loader/positions.js';

/** @import { Catalog } from '../base/catalog.js' */
/** @import { Source } from '../base/edits.js' */
/** @import { Finding, Linter } from '../base/finding.js' */

/** @typedef {{ text: string, start: number, end: number }} Word */

/**
 * A file's tokens, without comments. Each character of punctuation counts as one.
 * @param {Catalog} catalog
 * @param {Source} source
 */
async function getWords(catalog, source) {
  /** @type {Word[]} */
  const words = [];
  let done = 0;
  const addPunctuation = (/** @type {number} */ until) => {
    for (const { 0: text, index } of source.text.slice(done, until).matchAll(/\S/g)) {
      words.push({ text, start: done + index, end: done + index + 1 });
    }
  };
  for (const token of await catalog.checker.tokens(source.path)) {
    const [start, end] = [source.index(token), source.index(getEndPosition(token))];
    addPunctuation(start);
    if (token.role !== 'comment') words.push({ text: source.text.slice(start, end), start, end });
    done = end;
  }
  addPunctuation(source.text.length);
  return words;
}

/**
 * @param {Source} source
 * @param {string} name
 * @param {Word[]} words The tokens to remove.
 * @returns {Finding}
 */
function makeUnusedImport(source, name, words) {
  const span = source.span(words[0].start, words[words.length - 1].end);
  const stripWhitespace = (/** @type {string} */ text) => text.replaceAll(/\s/g, '');
  return {
    code: 'unused-import',
    message: `nothing uses the import of \`${name}\``,
    span,
    title: 'remove the import',
    edits: [source.makeRemoval(span)],
    losesText: stripWhitespace(source.getText(span)) !== stripWhitespace(joinWords(words)),
  };
}

/** @param {Word[]} words */
const joinWords = (words) => words.map(({ text }) => text).join('');

/**
 * The items of a Gentzen import: `name` or `name/variant`, each with its comma if it has one.
 * @param {Word[]} words
 */
function splitItems(words) {
  /** @type {Word[][]} */
  const items = [];
  for (const [index, word] of words.entries()) {
    if (',/'.includes(word.text) || words[index - 1]?.text === '/') items.at(-1)?.push(word);
    else items.push([word]);
  }
  return items;
}

/**
 * `<- "library" item, item;`. An item is unused if its name occurs nowhere else. Whether a library
 * that lists none is used is decided by the dry run.
 * @type {Linter}
 */
export async function lintGentzen(catalog, path) {
  const source = catalog.source(path);
  const words = await getWords(catalog, source);
  const texts = words.map(({ text }) => text);
  const imports = words.flatMap((word, start) => {
    if (word.text !== '<-') return [];
    const end = texts.indexOf(';', start);
    return [words.slice(start, end + 1)];
  });
  const inImports = new Set(imports.flat());
  const used = new Set(words.filter((word) => !inImports.has(word)).map(({ text }) => text));
  return imports.flatMap((command) => {
    const items = splitItems(command.slice(2, -1));
    const unused = items.filter(([name]) => !used.has(name.text));
    if (unused.length === items.length)
      return makeUnusedImport(source, command[1].text.slice(1, -1), command);
    return unused.map((item) => makeUnusedImport(source, joinWords(item).replace(',', ''), item));
  });
}

/**
 * `⤷ name` is unused if the rest of its block does not have the name. The dry run alone would not
 * tell: without the import, the name would be a variable, and might still check.
 * @type {Linter}
 */
export async function lintLogic(catalog, path) {
  const source = catalog.source(path);
  const words = await getWords(catalog, source);
  /** For each open block, its imports that are unused so far, by name. @type {Map<string, Word[]>[]} */
  const blocks = [];
  /** @type {Finding[]} */
  const findings = [];
  for (const [index, word] of words.entries()) {
    if (word.text === '{') blocks.push(new Map());
    for (const [name, importWords] of (word.text === '}' && blocks.pop()) || []) {
      findings.push(makeUnusedImport(source, name, importWords));
    }
    for (const unused of blocks) unused.delete(word.text);
    const before = words[index - 1];
    if (before?.text === '⤷' || before?.text === 'import')
      blocks.at(-1)?.set(word.text, [before, word]);
  }
  return findings;
}
