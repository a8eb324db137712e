// Classes, cut eliminations and rule parameters.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  assertAccepted,
  checkSource,
  gz,
  LIBRARIES,
  getOutput,
  makeProgram,
  assertRejected,
} from './support.js';

const UNCHECKED = ['unchecked-class'];

const makeCoinClass = (exported, more = '') => gz`{
  coin;
  heads : () / (|- $1(coin));
  face : () / ($1(coin) |- $2(|\|));
  heads $1 face $1 = 'H';
  ${more}
  -> ${exported};
};`;

const printCoin = (functions, before, others, warnings) =>
  getOutput(makeProgram(`${functions} + [c] outbyte io c done`, before), { others, warnings });

test('an elimination gets the premises and positions of the maker, then of the taker', async () => {
  const both = gz`{
    t;
    make : (|- |\|; |- |\|) / ($1(|\|), $3(|\|) |- $2(t));
    take : (|- |\|) / ($1(iosys), $2(t), $3(|\|) |- $4(++));
    make $2 take $2 = [f, g, h / a, b, io, c, k]
      put f + put g + put h + outbyte io a + outbyte io b + outbyte io c k;
    -> ?t make take;
  };`;
  const body = "'a' + [a] 'b' + [b] 'c' + [c] ([v] make a v b 'f' 'g') + [v] take io v c done 'h'";
  const output = await getOutput(
    makeProgram(body, `put f == ([k] f + [x] outbyte io x k); ${both}`),
  );
  assert.equal(output, 'fghabc');
});

test('class rules and eliminations are in the report', async () => {
  const listStatuses = (report) => report.theorems.map(({ name, status }) => `${name}: ${status}`);
  const user = 'f : () / (|- $1(coin)); f = heads;';
  assert.deepEqual(listStatuses(await assertAccepted(makeCoinClass('?coin heads') + user)), [
    'heads: well-formed',
    'face: well-formed',
    'heads $1 face $1: proved',
    'f: proved',
  ]);
  assert.deepEqual(
    listStatuses(await checkSource(makeCoinClass('?coin heads').replace("'H'", '"H"') + user)),
    [
      'heads: rests-on-failed',
      'face: rests-on-failed',
      'heads $1 face $1: failed',
      'f: rests-on-failed',
    ],
  );
});

test('exactly the positions that unify need an elimination', async () => {
  const makeIndexedClass = (more) => gz`{ t [a];
    number : () / (|- t |\|); unit : () / (|- t ++); use : () / (t ++ |- ++); ${more} };`;
  const needed = 'unit $1 use $1 = true;';
  await assertAccepted(LIBRARIES + makeIndexedClass(needed), {}, UNCHECKED);
  await assertRejected(LIBRARIES + makeIndexedClass(''), 'missing-elimination', '}', {}, UNCHECKED);
  await assertRejected(
    LIBRARIES + makeIndexedClass(`${needed} number $1 use $1 = true;`),
    'elimination',
    'number $1 use $1',
    {},
    UNCHECKED,
  );
  await assertRejected(
    LIBRARIES + makeIndexedClass(needed + needed),
    'duplicate-name',
    'unit $1 use $1',
    {},
    UNCHECKED,
  );
  await assertRejected(
    LIBRARIES + makeIndexedClass('unit $1 use $2 = true;'),
    'elimination',
    'use',
    {},
    UNCHECKED,
  );
  await assertRejected(
    LIBRARIES + makeIndexedClass('true $1 use $1 = true;'),
    'elimination',
    'true',
    {},
    UNCHECKED,
  );
  await assertRejected('{ t; same : () / (t |- t); };', 'missing-elimination', '}');
});

test('what unifying leaves open is rigid', async () => {
  const hide = '{ t; hide : () / (?a |- t); show : () / (t |- ?a); hide $2 show $1 = init; };';
  const error = await assertRejected(LIBRARIES + hide, 'type-mismatch', 'init');
  assert.equal(error.found.text, '?a |- ?a#2');
  await assertRejected(LIBRARIES + hide.replace('|- ?a', '|- !?a'), 'type-mismatch', 'init');
});

test('positions that could meet without unifying are rejected', async () => {
  // With `r := .. r`, the first makes a `t r r` and the second takes one.
  await assertRejected(
    '{ t [a] [b]; make : () / (|- t a a); take : () / (t b (.. b) |-); };',
    'elimination',
    '}',
    {},
    UNCHECKED,
  );
  // The class that hides `code` can export a rule from `f code` to `f ++`, for every `f`.
  await assertRejected(
    '{ code := ++; -> ?code; }; { t [a]; make : () / (|- t code); take : () / (t ++ |-); };',
    'elimination',
    '}',
    {},
    UNCHECKED,
  );
});

