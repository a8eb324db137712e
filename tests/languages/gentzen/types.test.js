// Types, rule types, and the checking of functions.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  assertAccepted,
  gz,
  LIBRARIES,
  getOutput,
  makeProgram,
  assertRejected,
} from './support.js';

const makeRule = (type, body, before = '') => `${LIBRARIES}${before}\nf : ${type};\nf = ${body};`;
const makeCast = (from, to, before) => makeRule(`() / ($1(${from}) |- $2(${to}))`, 'init', before);
const assertEqualTypes = (...types) => assertAccepted(makeCast(...types));
const assertDifferentTypes = (...types) =>
  assertRejected(makeCast(...types), 'type-mismatch', 'init');

test('operators bind and group as stated', async () => {
  await assertEqualTypes(
    gz`~ !a /\ !b \/ !c /\ !d /\ !e`,
    gz`((~ !a) /\ !b) \/ (!c /\ (!d /\ !e))`,
  );
  await assertEqualTypes('<> !a', '~ [] ~ !a');
  await assertEqualTypes('~ var .. !a', '~ (var (.. !a))');
  await assertDifferentTypes(gz`(!a \/ !b) \/ !c`, gz`!a \/ !b \/ !c`);
  for (const [a, b] of [
    ['_|_', '~ ++'],
    ['!a', '!b'],
    ['?a', '?b'],
    ['?_', '?_'],
    ['@ ++', '++'],
    ['[] ++', '++'],
    ['?a', '!a'],
  ])
    await assertDifferentTypes(a, b);
});

test('synonyms equal their expansions', async () => {
  await assertEqualTypes('two ++', gz`++ /\ ++`, gz`two a := a /\ a;`);
  await assertEqualTypes(
    'even',
    'chain',
    gz`even := ++ \/ odd; odd := ++ \/ even; chain := ++ \/ chain;`,
  );
  await assertEqualTypes('list ?a', gz`++ \/ ?a /\ list ?a`, gz`list a := ++ \/ a /\ list a;`);
  await assertEqualTypes('flip !a !b', gz`!a /\ flip !b !a`, gz`flip a b := a /\ flip b a;`);
  await assertEqualTypes('drop !a', 'drop !b', 'drop a := ++;');
  await assertDifferentTypes('hidden !a', 'hidden !b', 'hidden a := ???;');
  await assertDifferentTypes('a', 'b', 'a := ???; b := ???;');
  await assertDifferentTypes('a', 'b', gz`a := ++ \/ a; b := ++ \/ |\| \/ b;`);
});

test('ill-founded synonyms', async () => {
  await assertRejected('a := b; b := a;', 'synonym-cycle', 'a');
  await assertRejected('same x := x; a := same a;', 'synonym-cycle', 'a');
  await assertAccepted('drop x := ++; a := drop a; list x := .. x; b := list b;');
  await assertRejected('a x := .. b x; b x := .. a (~ x);', 'synonym-cycle', 'a');
  await assertRejected('a := ?x;', 'marker', '?x');
  await assertRejected('a := .. *x;', 'marker', '*x');
  await assertRejected('a x x := x;', 'duplicate-name', 'x');
  await assertRejected('a x := x ++;', 'arity', 'x');
  await assertRejected('a := nowhere;', 'unknown-name', 'nowhere');
  await assertRejected(
    `${makeCast('early', '++', 'early := late;')} late := ++;`,
    'unknown-name',
    'early',
  );
});

test('the occurs check looks through synonyms', async () => {
  const error = await assertRejected(
    makeRule('() / (|-)', 'nil + [l] cons l l + [_] f'),
    'type-mismatch',
    'cons l l',
  );
  assert.match(error.notes[0].message, /contain itself/);
  for (const [synonym, type] of [
    ['same a := a', 'same ?a'],
    ['drop a := ++', '.. drop ?a'],
  ]) {
    const tie = `${synonym}; tie : () / ($1(?a), $2(${type}) |- $3(++)); tie = [_, _, k] true k;`;
    await assertAccepted(makeRule('() / (|- ++)', '[k] ([_] true k) + [x] tie x x k', tie));
  }
});

