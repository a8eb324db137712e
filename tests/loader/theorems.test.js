// A report's theorems cross from the module as one flat list of names and numbers.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFiles } from '../support/project.js';

const LOGIC = 'kind (f) var (f p) stmt (any () () p)';
const HEAD = 'import (L logic () ()) var (f p) ';

const getTheorems = async (text) =>
  (await checkFiles({ 'a.jh': HEAD + text, 'logic.jhi': LOGIC })).theorems;

test('positions arrive whole, however large', async () => {
  for (const size of [63, 64, 65, 4095, 4096, 262_144, 300_001]) {
    const text = `${'\n'.repeat(size - 1)}thm (${' '.repeat(size - 6)}t () () p (p any))`;
    assert.deepEqual(await getTheorems(text), [
      { name: 't', status: 'proved', line: size, column: size, endLine: size, endColumn: size + 1 },
    ]);
  }
});

test('names arrive as written, each with its own status', async () => {
  const names = ['\uFFFDfirst', '"\\', '@', '𝔸é', 'eight888', 'eight8888', 'x'.repeat(5000)];
  const proofs = ['(p any)', '()'];
  const text = names.map((name, index) => `thm (${name} () () p ${proofs[index % 2]})`).join('\n');
  assert.deepEqual(
    (await getTheorems(text)).map(({ name, status }) => [name, status]),
    names.map((name, index) => [name, index % 2 ? 'failed' : 'proved']),
  );
});

test('each kind of line end counts once, whatever stands beside it', async () => {
  for (const end of ['\n', '\r', '\r\n']) {
    for (let shift = 0; shift < 8; shift++) {
      const text = `${' '.repeat(shift)}\t${end}${end}\t\t${end}thm (t () () p (p any))`;
      assert.equal((await getTheorems(text))[0].line, 4);
    }
  }
});