test('an elimination cannot take an opaque synonym to keep an argument that it drops', async () => {
  // With `o x := ++`, a rule from `f (o ?a)` to `f (o ?b)` would turn any value into any other.
  const makeCarrier = (body) => `${LIBRARIES}{ o x := ${body}; -> ?o; };
    { t [x]; wrap : () / (?a |- t (o ?a)); unwrap : () / (t (o ?b) |- ?b);
      wrap $2 unwrap $1 = init; };`;
  await assertRejected(makeCarrier('++'), 'elimination', 'wrap $2 unwrap $1', {}, UNCHECKED);
  await assertRejected(
    makeCarrier('++').replace('wrap $2 unwrap $1 = init;', ''),
    'elimination',
    '}',
    {},
    UNCHECKED,
  );
  await assertAccepted(makeCarrier('.. x'), {}, UNCHECKED);
  const library = { 'drop.gentzen': 'o x := ++; -> ?o;' };
  const imported = makeCarrier('++').replace('{ o x := ++; -> ?o; }', '<- "drop"');
  await assertRejected(imported, 'elimination', 'wrap $2 unwrap $1', library, UNCHECKED);
});

test('rule parameters are checked behind a synonym that has become opaque', async () => {
  const makeHiddenClass = (result) => gz`{ u {q : () / (|-)}; -> ?u; };
    { t {r : () / (b |- c)} [b] [c];
      s x := t {init} |\| ${result};
      make : () / (|- s (u {succ}));
      take : () / (s ?x, |\| |- ${result});
      make $1 take $1 = r;
      -> ?s make take; };`;
  assert.equal(
    await printCoin("'a' + [n] make + [v] take v n", makeHiddenClass(gz`|\|`), {}, UNCHECKED),
    'a',
  );
  const wrong = `${LIBRARIES}${makeHiddenClass('++')} f : () / (|- ++); f = [k] make + [_] true k;`;
  await assertRejected(wrong, 'type-mismatch', 'init', {}, UNCHECKED);
});

test('new types stand only at the head of a class rule’s terms', async () => {
  await assertAccepted('{ t; same := t; make : (t |- same) / (|- same); };', {}, [
    'negative-recursion',
  ]);
  await assertRejected('{ t; many := .. t; make : () / (many |- t); };', 'class-rule', 'many');
  await assertRejected('{ t [a]; make : () / (|- t (t a)); };', 'class-rule', 't (t a)');
  await assertRejected('{ t [a]; make : () / (|- t *g); };', 'class-rule', 't *g');
  await assertRejected('{ t; make : () / (|- ++); };', 'class-rule', 'make');
  await assertRejected('{ t := ???; };', 'class-rule', 't');
  await assertAccepted(`${LIBRARIES}{ t; same : () / (.. t |- .. t); same = init; };`);
});

test('names are private, and synonyms stay inside', async () => {
  await assertAccepted('{ t; }; { t; }; t := ++;');
  await assertRejected('t := ++; { t; };', 'duplicate-name', 't');
  await assertRejected('{ t; }; u := t;', 'unknown-name', 't');
  await assertRejected('{ t := u; }; u := ++;', 'unknown-name', 'u');
  await assertRejected('{ t [a]; u := a; };', 'marker', 'a');
  await assertRejected('t := ++; { -> t; };', 'unknown-name', 't');
  await assertRejected('{ t := ++; -> &t; };', 'export', 't');
  await assertRejected('{ t; -> &t %t; };', 'export', 't');
  await assertRejected(
    `${LIBRARIES}f : () / (|- ++); { f = true; }; f = true;`,
    'undeclared-rule',
    'f',
  );
  const getCode = (
    prefix,
  ) => `${LIBRARIES}{ -> ${prefix}code; code := ++; make : () / (|- code); make = true; };
    f : () / (|- code); f = true;`;
  await assertAccepted(getCode(''));
  await assertRejected(getCode('?'), 'type-mismatch', 'true');
});

test('open types, on either side and across files', async () => {
  const tails = "{ tails : () / (|- $1(coin)); tails $1 face $1 = 'T'; -> tails; };";
  const peek = gz`{ peek : () / ($1(coin) |- $2(|\|)); heads $1 peek $1 = 'P'; -> peek; };`;
  assert.equal(await printCoin('tails + [v] face v', makeCoinClass('&coin face') + tails), 'T');
  assert.equal(await printCoin('heads + [v] peek v', makeCoinClass('%coin heads') + peek), 'P');
  await assertRejected(makeCoinClass('%coin heads face') + tails, 'class-rule', 'tails');
  await assertRejected(
    `${makeCoinClass('&coin')}{ tails : () / (|- $1(coin)); };`,
    'missing-elimination',
    '}',
  );
  await assertRejected(
    `${makeCoinClass('&coin heads face')}{ heads $1 face $1 = 1; };`,
    'duplicate-name',
    'heads $1 face $1',
  );
  const look = gz`look : () / ($1(coin) |- $2(|\|)); look = face;`;
  const makeLibrary = (prefix) => ({
    'coins.gentzen': `${makeCoinClass('&coin look', look)} -> ${prefix}coin look;`,
  });
  assert.equal(await printCoin('tails + [v] look v', `<- "coins"; ${tails}`, makeLibrary('')), 'T');
  await assertRejected(
    `<- "coins"; { tails : () / (|- $1(coin)); };`,
    'class-rule',
    'tails',
    makeLibrary('?'),
  );
});

