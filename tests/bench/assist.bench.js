// Inference, completion and search on real libraries. The kernel checks every result.
//
//   node tests/bench/assist.bench.js [inference] [wikiproofs] [completion] [search] [outlines]
//
// For the last two, EVERY, OFFSET and EFFORT choose another sample or another effort.

import fs from 'node:fs';
import path from 'node:path';
import { createChecker, diskResolver } from '../../wasm/node.js';
import {
  applyChanges,
  listProofs,
  insertHoles,
  removeExpressions,
} from '../assist/partial-proofs.js';
import { WIKIPROOFS_ALLOW } from '../support/assumptions.js';
import { SHARED, createCheckerWith } from '../support/project.js';
import { SET_MM, computeMedian, printTable, readReal, requireShared } from './measure.js';

requireShared('Writing proofs');
const MAIN = SET_MM[0];
const setMm = Object.fromEntries(SET_MM.map((name) => [name, readReal(`jhilbert/${name}`)]));
const source = setMm[MAIN].toString();
const { EVERY, OFFSET, EFFORT = 1 } = process.env;

/** Whether `index` is in the sample, which has every `interval`th unless EVERY is set. */
function isSampled(index, interval) {
  const every = Number(EVERY ?? interval);
  return index % every === Number(OFFSET ?? every - 1);
}

/** Processor time in milliseconds, which other work on the machine changes less than the clock's. */
async function measureTime(work) {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return [(user + system) / 1000, result];
}

const formatShare = (part, all) => `${part} of ${all} (${((100 * part) / all).toFixed(2)}%)`;
const countSteps = ({ proof, expressions }) => proof.items.length - expressions.length;
const countProved = ({ theorems }) => theorems.filter(({ status }) => status === 'proved').length;

async function benchmarkInference() {
  const stripped = Buffer.from(removeExpressions(source));
  const ratios = [];
  let restored;
  for (let round = 0; round < 7; round++) {
    const [check] = await measureTime(async () => (await createCheckerWith(setMm)).check(MAIN));
    const [time, { report }] = await measureTime(async () =>
      (await createCheckerWith({ ...setMm, [MAIN]: stripped })).fill(MAIN, { effort: 0 }),
    );
    ratios.push(time / check);
    restored = formatShare(countProved(report), report.theorems.length);
  }
  return [
    'set_mm without expressions: theorems restored',
    `${restored}, in ${computeMedian(ratios).toFixed(1)} times the time of a check`,
    '99.9%, in 10 times (aim: all)',
  ];
}

/** A theorem counts if the kernel accepts its proof, on the page as it is and again as filled in. */
async function benchmarkWikiproofs() {
  const directory = path.join(SHARED, 'real/wikiproofs');
  const checker = await createChecker({
    resolve: diskResolver(directory),
    allow: WIKIPROOFS_ALLOW,
  });
  const pages = fs
    .readdirSync(directory, { recursive: true })
    .filter((file) => /^Main(\/[^/]+){4}$/.test(file));
  const isAccepted = ({ theorems }) =>
    theorems.filter(({ status }) => status !== 'failed').map(({ name }) => name);
  const lost = [];
  let count = 0;
  for (const page of pages) {
    const before = await checker.check(page);
    if (!before.ok) continue;
    checker.write(page, removeExpressions(checker.read(page)));
    const after = new Set(isAccepted((await checker.fill(page, { effort: 0 })).report));
    count += isAccepted(before).length;
    for (const name of isAccepted(before)) if (!after.has(name)) lost.push(`${page}: ${name}`);
  }
  for (const name of lost) console.log(`not restored: ${name}`);
  return ['the same for Wikiproofs', formatShare(count - lost.length, count), '97% (aim: all)'];
}

