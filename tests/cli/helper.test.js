// The node:test helper.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { createTempDirectory } from '../support/project.js';
import { ANNOTATED, CLASSICAL, INTERFACES, PLAIN } from '../support/trace.js';
import { BAD, ENV, LIBRARY, WARNED } from './support.js';

const HELPER = JSON.stringify(new URL('../../wasm/test.js', import.meta.url));

function runWith(t, files, createCall) {
  const cwd = createTempDirectory(t, {
    ...files,
    'a.mjs': `import { testProofs } from ${HELPER};\n${createCall}`,
  });
  const args = ['--test-reporter=tap', 'a.mjs'];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd, env: ENV, encoding: 'utf8' });
  return { status, stdout, results: stdout.match(/^(not )?ok .*/gm) };
}

test('files and pages follow the trace, without excluded files', (t) => {
  const importers = { 'a.jh': ANNOTATED, 'b.md': `~~~jhilbert\n${ANNOTATED}~~~\n` };
  const files = { ...INTERFACES, ...importers, 'proof.jh': CLASSICAL, 'draft.jh': PLAIN };
  const { stdout, results } = runWith(
    t,
    files,
    "testProofs(['a.jh', 'b.md'], { exclude: ['draft.jh'] })",
  );
  assert.deepEqual(results, ['not ok 1 - a.jh', 'not ok 2 - b.md']);
  assert.match(stdout, /rests on `classical`/);
});

test('each file is a test, and a failing one shows its errors', (t) => {
  const files = { ...LIBRARY, 'bad.jh': BAD, 'README.md': 'Prose.' };
  const { status, stdout, results } = runWith(
    t,
    files,
    "testProofs(new URL('.', import.meta.url))",
  );
  assert.deepEqual(results, [
    'ok 1 - README.md # SKIP the page holds no proofs',
    'not ok 2 - bad.jh',
    'ok 3 - good.jh',
    'ok 4 - logic.jhi',
  ]);
  assert.match(stdout, /--> bad.jh:3:36/);
  assert.equal(status, 1);
});

test('options reach the checker', (t) => {
  const files = { ...LIBRARY, 'warned.jhi': WARNED };
  const createCall = (options) => `testProofs(['good.jh', 'warned.jhi'], ${options})`;
  assert.equal(runWith(t, files, createCall('{}')).status, 0);
  assert.deepEqual(runWith(t, files, createCall("{ forbid: ['mp'], maxWarnings: 0 }")).results, [
    'not ok 1 - good.jh',
    'not ok 2 - warned.jhi',
    'ok 3 - each forbidden name is that of a statement',
  ]);
});

test('a missing directory fails, and so does one with no proofs', (t) => {
  assert.match(runWith(t, {}, "testProofs('absent')").results[0], /^not ok 1 - cannot read absent/);
  const { results } = runWith(t, { 'README.md': 'Prose.' }, "testProofs('.')");
  assert.equal(results.at(-1), 'not ok 2 - there are proofs in .');
});

test('the settings of package.json hold, and options win over them', (t) => {
  const proofglass = { exclude: ['bad.jh'], forbid: ['mp'] };
  const files = { ...LIBRARY, 'bad.jh': BAD, 'package.json': JSON.stringify({ proofglass }) };
  assert.deepEqual(runWith(t, files, "testProofs('.')").results, [
    'not ok 1 - good.jh',
    'ok 2 - logic.jhi',
    'ok 3 - each forbidden name is that of a statement',
  ]);
  const createCall = "testProofs('.', { forbid: [], exclude: ['*.jhi'] })";
  assert.deepEqual(runWith(t, files, createCall).results, ['not ok 1 - bad.jh', 'ok 2 - good.jh']);
});

test('a forbidden name that nothing has fails', (t) => {
  const createCall = (name) => `testProofs('.', { forbid: ['${name}'] })`;
  assert.equal(runWith(t, LIBRARY, createCall('unused')).status, 0);
  const { status, stdout } = runWith(t, LIBRARY, createCall('unsued'));
  assert.equal(status, 1);
  assert.match(stdout, /unsued forbids nothing/);
});
