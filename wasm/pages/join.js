// From the blocks of a page to the files that they make.

import { validateAllowedCodes } from '../loader/allow.js';
import { normalizePath } from '../loader/files.js';
import { languageOf, languageOptions, languages } from '../loader/languages.js';
import { toBytes, decode, findLineStarts, REPLACEMENT_CHARACTER } from '../loader/text.js';
import { getFileName, resolveRoot } from './locate.js';
import { isExercise, isOn, findLanguage, parseLanguageList, parseAllowedCodes } from './markup.js';
import { isWikiPage, mayBeWiki } from './wiki.js';

/** @import { CheckOptions, Contents } from '../types/index.js' */
/** @import { Settings } from './markup.js' */

/** @typedef {{ code: string, message: string }} Problem Why a block cannot be checked at all. */

/** @typedef {[path: string, text: string][]} Slice What stands in for included files. */

/**
 * @typedef {object} Block
 * @property {Settings} settings
 * @property {string} text
 * @property {string} path
 * @property {string} root A URL.
 * @property {CheckOptions} options
 * @property {string} [url] That of its `src`.
 * @property {{ root: string, url?: string }} [above] Where to look next, on a page with a pretty URL.
 * @property {Contents} [contents] As fetched from there.
 * @property {boolean} [hasInvalidBytes] Whether U+FFFD in `text` stands for bytes that are not UTF-8.
 * @property {Problem} [problem]
 * @property {Slice} [slice] That of its file, if it is the first block with a verdict from that.
 */

/**
 * @typedef {object} Part A block's position in a file.
 * @property {Block} block
 * @property {number} firstLine
 * @property {number} lastLine
 */

/**
 * @typedef {object} JoinedFile
 * @property {string} path
 * @property {string} root
 * @property {string} [rootAbove] Where to look for what the root does not have.
 * @property {CheckOptions} options
 * @property {Contents} contents
 * @property {Part[]} parts
 * @property {Part[]} ownParts The parts that get their verdict from this file.
 */

const NAMES = languages.map(({ name }) => name).join(', ');

const EMPTY = {
  code: 'empty-block',
  message:
    'this block is empty, so nothing was checked; if a generator has moved its code out of it, ' +
    'drop the element and start the code with a `#| proofglass` line',
};

/** @param {Block} block */
export const isMeantToFail = (block) => isOn(block.settings['expect-error']);

/**
 * @param {Settings} settings
 * @returns {CheckOptions}
 */
function getOptions(settings) {
  /** @type {CheckOptions} */
  const options = isOn(settings.strict) ? { strict: true } : {};
  const allow = parseAllowedCodes(settings.allow);
  const allowError = validateAllowedCodes(allow);
  if (allowError) throw new Error(allowError);
  if (allow.length > 0) options.allow = allow;
  for (const [name, { type, choices }] of Object.entries(languageOptions)) {
    const value = settings[name];
    if (value === undefined) continue;
    if (choices && !choices.includes(value)) {
      throw new Error(`\`${name}\` must be one of ${choices.join(', ')}`);
    }
    options[name] = type === 'boolean' ? isOn(value) : value;
  }
  return options;
}

/**
 * The extension for a block that has no name.
 * @param {string} [word] The setting `language`.
 */
function getDefaultExtension(word = languages[0].name) {
  const endings = findLanguage(word)?.endings;
  if (!endings) throw new Error(`there is no language \`${word}\`; the languages are ${NAMES}`);
  return endings.find((extension) => extension === `.${word.toLowerCase()}`) ?? endings[0];
}

/** @param {Block} block An exercise. */
function validateExercise(block) {
  if (isMeantToFail(block)) throw new Error('an `exercise` cannot have `expect-error`');
  const language = languageOf(block.path, block.options);
  if (!language || language.can.includes('grade')) return;
  const titles = languages.filter(({ can }) => can.includes('grade')).map(({ title }) => title);
  throw new Error(
    `${language.title} has no exercises; \`exercise\` is for ${titles.join(' and ')}`,
  );
}

