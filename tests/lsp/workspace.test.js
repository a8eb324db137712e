// Diagnostics follow the buffers, the disk and the settings.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { BAD, GOOD, HEAD, LIBRARY, LOGIC } from '../cli/support.js';
import { createTempDirectory } from '../support/project.js';
import { Editor } from './support.js';

const WITHOUT_WEAKEN = LOGIC.replace('(weaken', '(weak');
const createManifest = (proofglass) => JSON.stringify({ proofglass });

test('files that are not open are checked, in every language', async (t) => {
  const wrong = { 'a.aut': 'x := y', 'b.ll': '(', 'c.gentzen': '(', 'd.jonprl': 'Def' };
  const editor = await Editor.start(t, { ...LIBRARY, ...wrong, 'z é#.jh': BAD });
  const [error] = await editor.expect('z é#.jh', ['unknown-name']);
  assert.equal(editor.describe({ uri: editor.uri('z é#.jh'), ...error }), 'z é#.jh:3 weakne');
  assert.equal(error.severity, 1);
  await editor.expectMarked([...Object.keys(wrong), 'z é#.jh']);
});

test('an unsaved edit of an interface breaks its users, until it is discarded', async (t) => {
  const editor = await Editor.start(t, LIBRARY);
  editor.open('logic.jhi');
  await editor.expect('logic.jhi', []);
  editor.replace('logic.jhi', '(weaken', '(weak');
  await editor.expect('good.jh', ['unknown-name']);
  editor.close('logic.jhi');
  await editor.expect('good.jh', []);
});

test('a file gets its diagnostics again when it is opened', async (t) => {
  const editor = await Editor.start(t, { ...LIBRARY, 'bad.jh': BAD });
  await editor.expect('bad.jh', ['unknown-name']);
  editor.open('bad.jh');
  editor.open('good.jh');
  await editor.expect('bad.jh', ['unknown-name']);
  await editor.expect('good.jh', []);
});

test('a buffer that was never saved is checked, and can be imported', async (t) => {
  const editor = await Editor.start(t, { 'good.jh': GOOD });
  await editor.expect('good.jh', ['missing-interface']);
  editor.open('logic.jhi', LOGIC);
  await editor.expect('good.jh', []);
  editor.open('scratch', BAD, 'jhilbert');
  await editor.expect('scratch', ['unknown-name']);
  editor.close('scratch');
  await editor.expect('scratch', []);
});

test('changes on disk are seen, though the editor reports none', async (t) => {
  const editor = await Editor.start(t, { ...LIBRARY, 'logic.jhi': WITHOUT_WEAKEN });
  await editor.expect('good.jh', ['unknown-name']);
  editor.writeFile('logic.jhi', LOGIC);
  await editor.expect('good.jh', []);
  fs.renameSync(editor.file('logic.jhi'), editor.file('other.jhi'));
  await editor.expect('good.jh', ['missing-interface']);
  fs.renameSync(editor.file('other.jhi'), editor.file('logic.jhi'));
  await editor.expect('good.jh', []);

  editor.writeFile('new/deep/bad.jh', BAD);
  await editor.expect('new/deep/bad.jh', ['unknown-name']);
  fs.rmSync(editor.file('new'), { recursive: true });
  editor.writeFile('new/deep/bad.jh', GOOD);
  await editor.expect('new/deep/bad.jh', []);
  editor.writeFile('new/deep/bad.jh', BAD);
  await editor.expect('new/deep/bad.jh', ['unknown-name']);
  fs.rmSync(editor.file('new'), { recursive: true });
  await editor.expect('new/deep/bad.jh', []);
});

test('an import is watched where the search for files does not go', async (t) => {
  const editor = await Editor.start(t, {
    'good.jh': GOOD.replace('logic', 'node_modules/a/logic'),
  });
  await editor.expect('good.jh', ['missing-interface']);
  editor.writeFile('node_modules/a/logic.jhi', WITHOUT_WEAKEN);
  await editor.expect('good.jh', ['unknown-name']);
  editor.writeFile('node_modules/a/logic.jhi', LOGIC);
  await editor.expect('good.jh', []);
});

