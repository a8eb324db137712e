// Metamath blocks with a slice of their database, and the pages of `html` for a database.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import MarkdownIt from 'markdown-it';
import markdownItPlugin from '../../wasm/markdown-it.js';
import { LOGIC } from '../languages/metamath/support.js';
import { openPage, startSiteServer } from '../support/browser.js';
import { createTempDirectory, runCli } from '../support/project.js';
import { waitForValue } from '../support/waiting.js';
import { getStatuses, shared } from './site.js';

const GOOD = '$[ logic.mm $]\nmine $p |- ( q -> q ) $= wq identity $.\n';
const WRONG = '$[ logic.mm $]\nmine $p |- ( p -> q ) $= wq identity $.\n';

const createElement = (text, attributes = '') =>
  `<proof-glass language="metamath" ${attributes}><pre>${text}</pre></proof-glass>`;

const readSlices = (html) =>
  Array.from(html.matchAll(/data-slice="(.*?)"/g), ([, base64]) =>
    Object.fromEntries(JSON.parse(gunzipSync(Buffer.from(base64, 'base64')))),
  );

function renderSite(t, body, database = LOGIC, flags = []) {
  const cwd = createTempDirectory(t, {
    'site/index.html': `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">${body}`,
    'site/logic.mm': database,
  });
  const { status } = runCli(['render', 'site', ...flags], { cwd });
  const site = path.join(cwd, 'site');
  return { status, site, html: fs.readFileSync(path.join(site, 'index.html'), 'utf8') };
}

test("a slice gives the build's verdicts without a download, and an edit gets the database", async (t) => {
  const { site, html } = renderSite(t, createElement(GOOD) + createElement(WRONG));
  const [{ 'logic.mm': slice }] = readSlices(html);
  const findLine = (text) => text.split('\n').findIndex((line) => line.includes('identity $p'));
  assert.equal(findLine(slice), findLine(LOGIC));
  assert.match(slice, /implies itself/);
  assert.doesNotMatch(slice, /ax-weaken|explosion/);

  const downloads = [];
  const server = await startSiteServer(site, {
    intercept: (request) => void (request.url.endsWith('.mm') && downloads.push(request.url)),
  });
  t.after(() => server.close());
  const page = await openPage(t, shared.browser);
  await page.goto(`${server.url}index.html`);
  await page.evaluate(() => import('./proofglass/embed.js').then(() => {}));
  await page.waitForFunction(() =>
    [...document.querySelectorAll('proof-glass')].every((each) => each.report),
  );
  assert.deepEqual(await getStatuses(page), ['ok', 'error']);
  assert.deepEqual(downloads, []);

  const source = '$[ logic.mm $] a $p |- ( p -> ( p -> p ) ) $= wp wp ax-weaken $.';
  await page
    .locator('proof-glass')
    .last()
    .evaluate((element, text) => (element.source = text), source);
  await waitForValue(() => getStatuses(page), ['ok', 'ok']);
  assert.deepEqual(downloads, ['/logic.mm']);
});

test('no slice hides an error that the build has found', (t) => {
  const usage = `${GOOD}$( $j usage 'mine' avoids 'ax-weaken'; $)`;
  for (const { status, html } of [
    renderSite(t, createElement(GOOD), `${LOGIC}\nwrong $p |- p $= wp identity $.`),
    renderSite(t, createElement(GOOD), LOGIC, ['--forbid', 'ax-weaken']),
    renderSite(t, createElement(usage)),
  ]) {
    assert.deepEqual([status, readSlices(html)], [1, []]);
  }
});

test('a plugin ships a slice too', (t) => {
  const originalDirectory = process.cwd();
  t.after(() => process.chdir(originalDirectory));
  process.chdir(createTempDirectory(t, { 'logic.mm': LOGIC }));
  const html = new MarkdownIt().use(markdownItPlugin).render(`~~~metamath\n${GOOD}~~~\n`);
  assert.match(readSlices(html)[0]['logic.mm'], /identity \$p/);
});

test('a theorem in a block without a language is an unread block', (t) => {
  const cwd = createTempDirectory(t, { 'page.md': `~~~\n${WRONG}~~~\n` });
  assert.match(runCli(['check', 'page.md'], { cwd }).stdout, /unread-block/);
});

test('`html` shows included statements, keeps markup as text, and makes step tables', async (t) => {
  const description = '$( <b>Bold</b> ` p -> q `, see ~ identity and ~ javascript:x $)';
  const cwd = createTempDirectory(t, {
    'logic.mm': LOGIC,
    'main.mm': GOOD.replace('mine', () => `${description} mine`),
  });
  assert.equal(runCli(['html', '.'], { cwd }).status, 0);
  assert.ok(!fs.existsSync(path.join(cwd, 'html/logic.mm.html')));
  const page = await openPage(t, shared.browser);
  await page.goto(pathToFileURL(path.join(cwd, 'html/main.mm.html')).href);
  const paragraph = page.locator('#mine > p').nth(1);
  assert.match(await paragraph.textContent(), /^<b>Bold<\/b> .*, see identity and javascript:x$/);
  assert.deepEqual(await paragraph.locator('a').allTextContents(), ['identity']);
  await page.locator('#identity summary').click();
  await page.locator('#identity .pg-parts a', { hasText: 'ax-weaken' }).click();
  await page.waitForURL(/main\.mm\.html#ax-weaken$/);
});