async function benchmarkCompletion() {
  const times = [];
  const checker = await createCheckerWith(setMm);
  const count = listProofs(source).length;
  for (let index = count - 1; index > count - 1000; index -= 67) {
    checker.write(
      MAIN,
      insertHoles(source, (each) => each === index),
    );
    await checker.check(MAIN);
    const [time, { items }] = await measureTime(async () =>
      checker.complete(MAIN, (await checker.goals(MAIN)).goals[0]),
    );
    times.push(time);
    if (!items[0].applicable) throw new Error(`nothing is offered for theorem ${index}`);
  }
  return [
    'goals and completions at a hole near the end of set_mm',
    `${computeMedian(times).toFixed(1)} ms; from ${Math.min(...times).toFixed(1)} to ${Math.max(...times).toFixed(1)}`,
    '50 ms (aim: 16)',
  ];
}

async function benchmarkSearch() {
  const isChosen = (index) => isSampled(index, 40);
  const checker = await createCheckerWith({ ...setMm, [MAIN]: insertHoles(source, isChosen) });
  const [time, { report, limit }] = await measureTime(() =>
    checker.fill(MAIN, { effort: Number(EFFORT) }),
  );
  if (limit) throw new Error(limit.message);
  const lengths = listProofs(source).map(countSteps);
  const sample = report.theorems
    .filter(({ name }) => !/-lemma-\d+$/.test(name))
    .map(({ status }, index) => ({ index, found: status !== 'failed', steps: lengths[index] }))
    .filter(({ index }) => isChosen(index));
  const formatRate = (some) => formatShare(some.filter(({ found }) => found).length, some.length);
  for (const [least, maximum] of [
    [1, 5],
    [6, 10],
    [11, 20],
    [21, Infinity],
  ]) {
    const some = sample.filter(({ steps }) => steps >= least && steps <= maximum);
    if (some.length > 0)
      console.log(`library's proof has ${least} to ${maximum} steps: ${formatRate(some)}`);
  }
  const missed = sample.filter(({ found }) => !found).length;
  return [
    `one proof in ${EVERY ?? 40} of set_mm replaced by ?: found at effort ${EFFORT}`,
    `${formatRate(sample)}, in ${(time / 1000).toFixed(0)} s; at most ${(time / 1000 / missed).toFixed(2)} s for each miss`,
    '60% (aim: 70%)',
  ];
}

/** Each sampled proof of over 20 steps becomes the formula of every fourth step, and a last hole. */
async function benchmarkOutlines() {
  const checker = await createCheckerWith(setMm);
  const sample = listProofs(source)
    .filter((proof) => countSteps(proof) > 20)
    .filter((_, index) => isSampled(index, 100));
  const changes = [];
  for (const { name, proof } of sample) {
    const { steps } = await checker.steps(MAIN, name);
    const formulas = steps
      .slice(0, -1)
      .filter(({ number }) => number % 4 === 0)
      .map(({ result }) => `(? ${result.text})\n`);
    changes.push({ ...proof, text: `(\n${formulas.join('')}?)` });
  }
  checker.write(MAIN, applyChanges(source, changes));
  const { report, theorems, limit } = await checker.fill(MAIN, { effort: Number(EFFORT) });
  if (limit) throw new Error(limit.message);
  const formatGaps = (gaps) =>
    formatShare(gaps.filter(({ follows }) => follows).length, gaps.length);
  for (const { name, finished, gaps = [] } of theorems)
    if (!finished) console.log(`${name}: ${formatGaps(gaps)} of the holes follow`);
  const statuses = new Map(report.theorems.map(({ name, status }) => [name, status]));
  const accepted = sample.filter(({ name }) => statuses.get(name) !== 'failed');
  return [
    `every ${EVERY ?? 100}th proof of over 20 steps, from every fourth step's formula`,
    formatShare(accepted.length, sample.length),
    '60% (aim: 85%)',
  ];
}

const PARTS = {
  inference: benchmarkInference,
  wikiproofs: benchmarkWikiproofs,
  completion: benchmarkCompletion,
  search: benchmarkSearch,
  outlines: benchmarkOutlines,
};
const rows = [];
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) {
  rows.push(await PARTS[name]());
}
printTable('Writing proofs', rows);
