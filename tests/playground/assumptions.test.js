// A theorem on unchecked assumptions is nowhere plain green.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ANNOTATED, GUESSED, ON_A_GUESS, REINTERPRETED } from '../support/assumptions.js';
import { findSeriousViolations } from '../support/browser.js';
import { setUpPlayground, clickButton, waitForText } from './support.js';

const visitPage = setUpPlayground();

const placeCursor = (files, name) => ({
  ...files,
  'main.jh': files['main.jh'].replace(`thm (${name}`, `thm (‸${name}`),
});

/** Opens `files`, and allows each of `codes` with the action on its error. */
async function visitAllowing(t, files, codes = ['hidden-dummy']) {
  const page = await visitPage(t, { files });
  for (const code of codes) {
    const name = `Allow ${code} in this workspace`;
    await page.getByRole('button', { name }).first().click();
    await clickButton(page.locator('.notice'), 'Dismiss');
  }
  return page;
}

const getColour = (locator) => locator.evaluate((element) => getComputedStyle(element).color);

test('the gutter, outline, status bar and panel mark it', async (t) => {
  const page = await visitAllowing(t, placeCursor(GUESSED, 'again'));
  for (const marks of ['#editor [data-verdict]', '#outline [data-verdict]']) {
    await waitForText(page, marks, ['✓*', '✓*', '✓']);
    assert.equal(await page.locator(marks).nth(1).getAttribute('title'), ON_A_GUESS);
  }
  await waitForText(
    page,
    '#verdict',
    /3 theorems proved, 2 of them on unchecked .*\(hidden-dummy\)$/,
  );
  const green = await getColour(page.locator('#editor [data-verdict=proved]'));
  for (const waitForBadges of [
    '#verdict',
    '#editor [data-verdict=conditional]',
    '#proof h2 .tag',
  ]) {
    assert.notEqual(await getColour(page.locator(waitForBadges).first()), green, waitForBadges);
  }
  for (const tab of ['State', 'Steps', 'Rests on']) {
    await clickButton(page, tab);
    await waitForText(page, '#proof h2', 'again ✓* proved');
    await waitForText(page, '#proof .condition', '* on unchecked assumptions (hidden-dummy)');
  }
  await waitForText(page, '.axioms .pg-heading', ['Not checked', 'Assumed in axioms.jhi']);
  await waitForText(page, '.assumptions p', /binder ∀ 1 2/);
  assert.deepEqual(await findSeriousViolations(page), []);
});

test('a line with several theorems shows the one that assumes something', async (t) => {
  const line = 'thm (one () () (p → p) (p same)) thm (two () () (⊤) (truth))';
  const page = await visitAllowing(t, { ...GUESSED, 'main.jh': GUESSED['main.jh'] + line });
  await waitForText(page, '#editor [data-verdict]', ['✓*', '✓*', '✓', '✓*']);
});

test('a written annotation is listed, and leaves the theorem green', async (t) => {
  const page = await visitPage(t, { files: placeCursor(ANNOTATED, 'again') });
  await clickButton(page, 'Rests on');
  await waitForText(page, '.axioms .pg-heading', ['Annotations', 'Assumed in axioms.jhi']);
  await waitForText(page, '#proof h2', 'again ✓ proved');
  await waitForText(page, '#verdict', '3 theorems proved');
});

test('defined terms, joins and missing statements are listed', async (t) => {
  const codes = ['kinds-joined', 'parameter-statements'];
  const page = await visitAllowing(t, placeCursor(REINTERPRETED, 'mine'), codes);
  await clickButton(page, 'Rests on');
  await waitForText(
    page,
    '.axioms .pg-heading',
    /^Not checked\nImports for other terms or kinds\nTerms that definitions stand for\n/,
  );
  await waitForText(page, '.assumptions .tag', /kinds-joined/);
  await waitForText(page, '.assumptions .tag', /parameter-statements/);
});
