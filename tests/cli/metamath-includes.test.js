// Directories of Metamath files that include each other, in every report format.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PRELUDE } from '../languages/metamath/support.js';
import { createTempDirectory, runCli } from '../support/project.js';

const createTheorem = (label) => `${label} $p |- ( p -> ( p -> p ) ) $= wp wp weaken $.\n`;
const WRONG = 'wrong $p |- p $= wp wp weaken $.\n';
const MAIN = `${PRELUDE}$[ a.mm $]\n`;

const checkFiles = (t, files, ...args) =>
  runCli(['check', ...args], { cwd: createTempDirectory(t, files) });

test('an included file is checked through its includer, and its theorems count once', (t) => {
  const files = {
    'a.mm': `${createTheorem('a')}$[ b.mm $]`,
    'b.mm': createTheorem('b'),
    'main.mm': MAIN,
  };
  assert.equal(checkFiles(t, files, '.').stdout, 'ok: 1 file checked; 2 theorems proved\n');
  assert.equal(checkFiles(t, files, '.', 'b.mm', '--exclude', 'main.mm').status, 1);
});

test('of a cycle of includes, one file is checked', (t) => {
  const files = { 'a.mm': `${PRELUDE}$[ b.mm $]`, 'b.mm': `$[ a.mm $] ${WRONG}` };
  const { files: reports } = JSON.parse(checkFiles(t, files, '--format', 'json', '.').stdout);
  assert.deepEqual(
    reports.map(({ path, diagnostics }) => [path, diagnostics.map((each) => each.path)]),
    [['a.mm', ['b.mm']]],
  );
});

test('an include in a comment does not hide a file', (t) => {
  const files = { 'a.mm': PRELUDE + WRONG, 'main.mm': `${PRELUDE}$( $[ a.mm $] $)` };
  assert.match(checkFiles(t, files, '.').stdout, /failed: 2 files checked, 1 failed/);
});

for (const format of ['text', 'github', 'sarif', 'junit']) {
  test(`the format ${format} reports an error in an included file`, (t) => {
    const { status, stdout } = checkFiles(
      t,
      { 'a.mm': WRONG, 'main.mm': MAIN },
      '--format',
      format,
      '.',
    );
    assert.equal(status, 1);
    assert.match(stdout, /a\.mm/);
    assert.match(stdout, /conclusion-mismatch/);
  });
}
