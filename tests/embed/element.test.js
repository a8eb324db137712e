// <proof-glass> and upgraded fences, as a page's author and its scripts meet them.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import MarkdownIt from 'markdown-it';
import { checkText, makeElement, escapeHtml, makeFence } from '../pages/samples.js';
import { GOOD, HEAD, LATER, PROP, TYPO, WRONG } from '../pages/samples.js';
import { findSeriousViolations } from '../support/browser.js';
import { waitForValue, waitUntil } from '../support/waiting.js';
import { openSitePage, getReports, createScriptTag, shared, getStatuses } from './site.js';

const AXIOMS = makeElement('name="prop.jhi"', PROP);

const getVerdicts = (page) => page.locator('.pg-verdict').allTextContents();

test('blocks are checked together, each with its status, verdict and event', async (t) => {
  const blocks = [HEAD + GOOD, WRONG, LATER, 'var (wff r)\n'].map((text) =>
    makeElement('name=a.jh', text),
  );
  const page = await openSitePage(t, blocks.join('') + AXIOMS, {
    prepare: (page) =>
      page.addInitScript(() => {
        window.seen = [];
        addEventListener('proofglass-report', ({ target, detail }) =>
          window.seen.push([target.dataset.status, detail.path, detail.theorems.length]),
        );
      }),
  });
  assert.deepEqual(await getStatuses(page), ['ok', 'error', 'ok', 'error', 'ok']);
  assert.deepEqual(await getVerdicts(page), [
    '✓1 theorem proved',
    '✗1 error',
    '✓1 theorem proved',
    '?Not confirmed: this file has an error in another block',
    '✓No errors',
  ]);
  assert.deepEqual(await page.evaluate(() => window.seen), [
    ['ok', 'a.jh', 1],
    ['error', 'a.jh', 1],
    ['ok', 'a.jh', 1],
    ['error', 'a.jh', 0],
    ['ok', 'prop.jhi', 0],
  ]);
  const wrong = page.locator('proof-glass').nth(1);
  assert.equal(await wrong.locator('.pg-line[data-line="6"] .pg-fault').textContent(), 'q');
  assert.equal(await wrong.locator('.pg-line + .pg-diagnostic .pg-found').textContent(), 'p → p');
  assert.equal(await wrong.locator('.pg-role-keyword').textContent(), 'thm');
  assert.deepEqual(page.errors, []);
  const fetched = page.fetched.map((url) => url.split('/').pop());
  assert.deepEqual(fetched, ['page.html', 'embed.js', 'jhilbert.wasm']);
});

test('a block that depends on a failed theorem does not pass', async (t) => {
  const user = 'thm (user () () (p → q) (p q wrong))\n';
  const page = await openSitePage(
    t,
    AXIOMS + makeElement('name=a.jh', HEAD + WRONG) + makeElement('name=a.jh', user),
  );
  assert.deepEqual(await getStatuses(page), ['ok', 'error', 'error']);
});

test('an example that is meant to fail shows its error, and is ok only if it has one', async (t) => {
  const blocks = [WRONG, GOOD].map((text) => makeElement('expect-error', HEAD + text));
  const page = await openSitePage(t, AXIOMS + blocks.join(''));
  assert.deepEqual(await getStatuses(page), ['ok', 'ok', 'error']);
  assert.match((await getVerdicts(page))[1], /as it is meant to/);
  const displayed = await page
    .locator('.pg-diagnostic')
    .evaluateAll((all) => all.map(({ dataset }) => `${dataset.severity} ${dataset.code}`));
  assert.deepEqual(displayed, ['error conclusion-mismatch', 'error missing-error']);
});

