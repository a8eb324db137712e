// `make mutate`: builds the checker natively without each check in turn, and runs the tests
// of ../rules.js and ../kernel_test.c. It fails if a check can go without a test failing.

import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { startRecording } from '../../native/recorder.js';
import { replayTranscripts } from '../../native/replay.js';
import { checkFiles } from '../../support/project.js';
import { ALLOW_ALL } from '../compare.js';
import { matchesRule, RULES } from '../rules.js';
import { GUARDED, findMutants } from './checks.js';
import { REDUNDANT } from './redundant.js';

const DIRECTORY = 'build/mutate';
const timeout = 60_000;

const sources = ['src/base', 'src/analysis', 'src/assist', 'src/languages/jhilbert']
  .flatMap((top) => fs.readdirSync(top, { recursive: true }).map((file) => `${top}/${file}`))
  .filter((file) => /\.[ch]$/.test(file));
const units = sources.filter((file) => file.endsWith('.c'));
const kernelUnits = units.filter((file) =>
  /kernel\/|base\/memory\/(arena|budget|heap|vec)\.c/.test(file),
);
const [REPLAY, KERNEL_TEST] = ['tests/native/replay.c', 'tests/soundness/kernel_test.c'];

const getCopyPath = (file) => path.join(DIRECTORY, file);
const getObjectPath = (file) => `${getCopyPath(file)}.o`;
const runCompiler = (...args) => execFileSync('gcc', ['-std=c23', ...args], { stdio: 'inherit' });
const compileUnit = (file, object) =>
  runCompiler('-w', `-I${DIRECTORY}/src`, '-c', getCopyPath(file), '-o', object);

function buildOriginal() {
  fs.rmSync(DIRECTORY, { recursive: true, force: true });
  for (const file of [...sources, REPLAY, KERNEL_TEST]) fs.cpSync(file, getCopyPath(file));
  for (const file of [...units, REPLAY, KERNEL_TEST]) compileUnit(file, getObjectPath(file));
}

async function recordRules() {
  const stop = startRecording();
  for (const { files } of RULES) await checkFiles(files, ALLOW_ALL);
  return stop();
}

/** The test that fails when the given units are compiled anew, if there is one. */
function findFailingTest(changed, transcripts) {
  const getCurrentObject = (file) =>
    getObjectPath(file) + (changed.includes(file) ? '.mutant.o' : '');
  const linkProgram = (files) => {
    runCompiler(...files.map(getCurrentObject), '-o', `${DIRECTORY}/program`);
    return `${DIRECTORY}/program`;
  };
  for (const file of changed) compileUnit(file, getCurrentObject(file));
  const { replies } = replayTranscripts(linkProgram([...units, REPLAY]), transcripts, { timeout });
  const failed = RULES.find((rule, index) => {
    const { length } = transcripts[index].exchanges;
    // The first report is on the rule's files; later ones are the loader's dry runs of fixes.
    const report = replies
      .splice(0, length)
      .map(({ reply }) => JSON.parse(reply))
      .find(({ diagnostics }) => diagnostics);
    return !report || !matchesRule(report, rule);
  });
  if (failed) return failed.title;
  const { status } = spawnSync(linkProgram([...kernelUnits, KERNEL_TEST]), { timeout });
  return status === 0 ? undefined : KERNEL_TEST;
}

buildOriginal();
const transcripts = await recordRules();
const failure = findFailingTest([], transcripts);
if (failure) throw new Error(`with no check removed, this fails: ${failure}`);

const counts = { caught: 0, redundant: 0, MISSED: 0 };
for (const file of sources.filter((file) => GUARDED.test(file))) {
  const original = fs.readFileSync(file, 'utf8');
  for (const { name, line, text } of findMutants(original)) {
    if (!new RegExp(process.env.CHECKS).test(name)) continue;
    fs.writeFileSync(getCopyPath(file), text);
    const changed = file.endsWith('.c') ? [file] : units.filter((unit) => unit.includes('kernel/'));
    const test = findFailingTest(changed, transcripts);
    const [, reason] = REDUNDANT.find(([pattern]) => pattern.test(name)) ?? [];
    const result = test ? 'caught' : reason ? 'redundant' : 'MISSED';
    counts[result]++;
    console.log(`${result} ${file}:${line} ${name}\n    ${test ?? reason ?? 'no test fails'}`);
  }
  fs.writeFileSync(getCopyPath(file), original);
}
console.log(
  Object.entries(counts)
    .map(([result, count]) => `${count} ${result.toLowerCase()}`)
    .join(', '),
);
process.exitCode = counts.MISSED > 0 || counts.caught === 0 ? 1 : 0;
