import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BOOK, checkBook, listErrors, openAt } from './support.js';

const START = `@ N := PN : TYPE  o := PN : N  i := PN : N  f := PN : [a:N]N
[n:N] s := PN : N  V := PN : TYPE  v := PN : V  [m:N] pair := PN : N  @
`;

const repeatText = (count, make) => Array.from({ length: count }, (_, k) => make(k)).join('');
const nestText = (depth, before, inside, after = '') =>
  before.repeat(depth) + inside + after.repeat(depth);

const DEEP = {
  calls: (n) =>
    `n@ d := s(n) : N @ t := v(${nestText(n, 'd(', 'o', ')')}) : V(${nestText(n, 's(', 'o', ')')})`,
  binders: (n) => `t := [z:N]${nestText(n, '[a:N]', 'z')} : [y:N]${nestText(n, '[b:N]', 'N')}`,
  arguments: (n) => `t := ${nestText(n, '<', 'o', '>f')} : N`,
  functions: (n) => `g := PN : ${nestText(n, '[a:N]', 'N')} t := ${nestText(n, '<o>', 'g')} : N`,
  redexes: (n) => `t := v(${nestText(n, '<', 'o', '>[a:N]a')}) : V(o)`,
  paragraphs: (n) => `${repeatText(n, (k) => `+p${k} `)} t := o : N ${'-- '.repeat(n)}`,
};

for (const [name, make] of Object.entries(DEEP)) {
  test(`${name} are checked up to the nesting limit, and rejected a million deep`, async () => {
    assert.deepEqual(await listErrors(START + make(1997)), []);
    const { diagnostics } = await checkBook(START + make(1_000_000));
    assert.deepEqual(
      diagnostics.map(({ limit, line }) => [limit, line]),
      [['nesting', 3]],
    );
  });
}

test('an expression may have just as many levels as the nesting limit says', async () => {
  const makeCalls = (levels, name = 's') =>
    `${START}t := ${nestText(levels, `${name}(`, 'o', ')')} : N`;
  assert.deepEqual(await listErrors(makeCalls(2000)), []);
  assert.deepEqual(await listErrors(makeCalls(2000, 'unknown')), ['3 unknown-name']);
  assert.deepEqual(await listErrors(makeCalls(2001)), ['3 limit']);
  assert.deepEqual(await listErrors(makeCalls(2100), { limits: { nesting: 2100 } }), []);
});

test('long books, contexts and chains of definitions check', async () => {
  const aliases = repeatText(100_000, (k) => `a${k + 1} := a${k} : N\n`);
  assert.deepEqual(await listErrors(`${START}a0 := o : N ${aliases} t := v(o) : V(a100000)`), []);
  const context = repeatText(100_000, (k) => `[x${k}:N]`);
  assert.deepEqual(await listErrors(`${START}${context} c := x0 : N  t := v(c) : V(x0)`), []);
});

/** Two chains of definitions, each doubling the one before. */
const makeDoublingChains = (count, body) =>
  `n@ d0 := ${body} : N  e0 := ${body} : N\n` +
  repeatText(
    count,
    (k) => `d${k + 1} := pair(d${k},d${k}) : N  e${k + 1} := pair(e${k},e${k}) : N\n`,
  );

test('trees of 2^200 leaves are compared, refuted and shown', async () => {
  const book = `${START}${makeDoublingChains(200, 's(n)')}@ t := v(d200(o)) : V(e200(o))\n`;
  assert.deepEqual(await listErrors(`${book}u := v(d200(o)) : V(e200(i))`), [
    '205 category-mismatch',
  ]);
  const [checker, position] = await openAt(`${book}u := ‸d200(o) : N`);
  const { expression } = (await checker.inspect(BOOK, position)).facts.at(-2);
  const normal = await checker.unfold(expression, undefined, { fully: true });
  assert.match(normal.text, /^pair\(pair\(.*…/);
});

test('a costly comparison is charged once, on however many lines it is needed', async () => {
  const uses = repeatText(2000, (k) => `t${k} := v(d200(o)) : V(e200(o))\n`);
  const book = `${START}${makeDoublingChains(200, 's(n)')}@ ${uses}`;
  assert.deepEqual(await listErrors(book, { limits: { work: 2_000_000 } }), []);
});

test('a nonterminating comparison exceeds a limit, and does not pass', async () => {
  const tower = repeatText(60, (k) => `d${k + 1} := d${k}(d${k}) : N\n`);
  const text = `${START}n@ d0 := n : N\n${tower}@ t := v(d60(o)) : V(o)`;
  const { ok, diagnostics, theorems } = await checkBook(text);
  assert.deepEqual(
    [ok, diagnostics.map(({ code, line }) => [code, line])],
    [false, [['limit', 64]]],
  );
  assert.equal(theorems.at(-1).name, 'd60');
});

test('no work limit accepts an invalid book, or reports a false error in a valid one', async () => {
  const right = `${START}${makeDoublingChains(3, '<n>[a:N]<a>f')}@ t := v(d3(o)) : V(e3(o))`;
  const wrong = right.replace('V(e3(o))', 'V(e3(i))');
  let passed = 0;
  for (let work = 0; work < 16_000; work += 101) {
    const errors = await listErrors(right, { limits: { work } });
    assert.match(errors.join(), /^(\d+ limit)?$/);
    passed += errors.length === 0;
    const { ok, theorems } = await checkBook(wrong, { limits: { work } });
    assert.ok(!ok && !theorems.some(({ name, status }) => name === 't' && status === 'proved'));
  }
  assert.ok(passed > 0);
});
