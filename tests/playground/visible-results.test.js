// Edits go to the position that was asked for, and results are visible where they belong.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { waitForValue, waitForCompletion, waitUntil } from '../support/waiting.js';
import {
  LOGIC,
  PHONE,
  WEAKEN,
  submitName,
  waitForEditorText,
  setUpPlayground,
  clickButton,
  createProofFiles,
  waitForText,
} from './support.js';

const visitPage = setUpPlayground();

const createTheorem = (name, steps) => `thm (${name} () ((fact p)) (q → p) (${steps}))`;

/** Whether the first line of the element is on the screen with nothing over it. */
const isFirstLineVisible = (locator) =>
  locator.evaluate((element) => {
    const { left, top, width } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(left + width / 2, top + 4));
  });

const waitUntilVisible = (locator) => waitForValue(() => isFirstLineVisible(locator), true);

test('"Search longer" retries the failed hole, wherever the cursor and the hole are', async (t) => {
  const files = {
    'main.jh': `import (L l () ()) var (f p)
thm (hard () () p (?‸))
thm (easy () ((fact p)) p (?))`,
    'l.jhi': 'kind (f)',
  };
  const page = await visitPage(t, { files });
  await clickButton(page, 'Fill');
  await waitForText(page, '.notice p', 'No proof was found for 1 hole.');
  await page.keyboard.press('Home');
  await page.keyboard.insertText('thm (inserted () ((fact p)) p (?))\n');
  await page.keyboard.press('Control+End');
  for (let keyCount = 0; keyCount < 2; keyCount++) await page.keyboard.press('ArrowLeft');
  await clickButton(page, 'Search longer');
  await waitForText(page, '.notice p', 'No proof was found for 1 hole.');
  await waitForEditorText(page, /inserted.*\(\?\)\)\n.*hard.*\(\?\)\)\n.*easy.*\(\?\)\)$/);
});

test('a statement that lacks a distinct pair names it, and its fix adds it', async (t) => {
  const files = createProofFiles('thm (t () () (p → (∀ x p)) (?‸))');
  files['logic.jhi'] += 'stmt (vacuous ((x p)) () (p → (∀ x p)))';
  const page = await visitPage(t, { files });
  await clickButton(page, 'Choose a step');
  await waitForCompletion(page, 'vacuous').getByText('needs the distinct pair (x p)').click();
  await waitForText(page, '#problems .pg-message', /needs x and p to be distinct/);
  await page.locator('#problems .pg-fix').click();
  await waitForText(page, '#verdict', '1 theorem proved');
});

test('"Rests on" names the unfinished and failed theorems that a theorem depends on', async (t) => {
  const theorems = [
    createTheorem('unrelated', '?'),
    createTheorem('gap', '?'),
    createTheorem('middle', 'fact q gap'),
    createTheorem('wrong', 'fact'),
    'thm (‸top () ((fact p)) (q → (q → p)) (fact q middle q wrong))',
  ];
  const page = await visitPage(t, { files: createProofFiles(theorems.join('\n')) });
  await clickButton(page, 'Rests on');
  await waitForText(page, '.assumptions li', ['wrongfailed', 'gapunfinished through middle']);
  await clickButton(page.locator('.assumptions'), 'gap');
  await waitForText(page, '#proof h2', 'gap … unfinished');
});

/** A proof of 12 steps whose results grow to several lines, each by another axiom. */
function createLongProof() {
  const names = Array.from({ length: 12 }, (_, index) => `axiom${index}`);
  const conclusion = names.reduce((inner) => `((¬ (¬ (¬ q))) → ${inner})`, 'p');
  const steps = names.map((name) => `(¬ (¬ (¬ q))) ${name}`).join('\n');
  return {
    ...createProofFiles(`thm (long () ((fact p)) ${conclusion} (fact\n${steps}‸))`),
    'logic.jhi': LOGIC + names.map((name) => `stmt (${name} () (p) (q → p))\n`).join(''),
  };
}

test('each tab of the panel opens at its own content', async (t) => {
  const page = await visitPage(t, { files: createLongProof(), context: PHONE });
  const currentStep = page.locator('.pg-step[aria-current]');
  await clickButton(page, 'Steps');
  await waitUntilVisible(currentStep);
  await clickButton(page, 'Rests on');
  await waitUntilVisible(page.locator('.axioms .pg-heading').first());
  await clickButton(page, 'Steps');
  await waitUntilVisible(currentStep);
});

test('on a phone, the tab bar does not cover the current step', async (t) => {
  const context = { ...PHONE, viewport: { width: 320, height: 520 } };
  const page = await visitPage(t, { files: createLongProof(), context });
  const currentStep = page.locator('.pg-step[aria-current]');
  await clickButton(page, 'Steps');
  await waitUntilVisible(currentStep);
  for (const stepNumber of [12, 11]) {
    await clickButton(page, 'Step back');
    await clickButton(page, 'Step back');
    await waitForValue(() => currentStep.getAttribute('data-number'), String(stepNumber));
    await waitUntilVisible(currentStep);
  }
});

test('a running console closes, and its program stops, in another workspace', async (t) => {
  const program = `<- "stdlib";\n<- "iolib";
main : () / ($1(iosys) |- $2(@ ++));
main = [io,done] true + [u] loop u done [_,again,_] inbyte io + [c] outbyte io c again;
-> main;`;
  const page = await visitPage(t, { files: { 'wait.gentzen': program } });
  await clickButton(page, 'Run');
  await waitForText(page, '#console [role=status]', 'Waiting for input');
  await page.locator('#workspaces').click();
  await clickButton(page, 'New workspace');
  await submitName(page, 'Other');
  await waitForText(page, '#workspace-name', 'Other');
  assert.ok(await page.locator('#console').isHidden());
  await waitUntil(() => assert.equal(page.workers().length, 1));
});

test('the colour of a kind does not depend on what was drawn first', async (t) => {
  const getColours = async (firstTheorem) => {
    const page = await visitPage(t, { files: createProofFiles(`${firstTheorem}\n${WEAKEN}`) });
    const getColour = (kind) =>
      page.locator(`#proof .pg-node[title=${kind}]`).first().getAttribute('data-colour');
    return { formula: await getColour('formula'), variable: await getColour('variable') };
  };
  const colours = await getColours('thm (‸t () ((a p) (b (x = x))) p (a))');
  assert.deepEqual(await getColours('thm (‸t () ((b (x = x)) (a p)) p (a))'), colours);
  assert.notEqual(colours.formula, colours.variable);
});
