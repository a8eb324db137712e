// What can make a rule prove too much. Each paradox here really proves the empty sequent, and must
// be marked; each harmless use of the same features must not be.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCheckerWith, getTextAt } from '../../support/project.js';
import { checkSource, readCorpus, FILE, gz, LIBRARIES, openChecker } from './support.js';

const ABSURD = 'absurd : () / (|-);';
const findTheorem = (report, name) => report.theorems.find((theorem) => theorem.name === name);

/** Russell's argument, for a type that equals its negation. */
const makeLiarParadox = (type) => gz`refute : () / ($1(${type}) |-); refute = [k] init k k;
  ${ABSURD} absurd = refute + refute;`;

const FN = gz`{ fn [a] [b];
  lambda : (*g, $1(a) |- $2(b), *d) / (*g |- $1(fn a b), *d);
  apply : () / ($1(fn a b), $2(a) |- $3(b));
  lambda $1 apply $1 = [body / x, k] body x k;
  -> ?fn lambda apply; };`;

const MAYBE = gz`{ maybe [t];
  nothing : () / (|- $1(maybe t)); just : () / ($1(t) |- $2(maybe t));
  case : (*g |- *d; $1(t), *g |- *d) / ($1(maybe t), *g |- *d);
  nothing $1 case $1 = [absent, _ /] absent; just $2 case $1 = [_, present / x] present x;
  -> ?maybe nothing just case; };`;

/** Natural numbers, with this body for the step of their recursor. */
const makeNatClass = (step) => gz`{ nat;
  zero : () / (|- $1(nat)); next : (*g |- $1(nat), *d) / (*g |- $1(nat), *d);
  rec : (*g |- $1(?r), *d; $1(?r), *g |- $2(?r), *d) / ($1(nat), *g |- $2(?r), *d);
  zero $1 rec $1 = [z, _ / k] z k;
  next $1 rec $1 = [before, z, s / k] ${step};
  -> ?nat zero next rec; };`;

/** From `wrap : ~ t |- t` and `unwrap : t |- ~ t`, which may be more general than that. */
const makeIsomorphismParadox = (type) => gz`refute : () / ($1(${type}) |-);
  refute = [x] unwrap x + [k] init x k;
  ${ABSURD} absurd = ([k] ([n] refute n) + [n] wrap n k) + refute;`;

/** A pack element that is true gives `s`, and one that is false gives `~ s`. */
const makeEitherType = (s) => gz`(*a /\ ${s}) \/ (~ *a /\ ~ ${s})`;
const TWO_ELEMENTS = gz`
  yes : () / (|- $1((++ /\ ++) \/ (~ ++ /\ ~ ++))); yes = [k] left/or k [p] split/and p true true;
  no : () / (|- $1((_|_ /\ _|_) \/ (~ _|_ /\ ~ _|_)));
  no = [k] right/or k [p] split/and p false false;
  clash : () / ($1((++ /\ ?s) \/ (~ ++ /\ ~ ?s)), $2((_|_ /\ ?s) \/ (~ _|_ /\ ~ ?s)) |-);
  clash = [a, b] split/or a
    ([p] right/and p [s] split/or b ([q] left/and q false) ([q] right/and q [n] init s n))
    ([p] left/and p true);`;

