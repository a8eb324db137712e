// The snippets of docs/embedding.md, in a browser and under `proofglass check`.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import MarkdownIt from 'markdown-it';
import { build } from 'vite';
import { SETTINGS } from '../../wasm/pages/markup.js';
import { checkInDirectory, makeElement, makeFence, GOOD, HEAD, PROP } from '../pages/samples.js';
import { createTempDirectory, ROOT } from '../support/project.js';
import { openSitePage, getStatuses } from './site.js';

const readText = (name) => fs.readFileSync(path.join(ROOT, name), 'utf8');

const GUIDE = readText('docs/embedding.md');

const getSnippets = (language) =>
  new MarkdownIt()
    .parse(GUIDE, {})
    .filter(({ type, info }) => type === 'fence' && info === language)
    .map(({ content }) => content);

/** The files below a directory, as they would be below another. */
const copyPath = (from, to) =>
  Object.fromEntries(
    fs
      .readdirSync(from, { recursive: true })
      .filter((name) => fs.statSync(path.join(from, name)).isFile())
      .map((name) => [`${to}/${name}`, fs.readFileSync(path.join(from, name))]),
  );

getSnippets('html').forEach((snippet, index) => {
  test(`HTML snippet ${index + 1} passes in a browser and in CI`, async (t) => {
    const files = {
      ...copyPath(path.join(ROOT, 'dist/embed'), 'docs/proofglass'),
      ...copyPath(path.join(ROOT, 'corpus/jhilbert'), 'docs/proofs'),
    };
    const page = await openSitePage(t, '', { html: `<!doctype html>${snippet}`, files });
    assert.deepEqual(await getStatuses(page), snippet.match(/<proof-glass/g).fill('ok'));
    const reports = await checkInDirectory(page.site.directory, 'docs/page.html');
    assert.ok(reports.length > 0 && reports.every(({ ok }) => ok));
    if (snippet.includes('progress')) assert.equal(await page.textContent('#progress'), 'Correct');
    if (snippet.includes('hidden')) assert.ok(await page.locator('[hidden][name]').isHidden());
  });
});

for (const [index, markdown] of getSnippets('markdown').entries()) {
  test(`Markdown snippet ${index + 1} survives a plain generator, and takes the CSS snippet`, async (t) => {
    const page = await openSitePage(t, new MarkdownIt({ html: true }).render(markdown), {
      head: `<style>${getSnippets('css')}</style>`,
      files: { 'docs/page.md': markdown },
    });
    assert.deepEqual(await getStatuses(page), ['ok', 'ok']);
    const reports = await checkInDirectory(page.site.directory, 'docs/page.md');
    assert.deepEqual(
      reports.map(({ ok }) => ok),
      [true, true],
    );
    const frame = page.locator('.pg-frame').first();
    const background = await frame.evaluate((each) => getComputedStyle(each).backgroundColor);
    assert.equal(background, 'rgb(255, 253, 247)');
  });
}

test('the markdown-it snippet keeps settings that follow a space', async (t) => {
  const { keepInfo } = await import(
    `data:text/javascript,${encodeURIComponent(getSnippets('js')[1])}`
  );
  const markdown = makeFence('jhilbert name="prop.jhi"', PROP) + makeFence('jhilbert', HEAD + GOOD);
  const page = await openSitePage(t, new MarkdownIt().use(keepInfo).render(markdown));
  assert.deepEqual(await getStatuses(page), ['ok', 'ok']);
});

test('the import snippet works in a Vite build, editor and all', async (t) => {
  const blocks = makeElement('name=prop.jhi', PROP) + makeElement('editable', HEAD + GOOD);
  const root = createTempDirectory(t, {
    'main.js': getSnippets('js')[0],
    'index.html': `<!doctype html><script type="module" src="./main.js"></script>${blocks}`,
    'node_modules/.keep': '',
  });
  fs.symlinkSync(ROOT, path.join(root, 'node_modules/proofglass'));
  await build({ root, base: './', logLevel: 'error', configFile: false });
  const files = copyPath(path.join(root, 'dist'), 'docs');
  const page = await openSitePage(t, '', { html: files['docs/index.html'], files });
  assert.deepEqual(await getStatuses(page), ['ok', 'ok']);
  assert.equal(page.fetched.filter((url) => /\.(js|wasm)$/.test(url)).length, 2);
  await page.getByRole('button', { name: 'Edit' }).click();
  await page.locator('.cm-editor .pg-role-keyword').first().waitFor();
});

test('a server that renders pages can import the embed', async () => {
  await assert.doesNotReject(import('proofglass/embed'));
  await assert.doesNotReject(import('proofglass/rendered'));
});

test('the guide names every setting and custom property', () => {
  const properties = readText('dist/embed/embed.js').matchAll(
    /--proofglass-([a-z-]+[a-z])\b(?!-)/g,
  );
  for (const name of [...SETTINGS, ...Array.from(properties, (match) => match[1])]) {
    assert.ok(GUIDE.includes(`\`${name}\``), name);
  }
});
