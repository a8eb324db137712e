// The installed command keeps Node's compile cache where no other user can write to it.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { ROOT, createTempDirectory } from '../support/project.js';

const COMMAND = path.join(ROOT, 'dist/cli/proofglass.cjs');
const needsModes = { skip: process.platform === 'win32' && 'Windows has no file modes' };

/** Returns the command's standard error. */
function runCommand(env) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, '--version'], {
    env,
    encoding: 'utf8',
  });
  assert.equal(status, 0);
  assert.match(stdout, /\d\.\d/);
  return stderr;
}

const listFiles = (directory) =>
  fs
    .readdirSync(directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile());

test('the second run loads the bundle from a private cache', needsModes, (t) => {
  const home = createTempDirectory(t);
  assert.equal(runCommand({ HOME: home }), '');
  assert.equal(fs.statSync(path.join(home, '.cache/proofglass')).mode & 0o777, 0o700);
  const log = runCommand({ HOME: home, NODE_DEBUG_NATIVE: 'COMPILE_CACHE' });
  assert.match(log, /main\.cjs was accepted/);
});

test('the environment chooses the directory, or disables the cache', needsModes, (t) => {
  const home = createTempDirectory(t);
  for (const name of ['XDG_CACHE_HOME', 'NODE_COMPILE_CACHE']) {
    const directory = createTempDirectory(t);
    runCommand({ HOME: home, [name]: directory });
    assert.notDeepEqual(listFiles(directory), []);
  }
  runCommand({ HOME: home, NODE_DISABLE_COMPILE_CACHE: '1' });
  assert.deepEqual(fs.readdirSync(home), []);
});

test('a directory that other users can write to is not used', needsModes, (t) => {
  for (const shared of ['.', '.cache/proofglass']) {
    const home = createTempDirectory(t);
    fs.mkdirSync(path.join(home, shared), { recursive: true });
    fs.chmodSync(path.join(home, shared), 0o777);
    assert.equal(runCommand({ HOME: home, TMPDIR: home }), '');
    assert.deepEqual(listFiles(home), []);
  }
});

test('the command prints nothing where the cache cannot be created', needsModes, (t) => {
  const home = createTempDirectory(t, { '.cache': 'a file, not a directory' });
  assert.equal(runCommand({ HOME: home }), '');
  assert.equal(runCommand({ HOME: path.join(home, 'missing') }), '');
});
