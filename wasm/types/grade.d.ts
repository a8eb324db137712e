/** Exercises and their grades. docs/teaching.md is their manual. */

import type { Contents, Range, Report } from './index.js';

/** A theorem that has a hole. The range is its statement, up to where its proof starts. */
export interface Exercise extends Range {
  name: string;
  /** The hypotheses that lie outside that range: in Metamath, its `$e` statements. */
  hypotheses: Range[];
}

export interface Exercises {
  /** Whether the file is a task: its only errors, if it has any, are holes. */
  ok: boolean;
  /** In source order. */
  exercises: Exercise[];
  /** An ordinary check of the file. */
  report: Report;
}

export type ExerciseStatus = 'solved' | 'unfinished' | 'wrong' | 'changed' | 'missing';

export interface ExerciseGrade {
  name: string;
  status: ExerciseStatus;
  /** Why it is not solved. Its line numbers are those of the submission. */
  reason?: string;
}

export interface Grades {
  /** Whether every exercise is solved. */
  ok: boolean;
  exercises: ExerciseGrade[];
}

export interface Grading {
  /** The exercises of a file. A language that has no holes gives none. */
  exercises(path: string): Promise<Exercises>;
  /**
   * Judges `submission` as if it stood at `path`, which is the task. It rejects if that file has an
   * error other than a hole, or if its language has no exercises.
   */
  grade(path: string, submission: Contents): Promise<Grades>;
}
