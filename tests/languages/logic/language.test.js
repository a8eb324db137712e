import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  assertAccepted,
  checkSource,
  checker,
  PATH,
  getPrintedLines,
  assertRejected,
} from './support.js';

/** Each row is a program, and what `℻` after it prints. */
function testOutputs(title, rows) {
  test(title, async () => {
    for (const [source, ...lines] of rows) {
      assert.deepEqual(await getPrintedLines(`kept ≔ (${source} ℻)`), lines, source);
    }
  });
}

/** Each row is a code, and a program with the error's span marked. */
function testErrors(title, rows) {
  test(title, async () => {
    for (const [code, source] of rows) await assertRejected(source, code);
  });
}

testOutputs('operators bind and group as documented', [
  ['a + b * 𝗦c * d + e', 'Unproven:((a + ((b * 𝗦(c)) * d)) + e)'],
  ["¬x = y ⇒ 'p ⇒ 'q", "Unproven:(¬(x = y) ⇒ ('p ⇒ 'q))"],
  ["'p ⇒ ∀x 'q ⇒ 'r", "Unproven:('p ⇒ ∀x ('q ⇒ 'r))"],
  ["'p ∧ 'q ∨ 'r", "Unproven:(¬¬('p ⇒ ¬'q) ⇒ 'r)"],
  ["'p ∨ 'q ∨ 'r", "Unproven:(¬'p ⇒ (¬'q ⇒ 'r))"],
  ["same ≔ λ{ ↵ ●ⅰ = ●ⅱ } 'p ⇒ a; b | same", "Unproven:('p ⇒ (a = b))"],
  ['l ≔ a; b ∀lⅱ lⅰ = 0', 'Unproven:∀b (a = 0)'],
  ['(a b () c)', 'Unproven:c'],
  ['(X = X)\n[X / 0]', 'Proven:(0 = 0)'],
]);

testOutputs('sugar expands, in both spellings', [
  ["'p <-> 'q", "Unproven:¬(('p ⇒ 'q) ⇒ ¬('q ⇒ 'p))"],
  ['?x x != 0', 'Unproven:¬∀x ¬¬(x = 0)'],
  ['a < b', 'Unproven:∀Z ¬(a = (b + Z))'],
  ['a <= b', 'Unproven:¬∀Z ¬(b = (a + Z))'],
  ['a <div> Z', 'Unproven:¬∀M ¬(Z = (a * M))'],
  ["'a∧'b", "Unproven:¬('a ⇒ ¬'b)"],
]);

testOutputs('words end at symbols and at any white space', [
  ["h'0, + android", "Unproven:(h'0, + android)"],
  ['a\u00a0b\u2003é\u2028MP', 'Unproven:MP'],
  ['(𝗦a).value', 'Unproven:alue'],
  ['a /* b /* ⛔ */ c */ + 1', 'Unproven:(a + 1)'],
]);

testOutputs('parts, lists and cut', [
  ['(∀x x = y)↙; (¬a = b)↓↘', 'Unproven:x', 'Unproven:b'],
  ['(a; b; c)↘', 'Unproven:b', 'Unproven:c'],
  ['(a; b)↘↘'],
  ['l ≔ a; b m ≔ l; c (l; d)', 'Unproven:a', 'Unproven:b', 'Unproven:d'],
  ['(a; b; c; d; e)ⅴ', 'Unproven:e'],
  ['a; b; (𝗦↶)', 'Unproven:a', 'Unproven:b', 'Unproven:𝗦(b)'],
  ['a + b = c; h; ⅰ↘ | ✂', 'Unproven:((a + h) = c)', 'Unproven:b', 'Unproven:h'],
  ['(a; h; | ✂)ⅰ', 'Unproven:h'],
  ['((∀y X = X); x; ↙ | ✂)ⅰ', 'Unproven:∀x (X = X)'],
]);

testOutputs('substitution and generalization', [
  ['(∀x x = y)[x / 0][y / z]', 'Unproven:∀x (x = z)'],
  ['(∀y y = y)[x / y]', 'Unproven:∀y (y = y)'],
  ["(∀y 'p)['p / ∀y y = y]", 'Unproven:∀y ∀y (y = y)'],
  ["(X = X ⇒ 'p)[X / a] a = a", 'Proven:(a = a)'],
  ['(X + Y)[X + Y / Y + X]', 'Unproven:(X + X)'],
  ['X[X + 0 / a + b]', 'Unproven:a'],
  ['∀z X = X', 'Proven:∀z (X = X)'],
  ['p ≔ ∀a a = a (a = a)⁇ p', 'Unproven:∀a (a = a)'],
  ['(∃X 0 = 𝗦X)↓', 'Proven:∀X ¬(0 = 𝗦(X))'],
]);

