// The plugins under the default options of unified and markdown-it, and the files that they declare.

import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { compile } from '@mdx-js/mdx';
import MarkdownIt from 'markdown-it';
import rehypeRaw from 'rehype-raw';
import rehypeStringify from 'rehype-stringify';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import markdownItProofglass from '../../wasm/markdown-it.js';
import { findBlocks } from '../../wasm/pages/html.js';
import remarkProofglass from '../../wasm/remark.js';
import { createTempDirectory } from '../support/project.js';
import { makeElement, makeFence, GOOD, HEAD, PROP, WRONG } from './samples.js';

const LIBRARY = makeFence('jhi name=prop.jhi', PROP);

const createProcessor = (options, rehypePlugins = []) =>
  unified()
    .use(remarkParse)
    .use(remarkProofglass, options)
    .use(remarkRehype)
    .use(rehypePlugins)
    .use(rehypeStringify);

test('remark-rehype keeps the blocks, with or without rehype-raw', async () => {
  const text = `\n${HEAD}# <b> &lt;\n${GOOD}`;
  const page = LIBRARY + makeFence('jh', `#| proofglass\n${text}`);
  for (const plugins of [[], [rehypeRaw]]) {
    const html = String(await createProcessor({}, plugins).process(page));
    const sources = findBlocks(html).blocks.map(({ source }) => source.text);
    assert.deepEqual(sources, [PROP, text]);
    assert.equal(html.match(/<template shadowrootmode="open"><style>.+?pg-frame/gs).length, 2);
  }
});

test('remark: files and settings are found from `file.cwd`, and diagnostics are messages', async (t) => {
  t.mock.method(console, 'warn', () => {});
  const cwd = createTempDirectory(t, {
    'docs/prop.jhi': PROP,
    'package.json': JSON.stringify({ proofglass: { forbid: ['identity'] } }),
  });
  const file = { cwd, path: 'docs/page.md', value: makeFence('jh', HEAD + GOOD) };
  const { messages } = await createProcessor({ failOnError: false }).process(file);
  assert.deepEqual(
    messages.map(({ source, ruleId, fatal, line }) => [source, ruleId, fatal, line > 3]),
    [['proofglass', 'forbidden', false, true]],
  );
});

test('markdown-it: with `html: false`, an element is text and a comment hides nothing', () => {
  const md = new MarkdownIt().use(markdownItProofglass);
  const html = md.render(`${LIBRARY}Write <proof-glass> around it.\n\n<proof-glass>\n`);
  assert.match(html, /Write &lt;proof-glass&gt; around/);
  assert.match(html, /data-status="ok"/);
  const commented = `${LIBRARY}<!--\n\n${makeFence('jh', HEAD + WRONG)}-->\n`;
  assert.throws(() => md.render(commented), /conclusion-mismatch/);
});

test('markdown-it: the files that were read are added to `env.includes`', (t) => {
  const directory = createTempDirectory(t, { 'prop.jhi': PROP });
  const previous = process.cwd();
  t.after(() => process.chdir(previous));
  process.chdir(directory);
  const env = { includes: [] };
  new MarkdownIt().use(markdownItProofglass).render(makeFence('jh', HEAD + GOOD), env);
  assert.ok(env.includes.includes(path.resolve('prop.jhi')));
});

test("a raw element gets the build's options", async () => {
  const [page, options] = [makeElement('name="a.jhi"', 'kind (k)'), { allow: ['placeholder'] }];
  const html = new MarkdownIt({ html: true }).use(markdownItProofglass, options).render(page);
  assert.match(html, /<proof-glass data-build="[^"]*placeholder/);
  const mdx = '<proof-glass name="a.jhi"><pre>kind (k)</pre></proof-glass>';
  const code = await compile(mdx, { remarkPlugins: [[remarkProofglass, options]] });
  assert.match(String(code), /"data-build": .*placeholder/);
});
