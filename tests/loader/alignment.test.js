// Whole files are scanned sixteen bytes at a time, so what is looked for is tried at every offset.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCheckerWith } from '../support/project.js';

const OFFSETS = Array.from({ length: 40 }, (_, offset) => offset);
const checker = await createCheckerWith({});

async function getDiagnostics(path, contents) {
  checker.write(path, contents);
  const { diagnostics } = await checker.check(path);
  return diagnostics.map(({ code, line, column }) => `${code} ${line}:${column}`);
}

test('each kind of line end counts once, wherever it stands', async () => {
  for (const offset of OFFSETS) {
    for (const end of ['\n', '\r', '\r\n']) {
      const text = `#${'-'.repeat(offset)}${end}${end}${' '.repeat(offset)}oops ()`;
      assert.deepEqual(await getDiagnostics('a.jh', text), [`unknown-command 3:${offset + 1}`]);
    }
  }
});

test('a zero or a byte that is not UTF-8 is noticed wherever it stands', async () => {
  const makeComment = (offset, byte) =>
    Buffer.from(`#${'-'.repeat(39 + offset)}${byte}${'-'.repeat(40 - offset)}\nkind (k)`, 'latin1');
  assert.deepEqual(await getDiagnostics('a.jhi', makeComment(0, '-')), []);
  for (const offset of OFFSETS) {
    assert.deepEqual(await getDiagnostics('a.jhi', makeComment(offset, '\0')), ['binary-file 1:1']);
    assert.deepEqual(await getDiagnostics('a.jhi', makeComment(offset, '\xe9')), [
      `encoding 1:${41 + offset}`,
    ]);
  }
});

test('an edit of one byte is noticed wherever it stands', async () => {
  const makeInterface = (offset, word) =>
    `kind (a)${' '.repeat(offset)}\nkind (${word})${' '.repeat(40 - offset)}`;
  const makeProof = (offset, kind) =>
    `import (I i () ())${' '.repeat(offset)}\nvar (${kind} x)\n${' '.repeat(offset)}var (a y)`;
  for (const offset of OFFSETS) {
    checker.write('i.jhi', makeInterface(offset, 'b'));
    assert.deepEqual(await getDiagnostics('a.jh', makeProof(offset, 'b')), []);
    assert.deepEqual(await getDiagnostics('a.jh', makeProof(offset, 'c')), ['unknown-name 2:6']);
    checker.write('i.jhi', makeInterface(offset, 'c'));
    assert.deepEqual(await getDiagnostics('a.jh', makeProof(offset, 'c')), []);
  }
});