// The name, the code, the text that the warning marks, and the file.
const PARADOXES = [
  ['a negation of itself', 'negative-recursion', 't', `t := ~ t; ${makeLiarParadox('t')}`],
  [
    'two negations, which unfold like one',
    'negative-recursion',
    't',
    `t := ~ ~ t; ${makeLiarParadox('t')}`,
  ],
  [
    'mutual recursion',
    'negative-recursion',
    'u',
    `t := u; u := ~ v; v := t; ${makeLiarParadox('t')}`,
  ],
  [
    'a negation behind parameters',
    'negative-recursion',
    't',
    `t := second ++ t; second a b := not b; not a := ~ a; ${makeLiarParadox('t')}`,
  ],
  [
    'parameters that change places on the way round',
    'negative-recursion',
    't',
    gz`s a b := ~ a /\ (++ \/ s b a); t := s t ++;
    refute : () / ($1(t) |-); refute = [x] left/and x [k] init x k;
    ${ABSURD} absurd = ([k] split/and k refute ([e] left/or e true)) + refute;`,
  ],
  [
    "Curry's paradox",
    'negative-recursion',
    't',
    gz`t := ~ t \/ _|_; refute : () / ($1(t) |-);
    refute = [x] split/or x ([k] init x k) false;
    ${ABSURD} absurd = ([k] left/or k refute) + refute;`,
  ],
  [
    'recursion through a variable',
    'negative-recursion',
    't',
    gz`t := var (~ t); refute : () / ($1(t) |-); refute = [x] get x [k] init x k;
    ${ABSURD} absurd = ([k] ([n] refute n) + [n] new n k) + refute;`,
  ],
  [
    'recursion through a harmless class',
    'negative-recursion',
    'd',
    gz`${FN} d := fn d _|_; self : () / ($1(d) |- $2(_|_)); self = [x, k] apply x x k;
    ${ABSURD} absurd = lambda self + [x] self x + false;`,
  ],
  [
    'a class type among the inputs of its premise',
    'negative-recursion',
    'make',
    gz`{ t; make : ($1(t) |-) / (|- $1(t)); use : () / ($1(t), $2(t) |-);
      make $1 use $1 = [f / x] f x; make $1 use $2 = [f / x] f x; -> ?t make use; };
    ${ABSURD} absurd = make ([x] use x x) + [x] use x x;`,
  ],
  [
    'a rule that a later class adds',
    'negative-recursion',
    'wrap',
    gz`{ t; use : () / ($1(t), $2(t) |-); -> &t use; };
    { wrap : () / ($1(~ t) |- $2(t));
      wrap $2 use $1 = [k, x] init x k; wrap $2 use $2 = [k, x] init x k; -> wrap; };
    ${ABSURD} absurd = ([k] ([n] use n n) + [n] wrap n k) + [x] use x x;`,
  ],
  [
    'an elimination that repeats its cut',
    'unchecked-class',
    'use',
    gz`{ t; make : () / (|- $1(t)); use : () / ($1(t) |-); make $1 use $1 = make + use;
      -> make use; }; ${ABSURD} absurd = make + use;`,
  ],
  [
    'an elimination that comes back through an ordinary rule',
    'unchecked-class',
    'again',
    gz`{ t; make : () / (|- $1(t)); use : () / ($1(t) |-); again : () / (|-);
      make $1 use $1 = again; again = make + use; -> again; }; ${ABSURD} absurd = again;`,
  ],
  [
    'an elimination that comes back through a rule in braces',
    'unchecked-class',
    'trap',
    gz`{ t; make : () / (|- $1(t)); use : () / ($1(t) |-);
      box {r : () / (|-)}; put : () / (|- $1(box r)); run : () / ($1(box r) |-);
      put $1 run $1 = r;
      trap : () / (|- $1(box {make + use})); trap = put;
      make $1 use $1 = trap + run; -> make use; }; ${ABSURD} absurd = make + use;`,
  ],
  [
    'a recursor that rebuilds what it has taken apart',
    'unchecked-class',
    'down',
    gz`{ t; base : () / (|- $1(t)); more : (|- $1(t)) / (|- $1(t)); down : () / ($1(t) |-);
      more $1 down $1 = [part /] part + [x] down x;
      base $1 down $1 = more base + down; -> base down; }; ${ABSURD} absurd = base + down;`,
  ],
  [
    'a class that looks inside a list',
    'unchecked-class',
    'wrap',
    gz`{ c [t]; wrap : () / ($1(~ t) |- $2(c (.. t))); unwrap : () / ($1(c (.. t)) |- $2(~ t));
      wrap $2 unwrap $1 = init; -> ?c wrap unwrap; };
    l := .. c l; ${makeIsomorphismParadox('c l')}`,
  ],
  [
    'a constructor that is applied to itself',
    'unchecked-class',
    'wrap',
    gz`{ w [f _() _()] [t];
      wrap : () / ($1(~ f t t) |- $2(w f t)); unwrap : () / ($1(w f t) |- $2(~ f t t));
      wrap $2 unwrap $1 = init;
      refute : () / ($1(f t t), $2(w f t) |-); refute = [x, y] unwrap y + [k] init x k;
      -> wrap refute; };
    ${ABSURD} absurd = ([k] ([n] refute n n) + [n] wrap n k) + [x] refute x x;`,
  ],
  [
    'a name in a header that stands for a pack',
    'unchecked-class',
    't',
    gz`${TWO_ELEMENTS}
    { t {r : ($1(${makeEitherType('?s')}) |-) / ($1(${makeEitherType('*a')}) |-)};
      make : () / (|- $1(t r)); use : () / ($1(t r) |-);
      make $1 use $1 = yes + [a] no + [b] r a b [x, y] clash x y; -> ?t make use; };
    made : () / (|- $1(t {[f / p] f p})); made = make; ${ABSURD} absurd = made + use;`,
  ],
  [
    'a choice that depends on a pack',
    'circular-choice',
    'each',
    gz`${TWO_ELEMENTS}
    each : ($1(${makeEitherType('!?s')}) |-) / ($1(${makeEitherType('*a')}) |-); each = [f / p] f p;
    ${ABSURD} absurd = yes + [a] no + [b] each a b [x, y] clash x y;`,
  ],
  [
    'a choice that is handed back to its rule',
    'circular-choice',
    'not',
    gz`not : ($1(~ ?x \/ ~ !?a), $2(?x \/ !?a) |-) / (|-);
    not = [f /] ([e] left/or e [p] right/or e [q] init q p) + [a]
      ([e] left/or e [p] right/or e [q] init q p) + [b] f a b;
    same : () / ($1(~ ?x \/ ~ ?x), $2(?x \/ ?x) |-);
    same = [a, b] ([k] split/or b ([x] init x k) ([x] init x k)) + [x]
      split/or a ([k] init x k) ([k] init x k);
    ${ABSURD} absurd = not same;`,
  ],
  [
    'two choices that depend on each other, through a further rule',
    'circular-choice',
    'copy',
    gz`iff a b := (~ a \/ b) /\ (~ b \/ a);
    refl : () / (|- $1(iff ?x ?x));
    refl = [k] split/and k ([e] left/or e [n] right/or e [y] init n y)
      ([e] left/or e [n] right/or e [y] init n y);
    inner : () / (|- $1(iff ?x !?a)); inner = refl;
    copy : () / (|- $1(iff ?x !?a)); copy = inner;
    to : () / ($1(iff ?a ?b), $2(?a) |- $3(?b));
    to = [e, a, b] left/and e [i] split/or i ([n] init a n) ([x] init x b);
    from : () / ($1(iff ?a ?b), $2(?b) |- $3(?a));
    from = [e, b, a] right/and e [i] split/or i ([n] init b n) ([x] init x a);
    clash : () / ($1(iff ?p ?q), $2(iff (~ ?q) ?p) |-);
    clash = [e, f] ([k] ([n] from e n + [p] from f p + [m] init n m) + [n] to f n + [p] to e p k)
      + [q] from e q + [p] from f p + [n] init q n;
    ${ABSURD} absurd = copy + [e] inner + [f] clash e f;`,
  ],
];

