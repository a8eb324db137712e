// The message, span and fix of each code. Applying a fix must leave no error.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyFix } from '../../../wasm/node.js';
import { getTextAt } from '../../support/project.js';
import { HEAD, INTERFACES, check, codes, markedText, statuses } from './support.js';

const GOAL = 'param (P prop () ())\nvar (wff a b)\n';
const FILES = {
  'goal.jhi': `${GOAL}stmt (self () () (-> a a))`,
  'ring.jhi': 'param (R ring () ())',
  'bad.jhi': 'kind (k)\nkind (k)',
  'truth.jhi': `${GOAL}term (wff (true))`,
};

// Each row: the code, the text, the part pointed at, the message, and the text once fixed.
// prettier-ignore
const CASES = [
  ['syntax', 'thm (a () () (-> p p) (p id)', ')', '`)` is missing after this', 'thm (a () () (-> p p) (p id))'],
  ['syntax', 'thm (a () () (-> p p) (p id', 'id', '`))` is missing after this', 'thm (a () () (-> p p) (p id))'],
  ['syntax', 'thm (a () () (-> p (-> q p) (p q weaken))', ')', '`)` is missing after this', 'thm (a () () (-> p (-> q p)) (p q weaken))'],
  ['syntax', 'thm (a () () (-> p p)) (p id))', ')', 'this `)` has no partner', 'thm (a () () (-> p p) (p id))'],
  ['syntax', 'thm (a () () ((-> p p) (p id))', '(', 'this `(` has no partner', 'thm (a () () (-> p p) (p id))'],
  ['syntax', 'var wff s)', 'wff', 'a `(` is missing before this', 'var (wff s)'],
  ['syntax', 'var (wff s\x07t)', '\x07', 'the control character U+0007 is not allowed', 'var (wff s t)'],
  ['syntax', '# a\u2028b', '\u2028', 'the control character U+2028 is not allowed', '# a b'],
  ['syntax', 'thm (a (x p) () p ())', 'x', 'expected a group in its own parentheses, as in `((x p))`, but found `x`'],
  ['syntax', 'def ((d) ())', '()', 'an empty list is not an expression'],
  ['unknown-command', 'theorem (a () () (-> p p) (p id))', 'theorem', '`theorem` is not a command', 'thm (a () () (-> p p) (p id))'],
  ['unknown-command', 'vra (wff s)', 'vra', '`vra` is not a command', 'var (wff s)'],
  ['misplaced-command', 'stmt (a () () p)', 'stmt', '`stmt` belongs in an interface, and this is a proof file'],
  ['misplaced-command', 'param (B prop () b.)', 'param', '`param` belongs in an interface, and this is a proof file', 'import (B prop () b.)'],
  ['unknown-name', 'thm (a () () (-> p p) (p Id))', 'Id', 'there is no statement, hypothesis or variable named `Id`', 'thm (a () () (-> p p) (p id))'],
  ['unknown-name', 'thm (a () ((fact p)) p (fcat))', 'fcat', 'there is no statement, hypothesis or variable named `fcat`', 'thm (a () ((fact p)) p (fact))'],
  ['unknown-name', 'def ((d) (~ \u0440))', '\u0440', 'there is no variable named `\u0440`', 'def ((d) (~ p))'],
  ['unknown-name', 'def ((d) (~ 𝑝))', '𝑝', 'there is no variable named `𝑝`', 'def ((d) (~ p))'],
  ['unknown-name', 'var (wff \u00e9) def ((d) (~ e\u0301))', 'e\u0301', 'there is no variable named `e\u0301`', 'var (wff \u00e9) def ((d) (~ \u00e9))'],
  ['unknown-name', 'def ((d) (p → p))', '→', 'there is no term or variable named `→`', 'def ((d) (p -> p))'],
  ['unknown-name', 'var (wf s)', 'wf', 'there is no kind named `wf`', 'var (wff s)'],
  ['unknown-name', 'def ((d) (~ p -> q))', '~', '`~` is a term, and each use of it needs parentheses of its own', 'def ((d) ((~ p) -> q))'],
  ['unknown-name', 'def ((d) (= (zero) zero))', 'zero', '`zero` is a term, and each use of it needs parentheses of its own', 'def ((d) (= (zero) (zero)))'],
  ['unknown-name', 'def ((d) (~ (p)))', '(p)', 'nothing in this list names a term or definition', 'def ((d) (~  p ))'],
  ['unknown-name', 'def ((d) (~ mp))', 'mp', '`mp` is a statement, but a variable is needed here'],
  ['duplicate-name', 'var (wff mp)', 'mp', 'there is already a statement named `mp`'],
  ['duplicate-name', 'thm (a () ((h p) (h q)) p (h))', 'h', 'there is already a hypothesis labelled `h`'],
  ['duplicate-name', 'def ((d p p) p)', 'p', '`p` is already an argument of this definition'],
  ['duplicate-name', 'import (B prop () ())', 'prop', '`prop` brings a kind `wff`, but that name is taken'],
  ['arity', 'def ((d) (~ (-> p)))', '(-> p)', '`->` takes 2 arguments, but has 1 here'],
  ['kind-mismatch', 'def ((d) (-> p (val x)))', '(val x)', 'argument 2 of `->` must be of kind `wff`, but this is of kind `object`'],
  ['kind-mismatch', 'thm (a () () p (p q vacuous))', 'q', '`x` of `vacuous` must be of kind `name`, but this is of kind `wff`'],
  ['mandatory-count', 'thm (a () () p (p vacuous))', 'vacuous', '`vacuous` takes 2 expressions before it, for `p` (wff), `x` (name), but is given 1'],
  ['mandatory-count', 'thm (a () ((h p)) p (q h))', 'h', 'the hypothesis `h` stands after an expression that no statement has used', 'thm (a () ((h p)) p (h))'],
  ['stack-underflow', 'thm (a () ((h p)) p (h mp))', 'mp', '`mp` needs 2 proved results on the stack, but it holds 1'],
  ['stack-leftover', 'thm (a () () p ( ))', '( )', 'the proof is empty'],
  ['stack-leftover', 'thm (a () ((h p)) p (h q (~ q)))', 'q (~ q)', 'the proof ends with 2 expressions that no statement uses', 'thm (a () ((h p)) p (h ))'],
  ['stack-leftover', 'thm (a () ((h p)) p (q id h))', 'id', 'the proof ends with 2 results on the stack, but must leave exactly one'],
  ['hypothesis-mismatch', 'thm (a () ((h p)) (-> q p) (p q weaken h mp))', 'mp', 'hypothesis 2 of `mp` does not match the result on the stack', 'thm (a () ((h p)) (-> q p) (h p q weaken mp))'],
  ['hypothesis-mismatch', 'thm (a () ((h p) (i (-> p q)) (j (-> q r))) r (i j h chain))', 'chain', 'hypothesis 2 of `chain` does not match the result on the stack', 'thm (a () ((h p) (i (-> p q)) (j (-> q r))) r (h i j chain))'],
  ['conclusion-mismatch', 'thm (a () () (-> p (-> (~ q) p)) (p q weaken))', '(~ q)', 'the proof of `a` proves something other than its claim', 'thm (a () () (-> p (-> (~ q) p)) (p (~ q) weaken))'],
  ['distinct-violation', 'thm (a () () p ((all x p) x vacuous))', 'vacuous', '`vacuous` needs two expressions with no variable in common, but `x` is in both'],
  ['distinct-violation', 'thm (a ((x y x)) () p ())', 'x', '`x` is twice in this group, and cannot be distinct from itself'],
  ['distinct-missing', 'thm (a () () (-> (-> p q) (all y (-> p q))) ((-> p q) y vacuous))', 'vacuous', '`vacuous` needs `y` and `p` to be distinct, but the theorem does not declare that', 'thm (a ((y p) (y q)) () (-> (-> p q) (all y (-> p q))) ((-> p q) y vacuous))'],
  ['distinct-missing', 'def ((d) p) thm (a ((x p)) () (-> (d) (all x (d))) ((d) x vacuous))', 'vacuous', '`vacuous` needs `x` and `p@d` to be distinct, but a variable without a name cannot be declared so'],
  ['distinct-missing', 'def ((d) (-> p (all x p))) thm (a () () (d) (p x vacuous))', 'vacuous', '`vacuous` needs `x` and `p` to be distinct, but the theorem cannot keep that, as a dummy hides it'],
  ['hidden-dummy', 'def ((d p) (-> p (all x p))) thm (mine ((x p)) () (d p) (p x vacuous))', 'mine', '`mine` relies on a guess that `all` binds a variable'],
  ['unbound-dummy', 'def ((true) (= (val x) (val x))) export (T truth (PROP) ())', 'truth', 'the definition `true` cannot stand for a term, as its dummy `x@true` is not bound'],
  ['unbound-dummy', 'def ((v) x) thm (mine ((y p)) () (-> p (all (v) p)) (p y vacuous))', 'mine', '`mine` needs the dummy `x@v` to be distinct from `p`, but its definition does not bind it'],
  ['kinds-joined', 'kindbind (name object)', 'name object', 'this joins the kinds `name` and `object`, which `pred` keeps apart'],
  ['missing-interface', 'import (B prop.jhi () b.)', 'prop.jhi', 'cannot find the interface `prop.jhi`', 'import (B prop () b.)'],
  ['import-cycle', 'import (R ring () ())', 'ring', 'the interface `ring` has an error'],
  ['duplicate-name', 'import (B bad () ())', 'bad', 'the interface `bad` has an error'],
  ['parameter-mismatch', 'import (G goal (PROP PRED) ())', '(PROP PRED)', '`goal` takes 1 parameter, but is given 2'],
  ['parameter-mismatch', 'import (T truth (PROP) t.) import (G goal (T) ())', 'T', 'the parameter `T` must provide a kind `t.wff`, and there is none'],
  ['export-mismatch', 'export (G goal (PROP) ())', 'goal', 'the interface needs a statement `self`, and this file has none'],
  ['export-mismatch', 'thm (self () ((h p)) p (h)) export (G goal (PROP) ())', 'goal', '`self` has a different number of hypotheses here: 1, not 0'],
  ['circular-export', 'import (G goal (PROP) ()) export (OUT goal (PROP) ())', 'OUT', 'this export of `goal` rests on statements that were imported from it'],
];

