// File discovery: expands paths, directories and patterns to the inputs to check.

import fs from 'node:fs';
import path from 'node:path';
import { isBelow } from '../../loader/disk.js';
import { describeForeignExtension } from '../../loader/foreign-files.js';
import { normalizePath } from '../../loader/files.js';
import { languageOf, languages } from '../../loader/languages.js';
import { isPage } from '../../pages/is-page.js';
import { isExcluded, toPosixPath } from '../settings/exclusion.js';
import { getErrorMessage } from '../base/errors.js';
import { isPattern, expandPattern } from './patterns.js';

/** @import { Exclusion } from '../settings/exclusion.js' */
/** @import { CheckOptions, LanguageInfo } from '../../types/index.js' */

/**
 * @typedef {object} Input
 * @property {string} path As the checker spells it.
 * @property {LanguageInfo} [language] A page has none.
 * @property {CheckOptions} options Where this file's differ from those of the call.
 * @property {number} [size]
 * @property {string} [directory] The scanned directory that it was found in, and must not leave.
 * @property {boolean} [isStdin]
 */

/**
 * @typedef {object} FoundInputs
 * @property {Input[]} inputs
 * @property {string[]} directories Every scanned directory.
 * @property {string[]} links The symbolic links in those.
 * @property {string[]} patterns The paths of the call that were taken for patterns.
 * @property {string[]} problems Paths that cannot be used, with the reason.
 * @property {string[]} skipped Entries of directories that look like inputs but are not read, and
 * why.
 */

/** @param {CheckOptions} options */
const getExclusion = (options) => /** @type {Exclusion | undefined} */ (options.exclude);

/** Turns off the options that say how to read a file with no extension. */
const UNSELECTED = Object.fromEntries(
  languages
    .flatMap(({ options = {} }) => Object.entries(options))
    .filter(([, { selects }]) => selects)
    .map(([name]) => [name, false]),
);

/**
 * @param {string} file
 * @param {LanguageInfo | undefined} language
 * @param {CheckOptions} [options]
 * @returns {Input | undefined}
 */
const createFileInput = (file, language, options) =>
  language && { path: file, language, options: { ...options, language: language.name } };

/**
 * @param {string} file
 * @returns {Input}
 */
const createPageInput = (file) => ({ path: file, options: UNSELECTED });

/**
 * With the option `acceptsAnyFile`, a file of no known language is an input too.
 * @param {string} file
 * @param {CheckOptions} options
 * @returns {Input | undefined}
 */
const createOtherInput = (file, options) =>
  options.acceptsAnyFile ? { path: file, options: {} } : undefined;

/**
 * A file that the user named is read as the options say.
 * @param {string} file
 * @param {CheckOptions} options
 */
function createNamedInput(file, options) {
  if (isPage(file) && !options.language) return createPageInput(file);
  return createFileInput(file, languageOf(toPosixPath(path.resolve(file)), options));
}

/**
 * A directory contains all sorts of files, so `options` apply only to those with no extension.
 * @param {string} file
 * @param {CheckOptions} options
 */
function createFoundInput(file, options) {
  if (isPage(file)) return createPageInput(file);
  const byExtension = languageOf(path.basename(file));
  if (byExtension) return createFileInput(file, byExtension, UNSELECTED);
  const byPath = languageOf(toPosixPath(path.resolve(file)));
  if (byPath || path.extname(file)) return createFileInput(file, byPath);
  return createFileInput(file, languageOf(file, { ...options, language: undefined }));
}

/**
 * Other tools use the same extensions, so the option `languages` filters a directory's files.
 * @param {Input | undefined} input
 * @param {CheckOptions} options
 */
function filterByLanguage(input, { languages: names }) {
  const isFiltered =
    input?.language && Array.isArray(names) && !names.includes(input.language.name);
  return isFiltered ? undefined : input;
}

/**
 * Why an entry of a walked directory is not read, if it is not.
 * @param {string} file
 * @param {string} top
 */
function getSkipReason(file, top) {
  if (!fs.existsSync(file)) return 'the symbolic link leads nowhere';
  if (!isBelow(fs.realpathSync.native(top), fs.realpathSync.native(file))) {
    return `the symbolic link leaves ${top}`;
  }
  const stats = fs.statSync(file);
  return stats.isFile() || stats.isDirectory() ? undefined : 'it is not a regular file';
}

/**
 * A name such as `.20` is not hidden: it is how a wiki dump spells a character of a title.
 * @param {string} name
 */
const isIgnored = (name) =>
  name === 'node_modules' || (name.startsWith('.') && !/^(\.[\da-f]{2})+$/i.test(name));

/** @param {string} file */
const isDirectory = (file) => fs.existsSync(file) && fs.statSync(file).isDirectory();

/**
 * Links to directories are not followed: one that stays inside leads to files that are found
 * anyway.
 * @param {string} directory
 * @param {{ top: string, options: CheckOptions, found: FoundInputs }} search
 */
