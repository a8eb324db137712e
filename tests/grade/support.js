// Grades one submission through the API.

import assert from 'node:assert/strict';
import { createCheckerWith } from '../support/project.js';

/** The first of `files` is the task. Returns each exercise's status and reason, by name. */
export async function gradeSubmission(files, submission, options) {
  const checker = await createCheckerWith(files, options);
  const { ok, exercises } = await checker.grade(Object.keys(files)[0], submission);
  assert.equal(
    ok,
    exercises.every(({ status }) => status === 'solved'),
  );
  return Object.fromEntries(
    exercises.map(({ name, status, reason }) => [name, reason ? `${status}: ${reason}` : status]),
  );
}

/** `expected` has a string or a pattern for each exercise. */
export async function assertGrades(files, submission, expected, options) {
  const actual = await gradeSubmission(files, submission, options);
  assert.deepEqual(Object.keys(actual), Object.keys(expected));
  for (const [name, grade] of Object.entries(expected)) {
    if (grade instanceof RegExp) assert.match(actual[name], grade, `${name}: ${actual[name]}`);
    else assert.equal(actual[name], grade);
  }
}

/** Each `[old, new]` must apply, so that no case tests the unchanged text by accident. */
export const applyReplacements = (text, ...replacements) =>
  replacements.reduce((result, [old, replacement]) => {
    assert.ok(result.includes(old), `${old} is not in the text`);
    return result.replaceAll(old, () => replacement);
  }, text);
