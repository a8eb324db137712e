// Tautologies, deduction form and lemmas, on generated problems. The naive checker confirms each
// result.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { checkNaively } from '../soundness/naive/checker.js';
import { ROOT, createCheckerWith, createSeededRandom } from '../support/project.js';

const readInterface = (name) =>
  fs.readFileSync(path.join(ROOT, `corpus/jhilbert/${name}.jhi`), 'utf8');
const THEOREMS = readInterface('propositional');
const AXIOMS = readInterface('propositional-axioms');
const DEFINITIONS = `
def ((∧ p q) (¬ (p → (¬ q))))
def ((∨ p q) ((¬ p) → q))
def ((↔ p q) ((p → q) ∧ (q → p)))
`;
/** Each connective is primitive, and is specified in another style. */
const PRIMITIVES = `
term (formula (∨ formula formula))
term (formula (∧ formula formula))
term (formula (↔ formula formula))
stmt (or-definition () () ((p ∨ q) ↔ (¬ ((¬ p) ∧ (¬ q)))))
stmt (and-left () () ((p ∧ q) → p))
stmt (and-right () () ((p ∧ q) → q))
stmt (and-intro () ((r → q) (r → p)) (r → (p ∧ q)))
stmt (iff-forward () () ((p ↔ q) → (p → q)))
stmt (iff-backward () () ((p ↔ q) → (q → p)))
stmt (iff-intro () () ((q → p) → ((p → q) → (p ↔ q))))
`;
const HEADER = 'import (LOGIC logic () ())\nvar (formula p q r s)\n';
const ATOMS = ['p', 'q', 'r'];
const TRUTH_FUNCTIONS = {
  '→': (x, y) => ~x | y,
  '∧': (x, y) => x & y,
  '∨': (x, y) => x | y,
  '↔': (x, y) => ~(x ^ y),
};

/** `table` has a bit for each of the 8 assignments. */
function generateFormula(random, size) {
  if (size === 0) {
    const index = random(ATOMS.length);
    return { text: ATOMS[index], table: [0xaa, 0xcc, 0xf0][index] };
  }
  const leftSize = random(size);
  const left = generateFormula(random, leftSize);
  if (random(5) === 0) return { text: `(¬ ${left.text})`, table: ~left.table & 0xff };
  const right = generateFormula(random, size - 1 - leftSize);
  const [symbol, evaluate] = random.pick(Object.entries(TRUTH_FUNCTIONS));
  return {
    text: `(${left.text} ${symbol} ${right.text})`,
    table: evaluate(left.table, right.table) & 0xff,
  };
}

/** Valid inferences with no hypothesis or one. */
function generateTheorems(seed, count) {
  const random = createSeededRandom(seed);
  const theorems = [];
  while (theorems.length < count) {
    const hypothesis = theorems.length % 2 ? generateFormula(random, 3) : undefined;
    const conclusion = generateFormula(random, 8);
    if ((hypothesis?.table ?? 0xff) & ~conclusion.table) continue;
    const hypotheses = hypothesis ? `(given ${hypothesis.text})` : '';
    theorems.push(`thm (goal-${theorems.length} () (${hypotheses}) ${conclusion.text} (?))\n`);
  }
  return theorems.join('');
}

async function fillSource(library, source, options) {
  const checker = await createCheckerWith({ 'logic.jhi': library, 'a.jh': source });
  const filled = await checker.fill('a.jh', { effort: 0.1, ...options });
  const naive = checkNaively('a.jh', (file) => (file === 'a.jh' ? filled.text : library));
  assert.equal(filled.complete, !naive.fault);
  return filled;
}

async function assertFilled(library, source) {
  const filled = await fillSource(library, source);
  assert.deepEqual(filled.report.diagnostics, []);
  assert.ok(filled.complete);
  return filled;
}

for (const [name, library] of Object.entries({
  'a library of theorems': THEOREMS,
  'three axioms and definitions': AXIOMS + DEFINITIONS,
  'primitive connectives': AXIOMS + PRIMITIVES,
})) {
  test(`generated tautologies are proved from ${name}`, () =>
    assertFilled(library, HEADER + generateTheorems(1, 8)));
}

