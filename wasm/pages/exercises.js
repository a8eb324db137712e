// The verdicts of a file that has `exercise` blocks. The checker finds and grades the exercises.

import { joinBlocks } from './join.js';
import { isExercise } from './markup.js';
import { areAllProved, isError, rejectPart } from './page-checker.js';

/** @import { Exercise, ExerciseGrade } from '../types/grade.js' */
/** @import { Diagnostic, Range } from '../types/index.js' */
/** @import { Block, JoinedFile, Part, Problem } from './join.js' */
/** @import { PageChecker, Verdict } from './page-checker.js' */

const NO_EXERCISE = {
  code: 'no-exercise',
  message: 'this block is an `exercise`, but none of its theorems has a hole, `?`',
};

const ONLY_HOLES = { message: 'an `exercise` block may have no errors but holes' };

/** It may match in a comment too, which only withholds a green verdict. */
const EXPORT = /(?<![^\s)])export\s*\(/;

/** @param {JoinedFile} file */
export const hasExercise = (file) => file.ownParts.some(({ block }) => isExercise(block.settings));

/**
 * @template {Range} T
 * @param {T[]} ranges In a file.
 * @param {Part} part
 */
export const filterByPart = (ranges, { firstLine, lastLine }) =>
  ranges.filter(({ line }) => line >= firstLine && line <= lastLine);

/**
 * The grades of exercises whose text is as published.
 * @param {Exercise[]} exercises
 * @returns {ExerciseGrade[]}
 */
export const createOpenGrades = (exercises) =>
  exercises.map(({ name }) => ({ name, status: 'unfinished' }));

/**
 * A file with some of its blocks replaced. It keeps its path, root and options.
 * @param {JoinedFile} file
 * @param {(block: Block) => Block} replace
 * @returns {JoinedFile}
 */
export function replaceBlocks(file, replace) {
  const { contents, parts } = joinBlocks(file.parts.map(({ block }) => replace(block)));
  return { ...file, contents, parts, ownParts: parts };
}

/**
 * @param {Verdict} verdict
 * @param {Problem} problem An error about the block as a whole.
 * @returns {Verdict}
 */
export function addProblem(verdict, problem) {
  const { file, part, report } = verdict;
  const diagnostics = [
    ...rejectPart(file, part, problem).report.diagnostics,
    ...report.diagnostics,
  ];
  return {
    ...verdict,
    outcome: 'failed',
    report: { ...report, ok: false, diagnostics },
    isPending: false,
  };
}

/**
 * @param {Verdict} verdict That of an `exercise` block in which no exercise was found. Unless it has
 *   passed, another error may be the cause.
 */
export const rejectWithoutHole = (verdict) =>
  verdict.outcome === 'passed' ? addProblem(verdict, NO_EXERCISE) : verdict;

/**
 * Sets `isPending` on the blocks that pass, but use or export an unfinished theorem.
 * @param {Verdict[]} verdicts Those of one file.
 * @returns {Verdict[]}
 */
export function markPending(verdicts) {
  if (!hasExercise(verdicts[0].file)) return verdicts;
  const firstUnproved = verdicts.findIndex(({ report }) => !areAllProved(report));
  return verdicts.map((verdict, index) => {
    const { outcome, report, part } = verdict;
    const mayExport = firstUnproved >= 0 && index > firstUnproved && EXPORT.test(part.block.text);
    const isPending = outcome === 'passed' && (mayExport || !areAllProved(report));
    return isPending ? { ...verdict, isPending } : verdict;
  });
}

/**
 * The holes of an exercise become information, as the errors of `expect-error` do.
 * @param {Verdict} verdict
 * @param {Exercise[]} exercises The block's own.
 * @returns {Verdict}
 */
function acceptHoles(verdict, exercises) {
  const errors = verdict.report.diagnostics;
  /** @type {Diagnostic[]} */
  const diagnostics = errors.map((diagnostic) => {
    if (!isError(diagnostic)) return diagnostic;
    return diagnostic.code === 'incomplete'
      ? { ...diagnostic, severity: 'info' }
      : { ...diagnostic, notes: [...diagnostic.notes, ONLY_HOLES] };
  });
  const ok = !diagnostics.some(isError);
  return {
    ...verdict,
    outcome: ok ? 'failed-as-expected' : 'failed',
    report: { ...verdict.report, ok, diagnostics },
    errors,
    exercises: createOpenGrades(exercises),
  };
}

/**
 * The verdicts of a task as it is published, where an open exercise passes.
 * @param {PageChecker} pageChecker
 * @param {Verdict[]} verdicts Those of a file that has exercises.
 */
export async function judgeTask(pageChecker, verdicts) {
  if (!verdicts.some(({ isChecked }) => isChecked)) return verdicts;
  const [{ file }] = verdicts;
  const task = await pageChecker.ask(file, (checker) => checker.exercises(file.path));
  return markPending(verdicts).map((verdict) => {
    if (!verdict.isChecked || !isExercise(verdict.part.block.settings)) return verdict;
    const exercises = filterByPart(task.exercises, verdict.part);
    return exercises.length > 0 ? acceptHoles(verdict, exercises) : rejectWithoutHole(verdict);
  });
}
