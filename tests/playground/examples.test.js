import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { languages } from '../../wasm/languages.js';
import { readExamples } from '../../web/examples.js';
import { ROOT, createCheckerWith } from '../support/project.js';
import {
  waitForEditorText,
  setUpPlayground,
  clickButton,
  waitForSave,
  waitForText,
  waitForStatus,
} from './support.js';

const visitPage = setUpPlayground();

const sets = readExamples(path.join(ROOT, 'corpus'));
const findExampleSet = (name) => sets.find(({ id }) => id === name);

/** The report on one file of a set, perhaps with another text. */
async function checkExample({ files }, name, text) {
  const checker = await createCheckerWith(Object.fromEntries(files.map((f) => [f.path, f.text])));
  if (text) checker.write(name, text);
  return checker.check(name);
}

test('each exercise and each typical error fails, and its solution checks', async () => {
  assert.equal(findExampleSet('tutorial').entries.length, 8);
  for (const set of [findExampleSet('tutorial'), findExampleSet('errors')]) {
    for (const { path: name, lesson, cursor } of set.files.filter((file) => file.lesson)) {
      assert.ok(cursor && lesson.paragraphs.length > 0, name);
      assert.equal((await checkExample(set, name)).ok, false, name);
      assert.deepEqual((await checkExample(set, name, lesson.solution)).diagnostics, [], name);
    }
  }
});

test('each typical error is the one that its file is named after', async () => {
  const set = findExampleSet('errors');
  for (const { path: name } of set.entries) {
    const errors = (await checkExample(set, name)).diagnostics.filter(
      (d) => d.severity === 'error',
    );
    assert.deepEqual(
      errors.map(({ code }) => `${code}.jh`),
      [name],
    );
  }
});

test('every language has examples, and each checks among the files that come with it', async () => {
  for (const { name } of languages) {
    for (const entry of findExampleSet(name).entries) {
      assert.equal((await checkExample(findExampleSet(name), entry.path)).ok, true, entry.path);
      assert.match(entry.title, /^[\p{L}\p{N}].*[\p{L}\p{N})]$/u);
    }
  }
});

test('the tutorial is worked through in the page, which keeps the answers', async (t) => {
  const page = await visitPage(t);
  await clickButton(page, 'Tutorial →');
  await waitForText(page, '.lesson strong', 'Use a hypothesis');
  await waitForStatus(page, 'error');
  await page.keyboard.type('second');
  await waitForStatus(page, 'ok');
  await clickButton(page, 'Next →');
  await waitForText(page, '.lesson strong', 'Apply a rule');
  await waitForStatus(page, 'error');
  await clickButton(page, 'Show the solution');
  await waitForStatus(page, 'ok');
  await clickButton(page, 'Start over');
  await waitForStatus(page, 'error');
  await waitForSave(page);
  await page.goto('about:blank');
  await page.goto(`${page.server.url}#example=tutorial/1-hypothesis.jh`);
  await waitForEditorText(page, /second +# ← your steps/);
});

test('the menu opens an example of each language, fetching it only then', async (t) => {
  const page = await visitPage(t);
  for (const { name, title } of languages) {
    const wasFetched = () => page.server.requests.some((url) => url.match(`/${name}-\\w+\\.json`));
    assert.equal(wasFetched(), false);
    await clickButton(page, 'Examples');
    await page.getByRole('region', { name: title, exact: true }).getByRole('button').last().click();
    await waitForText(page, '#path', findExampleSet(name).entries.at(-1).path);
    await waitForStatus(page, 'ok');
    await page.locator('.cm-content [class^=pg-role-]').first().waitFor();
    await page.locator('#outline .row').first().waitFor();
    assert.equal(wasFetched(), true);
  }
  assert.deepEqual(page.errors, []);
});
