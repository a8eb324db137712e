// `fill` with `shorten` replaces a finished proof only by one that needs nothing further.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fill } from './support.js';

const CLAIM = '() ((h p)) (-> q p)';
const SHORT = 'h p q weaken mp';
/** Uses the axioms weaken, mp and id. */
const LONG = 'h p id mp p q weaken mp';
const LEMMA = `thm (lemma ${CLAIM} (${SHORT}))\n`;

async function shorten(body, options) {
  const result = await fill(body, { shorten: true, ...options });
  assert.ok(result.report.ok, result.body);
  return { ...result, body: result.body.replace(/\s+/g, ' ') };
}

test('a redundant step is removed, and the step counts are reported', async () => {
  const { body, theorems } = await shorten(`thm (t ${CLAIM} (${LONG}))`);
  assert.equal(body, `thm (t ${CLAIM} (${SHORT}))`);
  assert.deepEqual(theorems[0].shortened, { before: 5, after: 3, applied: true });
});

test('an earlier theorem replaces the steps that it covers', async () => {
  const { body } = await shorten(`${LEMMA}thm (t ${CLAIM} (${LONG}))`);
  assert.match(body, /\(h q lemma\)\)$/);
});

test('nothing changes without the option, at effort 0, or in a minimal proof', async () => {
  for (const [proof, options] of [
    [LONG, { shorten: false }],
    [LONG, { effort: 0 }],
    [SHORT, {}],
  ]) {
    const { edits, theorems } = await shorten(`thm (t ${CLAIM} (${proof}))`, options);
    assert.deepEqual([edits, theorems], [[], []]);
  }
});

test('a shorter proof that needs a further axiom is not used, even through a theorem', async () => {
  const lemma = 'thm (lemma () ((h p) (i (-> p q)) (j (-> q r))) r (h i j chain))\n';
  const { edits } = await shorten(
    `${lemma}thm (t () ((h p) (i (-> p q)) (j (-> q r))) r (h i mp j mp))`,
  );
  assert.deepEqual(edits, []);
});

test('a shorter proof that needs a further distinct pair is not used', async () => {
  const lemma = `thm (lemma ((p q)) ((h p)) (-> q p) (${SHORT}))\n`;
  assert.deepEqual((await shorten(`${lemma}thm (t ${CLAIM} (${SHORT}))`)).edits, []);
});

test('an unproved theorem is not used', async () => {
  const body = `thm (lemma ${CLAIM} (h))\nthm (t ${CLAIM} (${SHORT}))`;
  assert.deepEqual((await fill(body, { shorten: true })).edits, []);
});

test('a theorem that a dependent theorem avoids is not used', async () => {
  const user = `#@ avoids lemma\nthm (user ${CLAIM} (h q t))`;
  const { edits } = await shorten(`${LEMMA}\nthm (t ${CLAIM} (${SHORT}))\n\n${user}`);
  assert.deepEqual(edits, []);
});

test('a proof that contains a comment is reported and left unchanged', async () => {
  const { edits, theorems } = await shorten(
    `thm (t ${CLAIM} (h p id mp # still p\n p q weaken mp))`,
  );
  assert.deepEqual(edits, []);
  assert.deepEqual(theorems[0].shortened, { before: 5, after: 3, applied: false });
});

test('comments around a proof are kept, and holes are filled in the same run', async () => {
  const { body } = await shorten(
    `thm (t ${CLAIM} ( # above\n${LONG} # below\n))\nthm (u () () (-> p p) (?))`,
  );
  assert.match(body, /# above h p q weaken mp # below .*\(p id\)/);
});
