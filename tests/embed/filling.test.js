// Unfinished proofs in a page: how they look, and the help that an editable block gives.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { GOOD, HEAD, PROP, makeElement } from '../pages/samples.js';
import { findSeriousViolations } from '../support/browser.js';
import { waitForValue, waitForCompletion, waitForTexts } from '../support/waiting.js';
import { locateEditorName, openSitePage, getReports, getStatuses } from './site.js';

const AXIOMS = makeElement('name=prop.jhi', PROP);
const createBlockWithHole = (name) => `thm (${name} () ((fact p)) (q → p) (?))\n`;

const getSource = (block) => block.evaluate(({ source }) => source);
const pressButton = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
const waitForVerdict = (block, text) => block.locator('.pg-verdict', { hasText: text }).waitFor();

/** A file of two unfinished blocks, with the editor of the second open. */
async function openEditor(t, settings = '') {
  const first = makeElement('name=a.jh', `${HEAD}thm (before () () (¬ p) (?))\n`);
  const page = await openSitePage(
    t,
    AXIOMS + first + makeElement(`name=a.jh editable ${settings}`, createBlockWithHole('t')),
  );
  const block = page.locator('proof-glass').last();
  await pressButton(block, 'Edit');
  await block.locator('.pg-open-goal').waitFor();
  return { page, block };
}

test('a block with a hole is unfinished, and not ok', async (t) => {
  const page = await openSitePage(t, AXIOMS + makeElement('', HEAD + createBlockWithHole('t')));
  assert.deepEqual(await getStatuses(page), ['ok', 'error']);
  const block = page.locator('proof-glass').last();
  assert.equal(await block.locator('.pg-verdict').textContent(), '…1 theorem unfinished');
  assert.equal(await block.locator('.pg-mark').getAttribute('data-verdict'), 'unfinished');
  assert.equal(await block.locator('[data-severity=error], [data-tone=error]').count(), 0);
  assert.deepEqual(await findSeriousViolations(page), []);
});

test('an editor shows whether each stated step follows', async (t) => {
  const outline = `${HEAD}thm (t () ((fact p)) (q → (q → p)) ((? q → p) (? ¬p) ?))\n`;
  const page = await openSitePage(t, AXIOMS + makeElement('name=a.jh editable', outline));
  const block = page.locator('proof-glass').last();
  await pressButton(block, 'Edit');
  await waitForTexts(block.locator('.pg-gap-status'), [
    '✓ follows',
    '? no proof found',
    '✓ follows',
  ]);
  await pressButton(block, 'Fill');
  await waitForVerdict(block, 'proved');
});

test('Fill finishes its own block alone, by button or key, and is undone in one step', async (t) => {
  const { page, block } = await openEditor(t);
  await waitForTexts(block.locator('.pg-open-goal'), 'q → p');
  const original = await getSource(block);
  for (const fill of [
    () => pressButton(block, 'Fill'),
    () => page.keyboard.press('Control+Enter'),
  ]) {
    await fill();
    await waitForVerdict(block, '1 theorem proved');
    assert.doesNotMatch(await getSource(block), /\?/);
    await page.keyboard.press('Control+z');
    await waitForVerdict(block, 'unfinished');
    assert.equal(await getSource(block), original);
  }
  assert.match(await getSource(page.locator('proof-glass').nth(1)), /\(\?\)/);
  assert.deepEqual(page.errors, []);
});

test('choosing a step writes it with its holes', async (t) => {
  const { page, block } = await openEditor(t);
  await pressButton(block, 'Choose a step');
  await waitForCompletion(page, 'detach').click();
  await waitForValue(() => getSource(block), /\(\? \? detach\)/);
  await block.locator('.pg-open-goal').nth(1).waitFor();
});

test('with no-fill a block shows its goals, and gives nothing away', async (t) => {
  const { page, block } = await openEditor(t, 'no-fill');
  assert.equal(await block.getByRole('button', { name: /Fill|Choose/ }).count(), 0);
  await block.locator('.pg-underline').click();
  await page.keyboard.press('Control+Space');
  await waitForCompletion(page, 'detach').waitFor();
  assert.equal(await block.locator('.pg-leaves, completion-section').count(), 0);
  await waitForCompletion(page, 'detach').click();
  await waitForValue(() => getSource(block), /\(detach\)/);
});

test('the help with writing is fetched only when there is a use for it', async (t) => {
  const page = await openSitePage(t, AXIOMS + makeElement('editable', HEAD + GOOD));
  const getLoadedModules = () => page.fetched.flatMap((url) => url.match(/[\w-]+\.wasm$/) ?? []);
  const block = page.locator('proof-glass').last();
  assert.deepEqual(await getStatuses(page), ['ok', 'ok']);
  assert.deepEqual(getLoadedModules(), ['jhilbert.wasm']);
  await pressButton(block, 'Edit');
  await locateEditorName(block, 'identity').click();
  await page.keyboard.press('Control+Space');
  await waitForCompletion(page, 'identity').waitFor();
  assert.deepEqual(getLoadedModules(), ['jhilbert.wasm', 'jhilbert-assist.wasm']);
});

test('without that help, a proof with a hole still does not pass', async (t) => {
  const preparePage = (page) => page.route('**/jhilbert-assist.wasm', (route) => route.abort());
  const page = await openSitePage(t, AXIOMS + makeElement('', HEAD + createBlockWithHole('t')), {
    prepare: preparePage,
  });
  assert.deepEqual(await getStatuses(page), ['ok', 'error']);
  assert.equal((await getReports(page))[1].diagnostics[0].code, 'incomplete');
});

test('omitted expressions are no mistake, and Fill says what depends on them', async (t) => {
  const lemma = 'thm (lemma () () (¬ (¬ p)) (?))\n';
  const user = 'thm (user () () (¬ (¬ q)) (lemma))\n';
  const page = await openSitePage(
    t,
    AXIOMS + makeElement('name=a.jh', HEAD + lemma) + makeElement('name=a.jh editable', user),
  );
  assert.deepEqual(await getStatuses(page), ['ok', 'error', 'error']);
  const block = page.locator('proof-glass').last();
  assert.equal(await block.locator('.pg-verdict').textContent(), '…1 theorem unfinished');
  assert.equal(await block.locator('[data-severity=error], [data-tone=error]').count(), 0);
  await pressButton(block, 'Edit');
  await pressButton(block, 'Fill');
  await block.getByText('Filled in user, but it rests on an unfinished theorem.').waitFor();
  assert.equal(await block.locator('[data-tone=ok]').count(), 0);
});
