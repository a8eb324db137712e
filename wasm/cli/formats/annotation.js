// What the formats that annotate a repository's files have in common.

import fs from 'node:fs';
import path from 'node:path';
import { isBelow } from '../../loader/disk.js';
import { toPosixPath } from '../../workspace/settings/exclusion.js';

/** @import { Diagnostic, Span } from '../../types/index.js' */

/** The directory that a code host resolves paths against. */
export const getCheckoutDirectory = () => path.resolve(process.env.GITHUB_WORKSPACE || '.');

/** @param {string} directory */
const getRealDirectory = (directory) =>
  fs.existsSync(directory) ? fs.realpathSync.native(directory) : directory;

/**
 * The checkout may be reached through a symbolic link, which the working directory never shows.
 * @param {string} file
 * @returns {string | undefined} Nothing for a file outside the checkout.
 */
export function toCheckoutPath(file) {
  /** @type {(directory: string, place: string) => string | undefined} */
  const getRelativePath = (directory, location) =>
    isBelow(directory, location) ? toPosixPath(path.relative(directory, location)) : undefined;
  const { dir, base } = path.parse(path.resolve(file));
  return (
    getRelativePath(getCheckoutDirectory(), path.join(dir, base)) ??
    getRelativePath(
      getRealDirectory(getCheckoutDirectory()),
      path.join(getRealDirectory(dir), base),
    )
  );
}

/** @param {Partial<Span>} span */
export const formatPosition = ({ path = '', line, column }) =>
  `${toCheckoutPath(path) ?? path}:${line}:${column}`;

/**
 * The text of a diagnostic, unescaped and without excerpts.
 * @param {Diagnostic} diagnostic
 */
export function formatMessageLines({ message, expected, found, unfoldings = [], notes, fixes }) {
  return [
    message,
    ...(expected ? [`expected: ${expected.text}`] : []),
    ...(found ? [`   found: ${found.text}`] : []),
    ...unfoldings.map(
      ({ definition, from: getRelativePath, to }) =>
        `note: unfolding \`${definition}\` turns ${getRelativePath.text} into ${to.text}`,
    ),
    ...notes.map(({ message, expression, ...span }) => {
      const location = span.path === undefined ? '' : ` (${formatPosition(span)})`;
      return `note: ${message}${expression ? `: ${expression.text}` : ''}${location}`;
    }),
    ...fixes.map(({ title }) => `help: ${title}`),
  ];
}
