import assert from 'node:assert/strict';
import test from 'node:test';
import { applyFix } from '../../../wasm/node.js';
import { readBlocks, readErrorManual } from '../../support/manual.js';
import { getTextAt } from '../../support/project.js';
import { check, getSignature } from './support.js';

const PRELUDE = `Def pair(A : exp, B : exp) : exp = [A].
Def bind(F : [exp].exp) : exp = [F[Ax]].
Def fresh(F : {exp}.exp) : exp = [Ax].
Tac use[h : exp] = [hyp h].
`;

// The text with the error's span in «», its code and rule, and the text after its fix, if any.
const ERRORS = [
  ['«def» f : exp = [Ax].', 'syntax', '1.12', 'Def f : exp = [Ax].'],
  ['Tac f = [id] «Tac» g = [id].', 'syntax', '1.12', 'Tac f = [id]. Tac g = [id].'],
  ['Tac f = [id«]»\n// end\n', 'syntax', '1.12', 'Tac f = [id].\n// end\n'],
  ['Tac «by» = [id].', 'syntax', '1.12'],
  ['Tac f = [id].«.»', 'syntax', '1.12'],
  ['Thm f : [Ax] «By» [id].', 'syntax', '1.12', 'Thm f : [Ax] by [id].'],
  ['Tac f = [id]. «(*» (* *)', 'syntax', '1.12'],
  ['Tac f«\u00a0»= [id].', 'syntax', '1.12', 'Tac f = [id].'],
  ['Tac f[a : exp,«]» = [id].', 'syntax', '1.4'],
  ['Tac f(A : exp«;» B : exp) = [id].', 'syntax', '1.6', 'Tac f(A : exp, B : exp) = [id].'],
  ['Tac f(A : [exp] «exp») = [id].', 'syntax', '1.2'],
  ['Tac f = [«]».', 'syntax', '1.9'],
  ['Tac f = [id;«;»].', 'syntax', '1.9'],
  ['Tac f = [intro «auto»].', 'syntax', '1.9', 'Tac f = [intro; auto].'],
  ['Tac f = [a : exp «←» id].', 'syntax', '1.9', 'Tac f = [a : exp <- id].'],
  ['Tac f = [{id}«]».', 'syntax', '1.9'],
  ['Tac f = [{id} || {id} «||» {id}].', 'syntax', '1.9'],
  ['Tac f = [#«one» {id}].', 'syntax', '1.9'],
  ['Tac f = [eq{«1a»}].', 'syntax', '1.9'],
  ['Tac f = [hyp «eval-goal»].', 'syntax', '1.9'],
  ['Def f : str = ["a\\\\«\\q»"].', 'syntax', '1.8'],
  ['Def f : str = [«"a].»\n"].', 'syntax', '1.8'],
  ['Def f : exp = [«😀»].', 'unknown-name', '1.8'],
  ['Def f : exp = [pair(Ax«,» Ax)].', 'syntax', '1.8', 'Def f : exp = [pair(Ax; Ax)].'],
  ['Def f : vec exp = [[Ax,«]»].', 'syntax', '1.8'],
  ['Def f : mtac = [id«;» id].', 'syntax', '1.8'],
  ['Tac f[a : «epx»] = [id].', 'unknown-sort', '1.1', 'Tac f[a : exp] = [id].'],
  ['Tac f(A : {«triv»}.exp) = [id].', 'unknown-sort', '1.2'],
  ['Def f : vec «nat» = [[]].', 'unknown-sort', '1.8'],
  ['Thm f : [Base{«nat»}] by [id].', 'unknown-sort', '1.10'],
  ['Tac f[a : exp, «a» : exp] = [id].', 'duplicate-name', '1.4'],
  ['Tac f(A : exp, «A» : nat) = [id].', 'duplicate-name', '1.6'],
  ['Tac «pair»[a : nat] = [$].', 'duplicate-name', '1.7'],
  ['Tac f = [a, «a» <- id].', 'duplicate-name', '1.9'],
  ['Def f : exp = [«piar»(Ax; Ax)].', 'unknown-name', '1.8', 'Def f : exp = [pair(Ax; Ax)].'],
  ['Tac f = [«intros»].', 'unknown-name', '1.9', 'Tac f = [intro].'],
  ['Def f : exp = [pair(bind([x].x); «x»)].', 'unknown-name', '1.8'],
  ['Def f : exp = [{x : «x» | x}].', 'unknown-name', '1.8'],
  ['Tac f = [(a <- id); hyp «a»].', 'unknown-name', '1.9'],
  ['Tac f(T : tac) = [T]. Tac g = [«T»].', 'unknown-name', '1.9'],
  ['Tac f = [«g»]. Tac g = [id].', 'forward-reference', '1.9'],
  ['Tac f = [hyp[«f» : opid]].', 'recursive-definition', '1.9'],
  ['Def f : lvl = [«pair»(Ax)].', 'sort-mismatch', '1.8'],
  ['Def f : lvl = [«~»(Ax; Ax)].', 'sort-mismatch', '1.8'],
  ['Def f : lvl = [«{»x : Base | x}].', 'sort-mismatch', '1.8'],
  ['Def f : exp = [«[»Ax]].', 'sort-mismatch', '1.8'],
  ['Def f : exp = [«"a"»].', 'sort-mismatch', '1.8'],
  ['Def f : opid = [«pair»].', 'sort-mismatch', '1.8'],
  ['Def f : exp = [{i : Base{lvl} | «i»}].', 'sort-mismatch', '1.8'],
  ['Def f(V : vec tac) : vec mtac = [«V»].', 'sort-mismatch', '1.8'],
  ['Tac f = [trace «Ax»].', 'sort-mismatch', '1.9'],
  ['Tac f = [use[«pair»]].', 'sort-mismatch', '1.9'],
  ['Tac f[l : lvl] = [hyp «l»].', 'sort-mismatch', '1.9', 'Tac f[l : lvl] = [hyp [l : lvl]].'],
  ['Thm f : [«id»] by [id].', 'sort-mismatch', '1.10'],
  ['Thm f : [Ax] by [«Ax»].', 'sort-mismatch', '1.10'],
  ['Def f : exp = [pair(Ax«)»].', 'arity', '1.8'],
  ['Def f : exp = [pair(Ax; Ax«;» Ax)].', 'arity', '1.8'],
  ['Def f : exp = [«pair»].', 'arity', '1.8'],
  ['Def f : exp = [pair[«use»](Ax; Ax)].', 'arity', '1.8'],
  ['Def f : exp = [«~»{lvl}].', 'arity', '1.8'],
  ['Def f : exp = [Ax«(»)].', 'arity', '1.8'],
  ['Def f : exp = [bind([x].x«[»])].', 'arity', '1.8'],
  ['Def f(M : {exp}.exp) : exp = [«M»].', 'arity', '1.8'],
  ['Def f : exp = [bind(«Ax»)].', 'binder-count', '1.8'],
  ['Def f : exp = [bind([«]».Ax)].', 'binder-count', '1.8'],
  ['Def f : exp = [bind(«{»}[x].x)].', 'binder-count', '1.8'],
  ['Def f : exp = [fresh({u}«[»].Ax)].', 'binder-count', '1.8'],
  ['Def f : exp = [pair(«[»x].x; Ax)].', 'binder-count', '1.8'],
  ['Def f : exp = [fresh({u}.«u»)].', 'misused-name', '1.8'],
  ['Tac f = [rec x. { hyp «x» }].', 'misused-name', '1.9'],
  ['Def f[pair : exp] : exp = [«pair»(Ax; Ax)].', 'hidden-operator', '1.8'],
  ['Def f : exp = «Ax».', 'syntax', '1.12', 'Def f : exp = [Ax].'],
  ['Def f : exp = «Ax»].', 'syntax', '1.12', 'Def f : exp = [Ax].'],
  [
    'Def f : exp = «bind»([x].x). Tac g = [id].',
    'syntax',
    '1.12',
    'Def f : exp = [bind([x].x)]. Tac g = [id].',
  ],
  ['Thm f : «Ax» by [id].', 'syntax', '1.12', 'Thm f : [Ax] by [id].'],
  ['Thm f : [Ax] by «id»; [id, id].', 'syntax', '1.12', 'Thm f : [Ax] by [id; [id, id]].'],
  ['Def f : exp = «.»', 'syntax', '1.12'],
  ['Tac f = [«u» ← id].', 'unknown-name', '1.9', 'Tac f = [u <- id].'],
  ['Def f : exp = [«≤»(Ax; Ax)].', 'unknown-name', '1.8', 'Def f : exp = [<=(Ax; Ax)].'],
  ['Def f«\u202E» : exp = [Ax].', 'syntax', '1.12', 'Def f : exp = [Ax].'],
  ['Def f«-» : exp = [Ax].', 'syntax', '1.12'],
  ['Def f«-»-g : exp = [Ax].', 'syntax', '1.12'],
  ['Def «eval-goal» : exp = [Ax].', 'syntax', '1.12'],
];

