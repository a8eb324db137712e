// The task of `proofglass grade`: a file, or the files that a page's blocks make up.

import path from 'node:path';
import { isBelow } from '../../loader/disk.js';
import { findTaskError } from '../../loader/grade.js';
import { languageOf } from '../../loader/languages.js';
import { isExercise, isSolution } from '../../pages/markup.js';
import { toPosixPath } from '../../workspace/settings/exclusion.js';

/** @import { Checker, Contents, Diagnostic, Grades, LanguageInfo, Report } from '../../types/index.js' */
/** @import { JoinedFile, Part } from '../../pages/join.js' */
/** @import { PageChecker } from '../../pages/page-checker.js' */
/** @import { Input } from '../../workspace/disk/inputs.js' */
/** @import { Workspace } from '../files/workspace.js' */

/**
 * @typedef {object} TaskFile
 * @property {string} path
 * @property {LanguageInfo} language
 * @property {string[]} names Of the exercises that count.
 * @property {(submission: Contents) => Promise<Grades>} grade
 */

/**
 * @typedef {object} Task
 * @property {TaskFile[]} files Those that have exercises.
 * @property {Report[]} reports
 * @property {Diagnostic[]} errors Those that are not holes.
 */

/**
 * The task's directory and its ancestors. Unlike `check`, `grade` does not look in the working
 * directory first: that may be a student's, with other interfaces of the same names.
 * @param {string} file
 */
function* listRoots(file) {
  const top = isBelow(process.cwd(), path.resolve(file)) ? process.cwd() : undefined;
  for (let root = path.dirname(file); ; root = path.join(root, '..')) {
    yield toPosixPath(root);
    if (path.resolve(root) === (top ?? path.resolve(root, '..'))) return;
  }
}

/** @param {Report} report */
const hasMissingFile = ({ diagnostics }) =>
  diagnostics.some(({ code }) => code === 'missing-interface' || code === 'missing-file');

/**
 * @param {Workspace} workspace
 * @param {Input} input
 * @param {string} [root] The option.
 */
async function checkBelowOwnRoot(workspace, input, root) {
  let first;
  for (const candidate of root ? [root] : listRoots(input.path)) {
    const [report] = await workspace.check({
      ...input,
      options: { ...input.options, root: candidate },
    });
    if (!hasMissingFile(report)) return report;
    first ??= report;
  }
  return /** @type {Report} */ (first);
}

/**
 * @param {Workspace} workspace
 * @param {Input & { language: LanguageInfo }} input
 * @param {string} [root]
 * @returns {Promise<Task>}
 */
export async function openFileTask(workspace, input, root) {
  const { checker } = workspace;
  const report = await checkBelowOwnRoot(workspace, input, root);
  const error = findTaskError(report);
  if (error) return { files: [], reports: [report], errors: [error] };
  const names = (await checker.exercises(input.path)).exercises.map(({ name }) => name);
  /** @type {TaskFile} */
  const file = { ...input, names, grade: (submission) => checker.grade(input.path, submission) };
  return { files: names.length > 0 ? [file] : [], reports: [report], errors: [] };
}

/**
 * @param {PageChecker} pageChecker
 * @param {JoinedFile} file
 * @param {Part[]} parts Those whose holes count.
 * @returns {Promise<TaskFile[]>}
 */
async function openPageFile(pageChecker, file, parts) {
  const language = languageOf(file.path, file.options);
  if (!language?.can.includes('grade') || parts.length === 0) return [];
  /** @template T @param {(checker: Checker) => Promise<T>} query */
  const queryChecker = (query) => pageChecker.ask(file, query);
  const { ok, exercises } = await queryChecker((checker) => checker.exercises(file.path));
  const names = exercises
    .filter(({ line }) => parts.some((part) => part.firstLine <= line && line <= part.lastLine))
    .map(({ name }) => name);
  /** @type {TaskFile['grade']} */
  const grade = (submission) => queryChecker((checker) => checker.grade(file.path, submission));
  // A file with another error is an example that is meant to fail.
  return ok && names.length > 0 ? [{ path: file.path, language, names, grade }] : [];
}

/**
 * On a page that has `exercise` blocks, a hole in another block is only an example.
 * @param {Workspace} workspace
 * @param {Input} input
 * @returns {Promise<Task>}
 */
export async function openPageTask(workspace, input) {
  /** @type {Map<JoinedFile, PageChecker>} */
  const checked = new Map();
  const reports = await workspace.check(input, async ({ file, part, isChecked }, _, checker) => {
    if (isChecked && !isSolution(part.block.settings)) checked.set(file, checker);
  });
  const errors = reports.flatMap((report) =>
    report.diagnostics.filter(
      ({ severity, code }) => severity === 'error' && code !== 'incomplete',
    ),
  );
  const isMarked = (/** @type {Part} */ { block }) => isExercise(block.settings);
  const hasMarks = checked.keys().some((file) => file.ownParts.some(isMarked));
  const files = await Array.fromAsync(checked, ([file, pageChecker]) =>
    openPageFile(pageChecker, file, hasMarks ? file.ownParts.filter(isMarked) : file.ownParts),
  );
  return { files: files.flat(), reports, errors };
}
