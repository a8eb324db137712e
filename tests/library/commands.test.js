// `proofglass references` and `proofglass rename`.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createTestProject } from '../cli/support.js';
import { CHAIN, HEAD } from './support.js';

const FILES = { ...CHAIN, 'page.md': `Of r.weaken:\n\n~~~jhilbert\n${CHAIN['user.jh']}~~~\n` };

const readDirectory = (directory) =>
  Object.fromEntries(
    fs.readdirSync(directory).map((name) => [name, fs.readFileSync(path.join(directory, name))]),
  );

test('references lists a name under all its prefixes, by name or by position', (t) => {
  const { directory, run } = createTestProject(t, FILES);
  const { status, stdout } = run(['references', 'user.jh', 'r.weaken']);
  assert.equal(status, 0);
  assert.deepEqual(stdout.trimEnd().split('\n'), [
    'rules.jh:4:6: my.weaken (declaration)',
    'rules.jhi:3:7: weaken (declaration)',
    'user.jh:5:46: r.weaken',
    'user.jh:5:57: r.weaken',
    'page.md:8:46: r.weaken',
    'page.md:8:57: r.weaken',
    '6 references in 4 files',
  ]);
  const absolute = [path.join(directory, 'rules.jhi'), '3:7', directory, '--root', directory];
  assert.equal(run(['references', ...absolute]).stdout, stdout);
  const some = JSON.parse(
    run(['references', '--format=json', 'page.md', '8:52', 'other.jh']).stdout,
  );
  // The block's `#@ avoids` traces rules.jh, although that is no operand.
  assert.deepEqual(
    [some.ok, some.name, some.references.map((each) => each.path).sort()],
    [true, 'r.weaken', ['page.md', 'page.md', 'rules.jh', 'rules.jhi']],
  );
});

test('rename prints its changes, and makes them only with --write', (t) => {
  const encodeUtf16 = (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  const { directory, run } = createTestProject(t, {
    ...FILES,
    'user.jh': encodeUtf16(CHAIN['user.jh']),
  });
  const before = readDirectory(directory);
  const { stdout } = run(['rename', 'rules.jhi', 'weaken', 'add']);
  assert.match(stdout, /^rules\.jh:4:9: weaken -> add\n[^]*would rename 6 places in 4 files/);
  assert.deepEqual(readDirectory(directory), before);

  assert.equal(run(['rename', '--write', 'rules.jhi', 'weaken', 'add']).status, 0);
  const after = readDirectory(directory);
  assert.deepEqual(after['user.jh'], encodeUtf16(CHAIN['user.jh'].replaceAll('weaken', 'add')));
  assert.match(String(after['page.md']), /^Of r\.weaken:[^]*q r\.add q r\.add/);
  assert.deepEqual(after['other.jh'], before['other.jh']);
  assert.equal(run(['check', '.']).status, 0);
});

test('a rejected command reports its reason, and changes no file', (t) => {
  const { directory, run } = createTestProject(t, {
    ...FILES,
    'package.json': JSON.stringify({ proofglass: { forbid: ['vacuous'] } }),
    'two.jh': `${HEAD}thm (a () ((h p)) p (h))\nthm (b () ((h p)) p (h))\n`,
    'z.jhi': Buffer.from('# caf\xe9\nparam (A axioms () ())\nvar (variable v)\n', 'latin1'),
  });
  const before = readDirectory(directory);
  for (const [words, status, message] of [
    ['axioms.jhi simp mp', 1, /`mp` would clash in axioms\.jhi/],
    ['axioms.jhi vacuous v', 1, /`vacuous` is forbidden by name/],
    ['axioms.jhi variable v', 2, /renamed nothing, as z\.jhi .* encoding/],
    ['axioms.jhi absent v', 2, /has no name `absent`/],
    ['axioms.jhi 1:1 v', 2, /has no name at 1:1/],
    ['two.jh h v', 2, /several meanings[^]*4:13 or 5:13/],
    ['axioms.jhi simp v gone', 2, /cannot read gone/],
    ['. simp v', 2, /in one file/],
  ]) {
    const result = run(['rename', '--write', ...words.split(' ')]);
    assert.match(result.stderr, message);
    assert.equal(result.status, status, words);
  }
  assert.deepEqual(readDirectory(directory), before);
});

test('check --lint warns in the report of the block', (t) => {
  const makeBlock = (settings, text) => `~~~jhilbert name=a.jh ${settings}\n${text}\n~~~\n`;
  const page =
    makeBlock('', `${HEAD}thm (a () ((h p) (idle q)) p (h))`) + makeBlock('expect-error', 'no');
  const { files } = createTestProject(t, { ...CHAIN, 'page.md': page }).json(['--lint', 'page.md']);
  assert.deepEqual(
    files.map(({ diagnostics }) => diagnostics.map(({ severity, line }) => [severity, line])),
    [[['warning', 5]], [['info', 8]]],
  );
});