test('a rendered Markdown page gets the verdicts that CI gives its source', async (t) => {
  const markdown = [
    makeFence('jhi,name=prop.jhi', PROP),
    makeFence('js', 'let untouched;\n'),
    makeFence('jhilbert,no-check', '(\n'),
    makeFence('jhilbert', HEAD + GOOD),
    makeFence('jh,expect-error', HEAD + TYPO).replace(/^(?=.)/gm, '> '),
    `<proof-glass name="a.jh">\n\n${makeFence('jhilbert', HEAD + WRONG)}</proof-glass>\n\n`,
    `<proof-glass name="b.jh"><pre>${HEAD}${GOOD}</pre></proof-glass>\n\n`,
    `<proof-glass name="c.jh">\n<pre>\n${HEAD}\n${TYPO}</pre>\n</proof-glass>\n\n`,
  ].join('');
  const page = await openSitePage(t, new MarkdownIt({ html: true }).render(markdown));
  assert.deepEqual(await getStatuses(page), ['ok', 'ok', 'ok', 'error', 'ok', 'error']);
  const summarizeReport = ({ block, path, ok, theorems, diagnostics }) => [
    [block ?? path, ok],
    theorems.map(({ name, status }) => [name, status]),
    diagnostics.map(({ severity, code, message }) => [severity, code, message]),
  ];
  assert.deepEqual(
    (await getReports(page)).map(summarizeReport),
    (await checkText('a.md', markdown)).map(summarizeReport),
  );
  assert.equal(await page.locator('main > pre').count(), 2);
});

test('blocks that come, go or change later are checked again', async (t) => {
  const page = await openSitePage(t, makeElement('', HEAD + GOOD));
  assert.deepEqual(await getStatuses(page), ['error']);
  const added = `<pre><code class="language-jhilbert name=prop.jhi">${escapeHtml(PROP)}</code></pre>`;
  await page.$eval('main', (main, html) => main.insertAdjacentHTML('beforeend', html), added);
  assert.deepEqual(await getStatuses(page), ['ok', 'ok']);
  await page.$eval('proof-glass pre', (pre, text) => (pre.textContent = text), HEAD + WRONG);
  assert.deepEqual(await getStatuses(page), ['error', 'ok']);
  await page.$eval('proof-glass', (block) => block.setAttribute('expect-error', ''));
  assert.deepEqual(await getStatuses(page), ['ok', 'ok']);
  await page.$eval('proof-glass', (block, text) => (block.source = text), HEAD + GOOD);
  assert.deepEqual(await getStatuses(page), ['error', 'ok']);
  await page.$eval('proof-glass', (block) => block.removeAttribute('expect-error'));
  assert.deepEqual(await getStatuses(page), ['ok', 'ok']);
  await page.$eval('proof-glass[name]', (block) => block.remove());
  assert.deepEqual(await getStatuses(page), ['error']);
});

test('fifty blocks share one module, though the script is there twice', async (t) => {
  const blocks = Array.from({ length: 50 }, (_, i) =>
    makeElement('', HEAD + (i % 7 ? GOOD : WRONG)),
  );
  const head = createScriptTag().replace('embed.js', 'embed.js?again');
  const page = await openSitePage(t, blocks.join('') + AXIOMS, { head });
  assert.deepEqual(await getStatuses(page), [
    ...blocks.map((_, i) => (i % 7 ? 'ok' : 'error')),
    'ok',
  ]);
  assert.equal(page.fetched.filter((url) => url.endsWith('.wasm')).length, 1);
  assert.deepEqual(page.errors, []);
});

test('a long file is drawn as it is reached, and opens at its error', async (t) => {
  const many = Array.from({ length: 3000 }, (_, i) => GOOD.replace('middle', `m${i}`)).join('');
  const page = await openSitePage(t, AXIOMS + makeElement('', HEAD + many + WRONG));
  assert.deepEqual(await getStatuses(page), ['ok', 'error']);
  assert.ok((await page.locator('.pg-line').count()) < 1000);
  await waitUntil(async () => {
    const [frame, error] = await Promise.all(
      ['.pg-long', '.pg-diagnostic'].map((selector) => page.locator(selector).boundingBox()),
    );
    assert.ok(error.y > frame.y && error.y < frame.y + frame.height);
  });
  await page.locator('.pg-long').evaluate((long) => (long.scrollTop = long.scrollHeight / 2));
  await page.locator('.pg-line[data-line="4500"]').waitFor();
});

