import assert from 'node:assert/strict';
import test from 'node:test';
import { check, getSignature } from './support.js';

const PRELUDE = `
  Tac one(T : tac) = [T].
  Tac two(A : tac, B : tac) = [A].
  Def id(M : exp) : exp = [M].
  Tac named[o : opid] = [id].
  Def bind(F : {exp}[exp, lvl].exp) : exp = [Ax].`;
const HEAD = 'it[h : exp, l : lvl](T : tac, m : mtac, K : {exp}[tac, tac].tac, Ax : lvl)';

// The sort, the term as written, and what it elaborates to if that differs.
const TERMS = [
  ['exp', '((Ax))', 'Ax'],
  ['exp', 'Univ{Ax}', 'Univ(Ax)'],
  ['exp', '={lvl}(lbase; lsuc(Ax); Base{vec{lvl}})', '={lvl}(lbase; lsuc(Ax); Base{vec lvl})'],
  ['exp', '<={exp}(id[](Ax); Squash(Base))', '<=(id(Ax); Squash(Base))'],
  ['exp', '~{tac}(id; auto; fail)', '~{tac}(id; seq(all(auto); fail))'],
  ['exp', 'member{mtac}(id; Base)', 'member{mtac}(all(id); Base)'],
  ['exp', '{i : Base{lvl} | Univ(i)}'],
  ['exp', '{x : Base | {x : x | x}}'],
  ['exp', 'bind({x}[x, T].~(x; Univ(T)))'],
  ['exp', 'bind({h}[id, 0].~(id; Univ(0)))'],
  ['exp', 'extract(prove(Ax; csym; ceval;))', 'extract(prove(Ax; seq(all(csym); ceval)))'],
  ['vec vec str', '[["a\\"b", ""], []]'],
  ['vec tac', '[id; id, T]', '[seq(all(id); id), T]'],
  ['mtac', 'T', 'all(T)'],
  ['mtac', 'm'],
  ['mtac', '(m)', 'all(seq(m; id))'],
  ['mtac', '#12 { id }', 'focus{12}(id)'],
  ['tac', 'id;', 'id'],
  ['tac', 'm', 'seq(m; id)'],
  ['tac', '[]', 'seq(each([]); id)'],
  ['tac', 'T{}[]', 'T'],
  ['tac', 'a <- id', 'seq(all(id); {a}.id)'],
  ['tac', 'a, b : vec lvl <- m; hyp[b : vec lvl]', 'seq(m; {a, b}.hyp[b : vec lvl])'],
  ['tac', 'h : lvl <- hyp h; elim[h : lvl]', 'seq(all(hyp[h]); {h}.elim[h : lvl])'],
  ['tac', '[T, a <- id]', 'seq(each([seq(all(id); {T, a}.id)]); id)'],
  ['tac', '[T, (a <- id)]', 'seq(each([T, seq(all(id); {a}.id)]); id)'],
  ['tac', '[T;, T; a <- T]', 'seq(each([T, seq(all(T); seq(all(T); {a}.id))]); id)'],
  ['tac', 'one(id; T; fail)', 'one(seq(all(id); seq(all(T); fail)))'],
  ['tac', 'two(id; T; fail)', 'two(id; seq(all(T); fail))'],
  ['tac', 'two(m; id)', 'two(seq(m; id); id)'],
  ['tac', 'K{h}[id; T; fail]', 'K{h}[id; seq(all(T); fail)]'],
  ['tac', 'witness{tac} id; T', 'seq(all(witness{tac}(id)); T)'],
  ['tac', 'witness {x : Base | x}', 'witness({x : Base | x})'],
  ['tac', 'trace "x"; trace{exp} Ax', 'seq(all(trace("x")); trace{exp}(Ax))'],
  ['tac', 'rewrite-goal id(Ax)', 'rewrite-goal(id(Ax))'],
  ['tac', 'rec T. { {T} || {eq{0};} }', 'rec([T].orelse(T; eq{0}))'],
  ['tac', 'named[named]'],
  ['tac', 'unhide[one : opid]'],
  ['tac', 'id (* a (* b *) // *) // *)\r', 'id'],
];

for (const [sort, written, elaborated = written] of TERMS) {
  test(`${written.trim()} at sort ${sort}`, async () => {
    const entry = (await getSignature(`${PRELUDE} Def ${HEAD} : ${sort} = [${written}].`)).at(-1);
    assert.deepEqual([entry.sort, entry.nodes[0].sort, entry.term], [sort, sort, elaborated]);
  });
}

test('a file without declarations is the empty signature', async () => {
  assert.deepEqual(await getSignature(''), []);
  assert.deepEqual(await getSignature('// nothing\n(* at all *)'), []);
});

test('every spelling of a valence', async () => {
  const [entry] = await getSignature(
    'Tac f(A : exp, B : .exp, C : {}[].exp, D : {[exp, lvl]}.tac, E : {exp}[vec vec{str}].thm) = [id].',
  );
  const plain = { symbols: [], variables: [], sort: 'exp' };
  assert.deepEqual(
    entry.arguments.map(({ valence }) => valence),
    [
      ...[plain, plain, plain],
      { symbols: ['exp', 'lvl'], variables: [], sort: 'tac' },
      { symbols: ['exp'], variables: ['vec vec str'], sort: 'thm' },
    ],
  );
});

test('a name may be a sort, a keyword, or both a parameter and an argument', async () => {
  const entries = await getSignature(
    'Tac exp[a : exp](a : tac) = [a; hyp a]. Def eq : exp = [Ax].',
  );
  assert.deepEqual(
    entries.map(({ term }) => term),
    ['seq(all(a); hyp[a])', 'Ax'],
  );
});

test('the whole entry of a Thm', async () => {
  const [entry] = await getSignature(
    'Thm t[u : lvl](P : {lvl}.exp) : [P{u}] by [a <- trace "\\t\\"\\\\"].',
  );
  assert.deepEqual(entry, {
    ...{ name: 't', keyword: 'Thm', line: 1, column: 5, endLine: 1, endColumn: 6 },
    parameters: [{ name: 'u', sort: 'lvl' }],
    arguments: [{ name: 'P', valence: { symbols: ['lvl'], variables: [], sort: 'exp' } }],
    sort: 'thm',
    term: 'prove(P{u}; seq(all(trace("\\t\\"\\\\")); {a}.id))',
    nodes: [
      { form: 'ambient', name: 'prove', sort: 'thm', arguments: [{ body: 1 }, { body: 2 }] },
      { form: 'metavariable', name: 'P', sort: 'exp', symbols: ['u'] },
      {
        ...{ form: 'ambient', name: 'seq', sort: 'tac' },
        arguments: [{ body: 3 }, { symbols: [{ name: 'a', sort: 'exp' }], body: 4 }],
      },
      { form: 'ambient', name: 'all', sort: 'mtac', arguments: [{ body: 5 }] },
      { form: 'ambient', name: 'id', sort: 'tac' },
      { form: 'ambient', name: 'trace', sort: 'tac', index: 'str', arguments: [{ body: 6 }] },
      { form: 'ambient', name: 'string', sort: 'str', literal: '\t"\\' },
    ],
  });
});

test('a Thm is well-formed at best, and each declaration is judged', async () => {
  const report = await check('Thm a : [~(Ax; Base)] by [fail]. Tac b = [Ax]. Tac c = [Ax].');
  assert.deepEqual(
    report.theorems.map(({ name, status }) => `${name} ${status}`),
    ['a well-formed', 'b failed', 'c failed'],
  );
  assert.deepEqual([report.ok, report.diagnostics.length, report.signature.length], [false, 2, 1]);
});
