// Publishes the diagnostics of every file, open or not.

import { DiagnosticSeverity } from 'vscode-languageserver';
import { formatEntries } from './text.js';

/** @import * as Lsp from 'vscode-languageserver' */
/** @import { Diagnostic, Note, Span } from '../../types/index.js' */
/** @import { Client } from '../protocol/client.js' */

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** @param {Note} note */
const formatNote = ({ message, expression }) => [
  `note: ${message}`,
  ...(expression ? formatEntries([{ label: '', expression }]) : []),
];

/**
 * Every note is in the message, since some editors accept `relatedInformation` and never show it.
 * @param {Diagnostic} diagnostic
 */
function formatMessage({ message, expected, found, unfoldings = [], notes }) {
  const sides = Object.entries({ expected, found }).flatMap(([label, expression]) =>
    expression ? [{ label, expression }] : [],
  );
  return [
    message,
    ...formatEntries(sides, sides.length === 2),
    ...unfoldings.flatMap(({ definition, from, to }) => [
      `note: unfolding \`${definition}\``,
      ...formatEntries([
        { label: 'from', expression: from },
        { label: 'to', expression: to },
      ]),
    ]),
    ...notes.flatMap(formatNote),
  ].join('\n');
}

/**
 * @param {Client} client
 * @param {Diagnostic} diagnostic
 * @returns {Lsp.Diagnostic}
 */
export function toLspDiagnostic({ buffers }, diagnostic) {
  const placed = /** @type {(Note & Span)[]} */ (diagnostic.notes.filter(({ path }) => path));
  return {
    range: buffers.toLspRange(diagnostic),
    severity: SEVERITIES[diagnostic.severity],
    code: diagnostic.code,
    source: 'proofglass',
    message: formatMessage(diagnostic),
    relatedInformation: placed.map((note) => ({
      location: buffers.toLspLocation(note),
      message: note.message,
    })),
  };
}

/**
 * Two checks that report the same error may differ in their notes.
 * @param {Lsp.Diagnostic} diagnostic
 */
const getDiagnosticKey = ({ range, severity, message }) =>
  JSON.stringify([range, severity, String(message).split('\n', 1)]);

/**
 * The protocol has one list for each file, but the check of one file can report an error in another,
 * such as a page's `src`. So each list is merged from all the checks that contribute to it.
 */
export class Publisher {
  #client;
  /**
   * By the file that they are in.
   * @type {Map<string, { project: object, checked: string, diagnostic: Diagnostic }[]>}
   */
  #lists = new Map();
  /**
   * The URI under which the editor has each file's diagnostics.
   * @type {Map<string, string>}
   */
  #publishedUris = new Map();

  /** @param {Client} client */
  constructor(client) {
    this.#client = client;
  }

  /**
   * Replaces what a project's last check of a file found.
   * @param {object} project
   * @param {string} checked
   * @param {Diagnostic[]} diagnostics
   */
  report(project, checked, diagnostics) {
    // An open file gets a list even if it is empty, to say that this version has been checked.
    const changed = new Set(this.#client.buffers.get(checked) ? [checked] : []);
    for (const [path, list] of this.#lists) {
      const kept = list.filter((each) => each.project !== project || each.checked !== checked);
      if (kept.length < list.length) changed.add(path);
      this.#lists.set(path, kept);
    }
    for (const each of diagnostics) {
      const list = this.#lists.get(each.path) ?? [];
      list.push({ project, checked, diagnostic: each });
      this.#lists.set(each.path, list);
      changed.add(each.path);
    }
    for (const path of changed) this.#publish(path);
  }

  /** @param {string} path */
  #publish(path) {
    const { buffers, connection } = this.#client;
    const listAll = (this.#lists.get(path) ?? []).map(({ diagnostic }) =>
      toLspDiagnostic(this.#client, diagnostic),
    );
    if (listAll.length === 0) this.#lists.delete(path);
    const distinct = new Map(listAll.map((each) => [getDiagnosticKey(each), each]));
    const uri = buffers.getUri(path);
    // An editor that compares URIs as strings would keep the old list for ever.
    const previousUri = this.#publishedUris.get(path) ?? uri;
    if (previousUri !== uri) connection.sendDiagnostics({ uri: previousUri, diagnostics: [] });
    if (listAll.length > 0) this.#publishedUris.set(path, uri);
    else this.#publishedUris.delete(path);
    connection.sendDiagnostics({
      uri,
      version: buffers.get(path)?.version,
      diagnostics: [...distinct.values()],
    });
  }
}