/**
 * Sets the fields of `block` from its settings.
 * @param {Block} block
 * @param {string} base
 */
function applySettings(block, base) {
  const { name, src, root, language, unknown, languages: list } = block.settings;
  for (const reference of [src, root]) {
    if (reference && !URL.canParse(reference, base))
      throw new Error(`\`${reference}\` is not a URL`);
  }
  // A page that is itself at a URL like about:blank has no directory, and so nothing to fetch.
  if (URL.canParse(root || '.', base)) block.root = resolveRoot(root, base);
  if (src) block.url = new URL(src, base).href;
  const input = name || (block.url && getFileName(block.root, block.url));
  block.path = normalizePath(input || block.path + getDefaultExtension(language));
  block.options = getOptions(block.settings);
  if (language && !languageOf(block.path, block.options)) {
    block.options.language = languageOf(getDefaultExtension(language))?.name;
  }
  if (!/^(\d*|true|false)$/.test(block.settings.setup ?? '')) {
    throw new Error('`setup` must be a number of lines, or have no value');
  }
  if (unknown) throw new Error(`\`${unknown}\` in the \`#| proofglass\` line is not a setting`);
  if (list !== undefined && !parseLanguageList(list)) {
    throw new Error(`\`languages=${list}\` is not a list of languages; they are ${NAMES}`);
  }
  if (isExercise(block.settings)) validateExercise(block);
}

/**
 * @param {Settings} settings
 * @param {string} text
 * @param {number} number Its position among the blocks of the page that are no solutions, from 1.
 * @param {string} base The page's URL.
 * @param {string} [above] From `folderAbove`, unless the page sets its base.
 * @returns {Block} One with a `url` has no text until `setContents` gives it.
 */
export function makeBlock(settings, text, number, base, above) {
  /** @type {Block} */
  const block = { settings, text, path: `block ${number}`, root: '', options: {} };
  try {
    applySettings(block, base);
    if (above) {
      const url = settings.src && new URL(settings.src, above).href;
      block.above = {
        root: resolveRoot(settings.root, above),
        url: url === block.url ? undefined : url,
      };
    }
    if (!block.url && !text.trim()) block.problem = EMPTY;
  } catch (error) {
    block.problem = { code: 'bad-setting', message: /** @type {Error} */ (error).message };
  }
  return block;
}

/**
 * @param {Block} block
 * @param {Contents} contents
 */
export function setContents(block, contents) {
  const { text, encoding } = decode(contents);
  Object.assign(block, { text, contents, hasInvalidBytes: encoding === 'unknown' });
  if (encoding === 'binary') {
    block.problem = { code: 'binary-file', message: `\`${block.settings.src}\` is not text` };
  }
}

/**
 * Encodes `text` with the invalid byte 0xFF for each U+FFFD, so that the checker reports those.
 * @param {string} text It contains no NUL, since that makes a file binary.
 */
const restoreInvalidBytes = (text) =>
  toBytes(text.replaceAll(REPLACEMENT_CHARACTER, '\0')).map((byte) => byte || 0xff);

/**
 * Each block starts on a new line. Where blocks differ in an option, the first counts, except that
 * the file allows the codes of all its blocks.
 * @param {Block[]} blocks At least one.
 * @returns {JoinedFile}
 */
export function joinBlocks(blocks) {
  const texts = blocks.map(({ text }) => (text.endsWith('\n') ? text : `${text}\n`));
  let line = 1;
  const parts = blocks.map((block, index) => {
    const firstLine = line;
    line += findLineStarts(texts[index]).length - 1;
    return { block, firstLine, lastLine: line - 1 };
  });
  const [{ path, contents }] = blocks;
  const { root, above } = blocks.find((block) => block.settings.root) ?? blocks[0];
  const options = Object.assign({}, ...blocks.map((block) => block.options).reverse());
  const allowedCodes = new Set(blocks.flatMap((block) => block.options.allow ?? []));
  if (allowedCodes.size > 0) options.allow = [...allowedCodes];
  const text = texts.join('');
  const joined = blocks.some((block) => block.hasInvalidBytes) ? restoreInvalidBytes(text) : text;
  return {
    path,
    root,
    rootAbove: above?.root === root ? undefined : above?.root,
    options,
    // Bytes are passed on where possible, so that the checker reports invalid ones.
    contents: (blocks.length === 1 && contents) || joined,
    parts,
    ownParts: parts,
  };
}

