import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createSeededRandom, getTextAt } from '../../support/project.js';
import {
  queryAt,
  checkSource,
  checker,
  PATH,
  getPrintedLines,
  generateStatement,
} from './support.js';

const getFactsAt = async (marked) =>
  (await queryAt('inspect', marked)).facts.map((fact) => fact.expression?.text ?? fact.text);

test('the value at the cursor, and whether it is proven', async () => {
  for (const [source, ...facts] of [
    ['X ‸= X', 'X = X', 'yes, it is an axiom'],
    ['a ‸+ b = c', 'a + b'],
    ['p ≔ a = b\n‸p', 'a = b', 'no'],
    ['go‸al ≔ a = a\n⊦ goal', 'a = a', 'not yet; later, by matching on line 2'],
    ['(X = X)[X / 0]‸', '0 = 0', 'yes, by substitution on line 1'],
    ["('A ⇒ 'B ⇒ 'A)['A / X = X].M‸P", "'B ⇒ X = X", 'yes, by modus ponens on line 1'],
    ['f ≔ λ{ ↵ 𝗦‸● } a.f b.f', 'b'],
    ['f ≔ λ{ ↵ 𝗦● } a.‸f', '𝗦a'],
    ['‸f ≔ λ{}', 'a function'],
    ["‸l ≔ 0; 'p", 'a list of 2 phrases', '0', "'p", 'no'],
    ['l ≔ a; b; c l‸ⅲ', 'c'],
    ['a /* ‸ */'],
    ['⛔ ‸a'],
  ]) {
    assert.deepEqual(await getFactsAt(source), facts, source);
  }
});

test('a name leads to its assignment, through blocks', async () => {
  const { name } = await queryAt('inspect', '{\n  fact ≔ X = X ⤶ fact\n}\n{ ⤷ fact ⊦ fa‸ct }');
  assert.deepEqual(
    [name.text, name.kind, name.declaration, name.declaredAt.line],
    ['fact', 'statement', 'fact ≔ X = X', 2],
  );
  assert.equal((await queryAt('inspect', 'a ≔ 0 { ‸a }')).name.kind, 'numeric variable');
});

test('an edit is seen by the next inspection', async () => {
  await checkSource('a ≔ 0');
  checker.write(PATH, 'a ≔ b');
  const { facts } = await checker.inspect(PATH, { line: 1, column: 1 });
  assert.equal(facts[0].expression.text, 'b');
});

const getValue = async (source) => (await queryAt('inspect', `‸p ≔ ${source}`)).facts[0].expression;

test('sugar unfolds one level at a time', async () => {
  for (const texts of [
    ["'p ⇔ 'q", "('p ⇒ 'q) ∧ ('q ⇒ 'p)", "¬(('p ⇒ 'q) ⇒ ¬('q ⇒ 'p))"],
    ['a ≤ b', '∃Z b = a + Z', '¬(b < a)'],
    ['a ∣ b', '∃M b = a * M', '¬(∀M b ≠ a * M)'],
    ['a < b', '∀Z a ≠ b + Z'],
    ['a ≠ b', '¬(a = b)'],
    ["'p ∨ 'q", "¬'p ⇒ 'q"],
    ["¬'p ⇒ 'q"],
    ['∀Z Z ≠ b + Z'],
  ]) {
    const stages = [await getValue(texts[0])];
    while (stages.at(-1).tree.definition) stages.push(await checker.unfold(stages.at(-1)));
    assert.deepEqual(
      stages.map(({ text }) => text),
      texts,
    );
  }
});

test('an unfolded part brings the parentheses that its position needs', async () => {
  const whole = await getValue("'p ∨ 'q ⇒ 'r");
  assert.equal((await checker.unfold(whole, whole.tree.parts[0])).text, "(¬'p ⇒ 'q)");
});

test('a phrase as shown, folded or not, reads back as itself', async () => {
  for (let seed = 0; seed < 400; seed++) {
    const source = generateStatement(createSeededRandom(seed), 5);
    const folded = await getValue(source);
    const bare = await checker.unfold(folded, folded.tree, { fully: true });
    assert.doesNotMatch(bare.text, /[∧∨⇔∃≠<≤∣]/);
    const lines = await getPrintedLines(`${source} ℻ ${folded.text} ℻ ${bare.text} ℻`);
    assert.deepEqual(lines, [lines[0], lines[0], lines[0]], source);
  }
});

const PROOF = "⊦ a * 0 = 0\nweak ≔ ('A ⇒ 'B ⇒ 'A)['A / 0 = 0].MP\n⊦ ∀n weak\n{ wish ≔ 0 = n }";

