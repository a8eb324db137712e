// One book for each rule, and for each way of getting it wrong.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCheckerWith } from '../../support/project.js';
import { BOOK, checkBook, readCorpus, getDialect, listErrors } from './support.js';

/** `Has(x)` is a type that only x fits, so `has(a) : Has(b)` asks whether a equals b. */
const PRELUDE = `@ N := PN : TYPE  M := PN : TYPE  p := PN : PROP  o := PN : N  i := PN : N
  [T:TYPE] [x:T] Has := PN : TYPE  has := PN : Has
  @ [n:N] s := PN : N  V := PN : TYPE  [m:N] first := n : N
  @ f := PN : [a:N]N  g := PN : [a:N][b:N]N  P := PN : [a:N]PROP  R := PN : [a:N][b:N]PROP  @`;

const makeEqualityLine = (type, a, b) => `t := has(${type},${a}) : Has(${type},${b})`;

/** Each: what it shows, the line after the prelude, and the code of its error if it is wrong. */
const LINES = [
  ['beta', makeEqualityLine('N', '<o>[a:N]s(a)', 's(o)')],
  ['beta under a binder', makeEqualityLine('[b:N]N', '[b:N]<b>[a:N]<a>f', 'f')],
  ['no capture', makeEqualityLine('[b:N][c:N]N', '[b:N]<b>[a:N][b:N]a', '[b:N][c:N]b')],
  [
    'capture',
    makeEqualityLine('[b:N][c:N]N', '[b:N]<b>[a:N][b:N]a', '[b:N][c:N]c'),
    'category-mismatch',
  ],
  ['eta twice', makeEqualityLine('[a:N][b:N]N', '[a:N][b:N]<b><a>g', 'g')],
  ['eta, swapped', makeEqualityLine('[a:N][b:N]N', '[a:N][b:N]<a><b>g', 'g'), 'category-mismatch'],
  ['eta after delta', makeEqualityLine('[a:N]N', '[a:N]<a><first(o,a)>g', '<o>g')],
  [
    'eta on a free variable',
    makeEqualityLine('[a:N]N', '[a:N]<a><a>g', '<o>g'),
    'category-mismatch',
  ],
  ['an argument that is dropped', makeEqualityLine('N', 'first(o,o)', 'first(o,i)')],
  [
    'an argument that is not',
    makeEqualityLine('N', 'first(o,o)', 'first(i,o)'),
    'category-mismatch',
  ],
  ['proofs are compared', '[h:p][k:p] [Q:[z:p]TYPE] [u:<h>Q] t := u : <k>Q', 'category-mismatch'],
  ['an opaque body', `e := ~o : N ${makeEqualityLine('N', 'e', 'o')}`, 'category-mismatch'],
  ['an opaque body is checked', 'e := ~o : M', 'category-mismatch'],
  ['inclusion', 't := R : [a:N]PROP  u := R : PROP'],
  ['a skipped binder', '[Q:[a:M][b:N]PROP] t := Q : [b:N]PROP', 'category-mismatch'],
  ['a gained binder', 't := P : [a:N][b:N]PROP', 'category-mismatch'],
  ['a forgotten binder stays so', 't := P : PROP  u := <o>t : PROP', 'not-a-function'],
  ['another sort', 't := P : TYPE', 'category-mismatch'],
  ['a redex of degree 1', 't := P : <o>[b:N][a:N]PROP'],
  ['its argument is checked', 't := PN : <p>[b:N]TYPE', 'degree-mismatch'],
  ['a sort applied', 't := PN : <o>TYPE', 'not-a-function'],
  ['a proof of a predicate', '[h:R] t := <i><o>h : <i><o>R'],
  ['with swapped arguments', '[h:R] t := <i><o>h : <o><i>R', 'category-mismatch'],
  ['with too many', '[h:P] t := <i><o>h : p', 'not-a-function'],
  ['a dependent binder', 't := [a:N][v:V(a)][b:N]v : [c:N][w:V(c)][d:N]V(c)'],
  ['the wrong one', 't := [a:N][v:V(a)][b:N]v : [c:N][w:V(c)][d:N]V(d)', 'category-mismatch'],
  ['a domain of degree 1', 't := PN : [a:[b:N]TYPE]N', 'bad-domain'],
  ['a checked term, out of context', 'n@ t := s : N  @ u := s : N', 'out-of-context'],
  ['a binder captures no omitted argument', 't := [n:N]s : [n:N]N', 'out-of-context'],
  ['a variable named again', '[y:N] @ [y:M] t := y : M'],
  ['category before definition', "t : N := o  v 'E' N = 'eb'  w ; N := PRIM"],
  ['comments that nest', 't { a { b } % c } := o : N # {'],
];

for (const [name, line, code] of LINES) {
  test(`${code ? 'rejects' : 'accepts'}: ${name}`, async () => {
    assert.deepEqual(await listErrors(`${PRELUDE}\n${line}`), code ? [`5 ${code}`] : []);
  });
}

test('the first line decides the syntax', async () => {
  const right = [
    '',
    '# only a comment',
    '\r\n % a: b\r\nnat := PN type # c: d\r\n│ n := — nat 2\r\n│ s := PN nat\r\n',
    'nat := PN type\r| n := -- nat\r',
    '0 ξ* := PN type*\n0 prop := PN type\n0 a := PN prop 0',
    "nat := PN 'E' TYPE",
    '* nat := PN\n; TYPE',
    '{ nat := PN type } ;;',
  ];
  for (const text of right) assert.deepEqual(await listErrors(text), [], text);
  assert.deepEqual(await listErrors('0 a := PN type\n0 b := PN : type'), ['2 syntax']);
  assert.deepEqual(await listErrors('0 a := PN type\n0 0 := PN a'), ['2 syntax']);
});

test('each book of the corpus needs just the dialect that it names', async () => {
  const dialects = ['semipal', 'pal', 'aut-68', 'aut-qe'];
  for (const [name, text] of readCorpus()) {
    const verdicts = [];
    for (const dialect of dialects) verdicts.push((await listErrors(text, { dialect }))[0]);
    const first = dialects.indexOf(getDialect(text));
    assert.match(verdicts[first - 1], / dialect$/, name);
    assert.deepEqual(verdicts.slice(first).filter(Boolean), [], name);
  }
});

test('semipal checks scope alone', async () => {
  const book = '0 x := ---\nx f := PN 2\n0 c := PN\n0 d := f(c)\n';
  const { theorems } = await checkBook(book, { dialect: 'semipal' });
  assert.deepEqual(
    theorems.map(({ name, status }) => [name, status]),
    [['d', 'well-formed']],
  );
  const wrong = { f: 'out-of-context', 'f(c,c)': 'arity', type: 'dialect', '{c}c': 'dialect' };
  for (const [body, code] of Object.entries(wrong)) {
    assert.deepEqual(await listErrors(`${book}0 e := ${body}`, { dialect: 'semipal' }), [
      `5 ${code}`,
    ]);
  }
});

test('a change of dialect invalidates the cache', async () => {
  const checker = await createCheckerWith({ [BOOK]: '0 p := PN prop' });
  const verdicts = [];
  for (const dialect of [undefined, 'pal', 'aut-qe']) {
    verdicts.push((await checker.check(BOOK, { dialect })).ok);
  }
  assert.deepEqual(verdicts, [true, false, true]);
});
