// What JHilbert's expressions look like in notation, and that it never misleads.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { layoutText } from '../../wasm/display/layout.js';
import { createCheckerWith, createSeededRandom } from '../support/project.js';
import { parseDisplayed } from './reading.js';
import { ASCII, HEAD, UNICODE, parseExpressions, formatInterface } from './support.js';

async function assertShown(theory, pairs, head) {
  const expressions = await parseExpressions(theory, Object.keys(pairs), head);
  assert.deepEqual(
    expressions.map(({ tree }) => layoutText(tree)),
    Object.values(pairs),
  );
}

/** A random expression, as its author writes it and in prefix form. */
function generateExpression(theory, kind, depth, random) {
  if (depth === 0 || kind === 'set') return Array(2).fill(random.pick(theory.variables[kind]));
  const names = Object.keys(theory.terms).filter((name) => theory.terms[name][0] === kind);
  const name = random.pick([...names, ...names.filter((each) => each === theory.apply?.[kind])]);
  const operands = theory.terms[name]
    .slice(1)
    .map((each) => generateExpression(theory, each, random(depth), random));
  if (name === theory.apply?.[kind] && random(4) > 0) {
    operands[1] = Array(2).fill(random.pick(['(+)', '(-)', '(x.)', '(<)']));
  }
  return [theory.positions[name] ?? 0, 0].map(
    (position, form) =>
      `(${operands
        .map((each) => each[form])
        .toSpliced(position, 0, name)
        .join(' ')})`,
  );
}

for (const [title, theory] of Object.entries({ UNICODE, ASCII })) {
  test(`what is shown in ${title} is read back as the same tree, at any width`, async () => {
    const random = createSeededRandom(18);
    const kinds = Array.from({ length: 600 }, () => random.pick(['wff', 'class']));
    const made = kinds.map((kind) => generateExpression(theory, kind, 4 + random(20), random));
    const formulas = made.map(([text], at) => (kinds[at] === 'wff' ? text : `(= A ${text})`));
    const expressions = await parseExpressions(theory, formulas);
    for (const [at, { tree, text }] of expressions.entries()) {
      const expected = kinds[at] === 'wff' ? made[at][1] : `(= A ${made[at][1]})`;
      const shown = layoutText(tree, { width: 10 + random(100) });
      assert.equal(parseDisplayed(shown, theory, 'wff'), expected, shown);
      assert.equal(layoutText(tree, { asWritten: true }), text);
    }
  });
}

test('precedence makes parentheses needless, and a lift is drawn as its variable', () =>
  assertShown(UNICODE, {
    '(→ ((≠ A B) ∧ (between A B A)) (∃ x (= (value x) A)))': 'A ≠ B ∧ between A B A → ∃ x (x = A)',
    '(→ p (→ q p))': 'p → q → p',
    '(→ (→ p q) p)': '(p → q) → p',
    '(↔ (→ p q) (∨ (¬ p) (q ∧ q)))': '(p → q) ↔ ¬p ∨ q ∧ q',
    '((p ∧ q) ∧ (p ∧ q))': 'p ∧ q ∧ (p ∧ q)',
    '(∀ x (∃ y (¬ (= A B))))': '∀ x ∃ y ¬(A = B)',
    '(= (+ (− A B) (· A (S (0)))) (∩ (∪ A B) A))': 'A − B + A · S 0 = (A ∪ B) ∩ A',
    '((A B ≡ B A) ∧ (p nand q))': 'A B ≡ B A ∧ (p nand q)',
    '(= (neg (neg A)) (^ (neg A) B))': '−(−A) = (−A) ^ B',
  }));

test('`opr` and `br` need a line each, and bind like the operator that they apply', () =>
  assertShown(ASCII, {
    '(br (opr (opr A (-) (cv x)) (+) (1)) (<) B)': 'A - x + 1 < B',
    '(= (opr (opr A (+) B) (x.) B) (opr A (gcd) B))': '(A + B) x. B = (A gcd B)',
    '(-> (br (opr A (+) B) B A) (e. (+) ({|} x (-. p))))': '(A + B) B A -> (+) e. {x | -. p}',
  }));

