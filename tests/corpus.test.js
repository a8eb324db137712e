// The example libraries: all of them check, and what the JHilbert one says of itself is true.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import test from 'node:test';
import { languageOf } from '../wasm/node.js';
import { createCheckerWith, ROOT } from './support/project.js';

const CORPUS = path.join(ROOT, 'corpus');

function listFiles(language) {
  const directory = path.join(CORPUS, language);
  const names = fs.readdirSync(directory, { recursive: true }).filter((name) => languageOf(name));
  return Object.fromEntries(
    names.map((name) => [name, fs.readFileSync(path.join(directory, name), 'utf8')]),
  );
}

for (const language of fs
  .readdirSync(CORPUS)
  .filter((directory) => languageOf('', { language: directory }))) {
  test(`corpus/${language} checks strictly, without a warning`, async () => {
    const files = listFiles(language);
    const checker = await createCheckerWith(files, { strict: true });
    assert.notDeepEqual(files, {});
    for (const name of Object.keys(files)) {
      const { ok, diagnostics } = await checker.check(name);
      assert.deepEqual({ name, ok, diagnostics }, { name, ok: true, diagnostics: [] });
    }
  });
}

const LIBRARY = listFiles('jhilbert');
const PROOF_FILES = Object.keys(LIBRARY).filter((name) => name.endsWith('.jh'));
const unwrapLines = (text) => text.replace(/^\((.*)\)$/, '$1');

test('each JHilbert file starts with its title', () => {
  for (const [name, text] of Object.entries(LIBRARY)) assert.match(text, /^# \S.*\n#\n/, name);
});

test('the library reaches 2 + 2 = 4 and a + b = b + a', async () => {
  const checker = await createCheckerWith(LIBRARY);
  assert.ok((await checker.check('propositional.jh')).theorems.length >= 50);
  for (const [name, goal] of [
    ['two-plus-two', '(((2) + (2)) = (4))'],
    ['plus-commutative', '((a + b) = (b + a))'],
  ]) {
    const table = await checker.steps('arithmetic.jh', name);
    assert.deepEqual([table.status, table.goal.text, table.hypotheses], ['proved', goal, []]);
  }
  const { assumptions } = await checker.axioms('arithmetic.jh', 'plus-commutative');
  assert.ok(assumptions.some(({ name }) => name === 'induction'));
});

test('every interface but those of axioms is exported by a proof file', async () => {
  const checker = await createCheckerWith(LIBRARY);
  const unproved = new Set(Object.keys(LIBRARY).filter((name) => name.endsWith('.jhi')));
  for (const name of PROOF_FILES) {
    for (const exported of (await checker.links(name)).exports) unproved.delete(exported.path);
  }
  assert.deepEqual([...unproved].sort(), [
    'first-order-axioms.jhi',
    'peano-axioms.jhi',
    'propositional-axioms.jhi',
  ]);
});

test('a comment beside a proof line shows the top of the stack', async () => {
  const checker = await createCheckerWith(LIBRARY);
  let compared = 0;
  for (const name of PROOF_FILES) {
    for (const [index, line] of LIBRARY[name].split('\n').entries()) {
      const [, steps, comment] = line.match(/^( +[^#\s][^#]*?) +# (.*)/) ?? [];
      if (!comment) continue;
      const { proof } = await checker.inspect(name, { line: index + 1, column: steps.length + 1 });
      assert.equal(unwrapLines(proof.stack.at(-1).text), comment, `${name}:${index + 1}`);
      compared++;
    }
  }
  assert.ok(compared > 100);
});

test('no theorem can do without any of its distinct-variable groups', async () => {
  const checker = await createCheckerWith(LIBRARY);
  let removed = 0;
  for (const name of PROOF_FILES) {
    const text = LIBRARY[name];
    for (const { 0: group, index } of text.matchAll(
      /(?<=^thm \(\S+ \((\([\w ]+\) )*)\([\w ]+\)/gm,
    )) {
      checker.write(name, text.slice(0, index) + text.slice(index + group.length));
      const { diagnostics } = await checker.check(name);
      assert.equal(diagnostics[0]?.code, 'distinct-missing', `${group} in ${name}`);
      removed++;
    }
  }
  assert.ok(removed > 20);
});

test('2 + 2 = 3 does not check', async () => {
  const wrong = LIBRARY['arithmetic.jh'].replace('(((2) + (2)) = (4))', '(((2) + (2)) = (3))');
  const checker = await createCheckerWith({ ...LIBRARY, 'arithmetic.jh': wrong });
  assert.equal((await checker.check('arithmetic.jh')).diagnostics[0].code, 'conclusion-mismatch');
});
