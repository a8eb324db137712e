// Writing proofs with help: holes, steps chosen backwards, and Fill.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findSeriousViolations } from '../support/browser.js';
import { waitForValue, waitForCompletion, waitForTexts } from '../support/waiting.js';
import {
  LOGIC,
  OPTIONS,
  WEAKEN,
  getEditorText,
  waitForEditorText,
  setUpPlayground,
  clickButton,
  createProofFiles,
  waitForText,
  waitForStatus,
  typeAtEnd,
} from './support.js';

const visitPage = setUpPlayground();

const GOALS = '#goals .pg-open-goal';
const createIncompleteTheorem = (name, steps = '?') =>
  `thm (${name} () ((fact p)) (q → p) (${steps}))`;

test('a theorem is proved from stated formulas alone, and each shows whether it follows', async (t) => {
  const page = await visitPage(t, {
    files: createProofFiles(
      'thm (twice () ((fact p)) (p → (q → (q → p))) (\n  (? q → p)\n  (? q)\n  ‸\n  ?\n))',
    ),
  });
  await waitForText(page, '.pg-gap-status', ['✓ follows', '? no proof found', '✓ follows']);
  await page.keyboard.type('(? q → q → p)');
  await waitForText(page, GOALS, ['q → p', 'q', 'q → q → p', 'p → q → q → p']);
  await waitForText(page, '.pg-gap-status', [
    '✓ follows',
    '? no proof found',
    '✓ follows',
    '✓ follows',
  ]);
  await waitForStatus(page, 'error');
  assert.deepEqual(await findSeriousViolations(page), []);
  await clickButton(page, 'Fill all');
  await waitForStatus(page, 'ok');
  await waitForEditorText(page, /# not needed: q\n[^]*modus-ponens +# q → q → p\n/);
});

test('a theorem with a hole is unfinished, neither wrong nor ok', async (t) => {
  const page = await visitPage(t, {
    files: createProofFiles(
      `${WEAKEN}\n${createIncompleteTheorem('half', 'fact ?‸ modus-ponens')}`,
    ),
  });
  await waitForText(
    page,
    '#verdict[data-state=unfinished]',
    '1 theorem unfinished · 1 of 2 theorems proved',
  );
  await waitForStatus(page, 'error');
  await waitForText(page, GOALS, 'p → q → p');
  await waitForText(page, '.verdicts .verdict', ['✓', '…']);
  await waitForText(page, '#proof .tag', '… unfinished');
  await clickButton(page, 'Steps');
  await waitForText(page, '.panel-body', /The steps end at the first gap/);
  await waitForText(page, '#survey', '1 of 2 files unfinished');
  await waitForText(page, '#files [data-verdict=unfinished] + .row', 'main.jh');
  await waitForText(page, '[data-severity=error]:visible', []);
  assert.deepEqual(await findSeriousViolations(page), []);

  await typeAtEnd(page, 'nonsense');
  await waitForText(page, '#verdict[data-state=checked]', /^1 error · 1 theorem unfinished/);
});

test('a theorem is proved backwards from ? without typing an expression', async (t) => {
  const page = await visitPage(t, { files: createProofFiles(createIncompleteTheorem('weaken')) });
  await waitForText(page, GOALS, 'q → p');
  await clickButton(page, 'Choose a step');
  const rule = waitForCompletion(page, 'modus-ponens');
  await waitForTexts(rule.locator('.pg-left-goal'), ['?p', '?p → q → p']);
  await rule.click();
  await waitForEditorText(page, /\(\? \? modus-ponens\)/);
  await waitForCompletion(page, 'fact').click();
  await waitForText(page, GOALS, 'p → q → p');
  await clickButton(page, 'Choose a step');
  await waitForCompletion(page, 'weakening').waitFor();
  await waitForText(page, 'completion-section:first-child', 'Finishes this');
  await waitForCompletion(page, 'weakening').click();
  await waitForText(page, '#verdict', '1 theorem proved');
  await waitForEditorText(page, /\(fact p q weakening modus-ponens\)/);
  await waitForText(page, GOALS, []);
});

test('a list of steps that is cut says so', async (t) => {
  const many = Array.from({ length: 600 }, (_, n) => `stmt (rule${n} () ((¬ p)) (q → p))`);
  const files = {
    ...createProofFiles(createIncompleteTheorem('t', '?‸')),
    'logic.jhi': LOGIC + many.join('\n'),
  };
  const page = await visitPage(t, { files });
  await page.keyboard.press('Control+Space');
  const getNote = () =>
    page.locator('.pg-cut').evaluate((list) => getComputedStyle(list, '::after').content);
  await waitForValue(getNote, /The list is cut/);
  await page.keyboard.type('rule599');
  await page.keyboard.press('Control+Space');
  await waitForText(page, OPTIONS, 'rule599');
  await waitForText(page, '.pg-cut', []);
});

test('Fill has a key and a button, and is undone in one step', async (t) => {
  const theorems = `${createIncompleteTheorem('one', 'fact weakening‸ modus-ponens')}\n${createIncompleteTheorem('two')}`;
  const page = await visitPage(t, { files: createProofFiles(theorems) });
  const original = await getEditorText(page);
  await page.keyboard.press('Control+Enter');
  await waitForText(page, '.notice p', 'Finished one.');
  await waitForEditorText(page, /\(fact p q weakening modus-ponens\)\)\n.*\(\?\)/);
  await page.keyboard.press('Control+z');
  await waitForEditorText(page, original);

  await page.keyboard.press('Control+Home');
  await clickButton(page, 'Fill');
  await waitForText(page, '#verdict', '2 theorems proved');
  await page.keyboard.press('Control+z');
  await waitForEditorText(page, original);
});

