// Between an edit and its verdict, nothing that the edit may affect looks current.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { makeElement, GOOD, HEAD, LATER, PROP } from '../pages/samples.js';
import { waitForValue } from '../support/waiting.js';
import { openSitePage, getStatuses } from './site.js';

/** Runs in the page. For each block, the selectors whose first element is displayed unfaded. */
function getUnfadedParts() {
  return Array.from(document.querySelectorAll('proof-glass'), ({ shadowRoot }) =>
    ['.pg-verdict', '.pg-mark', '[aria-label="At the cursor"]'].filter((selector) => {
      const part = shadowRoot.querySelector(selector);
      return part && getComputedStyle(part).opacity === '1';
    }),
  );
}

/** Opens the editor of the second block, with the cursor after the last step of its proof. */
async function openEditor(t, body) {
  const page = await openSitePage(t, makeElement('name=prop.jhi', PROP) + body);
  await getStatuses(page);
  await page.getByRole('button', { name: 'Edit' }).click();
  await page.locator('.cm-line', { hasText: 'identity' }).click();
  await page.keyboard.press('End');
  await page.locator('.pg-panel .pg-expression').first().waitFor();
  await page.evaluate(`window.getUnfadedParts = ${getUnfadedParts}`);
  return page;
}

/** Repeats Backspace faster than any check, and returns the unfaded parts after each key. */
const holdBackspace = (page, keyCount) =>
  page.locator('.cm-content').evaluate((content, length) => {
    return Array.from({ length }, () => {
      content.dispatchEvent(new KeyboardEvent('keydown', { key: 'Backspace', keyCode: 8 }));
      return window.getUnfadedParts();
    });
  }, keyCount);

test('from the first edit of a held key, the block and its dependents look stale', async (t) => {
  const body = makeElement('name=a.jh editable', HEAD + GOOD) + makeElement('name=a.jh', LATER);
  const page = await openEditor(t, body);
  const initialParts = await page.evaluate(getUnfadedParts);
  assert.deepEqual(initialParts.slice(1), [
    ['.pg-verdict', '[aria-label="At the cursor"]'],
    ['.pg-verdict', '.pg-mark'],
  ]);
  for (const parts of await holdBackspace(page, 3)) assert.deepEqual(parts.slice(1), [[], []]);
  assert.deepEqual(await getStatuses(page), ['ok', 'error', 'error']);
  await waitForValue(() => page.evaluate(getUnfadedParts), initialParts);
});

test('an edit of a block without a name leaves the others current', async (t) => {
  const page = await openEditor(
    t,
    makeElement('editable', HEAD + GOOD) + makeElement('', HEAD + GOOD),
  );
  assert.deepEqual(await holdBackspace(page, 1), [
    [['.pg-verdict'], [], ['.pg-verdict', '.pg-mark']],
  ]);
});
