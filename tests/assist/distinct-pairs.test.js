// A step that lacks only a distinct pair says so, before and after it is written.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { HEAD, checkerFor } from '../languages/jhilbert/support.js';
import { extractCursor } from '../support/project.js';

async function findCompletion(claim, label) {
  const [text, position] = extractCursor(`${HEAD}thm (a () () ${claim} (?‸))`);
  const checker = await checkerFor(text.slice(HEAD.length));
  return (await checker.complete('a.jh', position)).items.find((item) => item.label === label);
}

async function getNotes(theorem) {
  const { diagnostics } = await (await checkerFor(theorem)).check('a.jh');
  return diagnostics.flatMap(({ notes }) => notes.map(({ message }) => message)).join('\n');
}

test('the completion names the pair and writes the expressions', async () => {
  const { detail, insert, closes } = await findCompletion('(-> p (all x p))', 'vacuous');
  assert.match(detail, /, needs the distinct pair \(x p\)$/);
  assert.equal(insert, 'p x vacuous');
  assert.equal(closes, undefined);
});

test('no pair is suggested when one variable is on both sides', async () => {
  const claim = '(-> (all x p) (all x (all x p)))';
  const { detail, insert } = await findCompletion(claim, 'vacuous');
  assert.doesNotMatch(detail, /distinct/);
  assert.equal(insert, undefined);
  assert.match(await getNotes(`thm (a () () ${claim} (vacuous))`), /distinct/);
});

test('the error on omitted expressions names the pair', async () => {
  for (const steps of ['vacuous', '_ _ vacuous']) {
    const notes = await getNotes(`thm (a () () (-> p (all x p)) (${steps}))`);
    assert.match(notes, /also needs `x` and `p` to be distinct/, steps);
  }
});