for (const [code, body, pointed, message, fixed] of CASES) {
  test(`${code}: ${JSON.stringify(body)}`, async () => {
    const report = await check(body, FILES);
    assert.deepEqual(codes(report), [code]);
    const [found] = report.diagnostics;
    assert.equal(found.message, message);
    assert.equal(getTextAt(HEAD + body, found), pointed);
    assert.equal(report.ok, found.severity === 'warning');
    assert.equal((await check(body, FILES, { strict: true })).ok, false);
    // guesses.test.js covers the fix that edits an interface.
    const fixes = code === 'hidden-dummy' ? found.fixes.slice(1) : found.fixes;
    assert.deepEqual(
      fixes.map((fix) => applyFix(HEAD + body, fix)),
      fixed ? [HEAD + fixed] : [],
    );
    if (fixed) assert.deepEqual(codes(await check(fixed, FILES)), []);
  });
}

const getFirstDiagnostic = async (...given) => (await check(...given)).diagnostics[0];

test("a mismatch is shown in the author's notation, folded, with the way to the difference", async () => {
  const error = await getFirstDiagnostic(`def ((or p q) ((~ p) -> q))
    thm (a () ((h (~ r)) (k (q or p))) p (h k mp))`);
  assert.equal(error.expected.text, '((~ r) -> ?q)');
  assert.equal(markedText(error.expected), 'r');
  assert.equal(error.found.text, '(q or p)');
  assert.equal(markedText(error.found), '(q or p)');
  assert.deepEqual(
    error.unfoldings.map(({ definition, from, to }) => [definition, from.text, to.text]),
    [['or', '(q or p)', '((~ q) -> p)']],
  );
  assert.equal(error.notes[0].message, 'once unfolded, `r` is expected where `q` is found');
});

