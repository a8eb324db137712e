// Nothing is green unless something was checked, and a comment is not something.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { renderPage } from '../../wasm/render/blocks.js';
import { checkPage } from '../../wasm/pages/index.js';
import { createTempDirectory } from '../support/project.js';
import {
  checkText,
  checkInDirectory,
  getCodes,
  makeElement,
  makeFence,
  GOOD,
  HEAD,
  PROP,
  WRONG,
} from './samples.js';

const LIBRARY = makeFence('jhi name=prop.jhi', PROP);
const joinLines = (text) => `${text.replaceAll('\n', ' ')}\n`;

test('a file whose blocks hold only comments fails, in every language', async () => {
  for (const [info, text] of [
    ['jhilbert', '# to come\n'],
    ['jhi', '# line\n'.repeat(100)],
    ['wiki', 'Prose. <jh>\n# to come\n</jh>\n'],
    ['automath', '# one\n% two\n{ three\n four }\n'],
    ['logic', '/* one\n two */\n'],
    ['gentzen', '# to come\n'],
    ['jonprl', '// one\n(* two *)\n'],
  ]) {
    const reports = await checkText('page.md', makeFence(info, text));
    assert.deepEqual([reports[0].ok, ...getCodes(reports)], [false, 'empty-block'], info);
  }
  const twice = makeFence('jh name=a.jh', '# one\n').repeat(2);
  assert.deepEqual(getCodes(await checkText('page.md', twice)), ['empty-block', 'empty-block']);
});

test('code after any number of comments is something', async () => {
  const reports = await checkText(
    'page.md',
    makeFence('jhi', `${'# line\n'.repeat(100)}kind (wff)\n`),
  );
  assert.deepEqual([reports[0].ok, reports[0].empty], [true, undefined]);
});

test('a block of comments among others passes, but gets no tick', async () => {
  const page =
    LIBRARY +
    ['# first\n', HEAD + GOOD, '# last\n'].map((text) => makeFence('jh name=a.jh', text)).join('');
  const { reports, blocks } = await renderPage((visit) => checkPage('page.md', page, {}, visit));
  assert.deepEqual(getCodes(reports), []);
  assert.deepEqual(
    blocks.map(({ state, frame }) => [
      state['data-status'] === 'ok',
      frame.includes('✓'),
      frame.includes('Nothing to check'),
    ]),
    [
      [true, true, false],
      [true, false, true],
      [true, true, false],
      [true, false, true],
    ],
  );
});

test('a src that holds only comments is as valid as the file, and is marked empty', async (t) => {
  const directory = createTempDirectory(t, {
    'a.jh': '# to come\n',
    'a.html': makeElement('src="a.jh"', ''),
  });
  const [{ ok, empty }] = await checkInDirectory(directory, 'a.html');
  assert.deepEqual([ok, empty], [true, true]);
});

test('a comment that has swallowed the lines joined to it is an error', async () => {
  for (const page of [
    makeFence('jh', joinLines(`# a comment\n${HEAD}${WRONG}`)),
    makeFence('jh', joinLines(`${HEAD}${GOOD}# a comment\n${WRONG}`)),
    makeFence('jh name=a.jh', HEAD + GOOD) + makeFence('jh name=a.jh', `# a comment${WRONG}`),
    makeFence('automath', '* nat := PN ; TYPE % a comment * one := two ; nat\n'),
    makeFence('gentzen', '<- "stdlib"; # a comment wrong : () / (|- $1(?a)); wrong = [a] a;\n'),
    makeFence('jonprl', 'Tac go = [auto]. // a comment Thm wrong : [Void] by [auto].\n'),
  ]) {
    assert.deepEqual(getCodes(await checkText('page.md', LIBRARY + page)), ['joined-lines'], page);
  }
  for (const text of [`${HEAD}# ${WRONG}`, joinLines(`${HEAD}${GOOD}# as promised (above)`)]) {
    assert.deepEqual(
      getCodes(await checkText('page.md', LIBRARY + makeFence('jh', text))),
      [],
      text,
    );
  }
});

test('a block of comments is found among a hundred blocks of one file', async () => {
  const texts = Array.from({ length: 100 }, (_, index) =>
    index === 70 ? '# later\n' : `kind (k${index})\n`,
  );
  const page = texts.map((text) => makeFence('jhi name=a.jhi', text)).join('');
  const emptyLines = [];
  await checkPage('page.md', page, {}, async ({ report, part }) => {
    if (report.empty) emptyLines.push(part.firstLine);
  });
  assert.deepEqual(emptyLines, [71]);
});
