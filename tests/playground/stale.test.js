// No verdict is green from the first change until the result for the current text is drawn.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { waitForValue } from '../support/waiting.js';
import {
  LOGIC,
  WEAKEN,
  setUpPlayground,
  clickButton,
  createProofFiles,
  waitForText,
  waitForStatus,
} from './support.js';

const visitPage = setUpPlayground();

const VERDICTS = {
  bar: '#verdict',
  workspace: '#survey',
  gutter: '.verdicts .verdict',
  panel: '#proof h2 .tag',
  outline: '#outline [data-verdict]',
  files: '#files [data-verdict]',
};

/** The light theme's `--pg-ok`. */
const GREEN = 'rgb(21, 112, 58)';

/** Returns the keys of `VERDICTS` that are green in the next frame. */
async function findGreenVerdicts(page) {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  const names = [];
  for (const [name, selector] of Object.entries(VERDICTS)) {
    const colours = await page
      .locator(selector)
      .evaluateAll((elements) => elements.map((element) => getComputedStyle(element).color));
    if (colours.includes(GREEN)) names.push(name);
  }
  return names;
}

const waitUntilGreen = (page) => waitForValue(() => findGreenVerdicts(page), Object.keys(VERDICTS));

/** Opens a proved theorem, then queues every `check` request in `window.pendingChecks`. */
async function openWithBlockedChecks(t) {
  const page = await visitPage(t, { files: createProofFiles(WEAKEN.replace('ponens', 'ponens‸')) });
  await waitUntilGreen(page);
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    window.pendingChecks = [];
    Worker.prototype.postMessage = function (message) {
      const sendMessage = () => postMessage.call(this, message);
      if (message.argumentList?.[0].value.method === 'check')
        window.pendingChecks.push(sendMessage);
      else sendMessage();
    };
  });
  return page;
}

const waitForCheck = (page) => page.waitForFunction(() => window.pendingChecks.length > 0);

async function releaseCheck(page) {
  await waitForCheck(page);
  await page.evaluate(() => window.pendingChecks.shift()());
}

test('nothing is green while Backspace is held', async (t) => {
  const page = await openWithBlockedChecks(t);
  for (let keyCount = 0; keyCount < 8; keyCount++) {
    await page.keyboard.down('Backspace');
    assert.deepEqual(await findGreenVerdicts(page), []);
  }
  await waitForText(page, '#verdict', 'Checking…');
});

test('the result for an older text is not shown as current', async (t) => {
  const page = await openWithBlockedChecks(t);
  await page.keyboard.type(' ');
  await waitForCheck(page);
  await page.keyboard.type(' ');
  await releaseCheck(page);
  await waitForCheck(page);
  assert.deepEqual(await findGreenVerdicts(page), []);
  await releaseCheck(page);
  await waitUntilGreen(page);
});

test('a change of an option makes every verdict stale', async (t) => {
  const page = await openWithBlockedChecks(t);
  await clickButton(page, 'Options');
  await page.getByRole('checkbox', { name: /strict/ }).check();
  await waitForStatus(page, 'checking');
  assert.deepEqual(await findGreenVerdicts(page), []);
});

test('a change of an imported file makes every verdict stale', async (t) => {
  const page = await openWithBlockedChecks(t);
  const other = await page.context().newPage();
  await page.waitForSelector('#saved[data-state=saved]', { state: 'attached' });
  await other.goto(page.url());
  await other.locator('#files .row[title="logic.jhi"]').click();
  await other.locator('.cm-content').fill(LOGIC.replace('weakening', 'renamed'));
  await waitForStatus(page, 'checking');
  await page.bringToFront();
  assert.deepEqual(await findGreenVerdicts(page), []);
});