test('kinds are compared by shape', async () => {
  const types =
    '<- "varlib"; { two [a] [b]; on [f _()]; high [g x(y())]; with [h _{() / (|-)}]; held {r : () / (|- ++)}; -> ?two ?on ?high ?with ?held; }; same a := a;';
  await assertAccepted(`${types} a := on var; b := on (two ++); c := high on; d := with held;`);
  for (const [type, code, marked] of [
    ['on two', 'kind-mismatch', 'two'],
    ['high var', 'kind-mismatch', 'var'],
    ['on same', 'arity', 'same'],
    ['held ++', 'kind-mismatch', '++'],
    ['var {f}', 'kind-mismatch', '{f}'],
    ['two ++', 'arity', 'two'],
  ])
    await assertRejected(`${types} t := ${type};`, code, marked);
});

const source = gz`{
  source {seed : () / (|- ?s)} {view : () / (?s |- |\|)};
  make : () / (|- source seed view);
  read : () / (source seed view |- |\|);
  make $1 read $1 = [k] seed + [s] view s k;
  -> ?source make read;
};`;
const makeValueRule = (type) => `${source} made : () / (|- ${type}); made = make;`;

test('rule parameters are checked where a value is made', async () => {
  assert.equal(
    await printCoin('made + [v] read v', makeValueRule("source {true} {[_, k] 'u' k}")),
    'u',
  );
  await assertRejected(LIBRARIES + makeValueRule('source {true} {succ}'), 'type-mismatch', 'succ');
  await assertRejected(LIBRARIES + makeValueRule('source {made} {succ}'), 'declared-later', 'made');
  await assertRejected(
    makeProgram('make + [v] read v + [c] outbyte io c done', source),
    'rule-parameter',
    'make',
  );
  await assertAccepted(
    `${LIBRARIES}${source} f : () / (source {nonsense} ?v |- source { nonsense } ?v); f = init;`,
  );
  await assertRejected(
    `${LIBRARIES}${source} f : () / (source {1} ?v |- source {(1)} ?v); f = init;`,
    'type-mismatch',
    'init',
  );
});

test('a rule parameter cannot depend on itself', async () => {
  const text = `${LIBRARIES}{ t {r : () / (|- ++)}; make : () / (|- t r); -> ?t make; };
    drop : () / (t {[k] make + [v] drop v k} |- ++); drop = [_, k] true k;
    f : () / (|- t {[k] make + [v] drop v k}); f = make;`;
  await assertRejected(text, 'rule-parameter', 'make');
});

test('an elimination forwards its own parameters', async () => {
  const text = gz`{
    a {first : () / (|- |\|)} {twice : (|\|, *g |- |\|, *d) / (|\|, *g |- |\|, *d)};
    b {again : (|\|, *g |- |\|, *d) / (|\|, *g |- |\|, *d)} {start : () / (|- |\|)};
    make_a : () / (|- a first twice);
    make_b : () / (|- b again start);
    turn : () / (a first twice |- b twice first);
    read : () / (b again start |- |\|);
    make_a $1 turn $1 = make_b;
    make_b $1 read $1 = [k] start + [n] again n k succ;
    turn $2 read $1 = [x, k] turn x + [y] read y k;
    -> ?a ?b make_a turn read;
  };
  made : () / (|- a {'a'} {[f / n, k] f n + [m] f m k}); made = make_a;`;
  assert.equal(await printCoin('made + [x] turn x + [y] read y', text), 'c');
});

test('an invalid rule in braces from a library is reported where it is needed', async () => {
  const others = {
    'lib.gentzen': `${LIBRARIES}${source} bad := source {true} {succ}; -> bad make;`,
  };
  const error = await assertRejected(
    '<- "lib"; f : () / (|- bad); f = make;',
    'type-mismatch',
    'make',
    others,
  );
  assert.equal(error.notes[0].path, 'lib.gentzen');
});

test('class rules with packs', async () => {
  const text = gz`{
    box [t];
    hold : ($1(*g) |- $2(t)) / ($1(*g) |- $2(box t));
    peek : ($1(*h), $2(t), *x |- *y) / ($1(*h), $2(box t), *x |- *y);
    hold $2 peek $2 = [f, g / held, given] f held + [x] g given x;
    -> ?box hold peek;
  };`;
  const body = `'a' + [a] 'b' + [b] ([v] hold a b v [_, y, r] succ y r) + [v]
    peek a b a v [x, _, _, t] outbyte io x + outbyte io t done`;
  assert.equal(await getOutput(makeProgram(body, text), { warnings: UNCHECKED }), 'ac');
});
