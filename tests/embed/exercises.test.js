// Exercises in the reader's browser: their states, their locks, and what cannot solve them.

import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import {
  CHANGED,
  OPEN,
  PRELUDE,
  SECOND_OPEN,
  SECOND_SOLVED,
  SOLVED,
  USER,
} from '../pages/exercise-samples.js';
import { DATABASE, MM_OPEN, MM_SOLVED, toHtml, toHtmlPage } from '../pages/exercise-samples.js';
import { makeElement, PROP } from '../pages/samples.js';
import { findSeriousViolations, openPage } from '../support/browser.js';
import { runCli } from '../support/project.js';
import { waitForTexts, waitForValue } from '../support/waiting.js';
import { getSource, locateExercise, pressButton, setSource } from './exercise-support.js';
import { typeProof, waitForGrades } from './exercise-support.js';
import { getStatuses, openSitePage, serveFiles, shared } from './site.js';

const TASK = [...PRELUDE, ['name=a.jh exercise', OPEN]];
const ANYTHING = 'stmt (anything () () p)\n';
const CHEAT = OPEN.replace('?', '(q → p) anything');

async function openRenderedPage(t, blocks, files) {
  const site = await serveFiles(t, { 'index.html': toHtmlPage(blocks), ...files });
  assert.equal(runCli(['render', path.join(site.directory)]).status, 0);
  const page = await openPage(t, shared.browser);
  await page.goto(site.url);
  return Object.assign(page, { site });
}

const getState = (block) =>
  block.evaluate(({ dataset, report }) => [
    dataset.status,
    dataset.exercise,
    dataset.unsolved,
    report.ok,
  ]);

test('an exercise is open until it is solved, and a script learns which', async (t) => {
  const head = `<script>window.events = [];
addEventListener('proofglass-exercise', ({ detail }) => events.push(detail))</script>`;
  const blocks = [...TASK, ['solution', SOLVED], ['name=a.jh', USER]];
  const page = await openSitePage(t, toHtml(blocks), { head });
  const block = locateExercise(page);
  await waitForGrades(block, 'unfinished');
  assert.deepEqual(await getStatuses(page), ['ok', 'ok', 'open', undefined, 'open']);
  assert.deepEqual(await getState(block), ['open', 'open', 'guard', false]);
  await waitForTexts(page.locator('.pg-verdict'), /1 exercise open\n…Depends on an open exercise$/);
  assert.ok(await page.locator('[solution]').first().isHidden());

  await typeProof(block, 'fact p q weaken detach');
  await waitForGrades(block, 'solved');
  assert.deepEqual(await getStatuses(page), ['ok', 'ok', 'ok', undefined, 'ok']);
  assert.deepEqual(await getState(block), ['ok', 'solved', '', true]);
  assert.deepEqual(await page.evaluate('events'), [
    { solved: false, exercises: [{ name: 'guard', status: 'unfinished' }] },
    { solved: true, exercises: [{ name: 'guard', status: 'solved' }] },
  ]);
  assert.deepEqual(await findSeriousViolations(page), []);
});

test('a changed, deleted or wrong theorem is not solved, and the reader is told why', async (t) => {
  const page = await openSitePage(t, toHtml(TASK));
  const block = locateExercise(page);
  for (const [source, status] of [
    [CHANGED, 'changed'],
    [SECOND_SOLVED, 'missing'],
    [OPEN.replace('?', 'fact'), 'wrong'],
    ['', 'missing'],
  ]) {
    await setSource(block, source);
    await waitForGrades(block, status);
    assert.deepEqual(await getState(block), ['error', 'open', 'guard', false]);
    await waitForTexts(block.locator('.pg-exercises li'), /guard is not solved: \S/);
    assert.equal(await block.locator('[data-tone=ok], [title="guard: proved"]').count(), 0);
  }
});

test('each exercise of a block has its own state', async (t) => {
  const page = await openSitePage(
    t,
    toHtml([...PRELUDE, ['name=a.jh exercise', OPEN + SECOND_OPEN]]),
  );
  const block = locateExercise(page);
  await setSource(block, OPEN + SECOND_SOLVED);
  await waitForGrades(block, 'unfinished', 'solved');
  await waitForTexts(block.locator('.pg-verdict'), '…1 of 2 exercises open');
});

test('the editor rejects an edit of the statement, and accepts a lemma', async (t) => {
  const page = await openSitePage(t, toHtml(TASK));
  const block = locateExercise(page);
  await pressButton(block, 'Edit');
  await block.locator('.pg-locked').first().waitFor();
  for (const keys of [
    ['Control+a', 'Delete'],
    ['Control+Home', 'ArrowRight', 'x'],
  ]) {
    for (const key of keys) await page.keyboard.press(key);
    await block.getByText('The statement of an exercise is locked.').waitFor();
    assert.equal(await getSource(block), OPEN);
  }
  for (const key of ['Control+Home', 'Enter', 'Control+Home']) await page.keyboard.press(key);
  await page.keyboard.insertText(SECOND_SOLVED.trim());
  await waitForValue(() => getSource(block), SECOND_SOLVED + OPEN);
  await pressButton(block, 'Fill');
  await waitForGrades(block, 'solved');
});

