// Small Metamath databases in the playground.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LOGIC, PRELUDE } from '../languages/metamath/support.js';
import { waitForValue } from '../support/waiting.js';
import {
  clickButton,
  hoverUntilTooltip,
  locateName,
  setUpPlayground,
  waitForSave,
  waitForStatus,
} from './support.js';

const visitPage = setUpPlayground();

const waitForMatch = (page, selector, text) =>
  page.locator(selector).filter({ hasText: text }).first().waitFor();

test('formulas are typeset, unfold in place, and are ASCII as written', async (t) => {
  const page = await visitPage(t, {
    files: { 'logic.mm': LOGIC.replace('or-left $p', 'or-left $p‸') },
  });
  await clickButton(page, 'Steps');
  await waitForMatch(page, '.pg-step', '⊢ (p → (p ∨ q))');
  await page.locator('.pg-goal').getByRole('button', { name: 'Unfold df-or' }).click();
  await waitForMatch(page, '.pg-goal', '(¬p → q)');
  await clickButton(page, 'As written');
  await waitForMatch(page, '.pg-step', '|- ( p -> ( p \\/ q ) )');
});

test('a long step table has pages, and syntax steps on request', async (t) => {
  const proof = `wp wp ${'wp wp '.repeat(29)}fact ${'wp same detach '.repeat(30)}`;
  const text = `${PRELUDE}same $a |- ( p -> p ) $.\n\${ fact $e |- p $.\nlong‸ $p |- p $= ${proof}$. $}`;
  const page = await visitPage(t, { files: { 'main.mm': text } });
  await clickButton(page, 'Steps');
  await waitForMatch(page, '.step-pages', '1–50 of 61');
  await clickButton(page, 'Next');
  await page.locator('.pg-step[data-number="51"]').getByLabel('Go to step 49').click();
  await page.locator('.pg-step[data-number="49"][aria-current]').waitFor();
  await clickButton(page, 'Syntax steps');
  await waitForMatch(page, '.pg-step[data-number="1"]', 'wff p');
  await page.locator('.cm-content').press('Control+End');
  for (let count = 0; count < 7; count++) await page.keyboard.press('ArrowLeft');
  await page.locator('.pg-step[aria-current]').filter({ hasText: 'detach' }).waitFor();
});

test('the outline nests under headings, and hover shows a description', async (t) => {
  const createHeading = (marker, title) =>
    `$(\n${marker.repeat(10)}\n${title}\n${marker.repeat(10)}\n$)\n`;
  const text = `${PRELUDE}${createHeading('####', 'Part')}${createHeading('=-=-', 'Section')}
$( A formula <b>implies</b> itself. $) same $a |- ( p -> p ) $.`;
  const page = await visitPage(t, { files: { 'main.mm': text } });
  const listTitles = () =>
    page.locator('#outline .row').evaluateAll((rows) => rows.slice(5).map((row) => row.title));
  await waitForValue(listTitles, ['Part', 'Section', 'same']);
  await clickButton(page, 'Section Section');
  await waitForValue(listTitles, ['Part', 'Section']);
  await hoverUntilTooltip(locateName(page, 'same'));
  assert.match(
    await page.locator('.explanation').textContent(),
    /A formula <b>implies<\/b> itself/,
  );
});

for (const [name, lineEnd] of Object.entries({ LF: '\n', CRLF: '\r\n' })) {
  test(`edits of a file with ${name} reach the checker and the store`, async (t) => {
    // The comment makes the file large enough to be saved in chunks.
    const text = `${PRELUDE}first $p |- ( p -> ( p -> p ) ) $= wp wp‸ weaken $.\n$(\n${`${'x '.repeat(30)}\n`.repeat(40_000)}$)\n`;
    const page = await visitPage(t, { files: { 'main.mm': text.replaceAll('\n', lineEnd) } });
    await page.keyboard.press('Backspace');
    await page.keyboard.type('q\n');
    await waitForStatus(page, 'error');
    await page.locator('.cm-gutter [data-verdict=failed]').waitFor();
    await waitForSave(page);
    await page.reload();
    await waitForMatch(page, '#problems', 'proves another statement');
    await page.keyboard.press('ArrowUp');
    await page.keyboard.press('End');
    await page.keyboard.press('Backspace');
    await page.keyboard.type('p');
    await waitForStatus(page, 'ok');
  });
}

test('the example database is proved', async (t) => {
  const page = await visitPage(t, { hash: '#example=metamath' });
  await waitForMatch(page, '#verdict', /^\W*\d+ theorems proved/);
});