test('positions', async () => {
  await assertAccepted(makeRule('() / (!b, $1(!a) |- !b)', '[a, b, k] init b k'));
  await assertAccepted(makeRule('() / ($2(!a) |- $1(!a))', '[k, a] init a k'));
  await assertAccepted(makeRule('($9(!a) |- $4(!b)) / (!a |- !b)', '[g / a, k] g k a'));
  await assertRejected(makeRule('() / ($0(++) |-)', 'f'), 'marker', '$0(++)');
  await assertRejected(makeRule('() / ($2(++) |- ++)', 'f'), 'marker', '$2(++)');
  await assertRejected(makeRule('() / (.. $1(++) |-)', 'f'), 'syntax', '$');
  await assertRejected(makeRule('(*a |-) / (|- *a)', 'f'), 'context', '*a');
});

test('what is left out is supplied from the end', async () => {
  const three = '() / ($1(!a), $2(!b) |- $3(!b))';
  await assertAccepted(makeRule(three, 'init'));
  await assertAccepted(makeRule(three, '[_, b, _] init b'));
  await assertRejected(makeRule(three, '[_, _, k] init k'), 'arity', 'init k');
  await assertRejected(makeRule(three, '[a, b, k] init a b k'), 'arity', 'init a b k');
  const choice = gz`(*g |- *d; *g |- *d) / (|\|, |\|, *g |- *d)`;
  await assertAccepted(makeRule(choice, '[a, b / m, n] cmp m n a b b'));
  await assertAccepted(makeRule(gz`(*g |- *d; *g |- *d; *g |- *d) / (|\|, |\|, *g |- *d)`, 'cmp'));
  await assertRejected(makeRule(choice, '[a, b / m, n] cmp m n a'), 'arity', 'cmp m n');
  await assertRejected(makeRule(choice, '[a, b, m, n] a'), 'arity', '[a, b, m, n]');
  await assertRejected(makeRule(choice, '[a, b / a, n] b'), 'duplicate-name', 'a');
});

test('variables are scoped, and hide rules', async () => {
  await assertAccepted(makeRule('() / (++ |- ++)', '[succ, k] 7 + [k2] "s" + [k2] init succ k'));
  await assertRejected(
    makeRule('() / (++ |- ++)', '[init, k] init init k'),
    'not-a-function',
    'init',
  );
  await assertRejected(
    makeRule('() / (|- ++)', '[k] ([j] true j) + [_] true j'),
    'unknown-name',
    'j',
  );
});

test('the implicit rules take one step', async () => {
  await assertAccepted(makeRule('() / (!a, ~ !a |-)', 'init'));
  await assertAccepted(makeRule('() / (|- ~ !a, !a)', 'init'));
  await assertAccepted(makeRule('() / (_|_ |-)', 'true'));
  await assertAccepted(makeRule('() / (|- _|_, ++)', 'init'));
  await assertAccepted(makeRule('() / (not !a |- not !a)', '[n, k] init k n', 'not a := ~ a;'));
  await assertRejected(makeRule('() / (~ ~ !a |- !a)', 'init'), 'type-mismatch', 'init');
  await assertRejected(makeRule('() / (_|_ |-)', '7'), 'type-mismatch', '7');
});

test('premises without contexts hide', async () => {
  const makeLoop = (body) =>
    makeRule(
      '(*g |-; |- *d; |-) / (~ ++, *g |- @ ++, *d)',
      `[left, right, none / n, k] true + [u] loop u k [_, _, _] ${body}`,
    );
  for (const visible of ['left', 'none', 'init u n']) await assertAccepted(makeLoop(visible));
  await assertRejected(makeLoop('right'), 'hidden-variable', 'right');
  await assertRejected(makeLoop('true + [x] loop x k [_, _, _] none'), 'hidden-variable', 'k');
  await assertRejected(
    makeRule('(*g |- !a) / (*g |- [] !a)', '[g / k] neces k g'),
    'hidden-variable',
    'g',
  );
  await assertRejected(makeRule('(*g |- !a) / (*g |- [] !a)', 'neces'), 'hidden-variable', 'neces');
});

