// Deep, long and explosive inputs get a verdict or a limit.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  assertAccepted,
  checkSource,
  FILE,
  gz,
  LIBRARIES,
  openChecker,
  getOutput,
  makeProgram,
} from './support.js';

const repeatText = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
const nestText = (depth, before, inside, after) =>
  before.repeat(depth) + inside + after.repeat(depth);
const makeCast = (from, to = from) => `${LIBRARIES} f : () / (${from} |- ${to}); f = init;`;

const NESTED = {
  parentheses: (n) => makeProgram(nestText(n, '(', 'true done', ')')),
  'first premises': (n) => makeProgram(nestText(n, 'cut (', 'true done', ') (true done)')),
  prefixes: (n) => makeCast(nestText(n, '~ ', '?a', '')),
  diamonds: (n) => makeCast(nestText(n, '<> ', '?a', '')),
  'types to the left': (n) => makeCast(nestText(n, '(', '?a', gz` /\ ++)`)),
  'types to the right': (n) => makeCast(nestText(n, gz`++ \/ `, '?a', '')),
  'type arguments': (n) => makeCast(nestText(n, 'var (', '?a', ')')),
  kinds: (n) => `{ t [f ${nestText(n, '_(', '', ')')}]; };`,
  'macro calls': (n) => `m x == x; t := ${nestText(n, 'm (', '++', ')')};`,
};

for (const [name, make] of Object.entries(NESTED)) {
  test(`${name}: 1,000 deep is checked, and far deeper rejected`, async () => {
    await assertAccepted(make(1000));
    const { diagnostics } = await checkSource(make(name === 'parentheses' ? 1e6 : 30_000));
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['limit'],
    );
  });
}

test('a long sequence is not nesting', async () => {
  const body = `'a' + [c] ${'outbyte io c + '.repeat(30_000)} true done`;
  assert.equal(await getOutput(makeProgram(body)), 'a'.repeat(30_000));
});

test('long chains of synonyms, in either direction, and of rules', async () => {
  await assertAccepted(
    `t0 := ++; ${repeatText(20_000, (i) => `t${i + 1} := t${i};`)} ${makeCast('t20000', '++')}`,
  );
  await assertAccepted(
    `${repeatText(20_000, (i) => `t${i} := .. t${i + 1};`)} t20000 := .. t0; u := .. u; ${makeCast('t0', 'u')}`,
  );
  const rules = repeatText(20_000, (i) => `r${i + 1} : () / (|- ++); r${i + 1} = r${i};`);
  assert.equal(
    await getOutput(makeProgram('r20000 done', `r0 : () / (|- ++); r0 = true; ${rules}`)),
    '',
  );
});

test('types that are huge as trees are compared and shown as graphs', async () => {
  const makeTower = (name, base) =>
    `${name}0 := ${base}; ${repeatText(200, (i) => gz`${name}${i + 1} := ${name}${i} /\ ${name}${i};`)}`;
  await assertAccepted(makeTower('a', '++') + makeTower('b', '++') + makeCast('a200', 'b200'));
  const makeDoublingChain = (name) =>
    `true + [${name}] ${`split/and (init ${name}) (init ${name}) + [${name}] `.repeat(3000)}`;
  const same = 'same : () / (?a, ?a |- ++); same = [_, _, k] true k;';
  await assertAccepted(
    makeProgram(`${makeDoublingChain('x')} ${makeDoublingChain('y')} same x y done`, same),
  );
  const { diagnostics } = await checkSource(makeProgram(`${makeDoublingChain('x')} init x done`));
  assert.deepEqual(
    diagnostics.map(({ code }) => code),
    ['type-mismatch'],
  );
  assert.ok(diagnostics[0].found.text.length < 100_000);
});

test('exponential expansions exceed a limit', async () => {
  const macros = `m0 == ++; ${repeatText(60, (i) => `m${i + 1} == m${i} m${i};`)}`;
  const synonyms = `d0 a := .. a; ${repeatText(60, (i) => `d${i + 1} a := d${i} (d${i} a);`)} u := .. u; ${makeCast('d60 u', 'u')}`;
  for (const text of [macros, synonyms]) {
    const { diagnostics } = await checkSource(text, {}, { limits: { work: 5e6 } });
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['limit'],
    );
  }
});

test('an exceeded work limit never passes, and the checker recovers', async () => {
  const checker = await openChecker(makeProgram('7 + [n] init n done', '<- "lib";'), {
    'lib.gentzen': makeProgram('true done').replace('-> main;', ''),
  });
  for (let work = 0; work < 40_000; work += 197) {
    const { ok, diagnostics } = await checker.check(FILE, { limits: { work } });
    assert.equal(ok, false);
    assert.ok(diagnostics.length > 0 && diagnostics.every(({ path }) => path === FILE));
  }
  assert.deepEqual(
    (await checker.check(FILE)).diagnostics.map(({ code }) => code),
    ['type-mismatch'],
  );
});
