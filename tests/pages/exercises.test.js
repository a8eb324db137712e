// `exercise` and `solution` blocks, as `proofglass check` judges them.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { checkPage } from '../../wasm/pages/index.js';
import { createTempDirectory, runCli } from '../support/project.js';
import {
  CHANGED,
  OPEN,
  PRELUDE,
  SECOND_OPEN,
  SECOND_SOLVED,
  SOLVED,
  USER,
} from './exercise-samples.js';
import { DATABASE, MM_OPEN, MM_SOLVED, toMarkdown } from './exercise-samples.js';
import { checkText, getDiagnostics, HEAD, TYPO } from './samples.js';

const EXERCISE = ['name=a.jh exercise', OPEN];

/** The errors of a page, each as `code: message`. It passes exactly if there are none. */
async function getErrors(blocks) {
  const reports = await checkText('page.md', toMarkdown(blocks));
  const errors = getDiagnostics(reports).filter(({ severity }) => severity === 'error');
  assert.equal(
    reports.every(({ ok }) => ok),
    errors.length === 0,
  );
  return errors.map(({ code, message, notes }) =>
    [code, message, ...notes.map((note) => note.message)].join(': '),
  );
}

async function assertErrors(blocks, ...patterns) {
  const errors = await getErrors(blocks);
  assert.equal(errors.length, patterns.length, errors.join('\n'));
  for (const [index, pattern] of patterns.entries()) assert.match(errors[index], pattern);
}

test('an open exercise passes, and so do the later blocks of its file', async () => {
  const later = [
    ['name=a.jh', 'def ((both p q) (¬ (p → (¬ q))))\n'],
    ['name=a.jh', USER],
    ['name=a.jh', 'export (OUT out (PROP) ())\n'],
    ['name=out.jhi', 'param (PROP prop () ()) var (wff p q) stmt (guard () (p) (q → p))\n'],
  ];
  const pending = [];
  const source = toMarkdown([...PRELUDE, EXERCISE, ...later]);
  const reports = await checkPage('page.md', source, {}, async ({ isPending, part }) => {
    if (isPending) pending.push(part.block.text);
  });
  assert.ok(reports.every(({ ok }) => ok));
  assert.deepEqual(pending, [USER, later[2][1]]);
});

test('an exercise with no hole, another error or an unsuitable setting is an error', async () => {
  const check = (settings, text, pattern) => assertErrors([...PRELUDE, [settings, text]], pattern);
  await check('name=a.jh exercise', SOLVED, /^no-exercise: .*has a hole/);
  await check('name=a.jh exercise', OPEN + TYPO, /^unknown-name: .*no errors but holes/);
  await check('name=a.jh exercise expect-error', OPEN, /^bad-setting: .*`expect-error`/);
  await check('logic exercise', '⊦ 0 = 0\n', /^bad-setting: .* has no exercises/);
});

test('a hole outside the exercise blocks is still an error', () =>
  assertErrors([...PRELUDE, EXERCISE, ['name=a.jh', SECOND_OPEN]], /^incomplete/));

test('a solution passes only if it solves its exercise', async () => {
  const check = (text, ...patterns) =>
    assertErrors([...PRELUDE, EXERCISE, ['solution', text], ['name=a.jh', USER]], ...patterns);
  await check(SOLVED);
  await check(SECOND_SOLVED + SOLVED);
  await check(OPEN, /^wrong-solution: .*`guard`/, /^incomplete/);
  await check(CHANGED, /^wrong-solution: .*`guard`/);
  await check(SECOND_SOLVED, /^wrong-solution: .*`guard`/);
  await check(SOLVED.replace('detach', 'detahc'), /^wrong-solution/, /^unknown-name/);
});

test('a solution cannot bring its own axioms', async () => {
  const own = ['name=own.jhi', 'param (PROP prop () ()) var (wff p) stmt (anything () () p)\n'];
  const text = `import (OWN own (PROP) ())\n${OPEN.replace('?', '(q → p) anything')}`;
  const errors = await getErrors([own, ...PRELUDE, EXERCISE, ['solution', text]]);
  assert.match(errors[0], /^wrong-solution/);
});

