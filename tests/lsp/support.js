// An editor for the tests: it talks to `proofglass lsp` over the protocol, and cannot watch files.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { PassThrough } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { ENV } from '../cli/support.js';
import { CLI, createTempDirectory } from '../support/project.js';

const TIMEOUT_MS = 120_000;

/** Without this, Node can deadlock as it exits (nodejs/node#54918). */
const NODE_FLAGS = ['--no-concurrent-recompilation'];

const CAPABILITIES = {
  workspace: { workspaceFolders: true, workspaceEdit: { documentChanges: true } },
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
    hover: { contentFormat: ['markdown'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};

const createDocument = (text) => TextDocument.create('', '', 0, text);

export class Editor {
  /** What the server has shown to the user. */
  messages = [];
  #buffers = new Map();
  #published = new Map();
  #events = new EventEmitter();
  #outgoing = new PassThrough();

  /**
   * Starts a server on a directory, or on a new one with the given files. `command` runs
   * Proofglass.
   */
  static spawn(test, files, { args = [], command = [process.execPath, CLI] } = {}) {
    const editor = new Editor();
    // Before the directory's own hook, so that the server does not see it go.
    test.after(() => editor.#stop());
    editor.directory = typeof files === 'string' ? files : createTempDirectory(test, files);
    const stdio = ['pipe', 'pipe', 'inherit'];
    const flags = command[0] === process.execPath ? NODE_FLAGS : [];
    const words = [...flags, ...command.slice(1), 'lsp', ...args];
    editor.child = spawn(command[0], words, { env: ENV, stdio });
    editor.#listen();
    return editor;
  }

  /** The same, and initializes it. The option `initialize` overrides parameters of that request. */
  static async start(test, files, options = {}) {
    const editor = Editor.spawn(test, files, options);
    await editor.initialize(options.initialize);
    return editor;
  }

  async initialize(own) {
    const workspaceFolders = [{ uri: this.uri('.'), name: 'test' }];
    const params = { processId: null, capabilities: CAPABILITIES, workspaceFolders, ...own };
    this.server = await this.connection.sendRequest('initialize', params);
    await this.connection.sendNotification('initialized', {});
  }

  /**
   * The messages that `send` sends reach the server in one piece. It takes up one in each turn of
   * its event loop, so their spacing does not depend on the machine.
   */
  async sendBatch(send) {
    this.#outgoing.unpipe();
    send();
    await this.waitUntilIdle(1);
    this.child.stdin.write(this.#outgoing.read());
    this.#outgoing.pipe(this.child.stdin);
  }

  /** Sends notifications that mean nothing. */
  waitUntilIdle(count) {
    const send = () => this.connection.sendNotification('$/nothing');
    return Promise.all(Array.from({ length: count }, send));
  }

  /**
   * The answer shows that all that was sent has been written, which extension the server would
   * fail.
   */
  async #stop() {
    const waitForResponse = (async () => this.connection.sendRequest('shutdown'))().catch(() => {});
    await Promise.race([waitForResponse, setTimeout(TIMEOUT_MS, undefined, { ref: false })]);
    this.child.kill();
  }

  #listen() {
    const reader = new StreamMessageReader(this.child.stdout);
    // Otherwise a server that is killed within a message leaves a timer that restarts for ever.
    reader.partialMessageTimeout = 0;
    const connection = createMessageConnection(reader, new StreamMessageWriter(this.#outgoing));
    this.#outgoing.pipe(this.child.stdin).on('error', () => {});
    connection.onNotification('textDocument/publishDiagnostics', (params) => {
      this.#published.set(this.getFileName(params.uri), params);
      this.#events.emit('news');
    });
    connection.onNotification('window/showMessage', ({ message }) => {
      this.messages.push(message);
      this.#events.emit('news');
    });
    connection.onRequest('workspace/applyEdit', ({ edit }) => ({ applied: this.apply(edit) }));
    connection.onClose(() => connection.dispose());
    connection.listen();
    this.connection = connection;
  }

  file = (name) => path.resolve(this.directory, name);
  uri = (name) => pathToFileURL(this.file(name)).href;
  getFileName = (uri) => path.relative(this.directory, fileURLToPath(uri));
  text = (name) => this.#buffers.get(name)?.text ?? fs.readFileSync(this.file(name), 'utf8');

  /** Changes a file behind the editor's back. */
  writeFile(name, text) {
    fs.mkdirSync(path.dirname(this.file(name)), { recursive: true });
    fs.writeFileSync(this.file(name), text);
  }

  open(name, text = this.text(name), languageId = '') {
    this.#buffers.set(name, { text, version: 1 });
    const textDocument = { uri: this.uri(name), languageId, version: 1, text };
    this.connection.sendNotification('textDocument/didOpen', { textDocument });
  }

  close(name) {
    this.#buffers.delete(name);
    const textDocument = { uri: this.uri(name) };
    this.connection.sendNotification('textDocument/didClose', { textDocument });
  }

  /** Makes text edits in a buffer, without saving it. */
  edit(name, edits) {
    if (!this.#buffers.has(name)) this.open(name);
    const buffer = this.#buffers.get(name);
    const document = createDocument(buffer.text);
    const getOffset = ({ range }) => document.offsetAt(range.start);
    const lastFirst = edits.toSorted((a, b) => getOffset(a) - getOffset(b)).reverse();
    buffer.text = TextDocument.applyEdits(document, edits);
    this.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri: this.uri(name), version: ++buffer.version },
      contentChanges: lastFirst.map(({ range, newText }) => ({ range, text: newText })),
    });
  }

  replace(name, old, newText) {
    const range = { start: this.at(name, `‸${old}`), end: this.at(name, `${old}‸`) };
    this.edit(name, [{ range, newText }]);
  }

  apply({ documentChanges }) {
    for (const { textDocument, edits } of documentChanges) {
      const name = this.getFileName(textDocument.uri);
      assert.equal(textDocument.version, this.#buffers.get(name)?.version ?? null);
      this.edit(name, edits);
    }
    return true;
  }

  /** The position of the mark ‸ where the text around it first occurs. */
  at(name, marked) {
    const start = this.text(name).indexOf(marked.replace('‸', ''));
    assert.ok(start >= 0, `${name} has no ${marked}`);
    return createDocument(this.text(name)).positionAt(start + marked.indexOf('‸'));
  }

  /** Such as "a.jh:3 weaken": a location's file, line and text. */
  describe = ({ uri, range }) => {
    const name = this.getFileName(uri);
    return `${name}:${range.start.line + 1} ${createDocument(this.text(name)).getText(range)}`;
  };

  /** A request about a document, at a marked place if one is given. */
  request(method, name, marked, more, ...token) {
    const position = marked && this.at(name, marked);
    const params = { textDocument: { uri: this.uri(name) }, position, ...more };
    return this.connection.sendRequest(`textDocument/${method}`, params, ...token);
  }

  getActions(name, marked) {
    const start = this.at(name, marked);
    const params = { range: { start, end: start }, context: { diagnostics: [] } };
    return this.request('codeAction', name, undefined, params);
  }

  async references(name, marked, includeDeclaration = true) {
    const found = await this.request('references', name, marked, {
      context: { includeDeclaration },
    });
    return found.map(this.describe).sort();
  }

  /** Each token as "type text". */
  async tokens(name, range) {
    const method = `semanticTokens/${range ? 'range' : 'full'}`;
    const { data } = await this.request(method, name, undefined, { range });
    const { tokenTypes } = this.server.capabilities.semanticTokensProvider.legend;
    const lines = this.text(name).split(/\r?\n/);
    const tokens = [];
    for (let index = 0, line = 0, column = 0; index < data.length; index += 5) {
      const [down, right, length, type] = data.slice(index, index + 4);
      [line, column] = [line + down, down > 0 ? right : column + right];
      assert.ok(down >= 0 && right >= 0 && column + length <= lines[line].length);
      tokens.push(`${tokenTypes[type]} ${lines[line].slice(column, column + length)}`);
    }
    return tokens;
  }

  async #waitUntil(isDone, describe) {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    while (!isDone()) {
      await once(this.#events, 'news', { signal }).catch(() => assert.fail(describe()));
    }
  }

  /** Waits until a file's diagnostics have these codes, for the buffer's version if it is open. */
  async expect(name, codes) {
    const getDisplayed = () => this.#published.get(name);
    await this.#waitUntil(
      () =>
        getDisplayed()
          ?.diagnostics.map(({ code }) => code)
          .join() === codes.join() &&
        (!this.#buffers.has(name) || getDisplayed().version === this.#buffers.get(name).version),
      () => `expected [${codes}] in ${name}: ${JSON.stringify([getDisplayed(), this.messages])}`,
    );
    return getDisplayed().diagnostics;
  }

  expectMarked(names) {
    return this.#waitUntil(
      () => this.getMarkedText().join() === names.join(),
      () => `expected diagnostics in ${names}, not in ${this.getMarkedText()}`,
    );
  }

  expectMessage(pattern) {
    return this.#waitUntil(
      () => this.messages.some((message) => pattern.test(message)),
      () => `expected ${pattern} among ${JSON.stringify(this.messages)}`,
    );
  }

  /** The files that have diagnostics at present. */
  getMarkedText = () =>
    [...this.#published]
      .flatMap(([name, { diagnostics }]) => (diagnostics.length ? name : []))
      .sort();
}
