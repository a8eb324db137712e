// Turns verdicts, whose positions are in joined files, into reports on the page.

import { isRemote } from './disk.js';
import { findPart } from './join.js';

/** @import { Diagnostic, Edit, Fix, Note, Range, Report, Span } from '../types/index.js' */
/** @import { FoundBlock } from './html.js' */
/** @import { Block, JoinedFile, Part } from './join.js' */
/** @import { PageChecker, Verdict } from './page-checker.js' */
/** @import { Page } from './page.js' */

/** Errors about a block as a whole, which are shown where it opens. */
const BLOCK_LEVEL_CODES = [
  'bad-setting',
  'binary-file',
  'empty-block',
  'joined-lines',
  'missing-error',
  'missing-file',
  'no-block',
  'no-exercise',
  'not-checked',
  'unclosed-block',
  'unknown-language',
  'wrong-solution',
];

/**
 * @template {Range} T
 * @param {T} range In a joined file.
 * @param {Part} part
 * @returns {T} In the part's block.
 */
const toBlockRange = (range, { firstLine }) => ({
  ...range,
  line: range.line - firstLine + 1,
  endLine: range.endLine - firstLine + 1,
});

export class PagePositions {
  #path;
  #page;
  #pageChecker;
  /** @type {Map<Block, { found: FoundBlock, src?: string }>} */
  #blocks = new Map();
  /**
   * Where on disk the files that locators found are, by root and path.
   * @type {Map<string, string>}
   */
  #files = new Map();

  /**
   * @param {string} path
   * @param {Page} page
   * @param {PageChecker} pageChecker
   */
  constructor(path, page, pageChecker) {
    this.#path = path;
    this.#page = page;
    this.#pageChecker = pageChecker;
  }

  /**
   * @param {Block} block
   * @param {FoundBlock} found
   * @param {string} [src] The file that its text came from, if not the page.
   */
  addBlock(block, found, src) {
    this.#blocks.set(block, { found, src });
  }

  /**
   * @param {string} root
   * @param {string} requested
   * @param {string} onDisk
   */
  addFile(root, requested, onDisk) {
    this.#files.set(root + requested, onDisk);
  }

  /** @param {Part} part */
  #getOrigin({ block }) {
    return /** @type {{ found: FoundBlock, src?: string }} */ (this.#blocks.get(block));
  }

  /**
   * @param {JoinedFile} file The one that was checked.
   * @param {Span} span
   */
  #findPart(file, { path, line }) {
    const container = path === file.path ? file : this.#pageChecker.getFile(path);
    return container && findPart(container.parts, line);
  }

  /**
   * Maps a span of a joined file to the page, or to a file on disk.
   * @template {Span} T
   * @param {JoinedFile} file
   * @param {T} span
   * @returns {T}
   */
  span(file, span) {
    const part = this.#findPart(file, span);
    if (!part) {
      const paths = [file.root, file.rootAbove].map((root) =>
        this.#files.get(`${root}${span.path}`),
      );
      return { ...span, path: paths.find(Boolean) ?? span.path };
    }
    const { found, src } = this.#getOrigin(part);
    if (src) return { ...toBlockRange(span, part), path: src };
    const start = this.#page.mapRange(found, toBlockRange(span, part));
    // A command may go on in a later block.
    const last = this.#findPart(file, { ...span, line: span.endLine }) ?? part;
    const endsLater = last !== part && (span.endLine > last.firstLine || span.endColumn > 1);
    if (!endsLater || this.#getOrigin(last).src) return { ...span, ...start };
    const tail = { ...toBlockRange(span, last), line: 1, column: 1 };
    const { endLine, endColumn } = this.#page.mapRange(this.#getOrigin(last).found, tail);
    return { ...span, ...start, endLine, endColumn };
  }

  /**
   * @param {JoinedFile} file
   * @param {Edit} edit
   * @returns {Edit | undefined}
   */
  #mapEdit(file, edit) {
    const part = this.#findPart(file, edit);
    if (!part) return this.span(file, edit);
    if (edit.endLine - Number(edit.endColumn === 1) > part.lastLine) return undefined;
    const { found, src } = this.#getOrigin(part);
    return src ? this.span(file, edit) : this.#page.mapEdit(found, toBlockRange(edit, part));
  }

  /**
   * @param {JoinedFile} file
   * @param {Fix} fix
   * @returns {Fix[]} None if it cannot be made in the page.
   */
  fix(file, fix) {
    const edits = fix.edits.flatMap((edit) => this.#mapEdit(file, edit) ?? []);
    const isWhole = edits.length === fix.edits.length;
    return isWhole && edits.every(({ path }) => path === edits[0].path) ? [{ ...fix, edits }] : [];
  }

  /**
   * @param {Verdict} verdict
   * @param {Diagnostic} diagnostic
   * @returns {Diagnostic}
   */
  #mapDiagnostic({ file, part }, diagnostic) {
    const { found } = this.#getOrigin(part);
    const opening = this.#page.getOpeningSpan(found);
    const { code, line, column, endLine, endColumn } = diagnostic;
    if (BLOCK_LEVEL_CODES.includes(code) && line === endLine && column === endColumn) {
      return { ...diagnostic, ...opening };
    }
    const placed = this.span(file, diagnostic);
    const notes = diagnostic.notes.map((note) =>
      note.path === undefined ? note : this.span(file, /** @type {Note & Span} */ (note)),
    );
    if (placed.path !== this.#path) notes.push({ message: 'the page shows it here', ...opening });
    if (code.startsWith('missing-') && diagnostic.severity === 'error' && isRemote(file.root)) {
      notes.push({ message: `the root ${file.root} is on another site, which is not read here` });
    }
    if (diagnostic.severity === 'error' && this.#page.isGarbled(found)) {
      const message = 'part of this block was read as Markdown; put a fence inside the element';
      notes.push({ message, ...opening });
    }
    return { ...placed, notes, fixes: diagnostic.fixes.flatMap((fix) => this.fix(file, fix)) };
  }

  /**
   * A theorem or a line of output has no path, so one from a `src` is located at the element.
   * @template {Range} T
   * @param {Verdict} verdict
   * @param {T} range
   * @returns {T}
   */
  #mapRange({ part }, range) {
    const { found, src } = this.#getOrigin(part);
    const span = src
      ? this.#page.getOpeningSpan(found)
      : this.#page.mapRange(found, toBlockRange(range, part));
    const { line, column, endLine, endColumn } = span;
    return { ...range, line, column, endLine, endColumn };
  }

  /**
   * @param {Verdict[]} verdicts Those of one file.
   * @returns {Report & { block: string }}
   */
  createReport(verdicts) {
    const [{ file, report }] = verdicts;
    const joined = {
      path: this.#path,
      block: file.path,
      language: report.language,
      ok: verdicts.every((verdict) => verdict.report.ok),
      ...(verdicts.every((verdict) => verdict.report.empty) && { empty: true }),
      ...(report.forbidden && { forbidden: report.forbidden }),
      theorems: verdicts.flatMap((v) => v.report.theorems.map((each) => this.#mapRange(v, each))),
      diagnostics: verdicts.flatMap((v) =>
        v.report.diagnostics.map((d) => this.#mapDiagnostic(v, d)),
      ),
    };
    const output = verdicts.flatMap((v) => v.report.output?.map((o) => this.#mapRange(v, o)) ?? []);
    return report.output ? { ...joined, output } : joined;
  }
}
