// The corners of the specification, the errors of proofs, and recovery.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyFix } from '../../../wasm/node.js';
import { checkFiles, getTextAt } from '../../support/project.js';
import { checkDatabase, getCodes, getStatuses, PRELUDE } from './support.js';

const GOAL = 't $p |- ( p -> ( p -> p ) ) $=';
const CLOSED_HYPOTHESIS = '${ h $e |- p $. $} t $p |- p $=';

// The text after the prelude, then the code of its one error and the text that this points at.
const CASES = {
  'a normal proof': [`${GOAL} wp wp weaken $.`],
  'a compressed proof': [`${GOAL} ( weaken ) AAB $.`],
  'comments and spaces inside a compressed proof': [`${GOAL} ( $( a $) weaken ) A $( b $) A\fB $.`],
  'a saved step': [`${GOAL} ( weaken ) AZCB $.`],
  'a top-level $e': ['h $e |- p $. t $p |- p $= h $.'],
  'another typecode in a separate scope': ['$v z $. ${ f $f wff z $. $} g $f var z $.'],
  'an inactive hypothesis': [`${CLOSED_HYPOTHESIS} h $.`, 'unknown-name', 'h'],
  'an inactive hypothesis in a list': [`${CLOSED_HYPOTHESIS} ( h ) B $.`, 'unknown-name', 'h'],
  'a proof that cites itself': ['t $p |- p $= wp t $.', 'unknown-name', 't'],
  'a later statement': ['t $p |- p $= wp a $. a $a |- p $.', 'unknown-name', 'a'],
  'a number that wraps around': [`${GOAL} ( weaken ) AA${'Y'.repeat(40)}B $.`, 'syntax'],
  'a number out of range': [`${GOAL} ( weaken ) AAC $.`, 'unknown-name', 'C'],
  'a lower-case letter': [`${GOAL} ( weaken ) AaB $.`, 'syntax', 'a'],
  'Z twice': [`${GOAL} ( weaken ) AZZAB $.`, 'syntax', 'Z'],
  'Z inside a number': [`${GOAL} ( weaken ) AUZAB $.`, 'syntax', 'UZ'],
  'an unfinished number': [`${GOAL} ( weaken ) AABU $.`, 'syntax', 'U'],
  'a mandatory hypothesis in the list': [`${GOAL} ( wp weaken ) AAC $.`, 'syntax', 'wp'],
  'an empty proof': [`${GOAL} $.`, 'syntax', '$.'],
  'a hole': [`${GOAL} ? wp weaken $.`, 'incomplete', '?'],
  'too few arguments': [`${GOAL} wp weaken $.`, 'stack-underflow', 'weaken'],
  'two results': [`${GOAL} wq wp wp weaken $.`, 'stack-leftover', 'weaken'],
  'another result': [`${GOAL} wp wq weaken $.`, 'conclusion-mismatch', 'weaken'],
  'a wrong typecode': [`${GOAL} wp vx weaken $.`, 'hypothesis-mismatch', 'weaken'],
  'a hypothesis without variables': [
    '${ h $e |- ( $. a $a |- ) $. $} b $a |- -> $. t $p |- ) $= b a $.',
    'hypothesis-mismatch',
    'a',
  ],
  'one variable on both sides': [
    't $p |- ( A. x p -> A. x A. x p ) $= wp vx wal vx vacuous $.',
    'distinct-violation',
    'vacuous',
  ],
  'a top-level $d that comes later': [
    't $p |- ( p -> A. x p ) $= wp vx vacuous $. $d x p $.',
    'distinct-missing',
    'vacuous',
  ],
  'two active $f': ['f $f var p $.', 'duplicate-name', 'p'],
  'a label that is a symbol': ['wff $a |- p $.', 'duplicate-name', 'wff'],
  'a symbol that is a label': ['$c weaken $.', 'duplicate-name', 'weaken'],
  'a constant in a block': ['${ $c c $. $}', 'misplaced-command', 'c'],
  'a variable without $f': ['$v z $. a $a |- z $.', 'untyped-variable', 'z'],
  'a variable as typecode': ['a $a p $.', 'kind-mismatch', 'p'],
  'a letter outside ASCII in a comment': ['$( é $)', 'syntax', 'é'],
  'a vertical tab': ['a $a |- p\v $.', 'syntax', '\v'],
  'an open block': ['${', 'syntax', '${'],
  'an open comment': ['$( t $p |- p $= ? $.', 'syntax', '$('],
};

for (const [title, [body, code, marked]] of Object.entries(CASES)) {
  test(`${title} is ${code ?? 'accepted'}`, async () => {
    const report = await checkDatabase(PRELUDE + body);
    assert.deepEqual([report.ok, getCodes(report)], [!code, code ? [code] : []]);
    if (marked) assert.equal(getTextAt(PRELUDE + body, report.diagnostics[0]), marked);
  });
}

test('a mismatch names the step, and marks what was expected and found', async () => {
  const body = '${ h $e |- p $. t $p |- ( q -> p ) $= wp wq wp wi h wp wp weaken detach $. $}';
  const [{ message, expected, found }] = (await checkDatabase(PRELUDE + body)).diagnostics;
  assert.match(message, /^step 9 of `t`, `detach`: .*`major`/);
  assert.deepEqual(
    [expected, found].map(({ text, mark }) => [text, text.slice(...mark)]),
    [
      ['|- ( p -> ( q -> p ) )', 'q'],
      ['|- ( p -> ( p -> p ) )', 'p'],
    ],
  );
});

