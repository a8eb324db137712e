// Wiki pages with no block, named and in directories.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { ENV, GOOD, LIBRARY, createTestProject } from './support.js';

const FILES = {
  ...LIBRARY,
  'export.xml': '<text>&lt;jh&gt;kind (formula)&lt;/jh&gt;</text>',
  'prose/About.wiki': 'Only prose.',
  'wiki/About.wiki': 'Only prose.',
  'wiki/Old.wiki': '#REDIRECT [[Proof]]',
  'wiki/Proof.wiki': `<JH >${GOOD}</jh ><!--\n\n<jh>hidden</jh>\n\n-->`,
};

test('a named page with no block is nothing to check', (t) => {
  const { run } = createTestProject(t, FILES);
  for (const args of [['--wiki', 'export.xml'], ['wiki/About.wiki', 'good.jh'], ['prose']]) {
    const { status, stdout, stderr } = run(['check', ...args]);
    assert.equal(status, 2);
    assert.doesNotMatch(stdout, /^ok/m);
    assert.match(stderr, /`<jh>` block/);
  }
  assert.match(run(['--wiki', 'export.xml']).stderr, /XML export/);
  assert.equal(run(['--wiki', '-'], { input: 'kind (formula)' }).status, 2);
  const unread = run(['--wiki', '-'], { input: GOOD });
  assert.equal(unread.status, 1);
  assert.match(unread.stdout, /error\[unread-block\]/);
  assert.equal(run(['audit', 'prose']).status, 2);
  assert.equal(run(['wiki/Old.wiki']).status, 0);
});

test('in a directory it is skipped, unless it is imported or its tags are wrong', (t) => {
  const { json, run } = createTestProject(t, {
    ...FILES,
    'bad/Interface/Empty.wiki': 'kind (k)',
    'bad/Open.wiki': '<!-- <jh></jh>',
    'bad/User.wiki': '<jh>import (E Interface:Empty () ())</jh>',
  });
  const getVerdicts = (directory) => json([directory]).files.map((it) => `${it.path} ${it.ok}`);
  assert.deepEqual(getVerdicts('wiki'), ['wiki/Old.wiki true', 'wiki/Proof.wiki true']);
  assert.deepEqual(getVerdicts('bad'), ['bad/Open.wiki false', 'bad/User.wiki false']);
  assert.equal(run(['audit', 'wiki']).status, 0);
});

test('html keeps a page of prose, with no verdict, and shows only what was read as source', (t) => {
  const { directory, run } = createTestProject(t, FILES);
  assert.equal(run(['html', 'wiki']).status, 0);
  const readFile = (name) =>
    fs.readFileSync(path.join(directory, `html/wiki/${name}.wiki.html`), 'utf8');
  assert.match(readFile('About'), /Nothing to check[^]*Only prose/);
  assert.doesNotMatch(readFile('About'), /data-status="(ok|error)"/);
  assert.match(readFile('Proof'), /id="L3"/);
  assert.doesNotMatch(readFile('Proof'), /hidden&lt;/);
});

test('the test helper agrees', (t) => {
  const { directory: cwd } = createTestProject(t, FILES);
  const helper = JSON.stringify(new URL('../../wasm/test.js', import.meta.url));
  const statuses = ['wiki', 'wiki/About.wiki', 'prose'].map((place) => {
    const script = `import { testProofs } from ${helper}; testProofs('${place}');`;
    fs.writeFileSync(path.join(cwd, 'a.mjs'), script);
    return spawnSync(process.execPath, ['a.mjs'], { cwd, env: ENV }).status;
  });
  assert.deepEqual(statuses, [0, 1, 1]);
});
