// How diagnostics are drawn, whatever language they come from.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { stripVTControlCharacters } from 'node:util';
import { DiagnosticPrinter } from '../../wasm/cli/terminal/diagnostic.js';
import { COLOURED, PLAIN } from '../../wasm/terminal/style.js';
import { formatSummary } from '../../wasm/cli/terminal/summary.js';

const createSpan = (line, column, endLine, endColumn) => ({
  path: 'a',
  line,
  column,
  endLine,
  endColumn,
});

/** The span of a word in a text of one line. */
const findSpan = (text, word) =>
  createSpan(1, text.indexOf(word) + 1, 1, text.indexOf(word) + word.length + 1);

/** Gives each expression below `value` a tree with just its text and its mark. */
function addTrees(value) {
  return JSON.parse(JSON.stringify(value), (key, each) => {
    if (!['expected', 'found', 'from', 'to', 'expression'].includes(key)) return each;
    const { text, mark: [start, end] = [0, 0] } = each;
    const marked = { parts: [text.slice(start, end)], marked: true };
    return { ...each, tree: { parts: [text.slice(0, start), marked, text.slice(end)] } };
  });
}

function renderDiagnostic(text, details, look = PLAIN) {
  const basics = { severity: 'error', code: 'code', message: 'message', notes: [], fixes: [] };
  const printer = new DiagnosticPrinter(look, () => text);
  return printer
    .format([{ ...basics, ...addTrees(details) }])
    .trimEnd()
    .split('\n');
}

const renderExcerpt = (...given) => renderDiagnostic(...given).slice(3);

test('every part of a diagnostic is shown', () => {
  const lines = renderDiagnostic(`one two\n${'\n'.repeat(8)}three fuor five\n`, {
    ...createSpan(10, 7, 10, 11),
    expected: { text: '(p → q)', mark: [5, 6] },
    found: { text: '(p → (r ∨ s))', mark: [5, 12] },
    unfoldings: [{ definition: '∨', from: { text: '(r ∨ s)' }, to: { text: '((¬ r) → s)' } }],
    notes: [
      { message: 'declared here', ...createSpan(1, 5, 1, 8) },
      { message: 'left over', expression: { text: '(p → p)' } },
    ],
    fixes: [{ title: 'write `four`', edits: [{ ...createSpan(10, 7, 10, 11), text: 'four' }] }],
  });
  assert.deepEqual(lines, [
    'error[code]: message',
    '  --> a:10:7',
    '   |',
    '10 | three fuor five',
    '   |       ^^^^',
    '   |',
    '   | expected: (p → q)',
    '   |                ^',
    '   |    found: (p → (r ∨ s))',
    '   |                ^^^^^^^',
    'note: unfolding `∨`',
    '   | from: (r ∨ s)',
    '   |   to: ((¬ r) → s)',
    'note: declared here',
    '  --> a:1:5',
    '   |',
    ' 1 | one two',
    '   |     ---',
    'note: left over',
    '   |   (p → p)',
    'help: write `four`',
    '   |',
    '10 | three four five',
    '   |       ~~~~',
  ]);
});

for (const [name, before, shown, columns] of [
  ['wide characters', '定理 ', '定理 ', 5],
  ['astral characters', '𝗦𝗦 ', '𝗦𝗦 ', 3],
  ['emoji', '📜 ', '📜 ', 3],
  ['combining marks', 'e\u0301 ', 'e\u0301 ', 2],
  ['tabs', '\ta\t', '    a    ', 9],
  ['control characters', '\x1b[2J', '\\u{1b}[2J', 9],
  ['bidi controls', '\u202e\u2066', '\\u{202e}\\u{2066}', 16],
]) {
  test(`the underline stays in place after ${name}`, () => {
    const text = `${before}誤り rest`;
    assert.deepEqual(renderExcerpt(text, findSpan(text, '誤り')), [
      `1 | ${shown}誤り rest`,
      `  | ${' '.repeat(columns)}^^^^`,
    ]);
  });
}

test('an empty span gets one caret, even past the last line break', () => {
  assert.deepEqual(renderExcerpt('ab\n', createSpan(1, 3, 1, 3)), ['1 | ab', '  |   ^']);
  assert.deepEqual(renderExcerpt('ab\n', createSpan(2, 1, 2, 1)), ['2 |', '  | ^']);
  assert.deepEqual(renderExcerpt('ab\n', createSpan(1, 2, 1, 2)), ['1 | ab', '  |  ^']);
});

for (const end of ['\n', '\r\n', '\r']) {
  test(`a long span shows its outer lines, ended by ${JSON.stringify(end)}`, () => {
    const text = ['a (b', '  c', 'd', 'e', 'f', '', '  g) h'].join(end);
    assert.deepEqual(renderExcerpt(text, createSpan(1, 3, 7, 5)), [
      '1 | a (b',
      '  |   ^^',
      '2 |   c',
      '  |   ^',
      '...',
      '6 |',
      '7 |   g) h',
      '  |   ^^',
    ]);
  });
}

