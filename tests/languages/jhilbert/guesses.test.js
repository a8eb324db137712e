// The errors `hidden-dummy` and `annotation`, their fixes, and the option `allow`.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyFix } from '../../../wasm/node.js';
import { GUESSED, PARTS } from '../../support/assumptions.js';
import { createCheckerWith } from '../../support/project.js';
import { codes, statuses } from './support.js';

const TERM = 'term (formula (∀ variable formula))';
const ANNOTATION = '#@ binder ∀ 1 2';
const SYNTAX = GUESSED['syntax.jhi'];

/** Asserts that the fix turns the interface `before` into `after`, and that main.jh then passes. */
async function assertFix(path, before, after) {
  const { 'main.jh': main, 'axioms.jhi': axioms } = GUESSED;
  const checker = await createCheckerWith({
    'main.jh': main,
    'axioms.jhi': axioms,
    [path]: before,
  });
  const report = await checker.check('main.jh');
  assert.deepEqual(codes(report), ['hidden-dummy']);
  const [fix] = report.diagnostics[0].fixes;
  assert.deepEqual(
    fix.edits.map((edit) => edit.path),
    [path],
  );
  assert.equal(applyFix(before, fix), after);
  assert.throws(() => applyFix(main, fix), { name: 'TypeError', message: /the fix edits "syntax/ });
  checker.write(path, after);
  assert.deepEqual((await checker.check('main.jh')).diagnostics, []);
}

for (const [name, rest, expected] of [
  ['at the end of its line', '', `\n${ANNOTATION}`],
  ['before a comment', ' # for all', ` # for all\n${ANNOTATION}`],
  ['before another command', ' kind (other)', `\n${ANNOTATION}\n kind (other)`],
]) {
  test(`the fix annotates a term ${name}`, async () => {
    const [before, after] = [rest, expected].map((text) => SYNTAX.replace(TERM, TERM + text));
    await assertFix('syntax.jhi', before, after);
    await assertFix('syntax.jhi', ...[before, after].map((text) => text.replaceAll('\n', '\r\n')));
  });
}

test('the fix annotates a term at the end of the file', async () => {
  const before = `${SYNTAX.replace(`${TERM}\n`, '')}${TERM}`;
  await assertFix('syntax.jhi', before, `${before}\n${ANNOTATION}`);
});

test('the fix stays inside the block of a wiki page', async () => {
  const path = 'Interface/S/y/n/Syntax';
  for (const rest of ['</jh> prose <jh>', ' # for all</jh> prose <jh>']) {
    const checker = await createCheckerWith(
      {
        [path]: `<jh>\n${SYNTAX.replace(TERM, TERM + rest)}</jh>`,
        'axioms.jhi': GUESSED['axioms.jhi'].replace('S syntax', 'S Interface:Syntax'),
        'main.jh': GUESSED['main.jh'].replace('S syntax', 'S Interface:Syntax'),
      },
      { root: '', wiki: true },
    );
    const [fix] = (await checker.check('main.jh')).diagnostics[0].fixes;
    checker.write(path, applyFix(checker.read(path), fix));
    assert.ok(checker.read(path).includes(`${TERM}\n${ANNOTATION}\n${rest}`));
    assert.deepEqual((await checker.check('main.jh')).diagnostics, []);
  }
});

test('after an edit, the first theorem that needs the guess has the one error', async () => {
  const checker = await createCheckerWith(GUESSED);
  const [head] = PARTS[0].split('thm');
  for (const names of ['a b c', 'b c', 'plain b c', 'z plain b c', 'plain c', 'c b']) {
    const theorems = names
      .split(' ')
      .map((name) => (name === 'plain' ? PARTS[2] : `thm (${name} () () (⊤) (given x rename))\n`));
    checker.write('main.jh', head + theorems.join(''));
    const { diagnostics } = await checker.check('main.jh');
    const first = names.replace('plain ', '')[0];
    assert.deepEqual(
      diagnostics.map(({ message }) => message),
      [`\`${first}\` relies on a guess that \`∀\` binds a variable`],
    );
  }
});

test('a cached check is not reused when `allow` changes', async () => {
  const checker = await createCheckerWith(GUESSED);
  for (const [options, expected] of [
    [{ allow: ['hidden-dummy'] }, 'proved'],
    [{}, 'failed'],
    [{ allow: ['hidden-dummy'] }, 'proved'],
    [{ allow: ['kinds-joined'] }, 'failed'],
    [{ allow: ['hidden-dummy'], strict: true }, 'failed'],
  ]) {
    const report = await checker.check('main.jh', options);
    assert.deepEqual([report.ok, statuses(report).truth], [expected === 'proved', expected]);
  }
});

test('`allow` must be an array of codes that can be allowed', async () => {
  const checker = await createCheckerWith(GUESSED);
  await assert.rejects(checker.check('main.jh', { allow: ['syntax'] }), /`syntax` cannot be/);
  await assert.rejects(checker.check('main.jh', { allow: 'annotation' }), /must be an array/);
});

test('an invalid annotation is an error unless it is allowed', async () => {
  for (const annotation of [
    '',
    'frobnicate',
    'binder ∀',
    'binder ∀ 1 3',
    'notation ∀',
    'avoids same',
  ]) {
    const checker = await createCheckerWith({ 'syntax.jhi': `${SYNTAX}#@ ${annotation}\n` });
    for (const allow of [[], ['annotation']]) {
      const report = await checker.check('syntax.jhi', { allow });
      assert.deepEqual([report.ok, codes(report)], [allow.length > 0, ['annotation']], annotation);
    }
  }
});

test('a misspelt keyword has a fix', async () => {
  const text = `${SYNTAX}#@ bindr ∀ 1 2\n`;
  const { diagnostics } = await (
    await createCheckerWith({ 'syntax.jhi': text })
  ).check('syntax.jhi');
  assert.equal(applyFix(text, diagnostics[0].fixes[0]), `${SYNTAX}${ANNOTATION}\n`);
});

test('warnings about annotations do not hide an error', async () => {
  const text = `${SYNTAX}${'#@ notation → $1 ⊃ $2\n'.repeat(30)}#@ notation absent A\n`;
  const report = await (await createCheckerWith({ 'syntax.jhi': text })).check('syntax.jhi');
  assert.deepEqual([report.ok, report.diagnostics.at(-1).severity], [false, 'error']);
});
