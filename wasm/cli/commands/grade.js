// proofglass grade

import path from 'node:path';
import { isBelow } from '../../loader/disk.js';
import { rejectSubmission } from '../../loader/grade.js';
import { hasExtension, languageOf } from '../../loader/languages.js';
import { isPage } from '../../pages/is-page.js';
import { getErrorMessage } from '../../workspace/base/errors.js';
import { findInputs } from '../../workspace/disk/inputs.js';
import { applySettings } from '../../workspace/settings/options.js';
import { UsageError } from '../base/outcome.js';
import { findUnmatchedNames } from '../files/forbidden-names.js';
import { readInput, Workspace } from '../files/workspace.js';
import { FORMATS, isSolved } from '../grade/formats.js';
import { gradeTaskFile } from '../grade/match.js';
import { isDownload, parseSubmission } from '../grade/submission.js';
import { openFileTask, openPageTask } from '../grade/task.js';
import { printError, stdout } from '../terminal/streams.js';
import { processInputs } from './batch.js';
import { findOperand, printDiagnostics } from './operands.js';

/** @import { CheckOptions, ExerciseGrade } from '../../types/index.js' */
/** @import { FoundInputs, Input } from '../../workspace/disk/inputs.js' */
/** @import { Exclusion } from '../../workspace/settings/exclusion.js' */
/** @import { Invocation } from '../base/call.js' */
/** @import { GradedSubmission } from '../grade/formats.js' */
/** @import { TaskFile } from '../grade/task.js' */

/**
 * The task's trace looks for exporters in every file below its root. A submission must not be one,
 * and neither must the other submissions in its directory.
 * @param {CheckOptions} options
 * @param {Input} task
 * @param {Input[]} submissions
 * @returns {CheckOptions}
 */
function excludeSubmissions(options, task, submissions) {
  const paths = submissions
    .map((submission) => path.resolve(submission.path))
    .flatMap((file) => [file, path.dirname(file)])
    .filter((excluded) => !isBelow(excluded, path.resolve(task.path)));
  const { directory = '', patterns = [] } = /** @type {Exclusion} */ (options.exclude ?? {});
  return { ...options, exclude: { directory, patterns, paths: new Set(paths) } };
}

/**
 * A named file is graded whatever it is. Of a directory's other files, each is listed as skipped,
 * except the task and the interfaces.
 * @param {FoundInputs} found
 * @param {Input} task
 * @param {TaskFile[]} files
 * @returns {FoundInputs}
 */
function selectSubmissions(found, task, files) {
  const isCandidate = (/** @type {Input} */ input) =>
    path.resolve(input.path) !== path.resolve(task.path) &&
    !hasExtension(input.path, ['.jhi', '.jhl']);
  // Notepad and some upload forms append `.txt` to a name.
  const getLanguage = (/** @type {Input} */ input) =>
    input.language ?? languageOf(input.path.replace(/\.txt$/i, ''));
  const isSubmission = (/** @type {Input} */ input) =>
    files.some(({ language }) => language === getLanguage(input)) ||
    (isDownload(input.path) && /proofglass/i.test(path.basename(input.path))) ||
    (isPage(input.path) && !task.language && path.extname(input.path) === path.extname(task.path));
  const { inputs = [], others = [] } = Object.groupBy(
    found.inputs.filter((input) => !input.directory || isCandidate(input)),
    (input) => (!input.directory || isSubmission(input) ? 'inputs' : 'others'),
  );
  const skipped = others.map(
    (input) => `skipped ${input.path}: by its name it is no submission; give its path to grade it`,
  );
  return { ...found, inputs, skipped: [...found.skipped, ...skipped] };
}

/**
 * Whatever goes wrong with one submission becomes its grade, so that the others are still graded.
 * @param {TaskFile[]} files
 * @param {Input} input
 * @returns {Promise<ExerciseGrade[]>}
 */
async function gradeSubmission(files, input) {
  try {
    const submitted = await parseSubmission(input.path, await readInput(input));
    const grades = await Array.fromAsync(files, (file, position) =>
      gradeTaskFile(file, position, submitted),
    );
    return grades.flat();
  } catch (error) {
    // CSV has no reasons, and must not make an unreadable file look like an empty one.
    await printError(`${input.path}: ${getErrorMessage(error)}`);
    const exercises = files.flatMap(({ names }) => names.map((name) => ({ name })));
    const status = error instanceof UsageError ? 'missing' : 'wrong';
    return rejectSubmission(exercises, status, getErrorMessage(error)).exercises;
  }
}

/**
 * The name of each exercise. One that several files of a page have starts with its file's path.
 * @param {TaskFile[]} files
 */
function listUniqueNames(files) {
  const groups = Map.groupBy(
    files.flatMap(({ names }) => names),
    (name) => name,
  );
  return files.flatMap((file) =>
    file.names.map((name) => (groups.get(name)?.length === 1 ? name : `${file.path}: ${name}`)),
  );
}

/**
 * @param {Invocation} invocation
 * @param {Input} input
 * @param {CheckOptions} options
 */
async function openTask(invocation, input, options) {
  const workspace = await Workspace.open(options);
  const { language } = input;
  const { files, reports, errors } = language
    ? await openFileTask(workspace, { ...input, language }, options.root)
    : await openPageTask(workspace, input);
  if (errors.length > 0) {
    await printDiagnostics(errors, workspace);
    throw new UsageError(`nothing was graded: ${input.path} has an error that is not a hole`);
  }
  if (files.length === 0) {
    throw new UsageError(`nothing to grade: no theorem of ${input.path} has a hole`);
  }
  // A hole hides no statement, so a remark about a name is as certain as a problem.
  const { problems, remarks } = await findUnmatchedNames(invocation, reports);
  const [message] = [...problems, ...remarks];
  if (message) throw new UsageError(message);
  return files;
}

/** @param {Invocation} given */
export async function main(given) {
  // The working directory may be a student's, so the settings are those of the task's directory.
  const invocation = { ...given, ...applySettings(given.given, path.dirname(given.paths[0])) };
  const { paths, flags, options } = invocation;
  const task = findOperand(invocation);
  const found = findInputs(
    paths.slice(1),
    { ...options, acceptsAnyFile: true },
    flags['stdin-name'],
  );
  const files = await openTask(invocation, task, excludeSubmissions(options, task, found.inputs));
  const names = listUniqueNames(files);

  /** @type {GradedSubmission[]} */
  const submissions = [];
  const problems = await processInputs(selectSubmissions(found, task, files), async (input) => {
    const grades = await gradeSubmission(files, input);
    const exercises = grades.map((grade, index) => ({ ...grade, name: names[index] }));
    submissions.push({ path: input.path, exercises });
  });
  if (submissions.length === 0) {
    await printError(`nothing to grade: there is no submission in ${paths.slice(1).join(', ')}`);
    return 2;
  }
  await stdout.write(FORMATS[flags.format ?? 'text'](submissions, stdout.style));
  return problems.length > 0 ? 2 : Number(!submissions.every(isSolved));
}
