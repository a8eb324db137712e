// The decision procedures on generated problems, at the default effort. The kernel checks every
// result.
//
//   node tests/bench/decide.bench.js [tautologies] [equations] [deductions]
//
// COUNT and SEED choose another sample.

import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { SHARED, createCheckerWith } from '../support/project.js';
import { printTable, requireShared } from './measure.js';

requireShared('Decision procedures');
const { generateProblems } = await import(pathToFileURL(path.join(SHARED, 'tools/problems.mjs')));
const { COUNT = 40, SEED = 1 } = process.env;
const TARGETS = {
  tautologies: 'all (aim: in 50 ms each)',
  equations: '90% (aim: all)',
  deductions: 'all',
};
const interfaces = Object.fromEntries(
  ['propositional.jhi', 'first-order.jhi', 'group-axioms.jhi'].map((name) => [
    name,
    fs.readFileSync(path.join(SHARED, 'faults/writing', name)),
  ]),
);

async function benchmarkFamily(family) {
  const source = generateProblems(family, Number(COUNT), Number(SEED));
  const checker = await createCheckerWith({ ...interfaces, 'problems.jh': source });
  const before = process.cpuUsage();
  const { report, text, limit } = await checker.fill('problems.jh');
  const { user, system } = process.cpuUsage(before);
  if (limit) throw new Error(limit.message);
  const provedCount = report.theorems.filter(
    ({ name, status }) => /^problem-\d+$/.test(name) && status === 'proved',
  ).length;
  const milliseconds = (user + system) / 1000 / COUNT;
  const kilobytes = Buffer.byteLength(text) / 1000 / COUNT;
  return [
    `${family} proved from ?`,
    `${provedCount} of ${COUNT}; on average ${milliseconds.toFixed(0)} ms of processor time and ${kilobytes.toFixed(1)} kB`,
    TARGETS[family],
  ];
}

const rows = [];
for (const family of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TARGETS)) {
  rows.push(await benchmarkFamily(family));
}
printTable('Decision procedures', rows);
