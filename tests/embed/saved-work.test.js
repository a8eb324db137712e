// A reader's work on exercises is saved in the browser, and can be downloaded.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { matchWork } from '../../web/embed/work-matching.js';
import { OPEN, PRELUDE, SECOND_OPEN, SECOND_SOLVED, SOLVED } from '../pages/exercise-samples.js';
import { toHtml, toHtmlPage } from '../pages/exercise-samples.js';
import { GOOD, HEAD } from '../pages/samples.js';
import { openPage } from '../support/browser.js';
import { runCli } from '../support/project.js';
import { waitForTexts, waitForValue } from '../support/waiting.js';
import { downloadWork, getSource, locateExercise, pressButton } from './exercise-support.js';
import { setSource, waitForGrades } from './exercise-support.js';
import { openSitePage, serveFiles, shared } from './site.js';

const TASK = [...PRELUDE, ['name=a.jh exercise', OPEN]];
const DRAFT = OPEN.replace('?', 'fact ? detach');

const readSample = (name) => fs.readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8');

const countItems = (page) => page.evaluate(() => localStorage.length);

async function openSolvedPage(t, options) {
  const page = await openSitePage(t, toHtml(TASK), options);
  await setSource(locateExercise(page), SOLVED);
  await waitForGrades(locateExercise(page), 'solved');
  return page;
}

/** Replaces the blocks of the page on the server, and reloads it. */
async function rebuildPage(page, blocks) {
  const file = path.join(page.site.directory, 'docs/page.html');
  const html = fs.readFileSync(file, 'utf8');
  fs.writeFileSync(
    file,
    html.replace(/<main>.*/s, () => `<main>${toHtml(blocks)}</main>`),
  );
  await page.reload();
}

test('a rendered page restores its own work at once, and no other page has it', async (t) => {
  const html = toHtmlPage(TASK);
  const site = await serveFiles(t, { 'one/index.html': html, 'two/index.html': html });
  assert.equal(runCli(['render', site.directory]).status, 0);
  const page = await openPage(t, shared.browser);
  const block = locateExercise(page);
  await page.goto(`${site.url}one/`);
  await pressButton(block, 'Edit');
  await waitForGrades(block, 'unfinished');
  await setSource(block, SOLVED);
  await page.goto(`${site.url}two/`);
  await pressButton(block, 'Edit');
  await waitForGrades(block, 'unfinished');
  await page.goto(`${site.url}one/index.html?h=search#section`);
  await waitForGrades(block, 'solved');
  assert.deepEqual(page.errors, []);
});

test('work survives client-side navigation, and stays with its page', async (t) => {
  const page = await openSolvedPage(t);
  const navigate = (url) =>
    page.evaluate(
      ([target, html]) => {
        history.pushState(null, '', target);
        document.querySelector('main').innerHTML = html;
      },
      [url, toHtml(TASK)],
    );
  for (const url of ['other.html', 'page.html#/route']) {
    await navigate(url);
    await waitForGrades(locateExercise(page), 'unfinished');
  }
  await navigate('page.html');
  await waitForGrades(locateExercise(page), 'solved');
});

test('work survives a new build, also one that changes or removes its exercise', async (t) => {
  const page = await openSolvedPage(t);
  const inserted = [...PRELUDE, ['', HEAD + GOOD], ['name=a.jh exercise', SECOND_OPEN]];
  const [first, second] = [locateExercise(page), locateExercise(page, 1)];
  await rebuildPage(page, [...inserted, TASK[2]]);
  await waitForGrades(second, 'solved');
  await waitForGrades(first, 'unfinished');
  assert.equal(await page.locator('.pg-notice:visible').count(), 0);

  await rebuildPage(page, [...inserted, ['name=a.jh exercise', OPEN.replace('q → p', 'p → p')]]);
  await waitForGrades(second, 'changed');
  assert.equal(await getSource(second), SOLVED);
  await waitForTexts(second.getByRole('note'), /has changed since you began.*\(p → p\)/s);

  await rebuildPage(page, inserted);
  await waitForTexts(first.getByRole('note'), /no longer has that exercise.*weaken detach/s);
  assert.equal(await getSource(first), SECOND_OPEN);

  await rebuildPage(page, [...PRELUDE, ['name=a.jh exercise', `# A hint\n${OPEN}`]]);
  await waitForGrades(first, 'solved');
  await pressButton(first, 'Dismiss');
  await page.reload();
  await waitForGrades(first, 'solved');
  assert.equal(await page.locator('.pg-notice:visible').count(), 0);
});

test('identical blocks and exercises of one name keep their own work', () => {
  const createBlock = (task, occurrence = 0) => ({ name: '', task, occurrence, exercises: ['t'] });
  const blocks = [createBlock('new'), createBlock('a'), createBlock('a', 1), createBlock('b')];
  const items = [createBlock('a', 1), createBlock('b'), createBlock('b')];
  assert.deepEqual(
    matchWork(blocks, items).map(({ item, others }) => [items.indexOf(item), others.length]),
    [
      [-1, 0],
      [-1, 0],
      [0, 0],
      [1, 1],
    ],
  );
});

