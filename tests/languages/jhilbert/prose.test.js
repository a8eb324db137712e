import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCheckerWith } from '../../support/project.js';
import { codes } from './support.js';

const THEOREM = 'thm (anything () () p (p id))';
const checker = await createCheckerWith({});

function checkPage(text, options) {
  checker.write('a.wiki', text);
  return checker.check('a.wiki', options);
}

test('a theorem outside the blocks is an error at its keyword', async () => {
  const { ok, diagnostics } = await checkPage(`<jh></jh>\nprose\n ${THEOREM}`);
  const [{ code, severity, line, column }] = diagnostics;
  assert.deepEqual([ok, code, severity, line, column], [false, 'unread-block', 'error', 3, 2]);
});

test('it is found wherever a reader would see it', async () => {
  for (const prose of [
    `<pre>\n${THEOREM}\n</pre>`,
    `<syntaxhighlight>${THEOREM}</syntaxhighlight>`,
    `We prove <code>${THEOREM}</code>.`,
    `<jh/>${THEOREM}`,
    'thm(a # a remark\r\n  ((x φ) (y φ))\r\n  ((h p)) p (h))',
    `thm ${THEOREM}`,
  ]) {
    assert.deepEqual(codes(await checkPage(`<jh></jh>${prose}`)), ['unread-block'], prose);
  }
});

test('a hidden, quoted or merely mentioned theorem is no error', async () => {
  for (const prose of [
    `<!-- ${THEOREM} -->`,
    `<nowiki>${THEOREM}</nowiki>`,
    `<pre><jh>${THEOREM}</jh></pre>`,
    'A thm (short for theorem) has the form thm (NAME (GROUP…) (HYPOTHESIS…) EXPR (STEP…)).',
    'The algorithm (a () () b) ends in thm',
    'It uses:\n stmt (id () () (p → p))',
  ]) {
    assert.deepEqual(codes(await checkPage(`<jh></jh>${prose}`)), [], prose);
  }
});

test('`allow` makes it a warning, unless `strict` is set', async () => {
  const [page, allow] = [`<jh></jh>${THEOREM}`, ['unread-block']];
  const { ok, diagnostics } = await checkPage(page, { allow });
  assert.deepEqual([ok, diagnostics[0].severity], [true, 'warning']);
  assert.equal((await checkPage(page, { allow, strict: true })).ok, false);
});

test('a page with a theorem and no block fails, and is not skipped', async () => {
  assert.deepEqual(codes(await checkPage(THEOREM)), ['unread-block']);
  assert.deepEqual(codes(await checkPage('Only prose about thm.')), ['no-block']);
});

test('no marker excuses it', async () => {
  assert.equal((await checkPage(`{{error expected}}<jh>wrong</jh>${THEOREM}`)).ok, false);
});
