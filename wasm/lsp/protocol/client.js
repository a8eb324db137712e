// The connected editor and its capabilities.

import { MessageType } from 'vscode-languageserver';
import { editsByFile } from '../../workspace/index.js';

/** @import * as Lsp from 'vscode-languageserver' */
/** @import { Fix } from '../../types/index.js' */
/** @import { Buffers } from './buffers.js' */

/** Work that ends sooner shows no progress, or each keystroke would make it flicker. */
const PROGRESS_DELAY_MS = 300;

export class Client {
  /** @type {Lsp.ClientCapabilities} */
  can = {};

  /**
   * @param {Lsp.Connection} connection
   * @param {Buffers} buffers
   */
  constructor(connection, buffers) {
    this.connection = connection;
    this.buffers = buffers;
  }

  /**
   * Unlike the library's `showWarningMessage`, this is a notification, and needs no response.
   * @param {Lsp.MessageType} type
   * @param {string} message
   */
  showMessage(type, message) {
    this.connection.sendNotification('window/showMessage', { type, message });
  }

  /**
   * With versions, the editor can reject an edit of text that has changed since.
   * @param {Fix} fix
   * @param {string} [requestPath] If the file is open under several paths, this one is edited.
   * @returns {Lsp.WorkspaceEdit}
   */
  toWorkspaceEdit(fix, requestPath) {
    const merged = { ...fix, edits: this.buffers.mergeAliases(fix.edits, requestPath) };
    const documentChanges = [...editsByFile(merged)].map(([path, edits]) => ({
      textDocument: {
        uri: this.buffers.getUri(path),
        version: this.buffers.get(path)?.version ?? null,
      },
      edits: edits.map((edit) => ({ range: this.buffers.toLspRange(edit), newText: edit.text })),
    }));
    if (this.can.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
    const entries = documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits]);
    return { changes: Object.fromEntries(entries) };
  }

  /**
   * @param {string} label
   * @param {Lsp.WorkspaceEdit} edit
   */
  async applyEdit(label, edit) {
    const { applied } = await this.connection.workspace.applyEdit({ label, edit });
    if (!applied)
      this.showMessage(MessageType.Warning, `The editor did not make the edit of ${label}.`);
  }

  /** Without this, a code action has to be a bare command. */
  get supportsCodeActionLiterals() {
    return Boolean(this.can.textDocument?.codeAction?.codeActionLiteralSupport);
  }

  /**
   * Shows progress for `work` after an initial delay.
   * @template T
   * @param {string} title
   * @param {(report: (message: string) => void) => Promise<T>} work
   * @param {() => void} [cancel] For work that the user may stop.
   */
  async withProgress(title, work, cancel) {
    /** @type {Promise<Lsp.WorkDoneProgressServerReporter | undefined> | undefined} */
    let shown;
    const show = async () => {
      const progress = await this.connection.window.createWorkDoneProgress();
      progress.begin(title, undefined, undefined, Boolean(cancel));
      if (cancel) progress.token.onCancellationRequested(cancel);
      return progress;
    };
    const timer = setTimeout(() => {
      shown = show().catch(() => undefined);
    }, PROGRESS_DELAY_MS);
    try {
      return await work((message) => shown?.then((progress) => progress?.report(message)));
    } finally {
      clearTimeout(timer);
      shown?.then((progress) => progress?.done());
    }
  }
}