test('rules are found with every statement and connective renamed', async () => {
  const renameSymbols = (text) => text.replace(/[→¬∧∨↔]/g, (symbol) => `c${symbol.codePointAt(0)}`);
  const library = THEOREMS.replace(/stmt \(\S+/g, (_, offset) => `stmt (s${offset}`);
  await assertFilled(renameSymbols(library), renameSymbols(HEADER + generateTheorems(2, 8)));
});

test('a chain of 30 hypotheses needs no exponential case analysis', async () => {
  const names = Array.from({ length: 31 }, (_, index) => `x${index}`);
  const hypotheses = names.slice(1).map((name, index) => `(h${index} ((¬ x${index}) ∨ ${name}))`);
  await assertFilled(
    THEOREMS,
    `${HEADER}var (formula ${names.join(' ')})
thm (goal () (${hypotheses.join(' ')}) ((¬ x30) → (¬ x0)) (?))`,
  );
});

const PARITY = 'thm (goal () () (((p ↔ q) ↔ p) ↔ q) (?))\n';

test('a connective may be specified only by an axiom that contains it', () => {
  const definiens = '(¬ ((p → q) → (¬ (q → p))))';
  return assertFilled(
    `${THEOREMS}term (formula (≡ formula formula))
stmt (specification () () (((p ≡ q) → ${definiens}) ∧ (${definiens} → (p ≡ q))))`,
    HEADER + PARITY.replaceAll('↔', '≡'),
  );
});

test('a formula with a countermodel stays open, with no missing rule', async () => {
  const source = HEADER + PARITY.replace('↔ q) (?)', '↔ r) (?)');
  const { theorems, edits } = await fillSource(THEOREMS, source, { effort: 0.01 });
  assert.deepEqual(edits, []);
  assert.equal(theorems[0].missingRule, undefined);
});

test('the missing rule is reported', async () => {
  for (const rule of ['weakening', 'distribution', 'transposition']) {
    const library = AXIOMS.replace(new RegExp(`stmt \\(${rule} .*`), '') + DEFINITIONS;
    const { theorems } = await fillSource(library, HEADER + PARITY, { effort: 0.01 });
    assert.match(theorems[0].missingRule, new RegExp(`^${rule} `));
  }
});

test('an avoided statement is not cited', async () => {
  const { text } = await assertFilled(THEOREMS, HEADER + PARITY);
  assert.match(text, /by-cases/);
  const avoiding = await assertFilled(THEOREMS, `${HEADER}#@ avoids by-cases\n${PARITY}`);
  assert.equal(avoiding.text.match(/by-cases/g).length, 1);
});

test('repeated subproofs become lemmas with fresh names, above the comment', async () => {
  const { text } = await assertFilled(
    AXIOMS + DEFINITIONS,
    `${HEADER}# Parity.\n${PARITY}thm (goal-lemma-1 () ((given p)) p (given))\n`,
  );
  assert.match(text, /^thm \(goal-lemma-2 \(\) \(\)/m);
  assert.match(text, /\)\)\n\n# Parity\.\nthm \(goal /);
});

const ORDER = `${AXIOMS}
kind (object)
var (object a b c d)
term (object (f object))
term (formula (< object object))
term (formula (□ formula))
stmt (transitive () () ((a < b) → ((b < c) → (a < c))))
stmt (monotone () () ((a < b) → ((f a) < (f b))))
stmt (chain () ((b < c) (a < b)) (a < c))
stmt (map () ((a < b)) ((f a) < (f b)))
stmt (necessitate () (p) (□ p))
`;
const ORDER_HEADER = `${HEADER}var (object a b c d)\n`;

test('a proof from the search is lifted under two antecedents', () =>
  assertFilled(
    ORDER,
    `${ORDER_HEADER}thm (goal () ((first (p → (a < b))) (second (q → (b < c))))
      (p → (q → ((c < d) → ((f (f a)) < (f (f d)))))) (?))`,
  ));

test('a rule with no closed form is not lifted', async () => {
  const source = `${ORDER_HEADER}thm (goal () ((given (p → q))) (p → (□ q)) (?))`;
  assert.deepEqual((await fillSource(ORDER, source, { effort: 0.01 })).edits, []);
});
