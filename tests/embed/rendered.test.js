// `proofglass render`, and what a reader gets of the site that it leaves.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { makeElement, escapeHtml, GOOD, HEAD, LATER, PROP, TYPO, WRONG } from '../pages/samples.js';
import { openPage, findSeriousViolations, startSiteServer } from '../support/browser.js';
import { createTempDirectory, ROOT } from '../support/project.js';
import { waitForValue } from '../support/waiting.js';
import { waitForClipboard, shared, getStatuses } from './site.js';

const createPage = (body, head = '') =>
  `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Proofs</title>
<link rel="icon" href="data:,">${head}</head>
<body><main>${body}<p>The end</p></main></body></html>`;

const createBlock = (settings, text) =>
  `<div class="highlight"><pre><code>#| proofglass ${settings}\n${escapeHtml(text)}</code></pre></div>\n`;

const AXIOMS = createBlock('name=prop.jhi', PROP);
const RIGHT =
  AXIOMS + createBlock('name=a.jh setup=2 editable', HEAD + GOOD) + createBlock('name=a.jh', LATER);
const MIXED = RIGHT + createBlock('editable', HEAD + WRONG + TYPO);

const runRender = (cwd, ...args) =>
  spawnSync(process.execPath, [path.join(ROOT, 'dist/cli/proofglass.cjs'), ...args], {
    cwd,
    encoding: 'utf8',
  });

const readContents = (directory) =>
  Object.fromEntries(
    fs
      .readdirSync(directory, { recursive: true })
      .filter((name) => fs.statSync(path.join(directory, name)).isFile())
      .map((name) => [name, fs.readFileSync(path.join(directory, name), 'latin1')]),
  );

/** Renders twice, which must come to the same. */
function renderSite(t, files, ...flags) {
  const directory = createTempDirectory(t, files);
  const { status, stdout, stderr } = runRender(directory, 'render', '.', ...flags);
  const written = readContents(directory);
  const again = runRender(directory, 'render', '.', ...flags);
  assert.deepEqual([again.status, again.stdout], [status, stdout]);
  assert.deepEqual(readContents(directory), written);
  return { directory, status, output: stdout + stderr, written };
}

async function visitPage(t, body, { files, context, server, head, at = 'docs/page.html' } = {}) {
  const { directory } = renderSite(t, {
    'docs/page.html': createPage(body, head),
    ...files,
  });
  const site = await startSiteServer(directory, { base: '/site/', ...server });
  t.after(() => site.close());
  const page = await openPage(t, shared.browser, context);
  await page.goto(site.url + at);
  return Object.assign(page, { site, directory });
}

const getVerdicts = (page) => page.locator('.pg-verdict').allTextContents();

const isInteractive = (page) => page.waitForSelector('[data-drawn]', { state: 'detached' });

const getBoundingBoxes = (page) =>
  page
    .locator('.pg-frame, .pg-verdict, .pg-line:visible, .pg-message, .pg-copy')
    .evaluateAll((all) =>
      all.map((each) => Object.values(each.getBoundingClientRect().toJSON()).map(Math.round)),
    );

