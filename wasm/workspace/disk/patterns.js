// Glob patterns that the shell did not expand: on Windows, or because they were quoted.

import fs from 'node:fs';
import { escapeParentheses, toPosixPath } from '../settings/exclusion.js';

/** The `?` of a long path on Windows, as in `//?/C:/proofs`, is no wildcard. @param {string} text */
const findWildcard = (text) => text.replace(/^\/\/\?/, '///').search(/[*?[{]/);

/** @param {string} text With `/` between its segments. */
export const isPattern = (text) => findWildcard(text) >= 0;

/**
 * `base` is the directory before the first wildcard, with its final `/`, or else empty.
 * @param {string} pattern
 */
function splitPattern(pattern) {
  const end = pattern.lastIndexOf('/', findWildcard(pattern)) + 1;
  return { base: pattern.slice(0, end), glob: pattern.slice(end) };
}

/**
 * @param {string} base
 * @param {string} glob
 */
function expandGlob(base, glob) {
  const exclude = glob.includes('node_modules') ? [] : ['**/node_modules', '**/node_modules/**'];
  const matches = fs.globSync(escapeParentheses(glob), { cwd: base || '.', exclude });
  return matches.flatMap((match) => (match === '.' ? [] : base + toPosixPath(match))).sort();
}

/** The files and directories that match, sorted. @param {string} pattern */
export function expandPattern(pattern) {
  const { base, glob } = splitPattern(pattern);
  return expandGlob(base, glob);
}

/** The directories in which a new match may appear. @param {string} pattern */
export function listPatternDirectories(pattern) {
  const { base, glob } = splitPattern(pattern);
  const globs = glob.includes('**')
    ? ['**/']
    : Array.from(glob.matchAll(/\//g), (_, depth) => '*/'.repeat(depth + 1));
  return [base || '.', ...globs.flatMap((directories) => expandGlob(base, directories))];
}
