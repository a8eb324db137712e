// Typesetting, step tables, the stack, hover, the outline and unfolding.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { getTextAt, extractCursor } from '../../support/project.js';
import { LOGIC, openDatabase, PRELUDE } from './support.js';

const formatRows = ({ steps }) =>
  steps.map(({ number, rule, from, result }) => `${number} ${rule} [${from}] ${result.text}`);

async function inspectAtCursor(marked) {
  const [text, position] = extractCursor(marked);
  return (await openDatabase(text)).inspect('main.mm', position);
}

async function typesetGoal(definitions) {
  const text = `${PRELUDE}$( $t ${definitions} $) t $p |- ( p -> q ) $= ? $.`;
  return (await (await openDatabase(text)).steps('main.mm', 't')).goal.text;
}

test('a step table has the logical steps, typeset, with their substitutions', async () => {
  const table = await (await openDatabase(LOGIC)).steps('main.mm', 'excluded-middle');
  assert.deepEqual(formatRows(table), [
    '1 identity [] ⊢ (¬p → ¬p)',
    '2 df-or [] ⊢ ((p ∨ ¬p) ↔ (¬p → ¬p))',
    '3 ax-backward [2] ⊢ ((¬p → ¬p) → (p ∨ ¬p))',
    '4 ax-detach [1,3] ⊢ (p ∨ ¬p)',
  ]);
  const [{ label, expression }] = table.steps[0].substitution;
  assert.deepEqual([label, expression.text, expression.tree.kind], ['p', '¬p', 'wff']);
});

test('a hole has the goal that its step requires', async () => {
  const checker = await openDatabase(`${PRELUDE}t $p |- q $= wp wq ? ? detach $.`);
  assert.deepEqual(formatRows(await checker.steps('main.mm', 't')), [
    '1 ? [] |- p',
    '2 ? [] |- ( p -> q )',
    '3 detach [1,2] |- q',
  ]);
});

test('inside a compressed proof there are the stack and the cited statement', async () => {
  const { name, proof } = await inspectAtCursor(
    `${PRELUDE}t $p |- ( ( p -> p ) -> ( p -> ( p -> p ) ) ) $= ( wi weaken ) AABA‸C $.`,
  );
  assert.deepEqual(
    proof.stack.map(({ text }) => text),
    ['wff ( p -> p )', 'wff p'],
  );
  assert.deepEqual([proof.done, proof.items.length, name.text], [4, 5, 'weaken']);
});

test('hover gives a statement with its conditions and description', async () => {
  const { name } = await inspectAtCursor(`${LOGIC}t $p |- p $= all-int‸roduce $.`);
  assert.deepEqual(name.declaration.split('\n'), [
    '$d p x $.',
    'all-introduce.1 $e |- ( p -> q ) $.',
    'all-introduce $p |- ( p -> A. x q ) $= … $.',
  ]);
  assert.match(name.description, /^A consequent can be generalized/);
  assert.equal(getTextAt(LOGIC, name.declaredAt), 'all-introduce');
});

test('the outline follows the headings', async () => {
  const outline = await (await openDatabase(LOGIC)).outline('main.mm');
  const listInside = (title) => {
    const { extent } = outline.find(({ name }) => name === title);
    const inside = outline.filter(({ line }) => line > extent.line && line <= extent.endLine);
    return inside.map(({ name }) => name).slice(1);
  };
  assert.deepEqual(listInside('Negation'), ['explosion', 'double-negation', 'negate-twice']);
  assert.equal(listInside('Propositional logic').at(-1), 'excluded-middle');
});

test('a defined symbol unfolds, and its dummy captures nothing', async () => {
  const checker = await openDatabase(`${LOGIC}$c N. $. wff-never $a wff N. p $.
    \${ $d x p $. df-never $a |- ( N. p <-> A. x -. p ) $. $}
    t $p |- N. E. x p $= ? $.`);
  const { goal } = await checker.steps('main.mm', 't');
  const node = goal.tree.parts.at(-1);
  assert.equal(node.definition, 'df-never');
  assert.equal((await checker.unfold(goal, node)).text, '∀y ¬∃x p');
  assert.equal((await checker.unfold(goal, node, { fully: true })).text, '∀y ¬¬∀x ¬p');
});

test('typesetting takes only the text of HTML, and never shows two symbols alike', async () => {
  for (const [definitions, expected] of [
    [`althtmldef 'p' as '<img src=x onerror="a()">&phi;' + "<sub>1</sub>";`, '|- ( φ₁ -> q )'],
    [`/* ; */ althtmldef "->" as " &#x2192;&lt;b&gt; ";`, '|- ( p →<b> q )'],
    [`althtmldef 'p' as 'q';`, '|- ( p -> q )'],
    [`althtmldef 'p' as 'z'; althtmldef 'q' as 'z';`, '|- ( z -> q )'],
    [`althtmldef 'p' as '&#x202E;p'; althtmldef 'q' as '<img>'; althtmldef '(`, '|- ( p -> q )'],
  ]) {
    assert.equal(await typesetGoal(definitions), expected, definitions);
  }
});

test('a formula that has no parse is shown as its symbols', async () => {
  const checker = await openDatabase(`${PRELUDE}t $p |- -> p ( $= ? $.`);
  assert.equal((await checker.steps('main.mm', 't')).goal.text, '|- -> p (');
});

test('tokens have roles, and completion offers only labels that can be cited', async () => {
  const [text, position] = extractCursor(`${PRELUDE}t $p |- p $= wp m‸ $. $( c $) more $a |- p $.`);
  const checker = await openDatabase(text);
  const tokens = await checker.tokens('main.mm', { line: position.line, endLine: position.line });
  assert.equal(
    tokens
      .map(({ role }) => role)
      .slice(0, 9)
      .join(' '),
    'statement keyword kind variable keyword label invalid keyword comment',
  );
  assert.deepEqual((await checker.complete('main.mm', position)).items, []);
  const { items } = await checker.complete('main.mm', { ...position, column: position.column - 3 });
  assert.deepEqual(items.map(({ label }) => label).sort(), ['wal', 'weaken', 'wi', 'wp', 'wq']);
});
