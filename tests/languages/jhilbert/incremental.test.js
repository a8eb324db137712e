// After any edits, a checker must give exactly the report of a new one.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createChecker } from '../../../wasm/node.js';
import { ROOT, createCheckerWith, createSeededRandom } from '../../support/project.js';
import { HEAD, INTERFACES, checkerFor, codes, statuses } from './support.js';

const BODY = `def ((or p q) ((~ p) -> q)) # a comment
thm (lift () ((h p)) (q -> p) (h p q weaken mp))
thm (right () ((h p)) (q or p) (h (~ q) lift))
import (B prop () b.)
kindbind (wff b.wff)
thm (mixed () () (b.-> (~ p) (~ p)) ((~ p) b.id))
def ((closed p) (-> p (all x p)))
thm (bound ((x p)) () (closed p) (p x vacuous))
var (wff s)
#@ notation or 30 left $1 ∨ $2
#@ notation b.-> ⇒
thm (self () () (s -> s) (s id))
thm (twice () ((h p)) (r -> (q -> p)) (h q lift r lift))
export (G goal (PROP) ())
thm (after () () (q -> (p -> p)) (p self q lift))
`;
const GOAL = `param (P prop () ())
var (wff a b)
def ((or a b) ((~ a) -> b))
#@ notation ~ ¬
stmt (self () () (a -> a))
stmt (right () (a) (b or a))
`;
const SMALL = { 'a.jh': HEAD + BODY, ...INTERFACES, 'goal.jhi': GOAL };
const WIKI = {
  ...SMALL,
  'a.wiki': (HEAD + BODY).replace(/.*\n/g, (line) => `Prose. <jh>${line}</jh>\n`),
};

// Here edits change hidden pairs, annotations, joins, and what meets a parameter's statements.
const BINDERS = {
  ...SMALL,
  'pred.jhi': `${INTERFACES['pred.jhi']}#@ binder all 1 2
term (wff (some name wff))
stmt (any () () p)
stmt (apart ((x p)) () (all x p))
stmt (guessing ((x p)) () (some x p))
`,
  'self.jhi': 'param (P prop () ())\nvar (wff a)\nstmt (self () () (a -> a))\n',
  'user.jhi': 'param (P prop () ())\nparam (S self (P) ())\nvar (wff a)\nstmt (used () () a)\n',
  'grown.jhi': 'param (P prop () ())\nparam (Q pred (P) ())\nterm (name (fixed))\n',
  'a.jh': `${HEAD}def ((every p) (all x p))
def ((guessed p) (some x p))
thm (folded ((y p)) ((h (every q))) (every p) (y p apart))
thm (direct ((y p)) ((h (every q))) (every p) ((every p) any))
thm (opened () () (all z (= (val y) (val y))) ((all z q) any (= (val y) (val y)) direct))
thm (leaning ((y p)) () (guessed p) (y p guessing))
thm (self () () (p -> p) (p id))
import (U user (PROP PROP) ())
thm (through () () p (p used))
import (B prop () b.)
kindbind (b.wff object)
thm (mixed () () (b.-> (zero) (zero)) ((zero) b.id))
`,
};

const directory = path.join(ROOT, 'corpus/jhilbert');
const CORPUS = Object.fromEntries(
  fs
    .readdirSync(directory)
    .map((name) => [name, fs.readFileSync(path.join(directory, name), 'utf8')]),
);

function applyRandomEdit(text, random) {
  const byLine = random(3) === 0;
  const parts = byLine ? text.split(/(?<=\n)/) : (text.match(/<\/?jh>|[()]|\s+|[^\s()]+/g) ?? ['']);
  const at = random(parts.length);
  const other = random.pick(parts);
  const odd = random.pick(['(', ')', '#', ' ', '\n', '\u00a0', '\u00a1', 'é', '\x01', ' thm ']);
  const replacement = random.pick([[], [other], [parts[at], other], [parts[at], odd], [odd]]);
  const changed = parts.toSpliced(at, 1, ...replacement);
  if (random(6) === 0) changed.splice(random(changed.length), 0, parts[at]);
  return changed.join('');
}

