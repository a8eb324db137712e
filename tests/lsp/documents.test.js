// A document's identity and positions: byte-order marks, symbolic links and URI encodings.

import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import { test } from 'node:test';
import { BAD, GOOD, LIBRARY, LOGIC } from '../cli/support.js';
import { Editor } from './support.js';

const BOM = '\uFEFF';

test("a buffer's byte-order mark counts in the columns of its first line", async (t) => {
  const editor = await Editor.start(t, { ...LIBRARY, 'logic.jhi': BOM + LOGIC });
  editor.open('logic.jhi');
  assert.deepEqual((await editor.tokens('logic.jhi')).slice(0, 2), [
    'keyword kind',
    'type formula',
  ]);
  const [{ selectionRange: range }] = await editor.request('documentSymbol', 'logic.jhi');
  assert.equal(editor.describe({ uri: editor.uri('logic.jhi'), range }), 'logic.jhi:1 formula');
  assert.deepEqual((await editor.request('hover', 'logic.jhi', 'formula‸)')).range, range);
  editor.apply(await editor.request('rename', 'logic.jhi', 'formula‸)', { newName: 'form' }));
  assert.equal(editor.text('logic.jhi'), BOM + LOGIC.replaceAll('formula', 'form'));

  editor.open('a.jhi', `${BOM}var (missing p)\n`);
  const [diagnostic] = await editor.expect('a.jhi', ['unknown-name']);
  assert.equal(editor.describe({ uri: editor.uri('a.jhi'), ...diagnostic }), 'a.jhi:1 missing');
});

test('a file and its symbolic links get an edit once, in the buffer that is open', async (t) => {
  const files = { ...LIBRARY, 'other.jh': GOOD.replace('logic', 'link') };
  const editor = Editor.spawn(t, files);
  fs.symlinkSync('good.jh', editor.file('alias.jh'));
  fs.symlinkSync('logic.jhi', editor.file('link.jhi'));
  await editor.initialize();
  const rename = (name) => editor.request('rename', name, '‸weaken', { newName: 'weak' });
  const listFiles = ({ documentChanges }) =>
    documentChanges.map(({ textDocument }) => editor.getFileName(textDocument.uri)).sort();
  assert.deepEqual(listFiles(await rename('logic.jhi')), ['good.jh', 'logic.jhi', 'other.jh']);
  assert.deepEqual(await editor.references('logic.jhi', '‸weaken', false), [
    'good.jh:3 weaken',
    'other.jh:3 weaken',
  ]);

  editor.open('alias.jh', `# unsaved\n${GOOD}`);
  const edit = await rename('logic.jhi');
  assert.deepEqual(listFiles(edit), ['alias.jh', 'logic.jhi', 'other.jh']);
  editor.apply(edit);
  assert.equal(editor.text('alias.jh'), `# unsaved\n${GOOD.replace('weaken', 'weak')}`);
  await editor.expect('other.jh', []);
  editor.replace('logic.jhi', 'weak', 'gone');
  await editor.expect('other.jh', ['unknown-name']);
});

test('diagnostics are cleared under their URI when the editor encodes it otherwise', async (t) => {
  const editor = Editor.spawn(t, { 'c++/logic.jhi': LOGIC, 'c++/p.jh': BAD });
  const [counts, events] = [new Map(), new EventEmitter()];
  editor.connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
    counts.set(uri, diagnostics.length);
    events.emit(uri);
  });
  const waitForDiagnostics = (uri) => once(events, uri, { signal: AbortSignal.timeout(60_000) });
  const plainUri = editor.uri('c++/p.jh');
  await Promise.all([waitForDiagnostics(plainUri), editor.initialize()]);
  assert.equal(counts.get(plainUri), 1);

  const uri = plainUri.replace('c++', 'c%2B%2B');
  const textDocument = { uri, languageId: '', version: 1, text: GOOD };
  editor.connection.sendNotification('textDocument/didOpen', { textDocument });
  await waitForDiagnostics(uri);
  assert.deepEqual([...counts.values()], [0, 0]);
  editor.connection.sendNotification('textDocument/didClose', { textDocument });
  await waitForDiagnostics(uri);
  assert.deepEqual([counts.get(plainUri), counts.get(uri)], [0, 1]);
});
