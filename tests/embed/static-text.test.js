// The search box of static pages, and the layout of wiki prose.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { GOOD, HEAD, PROP } from '../pages/samples.js';
import { openPage } from '../support/browser.js';
import { runCli, createTempDirectory } from '../support/project.js';
import { waitForValue } from '../support/waiting.js';
import { shared } from './site.js';

function writeStaticPages(t, files) {
  const cwd = createTempDirectory(t, files);
  assert.equal(runCli(['html', '.', '--no-steps'], { cwd }).status, 0);
  return path.join(cwd, 'html');
}

async function openIndex(t, names) {
  const proofs = Object.fromEntries(names.map((name) => [name, HEAD + GOOD]));
  const outputDirectory = writeStaticPages(t, { 'prop.jhi': PROP, ...proofs });
  const page = await openPage(t, shared.browser);
  await page.goto(pathToFileURL(path.join(outputDirectory, 'index.html')).href);
  return page;
}

test('Back restores the query and its results', async (t) => {
  const page = await openIndex(t, ['a.jh']);
  await page.getByRole('searchbox').fill('middle');
  await page.getByRole('link', { name: 'middle' }).click();
  await page.waitForURL(/a\.jh\.html/);
  await page.goBack();
  assert.equal(await page.getByRole('searchbox').inputValue(), 'middle');
  await page.getByRole('link', { name: 'middle' }).waitFor();
});

test('the search ignores diacritics and the kind of dash or apostrophe', async (t) => {
  const expectedByQuery = {
    'Zermelo-Fraenkel': 'Zermelo–Fraenkel.jh',
    'well—order': 'well-order.jh',
    "godel's": 'Gödel’s.jh',
    'Go\u0308del': 'Gödel’s.jh',
    lukasiewicz: 'Łukasiewicz.jh',
    '=': 'a=b.jh',
    '≠': 'a≠b.jh',
  };
  const page = await openIndex(t, Object.values(expectedByQuery));
  for (const [query, expected] of Object.entries(expectedByQuery)) {
    await page.getByRole('searchbox').fill(query);
    await waitForValue(() => page.locator('.pg-group a:visible').allTextContents(), [expected]);
  }
});

test('indented wiki lines are preformatted', (t) => {
  const text = `Before\n a <b\n   '''c'''\n \n * d\nAfter\n \n<jh>\n${HEAD}</jh> inline\n <div>box</div>\n`;
  const outputDirectory = writeStaticPages(t, { 'Page.wiki': text, 'prop.jhi': PROP });
  const html = fs.readFileSync(path.join(outputDirectory, 'Page.wiki.html'), 'utf8');
  assert.match(
    html,
    /<p>Before<\/p>\s*<pre>a &lt;b\n {2}<strong>c<\/strong>\n\n\* d<\/pre>\s*<p>After<\/p>/,
  );
  assert.match(html, /<p>inline\n<\/p><div>box<\/div>/);
  assert.equal(html.match(/<pre/g).length, 1);
});
