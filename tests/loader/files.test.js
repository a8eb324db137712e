// Files as people save them, and as resolvers bring them.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createChecker, decode, diskResolver } from '../../wasm/node.js';
import { checkFiles, createCheckerWith, createTempDirectory } from '../support/project.js';

const TEXT = 'kind (𝔸)\n# é\nvar (𝔸 é é)';
const encodeUtf16be = (text) => Buffer.from(text, 'utf16le').swap16();
const getCodes = (report) => report.diagnostics.map(({ code }) => code);

test('every way to save a text gives the same report', async () => {
  const expected = await checkFiles({ 'a.jhi': TEXT });
  const [{ line, column, endColumn }] = expected.diagnostics;
  assert.deepEqual([line, column, endColumn], [3, 11, 12]);
  for (const extension of ['\n', '\r\n', '\r']) {
    for (const mark of ['', '\uFEFF']) {
      const text = mark + TEXT.replaceAll('\n', extension);
      const bytes = new TextEncoder().encode(text);
      for (const contents of [
        text,
        bytes,
        bytes.buffer,
        ...(mark ? [Buffer.from(text, 'utf16le'), encodeUtf16be(text)] : []),
      ]) {
        assert.deepEqual(await checkFiles({ 'a.jhi': contents }), expected);
        assert.equal(decode(contents).text, text.slice(mark.length));
      }
    }
  }
});

test('invalid bytes in an imported name are an error at the import', async () => {
  const legacy = Buffer.from('kind (\x80\xe9)', 'latin1');
  assert.deepEqual(decode(legacy), { text: 'kind (\uFFFD\uFFFD)', encoding: 'unknown' });
  const source = '\nimport (A a () ()) var (\uFFFD\uFFFD p)';
  const { ok, diagnostics } = await checkFiles({ 'a b.JH': source, 'a.jhi': legacy });
  assert.equal(ok, false);
  assert.deepEqual(
    diagnostics.map(({ severity, line, message, notes }) => [
      severity,
      line,
      message,
      notes[0].column,
    ]),
    [['error', 2, '`a.jhi` has bytes outside comments that are not valid UTF-8', 7]],
  );
});

test('the module and the decoder agree on what is UTF-8', async () => {
  const checker = await createChecker();
  for (const hex of ['c080', 'eda080', 'f4908080', 'e282', '80', 'efbfbd', 'f09f9880', 'ff']) {
    const bytes = Buffer.concat([Buffer.from('# some padding '), Buffer.from(hex, 'hex')]);
    checker.write('a.jh', bytes);
    const warned = getCodes(await checker.check('a.jh')).includes('encoding');
    assert.equal(warned, decode(bytes).encoding !== 'utf-8', hex);
  }
});

test('a binary file gets one error', async () => {
  const png = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');
  for (const contents of [png, 'kind (k)\0', Buffer.from('fffe00d8', 'hex'), encodeUtf16be(TEXT)]) {
    assert.deepEqual(getCodes(await checkFiles({ 'a.jhi': contents })), ['binary-file']);
    const user = { 'u.jh': 'import (A a () ()) var (k p)', 'a.jhi': contents };
    assert.deepEqual(getCodes(await checkFiles(user)), ['binary-file']);
  }
});

test('what is written is a copy, under one spelling of its path', async () => {
  const bytes = Buffer.from('kind (k)');
  const checker = await createCheckerWith({ './x//y/../a.jhi': bytes });
  bytes.fill(41);
  const report = await checker.check('x/a.jhi');
  assert.deepEqual(
    [report.path, report.ok, checker.read('x/a.jhi')],
    ['x/a.jhi', true, 'kind (k)'],
  );
  assert.throws(() => checker.write('a.jh', 7), TypeError);
});

test('a resolver may be asynchronous, and checks take turns', async () => {
  const files = { 'a.jh': 'import (I i () ())', 'b.jh': 'import (I i () ()) oops', 'i.jhi': '' };
  const resolve = (name) => new Promise((done) => setImmediate(done, files[name]));
  const checker = await createChecker({ resolve });
  const reports = await Promise.all(['a.jh', 'b.jh', 'c.jh'].map((name) => checker.check(name)));
  assert.deepEqual(reports.map(getCodes), [[], ['unknown-command'], ['missing-file']]);
});

test('a file that was missing is looked for again, and a removed one too', async () => {
  const files = {};
  const checker = await createCheckerWith(
    { 'a.jh': 'import (I i () ())' },
    { resolve: (p) => files[p] },
  );
  assert.deepEqual(getCodes(await checker.check('a.jh')), ['missing-interface']);
  files['i.jhi'] = '';
  assert.deepEqual(getCodes(await checker.check('a.jh')), []);
  files['i.jhi'] = 'oops';
  checker.remove('i.jhi');
  assert.deepEqual(getCodes(await checker.check('a.jh')), ['unknown-command']);
});

test('a resolver that throws fails that call alone', async () => {
  const resolve = (name) => {
    if (name === 'i.jhi') throw new Error('offline');
  };
  const checker = await createCheckerWith({ 'a.jh': 'import (I i () ())' }, { resolve });
  await assert.rejects(checker.check('a.jh'), /offline/);
  checker.write('i.jhi', '');
  assert.equal((await checker.check('a.jh')).ok, true);
});

test('the disk resolver reads from its directories, and not through a link out of them', async (t) => {
  const top = createTempDirectory(t, { 'one/a.jhi': '', 'two/b.jhi': '', 'secret.jhi': '' });
  fs.symlinkSync(path.join(top, 'secret.jhi'), path.join(top, 'one/out.jhi'));
  fs.symlinkSync('a.jhi', path.join(top, 'one/in.jhi'));
  const resolve = diskResolver(path.join(top, 'one'), path.join(top, 'two'));
  const found = {};
  for (const name of ['a', 'b', 'in', 'out', '../secret', path.join(top, 'secret')]) {
    found[name] = (await (await createChecker({ resolve })).check(`${name}.jhi`)).ok;
  }
  assert.deepEqual(Object.values(found), [true, true, true, false, false, false]);
});

test('bad options are refused by name', async () => {
  await assert.rejects(createChecker({ limits: { depth: 1 } }), /no limit "depth"/);
  await assert.rejects(createChecker({ limits: { work: -1 } }), /"work" must be a number/);
  await assert.rejects(createChecker({ dialect: 'other' }), /"dialect" must be one of/);
});
