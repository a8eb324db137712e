import assert from 'node:assert/strict';
import { test } from 'node:test';
import { waitForValue, waitUntil } from '../support/waiting.js';
import { WEAKEN, setUpPlayground, clickButton, createProofFiles, waitForText } from './support.js';

const visitPage = setUpPlayground();

const STACK = '[aria-label=Stack] li';
const PENDING = '[aria-label="Pending expressions"] li';
const GOAL = '.pg-goal';
const AT_START = createProofFiles(WEAKEN.replace('(fact p q', '(‸fact p q'));

const getStyle = (locator, property) =>
  locator.evaluate((element, name) => getComputedStyle(element)[name], property);

test('the panel steps through a proof by key and by button', async (t) => {
  const page = await visitPage(t, { files: AT_START });
  await waitForText(page, '#proof h2', 'weaken ✓ proved');
  await waitForText(page, GOAL, 'q → p');
  await waitForText(page, '[aria-label=Hypotheses] :is(dt, dd)', ['fact', 'p']);
  await waitForText(page, STACK, []);
  await page.keyboard.press('Alt+ArrowDown');
  await waitForText(page, STACK, ['p']);
  await page.keyboard.press('Alt+ArrowDown');
  await page.keyboard.press('Alt+ArrowDown');
  await waitForText(page, PENDING, ['p', 'q']);
  await clickButton(page, 'Step forward');
  await waitForText(page, STACK, ['p', 'p → q → p']);
  await waitForText(page, '.current-step', 'weakening');
  await clickButton(page, 'Step back');
  await waitForText(page, PENDING, ['p', 'q']);
  await page.getByLabel('Steps taken').press('End');
  await waitForText(page, STACK, ['q → p']);
  await page.locator('.cm-content').press('Alt+ArrowUp');
  await waitForText(page, '.stepper span', '4 of 5');
});

test('outside a theorem the panel leads to the next one', async (t) => {
  const page = await visitPage(t, { files: createProofFiles(WEAKEN.replace('thm', '# ‸\nthm')) });
  await clickButton(page, 'Go to weaken');
  await waitForText(page, GOAL, 'q → p');
});

test('the step table and the assumptions come on request', async (t) => {
  const second = 'thm (twice () ((fact p)) (q → (q → p)) (fact q weaken‸ q weaken))';
  const page = await visitPage(t, { files: createProofFiles(`${WEAKEN}\n${second}`) });
  await clickButton(page, 'Steps');
  await waitForText(page, '.pg-result', ['p', 'q → p', 'q → q → p']);
  await waitForText(page, '.pg-steps .pg-rule', ['fact', 'weaken', 'weaken']);
  await clickButton(page, 'Rests on');
  await waitUntil(async () => {
    const names = await page.locator('.assumptions code').allTextContents();
    assert.deepEqual(names.sort(), ['modus-ponens', 'weakening']);
  });
  await waitForText(page, '.assumptions small', /through weaken/);
  await clickButton(page.locator('.assumptions'), 'weakening');
  await waitForText(page, '#path', 'logic.jhi');
});

const DEFINED = createProofFiles('thm (t () ((h ((either p q) → (⊤)))) ((either p q) → (⊤)) (‸h))');

test('a click unfolds a term in place, and another folds it', async (t) => {
  const page = await visitPage(t, { files: DEFINED });
  const goal = page.locator(GOAL);
  await clickButton(goal, 'Unfold either');
  await waitForText(page, GOAL, 'p ∨ q → ⊤');
  await clickButton(goal, 'Unfold ∨');
  await waitForText(page, GOAL, '(¬p → q) → ⊤');
  await clickButton(page, 'Step forward');
  await waitForText(page, STACK, 'either p q → ⊤');
  await goal.getByText('¬').click();
  await waitForText(page, GOAL, 'p ∨ q → ⊤');
  await clickButton(goal, 'Fold either');
  await waitForText(page, GOAL, 'either p q → ⊤');
});

test('a second click on the same spot folds, whatever has come to lie there', async (t) => {
  const page = await visitPage(t);
  await page.locator(GOAL).getByText('↔').hover();
  for (const expected of ['(∃ x p → p) ∧ (p → ∃ x p)', '∃ x p ↔ p']) {
    await page.mouse.down();
    await page.mouse.up();
    await waitForText(page, GOAL, expected);
  }
});

test('keys unfold too, one term or all, and dummies name their definition', async (t) => {
  const page = await visitPage(t, { files: DEFINED });
  await page.locator(GOAL).getByRole('button', { name: 'Unfold either' }).focus();
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Enter');
  await waitForText(page, GOAL, 'either p q → ∀ x (x = x)');
  const dummy = page.locator(`${GOAL} [data-owner="⊤"]`).first();
  await waitUntil(async () => {
    assert.match(await dummy.getAttribute('title'), /dummy of the definition ⊤/);
    assert.equal(await getStyle(dummy.locator('.pg-symbol'), 'borderTopStyle'), 'dashed');
    const variable = page.locator(`${GOAL} .pg-symbol-variable`).first();
    assert.notEqual(await getStyle(dummy, 'color'), await getStyle(variable, 'color'));
  });
  await page.keyboard.press('Space');
  await waitForText(page, GOAL, 'either p q → ⊤');

  await clickButton(page, 'Unfold all');
  await waitForText(page, GOAL, /^\(¬p → q\) → ∀ /);
  await page.locator('.cm-content').press('Alt+u');
  await waitForText(page, GOAL, 'either p q → ⊤');
});

test('the subexpression under the pointer is highlighted, and no other', async (t) => {
  const page = await visitPage(t, { files: DEFINED });
  await page.locator(GOAL).getByText('either').hover();
  const getHighlighted = () =>
    page
      .locator(`${GOAL} .pg-node`)
      .evaluateAll((nodes) =>
        nodes
          .filter((node) => getComputedStyle(node).backgroundColor !== 'rgba(0, 0, 0, 0)')
          .map((node) => node.textContent),
      );
  await waitForValue(getHighlighted, ['either p q']);
});

test('a mismatch shows expected above found, with the difference marked', async (t) => {
  const page = await visitPage(t, {
    files: createProofFiles('thm (t () () (p → ((¬ q) → p)) (p q weakening))'),
  });
  await waitForText(page, '#problems .pg-expected mark', '¬q');
  await waitForText(page, '#problems .pg-found mark', 'q');
  await waitUntil(async () => {
    const expected = await page.locator('#problems .pg-expected').boundingBox();
    const found = await page.locator('#problems .pg-found').boundingBox();
    assert.equal(expected.x, found.x);
    assert.ok(expected.y + expected.height <= found.y);
  });
});

test('what is unfolded stays so until the cursor comes to another state', async (t) => {
  const page = await visitPage(t, {
    files: createProofFiles('thm (t () ((fact (p ∨ q))) (p ∨ q) (fact‸  ))'),
  });
  await clickButton(page.locator(STACK), 'Unfold ∨');
  await waitForText(page, STACK, '¬p → q');
  await waitForText(page, '#proof .pg-name p > code', 'fact');
  await page.locator('.cm-content').press('ArrowRight');
  await waitForText(page, '#proof .pg-name', []);
  await waitForText(page, STACK, '¬p → q');
  await page.keyboard.press('Alt+ArrowUp');
  await waitForText(page, STACK, []);
});

test('outside a proof, a step goes to the next theorem', async (t) => {
  const page = await visitPage(t, { files: createProofFiles(`‸\n${WEAKEN}`) });
  await page.keyboard.press('Alt+ArrowDown');
  await waitForText(page, '#status .place', 'JHilbert · 4:6');
});
