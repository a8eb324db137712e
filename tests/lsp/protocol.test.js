// Messages that are malformed, or come at the wrong time.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { ErrorCodes } from 'vscode-languageserver';
import { BAD, GOOD, LIBRARY } from '../cli/support.js';
import { Editor } from './support.js';

const FILES = { ...LIBRARY, 'bad.jh': BAD };

async function assertResponsive(editor) {
  editor.open('last.jh', BAD);
  await editor.expect('last.jh', ['unknown-name']);
  assert.ok(await editor.request('hover', 'last.jh', '‸mp'));
  assert.deepEqual(editor.messages, []);
}

test('requests before `initialize` and after `shutdown` are turned away', async (t) => {
  const editor = Editor.spawn(t, FILES);
  const requestHover = () => editor.request('hover', 'good.jh', '‸weaken');
  editor.connection.sendNotification('initialized', {});
  await assert.rejects(requestHover(), { code: ErrorCodes.ServerNotInitialized });
  await editor.initialize();
  await assert.rejects(editor.initialize(), { code: ErrorCodes.InvalidRequest });
  editor.connection.sendNotification('initialized', {});
  await editor.expect('bad.jh', ['unknown-name']);
  await assertResponsive(editor);
  await editor.connection.sendRequest('shutdown');
  await assert.rejects(requestHover(), { code: ErrorCodes.InvalidRequest });
});

test('a request that lacks a field, or has a wrong one, gets an error that names it', async (t) => {
  const editor = await Editor.start(t, FILES);
  const textDocument = { uri: editor.uri('good.jh') };
  const position = editor.at('good.jh', '‸weaken');
  const createFillParams = (target) => ({ command: 'proofglass.fill', arguments: target });
  for (const [method, params, field] of [
    ['textDocument/hover', {}, 'textDocument'],
    ['textDocument/formatting', { textDocument: { uri: 7 } }, 'textDocument'],
    ['textDocument/completion', { textDocument }, 'position'],
    ['textDocument/hover', { textDocument, position: { line: -1, character: 0 } }, 'position'],
    ['textDocument/hover', { textDocument, position: { line: 0.5, character: 0 } }, 'position'],
    ['textDocument/references', { textDocument, position: { line: '2' } }, 'position'],
    ['textDocument/rename', { textDocument, position, newName: null }, 'newName'],
    ['textDocument/codeAction', { textDocument, range: { start: position } }, 'range'],
    ['textDocument/semanticTokens/range', { textDocument }, 'range'],
    ['workspace/symbol', {}, 'query'],
    ['workspace/executeCommand', createFillParams(null), 'textDocument'],
    ['workspace/executeCommand', createFillParams([{ textDocument }]), 'position'],
  ]) {
    const expected = { code: ErrorCodes.InvalidParams, message: new RegExp(field) };
    await assert.rejects(editor.connection.sendRequest(method, params), expected, method);
  }
  await assertResponsive(editor);
});

test('malformed messages and invalid notifications are ignored', async (t) => {
  const editor = await Editor.start(t, FILES, { initialize: { capabilities: {} } });
  const [uri, other] = ['good.jh', 'new.jh'].map(editor.uri);
  const notifications = [
    ['$/cancelRequest', undefined],
    ['$/cancelRequest', { id: 999 }],
    ['textDocument/didClose', { textDocument: { uri } }],
    ['textDocument/didChange', { textDocument: { uri, version: 2 }, contentChanges: [{}] }],
    ['textDocument/didOpen', {}],
    ['textDocument/didOpen', { textDocument: { uri: other, version: 1, text: 7 } }],
    ['textDocument/didOpen', { textDocument: { uri: `${other}%00`, version: 1, text: '' } }],
    ['textDocument/didOpen', { textDocument: { uri, version: 1, text: GOOD } }],
    ['textDocument/didChange', { textDocument: { uri, version: 2 }, contentChanges: [{}] }],
    ['workspace/didChangeWorkspaceFolders', { event: {} }],
  ].map(([method, params]) => JSON.stringify({ jsonrpc: '2.0', method, params }));
  for (const body of ['{', 'null', '[]', '7', '{"id":99,"result":1}', ...notifications]) {
    editor.child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }
  await editor.expect('bad.jh', ['unknown-name']);
  await assertResponsive(editor);
});

test('the server ends with its input, and fails if it was not shut down first', async (t) => {
  const editor = await Editor.start(t, FILES);
  await editor.expect('bad.jh', ['unknown-name']);
  editor.child.stdin.end();
  assert.deepEqual(await once(editor.child, 'exit'), [1, null]);
});
