// Filling holes, through the API.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createChecker, diskResolver } from '../../wasm/node.js';
import { HEAD, checkerFor } from '../languages/jhilbert/support.js';
import { ROOT, createCheckerWith, extractCursor } from '../support/project.js';
import { insertHoles, removeExpressions } from './partial-proofs.js';
import { fill } from './support.js';

const FALSE = 'thm (no () ((h (-> p q))) (~ p) (?))';
const CORPUS = path.join(ROOT, 'corpus/jhilbert');

test('a hole is filled from the hypotheses and earlier statements', async () => {
  const { body, complete, theorems } = await fill('thm (a () ((h p)) (-> q p) (? # why\n))');
  assert.equal(body, 'thm (a () ((h p)) (-> q p) (h p q weaken mp # why\n))');
  const { name, finished, holes: addHoles, open } = theorems[0];
  assert.deepEqual([complete, name, finished, addHoles, open], [true, 'a', true, 1, 0]);
});

test('holes that share an unknown are filled together', async () => {
  const { body } = await fill('thm (a () ((g r) (h p) (k (-> p q))) q (? ? mp))');
  assert.ok(body.endsWith('(h k mp))'), body);
});

test('what cannot be filled stays, and what can is written beside it', async () => {
  const both = 'thm (both () ((h p) (k q) (l (-> p (-> q r)))) r (k h l mp mp))\n';
  const { body, complete, theorems } = await fill(
    `${FALSE}\n${both}thm (a () ((l (-> (-> p p) (-> q r)))) r (? ? l both))`,
  );
  assert.ok(body.startsWith(FALSE) && body.endsWith('(p id ? l both))'), body);
  assert.deepEqual([complete, ...theorems.map(({ open }) => open)], [false, 1, 1]);
});

test('distinct variables and `forbid` are respected, and no later statement is used', async () => {
  const claim = '() (-> p (all x p))';
  assert.equal((await fill(`thm (a ((x p)) ${claim} (?))`)).complete, true);
  assert.deepEqual((await fill(`thm (a () ${claim} (?))`)).edits, []);
  const derived = `thm (a ((x p)) ${claim} (p x vacuous)) thm (b ((x p)) ${claim} (?))`;
  assert.deepEqual((await fill(derived, { forbid: ['vacuous'] })).edits, []);
  const later = 'thm (a () () (~ p) (?)) thm (b () () (~ p) (p a))';
  assert.deepEqual((await fill(later)).edits, []);
});

test('a theorem is filled without what it avoids, and other theorems with it', async () => {
  const claim = '((x p)) () (-> p (all x p))';
  const derived = `thm (a ${claim} (p x vacuous))\n\n#@ avoids vacuous\nthm (b ${claim} (?))\n`;
  assert.deepEqual((await fill(derived)).edits, []);
  const { theorems } = await fill(`${derived}\nthm (c ${claim} (?))`);
  assert.deepEqual(
    theorems.map(({ name, open }) => `${name} ${open}`),
    ['b 1', 'c 0'],
  );
  const another = await fill('#@ avoids id\nthm (a () () (-> p (-> q p)) (?))');
  assert.equal(another.complete, true);
});

test('an unfinished theorem is used only as a last resort', async () => {
  const anything = 'thm (anything () () p (?))';
  const { body } = await fill(
    `${anything} thm (a () ((h p)) (-> q p) (?)) thm (b () () (~ q) (?))`,
  );
  assert.ok(body.startsWith(anything) && body.includes('(h p q weaken mp)'), body);
  assert.ok(body.endsWith('((~ q) anything))'), body);
});

test('a statement of another kind does not close a goal', async () => {
  const files = {
    'any.jhi': 'param (A prop () ()) param (B pred (A) ()) var (object s) stmt (any () () s)',
  };
  const head = 'import (ANY any (PROP PRED) ())';
  assert.deepEqual((await fill(`${head} thm (a () () p (?))`, {}, files)).edits, []);
  assert.ok((await fill(`${head} thm (a () () (zero) (?))`, {}, files)).complete);
});