test('`no-fill` turns Fill off in an exercise', async (t) => {
  const page = await openSitePage(t, toHtml([...PRELUDE, ['name=a.jh exercise no-fill', OPEN]]));
  await pressButton(locateExercise(page), 'Edit');
  await page.locator('.pg-open-goal').waitFor();
  assert.equal(await page.getByRole('button', { name: /Fill|Choose/ }).count(), 0);
});

const CHANGES = {
  'an edit of an interface': (page) =>
    setSource(page.locator('proof-glass').first(), PROP + ANYTHING),
  'a changed `pre`': (page) =>
    page
      .locator('proof-glass pre')
      .first()
      .evaluate((pre, text) => pre.append(text), ANYTHING),
  'an added block': (page) =>
    page.evaluate(
      (html) => document.querySelector('main').insertAdjacentHTML('beforeend', html),
      makeElement('name=prop.jhi', ANYTHING),
    ),
};

for (const [name, change] of Object.entries(CHANGES)) {
  test(`${name} does not solve an exercise`, async (t) => {
    const page = await openRenderedPage(t, TASK);
    const loadEmbed = () => page.evaluate(() => import('./proofglass/embed.js').then(() => {}));
    // A rendered page can be changed before it has the embed, but has no `source` until then.
    if (name.includes('edit')) await loadEmbed();
    await change(page);
    await loadEmbed();
    const block = locateExercise(page);
    await setSource(block, CHEAT);
    await waitForGrades(block, 'wrong');
    assert.deepEqual(await block.evaluate(({ report }) => report.diagnostics), []);
    assert.deepEqual(await getState(block), ['error', 'open', 'guard', false]);
  });
}

test('changed settings do not solve an exercise', async (t) => {
  const files = { 'docs/prop.jhi': PROP, 'docs/own/prop.jhi': PROP + ANYTHING };
  const page = await openSitePage(t, toHtml(TASK.slice(1)), { files });
  const block = locateExercise(page);
  await block.evaluate((element) => {
    element.setAttribute('root', 'own/');
    element.setAttribute('exercise', 'false');
  });
  await setSource(block, CHEAT);
  await waitForGrades(block, 'wrong');
  assert.deepEqual(await block.evaluate(({ report }) => report.diagnostics), []);
});

test('an exercise without a hole is an error in the browser too', async (t) => {
  const page = await openSitePage(t, toHtml([...TASK, ['name=a.jh exercise', USER]]));
  assert.deepEqual(await getStatuses(page), ['ok', 'ok', 'open', 'error']);
  await page.locator('[data-code=no-exercise]').waitFor();
});

test('without the code for exercises, none is solved', async (t) => {
  const prepare = (page) => page.route('**/embed-exercises.js', (route) => route.abort());
  const page = await openSitePage(t, toHtml(TASK), { prepare });
  await getStatuses(page);
  await setSource(page.locator('proof-glass').last(), CHANGED);
  assert.deepEqual(await getStatuses(page), ['ok', 'error', 'error']);
});

test('an editable block with `expect-error=incomplete` passes once it is solved', async (t) => {
  const settings = 'name=a.jh editable expect-error=incomplete';
  const page = await openSitePage(t, toHtml([...PRELUDE, [settings, OPEN]]));
  assert.deepEqual(await getStatuses(page), ['ok', 'ok', 'ok']);
  const block = page.locator('proof-glass').last();
  await setSource(block, SOLVED);
  await waitForTexts(block.locator('.pg-verdict'), '✓1 theorem proved');
  assert.deepEqual(await getStatuses(page), ['ok', 'ok', 'ok']);
  await setSource(block, CHANGED);
  assert.deepEqual(await getStatuses(page), ['ok', 'ok', 'error']);
});

test('a rendered Metamath exercise is graded against the whole database', async (t) => {
  const include = '$[ base.mm $]\n';
  const blocks = [['metamath exercise', include + MM_OPEN]];
  const page = await openRenderedPage(t, blocks, { 'base.mm': DATABASE });
  const block = locateExercise(page);
  await waitForTexts(block.locator('.pg-verdict'), '…1 exercise open');
  assert.deepEqual(
    page.site.requests.filter((url) => /embed.*js|wasm/.test(url)),
    [],
  );
  await pressButton(block, 'Edit');
  await waitForGrades(block, 'unfinished');
  assert.ok(!page.site.requests.includes('/base.mm'));
  await setSource(block, include + MM_SOLVED);
  await waitForGrades(block, 'solved');
  await setSource(block, `${include}first $a |- ( p -> ( p -> p ) ) $.`);
  await waitForValue(() => getState(block), ['error', 'open', 'first', false]);
});
