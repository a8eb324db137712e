// The decision procedure for equations. The kernel and the naive checker check each result.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { checkNaively } from '../soundness/naive/checker.js';
import { ROOT, createCheckerWith } from '../support/project.js';

const VARIABLES = 'var (prop p q r) var (thing a b c d)\n';
const SIGNATURE = `kind (prop) kind (thing) ${VARIABLES}
term (prop (>> prop prop)) term (prop (~ thing thing))
term (thing (unit)) term (thing (* thing thing)) term (thing (+ thing thing))
term (thing (- thing))
`;
const LOGIC = ['() (p (p >> q)) q', '() () (p >> (q >> p))'];
const REFLEXIVITY = '() () (a ~ a)';
const SYMMETRY = '() ((a ~ b)) (b ~ a)';
const TRANSITIVITY = '() ((b ~ c) (a ~ b)) (a ~ c)';
const CONGRUENCES = [
  '() () ((a ~ b) >> ((c ~ d) >> ((a * c) ~ (b * d))))',
  '() ((a ~ b)) ((a + c) ~ (b + c))',
  '() () ((a ~ b) >> ((c + a) ~ (c + b)))',
  '() ((a ~ b)) ((- a) ~ (- b))',
];
const EQUALITY = [...LOGIC, REFLEXIVITY, SYMMETRY, TRANSITIVITY, ...CONGRUENCES];

const toClaims = (equations) => equations.map((equation) => `() () (${equation})`);

const GROUP = toClaims([
  '(a * (b * c)) ~ ((a * b) * c)',
  'a ~ (a * (unit))',
  '(a * (- a)) ~ (unit)',
]);
const RING = toClaims([
  '((a + b) + c) ~ (a + (b + c))',
  '(a + b) ~ (b + a)',
  '(a + (unit)) ~ a',
  '(a + (- a)) ~ (unit)',
  '((a * b) * c) ~ (a * (b * c))',
  '(a * b) ~ (b * a)',
  '(a * (b + c)) ~ ((a * b) + (a * c))',
]);
const LATTICE = toClaims([
  '((a + b) + c) ~ (a + (b + c))',
  '((a * b) * c) ~ (a * (b * c))',
  '(a + b) ~ (b + a)',
  '(a * b) ~ (b * a)',
  '(a + (a * b)) ~ a',
  '(a * (a + b)) ~ a',
]);

/** Fills each claim in a file of its own, and returns the claims that the kernel does not accept. */
async function findUnproved(files, header, claims, options) {
  const checker = await createCheckerWith(files);
  const unproved = [];
  for (const claim of claims) {
    checker.write('a.jh', `${header}thm (goal ${claim} (?))\n`);
    const { text, complete } = await checker.fill('a.jh', options);
    const { fault } = checkNaively('a.jh', (name) => (name === 'a.jh' ? text : files[name]));
    assert.equal(complete, !fault, text);
    if (!complete) unproved.push(claim);
  }
  return unproved;
}

function findUnprovedFrom(statements, claims, options) {
  const body = statements.map((claim, index) => `stmt (s${index} ${claim})\n`).join('');
  const header = `import (LIBRARY library () ()) ${VARIABLES}`;
  return findUnproved({ 'library.jhi': SIGNATURE + body }, header, claims, options);
}

function createRandom(seed) {
  let state = seed;
  return (bound) => (state = (state * 48271) % 2147483647) % bound;
}

/** A term with the value `term` in every group, by `depth` levels of expansion. */
function expandTerm(random, term, depth) {
  if (depth === 0) return term;
  const other = 'abc'[random(3)];
  const expand = (part) => expandTerm(random, part, depth - 1);
  return [
    () => `(- (- ${expand(term)}))`,
    () => `((- ${other}) * ${expand(`(${other} * ${term})`)})`,
    () => `(- (${expand(other)} * (- (${expand(term)} * ${other}))))`,
    () => `(${expand('(unit)')} * ${expand(term)})`,
  ][random(4)]();
}

test('completion proves generated equations from the axioms of a group', async () => {
  const random = createRandom(7);
  const equations = Array.from(
    { length: 12 },
    () => `${expandTerm(random, '(a * b)', 2)} ~ ${expandTerm(random, '(a * b)', 1)}`,
  );
  assert.deepEqual(await findUnprovedFrom([...EQUALITY, ...GROUP], toClaims(equations)), []);
});

