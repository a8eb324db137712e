// File names in a workspace.

import { normalizePath } from '../../../wasm/loader/files.js';
import { hasExtension, languageOf, languages } from '../../../wasm/loader/languages.js';
import { decode, findLineStarts } from '../../../wasm/loader/text.js';
import { getLanguageData } from './language-data.js';

/** @import { Files } from './workspace.js' */

const MAX_PATH_LENGTH = 1000;

/** The name of the file that manifest.js describes. No file of a workspace can have it. */
export const MANIFEST_NAME = 'proofglass-options.json';

/**
 * Normalizes an external path, so that it stays inside the workspace when it is unzipped.
 * @param {string} path
 */
export const cleanPath = (path) => normalizePath(`/${path}`.replace(/[\\/]+/g, '/')).slice(1);

/** @param {string} path */
export const getBaseName = (path) => path.slice(path.lastIndexOf('/') + 1);

/** @param {string} path */
export const getDirectory = (path) => path.slice(0, Math.max(0, path.lastIndexOf('/')));

/**
 * Returns an error message if `path` is invalid or conflicts with one of `others`.
 * @param {string} path A clean one.
 * @param {Iterable<string>} others
 */
export function validatePath(path, others) {
  if (!path) return 'A file needs a name.';
  if (path.length > MAX_PATH_LENGTH) return `A name has at most ${MAX_PATH_LENGTH} characters.`;
  if (getBaseName(path) === MANIFEST_NAME)
    return `${MANIFEST_NAME} is reserved for the options in a zip.`;
  for (const other of others) {
    if (other === path) return 'There is already a file of that name.';
    if (other.startsWith(`${path}/`)) return 'There is already a folder of that name.';
    if (path.startsWith(`${other}/`)) return `${other} is a file, not a folder.`;
  }
  return undefined;
}

/**
 * `path`, or an unused variant of it such as "a (2).jh".
 * @param {string} path
 * @param {{ has(path: string): boolean }} taken
 */
export function findFreePath(path, taken) {
  const [, stem, extension] = /^(.*?)((?:\.\w+)?)$/s.exec(path) ?? ['', path, ''];
  let free = path;
  for (let count = 2; taken.has(free); count++) free = `${stem} (${count})${extension}`;
  return free;
}

/** @param {string} path */
const isInDump = (path) => languages.some(({ paths }) => paths?.test(path));

/**
 * The display form of `path`. A wiki dump stores each page under its first three letters, and has a
 * control character for the `/` of a subpage.
 * @param {string} path
 */
export const getDisplayPath = (path) =>
  isInDump(path) ? path.replace(/(?:[^/]+\/){3}(?=[^/]+$)/, '').replaceAll('\x1c', '∕') : path;

/** @param {string} path */
export const getFileTitle = (path) => getBaseName(getDisplayPath(path));

/**
 * @param {string} path
 * @param {string} text
 */
function findTheoremLines(path, text) {
  const { theoremLine } = getLanguageData(path);
  return theoremLine ? [...text.matchAll(new RegExp(theoremLine, 'gm'))] : [];
}

/**
 * Where to start reading a page of a dump, which begins with markup: in its first theorem.
 * @param {Files} files
 * @param {string} path
 */
export function findInitialPosition(files, path) {
  if (!isInDump(path)) return undefined;
  const { text } = decode(files.get(path)?.contents ?? '');
  const [first] = findTheoremLines(path, text);
  if (!first) return undefined;
  return { line: findLineStarts(text).indexOf(first.index) + 1, column: first[0].length + 1 };
}

/** The number of dump pages to scan, from the end, since interfaces sort first. */
const MAX_SCANNED_PAGES = 500;

/**
 * @param {string[]} pages
 * @param {Files} files
 */
function findLargestPage(pages, files) {
  const counts = pages
    .toSorted()
    .slice(-MAX_SCANNED_PAGES)
    .map((path) => {
      const { text } = decode(files.get(path)?.contents ?? '');
      return { path, count: findTheoremLines(path, text).length };
    });
  return counts.sort((a, b) => b.count - a.count)[0]?.path;
}

/**
 * The file to show first: one with a language's usual extension, or else the wiki page that has the
 * most theorems, or else any.
 * @param {Files} files
 * @param {string[]} [paths] Those to choose from.
 */
export function selectInitialFile(files, paths = [...files.keys()]) {
  const checkable = paths.filter((path) => languageOf(path));
  return (
    checkable.find((path) => hasExtension(path, languageOf(path)?.endings.slice(0, 1))) ??
    findLargestPage(checkable, files) ??
    paths[0]
  );
}
