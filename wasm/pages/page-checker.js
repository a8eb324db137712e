// Checks the blocks of one page and gives each its verdict, for the embed and for CI alike.

import { getAssumptionGroup } from '../display/assumptions.js';
import { hasExtension, languageOf, languages } from '../loader/languages.js';
import { createRejection, toReport } from '../loader/report.js';
import { hidesCode, hasNoCode, mayBeJoined } from './comments.js';
import { joinFiles, isMeantToFail, joinBlocks, findPart, findProseParts } from './join.js';
import { ROOT_ADVICE } from './locate.js';
import { isExercise } from './markup.js';
import { findWikiSegments } from './wiki.js';

/** @import { Checker, Contents, Diagnostic, Export, Report, Resolver, Span } from '../types/index.js' */
/** @import { ExerciseGrade } from '../types/grade.js' */
/** @import { Block, JoinedFile, Part, Problem } from './join.js' */

/**
 * @typedef {object} Verdict
 * @property {'passed' | 'failed' | 'failed-as-expected' | 'unconfirmed'} outcome `unconfirmed`:
 *   it has no error of its own, but another block of its file has one that may have hidden it.
 * @property {Report} report The block's slice of its file's report, with positions in the file.
 * @property {JoinedFile} file
 * @property {Part} part
 * @property {boolean} isChecked Whether a checker has seen it, and can be asked about it.
 * @property {Diagnostic[]} [errors] If it fails as expected: its diagnostics as they were found.
 * @property {string[]} [exportsAssume] The codes of the unchecked assumptions under its exports.
 * @property {ExerciseGrade[]} [exercises] Those of an `exercise` block.
 * @property {boolean} [isPending] Whether it has no error, but depends on an unfinished proof in a
 *   file with exercises.
 */

/**
 * @typedef {object} RootChecker The checker of one root, and the files written to it.
 * @property {Checker} checker
 * @property {Map<string, Contents | undefined>} written
 * @property {string[]} ownPaths The file that it was last prepared for, and those of its slice.
 * @property {Map<string, JoinedFile>} [visible] The page as it was then.
 * @property {JoinedFile} [checked]
 */

/** @param {Diagnostic} diagnostic */
export const isError = ({ severity }) => severity === 'error';

/**
 * These mean that checking stopped or never began, so they are no evidence of a wrong proof.
 * @param {Diagnostic} diagnostic
 */
const isAborted = ({ code, severity }) =>
  code === 'limit' || code === 'no-block' || (code === 'unread-block' && severity === 'error');

const ONLY_PROSE = {
  code: 'no-block',
  message: 'no part of this block is between `<jh>` and `</jh>`, so nothing in it was checked',
};

const ONLY_COMMENTS = {
  code: 'empty-block',
  message: 'this block holds only comments, so nothing was checked',
};

const JOINED = {
  code: 'joined-lines',
  message:
    'this block is a single line, and its comment holds code, which was not checked; ' +
    'if a generator or a minifier has joined the lines, make it keep their ends',
};

const MIN_BATCHED_PART_COUNT = 64;

/** @param {JoinedFile} file */
const getRootKey = ({ root, rootAbove = '' }) => `${root} ${rootAbove}`;

/**
 * A site's layout is the usual reason that a file is not found.
 * @param {Diagnostic} diagnostic
 * @returns {Diagnostic}
 */
const addRootHint = (diagnostic) =>
  diagnostic.code === 'missing-interface' || diagnostic.code === 'missing-library'
    ? { ...diagnostic, notes: [...diagnostic.notes, { message: ROOT_ADVICE }] }
    : diagnostic;

/** @param {Report} report */
export const areAllProved = ({ theorems }) =>
  theorems.every(({ status }) => status === 'proved' || status === 'well-formed');

/** @param {Export[]} exports */
function getUncheckedCodes(exports) {
  const all = exports.flatMap(({ assumptions = [] }) => assumptions);
  return [
    ...new Set(
      all.filter((each) => getAssumptionGroup(each) === 'unchecked').map(({ type }) => type),
    ),
  ].sort();
}

/**
 * @param {JoinedFile} file
 * @param {Part} part
 * @param {Problem} problem
 * @returns {Verdict}
 */
export function rejectPart(file, part, { code, message }) {
  const language = languageOf(file.path, file.options)?.name ?? null;
  const report = toReport(file.path, createRejection(language, file.path, code, message));
  Object.assign(report.diagnostics[0], { line: part.firstLine, endLine: part.firstLine });
  return { outcome: 'failed', report, file, part, isChecked: false };
}

