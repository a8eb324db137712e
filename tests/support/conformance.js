// Holds the command line to the rows of an expected.tsv. docs/testing.md describes the columns.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './project.js';

const ANY = '-';
const BATCH = path.join(ROOT, 'tests/support/cli-batch.js');
const { bin } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));

/** The timeout ends a hang. No call comes near it. */
const runNode = (args, options) =>
  spawnSync(process.execPath, ['--no-concurrent-recompilation', ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    timeout: 300_000,
    ...options,
  });

export const findTables = (directory) =>
  fs
    .readdirSync(directory, { recursive: true })
    .filter((file) => path.basename(file) === 'expected.tsv')
    .map((file) => path.join(directory, file))
    .sort();

/** Each row has its cells by the header's names, and `cwd`, which its path starts from. */
export function readRows(table) {
  const lines = fs.readFileSync(table, 'utf8').split('\n').filter(Boolean);
  const [header, ...rows] = lines.map((line) => line.split('\t'));
  return rows.map((cells) => ({
    code: ANY,
    hint: ANY,
    ...Object.fromEntries(header.map((name, index) => [name, cells[index]])),
    cwd: path.dirname(table),
  }));
}

/** For each row, the `{ status, stdout, stderr }` of `proofglass check`. */
function checkAll(rows) {
  const calls = rows.map(({ path: file, flags, cwd }) => ({
    args: ['check', '--format', 'json', ...(flags === ANY ? [] : flags.split(' ')), file],
    cwd,
  }));
  const { stdout, stderr, error } = runNode([BATCH], { input: JSON.stringify(calls) });
  const results = stdout.split('\n').slice(0, -1);
  const unanswered = rows[results.length];
  assert.ok(!unanswered, `the command stopped at ${unanswered?.path}: ${error ?? stderr}`);
  return results.map((line) => JSON.parse(line));
}

function validateCheck({ verdict, line, code, hint }, { status, stdout, stderr }) {
  if (!['accept', 'reject', 'not-ok'].includes(verdict)) return `no such verdict: ${verdict}`;
  if (verdict === 'not-ok') {
    return status === 1 || status === 2 ? undefined : `should fail; exit status ${status}`;
  }
  if (status !== 0 && status !== 1) return `exit status ${status}: ${stderr.split('\n')[0]}`;
  let report;
  try {
    report = JSON.parse(stdout);
  } catch {
    return 'the output is not JSON';
  }
  const diagnostics = report.files.flatMap((file) => file.diagnostics);
  const error = diagnostics.find(({ severity }) => severity === 'error');
  const accept = verdict === 'accept';
  if (accept !== (status === 0) || accept !== report.ok || accept !== !error) {
    const why = error ? `, line ${error.line}: ${error.message}` : '';
    return `should ${verdict}; exit status ${status}${why}`;
  }
  if (!accept && line !== ANY && error.line !== Number(line)) {
    return `first error on line ${error.line}, not ${line}`;
  }
  if (code !== ANY && !(accept ? diagnostics : [error]).some((each) => each.code === code)) {
    return `no diagnostic ${code}${error ? `, but ${error.code}` : ''}`;
  }
  if (hint !== ANY && !new RegExp(hint).test(JSON.stringify(diagnostics))) {
    return `no diagnostic mentions ${hint}`;
  }
  return undefined;
}

/** The Logic Language's original interpreter adds lines of its own to what a program prints. */
const filterProgramOutput = (text) => text.match(/^.*\t(Proven|Unproven):.*\n/gm)?.join('') ?? text;

/** A program gets a process of its own, for the sake of its standard input. */
function validateRun({ path: file, verdict, cwd }) {
  const stem = path.resolve(cwd, file).replace(/\.[^./]+$/, '');
  if (verdict !== 'accept' || !fs.existsSync(`${stem}.out`)) return undefined;
  const input = fs.existsSync(`${stem}.in`) ? fs.readFileSync(`${stem}.in`) : '';
  const args = [path.join(ROOT, bin.proofglass), 'run', path.basename(file)];
  const { status, stdout } = runNode(args, { cwd: path.dirname(stem), input });
  if (status !== 0) return `run ends with exit status ${status}`;
  const expected = filterProgramOutput(fs.readFileSync(`${stem}.out`, 'utf8'));
  return stdout === expected ? undefined : 'run prints something else';
}

/** One line for each row that the command disagrees with. */
export function findMismatches(rows) {
  const results = checkAll(rows);
  return rows.flatMap((row, index) => {
    const fault = validateCheck(row, results[index]) ?? validateRun(row);
    return fault ? [`${row.path}: ${fault}`] : [];
  });
}
