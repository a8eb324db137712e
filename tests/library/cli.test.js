// `proofglass find`, and `check --lint`.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runCli, createTempDirectory } from '../support/project.js';
import { CHAIN, HEAD } from './support.js';

const IDLE = `${HEAD}thm (idle () ((h p) (spare q)) p (h))\n`;

test('find prints JSON, and takes its flags', (t) => {
  const cwd = createTempDirectory(t, CHAIN);
  const findNames = (...args) => {
    const { status, stdout } = runCli(['find', '--format=json', ...args], { cwd });
    assert.equal(status, 0);
    return JSON.parse(stdout).matches.map(({ name }) => name);
  };
  assert.deepEqual(findNames('--in=hypothesis', '.', '(_ → _)'), ['mp']);
  assert.deepEqual(findNames('--in=anywhere', '.', '(_ ∨ _)'), ['transpose']);
  assert.deepEqual(findNames('--in=anywhere', '--no-unfold', '.', '(_ ∨ _)'), []);
  assert.deepEqual(findNames('--max=1', '.', 'WEAK'), ['weaken']);
  assert.deepEqual(findNames('--name', '.', '_'), []);
});

test('find reports invalid arguments, and that a file with errors may hide matches', (t) => {
  const cwd = createTempDirectory(t, { ...CHAIN, 'bad.jh': `${IDLE}oops`, 'a.ll': '⊦ X = X' });
  for (const [args, status, message] of [
    [['rules.jh', '(_ ∧ _)'], 2, /column 4: there is no term `∧`/],
    [['a.ll', '(_ = _)'], 2, /only in JHilbert and Metamath files/],
    [['--name', '--in=anywhere', '.', 'a'], 2, /do not go with --name/],
    [['absent.jh', 'a'], 2, /absent\.jh/],
    [['bad.jh', 'idle'], 1, /bad\.jh has errors/],
  ]) {
    const result = runCli(['find', ...args], { cwd });
    assert.equal(result.status, status, result.stderr);
    assert.match(result.stderr, message);
  }
});

test('lint warns only on request, with its fix, and counts towards --max-warnings', (t) => {
  const cwd = createTempDirectory(t, { ...CHAIN, 'idle.jh': IDLE });
  const runCheck = (...flags) => {
    const { status, stdout } = runCli(['check', '--format=json', ...flags, '.'], { cwd });
    const warnings = JSON.parse(stdout).files.flatMap(({ diagnostics }) => diagnostics);
    return [status, ...warnings.map(({ code, fixes }) => `${code} ${fixes.length}`)];
  };
  assert.deepEqual(runCheck(), [0]);
  assert.deepEqual(runCheck('--lint'), [0, 'unused-hypothesis 1']);
  assert.deepEqual(runCheck('--lint', '--max-warnings=0'), [1, 'unused-hypothesis 1']);
});
