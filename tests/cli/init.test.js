// proofglass init

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { readBlocks } from '../support/manual.js';
import { createTempDirectory, runCli } from '../support/project.js';

const WORKFLOW = '.github/workflows/proofs.yml';
const readText = (...segments) => fs.readFileSync(path.join(...segments), 'utf8');

function assertChecks(cwd) {
  const { status, stdout } = runCli(['check', '--lint', '--max-warnings', '0', '.'], { cwd });
  assert.equal(status, 0, stdout);
  assert.match(stdout, /1 theorem proved/);
}

test('a new project checks, and has its settings and the workflow of the manual', (t) => {
  const parent = createTempDirectory(t);
  assert.equal(runCli(['init', 'new project'], { cwd: parent }).status, 0);
  const cwd = path.join(parent, 'new project');
  assertChecks(cwd);
  assert.deepEqual(JSON.parse(readText(cwd, 'package.json')).proofglass, { root: 'proofs' });
  const documented = readBlocks('docs/ci.md').find(({ name }) => name === WORKFLOW);
  assert.equal(readText(cwd, WORKFLOW), documented.content);
});

test('existing files and broken symbolic links are kept, and the rest still checks', (t) => {
  const existing = { 'package.json': '{"name":"mine"}', [WORKFLOW]: 'mine' };
  const cwd = createTempDirectory(t, existing);
  fs.symlinkSync('absent', path.join(cwd, '.gitignore'));
  const { status, stdout } = runCli(['init'], { cwd });
  assert.equal(status, 0);
  assert.equal(stdout.match(/^kept /gm).length, 3);
  assert.match(stdout, /npm pkg set proofglass\.root=proofs/);
  for (const [name, text] of Object.entries(existing)) assert.equal(readText(cwd, name), text);
  assert.ok(!fs.existsSync(path.join(cwd, 'absent')));
  assertChecks(cwd);
});

test('a file where a directory must go is an error that names the path', (t) => {
  const { status, stderr } = runCli(['init'], { cwd: createTempDirectory(t, { proofs: '' }) });
  assert.equal(status, 2);
  assert.match(stderr, /cannot write proofs.equality\.jh/);
});
