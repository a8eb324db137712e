// Grades the files of a submission against those of a task. A block without a name is known by its
// number, which a new build of the page may change, so other files than that of its path are tried.

import { rejectSubmission } from '../../loader/grade.js';
import { languageOf } from '../../loader/languages.js';

/** @import { ExerciseGrade, ExerciseStatus } from '../../types/index.js' */
/** @import { SubmittedFile } from './submission.js' */
/** @import { TaskFile } from './task.js' */

/** Best first. @type {ExerciseStatus[]} */
const STATUSES = ['solved', 'unfinished', 'wrong', 'changed', 'missing'];

/** For each file of the task. It bounds the time that one submission can take. */
const MAX_ATTEMPTS = 16;

/** @param {ExerciseGrade} grade */
const getRank = ({ status }) => STATUSES.indexOf(status);

/** Whether the submitted theorem is that exercise, solved or not. @param {ExerciseGrade} grade */
const isIdentified = ({ status }) => status !== 'changed' && status !== 'missing';

/**
 * The file with the task file's path, and then the others that mention one of its exercises, by
 * their distance from its position.
 * @param {TaskFile} task
 * @param {number} position
 * @param {SubmittedFile[]} files
 */
function* listCandidates(task, position, files) {
  const same = files.find(({ path = task.path }) => path === task.path);
  if (same) yield same;
  for (let distance = 0; distance < Math.max(files.length, position + 1); distance++) {
    for (const file of new Set([files[position + distance], files[position - distance]])) {
      if (!file?.path || file === same) continue;
      const isOtherLanguage = (languageOf(file.path) ?? task.language) !== task.language;
      if (!isOtherLanguage && task.names.some((name) => String(file.contents).includes(name)))
        yield file;
    }
  }
}

/**
 * @param {TaskFile} task
 * @param {number} position Among the files of the task.
 * @param {SubmittedFile[]} files
 * @returns {Promise<ExerciseGrade[]>}
 */
export async function gradeTaskFile(task, position, files) {
  /** @type {Map<string, ExerciseGrade>} */
  const best = new Map();
  const names = new Set(task.names);
  for (const { contents } of listCandidates(task, position, files).take(MAX_ATTEMPTS)) {
    for (const grade of (await task.grade(contents)).exercises) {
      const previous = best.get(grade.name);
      if (names.has(grade.name) && (!previous || getRank(grade) < getRank(previous)))
        best.set(grade.name, grade);
    }
    if (best.values().every(isIdentified)) break;
  }
  if (best.size > 0) return [...best.values()];
  const exercises = task.names.map((name) => ({ name }));
  return rejectSubmission(exercises, 'missing', 'no theorem has this name').exercises;
}