for (const [name, code, marked, body] of PARADOXES) {
  test(`marked: ${name}`, async () => {
    const text = LIBRARIES + body;
    const report = await checkSource(text);
    assert.deepEqual(
      report.diagnostics.map((each) => [each.severity, each.code, getTextAt(text, each)]),
      [['warning', code, marked]],
      report.diagnostics.map(({ message }) => message).join('\n'),
    );
    assert.ok(report.ok);
    const { status, assumes } = findTheorem(report, 'absurd');
    assert.deepEqual([status, assumes], ['well-formed', [code]]);

    const strict = await checkSource(text, {}, { strict: true });
    assert.deepEqual([strict.ok, strict.diagnostics[0].severity], [false, 'error']);

    const importer = `<- "middle"; user : () / (|-); user = absurd;`;
    const imported = await checkSource(importer, {
      'middle.gentzen': '<- "paradox" absurd; -> absurd;',
      'paradox.gentzen': `${text} -> absurd;`,
    });
    assert.deepEqual(
      imported.diagnostics.map((each) => [
        each.code,
        getTextAt(importer, each),
        each.notes[0].path,
      ]),
      [[code, 'user', 'paradox.gentzen']],
    );
    assert.deepEqual(findTheorem(imported, 'user').assumes, [code]);
  });
}

const makeRuleUsing = (type) => gz`r : () / ($1(${type}) |- $2(${type})); r = init;`;

