// The two remedies for an unchecked assumption: the fix in the interface, and `allow`.

import { test } from 'node:test';
import { GUESSED } from '../support/assumptions.js';
import {
  waitForEditorText,
  openFile,
  setUpPlayground,
  clickButton,
  waitForText,
  waitForStatus,
} from './support.js';

const visitPage = setUpPlayground();

const HIDDEN_DUMMY = '#problems [data-code=hidden-dummy]';
const ALLOW = 'Allow hidden-dummy in this workspace';

test('the fix annotates the interface, and is undone from the open file', async (t) => {
  const page = await visitPage(t, { files: GUESSED });
  const applyFix = async () => {
    await page.locator(`${HIDDEN_DUMMY} .pg-fix`).click();
    await waitForText(page, '#verdict', '3 theorems proved');
    await waitForText(page, '.notice p', 'Changed syntax.jhi.');
  };
  await applyFix();
  await page.keyboard.press('Control+z');
  await waitForText(page, `${HIDDEN_DUMMY} .pg-severity`, 'error');
  await applyFix();
  await clickButton(page.locator('.notice'), 'Undo');
  await waitForText(page, `${HIDDEN_DUMMY} .pg-severity`, 'error');
  await applyFix();
  await waitForEditorText(page, GUESSED['main.jh']);
  await openFile(page, 'syntax.jhi');
  await waitForEditorText(page, /^#@ binder ∀ 1 2$/m);
});

test('a code is allowed for every file of the workspace', async (t) => {
  const page = await visitPage(t, { files: { ...GUESSED, 'other.jh': GUESSED['main.jh'] } });
  await waitForStatus(page, 'error');
  await waitForText(page, '#survey', '2 of 4 files fail');
  await clickButton(page, ALLOW);
  await waitForText(page, `${HIDDEN_DUMMY} .pg-severity`, 'warning');
  await waitForText(page, '.verdicts .verdict', ['✓*', '✓*', '✓']);
  await waitForText(page, '#survey', 'All 4 files pass, 2 with warnings');
  await waitForText(page, `${HIDDEN_DUMMY} .pg-button:not(.pg-fix)`, []);
});

test('an ordinary error cannot be allowed', async (t) => {
  const page = await visitPage(t, { files: { 'main.jh': 'nonsense' } });
  await waitForText(page, '#problems .pg-severity', 'error');
  await waitForText(page, '#problems .pg-button:not(.pg-fix)', []);
});
