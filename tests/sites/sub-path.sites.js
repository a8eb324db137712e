// Recipes of docs/generators.md, served under a sub-path as on GitHub project pages.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { GOOD, HEAD } from '../pages/samples.js';
import { setUpBrowser } from '../support/browser.js';
import { GENERATORS } from './generators.js';
import { createBlocks, SERVED } from './pages.js';
import { assertDisplayed, getBrowserErrors, followLink, visitPage } from './reader.js';
import { createProject, readRecipe, runCommand } from './recipes.js';

const BASE = '/project/';

const getBrowser = setUpBrowser();

/** Builds a recipe with `baseEdit` applied to its configuration, and returns the site's directory. */
async function buildSite(name, blocks, baseEdit) {
  const generator = GENERATORS[name];
  const { files, commands } = readRecipe(name);
  const directory = createProject(`${name} sub-path`, {
    ...generator.pages(blocks),
    [`${generator.served}/served.jhi`]: SERVED,
    ...Object.fromEntries(
      Object.entries(files).map(([file, text]) => [file, text.replace(...baseEdit)]),
    ),
  });
  for (const command of commands.filter((line) => !line.includes('proofglass check'))) {
    const { status, output } = await runCommand(command, directory);
    assert.equal(status, command.includes('proofglass render') ? 1 : 0, output);
  }
  return path.join(directory, generator.built);
}

async function assertBrowserAgrees(t, name, site, blocks) {
  const page = await visitPage(t, await getBrowser(), site, {}, BASE);
  await GENERATORS[name].ready?.(page);
  for (const pageBlocks of [blocks.index, blocks.wrong]) {
    await assertDisplayed(page, pageBlocks);
    assert.deepEqual(
      await getBrowserErrors(page),
      pageBlocks.map(({ error }) => error),
    );
    await followLink(page);
  }
}

test('MkDocs Material under a sub-path', async (t) => {
  const name = 'MkDocs Material';
  const blocks = createBlocks(GENERATORS[name].wraps);
  const text = HEAD + GOOD.replace('middle', 'concealed');
  blocks.index.splice(-3, 0, { name: 'hidden.jh', settings: 'hidden', text });
  const site = await buildSite(name, blocks, ['example.org/', `example.org${BASE}`]);

  await t.test('the browser agrees with the build', (t) =>
    assertBrowserAgrees(t, name, site, blocks),
  );

  await t.test('the search index has no header and no hidden block', () => {
    const index = fs.readFileSync(path.join(site, 'search/search_index.json'), 'utf8');
    assert.doesNotMatch(index, /proofglass|concealed/);
    assert.match(index, /thm \(middle/);
  });
});

test('VitePress under a sub-path', async (t) => {
  const blocks = createBlocks([]);
  const site = await buildSite('VitePress', blocks, ['title:', `base: '${BASE}', title:`]);
  await assertBrowserAgrees(t, 'VitePress', site, blocks);
});
