// Settings in package.json, exclusions and patterns.

import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { BAD, GOOD, LIBRARY, LOGIC, createTestProject } from './support.js';

const createManifest = (proofglass) => ({ 'package.json': JSON.stringify({ proofglass }) });
const getPaths = ({ files }) => files.map((report) => report.path);
const LLVM = "; ModuleID = 'a.c'\n";
/** It has an error that stands for something unchecked. */
const UNREAD = '```jhilbret\nkind (k)\n```\n';

test('--exclude leaves out files and directories, and says so of a named one', (t) => {
  const files = { ...LIBRARY, 'build/a.ll': LLVM, 'src/old/b.jh': BAD, 'src/c.draft.jh': BAD };
  const { json } = createTestProject(t, files);
  const flags = ['build', 'src/old/', '*.draft.jh'].flatMap((glob) => ['--exclude', glob]);
  assert.equal(json(['.']).status, 1);
  const result = json([...flags, '.']);
  assert.deepEqual([result.status, getPaths(result)], [0, ['good.jh', 'logic.jhi']]);
  const named = json([...flags, 'build', 'good.jh']);
  assert.deepEqual(
    [named.status, named.stderr],
    [0, 'proofglass: skipped build: it is excluded\n'],
  );
  assert.equal(json(['--exclude', '*', '.']).status, 2);
});

test('an excluded file can still be imported', (t) => {
  const result = createTestProject(t, LIBRARY).json(['--exclude', '*.jhi', '.']);
  assert.deepEqual([result.status, getPaths(result)], [0, ['good.jh']]);
});

test('a pattern that the shell did not expand is expanded', (t) => {
  const { json, run, directory } = createTestProject(t, {
    ...LIBRARY,
    'a (2)/b.jh': GOOD,
    'a (2)/deep/c.jh': GOOD,
    'a (2)/node_modules/d.jh': BAD,
    '[g]ood.jh': GOOD,
  });
  for (const [args, paths] of [
    [['g*.jh'], ['good.jh']],
    [['{good.jh,logic.jhi}'], ['good.jh', 'logic.jhi']],
    [['a (2)/**/*.jh'], ['a (2)/b.jh', 'a (2)/deep/c.jh']],
    [['? (2)/d*'], ['a (2)/deep/c.jh']],
    [['--exclude', 'deep', './*/**/*.jh'], ['a (2)/b.jh']],
    [[`${directory}/*.jhi`], [`${directory}/logic.jhi`]],
    [['[g]ood.jh'], ['[g]ood.jh']],
  ]) {
    const result = json(args);
    assert.deepEqual([result.status, getPaths(result)], [0, paths], args.join(' '));
  }
  const { status, stderr } = run(['good.jh', '*.aut']);
  assert.equal(status, 2);
  assert.match(stderr, /cannot read \*\.aut: no file has that name or matches that pattern/);
  assert.match(run(['show', '*.jh']).stderr, /takes one file, and \*\.jh matches several/);
});

test('no package is loaded to check plain files, even with a pattern', (t) => {
  const spy = "process.on('exit', () => console.error(Object.keys(require.cache).join()))";
  const { run } = createTestProject(t, {
    ...LIBRARY,
    ...createManifest({ strict: true }),
    'spy.cjs': spy,
  });
  const listLoadedModules = (...args) =>
    run(args, { env: { NODE_OPTIONS: '-r ./spy.cjs' } }).stderr;
  assert.doesNotMatch(listLoadedModules('.'), /node_modules/);
  assert.match(listLoadedModules('.'), /spy\.cjs/);
  assert.doesNotMatch(listLoadedModules('--exclude', 'x', '*.jh'), /node_modules/);
});

