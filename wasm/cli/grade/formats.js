// The output of `proofglass grade`.

import { measureText } from '../../terminal/cells.js';
import { escapeUnsafe, formatCount } from '../../terminal/style.js';
import { formatElement, XML_DECLARATION } from '../formats/xml.js';

/** @import { ExerciseGrade, ExerciseStatus } from '../../types/index.js' */
/** @import { Style, Tone } from '../../terminal/style.js' */

/** @typedef {{ path: string, exercises: ExerciseGrade[] }} GradedSubmission */

/** @type {Record<ExerciseStatus, Tone>} */
const TONES = {
  solved: 'good',
  unfinished: 'warning',
  wrong: 'error',
  changed: 'error',
  missing: 'faint',
};

/** @param {ExerciseGrade[]} exercises */
const listUnsolved = (exercises) => exercises.filter(({ status }) => status !== 'solved');

/** @param {GradedSubmission} submission */
export const isSolved = ({ exercises }) => listUnsolved(exercises).length === 0;

/** A header, and a row for each submission. @param {GradedSubmission[]} submissions */
const toRows = (submissions) => [
  ['submission', ...(submissions[0]?.exercises ?? []).map(({ name }) => name)],
  ...submissions.map(({ path, exercises }) => [path, ...exercises.map(({ status }) => status)]),
];

/**
 * @param {GradedSubmission[]} submissions
 * @param {Style} style
 */
function formatTable(submissions, { paint }) {
  const rows = toRows(submissions);
  const widths = rows[0].map((_, column) =>
    rows.reduce((width, row) => Math.max(width, measureText(row[column])), 0),
  );
  return rows.map((row, index) =>
    row
      .map((cell, column) => {
        const tone =
          index === 0 ? 'strong' : column > 0 && TONES[/** @type {ExerciseStatus} */ (cell)];
        const padding = column < row.length - 1 ? widths[column] - measureText(cell) + 2 : 0;
        return (tone ? paint(tone, escapeUnsafe(cell)) : escapeUnsafe(cell)) + ' '.repeat(padding);
      })
      .join(''),
  );
}

/**
 * @param {GradedSubmission[]} submissions
 * @param {Style} style
 */
function formatText(submissions, style) {
  const reasons = submissions
    .filter((submission) => !isSolved(submission))
    .flatMap(({ path, exercises }) => [
      '',
      style.paint('strong', escapeUnsafe(path)),
      ...listUnsolved(exercises).map(({ name, status, reason }) =>
        escapeUnsafe(`  ${name} is ${status}: ${reason}`),
      ),
    ]);
  const solvedCount = submissions.filter(isSolved).length;
  const summary = `${solvedCount} of ${formatCount(submissions.length, 'submission')} solved every exercise`;
  return `${[...formatTable(submissions, style), ...reasons, '', summary].join('\n')}\n`;
}

/**
 * A spreadsheet runs a cell that starts like a formula, and students choose their files' names.
 * @param {string} text
 */
function formatCsvCell(text) {
  const safe = escapeUnsafe(text).replace(/(^|;)(?=\s*[-=+@])/g, "$1'");
  return /[",;]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** @param {GradedSubmission[]} submissions */
function formatCsv(submissions) {
  const text = toRows(submissions)
    .map((row) => `${row.map(formatCsvCell).join(',')}\n`)
    .join('');
  // Without a byte-order mark, Excel reads the file in a legacy encoding.
  return /[^\n -~]/.test(text) ? `\uFEFF${text}` : text;
}

/**
 * @param {string} name
 * @param {ExerciseGrade[]} exercises
 */
const getTotals = (name, exercises) => ({
  name,
  tests: exercises.length,
  failures: listUnsolved(exercises).length,
  errors: 0,
});

/** @param {GradedSubmission[]} submissions */
function formatJunit(submissions) {
  const suites = submissions.map(({ path, exercises }) => {
    const cases = exercises.map(({ name, status, reason }) => {
      const body = reason ? formatElement('failure', { message: reason, type: status }, '') : '';
      return `${formatElement('testcase', { name, classname: path, file: path }, body)}\n`;
    });
    return `${formatElement('testsuite', getTotals(path, exercises), `\n${cases.join('')}`)}\n`;
  });
  const totals = getTotals(
    'proofglass grade',
    submissions.flatMap(({ exercises }) => exercises),
  );
  return `${XML_DECLARATION}${formatElement('testsuites', totals, `\n${suites.join('')}`)}\n`;
}

/** @type {Record<string, (submissions: GradedSubmission[], style: Style) => string>} */
export const FORMATS = {
  text: formatText,
  json: (submissions) => `${JSON.stringify({ submissions })}\n`,
  csv: formatCsv,
  junit: formatJunit,
};
