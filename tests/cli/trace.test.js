// The trace in pages, plugins, `--watch` and `html`, and under `exclude` and `include`.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import MarkdownIt from 'markdown-it';
import { fromMarkdown } from 'mdast-util-from-markdown';
import markdownItProofglass from '../../wasm/markdown-it.js';
import remarkProofglass from '../../wasm/remark.js';
import { makeElement, makeFence } from '../pages/samples.js';
import { ANNOTATED, CLASSICAL, IMPORTER, INTERFACES, PLAIN } from '../support/trace.js';
import { createExporter, createInterface, prefixPaths } from '../support/trace.js';
import { createTestProject } from './support.js';

const REJECTION = /rests on `classical`/;
const LIBRARY = { ...INTERFACES, 'deep/a.jh': CLASSICAL };
const PAGE = makeFence('jhilbert', ANNOTATED);
const createManifest = (proofglass) => ({ 'package.json': JSON.stringify({ proofglass }) });

for (const [title, files, args] of [
  ['Markdown', { ...LIBRARY, 'a.md': PAGE }, ['a.md']],
  ['HTML', { ...LIBRARY, 'a.html': makeElement('', IMPORTER) }, ['a.html', '--forbid=classical']],
  [
    'reStructuredText',
    { ...LIBRARY, 'a.rst': `.. code-block:: jhilbert\n\n${ANNOTATED.replace(/^/gm, '   ')}` },
    ['a.rst'],
  ],
  [
    'a page with a root from the top of the site',
    {
      ...prefixPaths('static/proofs', LIBRARY),
      'docs/a.md': makeFence('jhilbert root=/proofs/', ANNOTATED),
    },
    ['docs/a.md'],
  ],
  [
    'a page with a pretty URL',
    { ...LIBRARY, 'a/index.html': makeElement('', ANNOTATED) },
    ['a/index.html'],
  ],
  [
    'a page with an included root that is also excluded',
    {
      ...prefixPaths('vendor', LIBRARY),
      ...createManifest({ include: ['vendor'], exclude: ['vendor'] }),
      'a.md': PAGE,
    },
    ['a.md'],
  ],
  [
    'a page whose later block is the exporter',
    { ...INTERFACES, 'a.md': PAGE + makeFence('jhilbert name=a.jh', CLASSICAL) },
    ['a.md'],
  ],
]) {
  test(`check follows the trace from ${title}`, (t) => {
    const { status, stdout } = createTestProject(t, files).run(args);
    assert.match(stdout, REJECTION);
    assert.equal(status, 1);
  });
}

test('a page outside the working directory follows the trace', (t) => {
  const files = { ...prefixPaths('proofs', LIBRARY), 'work/a.txt': '' };
  const page = makeFence('jhilbert root=../proofs', ANNOTATED);
  const { run, directory } = createTestProject(t, { ...files, 'docs/a.md': page });
  assert.match(run(['../docs/a.md'], { cwd: path.join(directory, 'work') }).stdout, REJECTION);
});

test('an excluded file is no exporter', (t) => {
  const { json } = createTestProject(t, {
    ...LIBRARY,
    ...createManifest({ exclude: ['drafts'] }),
    'drafts/b.jh': PLAIN,
    'a.md': PAGE,
    'user.jh': ANNOTATED,
  });
  const countRejections = (args) => json(args).stdout.match(/"code": ?"forbidden"/g)?.length ?? 0;
  assert.equal(countRejections(['a.md', 'user.jh']), 2);
  assert.equal(countRejections(['a.md', 'user.jh', '--exclude=deep']), 0);
});

test('the plugins follow the trace, without excluded files', async (t) => {
  const files = { ...LIBRARY, ...createManifest({ exclude: ['b.jh'] }), 'b.jh': PLAIN };
  const originalDirectory = process.cwd();
  t.after(() => process.chdir(originalDirectory));
  process.chdir(createTestProject(t, files).directory);
  assert.throws(() => new MarkdownIt().use(markdownItProofglass).render(PAGE), REJECTION);
  await assert.rejects(
    remarkProofglass()(fromMarkdown(PAGE), { path: 'a.md', value: PAGE }),
    REJECTION,
  );
});

for (const [name, text] of Object.entries({ 'user.jh': ANNOTATED, 'a.md': PAGE })) {
  test(`--watch of ${name} detects an exporter that is added, edited or removed`, async (t) => {
    const { directory, start } = createTestProject(t, { ...INTERFACES, [name]: text });
    const { next } = start(['check', '--watch', name]);
    const exporter = path.join(directory, 'deep/a.jh');
    await next(/^ok: /m);
    fs.mkdirSync(path.dirname(exporter));
    for (const [contents, expected] of [
      [CLASSICAL, /rests on `classical`[^]*^failed: /m],
      [PLAIN, /^ok: /m],
      [CLASSICAL, /rests on `classical`[^]*^failed: /m],
    ]) {
      fs.writeFileSync(exporter, contents);
      await next(expected);
    }
    fs.rmSync(exporter);
    await next(/^ok: /m);
  });
}

test('html publishes no file that only the trace has read', (t) => {
  const { run, directory } = createTestProject(t, {
    ...INTERFACES,
    'user.jh': ANNOTATED,
    'secret-proof.jh': `# secret\n${createExporter('lemma', 'secret', 'secret')}`,
    'secret.jhi': createInterface('secret'),
    'secret-unrelated.jh': createExporter('secret2', 'plain'),
    'secret2.jhi': createInterface('secret2'),
  });
  assert.equal(run(['html', 'user.jh']).status, 0);
  const entries = fs.readdirSync(path.join(directory, 'html'), {
    recursive: true,
    withFileTypes: true,
  });
  const files = entries.filter((entry) => entry.isFile());
  assert.deepEqual(
    files
      .map(({ name }) => name)
      .filter((name) => name.endsWith('.html'))
      .sort(),
    ['axioms.jhi.html', 'index.html', 'lemma.jhi.html', 'user.jh.html'],
  );
  for (const { parentPath, name } of files) {
    assert.doesNotMatch(fs.readFileSync(path.join(parentPath, name), 'utf8'), /secret/, name);
  }
});
