// Random edits to a library: its verdict is always that of a new checker, and no call throws.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createSeededRandom } from '../support/project.js';
import { CHAIN, createTestLibrary } from './support.js';

const PIECES = ['(', ')', ' ', '\n', 'p', 'simp', '→', '#@ avoids ', 'thm', 'rules', '\u0001'];

test('randomly edited files get the verdict of a fresh check, and no query throws', async () => {
  const random = createSeededRandom(1);
  const { checker, library, files } = await createTestLibrary(CHAIN);
  let renames = 0;
  for (let round = 0; round < 150; round++) {
    const path = random.pick(Object.keys(CHAIN));
    const whole = CHAIN[path];
    const at = random(whole.length);
    const damaged = whole.slice(0, at) + random.pick(PIECES) + whole.slice(at + random(8));
    checker.write(path, (files[path] = random(3) === 0 ? damaged : whole));
    const fresh = await createTestLibrary(files);
    const options = { lint: true };
    assert.deepEqual(
      (await library.check(options)).files,
      (await fresh.library.check(options)).files,
    );
    const search = ['(?a → _)', { within: 'anywhere' }];
    assert.deepEqual(
      await library.findFormula(...search),
      await fresh.library.findFormula(...search),
    );
    const token = random.pick(await checker.tokens(path));
    await library.proofs(path, token);
    if ((await library.rename(path, token, 'new')).fix) renames++;
  }
  assert.ok(renames > 30);
});
