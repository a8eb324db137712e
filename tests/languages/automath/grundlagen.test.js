import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import {
  createCheckerWith,
  needsShared,
  createSeededRandom,
  SHARED,
} from '../../support/project.js';
import { BOOK, changeOneLine } from './support.js';

const readGrundlagen = () =>
  fs.readFileSync(path.join(SHARED, 'real/automath/grundlagen.aut'), 'utf8');

test('the Grundlagen checks, and can be inspected', needsShared, async () => {
  const checker = await createCheckerWith({ [BOOK]: readGrundlagen() });
  const { ok, theorems } = await checker.check(BOOK);
  assert.deepEqual([ok, theorems.length], [true, 6878]);
  assert.equal(new Set(theorems.map(({ name }) => name)).size, 6878);
  assert.ok(checker.memory() < 32e6);
  assert.deepEqual(
    (await checker.axioms(BOOK, 'l.imp.th1')).assumptions.map(({ name }) => name),
    ['l.con', 'l.et'],
  );
  const random = createSeededRandom(0);
  for (let i = 0; i < 60; i++) {
    const { name, line, endColumn } = random.pick(theorems);
    const { steps, goal, limit } = await checker.steps(BOOK, name);
    assert.deepEqual([limit, steps.at(-1).result.text], [undefined, goal.text], name);
    const inBody = { line, column: endColumn + 2 };
    assert.equal((await checker.inspect(BOOK, inBody)).facts.at(-1).label, 'category', name);
    if (i % 10 === 0) assert.ok((await checker.complete(BOOK, inBody)).items.length > 0, name);
  }
});

test('one-line changes get a verdict on a fifth of the work limit', needsShared, async () => {
  const grundlagen = readGrundlagen();
  const checker = await createCheckerWith({}, { limits: { work: 20_000_000 } });
  const counts = [];
  for (let seed = 0; seed < 200; seed++) {
    const { text, line } = changeOneLine(grundlagen, createSeededRandom(seed));
    checker.write(BOOK, text);
    const { ok, diagnostics } = await checker.check(BOOK);
    assert.ok(!diagnostics.some(({ code }) => code === 'limit'), `seed ${seed}`);
    assert.ok(ok || diagnostics[0].line >= line, `seed ${seed}`);
    counts.push(diagnostics.length);
  }
  // A change that leaves its own line right may be wrong for many later ones.
  assert.ok(counts.filter((count) => count === 1).length >= 189);
});
