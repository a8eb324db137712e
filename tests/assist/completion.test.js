// The steps that are suggested at a hole, and after other steps.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { applyFix, createChecker, diskResolver } from '../../wasm/node.js';
import { HEAD, checkerFor } from '../languages/jhilbert/support.js';
import { ROOT, extractCursor } from '../support/project.js';
import { getCompletions } from './support.js';

const summarize = ({ insert, goals, closes }) => [insert, goals?.map(({ text }) => text), closes];
const getLabels = (items) => items.map(({ label }) => label);

test('at a hole, what closes the goal comes first, and the rest say what they leave', async () => {
  const items = await getCompletions('thm (a () ((h p)) (-> q p) (h ‸? mp))');
  assert.deepEqual(summarize(items[0]), ['p q weaken', [], true]);
  assert.deepEqual(summarize(items.find(({ label }) => label === 'mp')), [
    '? ? mp',
    ['?p', '(-> ?p (-> p (-> q p)))'],
    undefined,
  ]);
  assert.deepEqual(getLabels(items).sort(), ['chain', 'mp', 'weaken']);
});

test('a word that is typed after the hole, or in its place, narrows the list', async () => {
  for (const word of ['?we‸', 'we‸', 'weaken‸']) {
    const items = await getCompletions(`thm (a () ((h p)) (-> q p) (h ${word} mp))`);
    assert.deepEqual(items.map(summarize), [['p q weaken', [], true]], word);
  }
});

test('distinct variables and `forbid` are respected', async () => {
  const completeWithGroups = (groups, options) =>
    getCompletions(`thm (a (${groups}) () (-> p (all x p)) (?‸))`, options);
  assert.equal((await completeWithGroups('(x p)'))[0].insert, 'p x vacuous');
  assert.ok(!getLabels(await completeWithGroups('')).includes('vacuous'));
  assert.ok(
    !getLabels(await completeWithGroups('(x p)', { forbid: ['vacuous'] })).includes('vacuous'),
  );
});

test('what a theorem avoids is not suggested in it', async () => {
  const theorem = 'thm (a ((x p)) () (-> p (all x p)) (?‸))';
  assert.ok(!getLabels(await getCompletions(`#@ avoids vacuous\n${theorem}`)).includes('vacuous'));
  assert.ok(getLabels(await getCompletions(`#@ avoids mp\n${theorem}`)).includes('vacuous'));
});

test('a theorem is proved by choosing from the list alone', async () => {
  const checker = await checkerFor('thm (a () ((h (~ p))) (-> q (~ p)) (?))');
  for (const choice of ['mp', 'h', 'weaken']) {
    const { goals } = await checker.goals('a.jh');
    const { span, items } = await checker.complete('a.jh', goals[0]);
    const text = items.find(({ label }) => label === choice).insert;
    checker.write('a.jh', applyFix(checker.read('a.jh'), { edits: [{ ...span, text }] }));
  }
  assert.ok(checker.read('a.jh').endsWith('(h (~ p) q weaken mp))'));
  assert.equal((await checker.check('a.jh')).ok, true);
});

test('forwards, earlier steps may lack expressions, and open ones are blanks', async () => {
  const items = await getCompletions('thm (a () ((h p)) (-> q p) (h weaken ‸))');
  assert.deepEqual(summarize(items[0]), ['mp', undefined, true]);
  assert.equal(items.find(({ label }) => label === 'id').insert, '_ id');
});

test('forwards, the statement of the goal itself is first in a truncated list', async () => {
  const directory = path.join(ROOT, 'corpus/jhilbert');
  const source = fs.readFileSync(path.join(directory, 'propositional.jh'), 'utf8');
  const checker = await createChecker({ resolve: diskResolver(directory) });
  checker.write('a.jh', source);
  const { goal } = await checker.steps('a.jh', 'de-morgan-or');
  const [text, position] = extractCursor(`${source}\nthm (again () () ${goal.text} (‸))`);
  checker.write('a.jh', text);
  const { items, incomplete } = await checker.complete('a.jh', position);
  assert.deepEqual(
    [items[0].insert, items[0].closes, incomplete],
    ['p q de-morgan-or', true, true],
  );
});

test('a goal can be unfolded, and a hole is highlighted', async () => {
  const checker = await checkerFor('def ((or p q) (-> (~ p) q)) thm (a () () (or p q) (?))');
  const { goals } = await checker.goals('a.jh');
  assert.equal((await checker.unfold(goals[0].goal)).text, '(-> (~ p) q)');
  const line = HEAD.split('\n').length;
  assert.equal((await checker.tokens('a.jh', { line, endLine: line })).at(-1).role, 'hole');
});