test('a difference inside a definition that both sides use needs no unfolding', async () => {
  const error = await getFirstDiagnostic(`def ((or p q) (-> (~ p) q))
    thm (a () ((h (or p q))) (or p r) (h))`);
  assert.deepEqual([markedText(error.expected), markedText(error.found)], ['r', 'q']);
  assert.deepEqual(error.unfoldings, []);
});

test('a dummy is shown with its definition', async () => {
  const body = 'def ((any) p)\nthm (a () ((h q)) (any) (h))';
  const error = await getFirstDiagnostic(body);
  assert.deepEqual(error.unfoldings[0].to.tree, {
    kind: 'wff',
    owner: 'any',
    parts: [{ text: 'p@any', role: 'dummy' }],
  });
  assert.match(error.notes[0].message, /`q` is in the theorem itself/);
  assert.equal(getTextAt(HEAD + body, error.notes[1]), 'any');
});

test('notes point at the declaration, in the interface', async () => {
  const note = (await getFirstDiagnostic('thm (a () () p (p weaken))')).notes[0];
  assert.equal(note.path, 'prop.jhi');
  assert.equal(getTextAt(INTERFACES['prop.jhi'], note), 'weaken');
  assert.equal(note.expression.text, '(-> p (-> q p))');
});

test('a look-alike is told apart by its code point', async () => {
  const { notes } = await getFirstDiagnostic('def ((d) (~ \u0440))');
  assert.equal(notes.at(-1).message, 'it looks like `p`, but has U+0440 where that has U+0070');
});

