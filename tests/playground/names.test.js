// Names across the files of a workspace: search, references, rename, proofs and lint.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findSeriousViolations } from '../support/browser.js';
import {
  LIBRARY,
  getEditorText,
  waitForEditorText,
  locateName,
  openFile,
  setUpPlayground,
  hoverUntilTooltip,
  clickButton,
  waitForText,
  waitForStatus,
  typeAtEnd,
} from './support.js';

const visitPage = setUpPlayground();

const FOUND = '#search .row > code:first-child';

/** Clicks a name, and then one of the buttons that the panel has for it. */
async function runNameTool(page, name, tool) {
  await locateName(page, name).click();
  await waitForText(page, '#proof .pg-name p > code', name);
  await clickButton(page.locator('#proof'), tool);
}

test('the search box finds names and formulas in all files', async (t) => {
  const page = await visitPage(t, { files: LIBRARY });
  await clickButton(page, 'Search');
  await page.keyboard.type('modus');
  await waitForText(page, FOUND, 'modus-ponens');
  await page.locator(FOUND).click();
  await waitForText(page, '#path', 'logic.jhi');
  await waitForText(page, '#status .place', 'JHilbert · 13:7');

  await page.keyboard.press('Control+Shift+f');
  await page.keyboard.type('(?a \\to (?a \\to _))');
  await waitForText(page, FOUND, 'twice');
  assert.deepEqual(await findSeriousViolations(page), []);
  const box = page.getByLabel('Search for a name or a formula');
  await box.fill('(_ → _)');
  await page.getByLabel('Where the formula stands').selectOption('in hypotheses');
  await waitForText(page, FOUND, 'modus-ponens');
  await box.fill('(_ → ');
  await waitForText(page, '#search .summary', /^At character \d/);
  await waitForText(page, FOUND, []);
});

test('references are listed through an export, and each is a link', async (t) => {
  const page = await visitPage(t, { files: LIBRARY });
  await hoverUntilTooltip(locateName(page, 'weaken'));
  await clickButton(page.locator('.explanation'), 'References');
  await waitForText(page, '#search .summary', 'weaken: 4 places in 3 files.');
  await waitForText(page, '#search .file', ['lemmas.jhi', 'proofs.jh', 'use.jh']);
  await page.locator('#search .row').first().click();
  await waitForText(page, '#path', 'lemmas.jhi');
  await waitForText(page, '#status .place', 'JHilbert · 3:7');
});

test('from an imported statement one goes to its proof, and back', async (t) => {
  const page = await visitPage(t, { files: LIBRARY });
  await runNameTool(page, 'weaken', 'Go to proof');
  await waitForText(page, '#path', 'proofs.jh');
  await waitForText(page, '#status .place', 'JHilbert · 3:6');
  await locateName(page, 'weakening').click();
  await page.keyboard.press('Control+F12');
  await waitForText(page, '.notice', /No file of this workspace exports a proof/);
  await page.keyboard.press('F12');
  await waitForText(page, '#path', 'logic.jhi');
  await page.keyboard.press('Alt+ArrowLeft');
  await waitForText(page, '#path', 'proofs.jh');
  await clickButton(page, 'Go back');
  await waitForText(page, '#path', 'use.jh');
  await waitForText(page, '#status .place', /· 4:(4[89]|5[0-4])$/);
  await clickButton(page, 'Go forward');
  await waitForText(page, '#path', 'proofs.jh');
});

test('the way back follows an edit above its place', async (t) => {
  const page = await visitPage(t, { files: LIBRARY });
  await locateName(page, 'twice').click();
  await locateName(page, 'q').click();
  await page.locator('#outline .row', { hasText: 'twice' }).click();
  await page.keyboard.press('Control+Home');
  await page.keyboard.press('Enter');
  await clickButton(page, 'Go back');
  await waitForText(page, '#status .place', /· 4:1[67]$/);
});

async function submitRename(page, name) {
  await page.getByLabel('Name', { exact: true }).fill(name);
  await clickButton(page.locator('dialog'), 'Rename');
}

async function assertTexts(page, change) {
  for (const [path, text] of Object.entries(LIBRARY)) {
    await openFile(page, path);
    await waitForText(page, '#path', path);
    await waitForEditorText(page, change(text));
  }
}

const applyRename = (text) => text.replace(/\bweaken\b/g, 'add-premise');

test('a rename spans files, is rejected on a conflict, and is undone in one step', async (t) => {
  const page = await visitPage(t, { files: LIBRARY });
  await runNameTool(page, 'weaken', 'Rename');
  await submitRename(page, 'twice');
  await waitForText(page, 'dialog [role=alert]', /refused.*twice/);
  await submitRename(page, 'add-premise');
  await waitForText(page, '.notice p', 'Renamed weaken to add-premise in 3 files.');
  await assertTexts(page, applyRename);
  await waitForText(page, '#survey', 'All 4 files pass');

  await openFile(page, 'lemmas.jhi');
  await page.keyboard.press('Control+z');
  await assertTexts(page, String);
  await openFile(page, 'use.jh');
  await page.keyboard.press('Control+y');
  await assertTexts(page, applyRename);
});

test('undoing a rename loses no edit made before it or after it', async (t) => {
  const page = await visitPage(t, { files: LIBRARY });
  await typeAtEnd(page, '#');
  await waitForStatus(page, 'ok');
  await locateName(page, 'weaken').click();
  await page.keyboard.press('F2');
  await submitRename(page, 'add-premise');
  await waitForEditorText(page, /add-premise/);
  await openFile(page, 'proofs.jh');
  await typeAtEnd(page, '#');
  await clickButton(page, 'Undo');
  await waitForText(page, '.notice', /cannot be undone: proofs\.jh has changed since/);
  await waitForEditorText(page, /add-premise.*#$/s);
  for (let step = 0; step < 2; step++) await page.locator('.cm-content').press('Control+z');
  await openFile(page, 'use.jh');
  await waitForEditorText(page, /q weaken\)\)\n#$/);
  await page.keyboard.press('Control+z');
  await assertTexts(page, String);
});

test('lint remarks come on request, in all files, with their fixes', async (t) => {
  const head = 'import (L logic () ())\nvar (formula p q)\n';
  const files = {
    'a.jh': `${head}thm (first () ((used p) (idle q)) p (used))\n`,
    'b.jh': `${head}thm (second ((p q)) () (p → (q → p)) (p q weakening))\n`,
    ...LIBRARY,
  };
  const page = await visitPage(t, { files });
  await waitForText(page, '#survey', 'All 6 files pass');
  await waitForText(page, '#problems .pg-message', []);
  await clickButton(page, 'Lint');
  await waitForText(page, '#problems .pg-code', 'unused-hypothesis');
  await waitForText(page, '.pg-underline', /idle/);
  await waitForText(page, '#elsewhere .where', /b\.jh/);
  await page.locator('#problems .pg-fix').click();
  await waitForText(page, '#here > p', 'Lint has no remark on this file.');
  assert.doesNotMatch(await getEditorText(page), /idle/);
  await clickButton(page, 'Lint');
  await waitForText(page, '#survey', 'All 6 files pass');
});
