// A directory with settings of its own is read as `proofglass check .` reads it there.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { BAD, GOOD, LIBRARY, LOGIC } from '../cli/support.js';
import { Editor } from './support.js';

const createManifest = (proofglass) => JSON.stringify({ proofglass });

test('a nested package.json has its say, for as long as it has settings', async (t) => {
  const editor = await Editor.start(t, {
    'logic.jhi': LOGIC.replace('(weaken', '(weak'),
    'plain/package.json': '{}',
    'plain/good.jh': GOOD,
    'inner/package.json': createManifest({ forbid: ['weaken'], exclude: ['build'] }),
    'inner/logic.jhi': LOGIC,
    'inner/good.jh': GOOD,
    'inner/build/package.json': createManifest({}),
    'inner/build/bad.jh': BAD,
  });
  await editor.expect('inner/good.jh', ['forbidden', 'forbidden']);
  await editor.expect('plain/good.jh', ['unknown-name']);
  await editor.expectMarked(['inner/good.jh', 'plain/good.jh']);

  editor.writeFile('inner/package.json', createManifest({ strickt: true }));
  await editor.expect('inner/package.json', ['bad-setting']);
  await editor.expect('inner/good.jh', []);
  fs.rmSync(editor.file('inner/package.json'));
  await editor.expect('inner/good.jh', ['unknown-name']);
  editor.writeFile('plain/package.json', createManifest({ exclude: ['good.jh'] }));
  await editor.expect('plain/good.jh', []);
});

test('a rename reaches each project that reads the name, and no other', async (t) => {
  const editor = await Editor.start(t, {
    'inner/package.json': createManifest({}),
    'inner/logic.jhi': LOGIC,
    'inner/good.jh': GOOD,
    'outer.jh': GOOD.replace('logic', 'inner/logic'),
    'second/package.json': createManifest({ root: '../inner' }),
    'second/page.md': `~~~jhilbert\n${GOOD}~~~\n`,
    ...LIBRARY,
  });
  const places = ['inner/good.jh:3', 'inner/logic.jhi:6', 'outer.jh:3', 'second/page.md:4'];
  for (const from of ['inner/good.jh', 'outer.jh', 'second/page.md']) {
    assert.deepEqual(
      await editor.references(from, '‸weaken'),
      places.map((place) => `${place} weaken`),
    );
  }
  editor.apply(await editor.request('rename', 'outer.jh', '‸weaken', { newName: 'ax1' }));
  for (const [name] of places.map((place) => place.split(':'))) {
    assert.doesNotMatch(editor.text(name), /weaken/);
    await editor.expect(name, []);
  }
  assert.equal(editor.text('good.jh'), GOOD);
});

test('closing one project does not keep the others from being checked', async (t) => {
  const editor = await Editor.start(t, LIBRARY);
  editor.open('../elsewhere/loose.jhi', 'kind (');
  editor.open('good.jh');
  await editor.expectMarked(['../elsewhere/loose.jhi']);
  await editor.sendBatch(() => {
    editor.close('../elsewhere/loose.jhi');
    editor.replace('good.jh', 'weaken', 'weakne');
  });
  await editor.expect('good.jh', ['unknown-name']);
});
