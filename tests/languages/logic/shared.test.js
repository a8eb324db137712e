// The real programs. tests/conformance.test.js has their verdicts and what they print.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { needsShared, SHARED } from '../../support/project.js';
import { assertAccepted, checker, PATH } from './support.js';

const REAL = path.join(SHARED, 'real/logic');
const PROGRAMS = ['2025-12/arithmetic', '2025-12/example', '2026-02/arithmetic', '2026-02/example'];
const readText = (name) => fs.readFileSync(path.join(REAL, name), 'utf8');

test('the real programs are formatted already, and survive ASCII', needsShared, async () => {
  for (const stem of PROGRAMS) {
    const source = readText(`${stem}.ll`);
    checker.write(PATH, source);
    const ascii = Buffer.from((await checker.format(PATH, { ascii: true })).bytes).toString();
    await assertAccepted(ascii);
    assert.equal(Buffer.from((await checker.format(PATH)).bytes).toString(), source);
  }
});

test('the last assertion of the largest program has a derivation', needsShared, async () => {
  const { theorems } = await assertAccepted(readText('2026-02/arithmetic.ll'));
  const { goal, steps, limit } = await checker.steps(PATH, theorems.at(-1));
  assert.equal(limit, undefined);
  assert.equal(steps.at(-1).result.text, goal.text);
  assert.ok(steps.every(({ number, from }) => from.every((earlier) => earlier < number)));
});