testOutputs('instances are found by one simultaneous substitution', [
  ["('B ⇒ 'A ⇒ 'B)⁇", "Proven:('B ⇒ ('A ⇒ 'B))"],
  ['𝗦X + 0 = 𝗦X⁇', 'Proven:((𝗦(X) + 0) = 𝗦(X))'],
  ['a * 0 = 0 ⇅ (X * 0 = 0)', 'Proven:((a * 0) = 0)'],
  ['a = 0 ⇅ (x = y)', 'Unproven:(a = 0)'],
  ['(a = a ⇒ ∀x x = x) ⇅ (x = x ⇒ ∀x x = x)', 'Unproven:((a = a) ⇒ ∀x (x = x))'],
]);

testOutputs('schemas', [
  ['(∀x x = y)[𝗦x]', 'Proven:(∀x (x = y) ⇒ (𝗦(x) = y))'],
  ["∀x 'p ⇒ 'q <distribute>", "Proven:(∀x ('p ⇒ 'q) ⇒ (∀x 'p ⇒ ∀x 'q))"],
  ['y = 0 | !x', 'Proven:((y = 0) ⇒ ∀x (y = 0))'],
  ['x = 0; x; y | <eq_subs>', 'Proven:((x = y) ⇒ ((x = 0) ⇒ (y = 0)))'],
  ['(x = y; x).↺', 'Proven:((0 = y) ⇒ (∀x ((x = y) ⇒ (𝗦(x) = y)) ⇒ ∀x (x = y)))'],
]);

testOutputs('blocks and functions see the names that they should', [
  ['a ≔ 0 { a }', 'Unproven:a'],
  ['a ≔ 0 { ⤷ a ⤷ a a }', 'Unproven:0'],
  ['7 ≔ 𝗦0 { { ⤷ 7 7 } }', 'Unproven:𝗦(0)'],
  ['a ≔ 0 ⤶ a { { a } }', 'Unproven:0'],
  ['{ a ≔ 0 ⤶ a } a; { a }', 'Unproven:0', 'Unproven:a'],
  ['a ≔ 0 f ≔ λ{ ↵ a; { a }; b } b ≔ 0 ⤶ a x.f', 'Unproven:0', 'Unproven:a', 'Unproven:b'],
  ['x | λ{ ↵ { { 𝗦● } } ⛔ }', 'Unproven:𝗦(x)'],
  ['x | λ{ outer ≔ ● ↵ y | λ{ ↵ outer + ● } }', 'Unproven:(x + y)'],
  ['f ≔ { 1 ≔ 𝗦0 λ{ ↵ ● + 1 } } x.f.f', 'Unproven:((x + 𝗦(0)) + 𝗦(0))'],
  ['x | λ{ a ≔ ({ ↵ ● }) }', 'Unproven:x'],
  ['a ≔ { ⊦ X = X } b ≔ {} y z a; b', 'Unproven:z', 'Unproven:y'],
]);

testErrors('no substitution captures', [
  ['capture', '(∀y x = y)«[x / 𝗦y]»'],
  ['capture', "(∀y 'p)«['p / y = 0]»"],
  ['capture', '(∀y x = y)«[𝗦x / 𝗦y]»'],
  ['capture', '(∀x ∃y x = y)«[y]»'],
  ['capture', '(∀y x = y); x; y | «⪮»'],
  ['capture', '(∀y y = y) «⇅» (∀y x = y)'],
  ['capture', '(y = 0 ⇒ ∀y y = 0) «⇅» (x = 0 ⇒ ∀y x = 0)'],
  ['unproven', "'p.∀y «⊦ y = 0 ⇒ ∀y y = 0»"],
  ['free-variable', '(x = 0).«∀x»'],
  ['sugar-capture', 'a «<» 𝗦Z'],
  ['sugar-capture', 'M «∣» a'],
]);

testErrors('nothing is proven without its premises', [
  ['unproven', "«⊦ 'q ⇒ X = X»"],
  ['unproven', '∀X X = X «⊦ ∀y y = y»'],
  ['unproven', '«0 = 0 📜»'],
  ['unproven-implication', "(X = X ⇒ 'p).«MP»"],
  ['unproven-antecedent', "('A ⇒ 'B ⇒ 'A).«MP»"],
  ['not-an-instance', '(∀x 0 = 0) «⇅» (∀x x = x)'],
  ['not-an-instance', "0 «⇅» 'p"],
]);

testErrors('an assertion checks its own statement or fails', [
  ['unknown-name', '⊦ «typo»\nX = X'],
  ['sort-mismatch', '⊦ «X = X; X = X»'],
  ['no-value', '«⊦» 0 | λ{}\nX = X'],
  ['no-value', '«⊦» (0 | λ{})\nX = X'],
  ['no-value', '«⊦» (0 = 𝗦0 ())\nX = X'],
  ['no-value', '«⊦» {}\nX = X'],
  ['no-value', '«⊦» a ≔ 0 = 𝗦0\nX = X'],
  ['no-value', '«⊦» ⊦ X = X X = X'],
  ['abandoned', '0 | λ{ «⊦» ({ ↵ ● }) }'],
  ['syntax', '«⊦»'],
  ['syntax', '0 | λ{ «⊦» } X = X'],
  ['unproven', '«⊦ 0 = 𝗦0» ⛔'],
]);

