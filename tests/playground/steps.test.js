import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Subproofs } from '../../web/shared/subproofs.js';
import { waitForValue, waitUntil } from '../support/waiting.js';
import {
  PHONE,
  WEAKEN,
  setUpPlayground,
  clickButton,
  createProofFiles,
  waitForText,
} from './support.js';

const visitPage = setUpPlayground();

const ROWS = '.pg-step:visible .pg-number';
const locateRow = (page, number) => page.locator(`.pg-step[data-number="${number}"]`);

async function openSteps(t, theorems, context) {
  const page = await visitPage(t, { files: createProofFiles(theorems), context });
  await clickButton(page, 'Steps');
  await locateRow(page, 1).waitFor();
  return page;
}

const SHORT = WEAKEN.replace('fact p q', 'fact‸ p q');

/** Its last step uses its first, with 600 between. */
const LONG = `thm (same () ((h p)) p (h))
thm (first () ((a p) (b q)) p (a))
thm (long () ((h p)) p (h‸ h${' same'.repeat(599)} first))`;

test('a substitution is shown on request', async (t) => {
  const page = await openSteps(t, SHORT);
  await waitForText(page, '.pg-bindings', []);
  await clickButton(page, 'Substitution of step 2');
  await waitForText(page, '.pg-bindings > *', ['p ≔', 'p', 'q ≔', 'q']);
  await clickButton(page, 'Substitution of step 2');
  await waitForText(page, '.pg-bindings', []);
});

test('a subproof folds, and a link to a step in it opens it', async (t) => {
  const page = await openSteps(t, SHORT);
  await clickButton(page, 'Subproof of step 3');
  await waitForText(page, ROWS, ['3']);
  await clickButton(page, 'Go to step 2');
  await waitForText(page, ROWS, ['1', '2', '3']);
  await waitForText(page, '.pg-step:focus .pg-rule', 'weakening');
  await clickButton(page, 'Fold all subproofs');
  await waitForText(page, ROWS, ['3']);
  await clickButton(page, 'Open all subproofs');
  await waitForText(page, ROWS, ['1', '2', '3']);
});

test('a step that an open one still uses is not folded away', () => {
  const from = [[], [1], [2], [1, 3]];
  const subproofs = new Subproofs(from.map((each, index) => ({ number: index + 1, from: each })));
  const listHidden = () => [1, 2, 3, 4].filter(subproofs.isHidden);
  subproofs.fold([3], true);
  assert.deepEqual(listHidden(), [2]);
  subproofs.fold([4], true);
  assert.deepEqual(listHidden(), [1, 2, 3]);
});

test('only the rows in view are built, and a link reaches the others', async (t) => {
  const page = await openSteps(t, LONG);
  const waitForFewRows = () =>
    waitUntil(async () => assert.ok((await page.locator(ROWS).count()) < 60));
  await waitForFewRows();
  await waitUntil(async () => {
    await page.locator('#panel-content').evaluate((panel) => (panel.scrollTop = 1e6));
    assert.equal(await locateRow(page, 602).count(), 1);
  });
  await waitForFewRows();
  await clickButton(locateRow(page, 602), 'Go to step 1');
  await waitForText(page, '.pg-step:focus .pg-number', '1');
  await locateRow(page, 602).waitFor({ state: 'detached' });
});

test('the result has most of the width, on a phone too', async (t) => {
  const page = await openSteps(t, SHORT, PHONE);
  await waitUntil(async () => {
    const { width } = await locateRow(page, 3).locator('.pg-result').boundingBox();
    assert.ok(width > 0.75 * PHONE.viewport.width);
  });
});

test('the table follows the cursor, to a row that was not built too', async (t) => {
  const page = await openSteps(t, LONG);
  const CURRENT = '.pg-step[aria-current] .pg-number';
  await waitForText(page, CURRENT, '1');
  await clickButton(page, 'Step forward');
  await waitForText(page, CURRENT, '2');
  await page.getByLabel('Steps taken').press('End');
  await waitForText(page, CURRENT, '602');
});

test('a name that is wider than a phone is not broken, and names alike are told apart', async (t) => {
  const name = `${'a-very-long-name-'.repeat(4)}ONE`;
  const theorems = `thm (${name} () ((h p)) p (h))\nthm (t () ((h p)) p (h‸ ${name}))`;
  const page = await openSteps(t, theorems, PHONE);
  const countLines = (element) => {
    const range = document.createRange();
    range.selectNodeContents(element);
    return new Set([...range.getClientRects()].map(({ top }) => top)).size;
  };
  for (const within of ['.pg-steps', '.cm-content']) {
    const shown = page.locator(within).getByText(name, { exact: true }).last();
    await waitForValue(() => shown.evaluate(countLines), 1);
  }
  await clickButton(page.locator('#panes'), 'Files');
  const isEndVisible = (code) => {
    const range = document.createRange();
    range.selectNode(code.lastChild);
    return range.getBoundingClientRect().right <= code.parentElement.getBoundingClientRect().right;
  };
  await waitForValue(
    () => page.locator('#outline code', { hasText: name }).evaluate(isEndVisible),
    true,
  );
});
