import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyFix } from '../../../wasm/loader/text.js';
import { createCheckerWith } from '../../support/project.js';

const SIGNATURE = `kind (wff) var (wff p q r x) term (wff (¬ wff)) term (wff (→ wff wff))
term (wff (⊥)) term (wff (∀ wff wff)) term (wff (not wff))\n`;
const formatInterface = (expression) => `${SIGNATURE}stmt (a () () ${expression})`;
const checker = await createCheckerWith({});

async function getFixedTexts(expression) {
  const text = formatInterface(expression);
  checker.write('a.jhi', text);
  const { diagnostics } = await checker.check('a.jhi');
  return diagnostics.flatMap(({ fixes }) => fixes.map((fix) => applyFix(text, fix)));
}

for (const [typed, expected] of [
  ['(¬q)', '(¬ q)'],
  ['(p→r)', '(p → r)'],
  ['(p→ r)', '(p → r)'],
  ['(p →r)', '(p → r)'],
  ['(¬¬q)', '(¬ (¬ q))'],
  ['(¬p → q)', '((¬ p) → q)'],
  ['(p → ¬q)', '(p → (¬ q))'],
  ['(¬p→¬¬q)', '((¬ p) → (¬ (¬ q)))'],
  ['(p→(q → r))', '(p →(q → r))'],
  ['(p→⊥)', '(p → (⊥))'],
  ['(∀x p)', '(∀ x p)'],
  ['¬q', '(¬ q)'],
  ['p→q', '(p → q)'],
]) {
  test(`the first fix for ${typed} gives ${expected}, which is valid`, async () => {
    assert.equal((await getFixedTexts(typed))[0], formatInterface(expected));
    assert.deepEqual(await getFixedTexts(expected), []);
    assert.equal((await checker.check('a.jhi')).ok, true);
  });
}

test('a split between letters comes after the nearest name', async () => {
  assert.deepEqual(await getFixedTexts('(notp)'), ['(not)', '(not p)'].map(formatInterface));
});

test('a name with an unknown segment, or a run of many variables, is not split', async () => {
  assert.deepEqual(await getFixedTexts('(p→s→t)'), []);
  assert.deepEqual(await getFixedTexts('(¬ pqrx)'), []);
});
