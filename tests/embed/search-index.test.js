// `renderSite` removes from MkDocs' search index what the rendered page does not display.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { escapeHtml } from '../pages/samples.js';
import { runCli, createTempDirectory } from '../support/project.js';

const BLOCKS = [
  '#| proofglass name=a.jhi hidden\nkind (secret) # a < b\n',
  '#| proofglass name=a.jhi\nkind (visible)\n',
];

const PAGE = `<!doctype html><meta charset="utf-8">${BLOCKS.map(
  (text) => `<pre><code>${escapeHtml(text)}</code></pre>`,
).join('')}`;

/** Renders twice, and returns the text of the index file. */
function renderIndex(t, name, source) {
  const cwd = createTempDirectory(t, { 'größe/index.html': PAGE, [name]: source });
  for (let run = 0; run < 2; run++) assert.equal(runCli(['render', '.'], { cwd }).status, 0);
  return fs.readFileSync(path.join(cwd, name), 'utf8');
}

const serializeIndex = (text, otherFields) =>
  JSON.stringify({
    docs: [
      { location: 'gr%C3%B6%C3%9Fe/', text },
      { location: 'gr%C3%B6%C3%9Fe/#section', text },
      { location: '', text: BLOCKS[1] },
    ],
    ...otherFields,
  });

test('headers and hidden blocks leave the entries of their page', (t) => {
  const text = `Before ${BLOCKS.join('').replace(/\s+/g, ' ')}after`;
  assert.equal(
    renderIndex(t, 'search/search_index.json', serializeIndex(text, { index: { prebuilt: true } })),
    serializeIndex('Before kind (visible) after'),
  );
});

test('so they do in the script form, with escaped text', (t) => {
  const source = `var __index = ${serializeIndex(escapeHtml(BLOCKS.join('')))}`;
  assert.equal(
    renderIndex(t, 'search/search_index.js', source),
    `var __index = ${serializeIndex('kind (visible)\n')}`,
  );
});

test('a file of that name in another format is not modified', (t) => {
  assert.equal(renderIndex(t, 'search/search_index.json', '[ 1 ]'), '[ 1 ]');
});
