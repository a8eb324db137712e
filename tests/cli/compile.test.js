import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { GOOD, LIBRARY, LOGIC, createTestProject } from './support.js';

/** A project whose library file was made from an earlier source. */
function isStale(t) {
  const made = createTestProject(t, LIBRARY);
  made.run(['compile', 'logic.jhi']);
  const library = path.join(made.directory, 'logic.jhl');
  fs.writeFileSync(path.join(made.directory, 'logic.jhi'), `${LOGIC}stmt (later () () p)\n`);
  return { ...made, library, before: fs.readFileSync(library) };
}

test('a compiled interface serves without its source', (t) => {
  const { directory, run } = createTestProject(t, LIBRARY);
  const { status, stdout } = run(['compile', '.']);
  assert.deepEqual([status, stdout], [0, 'wrote logic.jhl\n']);
  fs.rmSync(path.join(directory, 'logic.jhi'));
  assert.deepEqual(fs.readdirSync(directory).sort(), ['good.jh', 'logic.jhl']);
  assert.equal(run(['good.jh']).status, 0);
});

test('nothing is written for a wrong interface or a proof file', (t) => {
  const { directory, run } = createTestProject(t, { ...LIBRARY, 'wrong.jhi': 'kind (' });
  assert.equal(run(['compile', 'wrong.jhi']).status, 1);
  assert.notEqual(run(['compile', 'good.jh']).status, 0);
  assert.equal(fs.readdirSync(directory).length, 3);
});

test('a target that cannot be replaced is an error that leaves nothing behind', (t) => {
  const { directory, run } = createTestProject(t, { 'logic.jhi': LOGIC, 'logic.jhl/x': '' });
  const { status, stderr } = run(['compile', 'logic.jhi']);
  assert.equal(status, 2);
  assert.match(stderr, /cannot write logic.jhl/);
  assert.equal(fs.readdirSync(directory).length, 2);
});

test('a check never writes a library', (t) => {
  const { run, library, before } = isStale(t);
  assert.equal(run(['good.jh', 'logic.jhi']).status, 0);
  assert.deepEqual(fs.readFileSync(library), before);
});

test('a source that cannot be read does not fall back to its library', (t) => {
  const { directory, run } = isStale(t);
  const source = path.join(directory, 'logic.jhi');
  fs.rmSync(source);
  // File modes do not bind root, but a symlink to itself is unreadable for every user.
  fs.symlinkSync('logic.jhi', source);
  const { status, stdout } = run(['good.jh']);
  assert.equal(status, 1);
  assert.match(stdout, /missing-interface[^]*`logic.jhi` exists, but is not a readable file/);
});

test('a foreign library is left unchanged', (t) => {
  const { directory, run } = createTestProject(t, {
    'logic.jhi': LOGIC,
    'good.jh': GOOD,
    'logic.jhl': 'other',
  });
  assert.equal(run(['good.jh']).status, 0);
  assert.equal(fs.readFileSync(path.join(directory, 'logic.jhl'), 'utf8'), 'other');
});

test('no library is written through a symbolic link', (t) => {
  const { run, library, before } = isStale(t);
  fs.renameSync(library, `${library}.kept`);
  fs.symlinkSync('logic.jhl.kept', library);
  assert.equal(run(['good.jh']).status, 0);
  assert.equal(run(['compile', 'logic.jhi']).status, 2);
  assert.deepEqual(fs.readFileSync(`${library}.kept`), before);
});