test('a derivation has the steps that are needed, and no others', async () => {
  await checkSource(PROOF);
  const { status, goal, steps } = await checker.steps(PATH, '∀n weak');
  assert.deepEqual([status, goal.text], ['proved', "∀n 'B ⇒ 0 = 0"]);
  assert.deepEqual(
    steps.map(({ number, rule, from, result, span, substitution }) => [
      `${number} ${rule} [${from}] ${result.text}`,
      span && getTextAt(PROOF, span),
      ...substitution.map(({ label, expression }) => `${label}: ${expression.text}`),
    ]),
    [
      ["1 axiom [] 'A ⇒ 'B ⇒ 'A", undefined],
      ['2 axiom [] X = X', undefined],
      ["3 substitution [1] 0 = 0 ⇒ 'B ⇒ 0 = 0", ']', "'A: 0 = 0"],
      ['4 matching [2] 0 = 0', 'MP', 'X: 0'],
      ["5 modus ponens [3,4] 'B ⇒ 0 = 0", 'MP'],
      ["6 generalization [5] ∀n 'B ⇒ 0 = 0", '∀'],
    ],
  );
});

test('a derivation is found by name or by position', async () => {
  await checkSource(PROOF);
  const summarizeSteps = async (which) => {
    const table = await checker.steps(PATH, which);
    return table && [table.name, table.status, table.steps.length];
  };
  assert.deepEqual(await summarizeSteps('weak'), ['weak', 'proved', 5]);
  assert.deepEqual(await summarizeSteps('wish'), ['wish', 'well-formed', 0]);
  assert.deepEqual(await summarizeSteps({ line: 1, column: 3 }), ['a * 0 = 0', 'proved', 2]);
  assert.deepEqual(await summarizeSteps({ line: 2, column: 8 }), ["'A ⇒ 'B ⇒ 'A", 'proved', 1]);
  assert.equal(await summarizeSteps('nothing'), null);
  assert.equal(await summarizeSteps({ line: 4, column: 10 }), null);
});

test('completion lists the names in scope', async () => {
  const getLabels = async (marked) =>
    (await queryAt('complete', marked)).items.map(({ label }) => label);
  const start = 'a ≔ x f ≔ λ{ inner ≔ ● } ⤶ f 0.f ';
  assert.deepEqual(await getLabels(`${start} b ≔ y ‸`), ['b', 'a', '0', 'f']);
  assert.deepEqual(await getLabels(`${start} { b ≔ y ‸c } later ≔ z`), ['b', '0', 'f']);
  assert.deepEqual(await getLabels(`${start} a | ‸g`), ['MP', 'f']);
  assert.deepEqual(await getLabels('a ≔ x g ≔ λ{ ‸ } b ≔ y'), ['a', '0']);
  assert.deepEqual(await getLabels('Sum ≔ x assume ≔ x other ≔ x su‸'), ['Sum', 'assume']);
  assert.deepEqual(await getLabels('a ≔ x /* one */ /* ‸ */'), []);
  assert.deepEqual(await getLabels('a ≔ x /* one */‸'), ['a', '0']);
  const { span } = await queryAt('complete', 'x + ab‸c');
  assert.deepEqual([span.column, span.endColumn], [5, 8]);
});

test('highlighting and the outline continue past an error', async () => {
  const source = "⛔ /* a\n/* b */ */ f := λ{\n  g ≔ 12\n}\nh ≔ 'p.MP */";
  await checkSource(source);
  const listTokens = async (lines) =>
    (await checker.tokens(PATH, lines)).map((token) => `${token.role} ${getTextAt(source, token)}`);
  assert.deepEqual(await listTokens({ line: 2, endLine: 2 }), [
    'comment /* a\n/* b */ */',
    'definition f',
    'keyword :=',
    'keyword λ',
  ]);
  assert.deepEqual((await listTokens()).slice(-3), ["variable 'p", 'statement MP', 'invalid */']);
  assert.deepEqual(
    (await checker.outline(PATH)).map(({ name, extent }) => [name, getTextAt(source, extent)]),
    [
      ['f', 'f := λ{\n  g ≔ 12\n}'],
      ['h', "h ≔ 'p.MP"],
    ],
  );
});

test('a name leads to its assignment, also where the program never runs', async () => {
  const source = `a ≔ X = X
b ≔ ∀x b = x
{ a ≔ 0  ⤷ b  c ≔ b  ⤶ c }
f ≔ λ{ d ≔ a  ↵ c ⇒ d ⇒ e = f }
e ≔ 0`;
  const expected = 'a1 b2 b- a3 b2 c3 b2 c3 f4 d4 a1 c3 d4 e- f- e5';
  for (const text of [`${source} e.f`, source, `⛔ ${source}`]) {
    await checkSource(text);
    const found = [];
    for (const token of await checker.tokens(PATH)) {
      if (!/^[a-f]$/.test(getTextAt(text, token))) continue;
      const { name } = await checker.inspect(PATH, token);
      found.push(getTextAt(text, token) + (name?.declaredAt?.line ?? '-'));
    }
    assert.equal(found.slice(0, 16).join(' '), expected, text);
  }
});