for (const [marked, code, rule, fixed] of ERRORS) {
  test(`${code}: ${JSON.stringify(marked)}`, async () => {
    const text = PRELUDE + marked.replace(/[«»]/g, '');
    const { ok, diagnostics } = await check(text);
    assert.deepEqual([ok, diagnostics.map((each) => each.code)], [false, [code]]);
    const [error] = diagnostics;
    assert.equal(getTextAt(text, error), marked.match(/«(.*)»/)[1]);
    assert.deepEqual([error.line, error.column], [5, marked.indexOf('«') + 1]);
    assert.ok(error.message.endsWith(`(rule ${rule})`), error.message);
    assert.match(error.notes[0].message, /^the premise `.+` fails/);
    if (!fixed) return;
    assert.equal(applyFix(text, error.fixes[0]), PRELUDE + fixed);
    await getSignature(PRELUDE + fixed);
  });
}

test('a mismatch marks where the sorts differ, and says what asked for the sort', async () => {
  const text = 'Tac f(V : vec lvl) = [id]. Tac g(W : vec vec exp) = [f(W)].';
  const [{ expected, found, notes }] = (await check(text)).diagnostics;
  const getMark = (sort) => [sort.text, sort.text.slice(...sort.mark)];
  assert.deepEqual(getMark(expected), ['vec lvl', 'lvl']);
  assert.deepEqual(getMark(found), ['vec vec exp', 'vec exp']);
  assert.deepEqual(
    notes.slice(1).map((note) => getTextAt(text, note)),
    ['W', 'V'],
  );
});