/**
 * @param {Report} report
 * @param {JoinedFile} file
 * @returns {Report[]} One for each of `file.ownParts`. The first gets what lies in other files.
 */
function sliceReport(report, file) {
  /** @param {Partial<Span> & { line: number }} span */
  const getPart = ({ path = file.path, line }) =>
    path === file.path ? findPart(file.parts, line) : file.ownParts[0];
  const diagnosticsByPart = Map.groupBy(report.diagnostics.map(addRootHint), getPart);
  const theoremsByPart = Map.groupBy(report.theorems, getPart);
  const outputByPart = Map.groupBy(report.output ?? [], getPart);
  return file.ownParts.map((part) => {
    const diagnostics = diagnosticsByPart.get(part) ?? [];
    const slice = { ...report, diagnostics, theorems: theoremsByPart.get(part) ?? [] };
    if (report.output) slice.output = outputByPart.get(part) ?? [];
    return { ...slice, ok: !diagnostics.some(isError) };
  });
}

/**
 * The expected errors of a block become information, and having none is the error. If
 * `expect-error` names a code, an error with another code still fails the block.
 * @param {Report} fileReport The report on the file.
 * @param {JoinedFile} file
 * @param {Part} part
 * @returns {Verdict}
 */
function judgeExpectedFailure(fileReport, file, part) {
  const [slice] = sliceReport(fileReport, file);
  const stop = fileReport.diagnostics.find(isAborted);
  if (stop) {
    // If it came in an earlier block, this one was never reached.
    const { firstLine: line } = part;
    const here = { ...stop, path: file.path, line, endLine: line, column: 1, endColumn: 1 };
    const diagnostics = slice.diagnostics.includes(stop)
      ? slice.diagnostics
      : [here, ...slice.diagnostics];
    const report = { ...slice, ok: false, diagnostics };
    return { outcome: 'failed', report, file, part, isChecked: true };
  }
  const code = part.block.settings['expect-error'].replace(/^(true|expect-error)$/, '');
  /** @param {Diagnostic} diagnostic */
  const isExpected = (diagnostic) => isError(diagnostic) && (!code || diagnostic.code === code);
  if (slice.diagnostics.some(isExpected)) {
    const diagnostics = slice.diagnostics.map((diagnostic) =>
      isExpected(diagnostic)
        ? { ...diagnostic, severity: /** @type {const} */ ('info') }
        : diagnostic,
    );
    const report = { ...slice, ok: !diagnostics.some(isError), diagnostics };
    if (!report.ok) return { outcome: 'failed', report, file, part, isChecked: true };
    const outcome = 'failed-as-expected';
    return { outcome, report, file, part, isChecked: true, errors: slice.diagnostics };
  }
  const message = code
    ? `this example is meant to fail with \`${code}\`, but has no such error`
    : 'this example is meant to fail, but has no error';
  const verdict = rejectPart(file, part, { code: 'missing-error', message });
  const diagnostics = [...verdict.report.diagnostics, ...slice.diagnostics];
  return { ...verdict, report: { ...slice, ok: false, diagnostics }, isChecked: true };
}

export class PageChecker {
  #createChecker;
  #read;
  #list;
  /**
   * By root: a file that one block fetches must not shadow a file of another block's root.
   * @type {Map<string, RootChecker>}
   */
  #byRoot = new Map();
  /** @type {Map<string, JoinedFile>} */
  #visible = new Map();
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();

  /**
   * @param {(options: { resolve: Resolver }) => Promise<Checker>} createChecker
   * @param {(root: string, path: string) => ReturnType<Resolver>} read Gets what a locator names.
   * @param {(root: string, directory: string) => Promise<string[]>} [list] Lets the trace find
   *   the exporters that are not blocks.
   */
  constructor(createChecker, read, list) {
    this.#list = list;
    this.#createChecker = createChecker;
    this.#read = read;
  }

