// The lesson of docs/teaching.md, from the teacher's sources through a student's browser to `grade`.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { downloadWork, locateExercise, pressButton, setSource } from '../embed/exercise-support.js';
import { typeProof, waitForGrades } from '../embed/exercise-support.js';
import { DATABASE, MM_OPEN, MM_SOLVED, toMarkdown } from '../pages/exercise-samples.js';
import { setUpBrowser } from '../support/browser.js';
import { readBlocks } from '../support/manual.js';
import { followLink, visitPage } from './reader.js';
import { createProject, readRecipe, runCommand } from './recipes.js';

const getBrowser = setUpBrowser();

const PROOF = 'fact p q weakening modus-ponens';
const INCLUDE = '$[ base.mm $]\n';
const LESSON = readBlocks('docs/teaching.md')
  .find(({ name }) => name === 'docs/index.md')
  .content.replace('solution\n', '$&# zygomorphic\n');

/** Builds a site by a recipe of docs/generators.md, and asserts that it has no solution. */
async function buildSite(recipe, pages, built = 'site') {
  const { files, commands } = readRecipe(recipe);
  const directory = createProject(`${recipe} teaching`, { ...files, ...pages });
  for (const command of commands) {
    const { status, output } = await runCommand(command, directory);
    assert.equal(status, 0, output);
  }
  // Search indexes may hold only the stem of a word.
  const search = await runCommand(`grep -rli zygomorph ${built}`, directory);
  assert.equal(search.status, 1, search.output);
  return directory;
}

async function gradeDownload(directory, block, tasks) {
  const { name, text } = await downloadWork(block);
  fs.writeFileSync(path.join(directory, name), text);
  return Array.fromAsync(tasks, async (task) => {
    const command = `npx proofglass grade --format json ${task} ${name}`;
    const { status, stdout, output } = await runCommand(command, directory);
    assert.equal(status, 0, output);
    const [submission] = JSON.parse(stdout).submissions;
    return [submission.path, ...submission.exercises.map((it) => `${it.name} ${it.status}`)].join();
  });
}

test('a student solves, reloads and downloads on MkDocs, and the teacher grades it', async (t) => {
  const metamathBlocks = [
    ['metamath exercise', INCLUDE + MM_OPEN],
    ['solution', `$( zygomorphic $)\n${INCLUDE}${MM_SOLVED}`],
  ];
  const directory = await buildSite('MkDocs Material', {
    'docs/index.md': `${LESSON}\n[The other page](second.md)\n`,
    'docs/second.md': `# Lesson 2\n\n${toMarkdown(metamathBlocks)}[The other page](index.md)\n`,
    'docs/base.mm': DATABASE,
  });
  const page = await visitPage(t, await getBrowser(), path.join(directory, 'site'));
  const block = locateExercise(page);
  assert.equal(await block.getAttribute('data-exercise'), 'open');
  await typeProof(block, PROOF);
  await waitForGrades(block, 'solved');
  await page.reload();
  await waitForGrades(block, 'solved');
  assert.deepEqual(
    await gradeDownload(directory, block, ['docs/index.md', 'site/index.html']),
    Array(2).fill('index.proofglass.json,weaken solved'),
  );

  await page.evaluate('window.isSameDocument = true');
  await followLink(page);
  await waitForGrades(block, 'unfinished');
  await pressButton(block, 'Edit');
  await setSource(block, INCLUDE + MM_SOLVED);
  await waitForGrades(block, 'solved');
  assert.deepEqual(
    await gradeDownload(directory, block, ['docs/second.md', 'site/second/index.html']),
    Array(2).fill('second.proofglass.json,first solved'),
  );
  await followLink(page);
  await page.locator('proof-glass[name="lesson.jh"][data-exercise=solved]').waitFor();
  assert.equal(await page.evaluate('window.isSameDocument'), true);
  assert.deepEqual(page.problems, []);
});

test('Sphinx publishes no solution', () =>
  buildSite('Sphinx', { 'docs/index.md': LESSON, 'docs/public/.keep': '' }));

test('VitePress publishes no solution', () =>
  buildSite('VitePress', { 'docs/index.md': LESSON }, 'docs/.vitepress/dist'));

test('Docusaurus publishes no solution', () =>
  buildSite('Docusaurus', { 'docs/index.md': LESSON }, 'build'));
