// The workspace as a whole: its verdict, its tree of files, and what is kept of it.

import assert from 'node:assert/strict';
import crypto from 'node:crypto';
import path from 'node:path';
import { test } from 'node:test';
import { decodeShare } from '../../web/playground/workspace/share.js';
import { SHARED, createTempDirectory, needsShared } from '../support/project.js';
import { waitForValue, waitUntil } from '../support/waiting.js';
import {
  LIBRARY,
  LOGIC,
  WEAKEN,
  submitName,
  waitForFiles,
  blockWorker,
  locateName,
  openFile,
  pickFiles,
  setUpPlayground,
  clickButton,
  waitForSave,
  waitForText,
  waitForStatus,
  typeAtEnd,
} from './support.js';

const visitPage = setUpPlayground();

/** Waits until the files that have this mark in the tree are the given ones. */
const waitForBadges = (page, verdict, paths) =>
  waitUntil(async () => {
    const rows = page.locator(`#files [data-verdict=${verdict}]:not([data-stale]) + .row`);
    assert.deepEqual(await rows.evaluateAll((all) => all.map((row) => row.title)), paths);
  });

test('a file that fails is marked and listed while another is shown', async (t) => {
  const bad = `import (L logic () ())\nvar (formula p)\nthm (bad () () p (nonesuch))`;
  const page = await visitPage(t, {
    files: { ...LIBRARY, 'more/bad.jh': bad, 'notes.txt': 'text' },
  });
  await waitForText(page, '#survey', '1 of 5 files fails');
  await waitForStatus(page, 'ok');
  await waitForBadges(page, 'failed', ['more/bad.jh']);
  await waitForText(page, '#files li:has(.folder) .verdict', '✗');
  await waitForText(page, '#elsewhere summary:visible', '1 error in 1 other file');
  await page.locator('#elsewhere .row', { hasText: 'nonesuch' }).click();
  await waitForText(page, '#path', 'more/bad.jh');
  await waitForText(page, '#status .place', 'JHilbert · 3:19');
  await waitForText(page, '#problems .pg-message', /nonesuch/);
  await waitForText(page, '#elsewhere summary:visible', []);
});

test('editing an interface, or renaming its file, shows what that breaks', async (t) => {
  const page = await visitPage(t, { files: LIBRARY });
  await waitForText(page, '#survey', 'All 4 files pass');
  await openFile(page, 'logic.jhi');
  await locateName(page, 'weakening').dblclick();
  await page.keyboard.type('k');
  await waitForBadges(page, 'failed', ['proofs.jh']);
  await waitForText(page, '#survey', '1 of 4 files fails');
  await page.keyboard.press('Control+z');
  await waitForText(page, '#survey', 'All 4 files pass');

  await openFile(page, 'lemmas.jhi');
  await clickButton(page, 'Rename lemmas.jhi');
  await submitName(page, 'facts.jhi');
  await waitForBadges(page, 'failed', ['proofs.jh', 'use.jh']);
  await waitForText(page, '#elsewhere .what', /lemmas/);
});

test('the workspace is not called good while its check is stuck or stopped', async (t) => {
  const page = await visitPage(t, { files: LIBRARY });
  await waitForText(page, '#survey', 'All 4 files pass');
  const [, getBackground] = page.workers();
  await blockWorker(getBackground);
  await typeAtEnd(page, 'nonsense');
  await waitForText(page, '#problems .pg-message', /nonsense/);
  await waitForText(page, '#survey', /^Checking/);
  await waitForBadges(page, 'proved', []);
  await clickButton(page, 'Stop checking');
  await waitForText(page, '#survey', 'Workspace not checked');
  await clickButton(page, 'Check all');
  await waitForText(page, '#survey', '1 of 4 files fails');
});

const TITLES = ['', ' as set forth elsewhere', ' in terms of substitution built on equality'].map(
  (end) => `Axioms of first-order logic${end}`,
);
const importing = `import (L Interface:${TITLES[0].replaceAll(' ', '_')} () ()) var (formula p q)`;
const DUMP = {
  ...Object.fromEntries(TITLES.map((title) => [`Interface/A/x/i/${title}`, `<jh>${LOGIC}</jh>`])),
  'Main/A/b/o/About': 'Only prose.',
  'Main/L/e/m/Lemmas': `<jh>\n${importing}\n${WEAKEN}\n${WEAKEN.replace('weaken ', 'w ')}\n</jh>`,
  'Main/S/m/a/Small': `<jh>\n${importing}\n${WEAKEN}\n</jh>`,
};

