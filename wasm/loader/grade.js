// The checker's methods for exercises. The judgement itself is in src/grade.

import { FILE_SIZE_LIMIT } from './connection.js';
import { normalizePath } from './files.js';
import { exceedsSize } from './instance.js';
import { languageOf } from './languages.js';
import { toReport } from './report.js';
import { decode, toBytes } from './text.js';

/** @import { Fields } from './connection.js' */
/** @import { Reply } from './instance.js' */
/** @import * as Api from '../types/index.js' */

/**
 * The first error that keeps a file from being a task.
 * @param {Api.Report} report
 */
export const findTaskError = ({ path, diagnostics }) =>
  diagnostics.find(
    (error) => error.severity === 'error' && (error.code !== 'incomplete' || error.path !== path),
  );

/**
 * The grades of a submission that could not be judged.
 * @param {{ name: string }[]} exercises
 * @param {Api.ExerciseStatus} status
 * @param {string} reason
 * @returns {Api.Grades}
 */
export const rejectSubmission = (exercises, status, reason) => ({
  ok: false,
  exercises: exercises.map(({ name }) => ({ name, status, reason })),
});

/**
 * @param {(request: Fields, data?: Uint8Array) => Promise<Reply>} send
 * @param {(path: string) => Api.CheckOptions} getOptions Those of the file's last check.
 * @returns {Api.Grading}
 */
export function createGrading(send, getOptions) {
  /** @type {Api.Grading['exercises']} */
  async function listExercises(path) {
    const report = toReport(normalizePath(path), await send({ op: 'check', path }));
    const { value: exercises = [], limit } = await send({ op: 'exercises', path });
    if (limit && !findTaskError(report)) report.diagnostics.push(limit);
    return { ok: !findTaskError(report), exercises, report };
  }

  return {
    exercises: listExercises,
    async grade(path, submission) {
      const options = getOptions(normalizePath(path));
      const { exercises, report } = await listExercises(path);
      const error = findTaskError(report);
      if (error) {
        throw new Error(`the task has an error at ${error.path}:${error.line}: ${error.message}`);
      }
      if (!languageOf(path, options)?.can.includes('grade')) {
        throw new TypeError(`the language of "${path}" has no exercises`);
      }
      const sizeLimit = options.limits?.fileSize ?? FILE_SIZE_LIMIT;
      const input = typeof submission === 'string' ? submission : toBytes(submission);
      if (exceedsSize(input, sizeLimit)) {
        const reason = `the file is larger than ${sizeLimit} bytes, the \`fileSize\` limit`;
        return rejectSubmission(exercises, 'wrong', reason);
      }
      const { text, encoding } = decode(input);
      if (encoding === 'binary')
        return rejectSubmission(exercises, 'missing', 'the file is not text');
      const { value, limit } = await send({ op: 'grade', path }, toBytes(text));
      if (limit) return rejectSubmission(exercises, 'wrong', `not checked: ${limit.message}`);
      /** @type {Api.ExerciseGrade[]} */
      const grades = value;
      const unsolved = grades.filter(({ status }) => status !== 'solved');
      if (encoding === 'unknown')
        for (const grade of unsolved) grade.reason += '; the file is not valid UTF-8';
      return { ok: unsolved.length === 0, exercises: grades };
    },
  };
}
