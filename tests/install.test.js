// .ci/install, on a PATH of fake tools, so that nothing is really installed.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createTempDirectory, ROOT } from './support/project.js';

const findTool = (tool) =>
  process.env.PATH.split(path.delimiter)
    .map((directory) => path.join(directory, tool))
    .find((file) => fs.existsSync(file));

const hasScript = spawnSync('script', ['--version']).stdout?.includes('util-linux');
const needsTerminal = { skip: !hasScript && "util-linux's script is not there" };

const FAKES = {
  id: 'echo 1000',
  node: 'echo v26.0.0',
  npm: 'echo "npm $*" >> "$LOG"',
  flock: 'shift; exec "$@"',
  sudo: 'if [ "$1" = -n ]; then shift; echo "sudo -n"; else echo sudo; fi >> "$LOG"; exec "$@"',
  'apt-get': 'echo "apt-get $*" >> "$LOG"',
};
const AS_ROOT = { id: 'echo 0' };
const getAptCalls = (packages) => [
  'apt-get update -qq',
  `apt-get install -y -qq --no-install-recommends ${packages}`,
];

/**
 * Runs a shell command in the project. `tools` changes the fakes, and null removes one. With `typed`,
 * there is a terminal on which that is typed. `calls` lists the invocations of the fakes.
 */
function runCommand(t, command, { tools, env, typed } = {}) {
  const directory = createTempDirectory(t, { log: '' });
  for (const [name, script] of Object.entries({ ...FAKES, ...tools })) {
    if (script)
      fs.writeFileSync(path.join(directory, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  for (const name of ['sh', 'sed', 'make', 'find', 'getconf', 'cp', 'cat']) {
    fs.symlinkSync(findTool(name), path.join(directory, name));
  }
  const [program, ...args] =
    typed === undefined
      ? ['sh', '-c', command]
      : [findTool('script'), '-qec', command, '/dev/null'];
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: ROOT,
    env: { PATH: directory, LOG: path.join(directory, 'log'), SHELL: '/bin/sh', ...env },
    input: typed,
    encoding: 'utf8',
    timeout: 60_000,
  });
  const calls = fs.readFileSync(path.join(directory, 'log'), 'utf8').split('\n').slice(0, -1);
  return { status, output: stdout + stderr, calls };
}

const runInstall = (t, options) => runCommand(t, '.ci/install node emcc git', options);

test('with every tool there, it says and does nothing', (t) => {
  const result = runInstall(t, { tools: { emcc: ':', git: ':' } });
  assert.deepEqual(result, { status: 0, output: '', calls: [] });
});

for (const [title, options, sudo] of [
  ['as root', { tools: AS_ROOT }, []],
  ['with CI', { env: { CI: 'true' } }, ['sudo -n']],
  ['with PROOFGLASS_INSTALL=1', { env: { PROOFGLASS_INSTALL: '1' } }, ['sudo -n']],
]) {
  test(`${title}, it installs and says what`, (t) => {
    assert.deepEqual(runInstall(t, options), {
      status: 0,
      output: 'Installing emscripten git\n',
      calls: [...sudo, ...getAptCalls('emscripten git')],
    });
  });
}

for (const [title, options] of [
  ['without a terminal', {}],
  ['with CI=false and PROOFGLASS_INSTALL=0', { env: { CI: 'false', PROOFGLASS_INSTALL: '0' } }],
  ['without sudo', { env: { CI: '1' }, tools: { sudo: null } }],
  ['without apt', { env: { CI: '1' }, tools: { 'apt-get': null } }],
  ['when sudo refuses', { env: { CI: '1' }, tools: { sudo: 'exit 1' } }],
]) {
  test(`${title}, it prints the command and fails`, (t) => {
    const { status, output, calls } = runInstall(t, options);
    assert.deepEqual([status, calls], [1, []]);
    assert.match(output, /run: sudo apt-get install emscripten git$/m);
  });
}

test('a package without a command of its name is installed only if dpkg lacks it', (t) => {
  const dpkg = 'case $4 in hugo-docs) echo installed ;; *) echo config-files ;; esac';
  const tools = { ...AS_ROOT, 'dpkg-query': dpkg };
  const { calls } = runCommand(t, '.ci/install hugo-docs pandoc-data sphinx myst-parser', {
    tools,
  });
  assert.deepEqual(calls, getAptCalls('pandoc-data python3-sphinx python3-myst-parser'));
});

test('when apt fails, so does it', (t) => {
  const { status, output } = runInstall(t, { tools: { ...AS_ROOT, 'apt-get': 'exit 100' } });
  assert.equal(status, 1);
  assert.match(output, /run: apt-get install emscripten git$/m);
});

test('on a terminal it asks before sudo, and only a yes will do', needsTerminal, (t) => {
  for (const typed of ['y\n', 'Yes\n', 'n\n', '\n']) {
    const { status, output, calls } = runInstall(t, { typed });
    assert.match(output, /emscripten git\s+Install them with sudo apt-get\? \[y\/N\]/);
    const expected = /^y/i.test(typed) ? [0, ['sudo', ...getAptCalls('emscripten git')]] : [1, []];
    assert.deepEqual([status, calls], expected, typed);
  }
});

test('the versions of Node that it takes are those of package.json', (t) => {
  const { engines } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  assert.equal(engines.node, '>=26');
  const getStatusWith = (version) =>
    runCommand(t, '.ci/install node', { tools: { node: `echo v${version}` } }).status;
  for (const supported of ['26.0.0', '26.15.1', '27.0.0', '100.1.0']) {
    assert.equal(getStatusWith(supported), 0, supported);
  }
  for (const unsupported of [
    '8.17.0',
    '18.20.4',
    '20.20.2',
    '22.13.0',
    '24.9.0',
    '25.9.0',
    'junk',
  ]) {
    assert.equal(getStatusWith(unsupported), 1, unsupported);
  }
});

test('with an old Node, each target stops before it installs anything', (t) => {
  for (const target of ['check', 'serve', 'test', 'test-slow', 'lint']) {
    const tools = { ...AS_ROOT, node: 'echo v18.19.0' };
    const { status, output, calls } = runCommand(t, `make ${target}`, { tools });
    assert.deepEqual([status, calls], [2, []], target);
    assert.match(output, /needs Node 26 .* but the one on PATH is 18\.19\.0\./, target);
  }
});

test('a missing Node is installed only if apt has one that will do', (t) => {
  const mockAptCandidate = (version) => ({
    tools: { ...AS_ROOT, node: null, 'apt-cache': `echo "  Candidate: ${version}+dfsg-1"` },
  });
  const old = runInstall(t, mockAptCandidate('18.19.0'));
  assert.deepEqual([old.status, old.calls], [1, []]);
  assert.match(old.output, /apt's is 18\.19\.0\./);
  const recent = runInstall(t, mockAptCandidate('26.1.0'));
  assert.deepEqual([recent.status, recent.calls], [0, getAptCalls('nodejs emscripten git')]);
});

test('a Node that turns out too old once installed is rejected', (t) => {
  const tools = {
    ...AS_ROOT,
    node: null,
    'old-node': 'echo v18.19.0',
    'apt-get': 'cp "$PATH/old-node" "$PATH/node"',
  };
  const { status, output } = runInstall(t, { tools });
  assert.equal(status, 1);
  assert.match(output, /is 18\.19\.0\./);
});
