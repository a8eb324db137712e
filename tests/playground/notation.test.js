import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findSeriousViolations } from '../support/browser.js';
import { waitForValue, waitUntil } from '../support/waiting.js';
import { PHONE, setUpPlayground, clickButton, createProofFiles, waitForText } from './support.js';

const visitPage = setUpPlayground();

const GOAL = '.pg-goal';
const STACK = '[aria-label=Stack] li';

/** `(p → (p → … last))`, which is shown as `p → p → … last`. */
const createImplicationChain = (length, last) =>
  `${'(p → '.repeat(length)}${last}${')'.repeat(length)}`;
const LONG = createImplicationChain(8, '(p ∨ q)');
const LONG_SHOWN = `${'p → '.repeat(8)}p ∨ q`;

/** What the reader sees, where line ends and indentation count as one space. */
const waitForNotation = (locator, expected) =>
  waitUntil(async () => assert.equal((await locator.textContent()).replace(/\s+/g, ' '), expected));

const waitForBreaks = (locator, count) =>
  waitUntil(async () => assert.equal(await locator.locator('br').count(), count));

test('lines follow the width, break at the outermost operator, and reflow on unfolding', async (t) => {
  const goal = `(${createImplicationChain(5, 'q')} ∨ ${createImplicationChain(5, 'p')})`;
  const page = await visitPage(t, {
    files: createProofFiles(`thm (t () ((h ${goal})) ${goal} (‸h))`),
  });
  const view = page.locator(GOAL);
  const setWidth = (width) =>
    page.locator('#app').evaluate((app, w) => app.style.setProperty('--panel-width', w), width);
  await setWidth('800px');
  await waitForBreaks(view, 0);
  await setWidth('340px');
  await waitForBreaks(view, 1);
  await waitForValue(() => view.innerText(), /q\) ?\n∨ \(p/);
  await clickButton(view, 'Unfold ∨');
  await waitForValue(() => view.innerText(), /¬\(p.*\n→ p/s);
  await clickButton(view, 'Fold ∨');
  await setWidth('800px');
  await waitForBreaks(view, 0);
  assert.deepEqual(page.errors, []);
});

test('a long part that recurs has one name, which opens, and none as written', async (t) => {
  const goal = `(${LONG} → (q → ${LONG}))`;
  const page = await visitPage(t, {
    files: createProofFiles(`thm (t () () ${goal} (${LONG} q weakening‸))`),
  });
  const [view, where] = [page.locator(GOAL), page.getByRole('group', { name: 'Short names' })];
  await waitForNotation(view, '#1 → q → #1');
  await waitForText(page, STACK, '#1 → q → #1');
  await waitForNotation(where.locator('.pg-definition'), `#1 ≔ ${LONG_SHOWN}`);
  assert.deepEqual(await findSeriousViolations(page), []);
  await view.getByRole('button', { name: 'Show what #1 stands for' }).first().click();
  await waitForNotation(view, `(${LONG_SHOWN}) → q → #1`);
  await clickButton(view, 'Fold #1');
  await waitForNotation(view, '#1 → q → #1');
  await clickButton(where, 'Unfold ∨');
  await waitForNotation(where.locator('.pg-expression'), `${'p → '.repeat(8)}¬p → q`);
  await clickButton(page, 'As written');
  await waitForNotation(view, goal);
  await where.waitFor({ state: 'hidden' });
  await clickButton(page, 'As written');
  await waitForNotation(view, '#1 → q → #1');
});

test('the top of the stack stays in view, and what the last step made is marked', async (t) => {
  const theorems = `thm (bend () ((a (p → (q ∨ q)))) (p → ((¬ q) → q)) (a))
thm (t () ((h (p → (q ∨ q)))) (p → q) (${'h '.repeat(20)}‸bend))`;
  const page = await visitPage(t, { files: createProofFiles(theorems), context: PHONE });
  await waitForText(page, '.pg-new', 'p → q ∨ q');
  await clickButton(page, 'Step forward');
  await waitForText(page, '.pg-new [data-changed]', '¬q → q');
  await waitForValue(() => page.locator(STACK).count(), 20);
  await waitUntil(async () => {
    const [pane, head, top] = await Promise.all(
      ['#panel-content', '.panel-head', '.pg-new'].map((each) => page.locator(each).boundingBox()),
    );
    assert.ok(top.y >= head.y + head.height && top.y + top.height <= pane.y + pane.height);
  });
});

test('the top of the stack comes into view below a long goal, though frames pass meanwhile', async (t) => {
  const delayWorkerMessages = () => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      requestAnimationFrame(() => setTimeout(() => postMessage.call(this, message)));
    };
  };
  const goal = createImplicationChain(30, 'q');
  const page = await visitPage(t, {
    files: createProofFiles(`thm (t () ((h p) (k ${goal})) ${goal.replace('q', 'p')} (h h‸))`),
    context: PHONE,
    prepare: (opened) => opened.addInitScript(delayWorkerMessages),
  });
  await waitForValue(() => page.locator(STACK).count(), 2);
  await page.locator(`${GOAL} br`).first().waitFor({ state: 'attached' });
  await waitUntil(async () => {
    const [pane, top] = await Promise.all(
      ['#panel-content', `${STACK}:last-child`].map((each) => page.locator(each).boundingBox()),
    );
    assert.ok(top.y + top.height <= pane.y + pane.height);
  });
});

test('a long mismatch folds away what is equal, until it is clicked', async (t) => {
  const theorem = `thm (t () ((h (${LONG} → q))) (${LONG} → p) (h))`;
  const page = await visitPage(t, { files: createProofFiles(theorem) });
  const found = page.locator('#problems .pg-found');
  await waitForText(page, '#problems .pg-expected', '… → p');
  await waitForNotation(found, '… → q');
  await clickButton(found, 'Show what … stands for');
  await waitForNotation(found, `(${LONG_SHOWN}) → q`);
});
