// Going on after an error.

import assert from 'node:assert/strict';
import test from 'node:test';
import { getTextAt, extractCursor } from '../../support/project.js';
import { check, checker, PATH } from './support.js';

async function getOutcome(text) {
  const { ok, diagnostics, theorems, signature } = await check(text);
  assert.equal(ok, false);
  return {
    errors: diagnostics.map((error) => getTextAt(text, error)),
    statuses: theorems.map(({ name, status }) => `${name} ${status}`),
    signature: signature.map(({ name, keyword }) => `${keyword} ${name}`),
  };
}

test('each wrong declaration gets one error, with its own notes and fixes', async () => {
  const text = `Thm first : [Ax] by [atuo; mroe].
    Tac good = [auto].
    Def second(Long : exp) : exp = [Lonk].
    Tac third = [goood].
    Tac goood2 = [id].`;
  assert.deepEqual(await getOutcome(text), {
    errors: ['atuo', 'Lonk', 'goood'],
    statuses: [
      'first failed',
      'good well-formed',
      'second failed',
      'third failed',
      'goood2 well-formed',
    ],
    signature: ['Tac good', 'Tac goood2'],
  });
  const { diagnostics } = await check(text);
  assert.deepEqual(
    diagnostics.map(({ fixes }) => fixes.map(({ edits }) => edits[0].text)),
    [['auto'], ['Long'], ['good']],
  );
  assert.equal((await checker.outline(PATH)).length, 5);
});

test('the next declaration is found, whatever is broken', async () => {
  for (const [broken, error] of [
    ['Def a : exp = [Ax]', 'Tac'],
    ['Def a : exp = [Squash(Ax', 'Tac'],
    ['Def a(Def : exp) : exp = [Ax].', 'Def'],
    ['Def : exp = [Ax].', ':'],
    ['Def', 'Tac'],
    ['def a : exp = [Ax].', 'def'],
    ['Def a : str = ["open].', '"open].'],
    ['Tac a = [u, v <- [id, {x', 'x'],
    ['@ @ @', '@'],
  ]) {
    const { errors, signature } = await getOutcome(`${broken}\nTac last = [u <- id; hyp u].`);
    assert.deepEqual([errors, signature], [[error], ['Tac last']], broken);
  }
});

test('what names a failed operator is checked against its head, and is not well-formed', async () => {
  assert.deepEqual(
    await getOutcome(`Def bad(A : exp) : exp = [Nope].
      Def user : exp = [bad(Ax)].
      Def further : exp = [user].
      Def wrong : exp = [bad(lbase)].
      Tac unfold[o : opid] = [id].
      Tac passes = [unfold[bad]].`),
    {
      errors: ['Nope', 'lbase'],
      statuses: [
        'bad failed',
        'user rests-on-failed',
        'further rests-on-failed',
        'wrong failed',
        'unfold well-formed',
        'passes rests-on-failed',
      ],
      signature: ['Tac unfold'],
    },
  );
  assert.equal((await checker.steps(PATH, 'user')).status, 'rests-on-failed');
});

test('a broken head causes no further errors, and a repeated name keeps its first meaning', async () => {
  assert.deepEqual(
    await getOutcome(`Def a(A : epx) : exp = [A]. Def b : exp = [a(Ax)].
      Tac c = [id]. Def c : exp = [Ax]. Tac d = [c].`),
    {
      errors: ['epx', 'c'],
      statuses: ['a failed', 'b rests-on-failed', 'c well-formed', 'c failed', 'd well-formed'],
      signature: ['Tac c', 'Tac d'],
    },
  );
});

test('inspection and completion work after an error, but a failed operator does not unfold', async () => {
  const [text, position] = extractCursor(
    'Def bad : exp = [Nope]. Def good : exp = [Ax]. Def f : exp = [‸~(bad; good)].',
  );
  await check(text);
  const { facts } = await checker.inspect(PATH, position);
  const parts = facts[0].expression.tree.parts.filter((part) => part.parts);
  assert.deepEqual(
    parts.map(({ definition }) => definition),
    [undefined, 'good'],
  );
  const { items } = await checker.complete(PATH, position);
  assert.ok(['bad', 'good'].every((name) => items.some(({ label }) => label === name)));
  assert.ok(!items.some(({ label }) => label === 'f'));
});

test('the errors before a limit are reported with it', async () => {
  const text = Array.from({ length: 30 }, (_, i) => `Def a${i} : exp = [Nope].`).join('\n');
  const { ok, diagnostics } = await check(text, { limits: { diagnostics: 10 } });
  assert.deepEqual(
    [ok, diagnostics.map(({ code }) => code)],
    [false, [...Array(10).fill('unknown-name'), 'limit']],
  );
});
