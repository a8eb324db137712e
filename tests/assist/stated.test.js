// Stated steps, and formulas in the displayed notation.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check, codes, statuses } from '../languages/jhilbert/support.js';
import { createCheckerWith } from '../support/project.js';
import { fill, getGoals } from './support.js';

const createTheorem = (steps, claim = '(r -> (q -> p))') =>
  `thm (t () ((h p)) ${claim} (\n${steps.map((step) => `  ${step}\n`).join('')}))\n`;
const listFollows = ({ theorems }) => theorems[0].gaps.map(({ follows }) => follows);

/** Applies the first fix of the first diagnostic. `text` is ASCII or in the BMP. */
function applyFirstFix(text, { diagnostics }) {
  const [{ line, column, endColumn, text: replacement }] = diagnostics[0].fixes[0].edits;
  const lines = text.split('\n');
  const old = lines[line - 1];
  return lines
    .with(line - 1, old.slice(0, column - 1) + replacement + old.slice(endColumn - 1))
    .join('\n');
}

test('a stated step does not prove its theorem', async () => {
  const body = createTheorem(['(? q)'], 'q');
  const report = await check(body);
  assert.deepEqual([codes(report), statuses(report)], [['incomplete'], { t: 'failed' }]);
  const filled = await fill(body);
  assert.deepEqual([filled.complete, filled.body, listFollows(filled)], [false, body, [false]]);
});

test('Fill keeps each formula as a comment, whether it is a hint, consumed or the result', async () => {
  for (const steps of [
    ['(? q -> p)', '?'],
    ['(? q -> p)', '(? r -> q -> p)'],
    ['(? q -> p) weaken mp'],
    ['(? q # why\n -> p) ?'],
  ]) {
    const filled = await fill(createTheorem(steps));
    assert.ok(filled.complete, filled.body);
    assert.match(filled.body, /mp +# q (# why )?-> p\n/);
  }
});

test('a hole follows from a false formula, but is not filled from it', async () => {
  const body = createTheorem(['(? p -> p)', '(? p -> q)', '?'], 'q');
  const filled = await fill(body);
  assert.deepEqual([filled.body, listFollows(filled)], [body, [true, false, true]]);
});

test('a false hint does not prevent a proof, and a later formula is not used', async () => {
  const filled = await fill(createTheorem(['(? q)', '(? r -> q -> p)', '(? q)', '?']));
  assert.ok(filled.complete);
  assert.match(filled.body, /# not needed: q\n/);
  assert.deepEqual(listFollows(filled), [false, true, true, true]);
});

test('an invalid stated step is an error that names the cause', async () => {
  for (const [step, code] of [
    ['(?)', 'syntax'],
    ['(? p ->)', 'syntax'],
    ['(? p -> s)', 'unknown-name'],
    ['(? (-> p x))', 'kind-mismatch'],
    [`(? ${'p -> '.repeat(300)}p)`, 'syntax'],
  ]) {
    assert.deepEqual(codes(await check(createTheorem([step, '?']))), [code], step);
  }
  assert.deepEqual(await getGoals(createTheorem(['(? (-> q p))', '?'])), [
    '(q -> p)',
    '(r -> (q -> p))',
  ]);
});

const SIGNATURE = `kind (f) kind (o) kind (v)
term (f (→ f f)) term (f (↔ f f)) term (f (∧ f f)) term (f (¬ f)) term (f (∀ v f))
term (f (= o o)) term (o (· o o)) term (o (+ o o)) term (o (- o o)) term (o (inv o)) term (o (e))
term (o (value v)) term (f (in o o)) term (o (pair o o)) term (f (between o o o))
term (o (opr o o o)) term (o (∘))
#@ notation in ∈
#@ notation pair ⟨$1, $2⟩
#@ notation opr 60 $1 $2 $3
`;
const VARIABLES = 'import (S s () ()) var (f p q r) var (o a b c) var (v x)\n';
const createNotationChecker = (theorem) =>
  createCheckerWith({ 's.jhi': SIGNATURE, 'a.jh': VARIABLES + theorem });

test('a stated formula is parsed as it is displayed', async () => {
  for (const [typed, expected] of [
    ['a · b · c = a · (b · c)', '(((a · b) · c) = (a · (b · c)))'],
    ['p ∧ ¬q → q → r', '((p ∧ (¬ q)) → (q → r))'],
    ['inv a · a = e', '(((inv a) · a) = (e))'],
    ['a - b + c = (e)', '(((a - b) + c) = (e))'],
    ['∀ x (x = a) → p', '((∀ x ((value x) = a)) → p)'],
    ['⟨a, b⟩ ∈ c ∧ between a b (inv c)', '(((pair a b) in c) ∧ (between a b (inv c)))'],
    ['a ∘ b ∘ c = a', '((opr (opr a (∘) b) (∘) c) = a)'],
    ['p → q ↔ r', undefined],
  ]) {
    const checker = await createNotationChecker(`thm (t () () p ((? ${typed}) ?))`);
    assert.equal((await checker.goals('a.jh')).goals[0]?.goal.text, expected, typed);
  }
});

test('notation in a statement is an error whose fix adds the parentheses', async () => {
  const [typed, written] = ['inv a · b = c', '(((inv a) · b) = c)'];
  for (const createText of [
    (formula) => `thm (t () () ${formula} (?))`,
    (formula) => `thm (t () ((h ${formula})) p (?))`,
    (formula) => `def ((d a b c) ${formula})`,
  ]) {
    for (const formula of [typed, `(${typed})`, `a · b = c → ${typed}`]) {
      const report = await (await createNotationChecker(createText(formula))).check('a.jh');
      const expected = formula.includes('→') ? `(((a · b) = c) → ${written})` : written;
      assert.equal(
        applyFirstFix(VARIABLES + createText(formula), report),
        VARIABLES + createText(expected),
      );
    }
  }
});

test('steps that no expressions can repair get the reason, and a fix that leads to a proof', async () => {
  const files = {
    'l.jhi': `kind (f) kind (v) var (f p q) var (v x) term (f (→ f f)) term (f (∀ v f))
#@ binder ∀ 1 2
stmt (id () () (p → p)) stmt (spec () () ((∀ x p) → p))
stmt (intro ((x p)) ((p → q)) (p → (∀ x q)))`,
    'a.jh': `import (L l () ()) var (f p) var (v x) def ((only p) (∀ x p))
thm (t () () ((only p) → (only p)) (spec intro))`,
  };
  const report = await (await createCheckerWith(files)).check('a.jh');
  assert.match(
    report.diagnostics[0].notes.map(({ message }) => message).join('\n'),
    /would not help: `intro` needs its `x` and `p` to have no variable in common/,
  );
  const checker = await createCheckerWith({
    ...files,
    'a.jh': applyFirstFix(files['a.jh'], report),
  });
  assert.ok((await checker.fill('a.jh', { effort: 0.02 })).complete);
});
