import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { ROOT, checkFiles, createCheckerWith } from '../../support/project.js';
import { forge, withChecksum } from './libraries.js';
import { HEAD, INTERFACES, check, checkerFor, codes } from './support.js';

const PROOF = 'thm (a ((x p)) () (-> p (all x p)) (p x vacuous))';
const compiler = await checkerFor('');
const LIBRARIES = {
  'prop.jhl': (await compiler.compile('prop.jhi')).bytes,
  'pred.jhl': (await compiler.compile('pred.jhi')).bytes,
};

test('libraries serve alone, and are smaller than their sources', async () => {
  assert.equal((await compiler.compile('pred.jhi')).target, 'pred.jhl');
  assert.ok(LIBRARIES['pred.jhl'].length < INTERFACES['pred.jhi'].length);
  assert.deepEqual(await checkFiles({ 'a.jh': HEAD + PROOF, ...LIBRARIES }), await check(PROOF));
});

test('a library beside its source is never requested, even if it is forged', async () => {
  const forged = forge(LIBRARIES['pred.jhl'], 'vacuous', 'vicious');
  const files = { ...INTERFACES, 'pred.jhl': forged };
  const requestedPaths = [];
  const resolve = (file) => (requestedPaths.push(file), files[file]);
  const proof = { 'a.jh': HEAD + PROOF.replace('vacuous', 'vicious') };
  assert.deepEqual(codes(await checkFiles(proof, { resolve })), ['unknown-name']);
  assert.deepEqual(requestedPaths, ['prop.jhi', 'pred.jhi']);
});

test('an invalid, binary or oversized source does not fall back to its library', async () => {
  for (const [source, code] of [
    ['kind (', 'syntax'],
    [Buffer.from('PK\x03\x04\x14\0\0\0'), 'binary-file'],
    [INTERFACES['pred.jhi'].padEnd(2000), 'limit'],
  ]) {
    const files = { ...LIBRARIES, 'pred.jhi': source };
    assert.deepEqual(codes(await check(PROOF, files, { limits: { fileSize: 1000 } })), [code]);
  }
});

test('a source that appears replaces the library, until it is removed', async () => {
  const checker = await createCheckerWith({ 'a.jh': HEAD + PROOF, ...LIBRARIES });
  assert.deepEqual(codes(await checker.check('a.jh')), []);
  checker.write('pred.jhi', INTERFACES['pred.jhi'].replace('vacuous', 'other'));
  assert.deepEqual(codes(await checker.check('a.jh')), ['unknown-name']);
  checker.remove('pred.jhi');
  assert.deepEqual(codes(await checker.check('a.jh')), []);
});

test('`no-libraries` reads no library where there is no source', async () => {
  const files = { 'a.jh': HEAD, 'prop.jhi': INTERFACES['prop.jhi'], ...LIBRARIES };
  assert.deepEqual(codes(await checkFiles(files, { 'no-libraries': true })), ['missing-interface']);
});

test('a library is rejected after a change to its parameter', async () => {
  const files = { 'a.jh': HEAD, ...LIBRARIES, 'prop.jhi': `${INTERFACES['prop.jhi']}kind (k)` };
  assert.deepEqual(codes(await checkFiles(files)), ['missing-interface']);
});

test("another program's library, or one of a later version, is not loaded", async () => {
  const later = Buffer.from(LIBRARIES['pred.jhl']).fill(3, 4, 5);
  for (const foreign of [Buffer.from('aced0005737200', 'hex'), withChecksum(later), '']) {
    const report = await checkFiles({ 'a.jh': HEAD, ...LIBRARIES, 'pred.jhl': foreign });
    assert.deepEqual(codes(report), ['missing-interface']);
  }
});

test('no damaged or shortened library is used', async () => {
  const library = LIBRARIES['pred.jhl'];
  const checker = await createCheckerWith({ 'a.jh': HEAD + PROOF, ...LIBRARIES });
  for (let at = 0; at < library.length; at++) {
    for (const damaged of [library.with(at, library[at] ^ 4), library.subarray(0, at)]) {
      checker.write('pred.jhl', damaged);
      assert.deepEqual(codes(await checker.check('a.jh')), ['missing-interface'], `byte ${at}`);
    }
  }
});

test('what is in a library is validated even if its checksum is right', async () => {
  const checker = await createCheckerWith({ 'a.jh': HEAD, ...LIBRARIES });
  for (const [name, other] of [
    ['object', 'ob(ect'], // no name
    ['zero', 'name'], // allowed: terms and kinds are apart
    ['wff', 'wfg'], // an unknown kind
    ['val', 'all'], // declared twice
  ]) {
    checker.write('pred.jhl', forge(LIBRARIES['pred.jhl'], name, other));
    assert.equal((await checker.check('a.jh')).ok, name === 'zero', name);
  }
});

test('an interface with an error is not compiled', async () => {
  const product = await (await createCheckerWith({ 'a.jhi': 'var (k p)' })).compile('a.jhi');
  assert.deepEqual([product.bytes, codes(product)], [null, ['unknown-name']]);
});

const readSample = (name) =>
  fs.readFileSync(path.join(ROOT, 'tests/languages/jhilbert/samples', name));
const readSamples = (...names) => Object.fromEntries(names.map((name) => [name, readSample(name)]));

test('the sample of format version 1 loads whole', async () => {
  const files = readSamples('user.jh', 'base.jhl', 'version-1.jhl');
  const report = await checkFiles(files);
  assert.deepEqual([codes(report), report.theorems.length], [[], 1]);
});

test('the sample of format version 2 brings its annotations, and is what its source compiles to', async () => {
  const report = await checkFiles(readSamples('binder-user.jh', 'version-2.jhl'));
  assert.deepEqual([codes(report), report.theorems.length], [[], 1]);
  const checker = await createCheckerWith(readSamples('version-2.jhi'));
  assert.deepEqual(
    Buffer.from((await checker.compile('version-2.jhi')).bytes),
    readSample('version-2.jhl'),
  );
});

test('the sample with notations brings them, and is what its source compiles to', async () => {
  const user = await createCheckerWith({
    ...readSamples('notations.jhl'),
    'a.jh':
      'import (N notations () ()) var (formula p) thm (t () ((h (implies p p))) (implies p p) (h))',
  });
  assert.equal((await user.steps('a.jh', 't')).goal.tree.notation, '20 right $1 ⊃ $2');
  const { bytes } = await (
    await createCheckerWith(readSamples('notations.jhi'))
  ).compile('notations.jhi');
  assert.deepEqual(Buffer.from(bytes), readSample('notations.jhl'));
});

test('a library of version 1 never hides an annotation of its source', async () => {
  const old = { 'version-2.jhl': readSample('version-2-as-1.jhl') };
  const report = await checkFiles({ ...readSamples('binder-user.jh', 'version-2.jhi'), ...old });
  assert.deepEqual(codes(report), []);
  // With no source it still opens, and the binder is then a guess.
  assert.deepEqual(codes(await checkFiles({ ...readSamples('binder-user.jh'), ...old })), [
    'hidden-dummy',
  ]);
});
