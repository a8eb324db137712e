// Axioms across files, and the difference between a proof and a model.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createChecker, diskResolver } from '../../wasm/node.js';
import { createLibrary } from '../../wasm/workspace/index.js';
import { createCheckerWith, createTempDirectory, runCli, TESTS } from '../support/project.js';
import {
  CLASSICAL,
  createExporter,
  createInterface,
  IMPORTER,
  INTERFACES,
  PLAIN,
} from '../support/trace.js';

const FAULTS = path.join(TESTS, 'faults/libraries');
const FORBID = { forbid: ['classical'] };
const FILES = { ...INTERFACES, 'user.jh': IMPORTER };
const FROM_OTHER = createExporter('lemma', 'other', 'other');
const CYCLE = { 'b.jh': FROM_OTHER, 'c.jh': createExporter('other', 'lemma', 'lemma') };

for (const [title, files, expectedMessage] of [
  ['no exporter', {}],
  ['a proof that avoids it', { 'a.jh': PLAIN }],
  ['a proof that uses it', { 'deep/a.jh': CLASSICAL }, /rests on `classical`/],
  [
    'a chain of exporters',
    { 'a.jh': FROM_OTHER, 'b.jh': createExporter('other', 'classical') },
    /rests on `classical`/,
  ],
  ['one of two proofs that avoids it', { 'a.jh': CLASSICAL, 'b.jh': PLAIN }],
  ['a cycle beside a proof that uses it', { 'a.jh': CLASSICAL, ...CYCLE }, /rests on `classical`/],
  ['only a cycle', CYCLE],
  [
    'a failing proof beside one that uses it',
    { 'a.jh': CLASSICAL, 'b.jh': `${PLAIN} (` },
    /rests on `classical`/,
  ],
  [
    'only a failing exporter',
    { 'a.jh': createExporter('lemma', 'typo') },
    /`a.jh`, which does not check/,
  ],
]) {
  test(`forbid and avoids, with ${title}`, async () => {
    const annotated = FILES['user.jh'].replace('thm', '#@ avoids classical\nthm');
    const checker = await createCheckerWith({ ...FILES, ...files, 'annotated.jh': annotated });
    for (const report of [
      await checker.check('user.jh', FORBID),
      await checker.check('annotated.jh'),
    ]) {
      assert.equal(report.ok, !expectedMessage);
      if (expectedMessage) assert.match(report.diagnostics[0].message, expectedMessage);
    }
  });
}

test('a library notices an exporter that is added, edited or removed', async () => {
  const checker = await createCheckerWith(FILES, FORBID);
  const library = createLibrary(checker, ['user.jh']);
  assert.equal((await library.check()).ok, true);
  for (const [text, expected] of [
    [CLASSICAL, false],
    [PLAIN, true],
    [CLASSICAL, false],
  ]) {
    checker.write('a.jh', text);
    assert.equal((await library.check()).ok, expected);
  }
  checker.remove('a.jh');
  assert.equal((await library.check()).ok, true);
});

test('a root is scanned once for all files, until one of them changes', async () => {
  const fillers = Array.from({ length: 2000 }, (_, index) => [`${index}.jh`, '']);
  const files = { ...FILES, ...Object.fromEntries(fillers), 'a.jh': PLAIN, 'b.jh': IMPORTER };
  const checker = await createCheckerWith(files, FORBID);
  // This is too little work for a scan.
  const checkWithLimit = (name) => checker.check(name, { limits: { work: 20_000 } });
  assert.equal((await checker.check('user.jh')).ok, true);
  assert.equal((await checkWithLimit('b.jh')).ok, true);
  checker.write('0.jh', CLASSICAL);
  assert.equal((await checkWithLimit('b.jh')).diagnostics.at(-1).limit, 'work');
});

test('a file depends on a scan that was made for another', async () => {
  const checker = await createCheckerWith({ ...FILES, 'b.jh': IMPORTER, 'a.jh': '' }, FORBID);
  const library = createLibrary(checker, ['user.jh', 'b.jh']);
  assert.equal((await library.check()).ok, true);
  checker.write('a.jh', CLASSICAL);
  assert.deepEqual(
    (await library.check()).files.map(({ ok }) => ok),
    [false, false],
  );
});

test('a search takes in no listing, exporter or scanned file', async () => {
  const files = { ...FILES, 'a.jh': PLAIN, 'b.jh': createExporter('other', 'plain') };
  const library = createLibrary(await createCheckerWith(files, FORBID), ['user.jh']);
  const { matches, incomplete } = await library.findFormula('(T)');
  assert.equal(incomplete, undefined);
  assert.deepEqual(
    new Set(matches.map((match) => match.path)),
    new Set(['user.jh', 'axioms.jhi', 'lemma.jhi']),
  );
});

test('only a trace lists directories, and symbolic links do not make it loop', async (t) => {
  const directory = createTempDirectory(t, { ...FILES, 'deep/a.jh': CLASSICAL });
  for (const [name, target] of [
    ['self', '.'],
    ['again', '.'],
    ['up', '..'],
  ])
    fs.symlinkSync(target, path.join(directory, 'deep', name));
  const resolve = diskResolver(directory);
  const list = t.mock.method(resolve, 'list');
  const checker = await createChecker({ resolve });
  assert.equal((await checker.check('user.jh')).ok, true);
  assert.equal(list.mock.callCount(), 0);
  const { assumptions, traced } = await checker.axioms('user.jh', 'goal');
  assert.deepEqual(
    assumptions.map(({ name }) => name),
    ['lemma'],
  );
  assert.deepEqual(
    traced.map(({ type, chain }) => [type, ...chain]),
    [['axiom', 'goal', 'lemma', 'lemma', 'classical']],
  );
});

test('Fill does not use a lemma whose proof is forbidden', async () => {
  const files = {
    'axioms.jhi': 'kind (wff) term (wff (T))',
    'choice.jhi': createInterface('choice'),
    'lemma.jhi': FILES['lemma.jhi'],
    'a.jh': createExporter('lemma', 'choice', 'choice'),
    'user.jh': FILES['user.jh'].replace('(lemma))', '(?))'),
  };
  const checker = await createCheckerWith(files);
  assert.equal((await checker.fill('user.jh')).complete, true);
  assert.deepEqual((await checker.fill('user.jh', { forbid: ['choice'] })).edits, []);
});

test('a model discharges no import', () => {
  const { stdout } = runCli(['audit', '--format', 'json', '.'], {
    cwd: path.join(FAULTS, 'model'),
  });
  const modelled = JSON.parse(stdout).interfaces.filter(({ status }) => status === 'modelled');
  assert.deepEqual(
    modelled.map((entry) => entry.path),
    ['lib/false.jhi', 'lib/lemma.jhi'],
  );
});

test('audit and axioms give the mapping of an import for other terms', () => {
  for (const args of [
    ['audit', '.'],
    ['axioms', 'prefix-swaps-term.jh', 'anything'],
  ]) {
    const { stdout } = runCli(args, { cwd: path.join(FAULTS, 'reinterpreted') });
    assert.match(stdout, /`=` stands for `<=`/);
  }
});