test('Reset asks first', async (t) => {
  const page = await openSolvedPage(t);
  const block = locateExercise(page);
  page.once('dialog', (dialog) => dialog.dismiss());
  await pressButton(block, 'Reset');
  assert.deepEqual([await getSource(block), await countItems(page)], [SOLVED, 1]);
  page.once('dialog', (dialog) => dialog.accept());
  await pressButton(block, 'Reset');
  await waitForGrades(block, 'unfinished');
  assert.deepEqual([await getSource(block), await countItems(page)], [OPEN, 0]);
});

test('a tab follows the edits of another, and can restore its own text', async (t) => {
  const page = await openSolvedPage(t);
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  const [block, tabBlock] = [locateExercise(page), locateExercise(tab)];
  await waitForGrades(tabBlock, 'solved');
  await setSource(tabBlock, DRAFT);
  await waitForValue(() => getSource(block), DRAFT);
  await pressButton(block, 'Restore');
  await waitForGrades(tabBlock, 'solved');
  await waitForTexts(block.getByRole('note'), /Another version.*fact \? detach/s);

  page.on('dialog', (dialog) => dialog.accept());
  await pressButton(block, 'Delete');
  await pressButton(block, 'Reset');
  await waitForTexts(tabBlock.getByRole('alert'), /reset in another tab/);
  assert.equal(await getSource(tabBlock), SOLVED);
});

test('a tab that has missed an edit does not overwrite it', async (t) => {
  const page = await openSolvedPage(t);
  // A page gets no event for its own change.
  await page.evaluate(() => {
    const key = localStorage.key(0);
    localStorage[key] = JSON.stringify({ ...JSON.parse(localStorage[key]), text: '# elsewhere' });
  });
  await setSource(locateExercise(page), DRAFT);
  await page.reload();
  await waitForTexts(page.getByRole('note'), /Another version.*# elsewhere/s);
  assert.equal(await getSource(locateExercise(page)), DRAFT);
});

test('a storage failure is displayed, and the work can still be downloaded', async (t) => {
  const scripts = {
    'its storage is full': () => {
      Storage.prototype.setItem = () => {
        throw new DOMException('', 'QuotaExceededError');
      };
    },
    'it denies access': () => {
      const get = () => {
        throw new DOMException('', 'SecurityError');
      };
      Object.defineProperty(window, 'localStorage', { get });
    },
  };
  for (const [cause, script] of Object.entries(scripts)) {
    const page = await openSolvedPage(t, { prepare: (page) => page.addInitScript(script) });
    await waitForTexts(page.getByRole('alert'), new RegExp(`not saved your work, since ${cause}`));
    assert.match((await downloadWork(locateExercise(page))).text, /weaken detach/);
  }
});

test('saved work of version 1 opens, and its download is that of version 1', async (t) => {
  const items = {
    'proofglass-work /docs/page.html sample': readSample('saved-work-1.json'),
    'proofglass-work /docs/page.html future': '{ "version": 2 }',
    'proofglass-work /docs/page.html invalid': '{',
  };
  const prepare = (page) => page.addInitScript((all) => Object.assign(localStorage, all), items);
  const blocks = [...TASK, ['', HEAD + GOOD], ['exercise', HEAD + SECOND_OPEN]];
  const page = await openSitePage(t, toHtml(blocks), { prepare });
  await waitForGrades(locateExercise(page), 'solved');
  await setSource(locateExercise(page, 1), HEAD + SECOND_SOLVED);
  assert.deepEqual(await downloadWork(locateExercise(page)), {
    name: 'page.proofglass.json',
    text: readSample('download-1.proofglass.json'),
  });
  assert.equal(await countItems(page), 4);
});

test('an exercise from a `src` is saved, also if a highlighter rewrites its element', async (t) => {
  const files = { 'docs/task.jh': HEAD + OPEN };
  const body = `${toHtml([PRELUDE[0]])}<proof-glass exercise src="task.jh"></proof-glass>`;
  const page = await openSitePage(t, body, { files });
  const block = locateExercise(page);
  await setSource(block, HEAD + SOLVED);
  await block.evaluate((element) => element.append(document.createElement('span')));
  await waitForGrades(block, 'solved');
  await page.reload();
  await waitForGrades(block, 'solved');
});

test('an element that is reused for another page gets the exercise of that page', async (t) => {
  const page = await openSolvedPage(t);
  const block = locateExercise(page);
  await block.evaluate((element, text) => {
    history.pushState(null, '', 'other.html');
    element.querySelector('pre').textContent = text;
  }, SECOND_OPEN);
  await waitForGrades(block, 'unfinished');
  await setSource(block, SECOND_SOLVED);
  await waitForGrades(block, 'solved');
  await page.goto(`${page.site.url}docs/page.html`);
  await waitForValue(() => getSource(block), SOLVED);
});
