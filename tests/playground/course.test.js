// The course that is built beside the playground. The build has checked its solutions.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { locateExercise, setSource } from '../embed/exercise-support.js';
import { findSeriousViolations } from '../support/browser.js';
import { readBlocks } from '../support/manual.js';
import { waitForValue } from '../support/waiting.js';
import { clickButton, setUpPlayground, SITE } from './support.js';

const visitPage = setUpPlayground();

const SOLUTIONS = readBlocks('corpus/playground/course.md').flatMap(
  ({ content }) => /^#\| proofglass solution\n(.*)/s.exec(content)?.[1] ?? [],
);

test('the menu leads to the course, whose solutions solve it and are not in its page', async (t) => {
  const html = fs.readFileSync(path.join(SITE, 'course.html'), 'utf8');
  for (const solution of SOLUTIONS) assert.ok(!html.includes(solution.trim()), solution);

  const page = await visitPage(t);
  await clickButton(page, 'Examples');
  await page.getByRole('link', { name: 'Propositional logic' }).click();
  const getStates = () =>
    page.$$eval('[data-exercise]', (all) => all.map(({ dataset }) => dataset.exercise));
  await locateExercise(page).waitFor();
  assert.deepEqual(await getStates(), Array(SOLUTIONS.length).fill('open'));
  await clickButton(locateExercise(page), 'Edit');
  await page.locator('.cm-editor').waitFor();
  for (const [index, text] of SOLUTIONS.entries())
    await setSource(locateExercise(page, index), text);
  await waitForValue(getStates, Array(SOLUTIONS.length).fill('solved'));
  assert.deepEqual(page.errors, []);
  assert.deepEqual(await findSeriousViolations(page), []);
});