test('a buffer counts for more than the disk, until it is closed', async (t) => {
  const editor = await Editor.start(t, LIBRARY);
  editor.open('good.jh');
  await editor.expect('good.jh', []);
  editor.writeFile('good.jh', BAD);
  editor.writeFile('later.jh', BAD);
  await editor.expect('later.jh', ['unknown-name']);
  assert.deepEqual(editor.getMarkedText(), ['later.jh']);
  editor.close('good.jh');
  await editor.expect('good.jh', ['unknown-name']);
});

test('the settings of package.json hold, and may change', async (t) => {
  const editor = await Editor.start(t, {
    'package.json': createManifest({ root: 'lib', exclude: ['build'], languages: ['jhilbert'] }),
    'lib/logic.jhi': LOGIC,
    'good.jh': GOOD,
    'build/bad.jh': BAD,
    'llvm.ll': 'define i32 @main(',
    'z.jh': BAD,
  });
  editor.open('build/bad.jh');
  editor.open('llvm.ll');
  await editor.expect('z.jh', ['unknown-name']);
  assert.deepEqual(editor.getMarkedText(), ['z.jh']);

  editor.writeFile('package.json', createManifest({ root: 'lib', forbid: ['weaken'] }));
  await editor.expect('good.jh', ['forbidden', 'forbidden']);
  await editor.expect('build/bad.jh', ['unknown-name']);
  editor.writeFile('package.json', createManifest({ root: 'lib', limits: { fileSize: 10 } }));
  await editor.expect('good.jh', ['limit']);
  editor.writeFile('package.json', createManifest({ strickt: true }));
  await editor.expect('package.json', ['bad-setting']);
  editor.writeFile('package.json', createManifest({ root: 'lib' }));
  await editor.expect('package.json', []);
  await editor.expect('good.jh', []);
});

test('flags win over the settings, and --lint adds warnings with fixes', async (t) => {
  const files = {
    'package.json': createManifest({ root: '.' }),
    'lib/logic.jhi': LOGIC,
    'a.jh': `${HEAD}thm (a () ((h p) (idle q)) p (h))\n`,
  };
  const directory = createTempDirectory(t, files);
  const args = ['--stdio', '--lint', '--root', path.join(directory, 'lib')];
  const editor = await Editor.start(t, directory, { args });
  await editor.expect('a.jh', ['unused-hypothesis']);
  editor.apply((await editor.getActions('a.jh', '‸idle'))[0].edit);
  await editor.expect('a.jh', []);
});

test('directories can be added to the workspace and taken from it', async (t) => {
  const editor = await Editor.start(t, LIBRARY);
  const other = createTempDirectory(t, { ...LIBRARY, 'bad.jh': BAD });
  const name = path.relative(editor.directory, path.join(other, 'bad.jh'));
  const directories = [{ uri: editor.uri(other), name: 'other' }];
  const changeFolders = (added, removed) =>
    editor.connection.sendNotification('workspace/didChangeWorkspaceFolders', {
      event: { added, removed },
    });
  changeFolders(directories, []);
  await editor.expect(name, ['unknown-name']);
  changeFolders([], directories);
  await editor.expect(name, []);
});

test('with no directory, open files are checked and their imports watched', async (t) => {
  const initialize = { workspaceFolders: null, rootUri: null };
  const editor = await Editor.start(t, { ...LIBRARY, 'bad.jh': BAD }, { initialize });
  editor.open('good.jh');
  await editor.expect('good.jh', []);
  editor.writeFile('logic.jhi', WITHOUT_WEAKEN);
  await editor.expect('good.jh', ['unknown-name']);
  assert.deepEqual(editor.getMarkedText(), ['good.jh']);
  editor.close('good.jh');
  await editor.expect('good.jh', []);
});

test('a file that is skipped is mentioned', async (t) => {
  const directory = createTempDirectory(t, LIBRARY);
  fs.symlinkSync('nowhere', path.join(directory, 'link.jh'));
  const editor = await Editor.start(t, directory);
  await editor.expectMessage(/skipped .*link\.jh: the symbolic link leads nowhere/);
});
