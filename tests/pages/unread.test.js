// No block passes without having been read to its end.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkText, getCodes, makeElement, makeFence, GOOD, HEAD, PROP, WRONG } from './samples.js';

const LIBRARY = makeFence('jhi name=prop.jhi', PROP);
const wrapInTags = (text) => `<jh>${text}</jh>\n`;

async function getOutcome(makePage, options) {
  const reports = await checkText('page.md', LIBRARY + makePage, options);
  return [reports.every(({ ok }) => ok), ...getCodes(reports)];
}

test('a setting on one block does not change how another is read', async () => {
  const wiki = makeFence('jh name=a.jh wiki', wrapInTags(HEAD));
  for (const makePage of [
    wiki + makeFence('jh name=a.jh', WRONG),
    wiki + makeFence('jh name=a.jh wiki=false', `${WRONG}# ${wrapInTags('')}`),
    wiki + makeFence('jh name=a.jh expect-error', wrapInTags(WRONG)),
    makeFence('jh name=a.jh', HEAD) + wiki,
    makeFence('jh name=a', HEAD) + makeFence('logic name=a', '# nothing\n'),
  ]) {
    assert.deepEqual(await getOutcome(makePage), [false, 'bad-setting'], makePage);
  }
});

test('a block of a wiki page that is all prose fails', async () => {
  const plain = makeFence('jh name=a.jh', wrapInTags(HEAD)) + makeFence('jh name=a.jh', WRONG);
  const makePage = (...texts) => texts.map((text) => makeFence('jh name=a.wiki', text)).join('');
  assert.deepEqual(await getOutcome(plain, { wiki: true }), [false, 'unread-block']);
  for (const [text, code] of [
    [`<meta name="proofglass" content="wiki">\n\n${plain}`, 'unread-block'],
    [makePage(WRONG), 'unread-block'],
    [makePage(WRONG, wrapInTags('')), 'unread-block'],
    [makePage(`${wrapInTags('')}<!--\n`, `${wrapInTags(WRONG)}-->\n`), 'no-block'],
    [makeFence('wiki expect-error', WRONG), 'unread-block'],
    [makePage(wrapInTags(HEAD)) + makeFence('jh name=a.wiki expect-error', WRONG), 'no-block'],
  ]) {
    assert.deepEqual(await getOutcome(text), [false, code], text);
  }
});

test('blocks that agree make one wiki page', async () => {
  const spanning = [`Prose. <jh>\n`, HEAD, `${GOOD}</jh>\n`];
  for (const info of ['jh name=a.wiki', 'jh name=a.jh wiki']) {
    assert.deepEqual(await getOutcome(spanning.map((text) => makeFence(info, text)).join('')), [
      true,
    ]);
  }
  const mixed =
    makeFence('jh name=a.wiki wiki', wrapInTags(HEAD)) +
    makeElement('name=a.wiki', wrapInTags(GOOD));
  assert.deepEqual(await getOutcome(mixed), [true]);
});

test('a limit is never the error that a block is meant to have', async () => {
  const comment = `# ${'long '.repeat(100)}\n`;
  const nested = `thm (deep () () ${'(¬ '.repeat(50)}p${')'.repeat(50)} ())\n`;
  for (const word of ['expect-error', 'expect-error=limit', 'expect-error=conclusion-mismatch']) {
    for (const [before, text] of [
      [HEAD, nested],
      [HEAD, WRONG + nested],
      [HEAD + nested, WRONG + comment],
    ]) {
      const makePage =
        LIBRARY + makeFence('jh name=a.jh', before) + makeFence(`jh name=a.jh ${word}`, text);
      const report = (await checkText('page.md', makePage, { limits: { nesting: 20 } })).at(-1);
      assert.equal(report.ok, false);
      assert.equal(report.diagnostics.find(({ code }) => code === 'limit').severity, 'error');
    }
  }
});