function scanDirectory(directory, search) {
  const { top, options, found } = search;
  found.directories.push(directory);
  const entries = fs.readdirSync(directory, { withFileTypes: true });
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (isIgnored(entry.name)) continue;
    const file = normalizePath(`${directory.replace(/\/$/, '')}/${entry.name}`);
    if (isExcluded(getExclusion(options), file)) continue;
    if (entry.isSymbolicLink()) found.links.push(file);
    catchReadError(file, found, () => {
      if (entry.isDirectory()) return scanDirectory(file, search);
      const linksToDirectory = entry.isSymbolicLink() && isDirectory(file);
      const input = linksToDirectory
        ? undefined
        : (filterByLanguage(createFoundInput(file, options), options) ??
          createOtherInput(file, options));
      const reason = (input || linksToDirectory) && !entry.isFile() && getSkipReason(file, top);
      if (reason) found.skipped.push(`skipped ${file}: ${reason}`);
      else if (input) found.inputs.push({ ...input, size: fs.statSync(file).size, directory: top });
    });
  }
}

/**
 * @param {string} file
 * @param {FoundInputs} found
 * @param {() => void} work
 */
function catchReadError(file, found, work) {
  try {
    work();
  } catch (error) {
    found.problems.push(`cannot read ${file}: ${getErrorMessage(error)}`);
  }
}

/**
 * @param {string} given
 * @param {CheckOptions} options
 * @param {FoundInputs} found
 */
function addNamed(given, options, found) {
  const stats = fs.statSync(given);
  const file = toCheckerPath(given);
  if (isExcluded(getExclusion(options), file)) {
    if (getExclusion(options)?.isGiven)
      return void found.skipped.push(`skipped ${file}: it is excluded`);
    // An explicit path overrides the setting `exclude`.
    options = { ...options, exclude: undefined };
  }
  if (stats.isDirectory()) return scanDirectory(file, { top: file, options, found });
  if (!stats.isFile()) throw new Error('it is not a regular file; `-` reads standard input');
  const input = createNamedInput(file, options) ?? createOtherInput(file, options);
  if (input) return void found.inputs.push({ ...input, size: stats.size });
  const extensions = languages.flatMap((language) => language.endings).join(' ');
  const hint = describeForeignExtension(file) ?? `use --language, or one of ${extensions}`;
  found.problems.push(`cannot tell the language of ${given}: ${hint}`);
}

/**
 * Each match counts as named, as it would had the shell expanded the pattern.
 * @param {string} pattern
 * @param {CheckOptions} options
 * @param {FoundInputs} found
 */
function addMatches(pattern, options, found) {
  found.patterns.push(pattern);
  const matches = expandPattern(pattern);
  if (matches.length === 0) throw new Error('no file has that name or matches that pattern');
  for (const match of matches.filter((each) => !isExcluded(getExclusion(options), each))) {
    catchReadError(match, found, () => addNamed(match, options, found));
  }
}

/**
 * The checker's spelling of a path that exists. After a symbolic link, `..` does not just undo it.
 * @param {string} given
 */
function toCheckerPath(given) {
  // Only on Windows do two slashes at the start mean more than one.
  const file =
    normalizePath(toPosixPath(given.replace(/^\/+/, (all) => (path.sep === '/' ? '/' : all)))) ||
    '.';
  if (!given.includes('..')) return file;
  const real = fs.realpathSync.native(given);
  return fs.existsSync(file) && fs.realpathSync.native(file) === real ? file : toPosixPath(real);
}

/**
 * Without a name or an option, standard input is in the first language of the table.
 * @param {string | undefined} name
 * @param {CheckOptions} options
 * @param {FoundInputs} found
 */
function addStdin(name, options, found) {
  const input = name
    ? createNamedInput(normalizePath(toPosixPath(name)), options)
    : createFileInput('<stdin>', languageOf('', options) ?? languages[0]);
  // It comes first, so that it replaces the file of the same name when others import that.
  if (input) found.inputs.unshift({ ...input, isStdin: true });
  else found.problems.push(`cannot tell the language of ${name}: use --language`);
}

/**
 * @param {string[]} paths Files, directories, patterns, and `-` for standard input.
 * @param {CheckOptions} options
 * @param {string} [stdinName]
 * @returns {FoundInputs}
 */
export function findInputs(paths, options, stdinName) {
  /** @type {FoundInputs} */
  const found = { inputs: [], directories: [], links: [], patterns: [], problems: [], skipped: [] };
  for (const given of paths) {
    if (given === '-') addStdin(stdinName, options, found);
    else if (isPattern(toPosixPath(given)) && !fs.existsSync(given)) {
      catchReadError(given, found, () => addMatches(toPosixPath(given), options, found));
    } else catchReadError(given, found, () => addNamed(given, options, found));
  }
  const seen = new Set();
  found.inputs = found.inputs.filter((input) => {
    const absolute = path.resolve(input.path);
    return !seen.has(absolute) && seen.add(absolute);
  });
  return found;
}

/**
 * Converts an input to a library member. A page also needs the top directory of its site.
 * @param {Input} input
 */
export const toMember = ({ path, language, options, directory }) => ({
  path,
  options: language ? options : { ...options, top: directory },
});
