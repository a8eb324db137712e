// proofglass/remark and proofglass/markdown-it. tests/sites tries them in real generators.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { compile, evaluate } from '@mdx-js/mdx';
import * as esbuild from 'esbuild';
import MarkdownIt from 'markdown-it';
import { fromMarkdown } from 'mdast-util-from-markdown';
import markdownItProofglass from 'proofglass/markdown-it';
import remarkProofglass from 'proofglass/remark';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import * as runtime from 'react/jsx-runtime';
import { makeFence, GOOD, HEAD, LATER, PROP, WRONG } from '../pages/samples.js';
import { ROOT } from '../support/project.js';
import { waitForValue } from '../support/waiting.js';
import { openSitePage, getStatuses as statuses } from './site.js';

const RIGHT = [
  '# Proofs\n\n',
  makeFence('text', `#| proofglass name=prop.jhi\n${PROP}`),
  makeFence('js', 'let untouched;\n'),
  makeFence('jhilbert name=a.jh', `${HEAD}# {{ braces }} <b> ~~~ &lt; "\n${GOOD}`),
  makeFence('jhilbert,name=a.jh', LATER).replace(/^(?=.)/gm, '> '),
].join('');

const MISTAKEN = RIGHT + makeFence('jhilbert', HEAD + WRONG);
const MISTAKE = `page.md:${MISTAKEN.split('\n').indexOf(WRONG.trim()) + 1}: .*conclusion-mismatch`;

const renderWithMarkdownIt = (source, options, env) =>
  new MarkdownIt({ html: true }).use(markdownItProofglass, options).render(source, env);

async function renderWithRemark(source, options) {
  const tree = fromMarkdown(source);
  await remarkProofglass(options)(tree, { path: 'page.md' });
  const getHtml = (node) =>
    node.type === 'html' ? node.value : (node.children ?? []).map(getHtml);
  return getHtml(tree).flat(Infinity).join('');
}

const getStatuses = (html) =>
  Array.from(html.matchAll(/data-status="(\w+)"/g), (match) => match[1]);

const readAssets = (directory) =>
  Object.fromEntries(
    ['rendered.js', 'embed.js', 'jhilbert.wasm'].map((name) => [
      `${directory}/${name}`,
      fs.readFileSync(path.join(ROOT, 'dist/embed', name)),
    ]),
  );

const SCRIPT = '<link rel="icon" href="data:,"><script type="module" src="rendered.js"></script>';

async function assertInteractive(page) {
  const getAppearances = () =>
    page
      .locator('.pg-frame, .pg-bar, .pg-line, .pg-line > *')
      .evaluateAll((all) => all.map((each) => [each.offsetHeight, getComputedStyle(each).color]));
  const before = await getAppearances();
  assert.ok(!page.fetched.some((url) => /embed\.js|wasm/.test(url)));
  await page.getByText('detach', { exact: true }).last().hover();
  await page.locator('.pg-popover .pg-expression').first().waitFor();
  assert.deepEqual(await statuses(page), ['ok', 'ok', 'ok']);
  await waitForValue(getAppearances, before);
  assert.deepEqual(page.errors, []);
}

for (const [name, renderSite] of Object.entries({
  'markdown-it': renderWithMarkdownIt,
  remark: renderWithRemark,
})) {
  test(`${name}: fences get rendered, and become interactive`, async (t) => {
    const html = `<!doctype html>${SCRIPT}${await renderSite(RIGHT)}`;
    assert.deepEqual(getStatuses(html), ['ok', 'ok', 'ok']);
    await assertInteractive(await openSitePage(t, '', { html, files: readAssets('docs') }));
  });

  test(`${name}: a wrong proof fails the build at its line, or is drawn if that is requested`, async (t) => {
    await assert.rejects(async () => renderSite(MISTAKEN), new RegExp(MISTAKE));
    const warn = t.mock.method(console, 'warn', () => {});
    const html = await renderSite(MISTAKEN, { failOnError: false });
    assert.deepEqual(getStatuses(html), ['ok', 'ok', 'ok', 'error']);
    assert.match(warn.mock.calls[0].arguments[0], new RegExp(MISTAKE));
  });

  test(`${name}: elements take part, and settings reach every block`, async () => {
    const wrapped = `<proof-glass name="prop.jhi">\n\n${makeFence('jhi', PROP)}</proof-glass>\n\n`;
    const html = await renderSite(wrapped + makeFence('jh', HEAD + GOOD), { settings: 'editable' });
    assert.match(html, /<proof-glass language="jh" editable="" data-build="{}" data-status="ok">/);
    const alone = `<proof-glass>\n<pre>${HEAD}${WRONG}</pre>\n</proof-glass>\n\n`;
    await assert.rejects(async () => renderSite(alone + makeFence('js', '')), /proofglass: error/);
  });
}

test('markdown-it: other fences are left to the generator, and Vue gets nothing to compile', () => {
  const html = renderWithMarkdownIt(RIGHT, {}, { relativePath: 'page.md' });
  assert.match(html, /<code class="language-js">let untouched/);
  assert.equal(html.match(/<div v-html="[^"<]*"><\/div>/g).length, 3);
  assert.doesNotMatch(html, /<proof-glass/);
});

test('remark: React hydrates an MDX page without a complaint, and draws it anew', async (t) => {
  const options = { remarkPlugins: [remarkProofglass] };
  const { default: Content } = await evaluate(RIGHT, { ...runtime, ...options });
  const client = `${await compile(RIGHT, options)}
    import { createElement, useEffect, useState } from 'react';
    import { hydrateRoot } from 'react-dom/client';
    function Site() {
      const [key, go] = useState(0);
      useEffect(() => void Object.assign(window, { go, shown: key }));
      return createElement(MDXContent, { key });
    }
    hydrateRoot(document.querySelector('main'), createElement(Site));`;
  // React's development build is the one that complains most.
  const { outputFiles } = await esbuild.build({
    stdin: { contents: client, resolveDir: ROOT },
    define: { 'process.env.NODE_ENV': '"development"' },
    bundle: true,
    format: 'esm',
    write: false,
  });
  const page = await openSitePage(t, '', {
    html: `<!doctype html>${SCRIPT}<script type="module" src="site.js"></script>
      <main>${renderToString(createElement(Content))}</main>`,
    files: { ...readAssets('docs'), 'docs/site.js': outputFiles[0].text },
  });
  await page.waitForFunction(() => window.shown === 0);
  await waitForValue(() => page.locator('.pg-frame').count(), 3);
  await page.evaluate(() => window.go(1));
  await page.waitForFunction(() => window.shown === 1);
  await assertInteractive(page);
});