test('a definition chooses its `!?` types, and an invoker cannot tell', async () => {
  const mint = 'mint : () / (|- $1(!?t)); mint = true;';
  await assertAccepted(
    makeRule('() / (|- ++)', '[k] mint + [a] nil + [l] cons a l + [_] true k', mint),
  );
  await assertRejected(makeRule('() / (|- ++)', 'mint', mint), 'type-mismatch', 'mint');
});

test('packs', async () => {
  const boxed = 'boxed : ($1(*g) |- $2(?r)) / ($1([] *g) |- $2([] ?r)); boxed = neces;';
  const makePackRule = (body) =>
    makeRule('($1(*g) |- $2(++)) / ($1([] *g), $2([] ++) |- $3([] ++))', body, boxed);
  await assertAccepted(makePackRule('[p / g, u, k] boxed u g g k [_, _, h, r] p h r'));
  await assertAccepted(makePackRule('[_ / _, _, k] neces k true'));
  await assertRejected(makePackRule('[p / g, u, k] neces u k [x, r] p x r'), 'pack', 'p x r');
  await assertRejected(makePackRule('[p / g, u, k] neces g k [h, r] init h r'), 'pack', 'init h r');
  await assertRejected(
    makePackRule('[p / g, u, k] neces g k [h, x, r] p h r'),
    'arity',
    '[h, x, r]',
  );
  await assertRejected(makePackRule('[p / g, u, k] neces p'), 'arity', 'neces');
  await assertRejected(
    makeRule('() / (|- $1(~ [] *g), $2([] ++))', '[g, k] neces g k [_, r] true r'),
    'pack',
    'neces g k',
  );
  await assertRejected(makeRule('() / ([] *a, *a |-)', 'f'), 'pack', '*a');
  await assertRejected(makeRule(gz`() / (*a /\ *b |-)`, 'f'), 'pack', '*b');
  await assertRejected(makeRule('($1(*a) |-) / (|-)', 'f'), 'pack', '$1(*a)');
});

test('variants: fewest changes of side, then the plain rule', async () => {
  const makeVariant = (name, type, letter) =>
    `${name} : () / ($1(iosys)${type}); ${name} = [io, _, k] '${letter}' + [c] outbyte io c k;`;
  const input = makeVariant('say/in', ', $2(?a) |- $3(++)', 'i');
  const number = makeVariant('say/number', gz`, $2(|\|) |- $3(++)`, 'u');
  const flipped = makeVariant('say/flip', ' |- $2(?a), $3(++)', 'f');
  const plain = makeVariant('say', ', $2(?a) |- $3(++)', 'p');
  const runBody = (body, rules) => getOutput(makeProgram(body, rules));
  assert.equal(await runBody('cut ([j] say io j done) (true done)', input + flipped), 'f');
  assert.equal(await runBody('7 + [n] say io n done', input + plain + number), 'p');
  assert.equal(await runBody('7 + [n] say/number io n done', input + plain + number), 'u');
  assert.equal(await runBody('true + [n] say io n done', number + input), 'i');
  await assertRejected(
    makeProgram('7 + [n] say io n done', input + number),
    'ambiguous-variant',
    'say io n done',
  );
  await assertRejected(
    makeProgram('7 + [n] split n (true done) (true done)'),
    'no-variant',
    'split n',
  );
});

test('a mismatch shows both sequents, with the difference marked', async () => {
  const getMarkedText = ({ text, mark }) =>
    `${text.slice(0, mark[0])}«${text.slice(...mark)}»${text.slice(mark[1])}`;
  const text = makeRule(gz`() / (!a /\ .. string |- !a /\ .. ++)`, '[x, k] init x k');
  const error = await assertRejected(text, 'type-mismatch', 'init x k');
  assert.equal(getMarkedText(error.expected), gz`x: !a /\ .. string |- k: !a /\ .. «string»`);
  assert.equal(getMarkedText(error.found), gz`x: !a /\ .. string |- k: !a /\ .. «++»`);
  assert.deepEqual(
    error.unfoldings.map(({ definition, to }) => [definition, to.text]),
    [['string', gz`.. |\|`]],
  );
});
