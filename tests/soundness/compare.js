// The product's report compared with the naive checker's verdict.

import assert from 'node:assert/strict';
import { createChecker } from '../../wasm/node.js';
import { checkNaively } from './naive/checker.js';

/** The codes that mark an unchecked assumption. */
export const ASSUMPTIONS = ['hidden-dummy', 'parameter-statements', 'kinds-joined'];

/** Options under which checking continues past an assumption, as the naive checker does. */
export const ALLOW_ALL = { allow: [...ASSUMPTIONS, 'annotation'] };

/** `SEEDS=first-last` runs a property test on other seeds than its usual few. */
export function getSeeds(usualCount) {
  const [first, last] = process.env.SEEDS?.split('-').map(Number) ?? [1, usualCount];
  return Array.from({ length: (last ?? first) - first + 1 }, (_, index) => first + index);
}

/** The files, as a fuzzer's input: for a failure's message. */
export const formatFiles = (path, files) =>
  [...new Set([path, ...Object.keys(files)])]
    .map((name) => `==> ${name} <==\n${files[name]}`)
    .join('\n');

/**
 * Returns a function that checks a path among the given files. One checker serves all the calls,
 * so that whatever it keeps from one check to the next is tested too.
 */
export async function createProductChecker(options = ALLOW_ALL) {
  const checker = await createChecker({ root: '', ...options });
  let written = {};
  const check = (path, files) => {
    for (const name of Object.keys(written)) if (!(name in files)) checker.remove(name);
    for (const [name, text] of Object.entries(files)) {
      if (written[name] !== text) checker.write(name, text);
    }
    written = files;
    return checker.check(path);
  };
  return Object.assign(check, { checker });
}

/**
 * The two must agree on the verdict, on the commands before the first error being right, and on
 * their warnings. The rules leave open how closely a checker tells whether it depends on a guess: so
 * `hidden-dummy` is required where the outcome depends on one, and allowed wherever one was looked at.
 * It is reported once for each term, so after the first report only the mark on a theorem is required.
 * `report` comes from a check under `ALLOW_ALL`. Returns the naive verdict.
 */
export function assertAgreement(report, path, files) {
  const naive = checkNaively(path, (name) => files[name]);
  const { accepted, fault } = naive;
  const end = fault?.line ?? Infinity;
  const before = report.diagnostics.filter((each) => each.path === path && each.line < end);
  const earlier = accepted.filter(({ line }) => line < end);
  const findCommandLine = ({ line }) => accepted.findLast((command) => command.line <= line)?.line;
  const listWarnings = (diagnostics) =>
    [...new Set(diagnostics.map((each) => `${findCommandLine(each)} ${each.code}`))].sort();
  const warned = listWarnings(before.filter(({ code }) => ASSUMPTIONS.includes(code)));
  const listExpectedWarnings = ({ line, warnings, meetsGuess }) => {
    const codes = new Set(warnings);
    const isWarnedHere = warned.includes(`${line} hidden-dummy`);
    const isWarnedEarlier = before.some(
      (diagnostic) => diagnostic.code === 'hidden-dummy' && diagnostic.line < line,
    );
    if (isWarnedHere && meetsGuess) codes.add('hidden-dummy');
    if (!isWarnedHere && isWarnedEarlier) codes.delete('hidden-dummy');
    return [...codes].map((code) => ({ line, code }));
  };
  const proved = report.theorems.filter(({ line, status }) => line < end && status === 'proved');
  const theorems = earlier.filter(({ word }) => word === 'thm');
  const found = {
    ok: report.ok,
    earlierErrors: before.filter(({ severity }) => severity === 'error').map((e) => e.message),
    warned,
    proved: proved.map(({ name }) => name),
    unmarked: theorems
      .filter(({ assumes }, i) => !assumes.every((code) => proved[i]?.assumes?.includes(code)))
      .map(({ body }) => body[0]),
  };
  const expected = {
    ok: !fault,
    earlierErrors: [],
    warned: listWarnings(earlier.flatMap(listExpectedWarnings)),
    proved: theorems.map(({ body }) => body[0]),
    unmarked: [],
  };
  try {
    assert.deepEqual(found, expected);
  } catch (error) {
    const reason = fault ? `line ${fault.line}: ${fault.why}` : 'no fault';
    assert.fail(
      `${error.message}\nThe naive checker finds ${reason} in\n${formatFiles(path, files)}`,
    );
  }
  return naive;
}

/** Unless `ASSUMPTIONS` are allowed, a file passes only if it gets none of them under `ALLOW_ALL`. */
export function assertDefaultVerdict(defaultReport, allowedReport, path, files) {
  const usesAllow = allowedReport.diagnostics.some(({ code }) => ASSUMPTIONS.includes(code));
  const unconditional = allowedReport.theorems
    .filter(({ status, assumes }) => status === 'proved' && !assumes)
    .map(({ name }) => name);
  const actual = {
    ok: defaultReport.ok,
    wronglyProved: defaultReport.theorems
      .filter(({ name, status }) => status === 'proved' && !unconditional.includes(name))
      .map(({ name }) => name),
  };
  const expected = { ok: allowedReport.ok && !usesAllow, wronglyProved: [] };
  assert.deepEqual(
    actual,
    expected,
    `${JSON.stringify(actual)} by default in\n${formatFiles(path, files)}`,
  );
}