async function editAtRandom(original, main, seed, rounds) {
  const random = createSeededRandom(seed);
  const files = { ...original };
  const checker = await createCheckerWith(files);
  const outcomes = new Set();
  for (let round = 0; round < rounds; round++) {
    // Going back to the original often keeps most of the file in a state to be reused.
    const names = Object.keys(original);
    const changed = names.filter((name) => files[name] !== original[name]);
    const restoring = changed.length > 0 && random(5) < 2;
    const name = restoring ? random.pick(changed) : random(4) ? main : random.pick(names);
    if (!restoring && name !== main && random(8) === 0) {
      delete files[name];
      checker.remove(name);
    } else {
      files[name] = restoring ? original[name] : applyRandomEdit(files[name] ?? '', random);
      checker.write(name, files[name]);
    }
    if (random(8) === 0) continue;
    const position = { line: 1 + random(40), column: 1 + random(50) };
    const call = random.pick(['inspect', 'complete', 'steps', 'axioms']);
    const target = random(8) ? main : random.pick(Object.keys(files));
    const fresh = await createCheckerWith(files);
    const report = await checker.check(target);
    const where = `seed ${seed}, round ${round}`;
    assert.deepEqual(report, await fresh.check(target), where);
    assert.deepEqual(
      await checker[call](target, position),
      await fresh[call](target, position),
      where,
    );
    outcomes.add(report.ok);
  }
  assert.equal(outcomes.size, 2);
}

const ROUNDS = Number(process.env.ROUNDS ?? 300);

test('random edits to a proof file and its interfaces', async () => {
  for (const seed of [1, 2, 3, 4]) await editAtRandom(SMALL, 'a.jh', seed, ROUNDS);
});

test('random edits among dummies, binders and parameters', async () => {
  for (const seed of [8, 9, 10]) await editAtRandom(BINDERS, 'a.jh', seed, ROUNDS);
});

/** The codes after each of the texts in turn, which must be those of a new checker. */
async function collectCodes(texts) {
  const checker = await createCheckerWith(BINDERS);
  const all = [];
  for (const text of texts) {
    checker.write('a.jh', text);
    const report = await checker.check('a.jh');
    assert.deepEqual(
      report,
      await (await createCheckerWith({ ...BINDERS, 'a.jh': text })).check('a.jh'),
    );
    all.push(codes(report).filter((code) => code !== 'hidden-dummy'));
  }
  return all;
}

test('a proof that gains a hidden pair reaches the theorems that use it', async () => {
  const text = BINDERS['a.jh'];
  const folding = text.replace('((every p) any)', '(y p apart)');
  assert.deepEqual(await collectCodes([text, folding, text]), [[], ['distinct-missing'], []]);
});

test('a proof that comes to use an annotation reaches a later import', async () => {
  const text = (steps) => `${HEAD}def ((every p) (all x p))
    thm (t ((y p)) () (every p) (${steps}))
    import (G grown (PROP PRED) ())`;
  const texts = ['(every p) any', 'y p apart', '(every p) any'].map(text);
  assert.deepEqual(await collectCodes(texts), [
    ['kinds-joined'],
    ['binder-mismatch'],
    ['kinds-joined'],
  ]);
});

test("a theorem that meets a parameter's statement reaches the import", async () => {
  const text = BINDERS['a.jh'];
  const weaker = text.replace('(p -> p) (p id)', '((~ p) -> (~ p)) ((~ p) id)');
  assert.deepEqual(await collectCodes([text, weaker, text]), [[], ['parameter-statements'], []]);
});

test('random edits to a wiki page', () => editAtRandom(WIKI, 'a.wiki', 5, ROUNDS));

test('random edits to the corpus', () => editAtRandom(CORPUS, 'first-order.jh', 6, ROUNDS / 2));

