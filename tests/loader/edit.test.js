// `edit` must give the same text and report as `write` of the edited text.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyFix, createChecker, decode } from '../../wasm/node.js';
import { PRELUDE } from '../languages/metamath/support.js';

const SOURCES = {
  'main.mm': `${PRELUDE}first $p |- ( p -> ( p -> p ) ) $=\r\n wp wp\r weaken $.\n$( end $)\n`,
  'main.jhi': 'kind (formula)\r\nvar (formula p 𝔮)\rstmt (a () () p)\n# é\nstmt (b () () 𝔮)',
};
const INSERTIONS = ['', '', ' ', '\n', '\r', '\r\n', ' wp\n\n', 'é', '𝔮', '\x1a'];

const listPositions = (text) =>
  text.split(/\r\n?|\n/).flatMap((content, index) => {
    let column = 1;
    const columns = [1, ...[...content].map((character) => (column += character.length))];
    return columns.map((column) => ({ line: index + 1, column }));
  });

for (const [path, source] of Object.entries(SOURCES)) {
  test(`seeded edits of ${path} are checked as the whole text is`, async () => {
    const [edited, written] = [await createChecker(), await createChecker()];
    let seed = 1;
    const pickIndex = (count) => (seed = (seed * 48271) % 2147483647) % count;
    for (let round = 0; round < 60; round++) {
      let text = source;
      edited.write(path, new TextEncoder().encode(text));
      await edited.check(path);
      for (let step = 0; step < 5; step++) {
        const positions = listPositions(text);
        const index = pickIndex(positions.length);
        const end = positions[Math.min(index + pickIndex(4), positions.length - 1)];
        const range = { ...positions[index], endLine: end.line, endColumn: end.column };
        const change = { ...range, text: INSERTIONS[pickIndex(INSERTIONS.length)] };
        edited.edit(path, change);
        text = decode(applyFix(text, { edits: [change] })).text;
        written.write(path, text);
        assert.deepEqual(await edited.check(path), await written.check(path));
        assert.deepEqual(await edited.tokens(path), await written.tokens(path));
      }
      assert.equal(edited.read(path), text);
    }
  });
}

const createChange = (line, column, text) => ({
  line,
  column,
  endLine: line,
  endColumn: column,
  text,
});

test('a position beyond its line or file is the end of that', async () => {
  const checker = await createChecker();
  checker.write('a.mm', '$c a\n$c b');
  await checker.check('a.mm');
  checker.edit('a.mm', createChange(1, 99, ' $.'));
  checker.edit('a.mm', createChange(9, 1, ' $.'));
  assert.equal((await checker.check('a.mm')).ok, true);
  assert.equal(checker.read('a.mm'), '$c a $.\n$c b $.');
});

test('an edit cannot take a file past `fileSize`', async () => {
  const checker = await createChecker({ limits: { fileSize: 10 } });
  checker.write('a.mm', '$c a $.');
  await checker.check('a.mm');
  checker.edit('a.mm', createChange(1, 3, '     '));
  assert.equal((await checker.check('a.mm')).diagnostics[0].limit, 'fileSize');
});

test('an edit of an unknown file, or with an invalid range, throws', async () => {
  const checker = await createChecker();
  assert.throws(() => checker.edit('a.mm', createChange(1, 1, '')), /has not been written/);
  checker.write('a.mm', '');
  assert.throws(() => checker.edit('a.mm', createChange(0, 1, '')), /ordered range/);
});
