// What in a page is a block, and with which settings. The embed calls this with the browser's
// nodes and `proofglass check` with parse5's, so the two cannot disagree.

import { languages } from '../loader/languages.js';
import { isGutterPre, joinSegments, getSegments, includeGutter } from './listing.js';
import { getAttributes, getChildren, walkNodes, getTag, getText } from './nodes.js';

export { getAttributes, getChildren, walkNodes, getTag, getText };

/** @typedef {import('./nodes.js').PageNode} PageNode */

/** @typedef {Record<string, string>} Settings A flag that is merely present has the value "". */

export const TAG = 'proof-glass';

/** A setting is an attribute of the element, a word of a fence, or a word of the page's `meta`. */
export const SETTINGS = [
  ...['name', 'language', 'src', 'root', 'expect-error', 'editable', 'strict', 'no-check'],
  ...['setup', 'no-fill', 'allow', 'exercise', 'solution'],
  ...languages.flatMap((language) => Object.keys(language.options ?? {})),
];

/** @param {string | undefined} value */
export const isOn = (value) => value !== undefined && !/^(false|no|off|0)$/i.test(value);

/** @param {Settings} settings */
export const isSolution = (settings) => isOn(settings.solution);

/**
 * A solution is no exercise, even if the page's defaults make every block one.
 * @param {Settings} settings
 */
export const isExercise = (settings) => isOn(settings.exercise) && !isSolution(settings);

/** @param {Settings} settings */
export const isEditable = (settings) => isOn(settings.editable) || isExercise(settings);

/**
 * Whether a block is left as it is. A solution never is, since that would publish it.
 * @param {Settings} settings
 */
export const isUnchecked = (settings) => isOn(settings['no-check']) && !isSolution(settings);

const TITLE = /(="[^"]*"|='[^']*')|\s(?:\[[^[\]]*\]|"[^"]*")/g;

/** The line that marks any code block as a proof block. Blank lines may come before it. */
const HEADER = /^\s*#\|[ \t]*proofglass(?![^\s,])(.*)\n?/;

/**
 * How much of a block's text is its `#| proofglass` line, which is neither shown nor checked.
 * @param {string} text
 */
export const getHeaderLength = (text) => HEADER.exec(text)?.[0].length ?? 0;

/**
 * The text to check in a `pre`, or in an element that has none.
 * @param {PageNode} container
 */
export function getSource(container) {
  const text = joinSegments(getSegments(container));
  return text.slice(getHeaderLength(text));
}

/**
 * The language that a word names, by its name or one of its extensions.
 * @param {string} word
 */
export function findLanguage(word) {
  const lower = word.toLowerCase();
  return languages.find(({ name, endings }) => name === lower || endings.includes(`.${lower}`));
}

const WORD = /(, *)?([^\s,={}]+)(?:=(?:"([^"]*)"|'([^']*)'|([^\s,}]*)))?/g;

/**
 * Commas separate as spaces do, since a generator may keep only a fence's first word. The exception
 * is `allow`, whose codes are collected from `allow=a,b` and from `allow=a allow=b`.
 * @param {string} [text]
 */
function splitWords(text = '') {
  /** @type {[word: string, value: string][]} */
  const words = [];
  /** @type {[word: string, value: string] | undefined} */
  let allowEntry;
  let isInCodeList = false;
  for (const [, comma, name, ...values] of text.matchAll(WORD)) {
    const [word, value] = [name.replace(/^\./, ''), values.find(Boolean) ?? ''];
    const isReserved = SETTINGS.includes(word) || word === 'hidden' || findLanguage(word);
    isInCodeList = word === 'allow' || Boolean(isInCodeList && comma && !value && !isReserved);
    if (!isInCodeList) words.push([word, value]);
    else if (allowEntry) allowEntry[1] += `,${word === 'allow' ? value : word}`;
    else words.push((allowEntry = [word, value]));
  }
  return words;
}

/**
 * The diagnostic codes in a value of the setting `allow`.
 * @param {string} [value]
 */
export const parseAllowedCodes = (value = '') => value.split(/[\s,]+/).filter(Boolean);

/**
 * @param {[string, string | undefined][]} entries
 * @returns {Settings}
 */
const pickSettings = (entries) =>
  Object.fromEntries(
    entries.filter(([key]) => SETTINGS.includes(key)).map(([key, value]) => [key, value ?? '']),
  );

/**
 * The settings of a block's `#| proofglass` line, if it has one. No generator adds words there, so
 * one that is no setting and no language is a mistake, and is passed on as `unknown`.
 * @param {string} text
 * @returns {Settings | undefined}
 */
export function parseHeader(text) {
  const line = HEADER.exec(text)?.[1];
  if (line === undefined) return undefined;
  /** @type {Settings} */
  const settings = {};
  for (const [word, value] of splitWords(line)) {
    if (SETTINGS.includes(word) || word === 'hidden') settings[word] = value;
    else if (!value && findLanguage(word)) settings.language = word;
    else settings.unknown ??= word;
  }
  return settings;
}

/**
 * The words of a fence's first line that may name its language: the first, without a suffix such
 * as `:line-numbers`, and in braces each class.
 * @param {string} [info]
 */
