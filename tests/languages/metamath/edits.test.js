// After any edit, a checker that reuses earlier work gives the report of a new one.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCheckerWith, createSeededRandom } from '../../support/project.js';
import { checkDatabase, getCodes, LOGIC, openDatabase, PRELUDE } from './support.js';

const INSERTIONS = [
  '',
  ' ',
  'A',
  'Z',
  '?',
  ' $. ',
  '$',
  ' $( ',
  ' $) ',
  ' ${ ',
  ' $} ',
  ' wp ',
  ' q ',
];

test('1,000 seeded edits give the reports of a new checker', async () => {
  const pickIndex = createSeededRandom(1);

  const checker = await openDatabase(LOGIC);
  let [text, failureCount] = [LOGIC, 0];
  for (let round = 0; round < 1000; round++) {
    const base = pickIndex(10) < 7 ? LOGIC : text;
    const start = pickIndex(base.length);
    const insertion = INSERTIONS[pickIndex(INSERTIONS.length)];
    checker.write('main.mm', base);
    await checker.check('main.mm');
    text = base.slice(0, start) + insertion + base.slice(start + pickIndex(3));
    checker.write('main.mm', text);
    const report = await checker.check('main.mm');
    assert.deepEqual(report, await checkDatabase(text), `round ${round}`);
    failureCount += Number(!report.ok);
  }
  assert.ok(failureCount > 250 && failureCount < 900, `${failureCount} edits failed`);
});

for (const [title, from, to, code] of [
  ['a cited conclusion', '|- ( p -> A. x p ) $. $}', '|- ( q -> A. x p ) $. $}', 'stack-underflow'],
  [
    'a cited $d',
    '${ $d x p $. vac',
    '${ $d x p $. $} ${ $d p x y $. h $e |- q $. vac',
    'stack-underflow',
  ],
  ["the theorem's $d", '$d x q $.', '$d y q $.', 'distinct-missing'],
  [
    'the order of $f',
    'wp $f wff p $. wq $f wff q $. vx $f var x $.',
    'vx $f var x $. wp $f wff p $. wq $f wff q $.',
    'hypothesis-mismatch',
  ],
]) {
  test(`an edit of ${title} verifies the unchanged proof again`, async () => {
    const text = `${PRELUDE}\${ $d x q $. t $p |- ( q -> A. x q ) $= wq vx vacuous $. $}`;
    const checker = await openDatabase(text);
    assert.equal((await checker.check('main.mm')).ok, true);
    checker.write('main.mm', text.replace(from, to));
    assert.deepEqual(getCodes(await checker.check('main.mm')), [code]);
  });
}

test('an edit does not verify the proofs that it cannot affect', async () => {
  // The syntax step `wi` doubles a saved formula 18 times, so verifying costs far more than reading.
  const doublings = [...'DEFGHIJKLMNOPQRST', 'UA'].map((saved) => `Z${saved}B`).join('');
  const text = `${PRELUDE}\${ h $e wff q $. drop $a |- p $. $}
    slow $p |- p $= ( wi drop ) AA${doublings}ZUBC $. quick $p wff p $= wp $.`;
  const limits = { work: 20_000 };
  assert.deepEqual(getCodes(await checkDatabase(text, { limits })), ['limit']);
  const checker = await openDatabase(text);
  assert.equal((await checker.check('main.mm')).ok, true);
  for (const edited of [text.replace('$= wp $.', '$= wp  $.'), `$c added $. ${text}`]) {
    checker.write('main.mm', edited);
    assert.deepEqual(getCodes(await checker.check('main.mm', { limits })), []);
  }
});

test('an included file is followed as it appears, changes and goes', async () => {
  const checker = await createCheckerWith({ 'main.mm': '$[ a.mm $]' });
  const getCurrentCodes = async () => getCodes(await checker.check('main.mm'));
  assert.deepEqual(await getCurrentCodes(), ['missing-file']);
  checker.write('a.mm', `${PRELUDE}t $p wff p $= wp $.`);
  assert.deepEqual(await getCurrentCodes(), []);
  checker.write('a.mm', `${PRELUDE}t $p wff p $= wq $.`);
  assert.deepEqual(await getCurrentCodes(), ['conclusion-mismatch']);
  checker.remove('a.mm');
  assert.deepEqual(await getCurrentCodes(), ['missing-file']);
});
