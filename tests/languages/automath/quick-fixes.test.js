// Books as people type and copy them, and the fixes for their common typos.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyFix } from '../../../wasm/node.js';
import { createCheckerWith, getTextAt } from '../../support/project.js';
import { BOOK, checkBook, readCorpus, listErrors } from './support.js';

const applyFirstFix = async (text) =>
  applyFix(text, (await checkBook(text)).diagnostics[0].fixes[0]);

test('a classic book is known however its first item is laid out', async () => {
  const firsts = [
    "nat := PN\n  : 'type'",
    'nat :=\n  PN : TYPE',
    'nat\n:= PN\n\n; TYPE',
    "nat := PN # numbers\n 'E' TYPE",
    'nat := PN { the\nnumbers } : TYPE',
    'nat := ---\n: TYPE',
  ];
  for (const first of firsts) {
    assert.deepEqual(await listErrors(`${first}\nzero := PN : nat`), [], first);
  }
});

test('every kind of space separates names', async () => {
  for (const space of '\u00A0\u2003\u202F\u3000') {
    for (const text of [
      ' 0 ξ := PN type\n0 o := PN ξ\n0 t := o ξ 3',
      ' N := PN : TYPE t := N : TYPE',
    ]) {
      const { diagnostics, theorems } = await checkBook(text.replaceAll(' ', space));
      assert.deepEqual([diagnostics, theorems.map(({ name }) => name)], [[], ['t']]);
    }
  }
});

test('tables need no `:=`, and may have headings', async () => {
  const table = `(indicator)\t(identifier)\t(definition)\t(category)
0\tnat\tPN\ttype\t1\n0\tx\t—\tnat\t2\nx\ts\tPN\tnat\t3\nx\ttwo\ts(s)\tnat\t4\nx same x nat`;
  const bars = 'nat PN type\n| x --- nat\n| s PN nat\n| two s(s) nat\n| same x nat';
  for (const text of [table, bars]) {
    const { diagnostics, theorems } = await checkBook(text);
    assert.deepEqual([diagnostics, theorems.map(({ name }) => name)], [[], ['two', 'same']]);
  }
  assert.deepEqual(await listErrors('0 a PN\n0 x —\nx b PN\n0 c b(a)', { dialect: 'semipal' }), []);
  assert.deepEqual(await listErrors(`${table}\n0 wrong nat nat`), ['7 degree-mismatch']);
  assert.deepEqual(await listErrors(`${table}\nxx t s nat`), ['7 unknown-name']);
  const named = `${table}\n0 indicator — nat\nindicator identifier definition category`;
  assert.deepEqual(await listErrors(named), ['8 unknown-name']);
});

test('the books of the corpus in columns say the same without `:=`', async () => {
  const tables = readCorpus().filter(([, text]) => /^0\s.*:=/m.test(text));
  assert.ok(tables.length > 0);
  for (const [name, text] of tables) {
    assert.deepEqual(await checkBook(text.replaceAll(':=', '  ')), await checkBook(text), name);
  }
});

test('a name with a space in it is joined, line by line', async () => {
  const paper = `0 bool := PN type 1\n0 b := — bool 2\nb TRUE := PN type 3
b asp 1 := — TRUE(b) 4\nasp 1 asp 2 := — TRUE(b)\nasp 2 ax 1 := PN TRUE(b) 6
asp 1 theorem := ax 1(asp 1) TRUE(b)`;
  for (const start of [paper, paper.replaceAll(':= ', '')]) {
    let text = start;
    for (let line = 4; line <= 7; line++) text = await applyFirstFix(text);
    assert.equal(text, start.replace(/(asp|ax) /g, '$1'));
    assert.deepEqual(await listErrors(text), []);
  }
});

test('a call of a function becomes an application', async () => {
  const start = `N := PN : TYPE  o := PN : N  f := PN : [a:N]N  g := PN : [a:N][b:N]N
[n:N] s := PN : N  h := PN : [a:N]N  @ +p k := PN : [a:N]N -p [v:[a:N]N]\nt := `;
  const calls = {
    'f(o)': '<o>f',
    'g(o, s(o))': '<s(o)><o>g',
    'h(s(o),o)': '<o>h(s(o))',
    'k".p"(o)': '<o>k".p"',
    'v(<o>[a,N]a)': '<<o>[a,N]a>v',
  };
  for (const [call, application] of Object.entries(calls)) {
    assert.equal(await applyFirstFix(`${start}${call} : N`), `${start}${application} : N`);
    assert.deepEqual(await listErrors(`${start}${application} : N`), []);
  }
  assert.deepEqual((await checkBook(`${start}o(o) : N`)).diagnostics[0].fixes, []);
  assert.match(
    await applyFirstFix('0 N := PN type\n0 f := PN [a,N]N\n0 t := [a,N]f(a) [a,N]N'),
    /\{a\}f/,
  );
});

test('a name that is misspelt where it is introduced gives one error', async () => {
  const text = '0 nta := PN type\n0 z := PN nat\n0 x := --- nat\nx s := PN nat\n0 one := s(z) nat';
  assert.deepEqual(await listErrors(text), ['2 unknown-name']);
  assert.equal((await checkBook(text)).theorems[0].status, 'rests-on-failed');
  assert.equal(await applyFirstFix(text), text.replace('nta', 'nat'));
});

test('every name leads to where it is introduced', async () => {
  const text = `+p N:=PN:TYPE [x:N] +q s:=x:N [y:N] -q
+*q y"p.q"@t:=s:N -q x@u:=[x:N]s".q"(x):[z,N]N"p" -p`;
  const checker = await createCheckerWith({ [BOOK]: text });
  const found = [];
  for (const token of await checker.tokens(BOOK)) {
    if (!/^[a-zN]$/.test(getTextAt(text, token))) continue;
    const { declaredAt } = (await checker.inspect(BOOK, token)).name;
    assert.equal(getTextAt(text, declaredAt), getTextAt(text, token));
    found.push(`${getTextAt(text, token)} ${declaredAt.line}:${declaredAt.column}`);
  }
  assert.deepEqual(
    [...new Set(found)],
    [
      'p 1:2',
      'N 1:4',
      'x 1:16',
      'q 1:22',
      's 1:24',
      'y 1:32',
      't 2:12',
      'u 2:24',
      'x 2:28',
      'z 2:42',
    ],
  );
});
