import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { applyFix } from '../../../wasm/node.js';
import { readBlocks } from '../../support/manual.js';
import { ROOT } from '../../support/project.js';
import { assertAccepted, getError } from './support.js';

const readText = (name) => fs.readFileSync(path.join(ROOT, name), 'utf8');
const getMarkedText = ({ text, mark }) => text.slice(...mark);
const getMessages = ({ notes }) => notes.map(({ message }) => message).join('\n');

test('the examples of the reference page and the corpus pass', async () => {
  const examples = readBlocks('docs/other-languages/logic.md')
    .filter(({ language, name }) => language === 'logic' && name)
    .map(({ content }) => content);
  const corpus = fs.readdirSync(path.join(ROOT, 'corpus/logic'));
  assert.ok(examples.length > 0 && corpus.length > 0);
  for (const source of [...examples, ...corpus.map((name) => readText(`corpus/logic/${name}`))]) {
    assert.ok((await assertAccepted(source)).theorems.length > 0);
  }
});

test('a failed assertion shows the nearest theorem, the difference and where it was proven', async () => {
  const error = await getError('⊦ a + 𝗦b = 𝗦(a + b)\n⊦ c * 0 = 0\n⊦ a + 𝗦b = 𝗦(a * b)');
  assert.equal(error.expected.text, 'a + 𝗦b = 𝗦(a * b)');
  assert.equal(error.found.text, 'a + 𝗦b = 𝗦(a + b)');
  assert.deepEqual(
    [getMarkedText(error.expected), getMarkedText(error.found)],
    ['(a * b)', '(a + b)'],
  );
  assert.equal(error.notes[0].line, 1);
});

test('a statement that is denied, or lacks only modus ponens, is told so', async () => {
  const denied = await getError('⊦ 0 = 𝗦0');
  assert.equal(denied.found.text, '0 ≠ 𝗦X');
  assert.match(getMessages(denied), /denies/);
  const early = await getError("(0 = 0 ⇒ 'q ⇒ 0 = 0)⁇ ⊦ 'q ⇒ 0 = 0");
  assert.equal(early.found.text, "0 = 0 ⇒ 'q ⇒ 0 = 0");
  assert.match(getMessages(early), /`\.MP`/);
});

test('a failed modus ponens shows the chain of calls, innermost first', async () => {
  const error = await getError(
    "inner ≔ λ{ ↵ ●.MP }\nouter ≔ λ{ ↵ (●ⅰ ⇒ ●ⅱ ⇒ ●ⅰ)⁇ | inner }\na + 0 = b; 'q | outer",
  );
  assert.deepEqual([error.code, error.line], ['unproven-antecedent', 1]);
  assert.deepEqual([error.expected.text, error.found.text], ['a + 0 = b', 'X + 0 = X']);
  assert.deepEqual(
    error.notes.slice(-2).map(({ message, line, expression }) => [message, line, expression?.text]),
    [
      ['in this call of `inner`, on', 2, "a + 0 = b ⇒ 'q ⇒ a + 0 = b"],
      ['in this call of `outer`, on a list of 2 phrases', 3, undefined],
    ],
  );
});

test('a long chain of calls is shown by its two ends', async () => {
  const functions = Array.from({ length: 100 }, (_, i) => `f${i + 1} ≔ λ{ ●.f${i} }`);
  const { notes } = await getError(`f0 ≔ λ{ ⛔ }\n${functions.join('\n')}\n0.f100`);
  assert.equal(notes.length, 21);
  assert.equal(notes[10].message, 'in 81 more calls');
});

test('a mismatch of instances is marked where no substitution helps', async () => {
  const error = await getError('(a + 0 = b) ⇅ (X + 0 = X)');
  assert.deepEqual([error.expected.mark, getMarkedText(error.found)], [[8, 9], 'b']);
});

test('fixes repair the program', async () => {
  for (const source of [
    'goal ≔ X = X ⊦ gaol',
    'same ≔ λ{ ↵ ● = ● } ⊦ 0 | sane',
    "fact ≔ 'A ⇒ 'B ⇒ 'A facts['A / X = X].MP",
    "('A ⇒ 'B ⇒ 'A)['A / X = X].mp",
    'fact ≔ X = X { ⤷ fatc }',
    'fact ≔ X = X {(⊦ fact)}',
    'same ≔ λ{ ↵ ● = ● } {\n  ⊦ 0 | same\n}',
    "(0 = 0 ⇒ 'q ⇒ 0 = 0).MP",
  ]) {
    const { fixes } = await getError(source);
    assert.equal(fixes.length, 1, source);
    await assertAccepted(applyFix(source, fixes[0]));
  }
});

test('a name that a block hides is pointed out', async () => {
  const { notes } = await getError('fact ≔ X = X\n{ ⊦ fact }');
  assert.match(notes[0].message, /⤷ fact/);
  assert.equal(notes[0].line, 1);
});
