import assert from 'node:assert/strict';
import { test } from 'node:test';
import { waitForValue } from '../support/waiting.js';
import {
  WEAKEN,
  waitForEditorText,
  blockWorker,
  setUpPlayground,
  hoverUntilTooltip,
  clickButton,
  createProofFiles,
  waitForText,
  waitForStatus,
  typeAtEnd,
} from './support.js';

const visitPage = setUpPlayground();

const MISSPELT = createProofFiles(WEAKEN.replace('modus-ponens', 'modus-ponnens'));

test('a first visit shows a proof that checks, and a stack worth seeing', async (t) => {
  const origins = new Set();
  const prepare = (page) =>
    page.context().on('request', (request) => origins.add(new URL(request.url()).origin));
  const page = await visitPage(t, { prepare });
  await waitForStatus(page, 'ok');
  await waitForText(page, '#verdict', '3 theorems proved');
  await waitForText(page, '.pg-pile li', ['¬∀ x ¬p → p', 'p → ∃ x p']);
  await page.locator('.pg-goal').getByRole('button', { name: 'Unfold ↔' }).waitFor();
  await waitForText(page, '.cm-content .pg-role-keyword', /thm/);
  assert.deepEqual(page.errors, []);
  assert.deepEqual([...origins], [new URL(page.server.url).origin]);
});

test('typing is checked, in workers that stay, and the error is underlined exactly', async (t) => {
  const workers = [];
  const prepare = (page) => page.on('worker', (worker) => workers.push(worker));
  const page = await visitPage(t, { files: createProofFiles(WEAKEN), prepare });
  await waitForText(page, '#survey', 'All 2 files pass');
  await typeAtEnd(page, 'thm (bad () () p (nonesuch))');
  await waitForText(page, '.pg-underline', 'nonesuch');
  await waitForStatus(page, 'error');
  await waitForText(page, '#verdict', '1 error · 1 of 2 theorems proved');
  await waitForText(page, '#problems .pg-message', /nonesuch.*unknown-name/);
  await page.keyboard.press('Shift+Home');
  await page.keyboard.press('Delete');
  await waitForStatus(page, 'ok');
  await waitForText(page, '.pg-underline', []);
  assert.equal(workers.length, 2);
});

test('a fix is one click in the list, one in place, or one key', async (t) => {
  const page = await visitPage(t, { files: MISSPELT });
  const ways = [
    () => page.locator('#problems .pg-fix').first().click(),
    async () => {
      await hoverUntilTooltip(page.locator('.pg-underline'));
      await page.locator('.explanation .pg-fix').first().click();
    },
    async () => {
      await page.keyboard.press('F8');
      await waitForText(page, '.explanation', /unknown-name/);
      await page.keyboard.press('Control+.');
    },
  ];
  for (const fix of ways) {
    await fix();
    await waitForStatus(page, 'ok');
    await waitForEditorText(page, /weakening modus-ponens\)/);
    await page.keyboard.press('Control+z');
    await waitForStatus(page, 'error');
  }
});

test('the gutter tells proved, failed and resting on a failed one apart', async (t) => {
  const theorems = `${WEAKEN}\nthm (bad () () p (p p weakening))\nthm (heir () () q (q bad))`;
  const page = await visitPage(t, { files: createProofFiles(theorems) });
  const getVerdicts = () =>
    page
      .locator('.verdicts .verdict')
      .evaluateAll((marks) => marks.map((mark) => mark.dataset.verdict));
  await waitForValue(getVerdicts, ['proved', 'failed', 'rests-on-failed']);
});

test('an edit to an interface changes the verdict on the file that imports it', async (t) => {
  const page = await visitPage(t, { files: createProofFiles('thm (t () () p (p new))') });
  await waitForStatus(page, 'error');
  await clickButton(page, 'logic.jhi');
  await typeAtEnd(page, 'stmt (new () () p)');
  await clickButton(page, 'main.jh');
  await waitForText(page, '#verdict', '1 theorem proved');
});

test('a long check can be cancelled, and started again', async (t) => {
  const page = await visitPage(t, { files: createProofFiles(WEAKEN) });
  await blockWorker(page.workers()[0]);
  await typeAtEnd(page, ' ');
  await clickButton(page, 'Cancel');
  await waitForText(page, '#verdict', 'Check cancelled');
  await waitForStatus(page, 'error');
  await clickButton(page, 'Check again');
  await waitForStatus(page, 'ok');
});

test('a worker that throws, or just ends, is replaced', async (t) => {
  const page = await visitPage(t, { files: createProofFiles(WEAKEN) });
  await waitForText(page, '#survey', 'All 2 files pass');
  let [worker] = page.workers();
  const throwInWorker = () => void setTimeout(() => reportError(new Error('crash')));
  for (const terminate of [throwInWorker, () => void setTimeout(() => self.close())]) {
    // The page learns of a worker's end by waiting for the lock that the worker holds.
    const isWatched = async () =>
      (await navigator.locks.query()).pending.some(({ name }) => name === self.name);
    await waitForValue(() => worker.evaluate(isWatched), true);
    const replaced = page.waitForEvent('worker');
    await worker.evaluate(terminate);
    worker = await replaced;
    await waitForStatus(page, 'ok');
  }
  await typeAtEnd(page, 'nonsense');
  await waitForText(page, '#problems .pg-message', /nonsense/);
});

for (const [what, pattern] of [
  ['module', /jhilbert-\w+\.wasm/],
  ['worker', /worker-\w+\.js/],
]) {
  test(`a ${what} that does not load is named, and can be tried again`, async (t) => {
    let broken = true;
    const intercept = (request, response) =>
      broken && pattern.test(request.url) && Boolean(response.writeHead(503).end());
    const page = await visitPage(t, { intercept });
    await waitForStatus(page, 'error');
    await waitForText(page, '.notice', new RegExp(`could not load .*${pattern.source}`));
    await waitForEditorText(page, /excluded-middle/);
    broken = false;
    await clickButton(page, 'Try again');
    await waitForStatus(page, 'ok');
    await waitForText(page, '.notice', []);
  });
}

test('a script that does not load is named', async (t) => {
  const intercept = (request, response) =>
    request.url.includes('/main-') && Boolean(response.writeHead(404).end());
  const page = await visitPage(t, { intercept });
  await waitForStatus(page, 'error');
  await waitForText(page, '#splash', /could not load .*main-\w+\.js/);
});

test('a wiki page that is meant to fail is ok, and shows its error as information', async (t) => {
  const text = '{{error expected|a test}}\n<jh>\nnonsense ()\n</jh>\n';
  const page = await visitPage(t, { files: { 'Main/T/e/s/Test': text } });
  await waitForStatus(page, 'ok');
  await page.locator('#problems [data-severity=info]').first().waitFor();
});

test('file names and contents stay text', async (t) => {
  const markup = '<img/src=x/onerror=alert`1`><b>';
  const theorem = `def ((${markup} p) p) thm (${markup} () ((${markup}h (${markup} p))) q (${markup}h‸))`;
  const { 'main.jh': text, ...rest } = createProofFiles(theorem);
  const page = await visitPage(t, { files: { '<b><img src=x>.jh': text, ...rest } });
  await waitForText(page, '#path', '<b><img src=x>.jh');
  for (const part of ['#outline', '#problems', '#proof'])
    await waitForText(page, part, /<img\/src=x/);
  assert.equal(await page.locator('b, img:not(h1 img, .cm-widgetBuffer)').count(), 0);
  assert.deepEqual(page.errors, []);
});