test('a right site is rendered, and still passes `check`', (t) => {
  const token = 'site-verification: 123';
  const { directory, status, output, written } = renderSite(t, {
    'a/b/index.html': createPage(
      RIGHT,
      '<script type="module" src="/proofglass/embed.js"></script>',
    ),
    'bare.html': `\ufeff${RIGHT}`,
    'based/index.html': createPage(RIGHT, '<base href="../">'),
    'token.html': token,
  });
  assert.equal(status, 0, output);
  assert.match(output, /^rendered 9 blocks in \.\nok: /);
  assert.match(
    written['a/b/index.html'],
    /src="..\/..\/proofglass\/rendered.js"><\/script><\/head>/,
  );
  assert.doesNotMatch(written['a/b/index.html'], /embed\.js|#\| proofglass|class="highlight"/);
  assert.match(written['based/index.html'], /src="proofglass\/rendered.js"/);
  assert.match(written['bare.html'], /^\xef\xbb\xbf<link [ -~\n]*&#8594;[ -~\n]*$/);
  assert.equal(written['token.html'], token);
  assert.equal(runRender(directory, 'check', '--strict', '.').status, 0);
});

for (const [code, body] of Object.entries({
  'conclusion-mismatch': AXIOMS + createBlock('', HEAD + WRONG),
  'bad-setting': createBlock('name=prop.jhi edtiable', PROP),
  'missing-error': AXIOMS + createBlock('expect-error', HEAD + GOOD),
  'empty-block': '<p><proof-glass name="a.jh"></proof-glass></p>',
  'missing-file': '<proof-glass src="absent.jh"></proof-glass>',
})) {
  test(`${code} fails the site each time, and is drawn`, (t) => {
    const { status, output, written } = renderSite(t, { 'index.html': createPage(body) });
    assert.equal(status, 1);
    assert.match(output, new RegExp(`^error\\[${code}\\]`, 'm'));
    assert.match(
      written['index.html'],
      new RegExp(`data-status="error".*data-code="${code}"`, 's'),
    );
  });
}

test('what cannot be rendered is left alone, with a reason', (t) => {
  const latin1 = Buffer.from(createPage(`\xe9${createBlock('jhi', 'kind (wff)\n')}`), 'latin1');
  for (const [contents, reason] of [
    [createPage('<pre>let x;</pre>'), /nothing to render/],
    [latin1, /it is not UTF-8/],
  ]) {
    const { status, output, written } = renderSite(t, { 'index.html': contents });
    assert.equal(status, 2);
    assert.match(output, reason);
    assert.deepEqual(written, { 'index.html': contents.toString('latin1') });
  }
  assert.match(runRender(ROOT, 'render', 'README.md').stderr, /is not a directory/);
});

test('an element keeps its attributes, a box its anchor, and a caption its box', (t) => {
  const captioned = AXIOMS.replace('<pre>', '<span class="filename">Axioms</span><pre>');
  const { status, written } = renderSite(t, {
    'index.html': createPage(
      captioned +
        createBlock('hidden', HEAD).replace('<div', '<div id="anchor"') +
        `<p>${makeElement('class="wide" src="proofs/a.jh"', 'unread')}</p>`,
    ),
    'proofs/a.jh': HEAD + GOOD,
  });
  assert.equal(status, 0);
  for (const kept of ['Axioms</span><proof-glass', 'hidden="" id="anchor"', 'class="wide"']) {
    assert.ok(written['index.html'].includes(kept), kept);
  }
});

test('without JavaScript there are colours, verdicts, errors and the dark scheme', async (t) => {
  const body = `<div data-md-color-scheme="slate">${MIXED}</div>`;
  const page = await visitPage(t, body, { context: { javaScriptEnabled: false } });
  assert.deepEqual(await getVerdicts(page), [
    '✓No errors',
    '✓1 theorem proved',
    '✓1 theorem proved',
    '✗2 errors',
  ]);
  assert.ok(await page.locator('.pg-found').isVisible());
  const getColour = (word) => getComputedStyle(word).color;
  assert.equal(
    await page.locator('.pg-role-keyword').first().evaluate(getColour),
    'rgb(212, 162, 247)',
  );
  assert.equal(await page.locator('pre:visible, [part=bar] button:visible').count(), 0);
  const setup = page.locator('.pg-setup .pg-line').first();
  assert.ok(await setup.isHidden());
  await page.getByText('2 lines of set-up').click();
  assert.ok(await setup.isVisible());
});

test('little is loaded and nothing moves, though the styles are slow and the CSP strict', async (t) => {
  const server = {
    headers: { 'content-security-policy': "default-src 'self' data: 'wasm-unsafe-eval'" },
  };
  const page = await visitPage(t, MIXED, {
    server,
    context: { viewport: { width: 400, height: 900 } },
  });
  await page.route('**/*.css', (route) => delay(300).then(() => route.continue()));
  await page.reload();
  const shift = await page.evaluate(async () => {
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: 'layout-shift', buffered: true });
    return observer.takeRecords().reduce((sum, { value }) => sum + value, 0);
  });
  const assets = [...new Set(page.site.requests)].slice(1).map((url) => url.replace('/site/', ''));
  assert.deepEqual(assets.map((url) => path.basename(url)).sort(), [
    'embed.css',
    'rendered.css',
    'rendered.js',
  ]);
  const sizes = assets.map(
    (url) => gzipSync(fs.readFileSync(path.join(page.directory, url))).length,
  );
  const bytes = sizes.reduce((sum, size) => sum + size);
  t.diagnostic(`layout shift ${shift}, ${bytes} bytes gzipped`);
  assert.ok(shift <= 0.02 && bytes <= 15_000);
  assert.deepEqual(page.errors, []);
  assert.deepEqual(await findSeriousViolations(page), []);
});

const locateStep = (page) => page.locator('.pg-line span', { hasText: /^detach$/ }).last();

test('pointing at a step brings the checker and the stack, and moves nothing', async (t) => {
  const page = await visitPage(t, RIGHT + createBlock('editable', HEAD + TYPO));
  const [before, said] = [await getBoundingBoxes(page), await getVerdicts(page)];
  await locateStep(page).hover();
  await page.locator('.pg-popover .pg-expression').first().waitFor();
  assert.deepEqual(await getStatuses(page), ['ok', 'ok', 'ok', 'error']);
  await waitForValue(
    async () => [await getBoundingBoxes(page), await getVerdicts(page)],
    [before, said],
  );
  assert.deepEqual(page.errors, []);
});