for (const [title, body] of Object.entries({
  'a missing $d': 't $p |- ( A. y q -> A. x A. y q ) $= wq vy wal vx vacuous $.',
  'a missing $d, which must not reach the next theorem':
    't $p |- ( p -> A. x p ) $= wp vx vacuous $. a $a |- A. x p $.\n' +
    'u $p |- A. x A. x p $= wp vx wal vx a $.',
  'a near label': `${GOAL} wp wp waeken $.`,
  'a near symbol': 'a $a wf p $.',
  'a missing terminator': 'a $a |- p\nb $a |- q $.',
  'a terminator without a space': 'a $a |- p$.',
  'a no-break space': 'a $a |-\u00A0p $.',
})) {
  test(`the fix of ${title} makes the database check`, async () => {
    const [{ fixes }, ...others] = (await checkDatabase(PRELUDE + body)).diagnostics;
    assert.deepEqual(others, []);
    assert.deepEqual((await checkDatabase(applyFix(PRELUDE + body, fixes[0]))).diagnostics, []);
  });
}

test('every wrong theorem is reported, and none that cites one is proved', async () => {
  const report = await checkDatabase(`${PRELUDE}
    wrong $p |- p $= wp $.
    open $p |- q $= ? $.
    right $p |- ( p -> ( p -> p ) ) $= wp wp weaken $.
    direct $p |- q $= wq wrong $.
    indirect $p |- p $= wp direct $.
    \${ h $e |- unknown $. unconditional $a |- p $. $}
    late $p |- p $= wp unconditional $.`);
  assert.deepEqual(getCodes(report), ['conclusion-mismatch', 'incomplete', 'unknown-name']);
  assert.deepEqual(getStatuses(report), {
    wrong: 'failed',
    open: 'failed',
    right: 'proved',
    direct: 'rests-on-failed',
    indirect: 'rests-on-failed',
    late: 'rests-on-failed',
  });
  assert.equal(report.theorems[1].unfinished, true);
});

test('distinct variables are checked among hundreds of variables', async () => {
  const names = Array.from({ length: 300 }, (_, index) => `z${index}`);
  const declarations = names.map((name) => `$v ${name} $. f${name} $f var ${name} $.`).join('\n');
  const formula = `${names.map((name) => `A. ${name}`).join(' ')} p`;
  const syntax = names.toReversed().map((name) => `f${name} wal`);
  const createDatabase = (distinct) => `${PRELUDE}${declarations} $d x p ${distinct.join(' ')} $.
    t $p |- ( ${formula} -> A. x ${formula} ) $= wp ${syntax.join(' ')} vx vacuous $.`;
  const text = createDatabase(names).replace('wal $a', '$( $) wal $a');
  assert.deepEqual(getCodes(await checkDatabase(text)), []);
  for (const omitted of ['z0', 'z127', 'z128', 'z299']) {
    const report = await checkDatabase(createDatabase(names.filter((name) => name !== omitted)));
    assert.match(report.diagnostics[0].message, new RegExp(`\`x\` and \`${omitted}\``));
  }
});

test('an include is found beside its file, then below the root, and is read once', async () => {
  const report = await checkFiles({
    'dir/main.mm': '$[ near.mm $] $[ top.mm $] $[ ../top.mm $] $[ main.mm $] t $p |- p $= wp b $.',
    'dir/near.mm': PRELUDE,
    'near.mm': 'invalid',
    'top.mm': 'a $a |- p $. b $p |- p $= wp a $.',
  });
  assert.deepEqual([report.diagnostics, report.includedTheorems], [[], 1]);
  assert.deepEqual(getStatuses(report), { t: 'proved' });
});

test('an include never leaves the root', async () => {
  for (const name of ['../secret.mm', '/secret.mm', 'a/../../secret.mm', '..\\secret.mm']) {
    const files = { 'root/main.mm': `$[ ${name} $]`, 'secret.mm': '', '/secret.mm': '' };
    assert.deepEqual(getCodes(await checkFiles(files, { root: 'root' })), ['missing-file'], name);
  }
});

test('a wrong proof in an included file fails the including one', async () => {
  const files = { 'main.mm': '$[ a.mm $]', 'a.mm': `${PRELUDE}t $p |- p $= wp $.` };
  const { ok, diagnostics } = await checkFiles(files);
  assert.deepEqual([ok, diagnostics.map(({ path }) => path)], [false, ['a.mm']]);
});

test('a false claim to avoid a `df-` statement is a warning, and an error under strict', async () => {
  const text = `${PRELUDE}df-a $a |- p $. t $p |- p $= wp df-a $. $( $j usage 't' avoids 'df-a'; $)`;
  const summarize = ({ ok, diagnostics }) => [ok, diagnostics.map(({ severity }) => severity)];
  assert.deepEqual(summarize(await checkDatabase(text)), [true, ['warning']]);
  assert.deepEqual(summarize(await checkDatabase(text, { strict: true })), [false, ['error']]);
  assert.deepEqual(summarize(await checkDatabase(text.replaceAll('df-a', 'a'))), [
    false,
    ['error'],
  ]);
});
