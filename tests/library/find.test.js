// Finding statements by their shape, and declarations by their name.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { AXIOMS, CHAIN, HEAD, createTestLibrary } from './support.js';

const FILES = {
  'axioms.jhi': AXIOMS,
  'more.jhi': `param (AXIOMS axioms () ())
var (formula p q)
var (variable x y)
def ((first p q) p)
def ((closed p) (∀ x p))
stmt (same () () (p → p))
stmt (prefixed () () (→ (p → q) (→ p q)))
stmt (either () (q (¬ (¬ q))) (p ∨ q))
stmt (disguised () () ((p ∨ q) → ((¬ p) → q)))
stmt (dropping () () (¬ (first (¬ p) q)))
stmt (general () (p) (∀ y p))
`,
};

async function findNames(pattern, options, files = FILES) {
  const { library } = await createTestLibrary(files);
  const { matches, error } = await library.findFormula(pattern, options);
  if (error) return `${error.column}: ${error.message}`;
  return matches.map(({ name, part, unfolded }) => name + (part || '') + (unfolded ? '*' : ''));
}

test('`_` is anything, and a named wildcard is the same each time', async () => {
  assert.deepEqual(await findNames('(_ → (_ → _))', { unfold: false }), [
    'simp',
    'transpose',
    'prefixed',
    'disguised',
  ]);
  assert.deepEqual(await findNames('(?a → (_ → ?a))'), ['simp']);
  for (const pattern of ['(?a → ?a)', '(→ A A)', 'p → p']) {
    assert.deepEqual(await findNames(pattern), ['same', 'prefixed', 'disguised*']);
  }
});

test('definitions are unfolded on either side, and such matches come last', async () => {
  assert.deepEqual(await findNames('((¬ _) → _)'), ['either*']);
  assert.deepEqual(await findNames('((¬ _) → _)', { unfold: false }), []);
  assert.deepEqual(await findNames('(_ → (_ ∨ _))'), ['disguised*']);
  assert.deepEqual(await findNames('(¬ (¬ _))'), ['dropping*']);
  assert.deepEqual(await findNames('(¬ (first ?a ?a))'), ['dropping*']);
  assert.deepEqual(await findNames('(closed _)'), ['general*']);
});

test('hypotheses and subterms are searched on request', async () => {
  assert.deepEqual(await findNames('(¬ _)', { within: 'hypothesis' }), ['either2']);
  assert.deepEqual(await findNames('(¬ (¬ _))', { within: 'anywhere' }), ['either2', 'dropping*']);
  assert.deepEqual(await findNames('((¬ _) → _)', { within: 'anywhere' }), [
    'transpose',
    'disguised',
    'either*',
  ]);
  await assert.rejects(findNames('_', { within: 'nowhere' }), TypeError);
});

test('a match has its span and its text, and `total` counts past the limit', async () => {
  const { library } = await createTestLibrary(FILES);
  const { matches, total } = await library.findFormula('_', { limit: 1 });
  assert.equal(total, 10);
  assert.deepEqual(matches, [
    {
      ...{ name: 'mp', role: 'statement', part: 0, unfolded: false },
      ...{ path: 'axioms.jhi', line: 11, column: 7, endLine: 11, endColumn: 9 },
      ...{ hypotheses: ['p', '(p → q)'], conclusion: 'q' },
    },
  ]);
});

test('an invalid pattern reports a message and a column', async () => {
  assert.equal(await findNames(' '), '1: the pattern is empty');
  assert.equal(await findNames('(_ → (¬ _)'), '1: this `(` is never closed');
  assert.equal(await findNames('(¬ _))'), '6: this `)` closes nothing');
  assert.equal(await findNames('(_ ∧ _)'), '4: there is no term `∧`');
  assert.equal(await findNames('(first _)'), '2: `first` takes 2 arguments, but is given 1');
  assert.equal(await findNames('(_ → ¬)'), '6: `¬` takes 1 argument, but is given 0');
  assert.equal(await findNames('(_ _)'), '1: this list needs the name of a term');
  assert.match(await findNames('('.repeat(100_000)), /^201: .* at most 200 deep/);
});

