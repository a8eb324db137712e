// The verdicts of every expected.tsv, and of our own corpus, through the command line.

import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { languages } from '../wasm/node.js';
import { findMismatches, readRows, findTables } from './support/conformance.js';
import {
  runCli,
  createTempDirectory,
  needsShared,
  ROOT,
  SHARED,
  TESTS,
} from './support/project.js';

function assertConformance(t, table) {
  const rows = readRows(table);
  assert.ok(rows.length > 0);
  assert.deepEqual(findMismatches(rows), []);
  t.diagnostic(`${rows.length} rows agree`);
}

const REAL = path.join(SHARED, 'real');
if (needsShared.skip) test('the verdicts on the real libraries', needsShared, () => {});

for (const directory of needsShared.skip ? [TESTS] : [TESTS, REAL, path.join(SHARED, 'metamath')]) {
  const tables = findTables(directory);
  assert.ok(tables.length > 0, `${directory} has no expected.tsv`);
  for (const table of tables) test(path.relative(ROOT, table), (t) => assertConformance(t, table));
}

test('the runner objects to each kind of wrong row', (t) => {
  const rows = [
    ['bad.jhi reject 2 - unknown-name wff'],
    ['bad.jhi not-ok - - - -'],
    ['good.jhi accept - - - -'],
    ['bad.jhi accept - - - -', /should accept/],
    ['good.jhi reject - - - -', /should reject/],
    ['good.jhi not-ok - - - -', /should fail/],
    ['good.jhi acept - - - -', /no such verdict/],
    ['absent.jhi reject - - - -', /exit status 2/],
    ['good.jhi accept - --no-such-flag - -', /exit status 2/],
    ['bad.jhi reject 1 - - -', /line 2, not 1/],
    ['bad.jhi reject - - syntax -', /no diagnostic syntax/],
    ['bad.jhi reject - - - zebra', /mentions zebra/],
    ['silent.ll accept - - - -', /prints something else/],
  ];
  const table = ['path verdict line flags code hint', ...rows.map(([row]) => row)];
  const directory = createTempDirectory(t, {
    'deep/expected.tsv': table.join('\n').replaceAll(' ', '\t'),
    'deep/good.jhi': 'kind (wff)',
    'deep/bad.jhi': 'kind (wff)\nvar (wfff p)',
    'deep/silent.ll': '⊦ X = X',
    'deep/silent.out': 'something\n',
  });
  const faults = findMismatches(findTables(directory).flatMap(readRows));
  const expected = rows.flatMap(([, fault]) => fault ?? []);
  assert.equal(faults.length, expected.length, faults.join('\n'));
  faults.forEach((fault, index) => assert.match(fault, expected[index]));
});

test('the corpus checks, and has files in every language', () => {
  const { status, stdout, stderr } = runCli(['check', '--format', 'json', 'corpus'], { cwd: ROOT });
  const { files } = JSON.parse(stdout);
  assert.deepEqual(
    files.filter(({ ok }) => !ok).map((report) => [report.path, report.diagnostics[0]?.message]),
    [],
  );
  assert.deepEqual([status, stderr], [0, '']);
  assert.deepEqual(
    new Set(files.map((report) => report.language)),
    new Set(languages.map(({ name }) => name)),
  );
});