for (const [settings, files, status, flags, flagged] of [
  [{ allow: ['unread-block'] }, { 'a.md': UNREAD }, 0, ['--allow', 'annotation'], 1],
  [{ allow: ['unread-block'] }, { 'a.md': UNREAD }, 0, ['--strict'], 1],
  [{ strict: true, allow: ['unread-block'] }, { 'a.md': UNREAD }, 1, ['--no-strict'], 0],
  [{ forbid: ['weaken'] }, {}, 1, ['--forbid', 'unused'], 0],
  [{ exclude: ['build'] }, { 'build/a.ll': LLVM }, 0, ['--exclude', 'other'], 1],
  [{ languages: ['jhilbert'] }, { 'a.ll': LLVM }, 0, ['--languages', 'jh,ll'], 1],
  [{ limits: { fileSize: 9 } }, {}, 1, ['--limit', 'fileSize=999'], 0],
  [{ limits: { fileSize: 9 } }, {}, 1, ['--limit', 'work=1e9'], 1],
  [{ root: 'lib' }, { 'lib/logic.jhi': '' }, 1, ['--root', '.'], 0],
]) {
  test(`the setting ${JSON.stringify(settings)}, and ${flags.join(' ')} over it`, (t) => {
    const { run } = createTestProject(t, { ...LIBRARY, ...files, ...createManifest(settings) });
    assert.deepEqual([run(['.']).status, run([...flags, '.']).status], [status, flagged]);
  });
}

test('the paths of settings start from package.json, wherever the command is run', (t) => {
  const { json, directory } = createTestProject(t, {
    ...createManifest({ root: 'lib', exclude: ['proofs/old'] }),
    'lib/logic.jhi': LOGIC,
    'proofs/a.jh': GOOD,
    'proofs/old/b.jh': BAD,
  });
  const options = { cwd: path.join(directory, 'proofs') };
  const result = json(['.'], options);
  assert.deepEqual([result.status, getPaths(result)], [0, ['a.jh']]);
  assert.deepEqual(getPaths(json(['old'], options)), ['old/b.jh']);
});

test('a setting that cannot be used is wrong usage, but help still works', (t) => {
  const { run } = createTestProject(t, { ...LIBRARY, ...createManifest({ stirct: true }) });
  const { status, stderr } = run(['.']);
  assert.equal(status, 2);
  assert.match(stderr, /^proofglass: .*package\.json: there is no setting `stirct`.*\n$/);
  assert.equal(run(['--help']).status, 0);
});

test('a forbidden name that nothing has is wrong usage, pages or none', (t) => {
  const page = `~~~jhilbert\n${GOOD}~~~\n`;
  const { run } = createTestProject(t, {
    ...LIBRARY,
    'a.md': page,
    'sub/bad.jh': 'import (A no () ())',
  });
  for (const file of ['good.jh', 'a.md']) {
    const { status, stderr } = run(['--forbid', 'unsued', file]);
    assert.equal(status, 2);
    assert.match(stderr, /--forbid unsued forbids nothing/);
    assert.equal(run(['--forbid', 'unused', file]).status, 0);
  }
  assert.equal(run(['--forbid', 'unused', 'sub']).status, 1);
});

test('a name that package.json forbids need only be somewhere in the project', (t) => {
  const files = { ...LIBRARY, 'other/a.jhi': 'kind (k)', 'other/b.jonprl': '' };
  const runWith = (name) =>
    createTestProject(t, { ...files, ...createManifest({ forbid: [name] }) }).run;
  for (const named of ['.', 'other', 'other/b.jonprl']) {
    assert.equal(runWith('unused')([named]).status, 0, named);
    const { status, stderr } = runWith('unsued')([named]);
    assert.equal(status, 2);
    assert.match(stderr, /package.json forbids `unsued`, but no file of the project has/);
  }
});

test('other commands take the settings, but `axioms` still explains a forbidden theorem', (t) => {
  const settings = { root: 'lib', forbid: ['weaken'], exclude: ['build'] };
  const files = { 'lib/logic.jhi': LOGIC, 'good.jh': GOOD, 'build/a.jh': 'var(k  a)' };
  const { run } = createTestProject(t, { ...files, ...createManifest(settings) });
  assert.equal(run(['axioms', 'good.jh', 'add']).status, 0);
  assert.doesNotMatch(run(['fmt', '--check', '.']).stdout, /a\.jh/);
  assert.match(run(['fmt', '--check', 'build/a.jh']).stdout, /would format build\/a\.jh/);
});
