// Omitted expressions and holes.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyFix } from '../../wasm/node.js';
import { HEAD, check, checkerFor, codes } from '../languages/jhilbert/support.js';
import { createCheckerWith, getTextAt, extractCursor } from '../support/project.js';
import { fill, getGoals } from './support.js';

const WEAK = 'thm (a () () (-> p (-> q p)) ';
const CLOSED = 'def ((closed p) (-> p (all x p)))\n';
const OR = 'def ((or p q) ((~ p) -> q))\n';

/** A title, the text, and what it becomes. */
const INFERRED = [
  ['all omitted', `${WEAK}(weaken))`, `${WEAK}(p q weaken))`],
  ['one blank', `${WEAK}(_ q weaken))`, `${WEAK}(p q weaken))`],
  ['too few', `${WEAK}(q weaken))`, `${WEAK}(p q weaken))`],
  ['too many', `${WEAK}(p r q weaken))`, `${WEAK}(p q weaken))`],
  ['the wrong order', `${WEAK}(q p weaken))`, `${WEAK}(p q weaken))`],
  ['the wrong kind', `${WEAK}(p x weaken))`, `${WEAK}(p q weaken))`],
  ['with no spaces', `${WEAK}((~ p)(~ q)weaken))`, `${WEAK}(p q weaken))`],
  [
    'before a label, with comments',
    'thm (a () ((h p)) (-> q p) (p q h # so\n\tweaken # and\n mp))',
    'thm (a () ((h p)) (-> q p) (h # so\n\tp q weaken # and\n mp))',
  ],
  [
    "in the author's placement",
    'thm (a () () ((p -> q) -> (p -> q)) (id))',
    'thm (a () () ((p -> q) -> (p -> q)) ((p -> q) id))',
  ],
  [
    'through a definition',
    `${OR}thm (a () () (q -> (p or q)) (weaken))`,
    `${OR}thm (a () () (q -> (p or q)) (q (~ p) weaken))`,
  ],
  [
    'folded',
    `${OR}thm (a () () ((p or q) -> (p or q)) (id))`,
    `${OR}thm (a () () ((p or q) -> (p or q)) ((p or q) id))`,
  ],
  [
    'with a variable and a group for a dummy',
    `${CLOSED}thm (a () () (closed q) (vacuous))`,
    `${CLOSED}thm (a ((q x)) () (closed q) (q x vacuous))`,
  ],
  [
    'with a variable for what stays free',
    'thm (a () ((h p)) p (id h weaken mp mp))',
    'thm (a () ((h p)) p (q id h p (-> q q) weaken mp mp))',
  ],
];

for (const [title, given, expected] of INFERRED) {
  test(`expressions are inferred: ${title}`, async () => {
    const filled = await fill(given, { effort: 0 });
    assert.deepEqual([filled.body, filled.complete], [expected, true]);
    const report = await check(given);
    assert.equal(report.ok, false);
    const fix = report.diagnostics[0].fixes.at(-1);
    assert.equal(applyFix(HEAD + given, fix), HEAD + expected);
  });
}