test('notation is disabled where it would be ambiguous', async () => {
  await assertShown(
    UNICODE,
    { '(→ (p ∧ q) p)': '(→ (p ∧ q) p)', '(p ∧ q)': 'p → q' },
    `${HEAD}#@ notation ∧ →\n`,
  );
  await assertShown(UNICODE, { '(= 0 (0))': '0 = (0)' }, `${HEAD}var (class 0)\n`);
  await assertShown(UNICODE, { '(= (S A) S)': '(= (S A) S)' }, `${HEAD}var (class S)\n`);
  await assertShown(UNICODE, { '(= (S A) A)': 'S A = A' }, `${HEAD}#@ notation S $1\n`);
});

test('a notation gives a symbol, a template and a precedence', () =>
  assertShown(
    ASCII,
    {
      '(-> (e. A B) (A. x (-. p)))': 'A ∈ B → ∀ x not p',
      '(= (ran (u. A B)) (i^i (i^i A B) A))': '⟦A u. B⟧ = A after B after A',
    },
    `${HEAD}#@ notation -> →\n#@ notation e. ∈ # a remark\n#@ notation A. ∀\n#@ notation -. not
#@ notation ran ⟦$1⟧\n#@ notation i^i 70 right $2 after $1\n`,
  ));

const THEOREM = 'thm (t () ((h (S A))) (S A) (h))\n';
const FILES = { 'theory.jhi': formatInterface(UNICODE), 'a.jh': HEAD + THEOREM };
const getGoal = async (checker) => {
  assert.equal((await checker.check('a.jh')).ok, true);
  return layoutText((await checker.steps('a.jh', 't')).goal.tree);
};

test('any file that sees a term may give it a notation, and edits take effect', async () => {
  const checker = await createCheckerWith(FILES);
  assert.equal(await getGoal(checker), 'S A');
  checker.write('theory.jhi', `${FILES['theory.jhi']}#@ notation S 85 $1′\n`);
  assert.equal(await getGoal(checker), 'A′');
  checker.write('style.jhi', 'param (T theory () t.)\n#@ notation t.S next\n');
  const styled = `${FILES['a.jh']}import (STYLE style (T) ())\n`;
  checker.write('a.jh', styled);
  assert.equal(await getGoal(checker), 'next A');
  checker.write('a.jh', `${styled}#@ notation S succ\n`);
  assert.equal(await getGoal(checker), 'succ A');
  checker.write('a.jh', FILES['a.jh']);
  assert.equal(await getGoal(checker), 'A′');
  assert.equal((await checker.steps('a.jh', 't')).goal.text, '(S A)');
});

test('a library keeps its notations', async () => {
  const compiler = await createCheckerWith({
    'theory.jhi': `#@ notation S ⌈$1⌉\n${FILES['theory.jhi']}`,
  });
  const { bytes } = await compiler.compile('theory.jhi');
  assert.equal(
    await getGoal(await createCheckerWith({ 'theory.jhl': bytes, 'a.jh': FILES['a.jh'] })),
    '⌈A⌉',
  );
});

test('a term that is declared to be its variable is drawn as that', async () => {
  const checker = await createCheckerWith({
    'theory.jhi': `${FILES['theory.jhi']}term (class (as set))\n#@ same-variable as\n`,
    'a.jh': HEAD + THEOREM.replaceAll('A', '(as x)'),
  });
  assert.equal(await getGoal(checker), 'S x');
});

test('an invalid notation is an error, and one that is replaced gets a warning', async () => {
  const reasons = {
    '': /is not `#@ notation/,
    S: /is not `#@ notation/,
    'S 60 left': /is not `#@ notation/,
    'absent !': /sees no term/,
    'S $2': /each of the term's arguments once/,
    'S $1 $1': /each of the term's arguments once/,
    'S $99999999999': /each of the term's arguments once/,
    '+ $1!': /each of the term's arguments once/,
    [`S ${'!'.repeat(201)}`]: /longer than/,
    'S a\n#@ notation S S': /a later one/,
  };
  const checker = await createCheckerWith(FILES);
  for (const [text, reason] of Object.entries(reasons)) {
    checker.write('a.jh', `${FILES['a.jh']}#@ notation ${text}\n`);
    const { diagnostics } = await checker.check('a.jh');
    assert.deepEqual(
      diagnostics.map(({ severity, code, line }) => [severity, code, line]),
      [[text.includes('#@') ? 'warning' : 'error', 'annotation', 4]],
    );
    assert.match(diagnostics[0].message, reason);
    const allowing = await createCheckerWith(
      { ...FILES, 'a.jh': checker.read('a.jh') },
      { allow: ['annotation'] },
    );
    assert.equal(await getGoal(allowing), 'S A');
  }
});
