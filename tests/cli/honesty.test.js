// What the commands that give verdicts have in common: none passes what it has not checked.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { GOOD, HEAD, LIBRARY, createTestProject } from './support.js';

const GREEN = '32m';
const createPage = (info, text) => `<!doctype html><pre class="${info}">${text}</pre>`;

test('a file with no code is valid, but is not counted as checked and is no success', (t) => {
  const idle = { 'a.jh': '', 'b.aut': '% to come\n', 'c.jonprl': '(* to\ncome *)\n' };
  const { run, json, directory } = createTestProject(t, { ...LIBRARY, ...idle });
  const names = Object.keys(idle);
  const { status, stdout } = run(names);
  assert.deepEqual([status, stdout], [0, 'ok: 0 files checked, 3 with nothing to check\n']);
  const isSuccess = (file) => run([file], { env: { FORCE_COLOR: '1' } }).stdout.includes(GREEN);
  assert.deepEqual(['a.jh', 'logic.jhi'].map(isSuccess), [false, true]);
  const empty = json(['.']).files.filter((report) => report.empty);
  assert.deepEqual(
    empty.map((report) => report.path),
    names,
  );
  assert.match(run(['--format=junit', 'a.jh']).stdout, /<skipped /);
  assert.equal(run(['html', 'a.jh']).status, 0);
  for (const name of ['a.jh.html', 'index.html']) {
    const html = fs.readFileSync(path.join(directory, 'html', name), 'utf8');
    assert.deepEqual([html.includes('Nothing to check'), html.includes('✓')], [true, false]);
  }
});

test('render and html take `forbid`, as a flag and as a setting', (t) => {
  const files = { ...LIBRARY, 'site/a.html': createPage('jh', GOOD) };
  const settings = JSON.stringify({ proofglass: { forbid: ['weaken'] } });
  for (const call of [
    ['render', 'site', '--root=.'],
    ['html', 'good.jh'],
  ]) {
    const { run } = createTestProject(t, files);
    const set = createTestProject(t, { ...files, 'package.json': settings });
    for (const { status, stdout, stderr } of [run([...call, '--forbid=weaken']), set.run(call)]) {
      assert.deepEqual([status, /error\[forbidden\]/.test(stdout + stderr)], [1, true]);
    }
    assert.equal(run([...call, '--strict', '--forbid=unused']).status, 0);
    const typo = run([...call, '--strict', '--forbid=weakne']);
    assert.deepEqual([typo.status, /forbids nothing/.test(typo.stderr)], [2, true]);
  }
});

test('render fails on an unread block unless it is allowed', (t) => {
  const site = {
    'site/a.html': createPage('jh', GOOD),
    'site/b.html': createPage('language-jhilbret', GOOD),
  };
  const { run } = createTestProject(t, { ...LIBRARY, ...site });
  const lenient = run(['render', '--root=.', '--allow=unread-block', 'site']);
  assert.equal(lenient.status, 0);
  assert.match(lenient.stdout, /warning\[unread-block\].*\n --> site\/b\.html:1:/);
  assert.equal(run(['render', '--root=.', 'site']).status, 1);
});

test('the summary reports what depends on an unfinished theorem, though another has failed', (t) => {
  const proofs = `${HEAD}thm (open () () (p → p) (?))
thm (waiting () () (q → q) (q open))
thm (wrong () () p (p q weaken))
thm (spoilt () () q (q wrong))
`;
  const { stdout } = createTestProject(t, { ...LIBRARY, 'a.jh': proofs }).run(['a.jh']);
  assert.match(stdout, /1 unfinished, 1 rests on a failed one, 1 rests on an unfinished one\n$/);
});
