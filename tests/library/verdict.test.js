// One verdict for a set of files, and what is checked again after a change.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createLibrary } from '../../wasm/workspace/index.js';
import { createChecker } from '../../wasm/node.js';
import { AXIOMS, CHAIN, createTestLibrary } from './support.js';

const getFailedPaths = ({ files }) => files.filter(({ ok }) => !ok).map(({ path }) => path);

test('every file is checked once, and then only what a change can affect', async () => {
  const { checker, library } = await createTestLibrary({ ...CHAIN, 'notes.txt': 'no proof' });
  const first = await library.check();
  assert.deepEqual([first.ok, first.checked], [true, Object.keys(CHAIN)]);
  assert.deepEqual((await library.check()).checked, []);

  checker.write('rules.jhi', CHAIN['rules.jhi'].replace('(q → p)', '(p → q)'));
  assert.deepEqual(library.outdated(), ['rules.jhi', 'rules.jh', 'user.jh']);
  const broken = await library.check();
  assert.deepEqual([broken.ok, getFailedPaths(broken)], [false, ['rules.jh', 'user.jh']]);
  assert.equal(broken.files.length, 5);

  checker.write('other.jh', `${CHAIN['other.jh']}\n`);
  // user.jh has `#@ avoids`, and any proof file may have become an exporter.
  assert.deepEqual((await library.check()).checked, ['user.jh', 'other.jh']);
  checker.write('user.jh', `${CHAIN['user.jh']}\n`);
  assert.deepEqual((await library.check()).checked, ['user.jh']);
});

test('renaming a file breaks those that import it, and renaming it back repairs them', async () => {
  const { checker, library } = await createTestLibrary(CHAIN);
  await library.check();
  const moveFile = (from, to) => {
    checker.write(to, checker.read(from));
    checker.remove(from);
    library.setFiles(Object.keys(CHAIN).map((path) => (path === 'rules.jhi' ? to : path)));
    return library.check();
  };
  const moved = await moveFile('rules.jhi', 'laws.jhi');
  assert.deepEqual(moved.checked, ['laws.jhi', 'rules.jh', 'user.jh']);
  assert.deepEqual(getFailedPaths(moved), ['rules.jh', 'user.jh']);
  assert.ok((await moveFile('laws.jhi', 'rules.jhi')).ok);
});

test('a new file that hides the one which was imported is noticed', async () => {
  const files = { 'sub/axioms.jhi': AXIOMS, 'sub/other.jh': CHAIN['other.jh'] };
  const { checker, library } = await createTestLibrary(files);
  assert.ok((await library.check()).ok);
  checker.write('axioms.jhi', 'kind (formula)');
  assert.deepEqual(getFailedPaths(await library.check()), ['sub/other.jh']);
});

test('the imports of a file count even if the checker had checked it before', async () => {
  const { checker, library } = await createTestLibrary({
    'main.gentzen': '<- "lib"; g : () / ($1(t) |- $2(t)); g = f;',
    'lib.gentzen': '<- "stdlib"; t := ++; f : () / ($1(t) |- $2(t)); f = init; -> t f;',
  });
  await checker.check('main.gentzen');
  assert.ok((await library.check()).ok);
  checker.write('lib.gentzen', 't := ++; -> t;');
  assert.deepEqual(getFailedPaths(await library.check()), ['main.gentzen']);
});

test('files may come from the resolver, and each is still checked once', async () => {
  const checker = await createChecker({ resolve: (path) => CHAIN[path] });
  const library = createLibrary(checker, ['user.jh', 'rules.jh']);
  const seen = [];
  const onReport = ({ path }, { left }) => seen.push([path, left]);
  assert.ok((await library.check({ first: ['rules.jh'], onReport })).ok);
  assert.deepEqual(seen, [
    ['rules.jh', 1],
    ['user.jh', 0],
  ]);
  assert.deepEqual(library.outdated(), []);
});

test('other options invalidate a report, and a missing member fails', async () => {
  const { library } = await createTestLibrary(CHAIN);
  await library.check();
  library.setFiles([{ path: 'other.jh', options: { forbid: ['simp'] } }, 'user.jh', 'gone.jh']);
  const verdict = await library.check();
  assert.deepEqual(verdict.checked, ['other.jh', 'gone.jh']);
  assert.deepEqual(getFailedPaths(verdict), ['other.jh', 'gone.jh']);
});

test('a file that changes during the check is checked again', async () => {
  const { checker, library } = await createTestLibrary(CHAIN);
  const onReport = ({ path }) => path === 'other.jh' && checker.write('user.jh', 'nonsense');
  assert.deepEqual(getFailedPaths(await library.check({ onReport })), ['user.jh']);
});

test('a cancelled check rejects, and keeps what it has done', async () => {
  const { library } = await createTestLibrary(CHAIN);
  const control = new AbortController();
  const onReport = () => control.abort(new Error('enough'));
  await assert.rejects(library.check({ signal: control.signal, onReport }), /enough/);
  assert.deepEqual(library.outdated(), Object.keys(CHAIN).slice(1));
});

test('a wiki page with no block is left out', async () => {
  const { library } = await createTestLibrary({
    'axioms.jhi': AXIOMS,
    'Help/About.wiki': 'Prose.',
  });
  const { ok, files } = await library.check();
  assert.deepEqual([ok, files.map(({ path }) => path)], [true, ['axioms.jhi']]);
});
