import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createChecker, diskResolver } from '../../../wasm/node.js';
import { runAndReplayNatively } from '../../native/replay.js';
import { WIKIPROOFS_ALLOW } from '../../support/assumptions.js';
import {
  SHARED,
  createCheckerWith,
  needsShared,
  getTextAt,
  extractCursor,
} from '../../support/project.js';
import { HEAD, INTERFACES, checkerFor, codes, statuses } from './support.js';

const getTexts = (expressions) => expressions.map(({ text }) => text);
const OR = 'def ((or p q) ((~ p) -> q))\n';

async function queryAtCursor(marked, call = 'inspect') {
  const [text, position] = extractCursor(HEAD + marked);
  const checker = await createCheckerWith({ ...INTERFACES, 'a.jh': text });
  return { text, ...(await checker[call]('a.jh', position)) };
}

test('the stack and the pending expressions at a position', async () => {
  const { proof, text } = await queryAtCursor(
    `${OR}thm (a () ((h p)) (q or p) (h p (~ q)‸ weaken mp))`,
  );
  assert.deepEqual([getTexts(proof.stack), getTexts(proof.pending)], [['p'], ['p', '(~ q)']]);
  assert.deepEqual([proof.theorem, proof.goal.text, proof.done], ['a', '(q or p)', 3]);
  assert.deepEqual([proof.hypotheses[0].label, proof.hypotheses[0].expression.text], ['h', 'p']);
  assert.deepEqual(
    proof.items.map((item) => getTextAt(text, item)),
    ['h', 'p', '(~ q)', 'weaken', 'mp'],
  );
  assert.equal(proof.stoppedAt, undefined);
});

test('in a broken or half-typed proof, the state is the last good one', async () => {
  for (const [rest, stopped] of [
    ['p id ‸', undefined],
    ['p id ‸\nthm (b () () p ())', undefined],
    ['p id mp q id‸))', 'mp'],
    ['p id nonsense q id‸))', 'nonsense'],
    ['p id (-> p ‸', undefined],
  ]) {
    const { proof, text } = await queryAtCursor(`thm (a () () p (${rest}`);
    assert.deepEqual(getTexts(proof.stack), ['(-> p p)'], rest);
    assert.equal(proof.stoppedAt && getTextAt(text, proof.stoppedAt), stopped, rest);
  }
  assert.equal((await queryAtCursor('var (wff‸ s)')).proof, null);
});

test('a proof sees the file as it stood at that theorem', async () => {
  const { proof, text } = await queryAtCursor('thm (a () () p (p later ‸)) thm (later () () p ())');
  assert.equal(getTextAt(text, proof.stoppedAt), 'later');
});

test('the name under a position, with its declaration', async () => {
  for (const [marked, role, kind, declaration, file] of [
    ['thm (a () () p (p i‸d))', 'statement', undefined, 'stmt (id () () (-> p p))', 'prop.jhi'],
    ['def ((d) (‸val x))', 'term', 'object', 'term (object (val name))', 'pred.jhi'],
    ['def ((d) (val x‸))', 'variable', 'name', 'var (name x y z)', 'a.jh'],
    ['thm (a () ((id (~ p))) p (‸id))', 'label', undefined, '(id (~ p))', 'a.jh'],
    [
      'thm (a () () p (oops)) thm (b () () p (p ‸a))',
      'statement',
      undefined,
      'thm (a () () p (…))',
      'a.jh',
    ],
    ['var (w‸ff s)', 'kind', undefined, 'kind (wff)', 'prop.jhi'],
  ]) {
    const { name, text } = await queryAtCursor(marked);
    assert.deepEqual([name.role, name.kind, name.declaration], [role, kind, declaration]);
    assert.equal(getTextAt(text, name.span), name.text);
    assert.equal(getTextAt({ ...INTERFACES, 'a.jh': text }[file], name.declaredAt), name.text);
    assert.equal(name.declaredAt.path, file);
  }
  assert.equal((await queryAtCursor('import (B pr‸op () b.)')).name.declaredAt.path, 'prop.jhi');
});

test('the step table has substitutions and sources, and ends in the claim', async () => {
  const checker = await checkerFor(`${OR}thm (a () ((h p)) (q or p) (h p (~ q) weaken mp))`);
  const table = await checker.steps('a.jh', 'a');
  const rows = table.steps.map(({ rule, from, substitution, result }) => [
    rule,
    from,
    substitution.map(({ label, expression }) => `${label}=${expression.text}`).join(' '),
    result.text,
  ]);
  assert.deepEqual(rows, [
    ['h', [], '', 'p'],
    ['weaken', [], 'p=p q=(~ q)', '(p -> ((~ q) -> p))'],
    ['mp', [1, 2], 'p=p q=((~ q) -> p)', '((~ q) -> p)'],
    ['by definition', [3], '', '(q or p)'],
  ]);
  const unfolded = await checker.steps('a.jh', { line: 5, column: 9 }, { fully: true });
  assert.equal(unfolded.goal.text, '((~ q) -> p)');
  assert.equal(await checker.steps('a.jh', 'absent'), null);
});

