// Which theorems lean on unchecked assumptions, and what `axioms` and `links` list.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { INTERFACES, checkerFor, codes, statuses } from './support.js';

const FILES = {
  'pred.jhi': `${INTERFACES['pred.jhi']}term (wff (some name wff))
    #@ binder some 1 2
    stmt (any () () p)`,
  'self.jhi': 'param (P prop () ()) var (wff a) stmt (self () () (-> a a))',
  'user.jhi': 'param (P prop () ()) param (S self (P) ()) var (wff a) stmt (used () () a)',
  'above.jhi': `param (P prop () ()) param (S self (P) ()) param (U user (P S) ())
    var (wff a) stmt (above () () a)`,
  'grown.jhi': 'param (P prop () ()) param (Q pred (P) ()) term (name (fixed))',
  'truth.jhi': 'param (P prop () ()) term (wff (true))',
  'of-truth.jhi': 'param (P prop () ()) param (T truth (P) ()) stmt (truth () () (true))',
};
const FOLDS = '((y p)) () (d p) (p y vacuous (-> (-> p (all y p)) (some y p)) any mp)';
const CLEAN = 'thm (clean () () (-> p p) (p id))';
const GUESSED = `def ((every p) (all x p)) thm (low ((y p)) () (every p) (p y vacuous (-> (-> p (all y p)) (all y p)) any mp))
  thm (high () () q (r low (-> (every r) q) any mp))`;

const allow = ['hidden-dummy', 'parameter-statements', 'kinds-joined'];

async function getAssumes(body, options) {
  const report = await (await checkerFor(body, FILES, { allow, ...options })).check('a.jh');
  assert.equal(report.ok, true, JSON.stringify(report.diagnostics.map(({ message }) => message)));
  assert.ok(report.theorems.every(({ status }) => status === 'proved'));
  return Object.fromEntries(report.theorems.map(({ name, assumes }) => [name, assumes]));
}

async function listAssumptions(body, theorem) {
  const { assumptions } = await (await checkerFor(body, FILES)).axioms('a.jh', theorem);
  return assumptions.map(({ type, name }) => `${type} ${name}`).sort();
}

test('a guess reaches the theorems that rest on it, and no others', async () => {
  assert.deepEqual(await getAssumes(`${GUESSED} ${CLEAN}`), {
    low: ['hidden-dummy'],
    high: ['hidden-dummy'],
    clean: undefined,
  });
});

test('the error for a guess gives the annotation and its place', async () => {
  const [{ notes }] = (await (await checkerFor(GUESSED, FILES)).check('a.jh')).diagnostics;
  assert.match(notes[0].message, /add `#@ binder all 1 2` to `pred.jhi`/);
  assert.deepEqual([notes[0].path, notes[0].line], ['pred.jhi', 6]);
});

const LACKING = `import (U user (PROP PROP) ()) thm (direct () () p (p used))`;

test('a lacking statement reaches what is imported over that parameter too', async () => {
  const body = `${LACKING} thm (self () () (-> p p) (p id))
    import (A above (PROP PROP U) ()) thm (further () () p (p above)) ${CLEAN}`;
  assert.deepEqual(await getAssumes(body), {
    direct: ['parameter-statements'],
    self: undefined,
    further: ['parameter-statements'],
    clean: undefined,
  });
});

test('an import rests on the theorems that meet its parameters', async () => {
  const createSource = (proof) => `${GUESSED} thm (self () () (-> p p) (${proof})) ${LACKING}`;
  assert.deepEqual((await getAssumes(createSource('p id'))).direct, undefined);
  assert.deepEqual((await getAssumes(createSource('(-> p p) high'))).direct, ['hidden-dummy']);
  const wrong = await (await checkerFor(createSource('q id'), FILES)).check('a.jh');
  assert.equal(statuses(wrong).direct, 'rests-on-failed');
  const forbidding = await checkerFor(createSource('p id'), FILES, { forbid: ['id'] });
  assert.equal(statuses(await forbidding.check('a.jh')).direct, 'failed');
});

const JOINED = `kindbind (wff object) kindbind (wff object) def ((nil) (~ (zero)))
  thm (direct () () (-> (zero) (zero)) ((zero) id))
  thm (defined () () (nil) ((nil) any))
  thm (cited () () q (defined (-> (nil) q) any mp))
  ${CLEAN}`;

test('a join reaches the theorems that need it, and no others', async () => {
  assert.deepEqual(await getAssumes(JOINED), {
    direct: ['kinds-joined'],
    defined: ['kinds-joined'],
    cited: ['kinds-joined'],
    clean: undefined,
  });
});

test('an import that gives an annotated bound kind compound expressions reaches every later theorem', async () => {
  const body = `thm (early () () (-> p p) (p id)) import (G grown (PROP PRED) ()) ${CLEAN}`;
  assert.deepEqual(await getAssumes(body), { early: undefined, clean: ['kinds-joined'] });
  assert.deepEqual(await listAssumptions(body, 'clean'), ['axiom id', 'kinds-joined G']);
});

