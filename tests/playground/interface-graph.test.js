// The trace in "Rests on", and the graph of interfaces.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CHAIN, markCursor } from '../library/support.js';
import { clickButton, setUpPlayground } from './support.js';

const visitPage = setUpPlayground();

test('"Rests on" follows an import, and its graph opens the proof file', async (t) => {
  const files = { 'user.jh': '', ...markCursor(CHAIN, 'user.jh', 'twice') };
  const page = await visitPage(t, { files });
  await clickButton(page, 'Rests on');
  await page.locator('.axioms li', { hasText: /^simp through r\.weaken › my\.weaken$/ }).waitFor();
  await clickButton(page, 'Interfaces and their proofs');
  await page.locator('[data-node="rules.jhi"][data-status=proved]').waitFor();
  await page.locator('[data-node="rules.jh"]').click();
  await page.locator('.cm-content', { hasText: 'export (RULES' }).waitFor();
  assert.deepEqual(page.errors, []);
});
