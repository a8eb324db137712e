// What a reader does with a block, by real pointer, touch and keys.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { makeElement, GOOD, HEAD, LATER, PROP, TYPO, WRONG } from '../pages/samples.js';
import { findSeriousViolations } from '../support/browser.js';
import { waitUntil, waitForTexts } from '../support/waiting.js';
import { locateEditorName, openSitePage, getStatuses } from './site.js';

const AXIOMS = makeElement('name="prop.jhi"', PROP);
const PROOFS = AXIOMS + makeElement('name=a.jh', HEAD + GOOD) + makeElement('name=a.jh', LATER);

const locateWord = (page, text) => page.locator('.pg-line').getByText(text, { exact: true }).last();
const locatePopover = (page) => page.locator('.pg-popover:popover-open');
const getStack = (within) => within.getByRole('group', { name: 'Stack' }).locator('li');
const pressButton = (page, name) => page.getByRole('button', { name, exact: true }).click();

test('hovering over a step shows the stack after it, where definitions unfold on click', async (t) => {
  const page = await openSitePage(t, PROOFS);
  await getStatuses(page);
  await locateWord(page, 'weaken').hover();
  await waitForTexts(getStack(locatePopover(page)), ['p ∨ ¬p', 'p ∨ ¬p → q → p ∨ ¬p']);
  assert.deepEqual(await findSeriousViolations(page), []);
  const first = getStack(page).first();
  await first.getByRole('button', { name: 'Unfold ∨' }).click();
  await first.getByRole('button', { name: 'Fold ∨', exact: true }).waitFor();
  await waitForTexts(first, '¬p → ¬p');
  // Else the pointer would be left on some name below the popover, and bring up another.
  await page.mouse.move(1, 1);
  await page.keyboard.press('Escape');
  await locatePopover(page).waitFor({ state: 'detached' });
  await locateWord(page, 'detach').hover();
  await locatePopover(page).waitFor();
  await page.mouse.move(1, 1);
  await locatePopover(page).waitFor({ state: 'detached' });
});

test('on a phone a tap shows the stack, within the screen', async (t) => {
  const context = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };
  const page = await openSitePage(t, PROOFS, { context });
  await getStatuses(page);
  await locateWord(page, 'weaken').tap();
  await waitUntil(async () => {
    const { x, width } = await locatePopover(page).boundingBox();
    assert.ok(x >= 0 && x + width <= 360);
    assert.equal(await getStack(page).count(), 2);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  });
});

test('the keyboard reaches the steps and the step table', async (t) => {
  const page = await openSitePage(t, PROOFS);
  await getStatuses(page);
  // Each of the three blocks has its copy button, and then its source.
  for (const key of [...Array(6).fill('Tab'), 'ArrowLeft']) await page.keyboard.press(key);
  await page.getByRole('dialog', { name: 'About detach' }).waitFor();
  await waitForTexts(getStack(page), ['q → p ∨ ¬p']);
  const allSteps = page.getByRole('button', { name: 'All steps' });
  for (let tabs = 0; !(await allSteps.evaluate((button) => button.matches(':focus'))); tabs++) {
    assert.ok(tabs < 10);
    await page.keyboard.press('Tab');
  }
  await page.keyboard.press('Enter');
  await page.locator('.pg-table:focus').waitFor();
  await waitForTexts(page.locator('.pg-rule'), ['middle', 'weaken', 'detach']);
  await pressButton(page, 'Close');
  await waitForTexts(page.locator('.pg-table'), []);
});

test('a block that is meant to fail is inspected in its own version of the file', async (t) => {
  const wrong = makeElement('name=a.jh expect-error', WRONG.replace('(p → q)', '(p ∨ q)'));
  const page = await openSitePage(
    t,
    PROOFS + wrong + makeElement('name=a.jh', TYPO.replace('identiy', 'identity')),
  );
  await getStatuses(page);
  const expected = page.locator('.pg-expected');
  await locateWord(page, 'identity').click();
  await waitForTexts(page.locator('.pg-goal'), 'p → p');
  await page.keyboard.press('Escape');
  await expected.getByRole('button', { name: 'Unfold ∨' }).click();
  await expected.locator('.pg-unfolded').waitFor();
  await waitForTexts(expected, '¬p → q');
});

test('a link to a declaration goes to its block', async (t) => {
  const page = await openSitePage(
    t,
    PROOFS.replace('</proof-glass>', '$&<p style="height: 3000px"></p>'),
  );
  await getStatuses(page);
  await locateWord(page, 'weaken').click();
  await pressButton(page, 'prop.jhi:7');
  await page.waitForFunction(() => scrollY < 500);
});