test('solutions are paired by position or by name, and each alternative is graded', async () => {
  const other = ['exercise', HEAD + SECOND_OPEN];
  const blocks = [...PRELUDE, EXERCISE, other, ['solution', HEAD + SECOND_SOLVED]];
  await assertErrors([...blocks, ['solution name=a.jh', SOLVED]]);
  await assertErrors(
    [...blocks, ['solution name=a.jh', SOLVED], ['solution name=a.jh no-check', CHANGED]],
    /^wrong-solution/,
  );
  await assertErrors([...blocks, ['solution name=b.jh', SOLVED]], /^bad-setting: .*named `b.jh`/);
  await assertErrors([...PRELUDE, ['solution', SOLVED]], /^bad-setting: no `exercise` block comes/);
  await assertErrors([...blocks, ['solution src=a.jh', '']], /^bad-setting: .*`src`/);
});

test('a solution may use an earlier exercise that has a solution', async () => {
  const second = [
    ['name=a.jh exercise', USER.replace('fact q guard q guard', '?')],
    ['solution', USER],
  ];
  await assertErrors([...PRELUDE, EXERCISE, ['solution', SOLVED], ...second]);
  await assertErrors([...PRELUDE, EXERCISE, ...second], /^wrong-solution: .*`twice`/);
});

test('a solution does not change the paths of unnamed files', async () => {
  const unnamed = ['exercise', HEAD + OPEN];
  const blocks = [PRELUDE[0], unnamed, ['solution', HEAD + SOLVED], unnamed];
  const reports = await checkText('page.md', toMarkdown(blocks));
  assert.deepEqual(
    reports.map(({ block }) => block),
    ['prop.jhi', 'block 2.jh', 'block 2.jh', 'block 3.jh'],
  );
});

test('Metamath has exercises and solutions too', async () => {
  const blocks = [
    ['name=a.mm', DATABASE],
    ['name=a.mm exercise', MM_OPEN],
    ['name=a.mm', 'second $p |- ( q -> ( q -> q ) ) $= wq first $.\n'],
  ];
  await assertErrors([...blocks, ['solution', MM_SOLVED]]);
  const axiom = `mine $a |- ( p -> ( p -> p ) ) $.\n${MM_OPEN.replace('?', 'wp mine')}`;
  await assertErrors([...blocks, ['solution', axiom]], /^wrong-solution: .*`first`/);
});

test('`fill` completes a solution and leaves its exercise open', (t) => {
  const cwd = createTempDirectory(t, {
    'page.md': toMarkdown([...PRELUDE, EXERCISE, ['solution', OPEN], ['name=a.jh', SECOND_OPEN]]),
  });
  const { stdout } = runCli(['fill', 'page.md'], { cwd });
  assert.deepEqual(stdout.match(/.*\?.*\n/g), [OPEN]);
  assert.equal(stdout.match(/thm \(same/g).length, 1);
});

test('`rename` changes the name of an exercise in each of its solutions', (t) => {
  const source = toMarkdown([...PRELUDE, EXERCISE, ['solution', SOLVED], ['solution', SOLVED]]);
  const [, name] = /thm \((\S+)/.exec(SOLVED);
  const cwd = createTempDirectory(t, { 'page.md': source });
  const { status, stderr } = runCli(['rename', '--write', 'page.md', name, 'renamed'], { cwd });
  assert.equal(status, 0, stderr);
  const renamed = fs.readFileSync(path.join(cwd, 'page.md'), 'utf8');
  assert.equal(renamed, source.replaceAll(`thm (${name} `, 'thm (renamed '));
});

test('`rename` changes a name in solutions too', (t) => {
  const source = toMarkdown([...PRELUDE, EXERCISE, ['solution', SOLVED]]);
  const cwd = createTempDirectory(t, { 'page.md': source });
  const { status, stderr } = runCli(['rename', '--write', 'page.md', 'detach', 'ponens'], { cwd });
  assert.equal(status, 0, stderr);
  const renamed = fs.readFileSync(path.join(cwd, 'page.md'), 'utf8');
  assert.equal(renamed, source.replaceAll('detach', 'ponens'));
});
