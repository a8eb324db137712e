// Runs Proofglass on a generated input. Each measurement is `{ time, outputBytes }`, where `time` is
// user and system processor time in milliseconds, or `{ error }`.

import { spawn, spawnSync } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';

const TIMEOUT_MS = 30_000;

const toImportFlag = (code) => `--import=data:text/javascript,${encodeURIComponent(code)}`;

const REPORT_AT_EXIT = toImportFlag(`import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(3, JSON.stringify(process.cpuUsage())));`);

const REPORT_ON_MESSAGE = toImportFlag(
  `process.on('message', () => process.send(process.cpuUsage()));`,
);

export const toMilliseconds = ({ user, system }) => (user + system) / 1000;

export const countJsonBytes = (value) => JSON.stringify(value ?? null).length;

const getCliPath = (checkout) =>
  path.join(checkout, JSON.parse(fs.readFileSync(`${checkout}/package.json`)).bin.proofglass);

function writeTempDirectory(files) {
  const directory = fs.mkdtempDisposableSync(path.join(fs.realpathSync(os.tmpdir()), 'growth-'));
  for (const [name, text] of Object.entries(files))
    fs.writeFileSync(path.join(directory.path, name), text);
  return directory;
}

/** The size of the files below `directory` that are not among `inputFiles`. */
const countCreatedBytes = (directory, inputFiles) =>
  fs
    .readdirSync(directory, { recursive: true })
    .filter((name) => !(name in inputFiles))
    .reduce((sum, name) => sum + fs.statSync(path.join(directory, name)).size, 0);

const getFirstLine = (text) => text.toString().trim().split('\n')[0].slice(0, 100);

/** The time includes the start of the process. */
export function measureCommand(checkout, files, words, expectedStatuses = [0]) {
  using directory = writeTempDirectory(files);
  const { error, status, stdout, stderr, output } = spawnSync(
    process.execPath,
    [REPORT_AT_EXIT, getCliPath(checkout), ...words],
    {
      cwd: directory.path,
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      maxBuffer: 2 ** 30,
      timeout: TIMEOUT_MS,
      killSignal: 'SIGKILL',
    },
  );
  if (error) return { error: error.code };
  if (!expectedStatuses.includes(status))
    return { error: `status ${status}: ${getFirstLine(stderr + stdout)}` };
  return {
    time: toMilliseconds(JSON.parse(output[3])),
    outputBytes: stdout.length + stderr.length + countCreatedBytes(directory.path, files),
  };
}

/** Measurements by request name. api-requests.js runs them in a new process. */
export function measureApi(checkout, input) {
  const { error, status, stdout, stderr } = spawnSync(
    process.execPath,
    [path.join(import.meta.dirname, 'api-requests.js'), checkout],
    { input: JSON.stringify(input), timeout: TIMEOUT_MS, killSignal: 'SIGKILL' },
  );
  if (status === 0) return JSON.parse(stdout);
  return { check: { error: error?.code ?? `status ${status}: ${getFirstLine(stderr)}` } };
}

/** The requests that an editor sends, in order, by name. Each returns its output. */
function createLspRequests(connection, directory, { files, main, position }) {
  const uri = pathToFileURL(path.join(directory, main)).href;
  const start = { line: position.line - 1, character: position.column - 1 };
  const published = new EventEmitter();
  connection.onNotification('textDocument/publishDiagnostics', (params) =>
    published.emit(`${params.uri} ${params.version}`, params),
  );
  const notify = async (method, params) => {
    const diagnostics = once(published, `${uri} ${params.textDocument.version}`);
    await connection.sendNotification(`textDocument/${method}`, params);
    // The symbols need every file's check, so that none is left running in the background.
    return [await diagnostics, await connection.sendRequest('workspace/symbol', { query: 't0' })];
  };
  const request = (method, params) => [
    method,
    () =>
      connection.sendRequest(`textDocument/${method}`, {
        textDocument: { uri },
        position: start,
        ...params,
      }),
  ];
  const textDocument = { uri, languageId: '', version: 1, text: files[main] };
  const contentChanges = [{ text: `${files[main]}\n` }];
  return [
    ['didOpen', () => notify('didOpen', { textDocument })],
    ['didChange', () => notify('didChange', { textDocument: { uri, version: 2 }, contentChanges })],
    request('hover'),
    request('completion'),
    request('definition'),
    request('documentSymbol'),
    request('semanticTokens/full'),
    request('codeAction', { range: { start, end: start }, context: { diagnostics: [] } }),
    request('formatting', { options: { tabSize: 2, insertSpaces: true } }),
    request('references', { context: { includeDeclaration: true } }),
    request('rename', { newName: 'renamed' }),
  ];
}

/** Measurements by request name, from one session of the language server. */
export async function measureLsp(checkout, input) {
  using directory = writeTempDirectory(input.files);
  const server = spawn(process.execPath, [REPORT_ON_MESSAGE, getCliPath(checkout), 'lsp'], {
    stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
    timeout: TIMEOUT_MS,
    killSignal: 'SIGKILL',
  });
  const exited = once(server, 'exit');
  const reader = new StreamMessageReader(server.stdout);
  reader.partialMessageTimeout = 0;
  const connection = createMessageConnection(reader, new StreamMessageWriter(server.stdin));
  connection.listen();
  const getProcessorTime = async () => {
    server.send('');
    return toMilliseconds((await once(server, 'message'))[0]);
  };
  const workspaceFolders = [{ uri: pathToFileURL(directory.path).href, name: 'growth' }];
  const capabilities = {
    textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } },
  };
  await connection.sendRequest('initialize', { processId: null, capabilities, workspaceFolders });
  await connection.sendNotification('initialized', {});
  const measurements = {};
  for (const [name, send] of createLspRequests(connection, directory.path, input)) {
    const measure = async () => {
      const before = await getProcessorTime();
      const outputBytes = countJsonBytes(await send());
      return { time: (await getProcessorTime()) - before, outputBytes };
    };
    measurements[name] = await Promise.race([
      measure().catch(({ message }) => ({ error: getFirstLine(message) })),
      exited.then(() => ({ error: 'the server timed out or exited' })),
    ]);
    if (!server.connected) break;
  }
  server.kill('SIGKILL');
  await exited;
  connection.dispose();
  return measurements;
}