testErrors('operands of the wrong sort or shape', [
  ['sort-mismatch', "«'p» + 0"],
  ['sort-mismatch', "x = «'p»"],
  ['sort-mismatch', '«a = b» = c'],
  ['sort-mismatch', 'x[«(a; b)»]'],
  ['sort-mismatch', "(∀x x = x)«['p]»"],
  ['sort-mismatch', '«𝗦x; x | ↺»'],
  ['sort-mismatch', "𝗦0; 'p; ↓ | «✂»"],
  ['sort-mismatch', '0 | λ{ ↵ «λ{}» }'],
  ['not-a-variable', '∀«0» 0 = 0'],
  ['not-a-variable', "(∀x 'p); 0; ↙ | «✂»"],
  ['not-a-variable', "«'p; 'q» | ↺"],
  ['arity', "'p; x; y | «↺»"],
  ['arity', 'a; b; c; | «✂»'],
  ['no-such-part', '(a; b)«ⅲ»'],
  ['no-such-part', '(a; b)«↓»'],
  ['no-such-part', 'a + b; h; ↙«↙» | ✂'],
  ['wrong-shape', '(a; b).«MP»'],
  ['pattern-mismatch', 'x«[𝗦x / 0]»'],
  ['unused-value', '«a; b» c'],
]);

testErrors('names', [
  ['duplicate-name', '«0» ≔ x'],
  ['duplicate-name', '1 ≔ x { «1» ≔ y }'],
  ['duplicate-name', 'a ≔ x 0 | λ{ «a» ≔ y }'],
  ['duplicate-name', 'a ≔ x { a ≔ y ⤷ «a» }'],
  ['duplicate-name', 'a ≔ x { ⤷ a ⤶ «a» }'],
  ['unknown-name', 'f ≔ λ{ ↵ ● | «f» } 0 | f'],
  ['unknown-name', '⤶ «a»'],
  ['outside-block', '«⤷ a»'],
  ['no-previous', 'a; (b | λ{ ↵ «↶» })'],
  ['no-value', '{ «a ≔» }'],
  ['syntax', "«'p» ≔ 0 = 0"],
]);

testErrors(
  'misplaced symbols, on the line of the token that fails',
  [
    ...['«(» a', '«{» a', 'a «)»', '( a «}»', 'a «[» b', 'a[«]»', 'a[b «/» c', 'a[b / c «/» d]'],
    ...['«=» a', '(a «+»)', '«≔» a', '«λ» a', 'λ«{»', '«⤷»', '«∀»', '«↙»', 'a; «↙»', '«|» ✂'],
    ...['a; b | «✂»', '«↺»', '«℻»', 'a «*/»', '⛔\n«/*» /* */', '(0 | λ{ «)» })'],
  ].map((source) => ['syntax', source]),
);

testErrors('an error in an expression of several lines', [
  ['sort-mismatch', "x[x\n/ 'p\n«]»"],
  ['unknown-name', '«⊦»\ntypo'],
]);

test('theorems are the assertions reached, once each and in source order', async () => {
  const report = await checkSource(
    'f ≔ λ{ ⊦ ●ⅱ }\n⊦ X  =\n X\na; a = a | f\na; a = b | f\n⊦ X = X',
  );
  assert.deepEqual(
    report.theorems.map(({ name, status, line, column }) => [name, status, line, column]),
    [
      ['●ⅱ', 'failed', 1, 10],
      ['X = X', 'proved', 2, 3],
    ],
  );
  const { theorems } = await checkSource("⊦ ('p ⇒ 'q).MP");
  assert.deepEqual([theorems[0].name, theorems[0].status], ["('p ⇒ 'q).MP", 'failed']);
});

test('output has its position, and is retained after an error', async () => {
  const source = '𝗦x ℻ 𝗦y FAX\r\nX = X ℻\n⛔';
  const { output } = await checkSource(source);
  assert.deepEqual(output[1], {
    text: 'Unproven:𝗦(y)',
    line: 1,
    column: 11,
    endLine: 1,
    endColumn: 14,
  });
  let text = '';
  const report = await checker.run(PATH, { onOutput: (bytes) => (text += Buffer.from(bytes)) });
  assert.equal(report.diagnostics[0].code, 'stopped');
  assert.equal(
    text,
    'main.ll:1:3\tUnproven:𝗦(x)\nmain.ll:1:8\tUnproven:𝗦(y)\nmain.ll:2:6\tProven:(X = X)\n',
  );
});

test('an empty program passes', async () => {
  assert.deepEqual((await assertAccepted('')).theorems, []);
});
