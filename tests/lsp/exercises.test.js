// The language server on a page with an exercise and its solution.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { OPEN, PRELUDE, SOLVED, toMarkdown, USER } from '../pages/exercise-samples.js';
import { Editor } from './support.js';

test('a solution is served like any block, and no block is served twice', async (t) => {
  const blocks = [
    ...PRELUDE,
    ['name=a.jh exercise', OPEN],
    ['solution', SOLVED],
    ['name=a.jh', USER],
  ];
  const editor = await Editor.start(t, { 'page.md': toMarkdown(blocks) });
  editor.open('page.md');
  await editor.expect('page.md', ['incomplete']);
  const { contents } = await editor.request('hover', 'page.md', 'q wea‸ken detach');
  assert.match(contents.value, /p → q → p/);
  const symbols = await editor.request('documentSymbol', 'page.md');
  assert.deepEqual(
    symbols.slice(-4).map(({ name }) => name),
    ['PROP', 'guard', 'guard', 'twice'],
  );
  editor.replace('page.md', 'weaken detach', 'weaken detahc');
  await editor.expect('page.md', ['incomplete', 'wrong-solution', 'unknown-name']);
});
