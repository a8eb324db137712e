// Text that looks asserted and is not: the warnings, their fixes, and what theorems are called.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyFix } from '../../../wasm/node.js';
import { runCli, createTempDirectory, getTextAt } from '../../support/project.js';
import { assertAccepted, checkSource, checker, getError, PATH } from './support.js';

const ALLOW = { allow: ['dropped-phrase', 'look-alike'] };

const getMarkedText = (source, { diagnostics }, expectedCode) =>
  diagnostics.filter(({ code }) => code === expectedCode).map((each) => getTextAt(source, each));

/** A program whose last assertion seems to claim more than it does, and the text that is dropped. */
const DROPPING = [
  ['⊦ (0 = 𝗦0 & X = X)', '0 = 𝗦0 &'],
  ['⊦ {0 = 𝗦0 but X = X}', '0 = 𝗦0 but'],
  ['⊦ {\n  0 = 𝗦0\n  X = X\n}', '0 = 𝗦0'],
  ['⊦ (not X = X)', 'not'],
  ['⊦ X = X → 0 = 𝗦0', '→ 0 = 𝗦0'],
  ['⊦ X = X\n  → 0 = 𝗦0', '→ 0 = 𝗦0'],
  ['⊦ X = X\n  implies 0 = 𝗦0', 'implies 0 = 𝗦0'],
  ['⊦ X = X (0 = 𝗦0)', '(0 = 𝗦0)'],
  ['⊦ X + 0 = X - 𝗦0', '- 𝗦0'],
  ['claim ≔ X = X therefore 0 = 𝗦0\n⊦ claim', 'therefore 0 = 𝗦0'],
  ['claim ≔ (0 = 𝗦0 X = X)\nsame ≔ claim[X / y]; 0\n⊦ sameⅰ', '0 = 𝗦0'],
  ['claim ≔ X = X so 0 = 𝗦0\n{ ⤷ claim ⊦ claim }', 'so 0 = 𝗦0'],
  ['assert ≔ λ{ ⊦ ● }\n(0 = 𝗦0 X = X).assert\n(0 = 0).assert', '0 = 𝗦0'],
  ['f ≔ λ{ ↵ ● = ● so 0 = 𝗦0 }\n⊦ x.f', 'so 0 = 𝗦0'],
];

test('a phrase that is dropped from an assertion is an error unless it is allowed', async () => {
  for (const [source, dropped] of DROPPING) {
    const report = await checkSource(source, ALLOW);
    assert.deepEqual(
      [report.ok, getMarkedText(source, report, 'dropped-phrase')],
      [true, [dropped]],
    );
    assert.ok(report.theorems.at(-1).assumes.includes('dropped-phrase'), source);
    const table = await checker.steps(PATH, report.theorems.at(-1));
    assert.deepEqual(table.assumes, report.theorems.at(-1).assumes, source);
    const rejected = await checkSource(source);
    assert.deepEqual([rejected.ok, rejected.theorems.at(-1).status], [false, 'failed'], source);
    assert.equal((await checkSource(source, { ...ALLOW, strict: true })).ok, false, source);
    const { fixes } = report.diagnostics.find(({ code }) => code === 'dropped-phrase');
    const commented = applyFix(source, fixes.at(-1));
    await assertAccepted(commented, { strict: true });
  }
});

test('steps and prose that are dropped on purpose get no warning', async () => {
  const programs = [
    'Some prose with a wish: 0 = 𝗦0\n⊦ X = X\nmore prose',
    '⊦ ((X = X)[X / 0] 0 = 0)',
    '⊦ X = X (X = X)[X / 0]',
    'lemma ≔ {\n  by reflexivity\n  X = X\n}\n⊦ lemma',
    'unused ≔ succ(0)\n⊦ X = X',
    'a&b ≔ X = X  → ≔ 0  ⊦ a&b ⇒ → = x&y ⇒ a&b',
  ];
  for (const source of programs) await assertAccepted(source, { strict: true });
});

test('only the assertions that depend on an unchecked assumption list it', async () => {
  const { theorems } = await checkSource('a ≔ X = X so 0 = 𝗦0\n⊦ X = X\n⊦ a\n⊦ a ⇒ 0 = 0 ⇒ a');
  assert.deepEqual(
    theorems.map(({ assumes }) => assumes),
    [undefined, ['dropped-phrase'], ['dropped-phrase']],
  );
});

test('an assertion is named by what it really asserts', async () => {
  const names = {
    '⊦ (0 = 𝗦0 & X = X)': 'X = X',
    '⊦ ¬(never 0 = 𝗦0)': '0 ≠ 𝗦0',
    '⊦ { wish ≔ 0 = 𝗦0  0 = 0 }': '0 = 0',
    '⊦ X = X → 0 = 𝗦0': 'X = X',
    'f ≔ λ{ 0 = 0 ↵ ● = ● }  ⊦ x.f': 'x.f',
  };
  for (const [source, name] of Object.entries(names)) {
    assert.equal((await checkSource(source, ALLOW)).theorems[0].name, name);
    assert.equal((await checker.steps(PATH, name)).status, 'proved');
  }
});