test('completion uses the hypotheses as ground equations', async () => {
  const claims = [
    '() ((h ((a * b) ~ (a * c)))) (b ~ c)',
    '() ((h ((a * b) ~ (b * a)))) (((- a) * b) ~ (b * (- a)))',
  ];
  assert.deepEqual(await findUnprovedFrom([...EQUALITY, ...GROUP], claims), []);
});

test('ordered rewriting handles the commutative laws of a ring', async () => {
  const claims = toClaims([
    '(a * (unit)) ~ (unit)',
    '((- a) * (- b)) ~ (b * a)',
    '((a + b) * (a + (- b))) ~ ((a * a) + (- (b * b)))',
    '((a + b) * (c + d)) ~ (((d * b) + (a * c)) + ((c * b) + (a * d)))',
  ]);
  assert.deepEqual(await findUnprovedFrom([...EQUALITY, ...RING], claims), []);
});

test('ordered rewriting handles the commutative laws of a lattice', async () => {
  const claims = [
    ...toClaims(['(a + a) ~ a', '((c * (b * a)) + (d + b)) ~ (b + d)']),
    '() ((h ((a * b) ~ a)) (i ((b * c) ~ b))) ((c + a) ~ c)',
  ];
  assert.deepEqual(await findUnprovedFrom([...EQUALITY, ...LATTICE], claims), []);
});

const CYCLES = '() ((h ((- (- (- a))) ~ a)) (i ((- (- (- (- (- a))))) ~ a))) ((- a) ~ a)';
const NESTED =
  '() ((h (a ~ b)) (i (d ~ c))) (((a + (- c)) * (- (c + a))) ~ ((b + (- d)) * (- (d + b))))';

test('congruence closure needs only the hypotheses', async () => {
  assert.deepEqual(await findUnprovedFrom(EQUALITY, [CYCLES, NESTED]), []);
});

test('the Euclidean law replaces symmetry and transitivity', async () => {
  const euclidean = '() () ((a ~ b) >> ((a ~ c) >> (b ~ c)))';
  const statements = [...LOGIC, REFLEXIVITY, euclidean, ...CONGRUENCES];
  assert.deepEqual(await findUnprovedFrom(statements, [CYCLES, NESTED]), []);
});

test('an equation that does not follow stays unproved', async () => {
  const claims = [
    '() () ((a * b) ~ (b * a))',
    '() ((h ((a * a) ~ (unit)))) ((b * b) ~ (unit))',
    '() ((h ((a + c) ~ (b + c)))) (a ~ b)',
  ];
  const statements = [...EQUALITY, ...GROUP];
  assert.deepEqual(await findUnprovedFrom(statements, claims, { effort: 0.02 }), claims);
});

test('a statement whose distinct pair the goal violates is not used', async () => {
  const restricted = '((a b)) () ((a * b) ~ b)';
  const claims = ['() () ((- (a * a)) ~ (- a))'];
  const statements = [...EQUALITY, restricted];
  assert.deepEqual(await findUnprovedFrom(statements, claims, { effort: 0.02 }), claims);
});

test('a rule that doubles a term stops at the size limit', async () => {
  const doubling = toClaims(['(- a) ~ (a * a)']);
  const term = `${'(- '.repeat(40)}a${')'.repeat(40)}`;
  const claims = toClaims([`${term} ~ b`]);
  const statements = [...EQUALITY, ...doubling];
  assert.deepEqual(await findUnprovedFrom(statements, claims, { effort: 0.02 }), claims);
});

test('the corpus proves equations of arithmetic, with definitions, and equivalences', async () => {
  const names = ['propositional', 'first-order', 'peano-axioms', 'arithmetic'];
  const files = Object.fromEntries(
    names.map((name) => [
      `${name}.jhi`,
      fs.readFileSync(path.join(ROOT, 'corpus/jhilbert', `${name}.jhi`), 'utf8'),
    ]),
  );
  const header = `import (P propositional () ()) import (F first-order (P) ())
import (N peano-axioms (P F) ()) import (A arithmetic (P F N) ())
var (formula p q r) var (variable x) var (object a b c d)
`;
  const claims = [
    ...toClaims([
      '((2) · (3)) = ((4) + (2))',
      '(((a + b) + (c + d)) + (1)) = (S ((d + b) + (c + a)))',
      '((a · (2)) + b) = (a + (b + a))',
      '(∀ x (¬ (¬ (p ∧ q)))) ↔ (∀ x (q ∧ p))',
    ]),
    '() ((h (p ↔ q)) (i (r ↔ q))) ((∀ x (¬ (p → r))) ↔ (∀ x (¬ (r → q))))',
  ];
  assert.deepEqual(await findUnproved(files, header, claims), []);
});
