// The dialect `described` against the default.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { runCli, createTempDirectory, needsShared, SHARED } from '../../support/project.js';
import { assertAccepted, checkSource, checker, getError, PATH } from './support.js';

const DESCRIBED = { dialect: 'described' };
const getNotes = ({ diagnostics }) =>
  diagnostics.flatMap(({ notes }) => notes.map(({ message }) => message)).join('\n');

const ONLY_DESCRIBED = [
  'pieces ≔ a + b = c; hole; ↙↘ | ✂\nmore ≔ pieces; X = X\n⊦ moreⅲ',
  '1 ≔ 𝗦0\n{ 1 ≔ X = X ⊦ 1 }',
  'and ≔ X = X  a<b ≔ and  or? ≔ a<b ⊦ or?',
  '{ a ≔ 0 ⤶ a { a ≔ X = X ⊦ a } }',
];

const ONLY_EXTENDED = [
  'pieces ≔ a = b; hole; ↙ | ✂\n⊦ (X = X)[X / piecesⅲ]',
  'goal ≔ 0 = 0\n⊦ goal',
  "('A ⇒ 'B ⇒ 'A)['A / 0 = 0].MP",
  '1 ≔ X = X\n{ ⊦ 1 }',
  'a ≔ X = X\n⤶ a',
  '⊦ 0 ≠ 𝗦X',
  '⊦ (0 = 0)⁇',
  '⊦ (X = X)[𝗦X / 𝗦0]',
  '⊦ (0 = 0).∀x',
];

test('each dialect accepts its own programs, and names the other for the rest', async () => {
  const sides = [
    [ONLY_DESCRIBED, 'described', undefined],
    [ONLY_EXTENDED, 'extended', 'described'],
  ];
  for (const [programs, own, other] of sides) {
    for (const source of programs) {
      await assertAccepted(source, { dialect: own });
      const report = await checkSource(source, { dialect: other });
      assert.equal(report.ok, false, source);
      assert.match(getNotes(report), new RegExp(`--dialect ${own}\`, which accepts`), source);
    }
  }
});

test('the other dialect is named only where it helps', async () => {
  assert.match(getNotes(await checkSource(`${ONLY_DESCRIBED[0]}\n⊦ 0 = 𝗦0`)), /fails further on/);
  for (const source of ['⊦ 0 = 𝗦0', '⊦ X = X ∧ 0 = 𝗦0', '⊦ X = X and 0 = 𝗦0', '⊦ (X = X\n\n0']) {
    assert.doesNotMatch(getNotes(await checkSource(source)), /--dialect/, source);
  }
});

test('sugar is not dropped in silence where it is no symbol', async () => {
  for (const sign of ['∧', 'and', '⇔']) {
    const report = await checkSource(`⊦ X = X ${sign} 0 = 𝗦0`, { ...DESCRIBED, strict: true });
    assert.equal(report.ok, false);
    assert.match(getNotes(report), /only the dialect `extended` has/);
  }
});

test('the side conditions are the same', async () => {
  assert.equal((await getError('(∀y x = y)[x / y]', DESCRIBED)).code, 'capture');
  assert.equal((await getError("𝗦x = 0; 'p; ↙↓ | ✂", DESCRIBED)).code, 'sort-mismatch');
  await assertAccepted('(∀y y = y)[x / y]', DESCRIBED);
});

test('the formatter leaves the words of the dialect alone', async () => {
  await assertAccepted('and:=X=X |-and', DESCRIBED);
  assert.equal(Buffer.from((await checker.format(PATH)).bytes).toString(), 'and ≔ X = X⊦ and\n');
});

test('a dialect applies to the language that has it', (t) => {
  const cwd = createTempDirectory(t, { 'a.ll': ONLY_DESCRIBED[0], 'b.aut': '0 p := PN prop' });
  const getVerdicts = (dialect) =>
    JSON.parse(
      runCli(['check', '--format', 'json', '--dialect', dialect, '.'], { cwd }).stdout,
    ).files.map(({ ok }) => ok);
  assert.deepEqual(getVerdicts('described'), [true, true]);
  assert.deepEqual(getVerdicts('aut-qe'), [false, true]);
  assert.deepEqual(getVerdicts('pal'), [false, false]);
});

test('the programs of the description’s time check under it', needsShared, async () => {
  for (const name of ['arithmetic', 'example', 'este', 'justified', 'test_input']) {
    const source = fs.readFileSync(path.join(SHARED, `real/logic/2025-12/${name}.ll`));
    await assertAccepted(source.toString(), { ...DESCRIBED, strict: true });
  }
});
