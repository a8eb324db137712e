// The package publishes its modules, and a site may serve copies. So a module's exports and the
// shape of its reply are kept between releases. This calls them as the first release's loader did.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../support/project.js';

const MODULES = path.join(ROOT, 'dist/wasm');
const TEXT = 2;

async function startInstance(file) {
  const host = { outOfMemory: assert.fail, decompose: assert.fail };
  const bytes = fs.readFileSync(path.join(MODULES, file));
  const wasm = (await WebAssembly.instantiate(bytes, { host })).instance.exports;
  wasm._initialize();
  const getView = (address, length) => Buffer.from(wasm.memory.buffer, address, length);
  const createBlob = (text) => {
    const made = wasm.allocate(text.length);
    getView(wasm.bytesOf(made), text.length).write(text);
    return made;
  };
  return {
    wasm,
    write: (name, text) => wasm.write(createBlob(name), TEXT, createBlob(text)),
    check(name) {
      const address = wasm.ask(createBlob(`op\0check\0path\0${name}\0`), 0);
      return JSON.parse(getView(address, wasm.answerLength()));
    },
  };
}

for (const language of ['jhilbert', 'automath', 'logic', 'gentzen', 'jonprl']) {
  test(`the ${language} module keeps its exports`, async () => {
    const { wasm, write, check } = await startInstance(`${language}.wasm`);
    for (const name of ['release', 'isText', 'data', 'dataLength'])
      assert.equal(typeof wasm[name], 'function', name);
    write('wrong', ')');
    const reply = check('wrong');
    assert.deepEqual([reply.language, reply.ok, reply.theorems], [language, false, []]);
  });
}

test('a reply keeps six cells for each theorem', async () => {
  const { write, check } = await startInstance('jhilbert.wasm');
  write('logic.jhi', 'kind (f) var (f p) stmt (any () () p)');
  write('logic.jhl', '');
  write('a.jh', 'import (L logic () ()) var (f p)\nthm (t () () p (p any))');
  assert.deepEqual(check('a.jh').theorems, ['t', 0, 2, 6, 0, 7]);
});