test('a look-alike is an error unless it is allowed, and its fix gives the symbol', async () => {
  const slips = [
    ['⊢ 0 = 0', '⊦ 0 = 0'],
    ['⊨X = X', '⊦X = X'],
    ["⊦ 'a→'b ⇒ 'a", "⊦ 'a⇒'b ⇒ 'a"],
    ['⊦ X × 0 = 0', '⊦ X * 0 = 0'],
    ['⊦ 0 ≠ 𝖲0', '⊦ 0 ≠ 𝗦0'],
    ['⊦ X = X && X = X', '⊦ X = X ∧ X = X'],
    ['never ≔ λ{ ⊢ ● }', 'never ≔ λ{ ⊦ ● }'],
    ['assert 0 = 𝗦0', '⊦ 0 = 𝗦0'],
  ];
  for (const [source, fixed] of slips) {
    const warnings = (await checkSource(source, ALLOW)).diagnostics.filter(
      (each) => each.severity === 'warning',
    );
    const [fix] = (warnings.find(({ code }) => code === 'look-alike') ?? warnings[0]).fixes;
    assert.equal(applyFix(source, fix), fixed);
    assert.equal((await checkSource(source)).ok, false);
  }
  assert.deepEqual((await checkSource("⊦ 'a→'b ⇒ 'c ⇒ 'a→'b")).theorems[0].assumes, ['look-alike']);
  const denied = '∄x x = x'.normalize('NFD');
  assert.deepEqual((await checkSource(`⊦ ${denied} ⇒ 0 = 0 ⇒ ${denied}`)).theorems[0].assumes, [
    'look-alike',
  ]);
  assert.equal((await checkSource('⊢ ≔ 0\n⊢ 0 = 𝗦0', { strict: true })).ok, false);
});

test('no number of warnings fails a program', async () => {
  const { ok, diagnostics, theorems } = await checkSource('⊦ X = X → 0 = 𝗦0\n'.repeat(1500), ALLOW);
  assert.deepEqual([ok, diagnostics.length], [true, 100]);
  assert.ok(theorems.every(({ assumes }) => assumes.length === 2));
});

test('warnings that fill the report do not hide an error', async () => {
  const source = `${'⊦ X = X so 0 = 𝗦0\n'.repeat(150)}⊢ 0 = 𝗦0`;
  const { ok, diagnostics } = await checkSource(source, { allow: ['dropped-phrase'] });
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  assert.deepEqual([ok, errors.map(({ code }) => code)], [false, ['look-alike']]);
});

test('assertions that never run are counted', async (t) => {
  const source = 'f ≔ λ{ ⊦ 0 = 𝗦0 }  g ≔ λ{ ⊦ ● = ●\n↵ ●\n⊦ 0 = 𝗦0 }  0.g';
  assert.equal((await assertAccepted(source)).unreached, 2);
  const { stdout, stderr } = runCli(['check', PATH], {
    cwd: createTempDirectory(t, { [PATH]: source }),
  });
  assert.match(stdout + stderr, /1 assertion proved, 2 assertions never run/);
});

test('an assertion that fails on a word with no value says so', async () => {
  const slips = [
    ['⊦ 0 ≠ 1', '1', '⊦ 0 ≠ 𝗦0'],
    ['goal ≔ 0 ≠ 2\n⊦ goal', '2', 'goal ≔ 0 ≠ 𝗦𝗦0\n⊦ goal'],
    ['two ≔ 𝗦𝗦0 ⊦ 0 ≠ tow', 'tow', 'two ≔ 𝗦𝗦0 ⊦ 0 ≠ two'],
    ['⊦ 0 ≠ S(0)', 'S', '⊦ 0 ≠ 𝗦(0)'],
    ['⊦ 0 ≠ SS0', 'SS0', '⊦ 0 ≠ 𝗦𝗦0'],
    ['⊦ S(0) = 𝗦0', 'S', '⊦ 𝗦(0) = 𝗦0'],
    ['n ≔ 𝗦0 { ⊦ 0 ≠ n }', 'n', 'n ≔ 𝗦0 { ⤷ n ⊦ 0 ≠ n }'],
  ];
  for (const [source, word, fixed] of slips) {
    const { message, notes, fixes } = await getError(source);
    assert.ok(
      [message, notes[0].message].some((text) => text.includes(`\`${word}\` has no value`)),
    );
    assert.equal(applyFix(source, fixes[0]), fixed);
    await assertAccepted(fixed);
  }
  const { notes } = await getError("⊦ ∀count x' + y2 = count");
  assert.doesNotMatch(JSON.stringify(notes), /no value/);
});

test('show has each assertion once, and fails only what was asserted', (t) => {
  const source = 'easy ≔ 0 + 0 = 0\nfact ≔ X = X\n⊦ fact\n⊦ X + 0 = X\nwish ≔ 0 = 𝗦0\n⊦ wish';
  const cwd = createTempDirectory(t, { [PATH]: source });
  const { tables } = JSON.parse(runCli(['show', '--format', 'json', PATH], { cwd }).stdout);
  assert.deepEqual(
    tables.map(({ name, status }) => `${name}: ${status}`),
    ['easy: well-formed', 'fact: proved', 'X + 0 = X: proved', 'wish: failed'],
  );
});
