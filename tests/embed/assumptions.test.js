// A theorem on unchecked assumptions is nowhere plain green, in the embed or on static pages.

import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { GUESSED, ON_A_GUESS, PARTS } from '../support/assumptions.js';
import { openPage } from '../support/browser.js';
import { runCli, createTempDirectory } from '../support/project.js';
import { openSitePage, shared, getStatuses } from './site.js';

const getAttributes = (page, selector, name) =>
  page.locator(selector).evaluateAll((all, key) => all.map((each) => each.getAttribute(key)), name);

const createAllowingBlock = (text) =>
  `<proof-glass name="a.jh" allow="hidden-dummy"><pre>${text}</pre></proof-glass>`;

test('an unchecked assumption is an error unless `allow` names it, and under `strict`', async (t) => {
  const files = Object.fromEntries(
    Object.entries(GUESSED).map(([name, text]) => [`docs/${name}`, text]),
  );
  const blocks = ['', 'allow="hidden-dummy"', 'allow="hidden-dummy" strict', 'allow="typo"'].map(
    (settings) => `<proof-glass ${settings}><pre>${GUESSED['main.jh']}</pre></proof-glass>`,
  );
  const page = await openSitePage(t, blocks.join(''), { files });
  assert.deepEqual(await getStatuses(page), ['error', 'ok', 'error', 'error']);
  await page.$eval('proof-glass', (block) => block.setAttribute('allow', 'hidden-dummy'));
  assert.deepEqual(await getStatuses(page), ['ok', 'ok', 'error', 'error']);
});

test('static pages show an unchecked assumption as an error by default', async (t) => {
  const cwd = createTempDirectory(t, GUESSED);
  assert.equal(runCli(['html', 'main.jh'], { cwd }).status, 1);
  const page = await openPage(t, shared.browser);
  await page.goto(pathToFileURL(path.join(cwd, 'html/main.jh.html')).href);
  assert.deepEqual(await getAttributes(page, 'header .pg-verdict', 'data-tone'), ['error']);
});

test('a block is marked though the warning is in another', async (t) => {
  const blocks = PARTS.map((part) => createAllowingBlock(part));
  const files = Object.fromEntries(
    Object.entries(GUESSED).map(([name, text]) => [`docs/${name}`, text]),
  );
  const page = await openSitePage(t, blocks.join(''), { files });
  assert.deepEqual(await getStatuses(page), ['ok', 'ok', 'ok']);
  assert.deepEqual(await getAttributes(page, '.pg-verdict', 'data-tone'), [
    'warning',
    'warning',
    'ok',
  ]);
  assert.deepEqual(await getAttributes(page, '.pg-mark', 'data-sign'), ['✓*', '✓*', '✓']);
  const second = page.locator('proof-glass').nth(1);
  assert.equal(await second.locator('.pg-verdict').textContent(), `!1 theorem ${ON_A_GUESS}`);
  await second.getByRole('button', { name: `again: ${ON_A_GUESS}` }).click();
  assert.equal(await second.locator('.pg-table .pg-title').textContent(), `again ${ON_A_GUESS}`);
});

test('a block that only exports is marked if what it exports is', async (t) => {
  const files = {
    'docs/syntax.jhi': GUESSED['syntax.jhi'],
    'docs/rules.jhi': `param (S syntax () ()) var (formula p q) var (variable x)
      stmt (vacuous ((x p)) () (p → (∀ x p))) stmt (drop () (q) (p → p))`,
    'docs/leaning.jhi': 'param (S syntax () ()) var (formula p) stmt (leaning () () (p → p))',
    'docs/plain.jhi': 'param (S syntax () ()) var (formula p) stmt (plain () () (p → p))',
  };
  const parts = [
    `import (S syntax () ()) import (R rules (S) ()) var (formula p) var (variable x)
      def ((all p) (∀ x p))
      thm (guessed ((x p)) () (p → (all p)) (p x vacuous))
      thm (leaning () () (p → p) (p guessed p drop))`,
    'thm (plain () () (p → p) (p same))',
    'export (L leaning (S) ())',
    'export (P plain (S) ())',
  ];
  const blocks = parts.map((part) => createAllowingBlock(part));
  const page = await openSitePage(t, blocks.join(''), { files });
  assert.deepEqual(await getStatuses(page), ['ok', 'ok', 'ok', 'ok']);
  const tones = await getAttributes(page, '.pg-verdict', 'data-tone');
  assert.deepEqual(tones, ['warning', 'ok', 'warning', 'ok']);
  assert.deepEqual((await page.locator('.pg-verdict').allTextContents()).slice(2), [
    '!No errors · exported on unchecked assumptions (hidden-dummy)',
    '✓No errors',
  ]);
});

test('static pages mark it in the margin, contents, tables and index', async (t) => {
  const cwd = createTempDirectory(t, GUESSED);
  assert.equal(runCli(['html', 'main.jh', '--allow=hidden-dummy'], { cwd }).status, 0);
  const page = await openPage(t, shared.browser);
  const visitPage = (name) => page.goto(pathToFileURL(path.join(cwd, 'html', name)).href);
  const getTexts = (selector) => page.locator(selector).allTextContents();
  const counts = /3 theorems proved, 2 of them on unchecked assumptions \(hidden-dummy\)/;

  await visitPage('main.jh.html');
  assert.deepEqual(await getAttributes(page, '.pg-mark', 'data-sign'), ['✓*', '✓*', '✓']);
  assert.deepEqual(await getTexts('.pg-contents li'), ['✓*truth', '✓*again', '✓plain']);
  assert.equal((await getTexts('.pg-table summary'))[1], `again ${ON_A_GUESS}`);
  assert.match((await getTexts('header [data-tone=warning]'))[0], counts);
  await visitPage('index.html');
  assert.match((await getTexts('[data-tone=warning]'))[0], counts);
});