const HARMLESS = {
  "the description's booleans": gz`{ boolean;
    no : () / (|- $1(boolean)); yes : () / (|- $1(boolean));
    test : (*a |- *b; *a |- *b) / (*a, $1(boolean) |- *b);
    no $1 test $1 = [x,_/] x; yes $1 test $1 = [_,x/] x; -> no yes test ?boolean; };
    ${makeRuleUsing('boolean')}`,
  'lists and trees': gz`list a := ++ \/ a /\ list a; rose a := a /\ forest a;
    forest a := list (rose a); ${makeRuleUsing('rose (~ ++)')}`,
  'a negated parameter of a recursive type': gz`s a := ~ a \/ s a; ${makeRuleUsing('s (s ++)')}`,
  'recursion through a box and a variable': gz`t := ++ \/ [] t /\ var t; ${makeRuleUsing('t')}`,
  'a negation in an argument that is dropped': gz`first a b := a; t := ++ \/ first t (~ t);
    ${makeRuleUsing('t')}`,
  'a negation in a list, a loop or an atom': gz`f x := ???; t := .. ~ t /\ @ ~ t /\ f (~ t);
    ${makeRuleUsing('t')}`,
  'recursion through the positive parameters of classes': gz`${FN} ${MAYBE}
    stream := fn ++ (maybe (|\| /\ stream)); ${makeRuleUsing('stream')}`,
  'structural recursion on what a premise sends': makeNatClass(
    'before + [n] rec n z s + [r] s r k',
  ),
  'structural recursion on an input, in a later class': gz`
    { t; leaf : () / (|- $1(t)); size : () / ($1(t) |- $2(|\|)); leaf $1 size $1 = 0;
      -> &t leaf size; };
    { node : () / ($1(t) |- $2(t)); node $2 size $1 = [part, k] size part + [n] succ n k; };`,
  'a type that a class hides': gz`{ t; hide : () / ($1(?x), $2(~ ?x) |- $3(t));
    open : () / ($1(t) |-); hide $3 open $1 = [x, k] init x k; };`,
  'a class that takes its type at special arguments': gz`{ c [t];
    put : () / ($1(t) |- $2(c t)); number : () / ($1(c |\|) |- $2(|\|));
    put $2 number $1 = init; };`,
  'a choice that is not handed back': gz`
    opposite : () / (|- $1(?x \/ !?a)); opposite = [e] left/or e [y] right/or e [n] init n y;
    r : () / (|- $1(++)); r = [k] opposite + [e] split/or e ([x] init x k) ([_] true k);`,
  'a choice that depends on nothing, handed back': gz`
    token : () / ($1(?x) |- $2(!?a /\ ?x)); token = [x, k] split/and k 7 (init x);
    r : () / (|- $1(++));
    r = [k] ([o] true k) + [x] token x + [p] left/and p [a] right/and p [y] new y + [v]
      modify v ([_, o] init a o) + [_] true k;`,
};

for (const [name, body] of Object.entries(HARMLESS)) {
  test(`clean: ${name}`, async () => {
    const report = await checkSource(LIBRARIES + body, {}, { strict: true });
    assert.deepEqual(
      report.diagnostics.map(({ message }) => message),
      [],
    );
    assert.ok(report.ok && report.theorems.every(({ assumes }) => !assumes));
  });
}

test('the corpus assumes nothing', async () => {
  const checker = await createCheckerWith(readCorpus());
  for (const file of Object.keys(readCorpus()))
    assert.deepEqual((await checker.check(file, { strict: true })).diagnostics, [], file);
});

test('what a header says of its own type counts as recursion', async () => {
  const report = await checkSource(gz`{ t {r : () / ($1(t ?q) |-)}; make : () / (|- $1(t r)); };`);
  assert.deepEqual(findTheorem(report, 'make').assumes, ['negative-recursion']);
});

test('recursion is structural only on a part of the value', async () => {
  for (const step of [
    'next before + [n] rec n k z s',
    'before + [n] next (init n) + [m] rec m k z s',
    '([o] before + [n] next o (init n)) + [m] rec m k z s',
  ]) {
    const report = await checkSource(LIBRARIES + makeNatClass(step));
    assert.deepEqual(findTheorem(report, 'rec').assumes, ['unchecked-class'], step);
    assert.equal(findTheorem(report, 'next').assumes, undefined);
  }
});

const KNOT = gz`<- "stdlib"; knot := ~ knot; ${makeLiarParadox('knot')}
  fine : () / (|- $1(++)); fine = true; -> ?knot absurd fine;`;

test('only the rules that depend on an unchecked assumption are marked, and an unused import is clean', async () => {
  assert.deepEqual(
    (await checkSource(KNOT)).theorems.map(({ name, assumes }) => [name, assumes]),
    [
      ['refute', ['negative-recursion']],
      ['absurd', ['negative-recursion']],
      ['fine', undefined],
    ],
  );
  const text = '<- "knot"; r : () / (|- $1(++)); r = fine;';
  assert.ok((await checkSource(text, { 'knot.gentzen': KNOT }, { strict: true })).ok);
});

