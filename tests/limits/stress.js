// Checks one hard input, and asks every other question where the answer is likely to be largest.

import { ALLOWABLE_CODES } from '../../wasm/loader/allow.js';
import { languageOf } from '../../wasm/node.js';
import { createCheckerWith } from '../support/project.js';

export const MEMORY_CAP = 512e6;

/** Near the end of the text, in the middle of its last line, and in the middle of it all. */
function samplePositions(text) {
  const lines = text.trimEnd().split('\n');
  const at = (line, share) => ({
    line,
    column: Math.max(1, Math.floor(lines[line - 1].length * share) - 1),
  });
  return [at(lines.length, 1), at(lines.length, 0.5), at((lines.length + 1) >> 1, 0.5)];
}

function findFirstExpression(value) {
  if (value?.tree || !value || typeof value !== 'object') return value?.tree && value;
  return Object.values(value).reduce(
    (found, member) => found ?? findFirstExpression(member),
    undefined,
  );
}

function* listQueries(path, text, report) {
  const places = samplePositions(text);
  const theorem = report.theorems.at(-1)?.name ?? places[0];
  const { can } = languageOf(path);
  yield ['outline', path];
  yield ['tokens', path, { line: places[0].line, endLine: places[0].line }];
  for (const place of places)
    yield* [
      ['inspect', path, place],
      ['complete', path, place],
    ];
  for (const fully of [false, true]) yield ['steps', path, theorem, { fully }];
  if (can.includes('axioms')) yield ['axioms', path, theorem];
  for (const call of ['links', 'compile', 'format']) if (can.includes(call)) yield [call, path];
}

/**
 * Returns the `outcome`, any `limit` and `message`, the most `memory` held, and the `slowest` call with its
 * processor time in milliseconds.
 */
export async function runStressTest(files, { onlyCheck, ...options } = {}) {
  const [path] = Object.keys(files);
  // Some inputs are hard because of their unchecked assumptions, which must then be accepted.
  const checker = await createCheckerWith(files, { allow: ALLOWABLE_CODES, ...options });
  const result = { memory: 0, slowest: { time: 0 } };
  async function sendQuery(call, ...args) {
    const start = process.cpuUsage();
    const answer = await checker[call](...args);
    const { user, system } = process.cpuUsage(start);
    const time = (user + system) / 1000;
    if (time > result.slowest.time) result.slowest = { call, time };
    result.memory = Math.max(result.memory, checker.memory());
    const expression = call !== 'unfold' && findFirstExpression(answer);
    if (expression) await sendQuery('unfold', expression, expression.tree, { fully: true });
    return answer;
  }

  const report = await sendQuery('check', path);
  const errors = report.diagnostics.filter(({ severity }) => severity === 'error');
  const limit = errors.find(({ code }) => code === 'limit');
  // After a refusal each question would only do the same work again.
  if (!limit && !onlyCheck) {
    for (const question of listQueries(path, files[path], report)) await sendQuery(...question);
  }
  const outcome = report.ok ? 'accepted' : limit ? 'refused' : 'rejected';
  const [{ message } = {}] = limit ? [limit] : errors;
  return { ...result, outcome, limit: limit?.limit, message };
}
