// Reading the examples out of the manual's pages.

import fs from 'node:fs';
import path from 'node:path';
import MarkdownIt from 'markdown-it';
import { ROOT } from './project.js';

const readPage = (page) => fs.readFileSync(path.join(ROOT, page), 'utf8');

/** The path of every page below docs/, from the project's root. */
export const MANUAL_PAGES = fs.globSync('docs/**/*.md', { cwd: ROOT }).sort();

export const findErrorManual = (language) =>
  MANUAL_PAGES.find((page) => page.endsWith(`/${language}-errors.md`));

/** Each block has its `language`, its `content`, and the settings of its info string. */
export const parseBlocks = (text) =>
  new MarkdownIt()
    .parse(text, {})
    .filter(({ type }) => type === 'fence')
    .map(({ info, content }) => {
      const [language, ...words] = info.trim().split(/\s+/);
      return { ...Object.fromEntries(words.map((word) => word.split('='))), language, content };
    });

export const readBlocks = (page) => parseBlocks(readPage(page));

/** A page of errors: the blocks of its introduction, and an entry for each code with its blocks. */
export function readErrorManual(page) {
  const [introduction, ...sections] = readPage(page).split(/^## /m);
  const entries = sections.map((text) => ({
    code: /^`(.+?)`/.exec(text)[1],
    blocks: parseBlocks(text),
  }));
  return { common: parseBlocks(introduction), entries };
}