test('Fill says what it could not find', async (t) => {
  const files = {
    'main.jh': 'import (L l () ()) var (f p) thm (t () () p (?))',
    'l.jhi': 'kind (f)',
  };
  const page = await visitPage(t, { files });
  await clickButton(page, 'Fill this');
  await waitForText(page, '.notice', /^No proof was found for 1 hole\.Search longer/);
  await waitForEditorText(page, /\(\?\)\)$/);
});

/** Holds back every request to fill until the page's `releaseRequest` is called. */
const blockFillRequests = (page) =>
  page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      const sendMessage = () => postMessage.call(this, message);
      if (message.argumentList?.[0].value.method === 'fillNear') window.release = sendMessage;
      else sendMessage();
    };
  });

test('typing goes on during Fill, which can be stopped', async (t) => {
  const page = await visitPage(t, {
    files: createProofFiles(createIncompleteTheorem('t', '?‸')),
    prepare: blockFillRequests,
  });
  const releaseRequest = () => page.evaluate(() => window.release());
  await clickButton(page, 'Fill');
  await clickButton(page, 'Stop filling');
  await releaseRequest();

  await clickButton(page, 'Fill');
  await page.keyboard.press('Backspace');
  await page.keyboard.type('? ');
  await releaseRequest();
  await waitForText(page, '.notice p', /changed while Fill was at work/);
  await waitForEditorText(page, /\(\? \)/);

  await clickButton(page, 'Fill');
  await page.keyboard.press('Control+Home');
  await page.keyboard.type('nonsense');
  await waitForText(page, '#problems .pg-message', /nonsense/);
  await page.keyboard.press('Shift+Home');
  await page.keyboard.type('# a note\n');
  await releaseRequest();
  await waitForText(page, '#verdict', '1 theorem proved');
  await waitForEditorText(page, /^# a note\nimport/);
});

const OMITTING = createIncompleteTheorem('lazy', 'fact weakening modus-ponens');
const createUserTheorem = (steps) => `thm (user () ((fact p)) (q → p) (${steps}))`;

test('omitted expressions are no mistake, nor is what rests on them', async (t) => {
  const page = await visitPage(t, {
    files: createProofFiles(`${OMITTING}\n${createUserTheorem('fact q lazy‸')}`),
  });
  await waitForText(page, '#verdict[data-state=unfinished]', '1 theorem unfinished');
  await waitForStatus(page, 'error');
  await waitForText(page, '.pg-underline[data-severity=unfinished]', 'weakening');
  await waitForText(page, '#problems [data-code=mandatory-count] .pg-severity', 'unfinished');
  await waitForText(page, '#proof .tag', '! rests on an unfinished one');
  await waitForText(page, '[data-severity=error]:visible', []);
});

test('a step that no expressions would repair stays a mistake', async (t) => {
  const wrong = 'thm (lazy () ((fact p)) (¬ p) (weakening))';
  const user = 'thm (user () ((fact p)) (¬ p) (fact lazy‸))';
  const page = await visitPage(t, {
    files: createProofFiles(`${createIncompleteTheorem('first')}\n${wrong}\n${user}`),
  });
  await waitForText(page, '.pg-underline[data-severity=error]', 'weakening');
  await waitForText(page, '#proof .tag', '! rests on a failed one');
});

test('Fill does not call a theorem finished that rests on an unfinished one', async (t) => {
  const page = await visitPage(t, {
    files: createProofFiles(`${OMITTING}\n${createUserTheorem('fact lazy‸')}`),
  });
  await page.keyboard.press('Control+Enter');
  await waitForText(page, '.notice p', 'Filled in user, but it rests on an unfinished theorem.');
});