test('the editor comes on demand, and an edit checks the blocks that depend on it', async (t) => {
  const body = makeElement('name=prop.jhi editable', PROP) + makeElement('', HEAD + GOOD);
  const page = await openSitePage(t, body);
  await getStatuses(page);
  const countEditorRequests = () => page.fetched.filter((url) => url.includes('editor')).length;
  assert.equal(countEditorRequests(), 0);
  await pressButton(page, 'Edit');
  await locateEditorName(page, 'identity').dblclick();
  await page.keyboard.type('same');
  assert.deepEqual(await getStatuses(page), ['ok', 'error']);
  await page.keyboard.press('Control+End');
  await page.keyboard.type('stmt (identity () () (p \\to p))');
  assert.deepEqual(await getStatuses(page), ['ok', 'ok']);
  await page.keyboard.type(')');
  assert.equal((await getStatuses(page))[0], 'error');
  await page.locator('.cm-editor .pg-diagnostic').waitFor();
  await pressButton(page, 'Done');
  assert.equal(
    await page.locator('.pg-line[data-line="9"]').textContent(),
    'stmt (identity () () (p → p)))\n',
  );
  await pressButton(page, 'Reset');
  assert.deepEqual(await getStatuses(page), ['ok', 'ok']);
  assert.equal(await page.$eval('proof-glass', (block) => block.source), PROP);
  assert.deepEqual([countEditorRequests(), page.errors], [1, []]);
});

test('a fix is one click in a later block of a file, with or without the editor', async (t) => {
  const page = await openSitePage(t, PROOFS + makeElement('name=a.jh editable', TYPO));
  assert.equal((await getStatuses(page)).at(-1), 'error');
  await page.locator('.pg-fix').click();
  assert.equal((await getStatuses(page)).at(-1), 'ok');
  await pressButton(page, 'Reset');
  await getStatuses(page);
  await pressButton(page, 'Edit');
  await waitForTexts(page.locator('.cm-editor .pg-underline'), 'identiy');
  assert.deepEqual(await findSeriousViolations(page), []);
  await page.locator('.cm-editor .pg-fix').click();
  assert.equal((await getStatuses(page)).at(-1), 'ok');
  await page.locator('.cm-content').focus();
  for (const key of ['Control+Home', 'End', 'ArrowLeft', 'ArrowLeft'])
    await page.keyboard.press(key);
  await getStack(page.locator('.pg-panel')).getByText('→').waitFor();
  await page.keyboard.press('Control+z');
  assert.equal((await getStatuses(page)).at(-1), 'error');
});

test("the editor has the playground's keys for problems, fixes, steps and unfolding", async (t) => {
  const page = await openSitePage(t, AXIOMS + makeElement('editable', HEAD + GOOD + TYPO));
  await pressButton(page, 'Edit');
  await waitForTexts(page.locator('.cm-editor .pg-underline'), 'identiy');
  await page.keyboard.press('F8');
  await page.keyboard.press('Control+.');
  await waitForTexts(page.locator('.pg-verdict').last(), '✓2 theorems proved');

  await page.keyboard.press('Control+Home');
  await page.keyboard.press('Alt+ArrowDown');
  await waitForTexts(page.locator('.pg-panel .pg-name code'), 'middle');
  await page.keyboard.press('Alt+ArrowDown');
  await page.keyboard.press('Alt+ArrowDown');
  await waitForTexts(getStack(page), '¬p → ¬p');
  await page.keyboard.press('Alt+ArrowUp');
  await waitForTexts(getStack(page), []);
  await waitForTexts(page.locator('.pg-goal'), 'p ∨ ¬p');
  await page.keyboard.press('Alt+u');
  await waitForTexts(page.locator('.pg-goal'), '¬p → ¬p');
  assert.deepEqual(page.errors, []);
});

test('a step table that is taller than the screen opens at its start', async (t) => {
  const same = 'thm (same () ((h p)) p (h))\n';
  const long = `thm (long () ((h p)) p (h${' same'.repeat(60)}))\n`;
  const page = await openSitePage(t, AXIOMS + makeElement('', HEAD + same + long));
  await pressButton(page, 'long: proved');
  await page.locator('.pg-table:focus').waitFor();
  await waitUntil(async () => {
    const { y } = await page.locator('.pg-table').boundingBox();
    assert.ok(y > -1 && y < page.viewportSize().height, `at ${y}`);
  });
});
