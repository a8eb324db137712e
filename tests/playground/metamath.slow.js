// Debian's set.mm in the playground.

import path from 'node:path';
import { test } from 'node:test';
import { DATABASE_DIRECTORY, needsDebian } from '../languages/metamath/support.js';
import {
  clickButton,
  goToOutlineItem,
  pickFiles,
  setUpPlayground,
  waitForSave,
  waitForStatus,
} from './support.js';

const visitPage = setUpPlayground();

test('set.mm is checked, read, edited and saved', needsDebian, async (t) => {
  const page = await visitPage(t);
  const waitForVerdict = (text) => page.locator('#verdict').filter({ hasText: text }).waitFor();
  await pickFiles(page, path.join(DATABASE_DIRECTORY, 'set.mm'));
  await waitForVerdict('37,759 theorems proved');
  await page.locator('#outline .toggle[aria-expanded=false]').first().waitFor();

  await goToOutlineItem(page, 'fourierdlem103');
  await clickButton(page, 'Steps');
  await clickButton(page, 'Next');
  await page.locator('.pg-step[data-number="51"]').waitFor();

  await goToOutlineItem(page, 'sqrt2irr');
  await page.locator('.pg-goal').filter({ hasText: '∉ ℚ' }).waitFor();
  for (let line = 0; line < 3; line++) await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Q');
  await waitForStatus(page, 'error');
  await waitForSave(page);
  await page.reload();
  await waitForVerdict('1 error');
  await page.keyboard.press('Backspace');
  await waitForVerdict(/^\W*37,759 theorems proved/);
});
