// Follows each recipe of docs/generators.md with the real generator. A site is built once, with a
// right page and a wrong one, and the source, the built pages and the browser must agree on them.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { makeElement } from '../pages/samples.js';
import { setUpBrowser } from '../support/browser.js';
import { GENERATORS } from './generators.js';
import { createBlocks, FOREIGN, SERVED } from './pages.js';
import {
  assertDrawn,
  assertDisplayed,
  getBrowserErrors,
  followLink,
  waitForScheme,
  visitPage,
} from './reader.js';
import { createProject, readRecipe, runCommand } from './recipes.js';

const getBrowser = setUpBrowser();

const isOwnAsset = (command) => command.startsWith('npx proofglass ');

/** The same command, without the time that npx takes to start. */
const toLocalCommand = (command) => command.replace('npx ', 'node_modules/.bin/');

const getErrors = (blocks) => blocks.map(({ error }) => error);

/** One line for each file that a page's blocks make, with its errors and warnings. */
const getExpectedVerdicts = (blocks) =>
  Object.entries(blocks)
    .flatMap(([page, all]) => [
      ...new Set(all.map(({ name, error }) => `${page} ${name}: ${error ?? 'ok'}`)),
    ])
    .sort();

async function getVerdicts(command, directory) {
  const { stdout, output } = await runCommand(
    `${toLocalCommand(command)} --format json`,
    directory,
  );
  assert.ok(stdout, output);
  return JSON.parse(stdout)
    .files.filter(({ path }) => !path.endsWith('served.jhi'))
    .map(({ path, block, ok, diagnostics }) => {
      const codes = diagnostics
        .filter(({ severity }) => severity !== 'info')
        .map(({ code }) => code);
      const verdict = codes.join(' ') || (ok ? 'ok' : 'not ok');
      return `${path.includes('wrong') ? 'wrong' : 'index'} ${block}: ${verdict}`;
    })
    .sort();
}

async function testBothPages(page, blocks, { isOnePage }) {
  await assertDisplayed(page, blocks.index);
  await page.getByText(FOREIGN.trim()).waitFor();
  await page.evaluate(() => (window.isFirstDocument = true));
  // Once as the pages were built, and once with the checker at work.
  for (const isLive of [false, true]) {
    if (isLive) assert.deepEqual(await getBrowserErrors(page), getErrors(blocks.index));
    for (const name of ['wrong', 'index']) {
      await followLink(page);
      await assertDisplayed(page, blocks[name]);
      if (isLive) assert.deepEqual(await getBrowserErrors(page), getErrors(blocks[name]));
    }
  }
  if (isOnePage) assert.ok(await page.evaluate(() => window.isFirstDocument));
}

/** These turn the page or open the search, in one generator or another. */
const SHORTCUTS = ['n', 'p', '.', ',', 's', 'f', '/', 'ArrowRight', 'ArrowLeft'];

async function testKeys(page) {
  await page.evaluate(() => {
    window.heard = [];
    addEventListener('keydown', ({ key }) => window.heard.push(key));
  });
  await page.locator('proof-glass[name="first.jh"] .pg-listing').first().focus();
  for (const key of SHORTCUTS) await page.keyboard.press(key);
  await page.keyboard.press('Escape');

  const exercise = page.locator('proof-glass[name="exercise.jh"]');
  await exercise.getByRole('button', { name: 'Edit' }).click();
  await exercise.locator('.cm-content').press('Control+End');
  for (const key of ['#', ...SHORTCUTS]) await page.keyboard.press(key);
  await exercise.getByText('#np.,sf/').waitFor();
  const heard = await page.evaluate(() => window.heard);
  assert.deepEqual(
    heard.filter((key) => SHORTCUTS.includes(key)),
    [],
  );
}

async function testColorSchemes(page, blocks, { darkSwitch }) {
  await waitForScheme(page, 'light');
  if (!darkSwitch) {
    // The site stays light whatever the reader prefers, and so must its blocks.
    await page.emulateMedia({ colorScheme: 'dark' });
    return waitForScheme(page, 'light');
  }
  await darkSwitch(page);
  await waitForScheme(page, 'dark');
  await followLink(page);
  await assertDisplayed(page, blocks.wrong);
  await waitForScheme(page, 'dark');
}

for (const [name, generator] of Object.entries(GENERATORS)) {
  test(name, async (t) => {
    const { files, commands } = readRecipe(generator.recipe ?? name);
    const blocks = createBlocks(generator.wraps);
    const pages = generator.pages(blocks);
    const served = { [`${generator.served}/served.jhi`]: SERVED };
    const directory = createProject(name, { ...generator.scaffold, ...pages, ...served, ...files });
    const built = path.join(directory, generator.built);

    for (const command of commands) {
      const { status, output } = await runCommand(command, directory);
      assert.equal(status, isOwnAsset(command) ? 1 : 0, output);
    }

    await t.test('the source check finds just the wrong proofs', async () => {
      assert.deepEqual(await getVerdicts(commands[0], directory), getExpectedVerdicts(blocks));
    });

    await t.test('so does the check of the built site', async () => {
      const command = `npx proofglass check ${generator.built}`;
      assert.deepEqual(await getVerdicts(command, directory), getExpectedVerdicts(blocks));
    });

    await t.test('the verdicts are there without JavaScript', async (t) => {
      const page = await visitPage(t, await getBrowser(), built, { javaScriptEnabled: false });
      await assertDrawn(page, blocks.index);
      await followLink(page);
      await page.waitForURL(/wrong/);
      await assertDrawn(page, blocks.wrong);
    });

    const page = await visitPage(t, await getBrowser(), built);
    for (const [title, read] of Object.entries({
      'the browser agrees, also after following links': testBothPages,
      "keys in a block do not reach the site's shortcuts": testKeys,
      'blocks are as light or dark as the site': testColorSchemes,
    })) {
      await t.test(title, async () => {
        await generator.ready?.(page);
        await read(page, blocks, generator);
        assert.deepEqual(page.problems, []);
      });
    }

    await t.test("without the wrong page, the recipe's checks pass", async (t) => {
      const copy = `${directory}-right`;
      t.after(() => fs.rmSync(copy, { recursive: true, force: true }));
      const filter = (file) => !/^wrong\b/.test(path.basename(file));
      fs.cpSync(directory, copy, { recursive: true, verbatimSymlinks: true, filter });
      for (const command of commands.filter(isOwnAsset)) {
        const { status, output } = await runCommand(toLocalCommand(command), copy);
        assert.equal(status, 0, output);
      }
    });
  });
}

test('esbuild', async (t) => {
  const { files, commands } = readRecipe('esbuild');
  const blocks = createBlocks([]).wrong;
  const body = blocks.map(({ name, settings, text }) =>
    makeElement(`name=${name} ${settings}`, text),
  );
  const directory = createProject('esbuild', {
    ...files,
    'site/proofs/served.jhi': SERVED,
    'site/index.html': `<!doctype html><meta charset="utf-8">
<script type="module" src="/assets/main.js"></script>${body.join('')}`,
  });
  for (const command of commands) {
    const { status, output } = await runCommand(command, directory);
    assert.equal(status, 0, output);
  }
  const page = await visitPage(t, await getBrowser(), path.join(directory, 'site'));
  await assertDisplayed(page, blocks);
  assert.deepEqual(await getBrowserErrors(page), getErrors(blocks));
  assert.deepEqual(page.problems, []);
});
