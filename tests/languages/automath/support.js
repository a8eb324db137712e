// What the AUTOMATH suites and the benchmark share.

import fs from 'node:fs';
import path from 'node:path';
import { ROOT, checkFiles, createCheckerWith, extractCursor } from '../../support/project.js';

export const BOOK = 'book.aut';

export const checkBook = (text, options) => checkFiles({ [BOOK]: text }, options);

/** Each diagnostic as `line code`. */
export const listErrors = async (text, options) =>
  (await checkBook(text, options)).diagnostics.map(({ line, code }) => `${line} ${code}`);

/** A checker that contains the text, and the position of its cursor mark. */
export async function openAt(marked, options) {
  const [text, position] = extractCursor(marked);
  return [await createCheckerWith({ [BOOK]: text }, options), position];
}

const CORPUS = path.join(ROOT, 'corpus/automath');

export const readCorpus = () =>
  fs
    .readdirSync(CORPUS)
    .filter((name) => name.endsWith('.aut'))
    .map((name) => [name, fs.readFileSync(path.join(CORPUS, name), 'utf8')]);

/** A book of the corpus names its dialect in its title. */
export const getDialect = (text) => /\((PAL|AUT-68|AUT-QE)/.exec(text)[1].toLowerCase();

const NAME = /(?<![\w'`])[\w`]+(?![\w'`])/g;
const LEAF_PAIR = /(?<=[(,])(\w+),(\w+)(?=[,)])/g;
const LEAF = /,\w+(?=[,)])/g;

/** The line with one match of a pattern replaced; unchanged if there is none. */
function replaceOne(line, pattern, random, replacement) {
  const match = random.pick([...line.matchAll(pattern)]);
  if (!match) return line;
  return (
    line.slice(0, match.index) + replacement(match) + line.slice(match.index + match[0].length)
  );
}

/** Typos. Most keep the line parsable, so that the kernel must detect them. */
const MUTATIONS = [
  (line, random) => replaceOne(line, LEAF_PAIR, random, ([, a, b]) => `${b},${a}`),
  (line, random) => replaceOne(line, LEAF, random, () => ''),
  (line, random) => replaceOne(line, NAME, random, () => random.pick(line.match(NAME))),
  (line, random) => replaceOne(line, /\b[a-z]\w?\b/g, random, () => random.pick(line.match(NAME))),
  (line, random, nearbyText) =>
    replaceOne(line, NAME, random, () => random.pick(nearbyText.match(NAME))),
];

/** A book with one line changed, and that line's number. */
export function changeOneLine(text, random) {
  const lines = text.split('\n');
  for (;;) {
    const index = random(lines.length);
    if (/^\s*[#%]/.test(lines[index])) continue;
    const nearbyText = lines.slice(Math.max(0, index - 5), index + 1).join(' ');
    const changed = random.pick(MUTATIONS)(lines[index], random, nearbyText);
    if (changed !== lines[index]) {
      return { text: lines.with(index, changed).join('\n'), line: index + 1 };
    }
  }
}
