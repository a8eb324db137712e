// The JHilbert formatter: its layout, and that it never changes what a file means.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { createChecker } from '../../../wasm/node.js';

const ROOT = new URL('../../../', import.meta.url);
const AXIOMS = `kind (formula) var (formula p q) term (formula (→ formula formula))
stmt (weakening () () (p → (q → p))) stmt (mp () (p (p → q)) q)`;
const HEAD = 'import (AXIOMS axioms () ())\nvar (formula p q)\n';

const checker = await createChecker();
checker.write('axioms.jhi', AXIOMS);

async function formatText(text, options, path = 'a.jh') {
  checker.write(path, text);
  const { bytes, diagnostics } = await checker.format(path, options);
  return bytes ? Buffer.from(bytes).toString() : diagnostics;
}

const listTokens = (text) => text.match(/#.*|[()]|[^\s()#]+/g).map((token) => token.trimEnd());
const findLongCode = (text) =>
  text.split('\n').filter((line) => line.replace(/\s*#.*/, '').length > 100);

async function assertInvariants(text, label) {
  const formatted = await formatText(text);
  assert.ok(listTokens(formatted).join('\n') === listTokens(text).join('\n'), label);
  assert.deepEqual(findLongCode(formatted), [], label);
  assert.ok((await formatText(formatted)) === formatted, label);
}

test('spaces and indentation are normalized, and line breaks and comments are kept', async () => {
  const text = `

var( formula  p q )var (formula r) # trailing  


#@ avoids mp
thm (short () ((h p)) p ( h )
)
thm (long ()
((h p)) (q → p)
(h # p
# own line
\t p q weakening     # more
mp))`;
  assert.equal(
    await formatText(text),
    `var (formula p q)
var (formula r)  # trailing

#@ avoids mp
thm (short () ((h p)) p (h))
thm (long ()
    ((h p)) (q → p) (
  h              # p
  # own line
  p q weakening  # more
  mp
))
`,
  );
});

test('a long line of a proof is broken before each step that has expressions', async () => {
  assert.equal(
    await formatText(`${HEAD}thm (t () () p (${'p (p → q) weakening mp '.repeat(5)}))`),
    `${HEAD}thm (t () () p (\n${'  p (p → q) weakening mp\n'.repeat(5)}))\n`,
  );
});

test('a stated formula keeps its symbols beside their parentheses', async () => {
  const text = 'thm (t () () p (\n  (? ¬(p → q) → (a · b)⁻¹ = c)\n  ?\n))\n';
  assert.equal(await formatText(text), text);
});

test('line ends are kept', async () => {
  for (const lineEnd of ['\r\n', '\r']) {
    const text = `${HEAD}\n# c\nthm (t () () p (\n  ?\n))\n`.replaceAll('\n', lineEnd);
    assert.equal(await formatText(text), text);
  }
});

test('results are written once, and never replace a comment of the author', async () => {
  const getText = (...lines) => `${HEAD}thm (t () ((h p)) (q → p) (\n${lines.join('\n')}\n))\n`;
  const expected = getText(
    '  h              # mine',
    '  p q weakening  # ⊢ p → (q → p)',
    '  mp             # ⊢ q → p',
  );
  for (const text of [getText('h # mine', 'p q weakening # ⊢ outdated', 'mp'), expected])
    assert.equal(await formatText(text, { results: true }), expected);
  assert.equal(await formatText(expected), expected);
});

test('a long result continues on further comment lines', async () => {
  const formula = `${'(p → '.repeat(12)}q${')'.repeat(12)}`;
  const text = `${HEAD}thm (t () () p (${formula} q weakening ?))`;
  const formatted = await formatText(`${text}\nthm (u () () p (${formula} q weakening))`, {
    results: true,
  });
  assert.match(formatted, /weakening\n {2}# ⊢ \(p → .*\n {2}# ┆ .*\n\)\)\n$/);
  assert.ok(formatted.split('\n').every((line) => line.length <= 100));
  assert.equal(await formatText(formatted, { results: true }), formatted);
});

test('text that cannot be split into lists is rejected with its position', async () => {
  for (const [text, column, message] of [
    ['var (formula p', 5, /never closed/],
    ['kind (a))', 9, /closes nothing/],
    ['kind (\x01)', 7, /control/],
  ]) {
    const [error] = await formatText(text);
    assert.deepEqual([error.code, error.column], ['syntax', column]);
    assert.match(error.message, message);
  }
});

test('a wiki page is left as it is', async () => {
  const text = 'Prose (  here <jh>var(formula   p)</jh>';
  assert.equal(await formatText(text, {}, 'a.wiki'), text);
});

test('random lists keep their tokens, fit the width and are formatted only once', async () => {
  let seed = 1;
  const pickBelow = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  const pickGap = () => ['\n', '\n\n', ' # c\n', '\n# c\n'][pickBelow(80)] ?? ' ';
  const createItem = (depth) =>
    depth === 0 || pickBelow(3) === 0
      ? ['p', '?', 'step', 'x'.repeat(1 + pickBelow(30))][pickBelow(4)]
      : createList(depth - 1, pickBelow(5));
  const createList = (depth, count) =>
    `(${pickGap()}${Array.from({ length: count }, () => createItem(depth) + pickGap()).join('')})`;
  for (let round = 0; round < 300; round++) {
    const fields = `${createList(1, 2)} ${createList(3, 2)} ${createItem(5)}`;
    const text = `${HEAD}thm (t ${fields}${pickGap()}${createList(4, pickBelow(12))}${pickGap()})`;
    await assertInvariants(text, text);
  }
  await assertInvariants(`def (${'('.repeat(5000)}p${')'.repeat(5000)})`, 'deep nesting');
});

for (const directory of ['corpus/jhilbert/', '../shared/real/jhilbert/']) {
  const cwd = new URL(directory, ROOT);
  const skip = !fs.existsSync(cwd) && `${directory} is absent`;
  test(
    `${directory} keeps its tokens, fits the width and is formatted only once`,
    { skip },
    async () => {
      const names = fs.globSync('**/*.{jh,jhi}', { cwd });
      assert.ok(names.length > 0);
      for (const name of names)
        await assertInvariants(fs.readFileSync(new URL(name, cwd), 'utf8'), name);
    },
  );
}
