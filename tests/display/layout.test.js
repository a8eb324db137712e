// Line breaks, the tokens' nodes, and the shortening of large expressions.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { formatExpressions } from '../../wasm/terminal/expressions.js';
import { PLAIN } from '../../wasm/terminal/style.js';
import { layoutTree, layoutText } from '../../wasm/display/layout.js';
import { abbreviateTrees } from '../../wasm/display/shorten.js';
import { ROOT, createCheckerWith } from '../support/project.js';
import { HEAD, UNICODE, parseExpressions, formatInterface } from './support.js';

const parseTrees = async (...formulas) =>
  (await parseExpressions(UNICODE, formulas)).map(({ tree }) => tree);
const LONG = '(((between A B (S A)) ∧ (A B ≡ B A)) ∧ (≠ (+ A B) (0)))';

test('the outermost operator that does not fit breaks first', async () => {
  const [tree] = await parseTrees(`(→ ${LONG} (∃ x (∃ y ${LONG})))`);
  assert.deepEqual(layoutText(tree, { width: 60 }).split('\n'), [
    '  between A B (S A) ∧ A B ≡ B A ∧ A + B ≠ 0',
    '→ ∃ x ∃ y (between A B (S A) ∧ A B ≡ B A ∧ A + B ≠ 0)',
  ]);
  assert.deepEqual(layoutText(tree, { width: 30 }).split('\n'), [
    '    between A B (S A)',
    '  ∧ A B ≡ B A',
    '  ∧ A + B ≠ 0',
    '→ ∃ x ∃ y',
    '    (  between A B (S A)',
    '     ∧ A B ≡ B A',
    '     ∧ A + B ≠ 0)',
  ]);
});

for (const file of [
  'automath/groups.aut',
  'gentzen/classes.gentzen',
  'jonprl/tour.jonprl',
  'logic/addition.ll',
  'jhilbert/propositional.jh',
]) {
  test(`as written, ${file} keeps its text and its names at any width`, async () => {
    const directory = path.join(ROOT, 'corpus', path.dirname(file));
    const checker = await createCheckerWith(
      Object.fromEntries(
        fs
          .readdirSync(directory)
          .map((name) => [name, fs.readFileSync(path.join(directory, name))]),
      ),
    );
    const name = path.basename(file);
    await checker.check(name);
    let broken = 0;
    for (const item of (await checker.outline(name)).slice(-30)) {
      for (const { result } of (await checker.steps(name, item))?.steps ?? []) {
        const [flat, narrow] = [Infinity, 16].map((width) =>
          layoutTree(result.tree, { width, asWritten: true }),
        );
        const getWords = (lines) =>
          lines.flatMap(({ tokens }) => tokens.map(({ text }) => text.trim())).filter(Boolean);
        assert.equal(flat[0].tokens.map(({ text }) => text).join(''), result.text);
        assert.deepEqual(getWords(narrow), getWords(flat));
        if (!name.endsWith('.jh')) assert.equal(layoutText(result.tree), result.text);
        if (narrow.length > 1) broken++;
      }
    }
    assert.ok(broken > 0);
  });
}

test('an unfolding takes the parentheses that its context needs, and tokens know their nodes', async () => {
  const [tree, other] = await parseTrees('((¬ p) ∧ q)', '(→ p q)');
  const node = tree.parts[1];
  const [{ tokens }] = layoutTree(tree, { unfolded: new Map([[node, other]]) });
  assert.equal(tokens.map(({ text }) => text).join(''), '(p → q) ∧ q');
  assert.equal(tokens.find(({ type }) => type === 'unfolded').node, node);
  const heads = tokens.filter(({ type, role }) => type === 'head' && role === 'term');
  assert.deepEqual(
    heads.map((token) => token.node),
    [other, tree],
  );
  assert.equal(heads[0].place.parent.node, node);
});

test('a long part that recurs is named once, and its own parts are not', async () => {
  const trees = await parseTrees(`(→ ${LONG} p)`, `(→ ${LONG} (→ p p))`, LONG);
  const { short, definitions } = abbreviateTrees(trees);
  const whole = 'between A B (S A) ∧ A B ≡ B A ∧ A + B ≠ 0';
  assert.deepEqual(
    trees.map((tree) => layoutText(tree, { short })),
    ['#1 → p', '#1 → p → p', whole],
  );
  assert.deepEqual(
    definitions.map(({ name, tree }) => [name, layoutText(tree, { short })]),
    [['#1', whole]],
  );
  assert.deepEqual(abbreviateTrees(trees.slice(1)).definitions, []);
});

test('parts that were cut for size are never taken to be equal', () => {
  const makePart = () => ({
    parts: [{ text: 'f', role: 'term' }, ' ', { parts: ['…'], elided: true }],
  });
  assert.deepEqual(
    abbreviateTrees([{ parts: [makePart(), ' ', makePart()] }], { size: 1 }).definitions,
    [],
  );
});

test('a mismatch that does not fit folds away what is equal, unless it is requested as written', async () => {
  const checker = await createCheckerWith({
    'theory.jhi': formatInterface(UNICODE),
    'a.jh': `${HEAD}thm (t () ((h (→ ${LONG} (= A B)))) (→ ${LONG} (= A (S B))) (h))`,
  });
  const [{ expected, found: findNames }] = (await checker.check('a.jh')).diagnostics;
  const entries = [
    { label: 'e', tree: expected.tree },
    { label: 'f', tree: findNames.tree },
  ];
  const formatLines = (style) => formatExpressions(entries, { ...PLAIN, ...style }, true);
  assert.deepEqual(formatLines({ columns: 40 }), [
    'e: … → A = S B',
    '           ^^^',
    'f: … → A = B',
    '           ^',
  ]);
  assert.match(formatLines({})[0], /^e: between .* → A = S B$/);
  assert.equal(formatLines({ asWritten: true })[0], `e: ${expected.text}`);
});
