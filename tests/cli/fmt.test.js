import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createTestProject } from './support.js';

const UNFORMATTED = "a≔'p⇒'q\nb≔0\n";
const FORMATTED = "a ≔ 'p ⇒ 'q\nb ≔ 0\n";

function createFormatProject(t, files) {
  const { directory, run } = createTestProject(t, files);
  const resolvePath = (name) => path.join(directory, name);
  return {
    run,
    at: resolvePath,
    read: (name, encoding = 'utf8') => fs.readFileSync(resolvePath(name), encoding),
  };
}

test('a directory is formatted, and its formatted and foreign files are not touched', (t) => {
  const {
    run,
    at: resolvePath,
    read,
  } = createFormatProject(t, { 'a.ll': UNFORMATTED, 'b.ll': FORMATTED, 'c.mm': UNFORMATTED });
  const { ino } = fs.statSync(resolvePath('b.ll'));
  const { status, stdout } = run(['fmt', '.']);
  assert.deepEqual([status, stdout], [0, 'formatted a.ll\n']);
  assert.deepEqual(
    [read('a.ll'), read('c.mm'), fs.statSync(resolvePath('b.ll')).ino],
    [FORMATTED, UNFORMATTED, ino],
  );
  assert.equal(fs.readdirSync(resolvePath('.')).length, 3);
});

test('--check changes nothing', (t) => {
  const { run, read } = createFormatProject(t, { 'a.ll': UNFORMATTED, 'b.ll': FORMATTED });
  const { status, stdout } = run(['fmt', '--check', 'a.ll', 'b.ll']);
  assert.deepEqual([status, stdout, read('a.ll')], [1, 'would format a.ll\n', UNFORMATTED]);
  assert.equal(run(['fmt', '--check', 'b.ll']).status, 0);
});

test('--ascii converts, and formatting converts back', (t) => {
  const { run, read } = createFormatProject(t, { 'a.ll': FORMATTED });
  run(['fmt', '--ascii', 'a.ll']);
  assert.match(read('a.ll'), /^a [ -~]+\nb [ -~]+\n$/);
  run(['fmt', 'a.ll']);
  assert.equal(read('a.ll'), FORMATTED);
});

test('standard input goes to standard output', (t) => {
  assert.equal(
    createTestProject(t).run(['fmt', '--language', 'logic', '-'], { input: UNFORMATTED }).stdout,
    FORMATTED,
  );
});

test('the file is replaced whole, keeping its mode and the links to it', (t) => {
  const { run, at: resolvePath, read } = createFormatProject(t, { 'in/a.ll': UNFORMATTED });
  fs.chmodSync(resolvePath('in/a.ll'), 0o751);
  fs.symlinkSync('in/a.ll', resolvePath('link.ll'));
  const reader = fs.openSync(resolvePath('in/a.ll'));
  t.after(() => fs.closeSync(reader));
  run(['fmt', 'link.ll']);
  assert.deepEqual([read('in/a.ll'), fs.readFileSync(reader, 'utf8')], [FORMATTED, UNFORMATTED]);
  assert.equal(fs.statSync(resolvePath('in/a.ll')).mode & 0o777, 0o751);
  assert.equal(fs.readlinkSync(resolvePath('link.ll')), 'in/a.ll');
});

test('a file stays saved the way it was', (t) => {
  const ways = Object.entries({
    'marked.ll': (text) => Buffer.from(`\uFEFF${text}`),
    'crlf.ll': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
    'cr.ll': (text) => Buffer.from(text.replaceAll('\n', '\r')),
    'le.ll': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'be.ll': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  });
  const { run, read } = createFormatProject(
    t,
    Object.fromEntries(ways.map(([name, save]) => [name, save(UNFORMATTED)])),
  );
  assert.equal(run(['fmt', '.']).status, 0);
  for (const [name, save] of ways) assert.deepEqual(read(name, null), save(FORMATTED), name);
});

test('a file of uncertain encoding is left unchanged', (t) => {
  const files = {
    'latin.ll': Buffer.from('caf\xe9=0\n', 'latin1'),
    'unmarked.ll': Buffer.from(UNFORMATTED, 'utf16le'),
    'binary.ll': Buffer.from([1, 0, 0, 2]),
  };
  const { run, read } = createFormatProject(t, files);
  for (const [name, contents] of Object.entries(files)) {
    const { status, stderr } = run(['fmt', name]);
    assert.deepEqual([status, stderr.includes(name), read(name, null)], [1, true, contents]);
  }
});

test('--results writes the results that it has, and prints the errors that hide the others', (t) => {
  const { run, read } = createFormatProject(t, {
    'kinds.jhi': 'kind (formula)\n',
    'a.jh': 'import (K kinds () ())\nvar (formula p)\nthm (t () ((h p)) p (h\nabsent))\n',
  });
  assert.match(run(['fmt', '--results', 'a.jh']).stderr, /unknown-name.*`absent`/);
  assert.match(read('a.jh'), /\(\n {2}h {2}# ⊢ p\n {2}absent\n\)\)\n$/);
});