test('the first tap or key is not lost', async (t) => {
  const body =
    MIXED + createBlock('expect-error', HEAD + GOOD.replace('(¬ p) identity', 'p identity'));
  const page = await visitPage(t, body, { context: { hasTouch: true } });
  for (const [gesture, result] of [
    [() => locateStep(page).tap(), '.pg-popover .pg-expression'],
    [() => page.locator('.pg-mark').first().tap(), '.pg-table'],
    [() => page.getByRole('button', { name: 'Edit' }).last().tap(), '.cm-editor .pg-diagnostic'],
    [() => page.locator('.pg-expression').getByText('∨').first().tap(), '.pg-unfolded'],
    [() => page.locator('.pg-listing').nth(2).press('ArrowRight'), '.pg-listing:focus .pg-current'],
  ]) {
    await page.reload();
    await gesture();
    await page.locator(result).first().waitFor();
  }
});

test('a click is not lost if the checker arrives in the middle of it', async (t) => {
  const page = await visitPage(t, RIGHT);
  let resolve;
  const pressed = new Promise((done) => (resolve = done));
  await page.route('**/embed.js', (route) => pressed.then(() => route.continue()));
  const asked = page.waitForRequest('**/embed.js');
  await page.getByRole('button', { name: 'Edit' }).hover();
  await asked;
  await page.mouse.down();
  resolve();
  await page.waitForFunction(() => document.querySelector('[editable]').report);
  await page.mouse.up();
  await page.locator('.cm-editor').waitFor();
});

test('a long block stays where the reader has scrolled it', async (t) => {
  const many = Array.from({ length: 300 }, (_, i) => GOOD.replace('middle', `m${i}`)).join('');
  const page = await visitPage(t, AXIOMS + createBlock('', HEAD + many), {
    context: { hasTouch: true },
  });
  const name = page.locator('.pg-listing').getByText('m200', { exact: true });
  await name.scrollIntoViewIfNeeded();
  const before = await name.boundingBox();
  await name.tap();
  await page.locator('.pg-current').waitFor();
  await waitForValue(() => name.boundingBox(), before);
});

test('copying and keys need no checker', async (t) => {
  const context = { permissions: ['clipboard-read', 'clipboard-write'] };
  const page = await visitPage(t, RIGHT, { context });
  await page.evaluate(() => addEventListener('keydown', () => (document.title = 'turned')));
  await page.getByRole('button', { name: 'Copy' }).nth(1).press('Enter');
  await waitForClipboard(page, HEAD + GOOD);
  assert.equal(await page.title(), 'Proofs');
  assert.ok(!page.site.requests.some((url) => url.endsWith('embed.js')));
});

test('blocks become interactive after client-side navigation, before the checker is there and after', async (t) => {
  const files = { 'docs/start.html': createPage('') };
  const page = await visitPage(t, RIGHT, { files, at: 'docs/start.html' });
  const navigate = () =>
    page.evaluate(async () => {
      const html = await (await fetch('page.html')).text();
      const next = new DOMParser().parseFromString(html, 'text/html');
      document.querySelector('main').replaceWith(next.querySelector('main'));
    });
  for (const isFirst of [true, false]) {
    await navigate();
    await locateStep(page).waitFor();
    if (isFirst) assert.ok(!page.site.requests.some((url) => url.endsWith('embed.js')));
    else await getStatuses(page);
    await locateStep(page).click();
    await page.locator('.pg-popover .pg-expression').first().waitFor();
    assert.deepEqual(await getStatuses(page), ['ok', 'ok', 'ok']);
  }
});

test('a block that was not rendered is checked at once', async (t) => {
  const page = await visitPage(t, AXIOMS);
  const added = createBlock('', HEAD + WRONG);
  await page.$eval('main', (main, html) => main.insertAdjacentHTML('beforeend', html), added);
  await isInteractive(page);
  assert.deepEqual(await getStatuses(page), ['ok', 'error']);
});

test('the languages that are left out stay left out for whoever reads the page next', (t) => {
  const llvm = '<pre><code class="language-ll">ret i32 0</code></pre>';
  const files = { 'a.html': createPage(RIGHT + llvm) };
  const { directory, output, written } = renderSite(t, files, '--languages=jhilbert');
  assert.match(output, /^rendered 3 blocks in \.\nok/);
  assert.ok(written['a.html'].includes(llvm));
  assert.match(runRender(directory, 'render', '.').stdout, /^rendered 3 blocks/);
  assert.match(
    runRender(directory, 'render', '.', '--languages=llvm').stderr,
    /there is no language `llvm`/,
  );
});