test('an operator is unreachable if a keyword has its name and its sort', async () => {
  for (const [text, warned] of [
    ['Tac auto = [fail].', ['auto']],
    ['Def id : mtac = [[]].', ['id']],
    ['Def Ax : exp = [Base]. Thm prove : [Ax] by [id].', ['Ax', 'prove']],
    ['Def id(M : exp) : exp = [M]. Tac Ax = [id]. Thm thm : [Ax] by [Ax].', []],
  ]) {
    const { ok, diagnostics } = await check(text, { strict: true });
    assert.deepEqual(
      [ok, diagnostics.map((each) => [each.severity, each.code, getTextAt(text, each)])],
      [true, warned.map((name) => ['warning', 'unreachable-operator', name])],
    );
  }
});

test('the errors above cover the codes of the manual', () => {
  const documented = readErrorManual('docs/other-languages/jonprl-errors.md').entries.map(
    ({ code }) => code,
  );
  assert.deepEqual(
    new Set(documented),
    new Set([...ERRORS.map(([, code]) => code), 'unreachable-operator']),
  );
});

test("the reference page's example is well-formed", async () => {
  const { content } = readBlocks('docs/other-languages/jonprl.md').find(
    ({ language }) => language === 'jonprl',
  );
  assert.equal((await getSignature(content)).length, 3);
});
