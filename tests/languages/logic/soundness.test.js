// Random programs try every rule, captures included, and whatever they prove must be true.
//
// A quantifier over all numbers cannot be evaluated, so truth is taken in two finite models where
// it can. Each satisfies every rule and schema, induction too, and all the axioms but one; a
// theorem must hold in a model unless its derivation uses that axiom. A theorem without
// quantifiers must also hold of the ordinary numbers.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createSeededRandom } from '../../support/project.js';
import {
  checkSource,
  checker,
  LOGICAL,
  NUMERIC,
  PATH,
  generateStatement,
  generateTerm,
} from './support.js';

const SMALL = [0, 1, 2];
const MODELS = [
  { name: 'counting round', fit: (n) => n % 3, lacks: '0 ≠ 𝗦X' },
  { name: 'counting up to two', fit: (n) => Math.min(n, 2), lacks: '𝗦X = 𝗦Y ⇒ X = Y' },
];
const ORDINARY = { name: 'the ordinary numbers', fit: (n) => n };

/** A printed phrase as a tree: a word, or [operator, ...parts]. */
function parsePhrase(text) {
  const tokens = text.match(/'?\w+|\S/gu).reverse();
  const readPhrase = () => {
    const token = tokens.pop();
    if (token === '¬' || token === '𝗦') return [token, readPhrase()];
    if (token === '∀') return [token, readPhrase(), readPhrase()];
    if (token !== '(') return token;
    const [left, operator] = [readPhrase(), tokens.pop()];
    if (operator === ')') return left;
    const tree = [operator, left, readPhrase()];
    tokens.pop();
    return tree;
  };
  return readPhrase();
}

function formatPhrase(tree) {
  if (typeof tree === 'string') return tree;
  const [operator, left, right] = [tree[0], ...tree.slice(1).map(formatPhrase)];
  if (operator === '∀') return `(∀${left} ${right})`;
  return right ? `(${left} ${operator} ${right})` : `(${operator}${left})`;
}

function evaluatePhrase(tree, values, fit) {
  if (typeof tree === 'string') return tree === '0' ? 0 : values[tree];
  const [operator, left, right] = tree;
  if (operator === '∀')
    return SMALL.every((n) => evaluatePhrase(right, { ...values, [left]: n }, fit));
  const a = evaluatePhrase(left, values, fit);
  if (operator === '¬') return !a;
  if (operator === '𝗦') return fit(a + 1);
  if (operator === '⇒') return !a || evaluatePhrase(right, values, fit);
  const b = evaluatePhrase(right, values, fit);
  return operator === '=' ? a === b : fit(operator === '+' ? a + b : a * b);
}

const getVariables = (tree) => [...new Set(formatPhrase(tree).match(/'?[a-z]/gi))];

function isTrue(tree, fit, free = getVariables(tree), values = {}) {
  if (free.length === 0) return evaluatePhrase(tree, values, fit);
  const [name, ...rest] = free;
  const range = name.startsWith("'") ? [false, true] : SMALL;
  return range.every((value) => isTrue(tree, fit, rest, { ...values, [name]: value }));
}

/** Substitution as it must not be done: with no care for quantifiers. */
function replaceWithCapture(tree, name, replace) {
  if (typeof tree === 'string') return tree === name ? replace() : tree;
  const kept = tree[0] === '∀' ? 2 : 1;
  return tree.map((part, i) => (i < kept ? part : replaceWithCapture(part, name, replace)));
}

/** An expression that uses one rule, rightly or not, on the statements so far. */
function generateStep(random, known) {
  const tree = random.pick(random(2) ? known.slice(-4) : known);
  const old = formatPhrase(tree);
  const pickVariable = () => random.pick(NUMERIC);
  const makeTerm = () => generateTerm(random, random(2));
  const makeStatement = () => (random(4) ? generateStatement(random, random(3)) : old);
  const name = random.pick([...getVariables(tree), pickVariable()]);
  const fresh = LOGICAL.includes(name) ? makeStatement : makeTerm;
  const value = fresh();
  const guess = formatPhrase(replaceWithCapture(tree, name, () => (random(6) ? value : fresh())));
  return random.pick([
    `${old}[${name} / ${value}]`,
    `${old}[${name} / ${value}]`,
    `${old}[${pickVariable()} + ${pickVariable()} / ${makeTerm()} + ${makeTerm()}]`,
    `${guess}⁇`,
    `${guess} ⇅ ${old}`,
    `${old}.MP`,
    `(${old} ⇒ ${makeStatement()}).MP`,
    `(${old} ⇒ ${makeStatement()} ⇒ ${old})⁇.MP`,
    `∀${pickVariable()} ${makeStatement()}`,
    `(∀${pickVariable()} ${makeStatement()})[${makeTerm()}]`,
    `∀${pickVariable()} ${makeStatement()} ⇒ ${makeStatement()} ⇆`,
    `${makeStatement()}.∀${pickVariable()}`,
    `${makeStatement()}; ${pickVariable()}; ${pickVariable()} | ⪮`,
    `${makeStatement()}; ${pickVariable()} | ↺`,
    `(${old}; ${makeStatement()}; ↘ | ✂)ⅰ`,
    `${old}↘`,
  ]);
}

const AXIOMS = `('A ⇒ ('B ⇒ 'A)), (('A ⇒ ('B ⇒ 'C)) ⇒ (('A ⇒ 'B) ⇒ ('A ⇒ 'C))),
  ((¬'A ⇒ ¬'B) ⇒ ('B ⇒ 'A)), ¬(0 = 𝗦X), ((𝗦X = 𝗦Y) ⇒ (X = Y)), (X = X), ((X + 0) = X),
  ((X + 𝗦Y) = 𝗦(X + Y)), ((X * 0) = 0), ((X * 𝗦Y) = ((X * Y) + X))`
  .split(',')
  .map(parsePhrase);

/** Evaluates the statement on the last line of the program, which the checker calls proven. */
async function assertTrueStatement(tree, program, rules) {
  const { steps } = await checker.steps(PATH, { line: program.length, column: 1 });
  rules.add(steps.at(-1).rule);
  const models = MODELS.filter(({ lacks }) => !steps.some(({ result }) => result.text === lacks));
  if (!formatPhrase(tree).includes('∀')) models.push(ORDINARY);
  for (const { name, fit } of models) {
    assert.ok(
      isTrue(tree, fit),
      `${formatPhrase(tree)} is false in ${name}:\n${program.join('\n')}`,
    );
  }
}

test('the model check distinguishes false from true', () => {
  assert.ok(AXIOMS.every((axiom) => isTrue(axiom, ORDINARY.fit)));
  for (const { fit } of MODELS) {
    assert.equal(AXIOMS.filter((axiom) => !isTrue(axiom, fit)).length, 1);
    assert.equal(isTrue(parsePhrase('((x = 0) ⇒ ∀x (x = 0))'), fit), false);
  }
});

test('whatever a random program proves is true', async () => {
  const [rules, refusals] = [new Set(), new Set()];
  for (let seed = 0; seed < 100; seed++) {
    const random = createSeededRandom(seed);
    const [known, program] = [[...AXIOMS], []];
    for (let move = 0; move < 40; move++) {
      program.push(`(${generateStep(random, known)}) ℻`);
      const { ok, output, diagnostics } = await checkSource(program.join('\n'));
      const [verdict, text] = ok ? output.at(-1).text.split(':') : [];
      if (!ok) refusals.add(diagnostics[0].code);
      if (verdict === 'Proven' && text.length < 300) {
        known.push(parsePhrase(text));
        await assertTrueStatement(known.at(-1), program, rules);
      } else {
        program.pop();
      }
    }
  }
  assert.equal(rules.size, 10, 'every rule proved something');
  for (const code of ['capture', 'free-variable', 'unproven', 'unproven-antecedent']) {
    assert.ok(refusals.has(code), code);
  }
});