test('a very long line is cut down to what surrounds the span', () => {
  const text = `${'𝗦 '.repeat(1e6)}wrong${' y'.repeat(1e6)}`;
  const [line, below] = renderExcerpt(text, findSpan(text, 'wrong'));
  assert.match(line, /^1 \| \.\.\. ?(𝗦 )+wrong( y)+ ?\.\.\.$/u);
  assert.ok([...line].length <= PLAIN.columns);
  assert.equal([...line].indexOf('w'), below.indexOf('^'));
  assert.match(below, / \^{5}$/);
});

test('a very long span keeps both its ends', () => {
  const text = `x (start ${'y '.repeat(1e5)}end) z`;
  const [line, below] = renderExcerpt(text, createSpan(1, 3, 1, text.length - 1));
  assert.match(line, /^1 \| x \(start [y ]+\.\.\.[y ]+end\) z$/);
  assert.equal(below.length, line.length - 2);
});

test('a long expression is wrapped with the underline below its mark', () => {
  const text = `${'left '.repeat(1000)}HERE${' right'.repeat(1000)}`;
  const found = { text, mark: [5000, 5004] };
  const lines = renderDiagnostic(
    'x',
    { ...createSpan(1, 1, 1, 2), found },
    { ...PLAIN, columns: 60 },
  );
  const at = lines.findIndex((line) => line.includes('HERE'));
  assert.equal(lines[at + 1].indexOf('^^^^'), lines[at].indexOf('HERE'));
  assert.ok(lines.length < 40 && lines.every((line) => line.length <= 60));
});

test('a fix shows the lines as they would become', () => {
  const renderFix = (...edits) =>
    renderDiagnostic('a bb c\nd', {
      ...createSpan(1, 1, 1, 2),
      fixes: [{ title: 'do', edits }],
    }).slice(7);
  const createEdit = (text, ...range) => ({ ...createSpan(...range), text });
  assert.deepEqual(renderFix(createEdit('a', 1, 3, 1, 5), createEdit('bb', 1, 1, 1, 2)), [
    '1 | bb a c',
    '  | ~~ ~',
  ]);
  assert.deepEqual(renderFix(createEdit(')', 2, 2, 2, 2)), ['2 | d)', '  |  +']);
  assert.deepEqual(renderFix(createEdit('', 1, 3, 1, 5)), ['1 | a bb c', '  |   --']);
  assert.deepEqual(renderFix(createEdit('new\n', 2, 1, 2, 1)), ['2 | new', '  | +++', '3 | d']);
});

test('nothing from a file reaches the terminal as a control character', () => {
  const bad = '\x1b]0;x\x07\x9b\u202e\u2028\r';
  const place = { ...createSpan(1, 1, 1, 2), path: bad };
  const expression = { text: bad, mark: [0, 1] };
  const lines = renderDiagnostic(bad, {
    ...place,
    message: `${bad}\n`,
    expected: expression,
    unfoldings: [{ definition: bad, from: expression, to: expression }],
    notes: [{ ...place, message: bad, expression }],
    fixes: [{ title: bad, edits: [{ ...place, path: `${bad}2`, text: bad }] }],
  });
  assert.doesNotMatch(lines.join(''), /[^ -~]/);
  assert.equal(lines[0], 'error[code]: \\u{1b}]0;x\\u{7}\\u{9b}\\u{202e}\\u{2028}\\u{d}\\u{a}');
});

test('colour changes nothing but the colour', () => {
  const details = { ...createSpan(1, 3, 1, 4), found: { text: 'a b', mark: [2, 3] } };
  const coloured = renderDiagnostic('a b c', details, COLOURED);
  assert.notDeepEqual(coloured, renderDiagnostic('a b c', details));
  assert.deepEqual(coloured.map(stripVTControlCharacters), renderDiagnostic('a b c', details));
});

test('the summary counts each language in its own words', () => {
  const createReport = (path, language, ok, statuses, severities = []) => ({
    ...{ path, language, ok },
    theorems: statuses.map((status) => ({ status })),
    diagnostics: severities.map((severity) => ({ severity })),
  });
  const renderSummary = (...reports) => formatSummary({ reports, problems: [] }, PLAIN);
  const resting = ['proved', 'failed', 'rests-on-failed', 'rests-on-failed'];
  assert.equal(
    renderSummary(
      createReport('a', 'jhilbert', false, resting, ['error', 'warning']),
      createReport('b', 'jonprl', true, ['well-formed', 'well-formed']),
    ),
    'failed: 2 files checked, 1 failed, 1 error, 1 warning; ' +
      '1 theorem proved, 1 failed, 2 rest on failed ones; 2 declarations well-formed',
  );
  assert.equal(
    renderSummary(createReport('a', 'jhilbert', true, ['failed'], ['info'])),
    'ok: 1 file checked; 1 theorem failed as expected',
  );
  assert.equal(
    renderSummary(
      createReport('a', 'jhilbert', true, ['proved']),
      createReport('b', 'metamath', true, ['proved', 'proved']),
    ),
    'ok: 2 files checked; 1 JHilbert theorem proved; 2 Metamath theorems proved',
  );
  const exercise = createReport('a', 'jhilbert', true, ['failed'], ['info']);
  exercise.theorems[0].unfinished = true;
  assert.equal(renderSummary(exercise), 'ok: 1 file checked; 1 theorem unfinished');
});
