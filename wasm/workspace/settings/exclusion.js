// Patterns of paths that are left out. As in .gitignore, one without a `/` before its end matches
// a name at any depth, and one that matches a directory leaves out all that is in it.

import path from 'node:path';
import { SettingsError } from './error.js';

/**
 * @typedef {object} Exclusion
 * @property {string} directory The absolute path from which its patterns start.
 * @property {string[]} patterns With `/` between their segments.
 * @property {Set<string>} [paths] Further absolute paths that are left out.
 * @property {boolean} [isGiven] It comes from a call, and so holds for the paths of that call too.
 */

/** @param {string} native */
export const toPosixPath = (native) => native.replaceAll(path.sep, '/');

/**
 * @param {string[]} patterns
 * @param {string} directory
 * @returns {Exclusion}
 */
export function createExclusion(patterns, directory) {
  const negated = patterns.find((pattern) => pattern.startsWith('!'));
  if (negated) throw new SettingsError(`an excluded pattern cannot start with \`!\`: ${negated}`);
  return { directory: path.resolve(directory), patterns: patterns.map(toPosixPath) };
}

/** The parentheses in a pattern such as `*(2)` are literal, and no extglob. @param {string} glob */
export const escapeParentheses = (glob) => glob.replace(/[()]/g, '[$&]');

/**
 * The wildcards of `path.matchesGlob` skip names that start with a dot, so each single dot is
 * replaced by a noncharacter, in the glob and in the path.
 * @param {string} text
 */
const maskDots = (text) => text.normalize().replace(/(?<!\.)\.(?!\.)/g, '\uFFFF');

/**
 * A pattern as a glob of paths from the directory.
 * @param {string} pattern
 * @param {string} directory
 */
function toGlob(pattern, directory) {
  const trimmed = pattern.replace(/(?<=[^/])\/+$/, '');
  if (!trimmed.includes('/')) return `**/${trimmed}`;
  const top = `${toPosixPath(directory)}/`;
  return trimmed.startsWith(top) ? trimmed.slice(top.length) : trimmed.replace(/^\.?\//, '');
}

/**
 * Filters the entries of `directory`. An excluded directory is listed only as a root or below one,
 * such as an included library or a built site, and then keeps all its entries.
 * @param {unknown} exclude The option, an `Exclusion` or undefined.
 * @param {string} directory Absolute, or from the working directory.
 * @param {string[]} names
 */
export function removeExcludedNames(exclude, directory, names) {
  const exclusion = /** @type {Exclusion | undefined} */ (exclude);
  if (names.length === 0 || isExcluded(exclusion, directory)) return names;
  return names.filter((name) => !isExcluded(exclusion, path.join(directory, name)));
}

/**
 * Whether a pattern matches a file or directory, or a directory on the way to it.
 * @param {Exclusion | undefined} exclusion
 * @param {string} file Absolute, or from the working directory.
 */
export function isExcluded(exclusion, file) {
  if (exclusion?.paths?.has(path.resolve(file))) return true;
  if (!exclusion?.patterns.length) return false;
  const relative = maskDots(toPosixPath(path.relative(exclusion.directory, file)));
  return exclusion.patterns.some((pattern) => {
    const glob = escapeParentheses(maskDots(toGlob(pattern, exclusion.directory)));
    // `**` does not match the `..` that leads out of the directory.
    const subject = glob.startsWith('**/') ? relative.replace(/^(\.\.(\/|$))+/, '') : relative;
    return Boolean(glob && subject) && path.posix.matchesGlob(`${subject}/x`, `${glob}/**`);
  });
}
