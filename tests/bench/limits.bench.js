// The slowest call on each hard input, and the memory it takes, under the default limits. Each
// input has a process of its own. An argument picks the inputs whose titles contain it.

import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { INPUTS } from '../limits/inputs.js';
import { MEMORY_CAP, runStressTest } from '../limits/stress.js';
import { formatMegabytes, printTable } from './measure.js';

const SIZE = 100_000;
const LONGEST = 5000; // milliseconds
const [titleFilter = '', alone] = process.argv.slice(2);

function measureCase(input) {
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    [fileURLToPath(import.meta.url), input.title, 'alone'],
    { encoding: 'utf8', timeout: 120_000 },
  );
  const failed = {
    outcome: stderr.match(/\w*Error.*/)?.[0] ?? 'not finished',
    memory: 0,
    slowest: { time: Infinity },
  };
  return { ...input, ...(status === 0 ? JSON.parse(stdout) : failed) };
}

const formatRow = ({ title, outcome, limit, slowest, memory }) => [
  title,
  `${outcome}${limit ? ` (${limit})` : ''}; \`${slowest.call}\` ${slowest.time.toFixed(0)} ms, ${formatMegabytes(memory)}`,
  `${LONGEST} ms, ${formatMegabytes(MEMORY_CAP)}`,
];

const isMiss = ({ is, outcome, slowest, memory }) =>
  !is.includes(outcome) || slowest.time > LONGEST || memory > MEMORY_CAP;

/** For each language its slowest and its largest, and every miss. */
function isNotable(results) {
  const findMaximum = (language, size) =>
    results.filter((each) => each.language === language).toSorted((a, b) => size(b) - size(a))[0];
  return results.filter(
    (each) =>
      isMiss(each) ||
      each === findMaximum(each.language, ({ slowest }) => slowest.time) ||
      each === findMaximum(each.language, ({ memory }) => memory),
  );
}

if (alone) {
  const input = INPUTS.find(({ title }) => title === titleFilter);
  console.log(JSON.stringify(await runStressTest(input.make(SIZE))));
} else {
  const results = INPUTS.filter(({ title }) => title.includes(titleFilter)).map(measureCase);
  const title = `Hard inputs: the worst of ${results.length}, in processor time and module memory`;
  printTable(title, (titleFilter ? results : isNotable(results)).map(formatRow));
  if (results.some(isMiss)) process.exitCode = 1;
}