export function getInfoMarks(info = '') {
  const bare = info.replace(/"[^"]*"/g, '""').trim();
  const classes = bare.startsWith('{') ? bare.matchAll(/[\s{]\.([^\s,}]+)/g) : [];
  const first = /^[\s{.]*([^\s,={}:[]*)/.exec(bare)?.[1] ?? '';
  return [first, ...Array.from(classes, (match) => match[1])];
}

/**
 * The words with which a generator may have marked an element's language.
 * @param {PageNode} node
 * @returns {string[]}
 */
export function getMarks(node) {
  const attributes = getAttributes(node);
  const isCode = getTag(node) === 'pre' || getTag(node) === 'code';
  const classes = splitWords(attributes.class).map(
    ([word]) => /^(?:lang|language|highlight)-(.+)/.exec(word)?.[1] ?? (isCode ? word : ''),
  );
  const named = ['data-info', 'data-lang', 'data-language'].map((name) => attributes[name]);
  return [...named, ...classes, isCode ? attributes.lang : '']
    .flatMap(getInfoMarks)
    .filter(Boolean);
}

/**
 * The languages that a list such as `jhilbert,automath` names, if all of its words name one.
 * @param {string} list
 */
export function parseLanguageList(list) {
  const named = list
    .trim()
    .split(/[\s,]+/)
    .map(findLanguage);
  return named.every(Boolean) ? named : undefined;
}

/**
 * Whether a word names one of the languages that a page is restricted to. A wrong list restricts
 * nothing, so that the blocks are there to report it.
 * @param {string} word
 * @param {Settings} defaults
 */
export function isLanguageEnabled(word, defaults) {
  const language = findLanguage(word);
  return Boolean(
    language && (parseLanguageList(defaults.languages ?? '')?.includes(language) ?? true),
  );
}

/**
 * @param {PageNode} node
 * @returns {[string, string | undefined][]}
 */
function getFenceEntries(node) {
  const attributes = getAttributes(node);
  const lists = ['class', 'data-lang', 'data-language', 'data-info', 'data-meta'];
  return [
    // The words of a title, such as VitePress's `[a title]`, are no settings.
    ...lists.flatMap((name) => splitWords(attributes[name]?.replace(TITLE, '$1'))),
    ...Object.entries(attributes).map(
      ([name, value]) => /** @type {[string, string]} */ ([name.replace(/^data-/, ''), value]),
    ),
  ];
}

/**
 * Generators put the language on the `code`, on the `pre`, or on one of two `div`s around it or
 * around its table of line numbers.
 * @param {PageNode} pre
 */
export function getMarkedNodes(pre) {
  const nodes = [...getChildren(pre).filter((child) => getTag(child) === 'code'), pre];
  const table = includeGutter(pre);
  for (let outer = table.parentNode, level = 0; outer && level < 2; outer = outer.parentNode) {
    if (getTag(outer) === TAG) continue;
    if (getTag(outer) !== 'div') break;
    if (getMarks(outer).length > 0) nodes.push(outer);
    level++;
  }
  return nodes;
}

/**
 * The settings of a `pre` that is a proof block, by its first line or by its fence's language.
 * @param {PageNode} pre
 * @param {(word: string) => unknown} [isSupported] Where the languages are restricted.
 * @returns {Settings | undefined}
 */
export function getFenceSettings(pre, isSupported = findLanguage) {
  if (isInnerPre(pre)) return undefined;
  const header = parseHeader(joinSegments(getSegments(pre)));
  const nodes = getMarkedNodes(pre);
  const language = nodes.flatMap(getMarks).find(isSupported);
  if (!language || isGutterPre(pre)) return header;
  return { ...pickSettings(nodes.flatMap(getFenceEntries)), language, ...header };
}

/**
 * The defaults that `<meta name="proofglass" content="…">` gives all blocks of a page.
 * @param {string} [content]
 * @returns {Settings}
 */
export function parsePageSettings(content) {
  const words = splitWords(content);
  const settings = pickSettings(words);
  const start = words.findIndex(([word]) => word === 'languages');
  if (start < 0) return settings;
  // Commas have cut an unquoted list into words.
  const rest = words.slice(start + 1);
  const end = rest.findIndex(([word, value]) => value || SETTINGS.includes(word));
  const more = rest.slice(0, end < 0 ? undefined : end).map(([word]) => word);
  return { ...settings, languages: [words[start][1], ...more].join() };
}

/**
 * The `pre` that contains an element's source. Markdown puts a `p` around a line that starts with
 * `<proof-glass><pre>`, and the HTML parser then closes both just before the `pre`.
 * @param {PageNode} element
 */
export function findPre(element) {
  for (const node of walkNodes(element))
    if (getTag(node) === 'pre' && !isGutterPre(node)) return node;
  const paragraph = element.parentNode;
  if (!paragraph?.parentNode || getTag(paragraph) !== 'p') return undefined;
  if (getChildren(paragraph).at(-1) !== element || getText(element).trim()) return undefined;
  const siblings = getChildren(paragraph.parentNode);
  const next = siblings[siblings.indexOf(paragraph) + 1];
  return getTag(next) === 'pre' ? next : undefined;
}

/**
 * Whether a `pre` is a part of another, as in a listing that contains a table of line numbers.
 * @param {PageNode} pre
 */
const isInnerPre = (pre) => {
  const table = includeGutter(pre);
  const around = [table.parentNode, table.parentNode?.parentNode];
  return table !== pre && around.some((node) => getTag(node) === 'pre');
};

/**
 * An element's attributes count for more than the words of a fence inside it.
 * @param {PageNode} element
 * @param {PageNode} [pre]
 * @returns {Settings}
 */
export const getElementSettings = (element, pre) => ({
  ...(pre ? getFenceSettings(pre) : parseHeader(joinSegments(getSegments(element)))),
  ...pickSettings(Object.entries(getAttributes(element))),
});
