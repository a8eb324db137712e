// What a diagnostic's code means, in the words of the manual that comes with the package.

import fs from 'node:fs';
import { getPackageUrl } from '../../workspace/disk/package.js';

/**
 * @typedef {object} Rule
 * @property {string} summary One sentence.
 * @property {string} description
 * @property {string} help The description, and where to read more.
 */

/** A language's error manual is in one of these. */
const MANUAL_DIRECTORIES = ['docs', 'docs/other-languages'];

/** @type {Map<string, string>} */
const pages = new Map();

/**
 * Undefined if the package was installed without its manual.
 * @param {string} page
 */
function readManualPage(page) {
  const url = getPackageUrl(page);
  const text = pages.get(page) ?? (fs.existsSync(url) ? fs.readFileSync(url, 'utf8') : '');
  pages.set(page, text);
  return text.replaceAll('\r\n', '\n');
}

/**
 * The paragraph below a code's heading, its row in a table, or the paragraph that introduces it.
 * @param {string} page
 * @param {string} code
 */
function findEntry(page, code) {
  // Table cells may be padded with spaces.
  /** @type {(start: string, end: string) => string | undefined} */
  const extractBetween = (start, end) =>
    readManualPage(page).replace(/ +\|/g, ' |').split(start)[1]?.split(end)[0];
  const entry =
    extractBetween(`\n## \`${code}\`\n\n`, '\n\n') ??
    extractBetween(`\n| \`${code}\` | `, ' |\n') ??
    readManualPage(page)
      .split('\n\n')
      .find((text) => text.includes(`the warning \`${code}\``))
      ?.replace(/(?<=\.) [^.]*:$/, '');
  return entry?.replaceAll('\n', ' ').replace(/\[([^\]]+)\]\([\w./#-]+\)/g, '$1');
}

/**
 * @param {string} code
 * @param {(string | null)[]} languages Those whose reports have the code.
 * @returns {Rule}
 */
export function describeRule(code, languages) {
  /** @param {string[]} candidates */
  const findEntries = (candidates) =>
    candidates
      .map((page) => ({ page, text: findEntry(page, code) ?? '' }))
      .filter(({ text }) => text);
  const own = findEntries(
    languages
      .toSorted()
      .flatMap((language) =>
        MANUAL_DIRECTORIES.map((directory) => `${directory}/${language}-errors.md`),
      ),
  );
  const entries = own.length > 0 ? own : findEntries(['docs/errors.md', 'docs/pages.md']);
  const description = entries[0]?.text ?? `Proofglass reports \`${code}\` here.`;
  const help = entries.map(({ page, text }) => `${text} See ${page} in the Proofglass package.`);
  return {
    summary: description.split(/(?<=\.) (?=[A-Z`])/)[0],
    description,
    help: help.join('\n') || description,
  };
}
