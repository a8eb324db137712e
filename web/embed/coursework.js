// Grades the reader's text against a page as it was published. That page has a checker of its own,
// which never sees an edit.

import { decode, findLineStarts } from '../../wasm/loader/text.js';
import { createOpenGrades, filterByPart, replaceBlocks } from '../../wasm/pages/exercises.js';
import { isExercise } from '../../wasm/pages/markup.js';
import { isGraded } from './published.js';

/** @import { Exercise, ExerciseGrade } from '../../wasm/types/grade.js' */
/** @import { Block, JoinedFile, Part } from '../../wasm/pages/join.js' */
/** @import { Host } from './embed-exercises.js' */
/** @import { PublishedPage } from './published.js' */

/**
 * @typedef {object} Task A graded block as it was published.
 * @property {JoinedFile} file
 * @property {Part} part
 * @property {Exercise[]} exercises Its own.
 * @property {Error} [error] Why its exercises are unknown.
 */

/**
 * The statements and hypotheses of a task's exercises, with the editor's line ends.
 * @param {Task} task
 */
export function getStatements({ part, exercises }) {
  const { block, firstLine } = part;
  const text = block.text.replace(/\r\n?/g, '\n');
  const starts = findLineStarts(text);
  /** @type {(line: number, column: number) => number} */
  const getIndex = (line, column) => (starts[line - firstLine] ?? text.length) + column - 1;
  const ranges = exercises.flatMap((exercise) => [exercise, ...exercise.hypotheses]);
  return filterByPart(ranges, part).map(({ line, column, endLine, endColumn }) =>
    text.slice(getIndex(line, column), getIndex(endLine, endColumn)).trim(),
  );
}

export class Coursework {
  #page;
  #host;
  #pageChecker;
  /** @type {Map<HTMLElement, Task>} */
  tasks = new Map();
  /** @type {Map<Block, HTMLElement>} */
  #elements = new Map();
  /**
   * The argument of the last `load` that found all tasks valid.
   * @type {boolean | undefined}
   */
  #loadedWithEdits;
  /** @type {WeakMap<JoinedFile, { submission: string, grades: ExerciseGrade[] }>} */
  #lastGrades = new WeakMap();

  /**
   * @param {PublishedPage} page
   * @param {Host} host
   */
  constructor(page, host) {
    this.#page = page;
    this.#host = host;
    this.#pageChecker = host.createPageChecker(() => page.buildOptions);
  }

  /**
   * Finds the tasks. After a failure, such as that of a download, the next call tries again.
   * @param {boolean} hasEdits Grading needs a whole database, where until then a slice will do.
   */
  async load(hasEdits) {
    if (this.#loadedWithEdits === hasEdits) return;
    const blocks = await this.#host.loadBlocks(this.#page, hasEdits);
    const elements = new Map(
      blocks.map((block, index) => [block, this.#page.blocks[index].element]),
    );
    const { all, refused } = this.#pageChecker.setBlocks(blocks);
    /** @type {typeof this.tasks} */
    const tasks = new Map();
    let isValid = refused.size === 0;
    for (const file of all) {
      const parts = file.ownParts.filter(({ block }) => isGraded(block.settings));
      if (parts.length === 0) continue;
      /** @type {{ ok?: boolean, exercises?: Exercise[], error?: Error }} */
      const {
        ok,
        exercises = [],
        error,
      } = await this.#pageChecker
        .ask(file, (checker) => checker.exercises(file.path))
        .catch((error) => ({ error }));
      if (!ok) isValid = false;
      for (const part of parts) {
        const element = /** @type {HTMLElement} */ (elements.get(part.block));
        tasks.set(element, { file, part, exercises: filterByPart(exercises, part), error });
      }
    }
    [this.tasks, this.#elements] = [tasks, elements];
    this.#loadedWithEdits = isValid ? hasEdits : undefined;
  }

  /**
   * A published file with the reader's text in its graded blocks. Other edits count for nothing.
   * @param {JoinedFile} file
   */
  #getSubmission(file) {
    const { contents } = replaceBlocks(file, (block) => {
      const element = isGraded(block.settings) && this.#elements.get(block);
      const text = element ? this.#host.getEdit(element) : undefined;
      return text === undefined ? block : { ...block, text, contents: undefined };
    });
    return decode(contents).text;
  }

  /** The files that have an `exercise` block, as they are graded. */
  listSubmissions() {
    const tasks = [...this.tasks.values()].filter(({ part }) => isExercise(part.block.settings));
    return Array.from(new Set(tasks.map(({ file }) => file)), (file) => ({
      path: file.path,
      text: this.#getSubmission(file),
    }));
  }

  /**
   * @param {JoinedFile} file
   * @param {string} submission
   */
  async #gradeFile(file, submission) {
    const last = this.#lastGrades.get(file);
    if (last?.submission === submission) return last.grades;
    const { exercises: grades } = await this.#pageChecker.ask(file, (checker) =>
      checker.grade(file.path, submission),
    );
    this.#lastGrades.set(file, { submission, grades });
    return grades;
  }

  /**
   * @param {Task} task
   * @returns {Promise<ExerciseGrade[]>}
   */
  async grade({ file, exercises }) {
    const open = createOpenGrades(exercises);
    const submission = this.#getSubmission(file);
    if (submission === decode(file.contents).text) return open;
    try {
      const grades = await this.#gradeFile(file, submission);
      return open.map((own) => grades.find(({ name }) => name === own.name) ?? own);
    } catch (error) {
      const reason = `it could not be graded: ${/** @type {Error} */ (error).message}`;
      return open.map((own) => ({ ...own, reason }));
    }
  }
}
