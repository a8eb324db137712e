// A built site has no trace of a `solution` block.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import MarkdownIt from 'markdown-it';
import { fromMarkdown } from 'mdast-util-from-markdown';
import markdownItProofglass from '../../wasm/markdown-it.js';
import remarkProofglass from '../../wasm/remark.js';
import { createTempDirectory, runCli } from '../support/project.js';
import { CHANGED, OPEN, PRELUDE, SOLVED, toHtmlPage, toMarkdown } from './exercise-samples.js';
import { escapeHtml, HEAD, makeElement, makeFence } from './samples.js';

const SECRET = `# classified <b>\n${SOLVED}`;
const TASK = [...PRELUDE, ['name=a.jh exercise', OPEN]];
const BLOCKS = [...TASK, ['solution', SECRET], ['exercise', HEAD + OPEN]];

const readSite = (directory) =>
  Object.fromEntries(
    fs
      .readdirSync(directory, { recursive: true })
      .filter((name) => !name.startsWith('proofglass'))
      .filter((name) => fs.statSync(path.join(directory, name)).isFile())
      .map((name) => [name, fs.readFileSync(path.join(directory, name), 'utf8')]),
  );

test('`render` removes solutions from pages, indexes, source copies and caches', (t) => {
  const source = toMarkdown(BLOCKS);
  const terms = { classifi: [0, 1], guard: 0, unrelat: 1 };
  const cwd = createTempDirectory(t, {
    'index.html': toHtmlPage(BLOCKS),
    'search/search_index.json': JSON.stringify({ docs: [{ location: '', text: source }] }),
    '_sources/index.md.txt': source.replace(/^/gm, '   '),
    '.doctrees/index.doctree': `\x80\x04${source}`,
    'searchindex.js': `Search.setIndex(${JSON.stringify({ docnames: ['index', 'other'], terms })})`,
  });
  const { status, stdout } = runCli(['render', '.'], { cwd });
  assert.equal(status, 0, stdout);
  assert.match(stdout, /^rendered 4 blocks/);
  const site = readSite(cwd);
  assert.doesNotMatch(JSON.stringify(site), /classified|weaken detach/);
  assert.doesNotMatch(site['index.html'], /solution/);
  assert.match(site['index.html'], /data-status="open" data-exercise="open" data-unsolved="guard"/);
  assert.ok(site['_sources/index.md.txt'].includes(OPEN));
  assert.match(site['searchindex.js'], /{"classifi":\[1\],"guard":0,"unrelat":1}/);

  assert.equal(runCli(['render', '.'], { cwd }).status, 0);
  assert.deepEqual(readSite(cwd), site);
});

test('`render` writes nothing while another file contains a solution', (t) => {
  const highlighted = escapeHtml(SECRET).replace(/\w{4,}/g, '<span class="n">$&</span>');
  const copies = {
    'feed.xml': `<description>${escapeHtml(highlighted)}</description>`,
    'index.json': JSON.stringify([SECRET]).replaceAll('→', '\\u2192').replace('<', '\\u003c'),
    'pagefind/fragment/en.pf_fragment': gzipSync(JSON.stringify(SECRET.replace(/\s+/g, ' '))),
  };
  for (const [name, contents] of Object.entries(copies)) {
    const cwd = createTempDirectory(t, { 'index.html': toHtmlPage(BLOCKS), [name]: contents });
    const before = readSite(cwd);
    const { status, stderr } = runCli(['render', '.'], { cwd });
    assert.equal(status, 2, name);
    assert.ok(stderr.includes(`${name} contains a solution from index.html`), stderr);
    assert.deepEqual(readSite(cwd), before);
  }
});

test('a later page, or the standard library, may have the text of a solution', (t) => {
  const cwd = createTempDirectory(t, {
    'index.html': toHtmlPage(BLOCKS),
    'next.html': toHtmlPage([...PRELUDE, ['name=a.jh', SECRET]]),
  });
  assert.equal(runCli(['render', '.'], { cwd }).status, 0);
  const rebuilt = createTempDirectory(t, {
    'index.html': toHtmlPage(BLOCKS),
    'proofglass/earlier.js': SECRET,
  });
  assert.equal(runCli(['render', '.'], { cwd: rebuilt }).status, 0);
});

test('`render` reports a wrong solution, and does not publish it', (t) => {
  const cwd = createTempDirectory(t, {
    'index.html': toHtmlPage([...TASK, ['solution', CHANGED]]),
  });
  const { status, stdout } = runCli(['render', '.'], { cwd });
  assert.equal(status, 1);
  assert.match(stdout, /wrong-solution/);
  assert.doesNotMatch(readSite(cwd)['index.html'], /solution|p \(fact\)/);
});

const PLUGINS = {
  'markdown-it': async (source, options) =>
    new MarkdownIt({ html: true }).use(markdownItProofglass, options).render(source),
  async remark(source, options) {
    const tree = fromMarkdown(source);
    await remarkProofglass(options)(tree, { path: 'page.md', value: source });
    return JSON.stringify(tree);
  },
};

for (const [name, build] of Object.entries(PLUGINS)) {
  test(`${name} grades a solution and removes it, or stops the build`, async () => {
    const output = await build(toMarkdown(BLOCKS));
    assert.match(output, /data-exercise/);
    assert.doesNotMatch(output, /classified/);
    await assert.rejects(build(toMarkdown([...TASK, ['solution', CHANGED]])), /wrong-solution/);
    for (const element of [
      makeElement('solution', SOLVED),
      `<proof-glass solution>\n\n${makeFence('jhilbert', SOLVED)}</proof-glass>\n`,
    ]) {
      const source = toMarkdown(TASK) + element;
      await assert.rejects(build(source, { failOnError: false }), /published-solution/);
    }
  });
}
