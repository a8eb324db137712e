// What differs on a terminal. `script`, of util-linux, supplies one.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { CLI } from '../support/project.js';
import { BAD, ENV, LIBRARY, createTestProject } from './support.js';

const hasScript = spawnSync('script', ['--version']).stdout?.includes('util-linux');
const options = { skip: !hasScript && "util-linux's script is not there" };

const runOnTerminal = (cwd, env) =>
  spawnSync('script', ['-qec', '"$NODE" "$CLI" check .', '/dev/null'], {
    cwd,
    env: { ...ENV, SHELL: '/bin/sh', TERM: 'xterm', NODE: process.execPath, CLI, ...env },
    encoding: 'utf8',
  }).stdout;

const RED_ERROR = '\x1b[1m\x1b[31merror';

test('colour is for terminals, unless the environment says otherwise', options, (t) => {
  const { directory, run } = createTestProject(t, { ...LIBRARY, 'bad.jh': BAD });
  assert.ok(runOnTerminal(directory).includes(RED_ERROR));
  assert.ok(!runOnTerminal(directory, { NO_COLOR: '1' }).includes('\x1b[1'));
  assert.ok(!runOnTerminal(directory, { TERM: 'dumb' }).includes('\x1b'));
  assert.ok(!run(['.']).stdout.includes('\x1b'));
  assert.ok(run(['.'], { env: { FORCE_COLOR: '1' } }).stdout.includes(RED_ERROR));
});

test('progress is shown on a terminal alone, and erased', options, (t) => {
  const { directory, run } = createTestProject(t, {
    'large.jhi': `kind (a)\n${'# a comment\n'.repeat(1e6)}`,
  });
  const shown = runOnTerminal(directory, { NO_COLOR: '1' });
  assert.ok(shown.includes('checking 1/1 large.jhi'));
  assert.equal(shown.split('\r\x1b[K').at(-1), 'ok: 1 file checked\r\n');
  assert.equal(run(['.']).stderr, '');
});
