// Holes in Metamath proofs: fill, goals and completion.

import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { createTempDirectory } from '../../support/project.js';
import { findRejectedByDebian, needsDebian, openDatabase, PRELUDE } from './support.js';
import { readDatabase } from './support.js';

const WEAKENED = '${ given $e |- p $. weakened $p |- ( q -> p ) $= PROOF $. $}\n';
const TWICE = '${ given $e |- p $.\ntwice $p |- ( q -> ( q -> p ) ) $= PROOF $. $}\n';

async function fillDatabase(text, options) {
  const checker = await openDatabase(PRELUDE + text, options);
  const result = await checker.fill('main.mm', { effort: 0.01, ...options });
  assert.equal(result.limit, undefined);
  return { ...result, text: result.text.slice(PRELUDE.length) };
}

const listFinished = ({ theorems }) =>
  theorems.filter(({ finished }) => finished).map(({ name }) => name);

test('a hole becomes a compressed proof with its syntax steps', async () => {
  const { text, complete } = await fillDatabase(WEAKENED.replace('PROOF', '?'));
  assert.equal(text, WEAKENED.replace(' PROOF', '\n  ( wi weaken detach ) ABADCABEF'));
  assert.ok(complete);
});

for (const proof of [
  '? ? ? ? detach',
  'wp ? given ? detach',
  '? ? detach',
  'given weaken detach',
  '( detach ) A?C?D',
]) {
  test(`the partial proof ${proof} is completed`, async () => {
    assert.ok((await fillDatabase(WEAKENED.replace('PROOF', proof))).complete);
  });
}

test('a wrong proof and a false theorem are left unchanged', async () => {
  const text = `${WEAKENED.replace('PROOF', '? vacuous')}false $p |- p $= ? $.\n`;
  const result = await fillDatabase(text);
  assert.deepEqual([result.text, listFinished(result)], [text, []]);
});

test('a proof needs only the distinct pairs that are declared', async () => {
  const theorem = 'copy $p |- ( q -> A. y q ) $= ? $.';
  assert.deepEqual(listFinished(await fillDatabase(theorem)), []);
  assert.ok((await fillDatabase(`$d y q $. ${theorem}`)).complete);
});

test('a dummy variable is one that a $d allows', async () => {
  const rule =
    '$c T $. wt $a wff T $. ${ all $e |- ( p -> A. x p ) $. truth $a |- ( p -> T ) $. $}';
  const theorem = 'copy $p |- ( q -> T ) $= ? $.';
  assert.deepEqual(listFinished(await fillDatabase(`${rule} ${theorem}`)), []);
  const { text, complete } = await fillDatabase(`${rule} $d y q $. ${theorem}`);
  assert.ok(complete);
  assert.match(text, /\( vy vacuous truth \)/);
});

const AXIOM = 'identity $a |- ( p -> p ) $.\n';
const LEMMA = 'lemma $p |- ( p -> p ) $= wp identity $.\n';
const GOAL = 'goal $p |- ( q -> q ) $= ? $.\n';
const LATER = 'later $p |- ( p -> p ) $= wp goal $.\n';

for (const [reason, text, options] of [
  ['discouraged', `$( (New usage\n is discouraged.) $) ${AXIOM}${GOAL}`],
  ['forbidden', AXIOM + GOAL, { forbid: ['identity'] }],
  ['dependent on a forbidden one', AXIOM + LEMMA + GOAL, { forbid: ['identity'] }],
  ['avoided', `${AXIOM}${LEMMA}${GOAL}$( $j usage 'goal' avoids 'identity'; $)`],
  ['avoided by a dependent', `${AXIOM}${GOAL}${LATER}$( $j usage 'later' avoids 'identity'; $)`],
  ['unproved', `identity $p |- ( p -> p ) $= ? $.\n${LEMMA}${GOAL}`],
]) {
  test(`a statement that is ${reason} is not used`, async () => {
    assert.deepEqual(listFinished(await fillDatabase(text, options)), []);
  });
}

test('a theorem that has just been filled in is usable, and `at` selects one', async () => {
  const text = `${AXIOM}first $p |- ( p -> p ) $= ? $.\n${GOAL}`;
  assert.deepEqual(listFinished(await fillDatabase(text)), ['first', 'goal']);
  const at = { line: PRELUDE.split('\n').length + 2, column: 1 };
  assert.deepEqual(listFinished(await fillDatabase(text, { at })), ['goal']);
});

test('stated steps are kept as comments, and lose their mark once they follow', async () => {
  const { text, complete } = await fillDatabase(TWICE.replace('PROOF', '$( ? |- ( q -> p ) $) ?'));
  assert.ok(complete);
  assert.match(text, /\$=\n {2}\$\( \|- \( q -> p \) \$\)\n {2}\( wi /);
});

test('a stated step that does not follow is marked, and proves nothing', async () => {
  const getText = (mark) =>
    `\${ given $e |- p $. false $p |- q $= $( |- ( q -> p ) $) $( ${mark}|- ( p -> q ) $) $( ${mark}|- ( $) ? $. $}`;
  const result = await fillDatabase(getText(''));
  assert.deepEqual([result.text, listFinished(result)], [getText('? '), []]);
});

test('goals and completions are those of the hole', async () => {
  const checker = await openDatabase(PRELUDE + WEAKENED.replace('PROOF', '? ? given ? detach'));
  const { goals } = await checker.goals('main.mm');
  assert.deepEqual(
    goals.map(({ theorem }) => theorem),
    ['weakened'],
  );
  const { items } = await checker.complete('main.mm', goals[0]);
  assert.deepEqual(
    items.map(({ insert, closes, goals }) => [insert, closes, goals.map(({ text }) => text)]),
    [
      ['? ? weaken', true, []],
      ['? ? ? ? detach', undefined, ['|- ?1', '|- ( ?1 -> ( p -> ( q -> p ) ) )']],
    ],
  );
});

test("Debian's verifier accepts a long proof, wrapped at 79 columns", needsDebian, async (t) => {
  const getFormula = (depth) => `|- ${'( q -> '.repeat(depth)}p${' )'.repeat(depth)}`;
  const steps = Array.from({ length: 23 }, (_, index) => `$( ${getFormula(index + 1)} $)\r\n`);
  const theorem = `\${ given $e |- p $.\r\nlong $p ${getFormula(24)} $= ${steps.join('')}? $. $}`;
  const { text } = await fillDatabase(theorem);
  const lines = text.slice(text.indexOf('  ( wi')).split('\r\n');
  assert.equal(Math.max(...lines.map((line) => line.length)), 79);
  const directory = createTempDirectory(t, { 'main.mm': PRELUDE + text });
  assert.deepEqual(findRejectedByDebian(path.join(directory, 'main.mm')), []);
});

test('a theorem at the end of set.mm is filled within the limits', needsDebian, async () => {
  const theorem = 'added $p |- ( A e. RR -> ( A + 0 ) = A ) $= ? $.\n';
  const checker = await openDatabase(readDatabase('set.mm') + theorem);
  const { limit, complete } = await checker.fill('main.mm');
  assert.deepEqual([limit, complete], [undefined, true]);
});
