// What the classic syntax lets pass though it may not be meant: the warnings, and `assumes`.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyFix } from '../../../wasm/node.js';
import {
  createCheckerWith,
  runCli,
  createTempDirectory,
  getTextAt,
} from '../../support/project.js';
import { BOOK, checkBook, listErrors } from './support.js';

const START = 'N := PN : TYPE  o := PN : N  f := PN : [k:N]N  P := PN : [k:N]PROP\n';

const ALLOW = { allow: ['braces-comment', 'placeholder'] };

const listAssumptions = ({ theorems }) =>
  theorems.map(({ name, assumes = [] }) => `${name} ${assumes}`);

test('braces that read as an argument are an error unless allowed, with a fix', async () => {
  const lines = [
    ['a := PN : {o}P', '{o}', 'a := PN : <o>P'],
    ['a := PN : {o} P', '{o}', 'a := PN : <o> P'],
    ['a := PN : {{o}f}P', '{{o}f}', 'a := PN : <<o>f>P'],
    ['a := PN : [x:N]{x} P', '{x}', 'a := PN : [x:N]<x> P'],
    ['[h:{ o }P]', '{ o }', '[h:< o >P]'],
    ['a := PN : {a remark}{o}P', '{o}', 'a := PN : {a remark}<o>P'],
  ];
  for (const [line, braces, fixed] of lines) {
    const { ok, diagnostics } = await checkBook(START + line, ALLOW);
    assert.equal((await checkBook(START + line)).ok, false);
    assert.deepEqual(
      [ok, diagnostics.map((each) => [each.code, getTextAt(START + line, each)])],
      [true, [['braces-comment', braces]]],
    );
    assert.equal(applyFix(START + line, diagnostics[0].fixes[0]), START + fixed);
    assert.deepEqual(await listErrors(START + fixed), []);
  }
  for (const line of ['a := PN : {misspelt}P', 'a := PN : P{o}']) {
    assert.deepEqual(await listErrors(START + line), ['2 braces-comment']);
  }
});

test('prose comments in braces get no warning', async () => {
  const lines = [
    '{o} a := o : N {o}',
    'a := {by definition}o : N',
    'a := {trivially} o : N',
    'a := {}o {o} : N',
    'a := o{obvious} : N',
    'a := # o\n o : N',
  ];
  for (const line of lines) assert.deepEqual(await listErrors(START + line), [], line);
});

const LEANING = `${START}all := PN : {o}P  gap := ??? : <o>P  Q := {o}P : PROP
body := <o>all : <o>P  through := body : <o>P  filled := gap : <o>P
category := [h:Q]h : [h:Q]Q  [h:Q] context := o : N  @ clean := o : N`;

test('assumptions pass through bodies, categories and contexts', async () => {
  const checker = await createCheckerWith({ [BOOK]: LEANING }, ALLOW);
  const report = await checker.check(BOOK);
  assert.deepEqual(listAssumptions(report), [
    'Q braces-comment',
    'body braces-comment',
    'through braces-comment',
    'filled placeholder',
    'category braces-comment',
    'context braces-comment',
    'clean ',
  ]);
  assert.deepEqual((await checker.steps(BOOK, 'through')).assumes, ['braces-comment']);
  const { assumes, assumptions } = await checker.axioms(BOOK, 'filled');
  assert.deepEqual(assumes, ['placeholder']);
  assert.deepEqual(
    assumptions.filter(({ unchecked }) => unchecked).map(({ type, chain }) => [type, chain]),
    [['placeholder', ['filled', 'gap']]],
  );
  const strict = await checker.check(BOOK, { strict: true });
  assert.deepEqual(
    [report.ok, strict.ok, strict.diagnostics.map(({ severity }) => severity)],
    [true, false, ['error', 'error', 'error']],
  );
});

test('no number of warnings fails a book, and each still counts', async () => {
  const gaps = Array.from({ length: 1500 }, (_, k) => `g${k} := ??? : N\n`).join('');
  const report = await checkBook(`${START}${gaps}t := g1499 : N`, ALLOW);
  assert.deepEqual(
    [report.ok, report.diagnostics.length, listAssumptions(report)],
    [true, 100, ['t placeholder']],
  );
});

test('a definition that depends on a code that is not allowed is not proved', async () => {
  const checker = await createCheckerWith({ [BOOK]: LEANING });
  const getUnproved = async (allow) =>
    (await checker.check(BOOK, { allow })).theorems
      .filter(({ status }) => status !== 'proved')
      .map(({ name, status }) => `${name} ${status}`);
  assert.deepEqual(await getUnproved(['braces-comment']), ['filled rests-on-failed']);
  assert.deepEqual(await getUnproved(['placeholder']), [
    'Q failed',
    ...['body', 'through', 'category', 'context'].map((name) => `${name} rests-on-failed`),
  ]);
  assert.deepEqual(await getUnproved(ALLOW.allow), []);
});

test('warnings that fill the report do not hide an error', async () => {
  const gaps = Array.from({ length: 150 }, (_, k) => `g${k} := ??? : N\n`).join('');
  const report = await checkBook(`${START}${gaps}a := PN : {o}P`, { allow: ['placeholder'] });
  assert.deepEqual([report.ok, report.diagnostics.at(-1).code], [false, 'braces-comment']);
});

test('the summary counts primitive notions', (t) => {
  const cwd = createTempDirectory(t, { [BOOK]: `${START}t := o : N` });
  const { stdout, stderr } = runCli(['check', BOOK], { cwd });
  assert.match(stdout + stderr, /1 definition proved, 4 primitive notions assumed/);
});