test('a dump is a tree of whole titles, and opens on its fullest page', async (t) => {
  const page = await visitPage(t);
  await pickFiles(page, createTempDirectory(t, DUMP), 'Open a folder');
  await waitForText(page, '#path', 'Main/Lemmas');
  await waitForText(page, '#proof h2 code', 'weaken');
  await waitForText(page, '#files .row', [...TITLES, 'About', 'Lemmas', 'Small']);
  const cut = await page
    .locator('#files .row')
    .evaluateAll((rows) => rows.filter((row) => row.scrollWidth > row.clientWidth).length);
  assert.equal(cut, 0);
  await clickButton(page, 'Interface');
  await waitForText(page, '#files .row', ['About', 'Lemmas', 'Small']);
  await waitForText(page, '#survey', 'All 5 files pass');
});

test('the sidebar is widened by its edge, and stays so', async (t) => {
  const page = await visitPage(t, { files: LIBRARY });
  const getWidth = async () => Math.round((await page.locator('#sidebar').boundingBox()).width);
  await page.getByLabel('Width of the sidebar').hover();
  await page.mouse.down();
  await page.mouse.move(420, 400);
  await page.mouse.up();
  await waitForValue(getWidth, 420);
  await page.reload();
  await waitForStatus(page, 'ok');
  await waitForValue(getWidth, 420);
});

test('quick open finds a file by words of its name', async (t) => {
  const page = await visitPage(t, { files: { ...LIBRARY, ...DUMP } });
  await page.keyboard.press('Control+p');
  await page.keyboard.type('LOGIC ax');
  await waitForText(
    page,
    '[role=option] .row > :last-child',
    TITLES.map((title) => `${title} Interface`),
  );
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await waitForText(page, '#path', `Interface/${TITLES[1]}`);
  await clickButton(page, 'Go to file');
  await page.getByRole('option', { name: /proofs\.jh/ }).click();
  await waitForText(page, '#path', 'proofs.jh');
});

test('each workspace remembers its open file, and its notices go with it', async (t) => {
  const page = await visitPage(t, { files: LIBRARY });
  await openFile(page, 'lemmas.jhi');
  await page.keyboard.press('ArrowDown');
  await pickFiles(page, { name: 'bad.zip', mimeType: 'text/plain', buffer: Buffer.alloc(99, 'x') });
  await waitForText(page, '.notice', /bad\.zip/);
  await clickButton(page, 'Test (shared)');
  await clickButton(page, 'New workspace');
  await submitName(page, 'Other');
  await waitForText(page, '#workspace-name', 'Other');
  await waitForText(page, '.notice', []);
  await waitForSave(page);
  await page.reload();
  await clickButton(page, 'Other');
  await page.locator('dialog .row', { hasText: 'Test (shared)' }).click();
  await waitForText(page, '#path', 'lemmas.jhi');
  await waitForText(page, '#status .place', 'JHilbert · 2:1');
});

test('persistent storage is asked for once there is something to keep', async (t) => {
  const prepare = (page) =>
    page.addInitScript(() => {
      window.asked = 0;
      navigator.storage.persist = async () => ++window.asked > 0;
      navigator.storage.persisted = async () => window.asked > 0;
    });
  const page = await visitPage(t, { prepare });
  await clickButton(page, 'Welcome');
  await waitForText(page, 'dialog', /may clear them/);
  await page.keyboard.press('Escape');
  await typeAtEnd(page, '# mine');
  await waitForSave(page);
  await waitForValue(() => page.evaluate(() => window.asked), 1);
  await clickButton(page, 'Welcome');
  await waitForText(page, 'dialog', /until you delete them/);
});

const readSharedWorkspace = async (page) =>
  decodeShare(new URL(await page.getByLabel('Link').inputValue()).hash);

test('Share takes one file and what it imports, if the whole is long', async (t) => {
  const noise = `# ${crypto.randomBytes(9000).toString('hex')}`;
  const page = await visitPage(t, { files: { ...LIBRARY, 'noise.jh': noise } });
  await clickButton(page, 'Share');
  const link = await page.getByLabel('Link').inputValue();
  await page.getByLabel('The whole workspace (5 files)').check();
  assert.equal((await readSharedWorkspace(page)).files.size, 5);
  await page.keyboard.press('Escape');
  await page.goto(link);
  await waitForText(page, '#workspace-name', 'use.jh (shared)');
  await waitForText(page, '#verdict', '1 theorem proved');
  await waitForFiles(page, ['lemmas.jhi', 'logic.jhi', 'use.jh']);
});

test(
  'the Wikiproofs dump has a verdict, and one page makes a short link',
  needsShared,
  async (t) => {
    const page = await visitPage(t);
    await pickFiles(page, path.join(SHARED, 'real/wikiproofs'), 'Open a folder');
    await waitForText(page, '#verdict', /\d{3} theorems proved/);
    await waitForText(page, '#survey', /^(All \d{3} files pass|\d+ of \d{3} files fail)/);
    await page.keyboard.press('Control+p');
    await page.keyboard.type('main/tutorial\n');
    await waitForText(page, '#verdict', '1 theorem proved');
    await clickButton(page, 'Share');
    assert.equal((await readSharedWorkspace(page)).files.size, 2);
  },
);
