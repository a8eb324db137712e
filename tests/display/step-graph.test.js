// A table that is read as a graph prints exactly as the one that is read as trees.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { formatTable } from '../../wasm/cli/terminal/steps.js';
import { isGraphNode, readStepGraphs } from '../../wasm/loader/step-graph.js';
import { PLAIN } from '../../wasm/terminal/style.js';
import { ROOT, createCheckerWith } from '../support/project.js';
import { ASCII, HEAD, formatInterface } from './support.js';

const STYLES = [PLAIN, { ...PLAIN, columns: 50 }, { ...PLAIN, asWritten: true }];

/** Returns the graph's table and its text. */
async function assertSameText(checker, file, theorem, options = {}) {
  const trees = await checker.steps(file, theorem, options);
  const [table = null] = await readStepGraphs(checker, file, theorem, options);
  if (!trees) return assert.equal(table, null);
  for (const style of STYLES) assert.equal(formatTable(table, style), formatTable(trees, style));
  return { table, text: formatTable(table, PLAIN) };
}

async function checkTheorems(text, declarations = '', options = undefined) {
  const theory = `${formatInterface(ASCII)}var (wff p q)
    stmt (keep () (p) p) stmt (double () (p) (-> p p)) stmt (join () (p q) (/\\ p q))
    ${declarations}`;
  const checker = await createCheckerWith({ 'theory.jhi': theory, 'a.jh': HEAD + text }, options);
  assert.deepEqual((await checker.check('a.jh')).diagnostics, []);
  return checker;
}

for (const file of [
  'automath/groups.aut',
  'gentzen/classes.gentzen',
  'jonprl/tour.jonprl',
  'logic/addition.ll',
  'jhilbert/first-order.jh',
  'metamath/logic.mm',
]) {
  test(`the tables of ${file}`, async () => {
    const directory = path.join(ROOT, 'corpus', path.dirname(file));
    const readEntry = (name) => [name, fs.readFileSync(path.join(directory, name))];
    const checker = await createCheckerWith(
      Object.fromEntries(fs.readdirSync(directory).map(readEntry)),
    );
    const name = path.basename(file);
    let stepCount = 0;
    for (const item of (await checker.outline(name)).slice(-8)) {
      await assertSameText(checker, name, item, { fully: true });
      stepCount += (await assertSameText(checker, name, item))?.table.steps.length ?? 0;
    }
    assert.ok(stepCount > 0);
  });
}

test('equal subexpressions are one object', async () => {
  const checker = await checkTheorems('thm (t () ((h (-. p))) (-> (-. p) (-. p)) (h double))');
  const { table } = await assertSameText(checker, 'a.jh', 't');
  const [left, right] = table.goal.tree.parts.filter((part) => part.parts);
  assert.equal(left, right);
  assert.equal(left, table.hypotheses[0].expression.tree);
});

test('a result is shown whole, and by its short name where it recurs', async () => {
  const long = `${'(\\/ (= A B) '.repeat(5)}p${')'.repeat(5)}`;
  const checker = await checkTheorems(
    `thm (t () ((h ${long})) (-> ${long} ${long}) (h double keep keep))`,
  );
  const { text } = await assertSameText(checker, 'a.jh', 't');
  assert.match(text, /^ +1 +h +A = B/m);
  assert.match(text, /^ +2 +double +1 +#1 -> #1\n +where #1 is A = B/m);
});

test('an expression that is too large is truncated, beside others that are not', async () => {
  const checker = await checkTheorems(
    `thm (t () ((h p)) p (h ${'double '.repeat(14)} h second))`,
    'stmt (second () (p q) q)',
  );
  const { table, text } = await assertSameText(checker, 'a.jh', 't');
  assert.deepEqual(
    new Set(table.steps.map(({ result }) => isGraphNode(result))),
    new Set([true, false]),
  );
  assert.match(text, /…/);
});

test('a clash of notation in one expression leaves the others in notation', async () => {
  const checker = await checkTheorems(
    `thm (t () ((g (-> p q)) (h (implies p q))) (/\\ (-> p q) (implies p q)) (g h join))`,
    'term (wff (implies wff wff))\n#@ notation implies 20 $1 -> $2\n',
  );
  const { text } = await assertSameText(checker, 'a.jh', 't');
  assert.match(
    text,
    /^ +1 +g +p -> q\n +2 +h +p -> q\n +3 +join +1, 2 +\(\/\\ \(-> p q\) \(implies/m,
  );
});

const SHORT_AND_LONG = `thm (short () ((h (-> p q))) (-> p q) (h keep))
  def ((d p) p)
  thm (long () ((h (p -> q))) (p -> q) (h ${'keep '.repeat(200)}))`;

test('the following tables are those that their own requests give', async () => {
  const checker = await checkTheorems(SHORT_AND_LONG);
  const tables = await readStepGraphs(checker, 'a.jh', 'short', { following: true });
  const style = { ...PLAIN, asWritten: true };
  assert.deepEqual(
    tables.map((table) => formatTable(table, style)),
    [
      formatTable(await checker.steps('a.jh', 'short'), style),
      formatTable(await checker.steps('a.jh', 'long'), style),
    ],
  );
});

test('a limit in a following table is reported for that table alone', async () => {
  const checker = await checkTheorems(SHORT_AND_LONG, '', { limits: { work: 40_000 } });
  const [short, ...others] = await readStepGraphs(checker, 'a.jh', 'short', { following: true });
  assert.deepEqual([short.status, short.limit, others], ['proved', undefined, []]);
  const [long] = await readStepGraphs(checker, 'a.jh', 'long', { following: true });
  assert.equal(long.limit.limit, 'work');
});