/**
 * Why a block cannot continue a file, if it cannot. A file is read in one way, and under another
 * block's settings this one could pass as prose or as a comment.
 * @param {Block} block
 * @param {Block[]} before
 * @returns {Problem | undefined}
 */
function findConflict({ path, options }, before) {
  if (before.length === 0) return undefined;
  const language = languageOf(path, options);
  const earlier = language && before.find((block) => languageOf(path, block.options));
  const describeConflict = (/** @type {string} */ setting) => ({
    code: 'bad-setting',
    message: `the blocks of \`${path}\` must agree in \`${setting}\`, and this one differs`,
  });
  if (earlier && languageOf(path, earlier.options) !== language)
    return describeConflict('language');
  const isAlike = mayBeWiki(path, options) === mayBeWiki(path, before[0].options);
  return isAlike ? undefined : describeConflict('wiki');
}

/**
 * The parts of a wiki page of which the checker reads nothing. It finds a whole such page itself.
 * @param {JoinedFile} file
 * @param {() => Promise<import('./wiki.js').WikiSegment[]>} findSegments
 * @returns {Promise<Set<Part>>}
 */
export async function findProseParts({ path, options, contents, parts }, findSegments) {
  if (parts.length === 1 || !mayBeWiki(path, options)) return new Set();
  const segments = await findSegments();
  if (!isWikiPage(path, options, segments)) return new Set();
  const starts = findLineStarts(decode(contents).text);
  const blocks = segments.filter(({ type }) => type === 'block');
  let next = 0;
  return new Set(
    parts.filter(({ block, firstLine, lastLine }) => {
      while (blocks[next]?.end <= starts[firstLine - 1]) next++;
      return block.text.trim() && !(blocks[next]?.start < starts[lastLine]);
    }),
  );
}

/**
 * The files to check. A block that is meant to fail continues the blocks before it, but nothing
 * continues it: so a fixed example can follow a wrong one, and no proof can depend on one.
 * @param {Block[]} blocks
 * @returns {{ all: JoinedFile[], visible: Map<string, JoinedFile>, refused: Map<Block, Problem> }}
 *   Locators find the visible. A rejected block is in no file.
 */
export function joinFiles(blocks) {
  /** @type {Map<string, Block[]>} */
  const byPath = new Map();
  /** @type {JoinedFile[]} */
  const branches = [];
  /** @type {Map<Block, Problem>} */
  const refused = new Map();
  for (const block of blocks) {
    const before = byPath.get(block.path) ?? [];
    const problem = block.problem ?? findConflict(block, before);
    if (problem) refused.set(block, problem);
    else if (isMeantToFail(block)) {
      const branch = joinBlocks([...before, block]);
      branches.push({ ...branch, ownParts: branch.parts.slice(-1) });
    } else {
      before.push(block);
      byPath.set(block.path, before);
    }
  }
  const whole = [...byPath.values()].map(joinBlocks);
  const visible = new Map([...branches, ...whole].map((file) => [file.path, file]));
  return { all: [...whole, ...branches], visible, refused };
}

/**
 * The part that contains a line. The end of the file belongs to the last.
 * @param {Part[]} parts
 * @param {number} line
 */
export function findPart(parts, line) {
  let [low, high] = [0, parts.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (line <= parts[middle].lastLine) high = middle;
    else low = middle + 1;
  }
  return parts[low];
}
