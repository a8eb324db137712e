// Running Logic Language programs, and making random phrases.

import assert from 'node:assert/strict';
import { createChecker } from '../../../wasm/node.js';
import { getTextAt, extractCursor } from '../../support/project.js';

export const PATH = 'main.ll';
export const checker = await createChecker();

export function checkSource(source, options) {
  checker.write(PATH, source);
  return checker.check(PATH, options);
}

export async function assertAccepted(source, options) {
  const report = await checkSource(source, options);
  assert.deepEqual(report.diagnostics, [], source.slice(0, 400));
  assert.ok(report.ok);
  return report;
}

export async function getError(source, options) {
  const { ok, diagnostics } = await checkSource(source, options);
  assert.equal(ok, false, source.slice(0, 400));
  assert.equal(diagnostics.length, 1);
  return diagnostics[0];
}

/** The program fails with this code, at the text between « and ». */
export async function assertRejected(marked, code) {
  const source = marked.replace(/[«»]/g, '');
  const error = await getError(source);
  const [, start] = extractCursor(marked.replace('«', '‸'));
  assert.deepEqual(
    [error.code, getTextAt(source, error), error.line, error.column],
    [code, marked.match(/«(.*)»/s)[1], start.line, start.column],
    `${marked}: ${error.message}`,
  );
  return error;
}

export const getPrintedLines = async (source) =>
  (await assertAccepted(source)).output.map(({ text }) => text);

/** Runs `operation` at the position marked ‸. */
export async function queryAt(operation, marked) {
  const [source, position] = extractCursor(marked);
  await checkSource(source);
  return checker[operation](PATH, position);
}

export const NUMERIC = ['x', 'y', 'X', 'Y'];
export const LOGICAL = ["'A", "'B", "'C"];

export function generateTerm(random, depth) {
  const makePart = () => generateTerm(random, depth - 1);
  if (depth <= 0 || random(3) === 0) return random.pick([...NUMERIC, '0']);
  return random(2) ? `𝗦${makePart()}` : `(${makePart()} ${random.pick(['+', '*'])} ${makePart()})`;
}

export function generateStatement(random, depth) {
  const makePart = () => generateStatement(random, depth - 1);
  const makeTerm = () => generateTerm(random, 1);
  const forms = [
    () => random.pick(LOGICAL),
    () => `(${makeTerm()} = ${makeTerm()})`,
    () => `(${makeTerm()} ${random.pick([...'==≠<≤∣'])} ${makeTerm()})`,
    () => `¬${makePart()}`,
    () => `(${makePart()} ${random.pick([...'⇒⇒⇒∧∨⇔'])} ${makePart()})`,
    () => `(${random.pick([...'∀∀∃'])}${random.pick(NUMERIC)} ${makePart()})`,
  ];
  return forms[random(depth > 0 ? forms.length : 3)]();
}
