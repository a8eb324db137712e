// What the Gentzen suites share.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { createCheckerWith, ROOT, getTextAt } from '../../support/project.js';

export const FILE = 'main.gentzen';
export const LIBRARIES = '<- "stdlib"; <- "iolib"; <- "varlib";\n';

/** Source text with its backslashes as they are. */
export const gz = String.raw;

/** A program whose `makeMain` has the input `io` and the output `done`. */
export const makeProgram = (body, before = '') =>
  `${LIBRARIES}${before}\nmain : () / ($1(iosys) |- $2(++));\nmain = [io, done] ${body};\n-> main;\n`;

export function readCorpus() {
  const directory = path.join(ROOT, 'corpus/gentzen');
  const readEntry = (name) => [name, fs.readFileSync(path.join(directory, name), 'utf8')];
  return Object.fromEntries(fs.readdirSync(directory).map(readEntry));
}

export const openChecker = (text, others) => createCheckerWith({ [FILE]: text, ...others });

export const checkSource = async (text, others, options) =>
  (await openChecker(text, others)).check(FILE, options);

const getErrors = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error');

const formatDiagnostics = (diagnostics) =>
  diagnostics.map((d) => `${d.line}: ${d.code}: ${d.message}`);

/** `warnings` has the code of every diagnostic that is not an error, in order. */
function assertWarnings({ diagnostics }, warnings = []) {
  const found = diagnostics.filter(({ severity }) => severity !== 'error');
  assert.deepEqual(
    found.map(({ code }) => code),
    warnings,
    formatDiagnostics(found).join('\n'),
  );
}

export async function assertAccepted(text, others, warnings) {
  const report = await checkSource(text, others);
  assert.deepEqual(formatDiagnostics(getErrors(report)), []);
  assertWarnings(report, warnings);
  assert.ok(report.ok);
  return report;
}

/** The text has exactly one error, with this code, and `marked` is the text that it covers. */
export async function assertRejected(text, code, marked, others, warnings) {
  const report = await checkSource(text, others);
  const found = getErrors(report).map((error) => [error.code, getTextAt(text, error)]);
  assert.deepEqual(
    found,
    [[code, marked]],
    `${text}\n${formatDiagnostics(report.diagnostics).join('\n')}`,
  );
  assertWarnings(report, warnings);
  assert.equal(report.ok, false);
  return getErrors(report)[0];
}

/** Runs a file, and stops it after `maxBytes` bytes of output or at the signal. */
export async function runFile(checker, file, { maxBytes = Infinity, signal, ...options } = {}) {
  const stop = new AbortController();
  const chunks = [];
  let length = 0;
  const onOutput = (bytes) => {
    chunks.push(bytes);
    length += bytes.length;
    if (length >= maxBytes) stop.abort();
  };
  signal?.addEventListener('abort', () => stop.abort());
  const report = await checker
    .run(file, { ...options, onOutput, signal: stop.signal })
    .catch((error) => (stop.signal.aborted ? null : Promise.reject(error)));
  return { report, output: Buffer.concat(chunks).toString('latin1') };
}

/** What a program prints; it must end without an error. */
export async function getOutput(text, { others, warnings, ...options } = {}) {
  const { report, output } = await runFile(await openChecker(text, others), FILE, options);
  assert.deepEqual(formatDiagnostics(getErrors(report)), []);
  assertWarnings(report, warnings);
  return output;
}
