// Axioms, restrictions, search, references, renaming, lint and the audit of definitions.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyFix } from '../../../wasm/node.js';
import { createLibrary } from '../../../wasm/workspace/index.js';
import { createCheckerWith } from '../../support/project.js';
import { checkDatabase, getCodes, getStatuses, openDatabase, PRELUDE } from './support.js';

const THEOREMS = `t $p |- ( p -> ( p -> p ) ) $= ( weaken ) AAB $.
u $p |- ( q -> ( q -> q ) ) $= wq t $.\n`;
const getNames = (list) => list.map(({ name }) => name);

test('axioms omits syntax, and forbid lasts for one check', async () => {
  const checker = await openDatabase(PRELUDE + THEOREMS);
  assert.deepEqual(getNames((await checker.axioms('main.mm', 'u')).assumptions), ['weaken']);
  const report = await checker.check('main.mm', { forbid: ['weaken', 'typo'] });
  assert.deepEqual(
    [report.forbidden, getStatuses(report)],
    [['weaken'], { t: 'failed', u: 'failed' }],
  );
  assert.deepEqual(getStatuses(await checker.check('main.mm', {})), { t: 'proved', u: 'proved' });
});

test('a usage claim is checked, and an invalid one is an error', async () => {
  const checkUsage = (command) => checkDatabase(`${PRELUDE}${THEOREMS}$( $j ${command} $)`);
  const statuses = getStatuses(await checkUsage("usage 't' avoids 'weaken';"));
  assert.deepEqual(statuses, { t: 'failed', u: 'rests-on-failed' });
  for (const [command, code] of [
    ["usage 'detach' avoids 'weaken'; usage 'u' avoids 'detach' 'weaken';", 'forbidden'],
    ["usage 't' avoids 'typo';", 'unknown-name'],
    ["usage 't' avoid 'weaken';", 'syntax'],
    ["syntax 'wff' usage 'u' avoids 'weaken';", 'forbidden'],
  ])
    assert.deepEqual(getCodes(await checkUsage(command)), [code]);
});

test('find and rename cover included files, comments and commands', async () => {
  const main = `$[ base.mm $]\n${THEOREMS}$( weaken ~ weaken \` -> \` $)
$( $j usage 'detach' avoids 'weaken'; $) $( $t latexdef '->' as '->'; $)`;
  const checker = await createCheckerWith({ 'base.mm': PRELUDE, 'main.mm': main });
  const library = createLibrary(checker, ['base.mm', 'main.mm']);
  const findLabels = async (...query) => getNames((await library.findFormula(...query)).matches);
  assert.deepEqual(await findLabels('|- ( p -> ( _ -> p ) )'), ['weaken', 't', 'u']);
  assert.deepEqual(await findLabels('( ?a -> ?a )', { within: 'anywhere' }), ['t', 'u']);
  assert.deepEqual(await findLabels('( _ -> _ )', { within: 'hypothesis' }), ['detach']);
  assert.equal((await library.findFormula('( p => q )')).error.column, 5);
  assert.deepEqual(
    (await library.findName('WEAK')).matches.map(({ path }) => path),
    ['base.mm'],
  );
  assert.equal((await library.references('base.mm', { line: 6, column: 1 })).references.length, 4);
  const { fix } = await library.rename('base.mm', { line: 1, column: 8 }, "`'");
  const edits = fix.edits.filter(({ path }) => path === 'main.mm');
  assert.match(applyFix(main, { edits }), /` ``' `[^]*latexdef '`''' as '->'/);
  assert.match(
    (await library.rename('base.mm', { line: 6, column: 1 }, 't')).refusal.message,
    /clash/,
  );
});

test('the fixes of lint keep a compressed proof valid', async () => {
  const text = `${PRELUDE}\${ $d x p y $. h $e |- q $. t $p |- ( p -> A. x p ) $= ( vacuous ) ACE $. $}`;
  const warnings = await createLibrary(await openDatabase(text), ['main.mm']).lint('main.mm');
  assert.deepEqual(
    warnings.map(({ code }) => code),
    ['needless-distinct', 'unused-hypothesis'],
  );
  const fixed = applyFix(text, { edits: warnings.flatMap(({ fixes }) => fixes[0].edits) });
  assert.match(fixed, /\$d x p \$\. t .* \( wq vacuous \) ABD \$\./);
  assert.equal((await checkDatabase(fixed)).ok, true);
});

const BASE = `${PRELUDE}$c <-> T * $. wb $a wff ( p <-> q ) $. wt $a wff T $. same $a |- ( p <-> p ) $.
ws $a wff ( p * q ) $.`;
const CLOSED = 'df-x $a |- ( T <-> A. x A. y U ) $.';
const JUSTIFIED = '$c V $. wv $a wff V x $. $d x y $. j $p |- ( V x <-> V y ) $=';

for (const [body, expected] of [
  ['df-x $a |- ( ( p * q ) <-> ( q -> p ) ) $.', 'definition'],
  [`$c U $. wu $a wff U $. $d x y $. ${CLOSED}`, 'definition'],
  [`$c U $. wu $a wff U $. ${CLOSED}`, 'dummy-not-distinct'],
  ['df-x $a |- ( T <-> p ) $.', 'dummy-free'],
  [`${JUSTIFIED} ? $. df-x $a |- ( T <-> V x ) $.`, 'dummy-free'],
  [`a $a |- p $. ${JUSTIFIED} vx wv vy wv wb a $. df-x $a |- ( T <-> V x ) $.`, 'definition'],
  ['df-x $a |- T T $.', 'no-parse'],
  ['df-x $a |- T $.', 'not-equality'],
  ['df-x $a |- ( ( p * p ) <-> p ) $.', 'left-not-plain'],
  ['df-x $a |- ( T <-> ( T -> T ) ) $.', 'circular'],
  ['df-x $a |- ( ( p -> q ) <-> p ) $.', 'not-new'],
  ['h $e |- p $. df-x $a |- ( ( p * q ) <-> p ) $.', 'has-hypothesis'],
  ["$( $j equality 'wi'; $) df-x $a |- ( ( p * q ) -> p ) $.", 'not-reflexive'],
  ['w $a wff p * q $. df-x $a |- ( p * q <-> p ) $.', 'ambiguous'],
  ['l $a wff * p * T * $. r $a wff * T * p * $. df-x $a |- ( * p * T * <-> p ) $.', 'ambiguous'],
]) {
  test(`the audit says ${expected} of ${body}`, async () => {
    const checker = await openDatabase(`${BASE} ${body}`);
    const { value } = await checker.request({ op: 'definitions', path: 'main.mm' });
    const { reason, type } = value.find(({ name }) => name === 'df-x');
    assert.equal(reason ?? type, expected);
  });
}
