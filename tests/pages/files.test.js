// What a page reads from the disk, and what it may not.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { toFilePath, toUrl } from '../../wasm/pages/disk.js';
import { runCli, createTempDirectory, getTextAt } from '../support/project.js';
import { checkInDirectory, getCodes, getDiagnostics, makeElement, makeFence } from './samples.js';
import { GOOD, HEAD, PROP, TYPO } from './samples.js';

test('locators are found beside the page, or below its root', async (t) => {
  const cases = [
    ['site/docs/prop.jhi', ''],
    ['site/my lib/prop.jhi', 'root="../my%20lib"'],
    ['site/lib/prop.jhi', 'root="/lib/"'],
    ['site/lib/prop.jhi', '', '<base href="../lib/">'],
    ['site/lib/prop.jhi', '', '<meta name="proofglass" content="root=../lib">'],
    ['lib/prop.jhi', '', '', { root: 'lib' }],
  ];
  for (const [file, attributes, head = '', options] of cases) {
    const page = head + makeElement(attributes, HEAD + GOOD);
    const directory = createTempDirectory(t, { [file]: PROP, 'site/docs/a.html': page });
    assert.deepEqual(
      getCodes(await checkInDirectory(directory, 'site/docs/a.html', options)),
      [],
      file,
    );
  }
  const elsewhere = createTempDirectory(t, {
    'prop.jhi': PROP,
    'docs/a.html': makeElement('', HEAD + GOOD),
  });
  assert.deepEqual(getCodes(await checkInDirectory(elsewhere, 'docs/a.html')), [
    'missing-interface',
  ]);
});

test('blocks with different roots do not see what the other has read', async (t) => {
  const page = makeElement('root="one"', HEAD + GOOD) + makeElement('root="two"', HEAD + GOOD);
  const directory = createTempDirectory(t, { 'a.html': page, 'one/prop.jhi': PROP });
  const reports = await checkInDirectory(directory, 'a.html');
  assert.deepEqual([reports[0].ok, reports[1].ok], [true, false]);
});

test('an error in a src is in that file, with a note at the element', async (t) => {
  const page = '<h1>A</h1>\n<proof-glass src="proofs/a.jh"></proof-glass>';
  const files = { 'docs/proofs/a.jh': HEAD + TYPO, 'docs/proofs/prop.jhi': PROP };
  const directory = createTempDirectory(t, { ...files, 'docs/a.html': page });
  const [error] = getDiagnostics(await checkInDirectory(directory, 'docs/a.html'));
  assert.deepEqual([error.path, getTextAt(HEAD + TYPO, error)], ['docs/proofs/a.jh', 'identiy']);
  assert.equal(error.fixes[0].edits[0].path, 'docs/proofs/a.jh');
  assert.equal(getTextAt(page, error.notes.at(-1)), '<proof-glass src="proofs/a.jh">');
});

test('a note in a file that a locator found has its path on disk', async (t) => {
  const page = makeFence('jh', `${HEAD}thm (weaken () () (p → p) (p identity))\n`);
  const directory = createTempDirectory(t, { 'docs/prop.jhi': PROP, 'docs/a.md': page });
  const [{ notes }] = getDiagnostics(await checkInDirectory(directory, 'docs/a.md'));
  const note = notes.find((each) => each.path === 'docs/prop.jhi');
  assert.equal(getTextAt(PROP, note), 'weaken');
});

test('a page reads nothing outside the working directory, and no link leaves a root', (t) => {
  const blocks = [
    '<proof-glass src="../../prop.jhi"></proof-glass>',
    '<proof-glass src="%2e%2e/..%2Fprop.jhi" name="b.jhi"></proof-glass>',
    '<proof-glass src="/prop.jhi" name="c.jhi"></proof-glass>',
    '<proof-glass src="out.jhi"></proof-glass>',
    makeElement('root="../.."', HEAD + GOOD),
    makeElement('root="up"', HEAD + GOOD),
    makeElement('', HEAD.replace('prop', 'linked') + GOOD),
  ];
  for (const block of blocks) {
    const files = { 'prop.jhi': PROP, 'work/other.jhi': PROP, 'work/docs/a.html': block };
    const directory = createTempDirectory(t, files);
    fs.symlinkSync('../../prop.jhi', path.join(directory, 'work/docs/out.jhi'));
    fs.symlinkSync('../other.jhi', path.join(directory, 'work/docs/linked.jhi'));
    fs.symlinkSync('../..', path.join(directory, 'work/docs/up'));
    const cwd = path.join(directory, 'work');
    const { status, stdout } = runCli(['check', '--format=json', 'docs/a.html'], { cwd });
    assert.equal(status, 1, block);
    assert.match(getCodes(JSON.parse(stdout).files).join(), /^missing-(file|interface)$/, block);
  }
});

test('a page outside the working directory reads proofs beyond its directory, and nothing else', (t) => {
  const directory = createTempDirectory(t, {
    'site/lib/prop.jhi': PROP,
    'site/notes.txt': PROP,
    'site/docs/a.html': makeElement('root="../lib"', HEAD + GOOD),
    'site/docs/b.html': '<proof-glass name="a.jhi" src="../notes.txt"></proof-glass>',
    'work/empty': '',
  });
  const runCheck = (page) =>
    runCli(['check', `../site/docs/${page}`], { cwd: path.join(directory, 'work') });
  assert.deepEqual([runCheck('a.html').status, runCheck('b.html').status], [0, 1]);
});

test('nothing is downloaded, and the error says so', async (t) => {
  const src = '<proof-glass src="https://proofs.example/a.jh"></proof-glass>';
  const page = src + makeElement('root="https://proofs.example/"', HEAD + GOOD);
  const directory = createTempDirectory(t, { 'a.html': page, 'prop.jhi': PROP });
  const [bySrc, byRoot] = getDiagnostics(await checkInDirectory(directory, 'a.html'));
  assert.match(bySrc.message, /another site/);
  assert.match(byRoot.notes.at(-1).message, /another site/);
});

test('a page on a drive or a network share of Windows finds the files beside it', () => {
  for (const top of ['C:\\', '\\\\server\\my share\\']) {
    const page = toUrl(`${top}docs\\guide\\a.md`, path.win32);
    assert.equal(toFilePath(new URL('../b.jh', page).href, path.win32), `${top}docs\\b.jh`);
  }
});