test('a type is followed behind an opaque synonym of a library', async () => {
  const library = gz`<- "stdlib"; not a := ~ a;
    wrap : () / ($1(~ ?a) |- $2(not ?a)); wrap = init;
    unwrap : () / ($1(not ?a) |- $2(~ ?a)); unwrap = init; -> ?not wrap unwrap;`;
  const report = await checkSource(
    `<- "stdlib"; <- "not"; t := not t; ${makeIsomorphismParadox('t')}`,
    {
      'not.gentzen': library,
    },
  );
  assert.deepEqual(
    [report.ok, findTheorem(report, 'absurd').assumes],
    [true, ['negative-recursion']],
  );
});

test('the options of one check do not stay for the next', async () => {
  const checker = await openChecker(KNOT);
  const verdicts = [];
  for (const options of [{}, { strict: true }, {}, { forbid: ['init'] }, {}])
    verdicts.push((await checker.check(FILE, options)).ok);
  assert.deepEqual(verdicts, [true, false, true, false, true]);
});

test('many warnings do not exceed the limit, and every rule is still marked', async () => {
  const knots = Array.from({ length: 40 }, (_, i) => `t${i} := ~ t${i};`).join('\n');
  const report = await checkSource(
    `${LIBRARIES}${knots} ${makeRuleUsing('t39')} ${makeRuleUsing('t0').replaceAll('r ', 's ')}`,
    {},
    { limits: { diagnostics: 10 } },
  );
  assert.deepEqual([report.ok, report.diagnostics.length], [true, 5]);
  assert.ok(report.theorems.every(({ assumes }) => assumes));
});

test('under any limit of work, a paradox is never listed as proved', async () => {
  const text = KNOT + '\n' + Array.from({ length: 30 }, (_, i) => `n${i} := ++;`).join('');
  const checker = await openChecker(text);
  let listedUnderLimit = 0;
  for (let work = 5000; ; work += 100) {
    const report = await checker.check(FILE, { limits: { work } });
    const absurd = findTheorem(report, 'absurd');
    assert.notEqual(absurd?.status, 'proved', `work ${work}`);
    if (absurd?.status === 'well-formed') assert.ok(absurd.assumes, `work ${work}`);
    if (report.ok) break;
    if (absurd?.status === 'well-formed') listedUnderLimit++;
  }
  assert.ok(listedUnderLimit > 0);
});

test('`axioms` lists built-in rules, class rules and unchecked assumptions, each with a chain', async () => {
  const text = gz`<- "knot"; ${MAYBE} r : () / ($1(maybe ++) |-); r = [m] case m absurd [_] absurd;`;
  const checker = await openChecker(text, { 'knot.gentzen': KNOT });
  const { assumes, assumptions } = await checker.axioms(FILE, 'r');
  assert.deepEqual(assumes, ['negative-recursion']);
  assert.deepEqual(
    assumptions.map(({ type, source, chain, unchecked }) => [type, source, chain, unchecked]),
    [
      ['axiom', 'stdlib', ['r', 'absurd', 'cut'], undefined],
      ['axiom', 'stdlib', ['r', 'absurd', 'refute', 'init'], undefined],
      ['axiom', FILE, ['r', 'case'], undefined],
      ['negative-recursion', 'knot.gentzen', ['r', 'absurd', 'refute', 'knot'], true],
    ],
  );
  assert.deepEqual((await checker.steps(FILE, 'r')).assumes, ['negative-recursion']);
  assert.equal(await checker.axioms(FILE, 'missing'), null);
});

test('`forbid` takes a rule, a variant or a type, also in a library', async () => {
  const text = gz`<- "stdlib"; <- "knot";
    a : () / (|-); a = absurd;
    b : () / (|- $1(++ \/ ++)); b = [k] left/or k true;`;
  const checker = await openChecker(text, { 'knot.gentzen': KNOT });
  for (const [name, failed] of [
    ['knot', ['a']],
    ['refute', ['a']],
    ['cut', ['a']],
    ['left', ['b']],
    ['left/or', ['b']],
    ['b', ['b']],
    ['left/and', []],
  ]) {
    const report = await checker.check(FILE, { forbid: [name, 'nothing_so_named'] });
    const names = report.theorems.filter(({ status }) => status === 'failed').map((t) => t.name);
    const errors = report.diagnostics.filter(({ code }) => code === 'forbidden');
    assert.deepEqual(
      [report.ok, names, errors.map((error) => getTextAt(text, error)), report.forbidden],
      [failed.length === 0, failed, failed, [name]],
      name,
    );
  }
});