test('the search goes through a definition with a dummy', async () => {
  const filled = await fill('def ((closed p) (-> p (all x p))) thm (a () () (closed q) (?))');
  assert.ok(filled.complete && filled.body.endsWith('(a ((q x)) () (closed q) (q x vacuous))'));
});

test('`at` chooses one hole, or else one theorem', async () => {
  const fillAtCursor = async (marked) => {
    const [text, position] = extractCursor(HEAD + marked);
    return (await fill(text.slice(HEAD.length), { at: position })).body;
  };
  const other = 'thm (o () () (-> p p) (?)) ';
  const head = 'thm (a () ((h p) (k (-> p q)) (l (-> q r))) r';
  assert.equal(
    await fillAtCursor(`${other}${head} (? k ‸? chain))`),
    `${other}${head} (? k l chain))`,
  );
  assert.equal(
    await fillAtCursor(`${other}${head}‸ (? k ? chain))`),
    `${other}${head} (h k l chain))`,
  );
  assert.equal(await fillAtCursor(`‸\n${other}`), `\n${other}`);
});

test('a signal stops the search, and other calls are answered while it runs', async (t) => {
  const checker = await checkerFor(FALSE);
  const stop = new AbortController();
  const polls = t.mock.method(stop.signal, 'throwIfAborted').mock;
  const filling = checker.fill('a.jh', { effort: 1000, signal: stop.signal });
  // The signal is polled after each slice, so by the third poll the search is running.
  while (polls.callCount() < 3) await new Promise(setImmediate);
  checker.write('a.jh', HEAD);
  assert.equal((await checker.check('a.jh')).ok, true);
  stop.abort(new Error('enough'));
  await assert.rejects(filling, /enough/);
  await assert.rejects(checker.goals('a.jh', { signal: stop.signal }), /enough/);
});

test('the file is not written, and invalid calls get clear errors', async () => {
  const body = 'thm (a () () (-> p p) (?))';
  const checker = await checkerFor(body);
  assert.ok((await checker.fill('a.jh')).complete);
  assert.equal(checker.read('a.jh'), HEAD + body);
  await assert.rejects(checker.fill('a.jh', { effort: -1 }), TypeError);
  assert.equal((await checker.fill('none.jh')).report.diagnostics[0].code, 'missing-file');
  const other = await createCheckerWith({ 'a.aut': '' });
  assert.deepEqual(
    [(await other.fill('a.aut')).edits, await other.goals('a.aut')],
    [[], { goals: [] }],
  );
});

async function fillCorpus(name, change, options) {
  const checker = await createChecker({ resolve: diskResolver(CORPUS) });
  const source = fs.readFileSync(path.join(CORPUS, name), 'utf8');
  checker.write(name, change(source));
  return { source, ...(await checker.fill(name, options)) };
}

test('every proof of the corpus is restored from its steps alone', async () => {
  for (const name of fs.readdirSync(CORPUS).filter((file) => file.endsWith('.jh'))) {
    const { complete, edits } = await fillCorpus(name, removeExpressions, { effort: 0 });
    assert.ok(complete && edits.length > 0, name);
  }
});

test('the tutorial can be made as it says', async () => {
  assert.ok((await fillCorpus('tutorial.jh', (text) => insertHoles(text, () => true))).complete);
  const addHints = (text) =>
    insertHoles(text, (index) => index === 2).replace(
      '(? )',
      '((? ¬p → ¬q → ¬p) (? (¬q → ¬p) → p → q) ?)',
    );
  assert.ok((await fillCorpus('tutorial.jh', addHints)).complete);
});

test('the result repeats exactly, wherever the slices end', async () => {
  const addHoles = (text) => insertHoles(text, (index) => index % 7 === 3);
  const first = await fillCorpus('propositional.jh', addHoles, { effort: 0.01 });
  const limits = { work: 1_000_000 };
  const second = await fillCorpus('propositional.jh', addHoles, { effort: 0.01, limits });
  assert.equal(first.text, second.text);
  assert.ok(first.theorems.filter(({ finished }) => finished).length > 2);
});
