// Flags that choose how files are read and how formulas are shown.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LIBRARY, createTestProject } from './support.js';

test('--dialect may be given once for each language', (t) => {
  const { json } = createTestProject(t, {
    'a.aut': '* nat := PN ; TYPE\n* same := [x:nat]x ; [x:nat]nat\n',
    'b.ll': '⊦ 0 ≠ 𝗦0\n',
  });
  const getVerdicts = (...dialects) =>
    json([...dialects.map((name) => `--dialect=${name}`), '.']).files.map(({ ok }) => ok);
  assert.deepEqual(getVerdicts(), [true, true]);
  assert.deepEqual(getVerdicts('pal', 'described'), [false, false]);
  assert.deepEqual(getVerdicts('described', 'pal', 'aut-68'), [true, false]);
});

test('find prints formulas in notation, or as they are written', (t) => {
  const { run } = createTestProject(t, LIBRARY);
  const findFiles = (...flags) => run(['find', ...flags, '.', '(_ → (_ → _))']).stdout;
  assert.match(findFiles(), /weaken\n {2}⊢ p → q → p\n/);
  assert.match(findFiles(), /twice\n {4}p\n {2}⊢ r → q → p\n/);
  assert.match(findFiles('--as-written'), /twice\n {4}p\n {2}⊢ \(r → \(q → p\)\)\n/);
});