test("the page's styles stay out, custom properties come in, and both schemes are accessible", async (t) => {
  const head = `<style>:root { color-scheme: light dark } proof-glass { --proofglass-keyword: light-dark(#008000, #80ff80) }
    main { text-transform: uppercase; letter-spacing: 9px } span, div { display: none }</style>`;
  const page = await openSitePage(t, AXIOMS + makeElement('editable', HEAD + GOOD + WRONG + TYPO), {
    head,
  });
  await getStatuses(page);
  const getAppearance = () =>
    page
      .locator('.pg-role-keyword')
      .first()
      .evaluate((word) => {
        const { color, textTransform, letterSpacing, display } = getComputedStyle(word);
        return [color, textTransform, letterSpacing, display];
      });
  assert.deepEqual(await getAppearance(), ['rgb(0, 128, 0)', 'none', 'normal', 'inline']);
  assert.deepEqual(await findSeriousViolations(page), []);
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.addStyleTag({ content: 'html { background: #111 }' });
  await waitForValue(async () => (await getAppearance())[0], 'rgb(128, 255, 128)');
  assert.deepEqual(await findSeriousViolations(page), []);
});

test('without JavaScript the source is there to read', async (t) => {
  const page = await openSitePage(t, AXIOMS, { context: { javaScriptEnabled: false } });
  assert.equal(await page.locator('pre:visible').textContent(), PROP);
});

test('names and sources stay text, and a strict CSP is no obstacle', async (t) => {
  const evil = '<img/src=x/onerror=document.title=1>';
  const policy = `default-src 'self' data: ${shared.cdn.url}; script-src ${shared.cdn.url} 'wasm-unsafe-eval'`;
  const body = AXIOMS + makeElement(`editable name="${evil}.jh"`, `${HEAD}# ${evil}\n${evil} ()\n`);
  const page = await openSitePage(t, body, {
    server: { headers: { 'content-security-policy': policy } },
  });
  assert.deepEqual(await getStatuses(page), ['ok', 'error']);
  assert.equal(await page.locator('.pg-file').last().textContent(), `${evil}.jh`);
  await page.getByRole('button', { name: 'Edit' }).click();
  await page.locator('.cm-editor .pg-diagnostic').waitFor();
  assert.equal(await page.locator('img:not(.cm-widgetBuffer)').count(), 0);
  assert.deepEqual(
    page.errors.filter((error) => !error.includes('404')),
    [],
  );
});

test('a module that cannot be loaded is an error, even where one is expected', async (t) => {
  const preparePage = (page) => page.route('**/*.wasm', (route) => route.abort());
  const page = await openSitePage(t, makeElement('expect-error', HEAD + WRONG), {
    prepare: preparePage,
  });
  assert.deepEqual(await getStatuses(page), ['error']);
  assert.match(await page.locator('.pg-message').textContent(), /could not load .*jhilbert\.wasm/);
  assert.equal(await page.locator('.pg-line').count(), 3);
});

test('a popover that is too tall for either side of its name stays on the screen', async (t) => {
  const context = { viewport: { width: 375, height: 220 } };
  const page = await openSitePage(
    t,
    makeElement('name=prop.jhi', PROP) + makeElement('', HEAD + GOOD),
    {
      context,
    },
  );
  await getStatuses(page);
  const name = page.locator('.pg-line').getByText('identity').last();
  await name.evaluate((each) => each.scrollIntoView({ block: 'center' }));
  await name.click();
  await waitUntil(async () => {
    const { y, height } = await page.locator('.pg-popover:has(.pg-stack)').boundingBox();
    assert.ok(y >= 0 && y + height <= 220, `from ${y} to ${y + height}`);
  });
});