  /**
   * A file that is written in the page has no compiled form beside the page to ask for.
   * @param {JoinedFile} file
   * @param {string} path
   */
  async #resolve({ root, rootAbove }, path) {
    const { endings = [] } = languages.find((each) => hasExtension(path, each.binaryEndings)) ?? {};
    // The first extension is that of proof files, which are not compiled and may share the stem.
    const sources = endings.slice(1).map((extension) => path.replace(/\.\w+$/, extension));
    if (sources.some((source) => this.#visible.has(source))) return undefined;
    return (await this.#read(root, path)) ?? (rootAbove ? this.#read(rootAbove, path) : undefined);
  }

  /** @param {JoinedFile} file */
  #createResolver(file) {
    /** @type {Resolver} */
    const resolve = (path) => this.#resolve(file, path);
    const roots = file.rootAbove ? [file.root, file.rootAbove] : [file.root];
    resolve.list = async (directory) =>
      (await Promise.all(roots.map((root) => this.#list?.(root, directory) ?? []))).flat();
    return resolve;
  }

  /**
   * The file that other blocks find at a path, if the page has one.
   * @param {string} path
   */
  getFile(path) {
    return this.#visible.get(path);
  }

  /**
   * Gives a file's checker the files of the page, with this one as the only one of its name.
   * @param {JoinedFile} file
   */
  async #prepareChecker(file) {
    /** @type {RootChecker} */
    const entry = this.#byRoot.get(getRootKey(file)) ?? {
      checker: await this.#createChecker({ resolve: this.#createResolver(file) }),
      written: new Map(),
      ownPaths: [],
    };
    this.#byRoot.set(getRootKey(file), entry);
    // Of the same page, only the file before this one can differ from what locators must find.
    const isSamePage = entry.visible === this.#visible;
    const stale = isSamePage ? entry.ownPaths : [...entry.written.keys(), ...this.#visible.keys()];
    const slice = new Map(file.ownParts[0].block.slice);
    const ownPaths = [file.path, ...slice.keys()];
    for (const path of [...stale, ...ownPaths]) {
      const pageFile = path === file.path ? file : this.#visible.get(path);
      const contents = pageFile?.contents ?? slice.get(path);
      if (contents === entry.written.get(path)) continue;
      if (contents === undefined) entry.checker.remove(path);
      else entry.checker.write(path, contents);
      entry.written.set(path, contents);
    }
    Object.assign(entry, { visible: this.#visible, ownPaths });
    return entry;
  }

  /**
   * @template T
   * @param {JoinedFile} file
   * @param {(entry: RootChecker) => Promise<T>} work
   */
  #enqueueTask(file, work) {
    const done = this.#queue.then(() => this.#prepareChecker(file)).then(work);
    this.#queue = done.catch(() => {});
    return done;
  }

  /** @param {JoinedFile} file */
  #check(file) {
    return this.#enqueueTask(file, (entry) => {
      entry.checked = file;
      return entry.checker.check(file.path, file.options);
    });
  }

  /**
   * Queries a checker that has just checked the file.
   * @template T
   * @param {JoinedFile} file
   * @param {(checker: Checker) => Promise<T>} query
   */
  ask(file, query) {
    return this.#enqueueTask(file, async (entry) => {
      if (entry.checked !== file) await entry.checker.check(file.path, file.options);
      entry.checked = file;
      return query(entry.checker);
    });
  }

  /**
   * For each block, the codes of the unchecked assumptions that its exports depend on, whose warnings
   * may be in other blocks. An export has no position, so a block's are those that it adds to the
   * blocks before it.
   * @param {JoinedFile} file
   * @returns {Promise<string[][]>} Empty if no block has any.
   */
  async #findExportAssumptions(file) {
    const canExport = languageOf(file.path, file.options)?.can.includes('links');
    if (!canExport || file.parts.length === 1) return [];
    /** @param {JoinedFile} version */
    const getExports = async (version) =>
      (await this.ask(version, (checker) => checker.links(file.path)))?.exports ?? [];
    const exports = await getExports(file);
    if (getUncheckedCodes(exports).length === 0) return [];

    const blocks = file.parts.map(({ block }) => block);
    const codes = [];
    const firstExporter = blocks.findIndex(({ text }) => text.includes('export'));
    for (let index = 0, before = 0; index < blocks.length; index++) {
      if (index < firstExporter || before === exports.length) {
        codes.push([]);
        continue;
      }
      const { contents } = joinBlocks(blocks.slice(0, index + 1));
      const { length } = await getExports({ ...file, contents });
      codes.push(getUncheckedCodes(exports.slice(before, length)));
      before = length;
    }
    return codes;
  }

  /**
   * Parts that are known to have a token that is no comment. A request for one block's tokens may
   * lex all before it, so a file of many blocks is lexed once.
   * @param {JoinedFile} file
   * @returns {Promise<Set<Part>>}
   */
  async #findCodeParts(file) {
    if (file.ownParts.length < MIN_BATCHED_PART_COUNT) return new Set();
    const tokens = await this.ask(file, (checker) => checker.tokens(file.path));
    const code = tokens.filter(({ role }) => role !== 'comment');
    return new Set(code.map(({ line }) => findPart(file.parts, line)));
  }

  /**
   * A block that passes may have had nothing in it to check. Where other blocks of its file have
   * code, or its text is a file of its own, that is no error.
   * @param {Verdict[]} verdicts Those of one file.
   */
  async #rejectEmptyBlocks(verdicts) {
    /** @type {Verdict[]} */
    const judged = [];
    const codeParts = await this.#findCodeParts(verdicts[0].file);
    for (const verdict of verdicts) {
      const { file, part, report, outcome } = verdict;
      const { text, url } = part.block;
      /** @param {typeof hasNoCode | typeof hidesCode} test */
      const runTest = (test) => this.ask(file, (it) => test(it, file.path, text, part.firstLine));
      if (outcome !== 'passed') judged.push(verdict);
      else if (!url && mayBeJoined(text) && (await runTest(hidesCode))) {
        judged.push(rejectPart(file, part, JOINED));
      } else if (
        report.theorems.length === 0 &&
        !codeParts.has(part) &&
        (await runTest(hasNoCode))
      ) {
        judged.push({ ...verdict, report: { ...report, empty: true } });
      } else judged.push(verdict);
    }
    if (!judged.every(({ report }) => report.empty)) return judged;
    return judged.map((each) =>
      each.part.block.url ? each : rejectPart(each.file, each.part, ONLY_COMMENTS),
    );
  }

  /**
   * In a file that fails, checking may have stopped early. A block without errors then passes
   * only on evidence: its theorems all hold, it is in a prefix that passes by itself, or the file
   * has exercises and no errors but holes.
   * @param {JoinedFile} file
   * @returns {Promise<Verdict[]>}
   */
  async #computeVerdicts(file) {
    const report = await this.#check(file);
    if (!report.language)
      return file.ownParts.map((part) => rejectPart(file, part, report.diagnostics[0]));
    const prose = await findProseParts(file, () =>
      this.ask(file, (checker) => findWikiSegments(checker, file.path)),
    );
    const [first] = file.ownParts;
    if (isMeantToFail(first.block)) {
      return [
        prose.has(first)
          ? rejectPart(file, first, ONLY_PROSE)
          : judgeExpectedFailure(report, file, first),
      ];
    }
    const slices = sliceReport(report, file);
    const assumed = await this.#findExportAssumptions(file);
    const firstFailed = slices.findIndex(({ ok }) => !ok);
    const prefix = file.parts.slice(0, Math.max(firstFailed, 0)).map(({ block }) => block);
    const isReadInFull =
      report.ok ||
      (file.parts.some(({ block }) => isExercise(block.settings)) &&
        (await this.ask(file, (checker) => checker.exercises(file.path))).ok);
    const prefixPasses =
      !isReadInFull &&
      prefix.length > 0 &&
      (await this.#check({ ...file, contents: joinBlocks(prefix).contents })).ok;
    return slices.map((slice, index) => {
      const part = file.parts[index];
      if (slice.ok && prose.has(part)) return rejectPart(file, part, ONLY_PROSE);
      const isProved = slice.theorems.length > 0 && areAllProved(slice);
      const confirmed = isReadInFull || isProved || (prefixPasses && index < firstFailed);
      const outcome = !slice.ok ? 'failed' : confirmed ? 'passed' : 'unconfirmed';
      const ok = outcome === 'passed';
      const exportsAssume = assumed[index];
      return { outcome, report: { ...slice, ok }, file, part, isChecked: true, exportsAssume };
    });
  }

  /**
   * The verdicts of a file's own parts. Failing to load a module or a file never counts as an
   * example's expected error.
   * @param {JoinedFile} file
   */
  checkFile(file) {
    return this.#computeVerdicts(file)
      .then((verdicts) => this.#rejectEmptyBlocks(verdicts))
      .catch(({ message }) =>
        file.ownParts.map((part) => rejectPart(file, part, { code: 'not-checked', message })),
      );
  }

  /**
   * Joins the blocks of a page into files, which locators find from now on. It may be called again
   * with other blocks; what has not changed is then not read again.
   * @param {Block[]} blocks
   */
  setBlocks(blocks) {
    const { all, visible, refused } = joinFiles(blocks);
    this.#visible = visible;
    for (const root of this.#byRoot.keys()) {
      if (!all.some((file) => getRootKey(file) === root)) this.#byRoot.delete(root);
    }
    return { all, refused };
  }

  /**
   * Calls `setBlocks`, and yields the verdicts of one file at a time.
   * @param {Block[]} blocks
   * @returns {AsyncGenerator<Verdict[]>}
   */
  async *check(blocks) {
    const { all, refused } = this.setBlocks(blocks);
    for (const [block, problem] of refused) {
      const file = joinBlocks([block]);
      yield [rejectPart(file, file.parts[0], problem)];
    }
    for (const file of all) yield await this.checkFile(file);
  }
}
