// `solution` blocks. Each stands in for an exercise block before it, and is graded like a reader's text.

import { addProblem, hasExercise, judgeTask, replaceBlocks } from './exercises.js';
import { isMeantToFail } from './join.js';
import { isExercise, isSolution } from './markup.js';

/** @import { Block } from './join.js' */
/** @import { PageChecker, Verdict } from './page-checker.js' */

/** @typedef {Map<Block, Block[]>} Solutions By exercise block. */

const INVALID_TASK = {
  code: 'not-checked',
  message: "this solution was not graded, since its exercise's file has an error",
};

/**
 * @param {Block} solution
 * @param {Block | undefined} exercise
 * @returns {string | undefined} The message of a `bad-setting` error.
 */
function validateSolution(solution, exercise) {
  const { src, name } = solution.settings;
  if (src) return 'a `solution` cannot have a `src`, since the site would serve that file';
  if (isMeantToFail(solution)) return 'a `solution` cannot have `expect-error`';
  if (exercise) return undefined;
  return `no \`exercise\` block${name ? ` named \`${name}\`` : ''} comes before this \`solution\``;
}

/**
 * A solution belongs to the last exercise block before it, of its own `name` if it has one. One
 * that is invalid gets a `problem`.
 * @param {Block[]} blocks
 * @returns {Solutions}
 */
function pairSolutions(blocks) {
  /** @type {Solutions} */
  const solutions = new Map();
  /** @type {Map<string | undefined, Block>} */
  const lastExerciseByPath = new Map();
  for (const block of blocks) {
    if (isExercise(block.settings)) lastExerciseByPath.set(block.path, block).set(undefined, block);
    if (!isSolution(block.settings)) continue;
    const exercise = lastExerciseByPath.get(block.settings.name ? block.path : undefined);
    const message = validateSolution(block, exercise);
    if (message) block.problem = { code: 'bad-setting', message };
    else if (exercise && !block.problem) solutions.getOrInsert(exercise, []).push(block);
  }
  return solutions;
}

/**
 * Grades one submission: the task with the solution at `solutionIndex` of each exercise block, or
 * with its first if it has fewer, since a solution may use an earlier exercise.
 * @param {PageChecker} pageChecker
 * @param {Verdict[]} taskVerdicts
 * @param {Solutions} solutions
 * @param {number} solutionIndex
 * @returns {Promise<Verdict[]>} Those of the solutions at `solutionIndex`.
 */
async function gradeSolutions(pageChecker, taskVerdicts, solutions, solutionIndex) {
  const [{ file: task }] = taskVerdicts;
  /** @param {Block} block */
  const getSolution = (block) => solutions.get(block)?.[solutionIndex];
  const joined = replaceBlocks(
    task,
    (block) => getSolution(block) ?? solutions.get(block)?.[0] ?? block,
  );
  const indices = [...task.parts.keys()].filter((index) => getSolution(task.parts[index].block));
  const file = { ...joined, ownParts: indices.map((index) => joined.parts[index]) };
  const verdicts = (await pageChecker.checkFile(joined)).map((verdict) => ({ ...verdict, file }));
  if (!taskVerdicts.every(({ report }) => report.ok)) {
    return indices.map((index) => addProblem(verdicts[index], INVALID_TASK));
  }

  const graded = await pageChecker.ask(task, (checker) => checker.grade(task.path, file.contents));
  const grades = new Map(graded.exercises.map((grade) => [grade.name, grade]));
  return indices.map((index) => {
    let verdict = verdicts[index];
    const unsolved = (taskVerdicts[index].exercises ?? []).filter(
      ({ name }) => grades.get(name)?.status !== 'solved',
    );
    for (const { name } of unsolved.reverse()) {
      const message = `this solution does not solve \`${name}\`: ${grades.get(name)?.reason}`;
      verdict = addProblem(verdict, { code: 'wrong-solution', message });
    }
    // The grade confirms it, whatever errors other solutions have.
    if (verdict.outcome !== 'unconfirmed') return verdict;
    return { ...verdict, outcome: 'passed', report: { ...verdict.report, ok: true } };
  });
}

/**
 * Checks a page as its author has written it, and yields the verdicts of one file at a time. The
 * solutions of a file follow it, as a file of their own.
 * @param {PageChecker} pageChecker
 * @param {Block[]} blocks
 * @returns {AsyncGenerator<Verdict[]>}
 */
export async function* checkWithSolutions(pageChecker, blocks) {
  const solutions = pairSolutions(blocks);
  const paired = new Set([...solutions.values()].flat());
  for await (const verdicts of pageChecker.check(blocks.filter((block) => !paired.has(block)))) {
    if (!hasExercise(verdicts[0].file)) {
      yield verdicts;
      continue;
    }
    const taskVerdicts = await judgeTask(pageChecker, verdicts);
    yield taskVerdicts;
    for (let index = 0; verdicts.some(({ part }) => solutions.get(part.block)?.[index]); index++) {
      yield await gradeSolutions(pageChecker, taskVerdicts, solutions, index);
    }
  }
}