test('a variable is declared if none is unused', async () => {
  const claim = '(-> (all x (all y (all z p))) (all x (all y (all z p))))';
  const { body, complete } = await fill(`${CLOSED}thm (a () () (closed ${claim}) (vacuous))`);
  assert.match(body, /^var \(name v1\)\nthm \(a \(\(x v1\) \(y v1\) \(z v1\) \(p v1\)\) /m);
  assert.ok(complete);
});

test("the pairs on a theorem's own variables are never changed", async () => {
  const given = 'thm (a () () (-> p (all x p)) (vacuous))';
  const { body, complete, theorems } = await fill(given);
  assert.deepEqual([body, complete, theorems[0].finished], [given, false, false]);
  assert.equal((await check(given)).theorems[0].unfinished, undefined);
});

test('a proof that no expressions can repair is left as it was, and its error says why', async () => {
  const given = 'thm (a () () (-> p q) (id))';
  assert.equal((await fill(given)).body, given);
  const [{ fixes, notes }] = (await check(given)).diagnostics;
  assert.deepEqual(fixes, []);
  assert.deepEqual(
    notes.slice(-2).map(({ expression }) => expression.text),
    ['(-> p q)', '(-> ?p ?p)'],
  );
});

test('a wrong expression that contains a comment is not replaced', async () => {
  const given = 'thm (a () () (-> p p) ((~ # mine\n q) id))';
  assert.equal((await fill(given)).body, given);
});

test('each hole is an error that shows its goal', async () => {
  const body = 'thm (a () () q (? ? mp))';
  const { ok, diagnostics, theorems } = await check(body);
  assert.deepEqual([ok, theorems[0].status, theorems[0].unfinished], [false, 'failed', true]);
  assert.deepEqual(
    diagnostics.map((each) => [
      each.code,
      getTextAt(HEAD + body, each),
      each.notes[0].expression.text,
    ]),
    [
      ['incomplete', '?', '?p'],
      ['incomplete', '?', '(-> ?p q)'],
    ],
  );
});

test('different unknowns have different names', async () => {
  assert.deepEqual(await getGoals('thm (a () () q (? ? ? mp mp))'), [
    '?p',
    '?p.2',
    '(-> ?p.2 (-> ?p q))',
  ]);
});

test('goals stay folded, and are shown even where the proof is wrong or half typed', async () => {
  assert.deepEqual(await getGoals(`${OR}thm (a () () (p or q) (?))`), ['(p or q)']);
  assert.deepEqual(await getGoals('thm (a () ((h p)) q (h ? mp wea))'), ['(-> p ?q)']);
  assert.deepEqual(await getGoals('thm (a () ((h p)) q (h ?))'), ['q']);
});

test('the stack is shown after a gap too', async () => {
  const getState = async (marked) => {
    const [text, position] = extractCursor(HEAD + marked);
    const { proof } = await (await checkerFor(text.slice(HEAD.length))).inspect('a.jh', position);
    const texts = [...proof.stack, ...proof.pending].map((each) => each.text);
    return proof.stoppedAt ? 'stopped' : texts;
  };
  const head = 'thm (a () ((h p)) (-> q p)';
  assert.deepEqual(await getState(`${head} (h weaken‸ mp))`), ['p', '(-> p (-> q p))']);
  assert.deepEqual(await getState(`${head} (? _ q‸ weaken mp))`), ['p', '?', 'q']);
  assert.deepEqual(await getState(`${head} (h id‸))`), ['p', '(-> ?p ?p)']);
  assert.equal(await getState(`${head} (? h mp‸))`), 'stopped');
});

/** A proof of q from the hypothesis h, and its codes. */
const PAST_A_HOLE = [
  ['? h mp', ['incomplete', 'hypothesis-mismatch']],
  ['h h mp ? mp', ['hypothesis-mismatch', 'incomplete']],
  ['? mp', ['incomplete', 'stack-underflow']],
  ['h ?', ['stack-leftover', 'incomplete']],
  ['? weaken mp', ['conclusion-mismatch', 'incomplete']],
  ['? p weaken mp ? mp', ['incomplete', 'mandatory-count', 'incomplete']],
  ['(all x p) x vacuous ? mp', ['distinct-violation', 'incomplete']],
  ['? nothing mp', ['unknown-name']],
];

for (const [proof, expected] of PAST_A_HOLE) {
  test(`a proof with a hole can still be wrong: ${proof}`, async () => {
    const report = await check(`thm (a () ((h p)) q (${proof}))`);
    assert.deepEqual([codes(report), report.theorems[0].unfinished], [expected, undefined]);
  });
}

test('only a theorem with nothing else wrong is unfinished', async () => {
  const { theorems } = await check(`${WEAK}(weaken)) thm (b () () (-> q (-> q q)) (q q a))
    thm (c () () (-> p p) (_ id)) thm (c () () p (?)) thm (d () () (-> p p) (q id))`);
  assert.deepEqual(
    theorems.map(({ status, unfinished }) => (unfinished ? 'unfinished' : status)),
    ['unfinished', 'rests-on-failed', 'unfinished', 'failed', 'failed'],
  );
});

test('? and _ are ordinary names where a file declares them', async () => {
  const uses = 'thm (a () () (-> _ _) (_ ?))';
  const checker = await checkerFor(`thm (o () () (-> p p) (p id)) var (wff _)\n${uses}`);
  assert.equal(codes(await checker.check('a.jh'))[0], 'incomplete');
  checker.write('a.jh', `${HEAD}thm (? () () (-> p p) (p id)) var (wff _)\n${uses}`);
  assert.equal((await checker.check('a.jh')).ok, true);
  assert.equal((await check('thm (a () ((? p)) p (?))')).ok, true);
});

test('a marker that names no error does not make a hole an expected error', async () => {
  const page = `{{error expected|something}}<jh>import (P Interface:P () ())
    var (wff p) thm (a () () p (?))</jh>`;
  const files = { 'Main/A.wiki': page, 'Interface/P.wiki': '<jh>kind (wff)</jh>' };
  const report = await (await createCheckerWith(files)).check('Main/A.wiki');
  assert.deepEqual([report.ok, codes(report).includes('incomplete')], [false, true]);
});

test('nested definitions are compared as graphs, and huge expressions are rejected', async () => {
  const makeTower = (name) =>
    Array.from({ length: 60 }, (_, i) => {
      const below = i ? `(${name}${i - 1} p)` : 'p';
      return `def ((${name}${i} p) (-> ${below} ${below}))\n`;
    }).join('');
  const filled = await fill(
    `${makeTower('a')}${makeTower('b')}thm (t () () (-> (a59 p) (b59 p)) (id))`,
  );
  assert.ok(filled.complete);

  const doubling = `thm (double () ((h p)) (-> p p) (p id))
    thm (second () ((h p) (k q)) q (k))
    thm (t () ((h p)) p (h ${'double '.repeat(60)}weaken mp id mp h second))`;
  const { body, limit } = await fill(doubling);
  assert.deepEqual([body, limit], [doubling, undefined]);
});
