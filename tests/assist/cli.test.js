// proofglass fill

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { HEAD, INTERFACES } from '../languages/jhilbert/support.js';
import { runCli, createTempDirectory } from '../support/project.js';

const PARTIAL = `${HEAD}# why\nthm (a () ((h p)) (-> q p) (\n  h ? # so\n  mp\n))\n`;
const FILLED = PARTIAL.replace('?', 'p q weaken');

function createProject(t, contents) {
  const cwd = createTempDirectory(t, { ...INTERFACES, 'a.jh': contents });
  return {
    run: (...args) => runCli(args, { cwd }),
    read: () => fs.readFileSync(path.join(cwd, 'a.jh')),
  };
}

test('it prints the completed file, and leaves the original', (t) => {
  const { run, read } = createProject(t, PARTIAL);
  assert.match(run('check', 'a.jh').stdout, /1 theorem unfinished/);
  const { status, stdout, stderr } = run('fill', 'a.jh');
  assert.deepEqual([status, stdout, String(read())], [0, FILLED, PARTIAL]);
  assert.equal(stderr, 'a.jh: 1 proof finished; the result checks\n');
});

test('--write keeps the encoding and the line endings', (t) => {
  const encodeUtf16 = (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  const { run, read } = createProject(t, encodeUtf16(PARTIAL));
  const { status, stdout } = run('fill', '--write', 'a.jh');
  assert.deepEqual([status, stdout, read()], [0, '', encodeUtf16(FILLED)]);
});

test('it fails, and leaves the hole, if the search is too short', (t) => {
  const { status, stdout, stderr } = createProject(t, PARTIAL).run('fill', '--effort', '0', 'a.jh');
  assert.deepEqual([status, stdout], [1, PARTIAL]);
  assert.match(stderr, /incomplete[^]*1 hole left; the result does not check/);
});

test('it writes no proof that the flag or the settings forbid', (t) => {
  const settings = { 'package.json': '{ "proofglass": { "forbid": ["weaken"] } }' };
  for (const [files, flags] of [
    [{}, ['--forbid', 'weaken']],
    [settings, []],
  ]) {
    const cwd = createTempDirectory(t, { ...INTERFACES, ...files, 'a.jh': PARTIAL });
    const { status, stdout } = runCli(['fill', '--effort', '0.05', ...flags, 'a.jh'], { cwd });
    assert.deepEqual([status, stdout], [1, PARTIAL]);
  }
  assert.equal(createProject(t, PARTIAL).run('fill', '--effort', '0.05', 'a.jh').stdout, FILLED);
});

test('invalid arguments are rejected', (t) => {
  const { run } = createProject(t, PARTIAL);
  assert.match(run('fill', '--effort', 'much', 'a.jh').stderr, /must be a number/);
  assert.equal(run('fill', 'none.jh').status, 2);
});
