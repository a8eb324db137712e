// The number of requests to a module must grow no faster than the input.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Instance } from '../../wasm/loader/instance.js';
import { generateInput } from '../bench/growth/inputs.js';
import { GENERATORS } from '../bench/growth/languages.js';
import { createTestLibrary, markCursor } from '../library/support.js';
import { createCheckerWith } from '../support/project.js';

async function countRequests(t, run) {
  const { mock } = t.mock.method(Instance.prototype, 'ask');
  await run();
  mock.restore();
  return mock.callCount();
}

for (const [language, shape] of [
  ...Object.keys(GENERATORS).map((language) => [language, 'page']),
  ['jhilbert', 'pages'],
]) {
  test(`${language}: renaming in ${shape} of independent blocks takes a linear number`, async (t) => {
    const [small, large] = await Array.fromAsync([3, 12], async (count) => {
      const { files, main, position } = generateInput(language, shape, count);
      const { library } = await createTestLibrary(files);
      // Without a library each block declares the name itself.
      const blockCount = shape === 'page' ? count : 2 * count;
      const expected = GENERATORS[language].library ? blockCount : 1;
      return countRequests(t, async () => {
        const { fix } = await library.rename(main, position, 'renamed');
        const edits = fix.edits.filter(({ path }) => path.endsWith('.md'));
        assert.equal(edits.length, expected + Number(!GENERATORS[language].library));
      });
    });
    assert.ok(large <= 4 * small, `the requests grew from ${small} to ${large}`);
  });
}

test('a series of requests about the prose of a page checks it once', async (t) => {
  const { files, main } = generateInput('jhilbert', 'page', 3);
  const { library } = await createTestLibrary(files);
  const findInProse = async () =>
    assert.equal(await library.references(main, { line: 1, column: 1 }), null);
  assert.ok((await countRequests(t, findInProse)) > 0);
  assert.equal(await countRequests(t, findInProse), 0);
});

test('a request about a comment needs no tokens that an earlier one has read', async (t) => {
  const { library } = await createTestLibrary({ 'a.jonprl': '// one\n// two\n' });
  assert.equal(await library.references('a.jonprl', { line: 1, column: 4 }), null);
  const findInComment = () => library.references('a.jonprl', { line: 2, column: 4 });
  assert.equal(await countRequests(t, findInComment), 0);
});

test('Metamath blocks that declare a label separately are renamed with the file that they share', async () => {
  const formatBlock = (name, text) => `~~~metamath name=${name}\n${text}\n~~~\n\n`;
  const database = '$c |- T $. base $a |- T $. $[ shared.mm $]';
  const files = {
    'a.md': formatBlock('first.mm', database) + formatBlock('second.mm', database),
    'shared.mm': 'use $p |- T $= base $.',
  };
  const { library, at } = await createTestLibrary(markCursor(files, 'a.md', 'base'));
  library.setFiles(['a.md']);
  const { fix } = await library.rename(...at, 'renamed');
  assert.deepEqual(fix.edits.map(({ path, line }) => `${path}:${line}`).sort(), [
    'a.md:2',
    'a.md:6',
    'shared.mm:1',
  ]);
});

test('files that lack the same import share the search for a near path', async () => {
  let listingCount = 0;
  const resolve = () => undefined;
  resolve.list = () => (listingCount++, []);
  const checker = await createCheckerWith({}, { resolve });
  const getFixes = async (path) => {
    checker.write(path, 'import (L logic () ())');
    return (await checker.check(path)).diagnostics[0].fixes.map(({ title }) => title);
  };
  assert.deepEqual(await getFixes('a.jh'), []);
  const firstCount = listingCount;
  assert.deepEqual(await getFixes('b.jh'), []);
  assert.equal(listingCount, firstCount);
  checker.write('Logic.jhi', '');
  assert.deepEqual(await getFixes('c.jh'), ['change it to `Logic`']);
});
