// Tokens, grammar, macros, and error recovery.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyFix } from '../../../wasm/node.js';
import {
  assertAccepted,
  checkSource,
  gz,
  LIBRARIES,
  getOutput,
  makeProgram,
  assertRejected,
} from './support.js';

const makeNumberRule = (body) => gz`${LIBRARIES}n : () / (|- $1(|\|)); n = ${body};`;
const listStatuses = (report) => report.theorems.map(({ name, status }) => `${name} ${status}`);

test('numbers in all four notations', async () => {
  const literals = ['65', '0x42', '0o103', "'D'", "'''", "' '", "'#'", '0069', '326'];
  const body = literals.map((literal) => `${literal} + [n] outbyte io n`).join(' + ');
  assert.equal(await getOutput(makeProgram(`${body} done`)), "ABCD' #EF");
  await assertAccepted(makeNumberRule('9223372036854775807'));
  for (const bad of ['0xff', '0X1', '0x', '0o8', '1a', "''", "'ab'", "'é'"])
    await assertRejected(makeNumberRule(bad), 'syntax', bad);
  for (const large of ['9223372036854775808', '0x8000000000000000', '9'.repeat(40)])
    assert.match((await assertRejected(makeNumberRule(large), 'syntax', large)).message, /2\^63/);
});

test('a string is its bytes, with no escapes', async () => {
  const output = await getOutput(
    makeProgram(gz`"é\n;#}" + [s] outtext io s + "" + [e] outtext io e done`),
    { warnings: ['no-escapes'] },
  );
  assert.equal(output, '\xc3\xa9\\n;#}');
  await assertRejected(makeNumberRule('"open'), 'syntax', '"');
});

test('blanks and comments', async () => {
  await assertAccepted('');
  await assertAccepted('#!/usr/bin/env proofglass\r\n<-\u00a0"stdlib"\t;\r# end');
  await assertRejected('#\n', 'syntax', '#');
  await assertAccepted('#\u00a0text');
  assert.match((await assertRejected('#\u2003text', 'syntax', '#')).notes[0].message, /U\+2003/);
  await assertRejected('t := \u2003++;', 'syntax', '\u2003');
  await assertRejected('t := ++ ∧ ++;', 'syntax', '∧');
});

test('arguments, parentheses and bracket lists', async () => {
  const makeRule = (body) => gz`${LIBRARIES}f : () / ($1(|\|) |- $2(|\|)); f = ${body};`;
  await assertAccepted(makeRule('[n, k] ((succ) (n)) k'));
  await assertAccepted(makeRule('([/ n, k] (succ n k))'));
  await assertAccepted(makeRule('[n, k] ([m] succ n m) + [m] init m k'));
  await assertRejected(makeRule('([n, k] succ n) k'), 'syntax', 'k');
  await assertRejected(makeRule('[n] [k] succ n k'), 'syntax', '[');
  await assertRejected(makeRule('[n] ([k] succ n k)'), 'syntax', '(');
  await assertRejected(makeRule('[n, k,] succ n k'), 'syntax', ']');
  await assertRejected(makeRule('[n, k] (succ n + init) k'), 'arity', '+');
  await assertRejected(makeRule(''), 'syntax', ';');
});

test('delimiters and semicolons', async () => {
  await assertRejected(`${makeNumberRule('(7')}\nt := ++;`, 'syntax', '(');
  await assertRejected(makeNumberRule('7)'), 'syntax', ')');
  await assertRejected(makeNumberRule('(7]'), 'syntax', ']');
  await assertRejected('t := ++;;', 'syntax', ';');
  await assertRejected('t := ++', 'syntax', '++');
  await assertRejected('{ t };', 'syntax', '}');
  await assertRejected('{ m == x; };', 'syntax', '==');
  await assertRejected('{ -> "library" x; };', 'syntax', '"library"');
  await assertRejected('t := ++; -> &t;', 'syntax', '&');
});

test('each fix repairs its error', async () => {
  for (const text of [
    makeNumberRule('0xff'),
    makeNumberRule('[k] 1 + [m] sucx m k'),
    '#comment\n',
    't := ++',
    't := ++\nu := ++;',
    '{\n t\n};',
    '#! first\nf : () / (|- ++);\nf = true;',
    '<- "stdlb";',
    '<- "stdlib" strng;',
    '{ t; -> t; };',
    `${LIBRARIES}f : () / ($1(++) |- $2(++));\nf = [unit, k] init unti k;`,
    `${LIBRARIES}f : () / (|- ++);\nf = true\ng : () / (|- ++);\ng = f;`,
  ]) {
    const { diagnostics } = await checkSource(text);
    assert.equal(diagnostics.length, 1, text);
    await assertAccepted(applyFix(text, diagnostics[0].fixes[0]));
  }
});

test('checking continues after an error, and its dependents get no further error', async () => {
  const unit = '() / (|- $1(++))';
  const report = await checkSource(`${LIBRARIES}
a : ${unit};
b : ${unit};
b = a;
a = 7;
c : () / (|- nothing);
c = true;
d : ${unit};
d = c;
e : ${unit};
e = (true;
f : ${unit};
f = true;`);
  assert.deepEqual(
    report.diagnostics.map(({ line, code }) => `${line} ${code}`),
    ['6 type-mismatch', '7 unknown-name', '12 syntax'],
  );
  assert.deepEqual(listStatuses(report), [
    'a failed',
    'b rests-on-failed',
    'c failed',
    'd rests-on-failed',
    'e failed',
    'f proved',
  ]);
});

test('the first error found is the first reported', async () => {
  const report = await checkSource(`${LIBRARIES}a : () / (|- ++);\nb : () / (|- ++);\nb = 7;`);
  assert.deepEqual([report.diagnostics.length, report.diagnostics[0].line], [1, 4]);
  assert.deepEqual(listStatuses(report), ['a failed', 'b failed']);
});

test('macros', async () => {
  const put = 'put c == ([k] c + [x] outbyte io x k);';
  const runBody = (body, macros) => getOutput(makeProgram(`${body} + true done`, put + macros));
  assert.equal(await runBody("twice (put 'a')", 'twice f == f + f;'), 'aa');
  assert.equal(await runBody("both 'a' 'b'", 'both x y == put x + put y;'), 'ab');
  assert.equal(await runBody("hide 'h'", "letter == 'l'; hide letter == put letter;"), 'h');
  assert.equal(await runBody('put letter nothing', "letter == 'l'; nothing == ;"), 'l');
  await assertAccepted(`${LIBRARIES} arrow a b == () / (a |- b); f : arrow (?a) (?a); f = init;`);
  await assertAccepted(`${LIBRARIES} name == f; name : () / (|- ++); f = true; -> f name;`);
  await assertAccepted('both == (|-; |-); f : both / (|-); f = [a, _ /] a;');
  await assertRejected(makeNumberRule('m').replace('n :', 'm == m; n :'), 'unknown-name', 'm');
  await assertRejected('m x == x; n f == f; t := n m ++;', 'arity', 'm');
  await assertRejected('m x == x; t := (m);', 'arity', 'm');
  await assertRejected('m == ++; m == ++;', 'duplicate-name', 'm');
  await assertRejected('m x x == x;', 'duplicate-name', 'x');
});

test('an error in the body of a macro is at its call', async () => {
  const error = await assertRejected(
    makeNumberRule('\nword').replace('n :', 'word == "w";\nn :'),
    'type-mismatch',
    'word',
  );
  assert.equal(error.line, 4);
});
