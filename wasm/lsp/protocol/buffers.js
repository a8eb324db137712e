// The documents that the editor has open, by their paths, and their URIs and positions.

import { pathToFileURL } from 'node:url';
import { TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { mergeAliases, RealPaths } from '../../workspace/disk/aliases.js';
import { uriToPath } from './positions.js';
import { isStandardPath } from '../../loader/standard-library.js';
import { getStandardFile } from '../../workspace/disk/standard-file.js';

/** @import * as Lsp from 'vscode-languageserver' */
/** @import { Span } from '../../types/index.js' */

export class Buffers {
  realPaths = new RealPaths();
  /**
   * The one that was edited last comes last.
   * @type {Map<string, TextDocument>}
   */
  #byPath = new Map();
  /**
   * The URI under which each path was last opened.
   * @type {Map<string, string>}
   */
  #uris = new Map();

  /**
   * @param {Lsp.Connection} connection
   * @param {(path: string) => void} onChange For a buffer that is opened, edited or closed.
   * @param {() => void} onSave
   */
  listen(connection, onChange, onSave) {
    const documents = new TextDocuments(TextDocument);
    /** @type {(document: TextDocument, isOpen: boolean) => void} */
    const update = (document, isOpen) => {
      const path = uriToPath(document.uri);
      // The file may have been opened again under another encoding of its URI.
      if (path === undefined || (!isOpen && this.#uris.get(path) !== document.uri)) return;
      this.#uris.set(path, document.uri);
      this.#byPath.delete(path);
      if (isOpen && typeof document.getText() === 'string') this.#byPath.set(path, document);
      onChange(path);
    };
    documents.onDidChangeContent(({ document }) => update(document, true));
    documents.onDidClose(({ document }) => update(document, false));
    documents.onDidSave(onSave);
    documents.onDidOpen(({ document: { uri } }) => {
      if (uriToPath(uri) === undefined)
        connection.console.warn(`${uri} is no file, so it is not checked`);
    });
    documents.listen(connection);
  }

  /** @param {string} path */
  get(path) {
    return this.#byPath.get(path);
  }

  /** The one that was edited last comes first. */
  listPaths() {
    return [...this.#byPath.keys()].reverse();
  }

  /**
   * The path under which a file is open: `path` itself, or else one of its aliases.
   * @param {string} path
   */
  #findOpenPath(path) {
    if (this.#byPath.has(path)) return path;
    return this.listPaths().find((open) => this.realPaths.get(open) === this.realPaths.get(path));
  }

  /**
   * The editor's text of a file, under whichever path it is open.
   * @param {string} path
   */
  findText(path) {
    return this.get(this.#findOpenPath(path) ?? path)?.getText();
  }

  /**
   * Gives each file's spans once, under a path that is open if there is one. Aliases stay apart
   * only while their buffers have different texts.
   * @template {Span} T
   * @param {T[]} spans
   * @param {string} [preferredPath] It wins over its aliases.
   */
  mergeAliases(spans, preferredPath) {
    const files = [...Map.groupBy(spans, ({ path }) => path)].map(([path, group]) => ({
      path: this.#findOpenPath(path) ?? path,
      group,
    }));
    /** @param {string} path */
    const rankPath = (path) =>
      [path === preferredPath, path === this.realPaths.get(path), true].indexOf(true);
    files.sort((a, b) => rankPath(a.path) - rankPath(b.path));
    const keys = new Map(
      files.map(({ path }) => [path, `${this.realPaths.get(path)}\0${this.findText(path)}`]),
    );
    const moved = files.flatMap(({ path, group }) => group.map((span) => ({ ...span, path })));
    return mergeAliases(moved, (path) => keys.get(path));
  }

  /**
   * Editors escape URIs differently, and some know a buffer only by their own spelling.
   * @param {string} path
   */
  getUri(path) {
    const file = isStandardPath(path) ? getStandardFile(path) : path;
    return this.#uris.get(file) ?? pathToFileURL(file).href;
  }

  /**
   * What a column exceeds its `character` by. Columns count from 1 and skip a byte-order mark;
   * characters count from 0, and include a mark that is in the buffer.
   * @param {string} path
   * @param {number} line From 1.
   */
  #getColumnOffset(path, line) {
    return line === 1 && this.get(path)?.getText().startsWith('\uFEFF') ? 0 : 1;
  }

  /**
   * @param {string} path
   * @param {Lsp.Position} position
   */
  fromLspPosition(path, { line, character }) {
    const column = Math.max(1, character + this.#getColumnOffset(path, line + 1));
    return { path, line: line + 1, column };
  }

  /**
   * @param {Span} span
   * @returns {Lsp.Range}
   */
  toLspRange({ path, line, column, endLine, endColumn }) {
    return {
      start: { line: line - 1, character: column - this.#getColumnOffset(path, line) },
      end: { line: endLine - 1, character: endColumn - this.#getColumnOffset(path, endLine) },
    };
  }

  /**
   * @param {Span} span
   * @returns {Lsp.Location}
   */
  toLspLocation(span) {
    return { uri: this.getUri(span.path), range: this.toLspRange(span) };
  }
}