test('a changed statement, and a broken proof, reach the theorems that use them', async () => {
  const checker = await createCheckerWith(SMALL);
  const checkAfterEdit = async (from, to) => {
    checker.write('a.jh', SMALL['a.jh'].replace(from, to));
    return statuses(await checker.check('a.jh'));
  };
  assert.equal((await checkAfterEdit('', '')).twice, 'proved');
  assert.equal((await checkAfterEdit('(q -> p) (h p q weaken mp)', 'p (h)')).twice, 'failed');
  assert.equal((await checkAfterEdit('p q weaken mp', 'mp')).twice, 'rests-on-failed');
  assert.equal((await checkAfterEdit('', '')).twice, 'proved');
});

/** Whether a check gets by on so little work that it cannot have read the large part again. */
const LITTLE = { limits: { work: 30_000 } };
const repeatLines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n');

test('an edit to a proof costs less work than the file', async () => {
  const theorems = repeatLines(3000, (n) => `thm (t${n} () () (-> p p) (p id))`);
  assert.deepEqual(codes(await (await checkerFor(theorems)).check('a.jh', LITTLE)), ['limit']);
  const checker = await checkerFor(theorems);
  await checker.check('a.jh');
  checker.write('a.jh', HEAD + theorems.replace('t9 () () (-> p p) (p', 't9 () () (-> q q) (q'));
  assert.deepEqual(codes(await checker.check('a.jh', LITTLE)), []);
});

test('an interface is asked for and read once', async () => {
  const large = `kind (k) var (k p)\n${repeatLines(3000, (n) => `stmt (s${n} () (p p p p p p p p) p)`)}`;
  const requested = [];
  const resolve = (name) => (requested.push(name), name === 'large.jhi' ? large : undefined);
  const checker = await createChecker({ resolve });
  checker.write('one.jhi', 'param (L large () ())');
  checker.write('two.jhi', 'param (L large () ()) var (k q)');
  assert.deepEqual(codes(await checker.check('one.jhi')), []);
  assert.deepEqual(codes(await checker.check('two.jhi', LITTLE)), []);
  assert.equal(requested.filter((name) => name === 'large.jhi').length, 1);
});

test('memory stays flat over 10,000 edits', async () => {
  const checker = await createCheckerWith(SMALL);
  const random = createSeededRandom(7);
  let settled;
  for (let edit = 0; edit < 10_000; edit++) {
    const renamed = SMALL['a.jh'].replace('after', `name${edit}`);
    checker.write('a.jh', edit % 2 ? applyRandomEdit(renamed, random) : renamed);
    if (edit % 50 === 0) checker.write('goal.jhi', `${GOAL}# ${edit}`);
    await checker.check('a.jh');
    if (edit === 2000) settled = checker.memory();
  }
  assert.equal(checker.memory(), settled);
});

const listTriedPaths = async (checker, name) =>
  (await checker.check(name)).diagnostics
    .find(({ code }) => code === 'missing-interface')
    .notes.map(({ message }) => message);

test('the paths tried for a missing interface follow an edit further down', async () => {
  const head = 'import (A none () ())\nimpor (B none () ())\nkindbind (a b)\n';
  const texts = [head, `${head}import (C none () ())`, head];
  const checker = await createChecker();
  for (const text of texts) {
    checker.write('dir/a.jh', text);
    const fresh = await createCheckerWith({ 'dir/a.jh': text });
    assert.deepEqual(await checker.check('dir/a.jh'), await fresh.check('dir/a.jh'));
  }
});

test('the paths tried for a missing parameter do not depend on who read it first', async () => {
  const checker = await createCheckerWith({
    'a.jh': 'import (A none () ())\nimport (B dir/b () ())',
    'dir/b.jhi': 'param (P none () ())',
  });
  await checker.check('a.jh');
  assert.deepEqual(await listTriedPaths(checker, 'dir/b.jhi'), [
    'tried `none.jhi`',
    'tried `dir/none.jhi`',
  ]);
});
