// The language server: declares its capabilities, and dispatches each request to its feature.

import {
  CodeActionKind,
  ErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { VERSION } from '../workspace/disk/package.js';
import { APPLY_FIX_COMMAND, applyFix, provideCodeActions } from './features/actions.js';
import { provideCompletions } from './features/completion.js';
import { Publisher } from './features/diagnostics.js';
import { fillProof, FILL_COMMAND } from './features/fill.js';
import { formatDocument } from './features/formatting.js';
import { provideHover } from './features/hover.js';
import { findDefinition, findImplementations, findReferences } from './features/navigation.js';
import { prepareRename, renameSymbol } from './features/rename.js';
import { listDocumentSymbols, findWorkspaceSymbols } from './features/symbols.js';
import { LEGEND, provideSemanticTokens } from './features/tokens.js';
import { Buffers } from './protocol/buffers.js';
import { Client } from './protocol/client.js';
import { createCancelledError, createFailedError } from './protocol/errors.js';
import { Guard } from './protocol/guard.js';
import { uriToPath } from './protocol/positions.js';
import { openConnection } from './protocol/transport.js';
import { Workspace } from './workspace/workspace.js';

/** @import * as Lsp from 'vscode-languageserver' */
/** @import { CheckOptions } from '../types/index.js' */
/** @import { Request } from './features/request.js' */
/** @import { Field } from './protocol/guard.js' */
/** @import { Transport } from './protocol/transport.js' */

/** @typedef {{ options: CheckOptions, lint: boolean, ascii: boolean, poll: boolean, effort?: number }} Flags */

/** @type {Lsp.ServerCapabilities} */
const CAPABILITIES = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  executeCommandProvider: { commands: [FILL_COMMAND, APPLY_FIX_COMMAND] },
  hoverProvider: true,
  completionProvider: {},
  definitionProvider: true,
  implementationProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true, range: true },
  documentFormattingProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** @param {{ uri: string }[]} directories */
const getFolderPaths = (directories) => directories.flatMap(({ uri }) => uriToPath(uri) ?? []);

/**
 * @template T
 * @param {Lsp.CancellationToken} token
 * @param {(signal: AbortSignal) => Promise<T>} work
 */
async function makeCancellable(token, work) {
  const controller = new AbortController();
  const cancel = () => controller.abort(createCancelledError());
  token.onCancellationRequested(cancel);
  if (token.isCancellationRequested) cancel();
  controller.signal.throwIfAborted();
  return work(controller.signal);
}

/**
 * For a response with edits, which would corrupt a text that changed during the request.
 * @template P, R
 * @param {(request: Request, params: P) => Promise<R>} feature
 * @returns {(request: Request, params: P) => Promise<R>}
 */
const rejectIfModified = (feature) => async (request, params) => {
  const signal = AbortSignal.any([request.signal, request.project.nextChange]);
  const response = await feature({ ...request, signal }, params);
  signal.throwIfAborted();
  return response;
};

/**
 * @param {Client} client
 * @param {Workspace} workspace
 * @param {Guard} guard
 * @param {Flags} flags
 */
function registerHandlers(client, workspace, guard, { ascii, effort }) {
  /**
   * @template {{ textDocument: { uri: string } }} P
   * @template R
   * @param {(request: Request, params: P) => Promise<R>} feature
   * @param {Field[]} [fields] Those that it needs besides the document.
   * @param {{ scan?: boolean }} [options]
   * @returns {(params: P, token: Lsp.CancellationToken) => Promise<R | null>}
   */
  const handler =
    (feature, fields = [], options) =>
    (params, token) =>
      makeCancellable(token, async (signal) => {
        guard.validateRequest(params, ['textDocument', ...fields]);
        const path = uriToPath(params.textDocument.uri);
        const project = path && (await workspace.findProject(path, options));
        return project ? feature({ client, workspace, project, path, signal }, params) : null;
      });

  const { connection } = client;
  connection.onCodeAction(handler(rejectIfModified(provideCodeActions), ['range']));
  connection.onExecuteCommand(({ command, arguments: given }, token) => {
    const params = given?.[0];
    if (command === APPLY_FIX_COMMAND) return handler(applyFix, ['range'])(params, token);
    if (command !== FILL_COMMAND) throw createFailedError(`there is no command ${command}`);
    return handler((request) => fillProof(request, params, effort), ['position'])(params, token);
  });
  connection.onHover(handler(provideHover, ['position']));
  connection.onCompletion(handler(provideCompletions, ['position']));
  connection.onDefinition(handler(findDefinition, ['position']));
  connection.onImplementation(handler(findImplementations, ['position']));
  connection.onReferences(handler(findReferences, ['position']));
  connection.onPrepareRename(handler(prepareRename, ['position']));
  connection.onRenameRequest(
    handler(rejectIfModified(renameSymbol), ['position', 'newName'], { scan: true }),
  );
  connection.onDocumentSymbol(handler(listDocumentSymbols));
  connection.onDocumentFormatting(
    handler(rejectIfModified((request) => formatDocument(request, ascii))),
  );
  connection.onRequest('textDocument/semanticTokens/full', handler(provideSemanticTokens));
  connection.onRequest(
    'textDocument/semanticTokens/range',
    handler(provideSemanticTokens, ['range']),
  );
  connection.onWorkspaceSymbol((params, token) =>
    makeCancellable(token, async (signal) => {
      guard.validateRequest(params, ['query']);
      return findWorkspaceSymbols(client, await workspace.getProjects(), params.query, signal);
    }),
  );
  connection.onRequest((method) => {
    guard.validateRequest(undefined, []);
    throw new ResponseError(ErrorCodes.MethodNotFound, `there is no method ${method}`);
  });
}

/**
 * Serves until the editor ends the process.
 * @param {Flags} flags
 * @param {Transport} transport
 */
export async function serve(flags, transport) {
  const guard = new Guard();
  const connection = await openConnection(transport, {
    messageStrategy: {
      handleMessage: (message, next) => (guard.shouldDrop(message) ? undefined : next(message)),
    },
  });
  const client = new Client(connection, new Buffers());
  const publisher = new Publisher(client);
  const workspace = new Workspace(client, flags, (...report) => publisher.report(...report));

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    const directories = getFolderPaths(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
    guard.initialize();
    client.can = capabilities;
    workspace.changeFolders(directories);
    workspace.watchDisk();
    const codeActionProvider = client.supportsCodeActionLiterals
      ? { codeActionKinds: [CodeActionKind.QuickFix] }
      : true;
    return {
      capabilities: { ...CAPABILITIES, codeActionProvider },
      serverInfo: { name: 'proofglass', version: VERSION },
    };
  });
  connection.onShutdown(() => guard.shutDown());
  connection.onInitialized(() => {
    if (!client.can.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
      workspace.changeFolders(getFolderPaths(added), getFolderPaths(removed)),
    );
  });
  connection.onDidChangeWatchedFiles(() => workspace.onDiskChange());
  client.buffers.listen(
    connection,
    (path) => workspace.onBufferChange(path),
    () => workspace.onDiskChange(),
  );
  registerHandlers(client, workspace, guard, flags);
  connection.listen();
}
