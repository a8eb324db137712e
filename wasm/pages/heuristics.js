// Heuristics for words and lines that look like part of a proof block. Each `describe` function
// returns the diagnostic's message if its heuristic matches.

import { closestMatch } from 'leven';
import { languageOf, languages } from '../loader/languages.js';
import * as markup from './markup.js';

/** @typedef {(word: string) => boolean} LanguageFilter */

/** Other languages and common words whose names are close to those of supported languages. */
const OTHER_NAMES = ['automake', 'automata', 'automate', 'login', 'logica', 'logiql', 'gentoo'];

/** The language names that have no other meaning, unlike `logic` and the extensions. */
export const DISTINCT_NAMES = languages.flatMap(({ name, isCommonWord }) =>
  isCommonWord ? [] : name,
);

const DISTINCT_NAME = new RegExp(`(?<![a-z])(${DISTINCT_NAMES.join('|')})(?![a-z.])`, 'gi');

const OWN_NAME = /^(?:\w+ )?[{#| ]*proof-?glass(?![\w.-])/i;

const HEADER =
  /^\d*\s*(?:(?:#+|%|\/\/|--|;+)\s*[|¦!]|\|\s*#|#(?=\s*\w+ \w+=))\s*(proof glass|[\w-]+)/i;
const FENCE = /(?<![`~])(?:`{3,}|~{3,})(?![`~])([^`]*)$/;

/** The ways to open a block. Each gives the text that starts with its language. */
const OPENERS = [
  FENCE,
  /^[`~:\s]*\{[\w-]*code[\w-]*\}\s+(.+)/, // MyST
  /(?:^|\s)\.{2,3}\s*[\w-]{0,12}(?:code|source)[\w-]{0,12}\s*::?\s*(.+)/, // reStructuredText
  /^:(?:code|(?:source-)?language):\s*(.+)/, // an included file; AsciiDoc's default
  /^\["?(?:source)?"?(?:[#%.][^,\]]*)?,\s*(?:language=)?"?([^\]]+)/, // AsciiDoc
  /^\{(?:\{[<%]|%-?)\s*(?:highlight|code\w*)\s+(?:lang\w*[:=])?["']?([\w-]+)/, // Hugo, Jekyll
  /^\{[{%].*?\blang\w*[:=]["']?([\w-]+)/, // their other tags
  /^\{:(.*)\}$/, // kramdown's attributes
  /^(?:#!|:::)(\w{6,})$/, // Python-Markdown
  /^#\+begin_src\s+(.+)/i, // Org
];

/**
 * @param {'prose' | 'code'} context
 * @returns {[string, RegExp][]} Each language's name, with the pattern of the start of a theorem.
 */
const compileTheoremPatterns = (context) =>
  languages.flatMap(({ name, theoremPatterns }) =>
    theoremPatterns?.[context] ? [[name, new RegExp(theoremPatterns[context])]] : [],
  );

const STATEMENTS = compileTheoremPatterns('prose');
const STATEMENTS_IN_CODE = compileTheoremPatterns('code');

const MISPLACED_HEADER =
  'this was not checked: `#| proofglass` counts only as the first line of a code block, spelt just so';

export const USE_HEADER =
  'a plain code block that starts with a `#| proofglass` line is read everywhere';

/** No match is longer, and the patterns would be slow on a line of megabytes. */
const MAX_MATCH_LENGTH = 300;

/**
 * Without invisible characters, and with wide ones made narrow.
 * @param {string} text
 */
const normalizeText = (text) =>
  text
    .slice(0, MAX_MATCH_LENGTH)
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '');

/** @param {string} word */
const sortLetters = (word) => [...word].sort().join('');

/**
 * @param {string} word
 * @param {string} name
 */
function isNear(word, name) {
  if (name.length > 5 && word.startsWith(name)) return true;
  if (Math.abs(word.length - name.length) > 2) return false;
  // Two letters that are swapped count as two edits.
  const maxDistance = name.length > 5 || sortLetters(word) === sortLetters(name) ? 2 : 1;
  return closestMatch(word, [name], { maxDistance }) !== undefined;
}

/**
 * The name of the language that a word names or nearly names.
 * @param {string} word
 */
export function findSimilarLanguage(word) {
  const lower = word.toLowerCase();
  if (OTHER_NAMES.includes(lower)) return undefined;
  return (markup.findLanguage(word) ?? languages.find(({ name }) => isNear(lower, name)))?.name;
}

/**
 * @param {string[]} marks Words that may name a language.
 * @param {LanguageFilter} isEnabled
 * @returns {string | undefined} The message, if one is like a supported language.
 */
export function describeMarks(marks, isEnabled) {
  const mark = marks.find((word) => isEnabled(findSimilarLanguage(word) ?? ''));
  if (!mark) return undefined;
  return markup.findLanguage(mark)
    ? `this looks like a \`${mark}\` block, but is not read as one and was not checked; ${USE_HEADER}`
    : `this block was not checked: \`${mark}\` is no language; did you mean \`${findSimilarLanguage(mark)}\`?`;
}

/**
 * The words of a fence's first line, or of a `class`, that hint at a language without marking it.
 * @param {string} [info]
 */
export function findInfoHints(info = '') {
  const bare = normalizeText(info)
    .replace(/\b(?:lang\w*|class|engine)=["']?/g, ' ')
    .replace(/=?"[^"=]*"|\[[^[\]]*\]|=\S+/g, ' ')
    .trim();
  const [first] = bare.split(/\s/);
  return [
    /^\w+(?=[^\w.-]|$)/.exec(first)?.[0],
    languageOf(first)?.name,
    /^brush:\s*(\w+)/.exec(bare)?.[1],
    ...(bare.match(DISTINCT_NAME) ?? []),
  ].flatMap((word) => word ?? []);
}

/** @param {string} text A line without its margin. */
export function describeHeader(text) {
  const word = HEADER.exec(normalizeText(text))?.[1].toLowerCase();
  return word && isNear(word, 'proofglass') ? MISPLACED_HEADER : undefined;
}

/**
 * @param {string} info What follows a fence.
 * @param {LanguageFilter} isEnabled
 */
export function describeInfo(info, isEnabled) {
  const message = describeMarks([...markup.getInfoMarks(info), ...findInfoHints(info)], isEnabled);
  return message ?? (OWN_NAME.test(info) ? MISPLACED_HEADER : undefined);
}

/**
 * What may follow an opener in a line.
 * @param {string} text
 */
export const findInfoStrings = (text) => OPENERS.flatMap((opener) => opener.exec(text)?.[1] || []);

/**
 * @param {string} text A line without its margin.
 * @param {LanguageFilter} isEnabled
 */
export const describeOpener = (text, isEnabled) =>
  findInfoStrings(text)
    .map((info) => describeInfo(info, isEnabled))
    .find(Boolean);

/**
 * @param {string} text A line without its margin, outside every listing.
 * @param {LanguageFilter} isEnabled
 */
export function describeStrayCode(text, isEnabled) {
  const start = text.slice(0, MAX_MATCH_LENGTH);
  if (!STATEMENTS.some(([language, pattern]) => isEnabled(language) && pattern.test(start)))
    return undefined;
  return 'this looks like a proof, but it is outside every block and was not checked; its block may have ended early';
}

/**
 * Returns the message for a theorem that starts in the first of `lines`, if one does.
 * @param {string[]} lines Some lines of a code block that has no language.
 * @param {LanguageFilter} isEnabled
 */
export function describeUnmarkedTheorem(lines, isEnabled) {
  const text = normalizeText(
    lines.map((line) => line.trim().slice(0, MAX_MATCH_LENGTH)).join('\n'),
  );
  const hasTheorem = [...STATEMENTS, ...STATEMENTS_IN_CODE].some(
    ([language, pattern]) => pattern.test(text) && isEnabled(language),
  );
  if (!hasTheorem) return undefined;
  return (
    'this looks like a proof, but its code block has no language, or the generator has dropped it, so it was not checked; ' +
    'start the block with the line `#| proofglass`, or with `#| proofglass no-check` to show it unchecked'
  );
}