test('warnings never take a file past the limit on diagnostics, and every theorem is still marked', async () => {
  const body =
    GUESSED + Array.from({ length: 20 }, (_, n) => ` thm (t${n} () () (every p) (p low))`).join('');
  const marks = Object.values(await getAssumes(body, { limits: { diagnostics: 10 } }));
  assert.deepEqual(marks, Array(22).fill(['hidden-dummy']));
});

test('every assumption gets its error, however many there are', async () => {
  const body = [...'abcdefgh']
    .map((name) => `import (${name} user (PROP PROP) ${name}.)`)
    .join(' ');
  const report = await (
    await checkerFor(body, FILES, { limits: { diagnostics: 10 } })
  ).check('a.jh');
  assert.deepEqual(codes(report), Array(8).fill('parameter-statements'));
});

test('a guess is reported once, and no theorem that depends on it is proved', async () => {
  const [definition, theorem] = GUESSED.split('\n')[0].split(/(?=thm)/);
  const body = definition + [...'abcdefgh'].map((name) => theorem.replace('low', name)).join(' ');
  const report = await (await checkerFor(body, FILES)).check('a.jh');
  assert.deepEqual(Object.values(statuses(report)), [
    'failed',
    ...Array(7).fill('rests-on-failed'),
  ]);
  assert.deepEqual(codes(report), ['hidden-dummy']);
});

for (const options of [{}, { allow: ['annotation'] }, { allow, strict: true }])
  test(`with ${JSON.stringify(options)}, nothing that depends on an unchecked assumption is proved`, async () => {
    const getStatuses = async (body) =>
      statuses(await (await checkerFor(body, FILES, options)).check('a.jh'));
    assert.deepEqual(await getStatuses(GUESSED), { low: 'failed', high: 'rests-on-failed' });
    assert.deepEqual(await getStatuses(LACKING), { direct: 'rests-on-failed' });
    assert.deepEqual(Object.values(await getStatuses(JOINED)), [
      ...Array(3).fill('rests-on-failed'),
      'proved',
    ]);
  });

test('nothing is proved after a used annotation has lost its ground', async () => {
  const body = `def ((d p) (some x p)) thm (before ${FOLDS})
    kindbind (name object) ${CLEAN}`;
  const report = await (await checkerFor(body, FILES)).check('a.jh');
  assert.deepEqual(statuses(report), { before: 'proved', clean: 'rests-on-failed' });
});

test('axioms lists annotations, joins, lacking statements and defined terms', async () => {
  assert.deepEqual(await listAssumptions(`def ((d p) (some x p)) thm (t ${FOLDS})`, 't'), [
    'annotation binder some 1 2',
    'axiom any',
    'axiom mp',
    'axiom vacuous',
  ]);
  assert.deepEqual(await listAssumptions(JOINED, 'direct'), [
    'axiom id',
    'join wff = object',
    'kinds-joined wff = object',
  ]);
  assert.deepEqual(
    await listAssumptions(`import (B prop () b.) kindbind (wff b.wff) ${CLEAN}`, 'clean'),
    ['axiom id', 'join wff = b.wff'],
  );
  assert.deepEqual(await listAssumptions(LACKING, 'direct'), [
    'axiom used',
    'parameter-statements U',
  ]);
  const defined = `def ((true) (= (zero) (zero))) import (T of-truth (PROP PROP) ())
    thm (t () () (true) (truth))`;
  assert.deepEqual(await listAssumptions(defined, 't'), [
    'axiom truth',
    'defined-term true',
    'instance T',
  ]);
});

test('forbid fails an export that rests on the statement', async () => {
  const checker = await checkerFor('import (S self (PROP) ()) export (T copy (PROP) ())', {
    ...FILES,
    'copy.jhi': `${FILES['self.jhi']} # another file`,
  });
  assert.deepEqual(codes(await checker.check('a.jh')), []);
  assert.deepEqual(codes(await checker.check('a.jh', { forbid: ['self'] })), ['forbidden']);
  assert.equal((await checker.links('a.jh')).exports[0].ok, false);
});

test('an export of the same text under another path is circular', async () => {
  const checker = await checkerFor('import (S self (PROP) ()) export (T copy (PROP) ())', {
    ...FILES,
    'copy.jhi': FILES['self.jhi'],
  });
  assert.deepEqual(codes(await checker.check('a.jh')), ['circular-export']);
});

test('a parameter that is an import of that very interface costs no work for its statements', async () => {
  const statements = Array.from({ length: 3000 }, (_, n) => `stmt (s${n} () () p)`).join('\n');
  const users = Array.from({ length: 100 }, (_, n) => `import (U${n} over (LARGE) ())`).join('\n');
  const files = {
    'large.jhi': `kind (k) var (k p) ${statements}`,
    'over.jhi': 'param (L large () ())',
  };
  const checker = await checkerFor(`import (LARGE large () l.) ${users}`, files);
  // Comparing them for each of the imports would take over 24 million units.
  assert.deepEqual(codes(await checker.check('a.jh', { limits: { work: 1_000_000 } })), []);
});
