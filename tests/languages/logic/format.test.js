import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { runCli, createTempDirectory, ROOT, createSeededRandom } from '../../support/project.js';
import { assertAccepted, checker, PATH } from './support.js';

async function formatSource(source, options) {
  checker.write(PATH, source);
  return Buffer.from((await checker.format(PATH, options)).bytes).toString();
}

// A second tokenizer, which shares nothing with the module's. Each symbol is followed by its
// other spellings.
const SYMBOLS = `≔ :=,⊦ |-,⇒ => ->,⇔ <=> <->,¬ ~,∀ !,∃ ?,≠ !=,≤ <=,∣ <div>,𝗦 <S>,● <arg>,↶ <prev>,
  ↙ .<,↘ .>,↓ .v,ⅰ <1>,ⅱ <2>,ⅲ <3>,ⅳ <4>,ⅴ <5>,⇆ <distribute>,⪮ <eq_subs>,↺ <induction>,✂ <cut>,
  ⇅ <match>,⁇ <prove>,⛔ <stop>,📜 <proof>,λ lambda,↵ return,⤷ import,⤶ export,℻ FAX,∧ and,∨ or,
  /*,*/,;,[,],(,),{,},/,.,|,=,+,*,<`
  .split(',')
  .map((spellings) => spellings.trim().split(' '));
const MEANING = new Map(SYMBOLS.flatMap((all) => all.map((spelling) => [spelling, all[0]])));
const SIGN = [...MEANING.keys()]
  .filter((spelling) => !/^[a-z]/i.test(spelling))
  .sort((a, b) => b.length - a.length)
  .map((spelling) => spelling.replace(/[|?.*+[\](){}/]/g, '\\$&'))
  .join('|');
const TOKEN = new RegExp(`${SIGN}|(?:(?!${SIGN})\\S)+`, 'gu');

const tokenize = (text) =>
  text
    .split(/\r\n|\r|\n/)
    .flatMap((line, i) => (line.match(TOKEN) ?? []).map((each) => [i, MEANING.get(each) ?? each]));

test('formatting and converting never change the tokens or their lines', async () => {
  const pieces = [...MEANING.keys(), ...".....<<>>--::vvS1x'é", 'value', 'MP', 'cut>', 'S>'];
  const spaces = ['', '', ' ', ' ', ' ', '\t', '\u00a0', '\n', '\r\n', '\r', ' \n\n'];
  for (let seed = 0; seed < 1500; seed++) {
    const random = createSeededRandom(seed);
    const pickToken = () => random.pick(pieces) + random.pick(spaces);
    const source = Array.from({ length: random(40) }, pickToken).join('');
    const unicode = await formatSource(source);
    const ascii = await formatSource(source, { ascii: true });
    const about = `seed ${seed}: ${JSON.stringify(source)}`;
    assert.deepEqual(tokenize(unicode), tokenize(source), about);
    assert.deepEqual(tokenize(ascii), tokenize(source), about);
    assert.match(ascii, /^[ -~\r\né]*$/, about);
    assert.equal(await formatSource(unicode), unicode, about);
    assert.equal(await formatSource(ascii), unicode, about);
  }
});

test('the layout', async () => {
  for (const [source, expected] of [
    ["|-'a->~ 'b  \n\n\n", "⊦ 'a ⇒ ¬'b\n"],
    ['\na:={\nf ( x\n| g\n)\n\n}', '\na ≔ {\n    f(x\n         | g\n    )\n\n}\n'],
    ['a;|<cut>', 'a;  | ✂\n'],
    ["'x and ~'y or(b)FAX", "'x ∧¬'y ∨(b)℻\n"],
    ['/*this and that*/', '/* this ∧ that */\n'],
    [')\n(\n(\na', ')\n(\n(\n    a\n'],
    ['a . value . >', 'a. value. >\n'],
    ['a\r\nb\n', 'a\r\nb\r\n'],
    [' \n', ''],
  ]) {
    assert.equal(await formatSource(source), expected);
  }
  const ascii = await formatSource('f≔λ{x↵(●;n).↺}', { ascii: true });
  assert.equal(ascii, 'f := lambda{x return (<arg>; n). <induction>}\n');
});

test('the corpus is formatted, and passes in ASCII too', async () => {
  for (const name of fs.readdirSync(path.join(ROOT, 'corpus/logic'))) {
    const source = fs.readFileSync(path.join(ROOT, 'corpus/logic', name), 'utf8');
    assert.equal(await formatSource(source), source, name);
    await assertAccepted(await formatSource(source, { ascii: true }));
  }
});

test('fmt rewrites what it can read and leaves the rest alone', (t) => {
  const unreadable = {
    'old.ll': Buffer.from('caf\xe9:=0', 'latin1'),
    'binary.ll': Buffer.alloc(9),
  };
  const cwd = createTempDirectory(t, { 'good.ll': '|-X=X', ...unreadable });
  const readBytes = (name) => fs.readFileSync(path.join(cwd, name));
  assert.equal(runCli(['fmt', '--check', 'good.ll'], { cwd }).status, 1);
  assert.equal(String(readBytes('good.ll')), '|-X=X');
  assert.notEqual(runCli(['fmt', 'old.ll', 'binary.ll', 'good.ll'], { cwd }).status, 0);
  assert.equal(String(readBytes('good.ll')), '⊦ X = X\n');
  for (const [name, bytes] of Object.entries(unreadable)) assert.deepEqual(readBytes(name), bytes);
});

test('text in a guessed encoding is rejected', async () => {
  checker.write(PATH, Buffer.from('caf\xe9', 'latin1'));
  const { bytes, diagnostics } = await checker.format(PATH);
  assert.equal(bytes, null);
  assert.equal(diagnostics.find(({ severity }) => severity === 'error').code, 'encoding');
});