test('an export lists every mismatch, with both statements', async () => {
  const goal = `${GOAL}stmt (one () () (-> a b)) stmt (two () (a) a) stmt (three () (a b) a)`;
  const report = await check(
    `thm (one () () (-> q q) (q id)) thm (three () ((h p) (k q)) q (k))
     export (G goal (PROP) ())`,
    { 'goal.jhi': goal },
  );
  assert.deepEqual(
    report.diagnostics.map(({ expected, found }) => [expected?.text, found?.text]),
    [
      ['(-> a b)', '(-> q q)'],
      [undefined, undefined],
      ['a, b ⊢ a', 'p, q ⊢ q'],
    ],
  );
});

test('a failed theorem stays usable, and those that rest on it are marked', async () => {
  const report = await check(`thm (a () () p (q id)) thm (b () () q (q a))
    thm (c () () r (r b)) thm (d () () (-> p p) (p id))`);
  assert.deepEqual(codes(report), ['conclusion-mismatch']);
  assert.deepEqual(statuses(report), {
    a: 'failed',
    b: 'rests-on-failed',
    c: 'rests-on-failed',
    d: 'proved',
  });
  assert.equal(report.ok, false);
});

test('a proof that is complete before an unknown step is not proved', async () => {
  assert.deepEqual(statuses(await check('thm (a () () (-> p p) (p id nonsense))')), {
    a: 'failed',
  });
});

test('a wrong step is reported before a later unknown name', async () => {
  assert.deepEqual(codes(await check('thm (a () () p (weaken nonsense))')), ['mandatory-count']);
});

test('a failed declaration or import costs one error', async () => {
  const uses = 'thm (a () () (-> s s) (s id)) thm (b () () (-> p p) (p a))';
  for (const start of ['var (nonsense s)', 'import (X absent () ()) var (k s)']) {
    const report = await check(`${start} ${uses}`);
    assert.equal(report.diagnostics.length, 1);
    assert.deepEqual(statuses(report), { a: 'rests-on-failed', b: 'rests-on-failed' });
  }
});

test('any one parenthesis left out or doubled costs one error, in that command', async () => {
  const lines = [
    'import (B prop () b.)',
    'var (wff s t)',
    'def ((or p q) (-> (~ p) q))',
    'thm (a ((x s)) ((h s)) (or t s) (h s (~ t) weaken mp))',
    'var (b.wff u)',
    'thm (b () ((h s)) (or t s) (h t a))',
    'thm (last () () (-> p p) (p id))',
  ];
  assert.equal((await check(lines.join('\n'))).ok, true);
  for (const [row, line] of lines.slice(0, -1).entries()) {
    for (const { index, 0: paren } of line.matchAll(/[()]/g)) {
      for (const replacement of [' ', paren + paren]) {
        const text = line.slice(0, index) + replacement + line.slice(index + 1);
        const report = await check(lines.with(row, text).join('\n'));
        const found = report.diagnostics.map((each) => [each.code, each.line]);
        assert.deepEqual(found, [['syntax', row + 4]], text);
        assert.equal(statuses(report).last, 'proved', text);
      }
    }
  }
});

test('errors in a repaired command are still placed in that command', async () => {
  const report = await check('import (B prop (PROP PROP b.)');
  assert.deepEqual(new Set(report.diagnostics.map(({ line }) => line)), new Set([4]));
});
