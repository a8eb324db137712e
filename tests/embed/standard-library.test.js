// The standard library in an embed.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { makeElement } from '../pages/samples.js';
import { openPage } from '../support/browser.js';
import { createTempDirectory, runCli } from '../support/project.js';
import { USES_STD } from '../support/standard-library.js';
import { getStatuses, openSitePage, shared } from './site.js';

test('only a page that imports the standard library fetches it', async (t) => {
  const requestCounts = [];
  for (const source of ['# no import\nkindbind (a b)', USES_STD]) {
    const page = await openSitePage(t, makeElement('', source));
    assert.deepEqual(await getStatuses(page), [source === USES_STD ? 'ok' : 'error']);
    requestCounts.push(page.fetched.filter((url) => url.endsWith('/std.js')).length);
  }
  assert.deepEqual(requestCounts, [0, 1]);
});

test('a static page shows the steps of a proof that uses it', async (t) => {
  const cwd = createTempDirectory(t, { 'a.jh': USES_STD });
  assert.equal(runCli(['html', 'a.jh'], { cwd }).status, 0);
  const page = await openPage(t, shared.browser);
  await page.goto(pathToFileURL(`${cwd}/html/a.jh.html`).href);
  await page.locator('.pg-table summary').first().click();
  await page.locator('.pg-steps').getByText('equality-reflexive').waitFor();
});
