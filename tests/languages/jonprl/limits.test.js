import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import test from 'node:test';
import { CLI, createTempDirectory } from '../../support/project.js';
import { check, checker, PATH, getSignature, getTerm } from './support.js';

const makeNesting = (opener, core, closer) => (depth) =>
  opener.repeat(depth) + core + closer.repeat(depth);
const wrapInExpression = (term) => (depth) =>
  `Def b(F : [exp].exp) : exp = [F[Ax]]. Def it : exp = [${term(depth)}].`;
const wrapInScript = (term) => (depth) => `Tac t(T : tac) = [T]. Tac it = [${term(depth)}].`;

const NESTINGS = {
  parentheses: wrapInExpression(makeNesting('(', 'Ax', ')')),
  binders: wrapInExpression(makeNesting('b([x].', 'x', ')')),
  ambients: wrapInExpression(makeNesting('Squash(', 'Ax', ')')),
  species: wrapInExpression(makeNesting('{x:Ax|', 'x', '}')),
  tacticals: wrapInScript(makeNesting('t(id;', 'id', ')')),
  branches: wrapInScript(makeNesting('[', 'id', ']')),
  recursions: wrapInScript(makeNesting('rec r.{', 'r', '}')),
  operands: wrapInScript(makeNesting('trace{tac} ', 'id', '')),
  vectors: (depth) =>
    `Def it : ${'vec '.repeat(depth)}exp = [${makeNesting('[', 'Ax', ']')(depth)}].`,
};

for (const [name, make] of Object.entries(NESTINGS)) {
  test(`${name} are checked 2,000 deep, and meet the limit when deeper`, async () => {
    assert.ok(JSON.stringify(await getSignature(make(2000))));
    assert.ok((await getTerm('it')).text);
    for (const depth of [2001, 3900, 200_000]) {
      const { ok, diagnostics } = await check(make(depth));
      assert.deepEqual([ok, diagnostics.map(({ limit }) => limit)], [false, ['nesting']]);
      assert.match(diagnostics[0].message, /nested deeper than 2000 levels/);
    }
  });
}

test("2,000 deep fits a browser worker's stack, even in unoptimised code", (t) => {
  const files = Object.entries(NESTINGS).map(([name, make]) => [`${name}.jonprl`, make(2000)]);
  const engine = ['--stack-size=450', '--no-wasm-tier-up', '--no-wasm-dynamic-tiering'];
  const directory = createTempDirectory(t, Object.fromEntries(files));
  const { status, stdout } = spawnSync(process.execPath, [...engine, CLI, 'check', directory]);
  assert.equal(status, 0, String(stdout));
});

test('comments nest to any depth', async () => {
  assert.deepEqual(await getSignature(makeNesting('(*', ' ', '*)')(1_000_000)), []);
});

test('length is not nesting, and costs no more than linear work', async () => {
  const count = 50_000;
  const [script] = await getSignature(`Tac it = [${'h <- intro; '.repeat(count)}hyp h].`);
  assert.equal(script.nodes.length, 3 * count + 1);
  const [branches] = await getSignature(`Tac it = [[${Array(count).fill('id')}]].`);
  assert.equal(branches.nodes.length, count + 4);
});

test('nested doubling definitions are displayed in part, or rejected, but never built as a tree', async () => {
  const makeLevel = (_, i) => `Def d${i + 1}(M : exp) : exp = [d${i}(d${i}(M))].`;
  await getSignature(`Def d0(M : exp) : exp = [~(M; M)]. ${Array.from({ length: 60 }, makeLevel).join('')}
    Def twice(F : [exp].exp) : exp = [${makeNesting('F[', 'Ax', ']')(100)}].
    Def it : exp = [twice([x].~(x; x))].`);
  assert.match((await getTerm('d60', { fully: true })).text, /^~\(~\(.*…/);
  assert.match((await checker.unfold(await getTerm('it'))).text, /^~\(~\(.*…/);
});

test('a limit is never taken for success, and the checker recovers', async () => {
  const text = 'Tac a = [intro; auto]. Thm b : [Ax] by [a].';
  for (let work = 1; work < 1500; work += 7) {
    const { ok, diagnostics, signature } = await check(text, { limits: { work } });
    if (ok) assert.equal(signature.length, 2);
    else
      assert.deepEqual([diagnostics.map(({ limit }) => limit), signature], [['work'], undefined]);
  }
  assert.ok((await checker.check(PATH)).ok);
});