test('a definition whose dummy has been assigned is not shown folded', async () => {
  const checker = await checkerFor(`def ((any) p)
    thm (keep () ((h (any))) (any) (h)) thm (a () () (-> q q) (q id keep))`);
  const last = (await checker.steps('a.jh', 'a')).steps.at(-1);
  assert.deepEqual([last.rule, last.result.text], ['keep', '(-> q q)']);
  assert.equal(last.substitution[0].label, 'p@any');
});

test('a tower of definitions unfolds lazily, one level or fully', async () => {
  const tower = Array.from(
    { length: 200 },
    (_, n) => `def ((d${n + 1} p) (-> (d${n} p) (d${n} p)))`,
  );
  const checker = await checkerFor(
    `def ((d0 p) (~ p)) ${tower.join('\n')} thm (a () () (d200 q) ((d199 q) id))`,
  );
  const { goal, status } = await checker.steps('a.jh', 'a');
  assert.equal(status, 'proved');
  const once = await checker.unfold(goal);
  assert.equal(once.text, '(-> (d199 q) (d199 q))');
  const twice = await checker.unfold(
    once,
    once.tree.parts.findLast((part) => part.definition),
  );
  assert.equal(twice.text, '(-> (d198 q) (d198 q))');
  const fully = await checker.unfold(goal, goal.tree, { fully: true });
  assert.match(fully.text, /^\(-> \(-> \(-> .*…/);
  let node = fully.tree;
  while (!node.elided) node = node.parts.find((part) => part.parts);
  assert.match((await checker.unfold(fully, node)).text, /^\(-> /);
});

test("a diagnostic's expressions unfold too", async () => {
  const checker = await checkerFor(`${OR}thm (a () ((h p)) (q or r) (h))`);
  const { expected } = (await checker.check('a.jh')).diagnostics[0];
  assert.equal((await checker.unfold(expected)).text, '((~ q) -> r)');
  checker.write('a.jh', '');
  assert.equal(await checker.unfold(expected), null);
});

test('completions put first what fits the stack, with its result', async () => {
  const { items } = await queryAtCursor('thm (a () ((h p) (k (-> p q))) q (h k ‸', 'complete');
  const applicable = items.filter((item) => item.applicable);
  assert.deepEqual(items.slice(0, applicable.length), applicable);
  assert.deepEqual([items[0].label, items[0].result.text], ['mp', 'q']);
  assert.equal(items.find(({ label }) => label === 'chain').applicable, false);
  assert.equal(items.find(({ label }) => label === 'h').result.text, 'p');
  const pending = (await queryAtCursor('thm (a () () p ((~ r) ‸))', 'complete')).items;
  assert.deepEqual([pending[0].label, pending[0].result.text], ['id', '(-> (~ r) (~ r))']);
  assert.equal(
    pending.find(({ label }) => label === 'weaken').result.text,
    '(-> (~ r) (-> ?q (~ r)))',
  );
});

test("in a proof that is misplaced in an interface, the interface's statements do not apply", async () => {
  const [text, position] = extractCursor(
    'kind (k) var (k p) stmt (any () () p) thm (a () () p (an‸))',
  );
  await runAndReplayNatively(async () => {
    const { items } = await (
      await createCheckerWith({ 'a.jhi': text })
    ).complete('a.jhi', position);
    assert.deepEqual(
      items.map(({ label, applicable }) => [label, applicable]),
      [['any', false]],
    );
  });
});

test('completions follow the place and the word being typed', async () => {
  const getLabels = async (marked) =>
    (await queryAtCursor(marked, 'complete')).items.map(({ label }) => label);
  assert.deepEqual(await getLabels('thm (a () () p (p q WEA‸))'), ['weaken']);
  assert.deepEqual(await getLabels('var (ob‸'), ['object']);
  assert.deepEqual(await getLabels('def ((d) (va‸'), ['val']);
  assert.deepEqual(await getLabels('ex‸'), ['export']);
  assert.deepEqual(await getLabels('thm (a () () p (# a ‸\n))'), []);
  const { span, text } = await queryAtCursor('thm (a () () p (p q we‸ken))', 'complete');
  assert.equal(getTextAt(text, span), 'weken');
});

test('tokens and the outline', async () => {
  const body = `${OR}thm (a () ((id p)) (p or p) (id mp)) # note`;
  const checker = await checkerFor(body);
  const tokens = await checker.tokens('a.jh', { line: 5, endLine: 5 });
  assert.equal(
    tokens.map((token) => `${getTextAt(HEAD + body, token)}:${token.role}`).join(' '),
    'thm:keyword a:statement id:label p:variable p:variable or:definition p:variable id:label ' +
      'mp:statement # note:comment',
  );
  const outline = await checker.outline('a.jh');
  assert.deepEqual(
    outline.map(({ name, role }) => `${name}:${role}`),
    ['PROP:module', 'PRED:module', 'or:definition', 'a:statement'],
  );
  assert.equal(getTextAt(HEAD + body, outline[2].extent), OR.trim());
});

const CHAIN = `def ((closed p) (-> p (all x p)))
  thm (low ((x p)) () (closed p) (p x vacuous))
  thm (high () () (closed q) (q low))
  thm (apart () () (-> p p) (p id))`;

test('axioms lists what a theorem really uses, and any hidden dummy', async () => {
  const { assumptions } = await (await checkerFor(CHAIN)).axioms('a.jh', 'high');
  assert.deepEqual(
    assumptions.map(({ name, type, source, chain }) => [name, type, source, chain]),
    [
      ['high', 'hidden-dummy', 'a.jh', ['high']],
      ['low', 'hidden-dummy', 'a.jh', ['high', 'low']],
      ['vacuous', 'axiom', 'pred.jhi', ['high', 'low', 'vacuous']],
    ],
  );
});

test('forbid fails each theorem that depends on the statement, with the chain', async () => {
  const checker = await checkerFor(CHAIN);
  const report = await checker.check('a.jh', { forbid: ['vacuous'] });
  assert.deepEqual(statuses(report), { low: 'failed', high: 'failed', apart: 'proved' });
  assert.deepEqual(
    report.diagnostics.at(-1).notes.map(({ message }) => message),
    ['`high` uses `low`', '`low` uses `vacuous`'],
  );
  assert.deepEqual(codes(await checker.check('a.jh')), ['hidden-dummy']);
});

test('links tells which imports an export rests on', async () => {
  const checker = await checkerFor('thm (self () () (-> p p) (p id)) export (G goal (PROP) ())', {
    'goal.jhi': 'param (P prop () ()) var (wff a) stmt (self () () (-> a a))',
  });
  assert.deepEqual(await checker.links('a.jh'), {
    imports: ['prop.jhi', 'pred.jhi'],
    exports: [{ path: 'goal.jhi', parameters: ['prop.jhi'], uses: ['prop.jhi'], ok: true }],
    isInterface: false,
    statements: 0,
  });
});

test('the step table of every real theorem ends in its claim', needsShared, async () => {
  let count = 0;
  for (const library of ['jhilbert', 'wikiproofs']) {
    const directory = path.join(SHARED, 'real', library);
    const checker = await createChecker({
      resolve: diskResolver(directory),
      allow: WIKIPROOFS_ALLOW,
    });
    const files = fs.readdirSync(directory, { recursive: true });
    for (const file of files.filter((name) => /\.jh$|^Main(\/[^/]+){4}$/.test(name))) {
      for (const { name, status } of (await checker.check(file)).theorems) {
        if (status !== 'proved') continue; // on the pages that are meant to fail
        const { steps, goal } = await checker.steps(file, name);
        assert.equal(steps.at(-1).result.text, goal.text, name);
        // The closing step only folds, so it must not be covering for a wrong replay.
        if (steps.at(-1).role === 'definition') {
          const unfolded = await checker.steps(file, name, { fully: true });
          const getShape = ({ result }) => result.text.replace(/[^\s()]+/g, '_');
          assert.equal(getShape(unfolded.steps.at(-2)), getShape(unfolded.steps.at(-1)), name);
        }
        count++;
      }
    }
  }
  assert.ok(count > 9000);
});

test('the description of a theorem is the comment right above it', async () => {
  const getDescription = async (comments) =>
    (await queryAtCursor(`${comments}thm (a () ((h p)) p (h))\nthm (b () ((h p)) p (h ‸a))`)).name
      .description;
  assert.equal(
    await getDescription('# Heading\n\n# First.\r\n#\n#   second\n#@ avoids mp\n'),
    'First.\n\n  second',
  );
  assert.equal(await getDescription('# Heading\n\n'), undefined);
  assert.equal(await getDescription('var (formula other) # of the variable\n'), undefined);
});
