import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccepted, checkSource, getError } from './support.js';

const repeatLines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

const NESTED = {
  parentheses: (n) => `⊦ ${'('.repeat(n)}X = X${')'.repeat(n)}`,
  blocks: (n) => `⊦ ${'{'.repeat(n)}0 = 0${'}'.repeat(n)}`,
  substitutions: (n) => `${'x[x / '.repeat(n)}0${']'.repeat(n)}`,
  successors: (n) => `t ≔ ${'𝗦'.repeat(n)}x ⊦ t[x / 0] = t[x / 0] ℻`,
  quantifiers: (n) => `p ≔ ${'∀x '.repeat(n)}y = y p.∀z (p[y / 0]) ⇅ p`,
  calls: (n) => `${'0 | λ{ '.repeat(n)}⊦ ● = 0${' }'.repeat(n)}`,
};

for (const [name, program] of Object.entries(NESTED)) {
  test(`${name} are checked 1,000 deep, and rejected 100,000 deep`, async () => {
    await assertAccepted(program(1000));
    assert.equal((await getError(program(100_000))).limit, 'nesting');
  });
}

test('comments nest without limit', () =>
  assertAccepted('/* '.repeat(200_000) + '*/ '.repeat(200_000)));

const DOUBLED = `p0 ≔ x = x\n${repeatLines(200, (i) => `p${i + 1} ≔ p${i} ⇒ ∀y p${i}`)}\n`;

test('a phrase far too large to write out is still checked and shown', async () => {
  await assertAccepted(`${DOUBLED}q ≔ p200[x / 0] q ⇅ p200 p200.∀z ⊦ q ⇒ ∀z q`);
  const { expected } = await getError(`${DOUBLED}⊦ p200`);
  assert.match(expected.text, /…/);
});

const checkWithLimits = (source, limits) => getError(source, { limits });

test('an exponential program exceeds the work limit', async () => {
  const calls = `f0 ≔ λ{}\n${repeatLines(60, (i) => `f${i + 1} ≔ λ{ ●.f${i} ●.f${i} }`)} 0.f60`;
  for (const source of [calls, `${DOUBLED}p200 ℻`, `${DOUBLED}x[p200 / p200]`]) {
    assert.equal((await checkWithLimits(source, { work: 1_000_000 })).limit, 'work');
  }
});

test('reading and reporting count towards the work limit', async () => {
  for (const source of [`/* ${'<'.repeat(200_000)} */`, '⊦ X = X '.repeat(5000)]) {
    assert.equal((await checkWithLimits(source, { work: 1_000_000 })).limit, 'work');
  }
});

test('a limit is reported where it is exceeded, and the next check is complete', async () => {
  const source = `⊦ X = X\n${'('.repeat(20)}x${')'.repeat(20)}`;
  const error = await checkWithLimits(source, { nesting: 10 });
  assert.deepEqual([error.code, error.line, error.column], ['limit', 2, 11]);
  await assertAccepted(source);
});

test('the memory limit is enforced', async () => {
  const grow = `f0 ≔ λ{ ↵ 𝗦● }\n${repeatLines(40, (i) => `f${i + 1} ≔ λ{ ↵ ●.f${i}.f${i} }`)} 0.f40`;
  assert.equal((await checkWithLimits(grow, { memory: 4_000_000 })).limit, 'memory');
});

test('no work limit accepts an invalid program, or reports a false error in a valid one', async () => {
  const right = "f ≔ λ{ ↵ (● ⇒ 'q ⇒ ●)⁇.MP } ⊦ ∀X X + 0 = X | f; x | ↺ ";
  for (let work = 0; work < 9000; work += 11) {
    assert.equal((await checkSource(`${right} ⊦ 0 = 𝗦0`, { limits: { work } })).ok, false);
    const { diagnostics } = await checkSource(right, { limits: { work } });
    assert.ok(
      diagnostics.every(({ limit }) => limit === 'work'),
      `at ${work}`,
    );
  }
  await assertAccepted(right, { limits: { work: 9000 } });
});

test('a long program checks', async () => {
  const source = repeatLines(20_000, (i) => `t${i} ≔ v${i} + 0 = v${i} ⊦ t${i}`);
  assert.equal((await assertAccepted(source)).theorems.length, 20_000);
});
