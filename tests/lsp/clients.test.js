// What differs between editors: their channels, flags and capabilities.

import assert from 'node:assert/strict';
import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import path from 'node:path';
import { test } from 'node:test';
import * as Lsp from 'vscode-languageserver/node';
import { BAD, ENV, GOOD, HEAD, LIBRARY, createTestProject } from '../cli/support.js';
import { CLI, createTempDirectory } from '../support/project.js';
import { Editor } from './support.js';

test('the server exits after the process that --clientProcessId names', async (t) => {
  const client = spawn('cat');
  t.after(() => client.kill());
  const args = ['--stdio', `--clientProcessId=${client.pid}`];
  const editor = await Editor.start(t, LIBRARY, { args });
  assert.ok(await editor.request('hover', 'good.jh', '‸weaken'));
  client.kill();
  const signal = AbortSignal.timeout(60_000);
  assert.deepEqual(await once(editor.child, 'exit', { signal }), [1, null]);
});

test('the server connects over a pipe, a TCP port or IPC', async (t) => {
  const startServer = (flag) => {
    const child = fork(CLI, ['lsp', flag], { env: ENV, execArgv: [] });
    t.after(() => child.kill());
    return child;
  };
  async function assertInitializes(reader, writer) {
    const connection = Lsp.createMessageConnection(reader, writer);
    connection.onClose(() => connection.dispose());
    connection.listen();
    const { serverInfo } = await connection.sendRequest('initialize', { capabilities: {} });
    assert.equal(serverInfo.name, 'proofglass');
  }
  const child = startServer('--node-ipc');
  await assertInitializes(new Lsp.IPCMessageReader(child), new Lsp.IPCMessageWriter(child));

  const pipe = path.join(createTempDirectory(t, {}), 'pipe');
  for (const address of [{ path: pipe }, { port: 0, host: '127.0.0.1' }]) {
    await using listener = net.createServer().listen(address);
    await once(listener, 'listening');
    startServer(address.path ? `--pipe=${pipe}` : `--socket=${listener.address().port}`);
    const [socket] = await once(listener, 'connection', { signal: AbortSignal.timeout(60_000) });
    await assertInitializes(socket, socket).finally(() => socket.destroy());
  }
});

test('an invalid channel flag is a usage error', (t) => {
  const { run } = createTestProject(t, {});
  for (const [args, pattern] of [
    [['--stdio', '--node-ipc'], /not both/],
    [['--node-ipc'], /IPC channel/],
    [['--port=0'], /from 1 to 65535/],
    [['--clientProcessId=x'], /whole number/],
    [['--pipe=missing'], /cannot connect/],
  ]) {
    const { status, stderr } = run(['lsp', ...args]);
    assert.match(stderr, pattern);
    assert.equal(status, 2);
  }
});

test('before `initialize`, notifications are dropped and every request is rejected', async (t) => {
  const editor = Editor.spawn(t, LIBRARY);
  const textDocument = { uri: editor.uri('good.jh'), languageId: '', version: 1, text: '' };
  editor.connection.sendNotification('textDocument/didOpen', { textDocument });
  for (const method of ['shutdown', 'unknown/method']) {
    const expected = { code: Lsp.ErrorCodes.ServerNotInitialized };
    await assert.rejects(editor.connection.sendRequest(method), expected);
  }
  await editor.initialize();
  assert.ok(await editor.request('hover', 'good.jh', '‸weaken'));
  const expected = { code: Lsp.ErrorCodes.MethodNotFound };
  await assert.rejects(editor.connection.sendRequest('unknown/method'), expected);
});

test('without codeActionLiteralSupport, fixes and Fill are commands', async (t) => {
  const capabilities = { workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } } };
  const files = { ...LIBRARY, 'a.jh': BAD, 'b.jh': `${HEAD}thm (b () () (p → p) (?))\n` };
  const editor = await Editor.start(t, files, { initialize: { capabilities } });
  assert.equal(editor.server.capabilities.codeActionProvider, true);
  const execute = (command) => editor.connection.sendRequest('workspace/executeCommand', command);
  const [fix] = await editor.getActions('a.jh', '‸weakne');
  await execute(fix);
  assert.equal(editor.text('a.jh'), GOOD);
  await assert.rejects(execute(fix), { code: Lsp.LSPErrorCodes.ContentModified });
  await execute((await editor.getActions('b.jh', '‸?'))[0]);
  await editor.expect('b.jh', []);
});

test('a workspace symbol matches the characters of the query in order', async (t) => {
  const editor = await Editor.start(t, LIBRARY);
  const findNames = async (query) =>
    (await editor.connection.sendRequest('workspace/symbol', { query })).map(({ name }) => name);
  assert.deepEqual(await findNames('WKn'), ['weaken']);
  assert.deepEqual(await findNames('we'), ['weaken', 'twice']);
  assert.deepEqual(await findNames('nkw'), []);
});

test('completion works at a hole in an editor that does not close brackets', async (t) => {
  const editor = await Editor.start(t, LIBRARY);
  const endings = ['', ')', '\n# comment\n', '\nthm (next () ((h p)) p (h))\n'];
  for (const [index, ending] of endings.entries()) {
    for (const proof of ['((h p)) (q → p) (h ? mp', '() (p → (q → p)) (?']) {
      const name = `${index}-${proof.length}.jh`;
      editor.open(name, `${HEAD}thm (a () ${proof}${ending}`);
      const [item] = (await editor.request('completion', name, '?‸')).items;
      assert.deepEqual([item?.label, item?.detail], ['weaken', 'closes the goal'], proof + ending);
    }
  }
});
