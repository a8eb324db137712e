import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyFix } from '../../wasm/loader/text.js';
import { checkFiles, createCheckerWith } from '../support/project.js';
import { forge } from './jhilbert/libraries.js';

const formatCodePoint = (character) =>
  `U+${character.codePointAt(0).toString(16).toUpperCase().padStart(4, '0')}`;

const SIGNATURE = 'kind (wff) var (wff p) term (wff (not wff))\n';
const CLASSIC = "* nat := PN ; 'type'\n";
const GENTZEN_RULE = 'same : () / ($1(?a) |- $2(?a));\nsame = [x, k] init x k;\n';

// Each text is valid once its `§` is removed.
const IN_NAMES = [
  ['a.jhi', 'kind (w§ff)'],
  ['a.jhi', '\n§kind (wff)'],
  ['a.jhi', `${SIGNATURE}stmt (a () () (no§t p))`],
  ['a.jhi', `${SIGNATURE}stmt (a () () (not p§))`],
  ['a.jhi', `${SIGNATURE}#@ notation not -$1§`],
  ['a.wiki', 'prose\n<jh>\n§\n</jh>'],
  ['a.aut', `${CLASSIC}* one := PN ; na§t`],
  ['a.aut', `${CLASSIC}* o§ne := PN ; nat`],
  ['a.aut', '0 na§t := PN type\n0 one := PN nat'],
  ['a.ll', 'a§b ≔ 0\n⊦ X = X'],
  ['a.ll', '⊦ X = X§'],
  ['a.gentzen', `<- "stdlib";\n${GENTZEN_RULE.replace('init', 'in§it')}`],
  ['a.gentzen', '<- "std§lib";'],
  ['a.jonprl', 'Def f§g : exp = [Ax].'],
  ['a.jonprl', 'Def f : exp = [A§x].'],
];
const IN_COMMENTS = [
  ['a.jhi', 'kind (wff) # a§b'],
  ['a.jhi', 'kind ( # a§b\nwff)'],
  ['a.wiki', 'a§b <jh></jh>'],
  ['a.wiki', '<jh></jh> <!-- a§b -->'],
  ['a.wiki', '<jh># a§b</jh>'],
  ['a.aut', `${CLASSIC}# a§b\n* one := PN ; nat`],
  ['a.aut', `${CLASSIC}% a§b`],
  ['a.aut', '# a§b\n0 nat := PN type'],
  ['a.aut', '0 nat := PN type # a§b'],
  ['a.ll', '⊦ X = X /* a§b */'],
  ['a.gentzen', '<- "stdlib"; # a§b'],
  ['a.gentzen', `<- "stdlib";\n# a§b\n${GENTZEN_RULE}`],
  ['a.jonprl', 'Def f : exp = [Ax]. // a§b'],
  ['a.jonprl', 'Def f : (* a§b *) exp = [Ax].'],
  ['a.jonprl', 'Def f : str = ["a§b"].'],
];

const checker = await createCheckerWith({});

function checkText(path, text) {
  checker.write(path, text);
  return checker.check(path);
}

async function assertRejected(path, template, character) {
  const text = template.replace('§', character);
  const { ok, diagnostics } = await checkText(path, text);
  const error = diagnostics.find(({ message }) => message.includes(formatCodePoint(character)));
  const lines = template.split('§')[0].split('\n');
  assert.deepEqual(
    [ok, error?.severity, error?.code, error?.line, error?.column],
    [false, 'error', 'syntax', lines.length, lines.at(-1).length + 1],
    `${template}: ${JSON.stringify(diagnostics)}`,
  );
  assert.equal(applyFix(text, error.fixes[0]), template.replace('§', ''));
}

async function assertAccepted(path, text) {
  const { ok, diagnostics } = await checkText(path, text);
  assert.ok(ok, `${text}: ${JSON.stringify(diagnostics)}`);
}

for (const [path, template] of IN_NAMES) {
  test(`an invisible character in a name is an error: ${JSON.stringify(template)}`, async () => {
    await assertAccepted(path, template.replace('§', ''));
    for (const character of '\u00AD\u200B\u200D\u202E\u3164\uFE0F\uFEFF\u{E0041}') {
      await assertRejected(path, template, character);
    }
  });
}

for (const [path, template] of IN_COMMENTS) {
  test(`only direction controls are errors in ${JSON.stringify(template)}`, async () => {
    for (const character of '\u202A\u202E\u2066\u2069') {
      await assertRejected(path, template, character);
    }
    await assertAccepted(path, template.replace('§', '👩\u200D🔬 ❤\uFE0F \u200C\u200E\u00AD'));
  });
}

test('an invisible character cannot split the delimiter of a comment or an annotation', async () => {
  await assertRejected('a.jhi', `${SIGNATURE}#§@ notation not -$1`, '\u200B');
  await assertRejected('a.ll', '/* a *§/ ⊦ 0 = 𝗦0 /\u200B* b */', '\u200B');
  await assertRejected('a.jonprl', '(* a *§) Def (\u200B* b *)', '\u200B');
});

test('a Gentzen string cannot contain a direction control', async () => {
  await assertRejected('a.gentzen', 'text = "a§b";', '\u202E');
});

test("exactly Unicode's default-ignorable characters are invisible", async () => {
  const isIgnorable = (code) => /\p{DI}/u.test(String.fromCodePoint(code));
  for (let code = 0xa1; code <= 0xe1000; code++) {
    // The first code point of each run, and the last of the run before it.
    if (isIgnorable(code) === isIgnorable(code - 1)) continue;
    for (const boundary of [code - 1, code]) {
      const character = String.fromCodePoint(boundary);
      const { diagnostics } = await checkText('a.jhi', `kind (a${character}b)`);
      const isReported = diagnostics.some(({ message }) => /invisible|direction/.test(message));
      assert.equal(isReported, isIgnorable(boundary), formatCodePoint(character));
    }
  }
});

test('what keyboards and editors add is accepted', async () => {
  await assertAccepted('a.ll', '\uFEFF⊦ X = X');
  await assertAccepted('a.gentzen', '#\u00A0a comment');
  const source = "⊦ 'a ⇒ 'b ⇒ 'a\n(X = X)↙ ℻";
  const plain = await checkText('a.ll', source);
  const selected = await checkText('a.ll', source.replace(/[⇒↙]/g, '$&\uFE0F'));
  assert.deepEqual([plain.ok, selected.ok, selected.diagnostics], [true, true, []]);
});

test('a name in a library file cannot contain one', async () => {
  const { bytes } = await (await createCheckerWith({ 'a.jhi': 'kind (a___b)' })).compile('a.jhi');
  const report = await checkFiles({
    'user.jh': 'import (A a () ())',
    'a.jhl': forge(bytes, 'a___b', 'a\u200Bb'),
  });
  assert.deepEqual([report.ok, report.diagnostics[0].code], [false, 'syntax']);
  assert.match(report.diagnostics[0].notes[0].message, /`a.jhl`.*U\+200B/);
});
