// The links of the README and the manual. Those to other sites are not followed.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import { posix as path } from 'node:path';
import { test } from 'node:test';
import MarkdownIt from 'markdown-it';
import { MANUAL_PAGES } from './support/manual.js';
import { ROOT } from './support/project.js';

const readText = (page) => fs.readFileSync(path.join(ROOT, page), 'utf8');
const parseMarkdown = (text) => new MarkdownIt().parse(text, {});

/** The anchors that GitHub gives the headings. A repeated one gets a number, which no link uses. */
function findAnchors(text) {
  return parseMarkdown(text)
    .filter((_, index, tokens) => tokens[index - 1]?.type === 'heading_open')
    .map(({ children }) => children.map(({ content }) => content).join(''))
    .map((title) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-'),
    );
}

/** Each link and picture, with the `file` that it names from the project's root, and its `anchor`. */
function findLinks(text, page) {
  return parseMarkdown(text)
    .flatMap(({ children }) => children ?? [])
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? [])
    .filter((url) => !URL.canParse(url))
    .map((url) => {
      const [name, anchor] = url.split('#').map(decodeURIComponent);
      return { url, file: name ? path.join(path.dirname(page), name) : page, anchor };
    });
}

const isLinkValid = ({ file, anchor }) =>
  fs.existsSync(path.join(ROOT, file)) && (!anchor || findAnchors(readText(file)).includes(anchor));

const findBrokenLinks = (text, page) =>
  findLinks(text, page)
    .filter((link) => !isLinkValid(link))
    .map(({ url }) => url);

for (const page of ['README.md', ...MANUAL_PAGES]) {
  test(`each link of ${page} leads to a file and a heading`, () => {
    assert.deepEqual(findBrokenLinks(readText(page), page), []);
  });
}

test('a missing file, picture or heading is caught', () => {
  const text =
    '[a](cli.md#check) [b](cli.md#none) [c](none.md) ![d](none.png) [e](#none) [f](#show)';
  const broken = ['cli.md#none', 'none.md', 'none.png', '#none'];
  assert.deepEqual(findBrokenLinks(text, 'docs/cli.md'), broken);
});

test("the README's tables list every page of the manual", () => {
  const tables = readText('README.md')
    .match(/(^\|.*\n)+/gm)
    .join('\n');
  const listed = findLinks(tables, 'README.md').map(({ file }) => file);
  assert.deepEqual(
    MANUAL_PAGES.filter((page) => !listed.includes(page)),
    [],
  );
});