test('what a member imports is searched too, and edits are seen', async () => {
  const { checker, library } = await createTestLibrary(CHAIN);
  library.setFiles(['other.jh']);
  const listNames = async (options) =>
    (await library.findFormula('(?a → (_ → ?a))', options)).matches.map(({ name }) => name);
  assert.deepEqual(await listNames(), ['weaken', 'simp']);
  checker.write('other.jh', `${HEAD}def ((T p) (p → p))\nthm (t () () (p → (T p)) (p p simp))`);
  assert.deepEqual(await listNames({ paths: ['other.jh'] }), ['t']);
  checker.write('other.jh', `${HEAD}def ((T p) (¬ p))\nthm (t () () (p → (T p)) (p p simp))`);
  assert.deepEqual(await listNames({ paths: ['other.jh'] }), []);
});

/** Searches a statement that has `depth` nested definitions, each made by `define` from the previous. */
async function searchNestedDefinitions(depth, define) {
  let text = `${AXIOMS}def ((d0 p) (p → p))\n`;
  for (let n = 1; n <= depth; n++) text += `def ((d${n} p) ${define(`d${n - 1}`)})\n`;
  const { library } = await createTestLibrary({ 'a.jhi': `${text}stmt (big () () (d${depth} p))` });
  const { matches, incomplete } = await library.findFormula('(∀ _ _)', { within: 'anywhere' });
  return [matches.map(({ name }) => name), incomplete];
}

test('a statement that exceeds the unfolding limit makes its file `incomplete`', async () => {
  const result = await searchNestedDefinitions(16, (d) => `((${d} (¬ p)) → (${d} (p → p)))`);
  assert.deepEqual(result, [['vacuous'], ['a.jhi']]);
});

test('equal subterms of an unfolding are searched once', async () => {
  const result = await searchNestedDefinitions(40, (d) => `((${d} p) → (${d} p))`);
  assert.deepEqual(result, [['vacuous'], undefined]);
});

test('names are found in every language, the closest first', async () => {
  const { library } = await createTestLibrary({
    ...CHAIN,
    'a.ll': 'Weaken ≔ X = X\n',
    'a.gentzen': 'weakened := ++;\n',
    'a.aut': '@ noweaken := PN : TYPE\n',
    'a.jonprl': 'Def Weakening : exp = [ Base ].\n',
  });
  const { matches, total } = await library.findName('weaken');
  assert.equal(total, 7);
  assert.deepEqual(
    matches.map(({ name, path }) => `${name} ${path}`),
    [
      'weaken rules.jhi',
      'weaken other.jh',
      'Weaken a.ll',
      'weakened a.gentzen',
      'Weakening a.jonprl',
      'noweaken a.aut',
      'my.weaken rules.jh',
    ],
  );
});

test('a pattern may be written in the displayed notation', async () => {
  const files = {
    'group.jhi': `kind (formula) kind (object) kind (variable)
var (object a b c) var (variable x) var (formula p)
term (formula (= object object)) term (object (mul object object)) term (object (unit))
term (formula (¬ formula)) term (formula (∀ variable formula)) term (object (value variable))
#@ same-variable value
#@ binder ∀ 1 2
#@ notation mul ·
#@ notation unit ∅
stmt (associative () () (((a mul b) mul c) = (a mul (b mul c))))
stmt (neutral () () ((a mul (unit)) = a))
stmt (reflexive () () (∀ x ((value x) = (value x))))
stmt (twice () () (¬ (¬ (a = a))))`,
  };
  for (const [pattern, expected] of [
    ['a · b · c = a · (b · c)', ['associative']],
    ['x · p · ?z = x · (p · ?z)', ['associative']],
    ['_ · _ = _', ['associative', 'neutral']],
    ['x · ∅ = x', ['neutral']],
    ['_ = ∅', []],
    ['∀x (x = x)', ['reflexive']],
    ['¬¬_', ['twice']],
  ])
    assert.deepEqual(await findNames(pattern, {}, files), expected, pattern);
});
