// Checks and queries over all the files of a workspace, in the worker.

import { createLibrary } from '../../../wasm/workspace/index.js';
import { buildAudit, getLinkedFile } from '../../../wasm/workspace/jhilbert/audit.js';
import { languageOf } from '../../../wasm/loader/languages.js';
import { getFileBadge } from '../../shared/verdicts.js';

/** @import { Checker, Report } from '../../../wasm/types/index.js' */
/** @import { Member } from '../../../wasm/types/library.js' */
/** @import { Badge } from '../../shared/verdicts.js' */

/**
 * The part of a report that the page needs for a file that is not open.
 * @typedef {Pick<Report, 'path' | 'language' | 'diagnostics'> & { badge: Badge }} FileVerdict
 */

/**
 * @typedef {{ event: 'outdated', generation: number, paths: string[] }
 *   | { event: 'verdict', generation: number, verdict: FileVerdict }} WorkspaceCheckEvent
 */

/** The number of arguments that precede each query's options. */
const QUERY_ARITIES = { findFormula: 1, findName: 1, references: 2, proofs: 2, rename: 3 };

/** @typedef {keyof typeof QUERY_ARITIES} QueryName */

/**
 * @param {Report} report
 * @returns {FileVerdict}
 */
const createFileVerdict = (report) => ({
  path: report.path,
  language: report.language,
  diagnostics: report.diagnostics,
  badge: getFileBadge(report, languageOf(report.path, { language: report.language ?? undefined })),
});

export class LibraryHost {
  #checker;
  #library;
  #emitEvent;
  /** @type {Map<string, AbortController>} */
  #controllers = new Map();

  /**
   * @param {Checker} checker
   * @param {(event: WorkspaceCheckEvent) => void} emitEvent
   */
  constructor(checker, emitEvent) {
    this.#checker = checker;
    this.#library = createLibrary(checker);
    this.#emitEvent = emitEvent;
  }

  /**
   * Aborts the previous call of the same `kind`.
   * @param {string} kind
   */
  #restartSignal(kind) {
    const controller = new AbortController();
    this.#controllers.get(kind)?.abort();
    this.#controllers.set(kind, controller);
    return controller.signal;
  }

  /**
   * @param {Member[]} members
   * @param {{ generation: number, first: string[], lint: boolean }} request
   */
  async checkWorkspace(members, { generation, first, lint }) {
    this.#library.setFiles(members);
    this.#emitEvent({ event: 'outdated', generation, paths: this.#library.outdated() });
    const { files } = await this.#library.check({
      first,
      lint,
      signal: this.#restartSignal('workspaceCheck'),
      onReport: (report) =>
        this.#emitEvent({ event: 'verdict', generation, verdict: createFileVerdict(report) }),
    });
    return files.map(createFileVerdict);
  }

  /** @param {Member[]} members */
  async auditWorkspace(members) {
    this.#library.setFiles(members);
    const files = [];
    for (const report of (await this.#library.check()).files) {
      const file = report.language === 'jhilbert' && (await getLinkedFile(this.#checker, report));
      if (file) files.push(file);
    }
    return buildAudit(files, this.#checker);
  }

  /**
   * @param {Member[]} members
   * @param {QueryName} name
   * @param {any[]} args
   * @returns {Promise<unknown>}
   */
  runQuery(members, name, args) {
    this.#library.setFiles(members);
    // Searches follow one another as fast as typing, and only the last matters.
    const signal = name.startsWith('find') ? this.#restartSignal('find') : undefined;
    const options = { ...args[QUERY_ARITIES[name]], signal };
    /** @type {Record<QueryName, (...all: any[]) => Promise<unknown>>} */
    const library = this.#library;
    return library[name](...args.slice(0, QUERY_ARITIES[name]), options);
  }
}
