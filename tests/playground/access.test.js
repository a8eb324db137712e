import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findSeriousViolations } from '../support/browser.js';
import { waitForValue, waitForCompletion, waitUntil } from '../support/waiting.js';
import {
  PHONE,
  waitForEditorText,
  locateName,
  setUpPlayground,
  clickButton,
  createProofFiles,
  waitForText,
  waitForStatus,
} from './support.js';

const visitPage = setUpPlayground();

const MISMATCH = '#example=errors/conclusion-mismatch.jh';

const getBackground = (page) =>
  page.evaluate(() => getComputedStyle(document.body).backgroundColor);

for (const colorScheme of ['light', 'dark']) {
  test(`axe-core finds nothing serious in the ${colorScheme} theme`, async (t) => {
    const page = await visitPage(t, { hash: MISMATCH, context: { colorScheme } });
    await clickButton(page.locator('.pg-goal'), 'Unfold ∨');
    await page.locator('#outline .row').first().waitFor();
    assert.deepEqual(await findSeriousViolations(page), []);
    await clickButton(page, 'Steps');
    await page.locator('.pg-steps').waitFor();
    await page.locator('.cm-content').press('Control+f');
    assert.deepEqual(await findSeriousViolations(page), []);
    for (const opener of ['Examples', 'Share', 'Options', 'Help', 'New file', 'Go to file']) {
      await clickButton(page, opener);
      await page.locator('dialog').waitFor();
      assert.deepEqual(await findSeriousViolations(page), [], opener);
      await page.keyboard.press('Escape');
      await waitForText(page, 'dialog', []);
    }
  });
}

test('the theme follows the system until one is chosen, which is kept', async (t) => {
  const page = await visitPage(t, { context: { colorScheme: 'dark' } });
  assert.equal(await getBackground(page), 'rgb(20, 24, 31)');
  await clickButton(page, 'Switch between light and dark');
  await page.reload();
  assert.equal(await getBackground(page), 'rgb(255, 255, 255)');
});

test('on a phone everything fits and is a tap away', async (t) => {
  const page = await visitPage(t, { hash: MISMATCH, context: PHONE });
  const tapButton = (name) => page.getByRole('button', { name }).first().tap();
  await waitForText(page, '.lesson:visible strong', 'A proof of something else');
  await page.locator('#panes').getByRole('button', { name: 'Proof' }).tap();
  await tapButton('Unfold ∨');
  await waitForText(page, '.pg-goal', 'q → ¬p → q');
  for (const pane of ['Lesson', 'Proof', 'Problems', 'Search', 'Files']) {
    await page.locator('#panes').getByRole('button', { name: pane }).tap();
    const findOverflowing = () =>
      page
        .locator('html, #app, #app > *, #toolbar, #panel-content')
        .evaluateAll((all) =>
          all.filter((e) => e.scrollWidth > e.clientWidth + 1).map((e) => e.id),
        );
    await waitForValue(findOverflowing, []);
    assert.deepEqual(await findSeriousViolations(page), []);
  }
  await tapButton('unknown-name.jh');
  await tapButton('Problems');
  await page.locator('#problems .pg-fix').first().tap();
  await waitForStatus(page, 'ok');
});

test('the keyboard alone leaves the editor, unfolds a term and opens an example', async (t) => {
  const page = await visitPage(t);
  await page.locator('.pg-goal').waitFor();
  const tabTo = (name, key = 'Tab') =>
    waitUntil(async () => {
      await page.keyboard.press(key);
      const label = await page.evaluate(
        () => document.activeElement.ariaLabel ?? document.activeElement.textContent,
      );
      assert.equal(label, name);
    });
  await tabTo('Unfold ∃');
  await page.keyboard.press('Enter');
  await waitForText(page, '.pg-goal', '¬∀ x ¬p ↔ p');
  await tabTo('Examples', 'Shift+Tab');
  await page.keyboard.press('Enter');
  await tabTo('Apply a rule');
  await page.keyboard.press('Enter');
  await waitForText(page, '#path', '2-rule.jh');
});

test('on a phone a row types symbols, and no tooltip lies over the tabs', async (t) => {
  const wrong = 'thm (t () ((h p)) (q ∨ (¬ (q ∨ p))) (h p q weakening modus-ponens))';
  const files = createProofFiles(`${'\n'.repeat(2)}${wrong}\n# `);
  const page = await visitPage(t, { files, context: PHONE });
  await page.locator('.cm-line', { hasText: '#' }).tap();
  await waitForText(page, '#status .place', /6:3$/);
  const row = page.getByRole('group', { name: 'Symbols to type' });
  for (const name of ['(', '¬', '∨', ')'])
    await row.getByRole('button', { name, exact: true }).tap();
  await waitForEditorText(page, /# \(¬∨\)\n$/);
  await page.locator('.cm-focused').waitFor();

  async function assertAboveTabs(selector) {
    await waitUntil(async () => {
      const tabs = await page.locator('#panes').boundingBox();
      const { y, height } = await page.locator(selector).boundingBox();
      assert.ok(y >= 0 && y + height <= tabs.y, `${selector} ends at ${y + height}`);
    });
  }
  await waitForStatus(page, 'error');
  await page.keyboard.press('F8');
  await assertAboveTabs('.cm-tooltip-hover');
  await page.keyboard.press('Escape');
  await locateName(page, 'weakening').tap();
  await waitForText(page, '#proof .pg-name p > code', 'weakening');
  await row.getByRole('button', { name: 'Complete' }).tap();
  await assertAboveTabs('.cm-tooltip-autocomplete');
  await waitForCompletion(page, 'weakening').tap();
  await waitForEditorText(page, /h p q weakening modus-ponens/);
});

test('on a phone the toolbar shows the whole file name and every button', async (t) => {
  const page = await visitPage(t, { context: PHONE });
  await waitForStatus(page, 'ok');
  await waitForText(page, '#path', 'welcome.jh');
  const clippedIds = await page
    .locator('#toolbar, #path')
    .evaluateAll((all) => all.filter((e) => e.scrollWidth > e.clientWidth).map((e) => e.id));
  assert.deepEqual(clippedIds, []);
});
