// What the benchmarks share: the real libraries, medians and the table's layout.

import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import { ROOT, SHARED } from '../support/project.js';

export const SET_MM = ['zfc/set_mm.jh', 'pax/prop.jhi', 'zfc/set_mm_ax.jhi', 'zfc/set_mm.jhi'];

export const readReal = (name) => fs.readFileSync(path.join(SHARED, 'real', name));

/** Ends a benchmark that cannot run without ../shared. */
export function requireShared(name) {
  if (fs.existsSync(SHARED)) return;
  console.log(`${name}: skipped, as ../shared is not there`);
  process.exit(0);
}

export const computeMedian = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median time of `work`, in milliseconds. It is given what `prepare`, untimed, returns. */
export async function measureMedianTime(work, { runs = 21, prepare = () => {} } = {}) {
  const times = [];
  for (let run = 0; run < runs; run++) {
    const prepared = await prepare(run);
    const start = performance.now();
    await work(prepared);
    times.push(performance.now() - start);
  }
  return computeMedian(times);
}

/**
 * The time of `work`, for a table: the median of several rounds, each the median of a few runs.
 * The time of `beyond` is taken off.
 */
export async function timeInRounds(work, { rounds: rounds = 15, runs = 3, prepare, beyond } = {}) {
  const times = [];
  for (let round = 0; round < rounds; round++) {
    const less = beyond ? await measureMedianTime(beyond, { runs }) : 0;
    times.push((await measureMedianTime(work, { runs, prepare })) - less);
  }
  const [least, maximum] = [Math.min(...times), Math.max(...times)].map((time) => time.toFixed(1));
  return `${computeMedian(times).toFixed(1)} ms; rounds from ${least} to ${maximum}`;
}

export const formatMegabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

export const formatGzippedSize = (file) =>
  zlib.gzipSync(fs.readFileSync(path.resolve(ROOT, file)), { level: 9 }).length / 1000;

/** Prints rows as a Markdown table. */
export function printTable(title, rows, headings = ['Work', 'Measured', 'Target']) {
  console.log(`\n${title}\n\n| ${headings.join(' | ')} |\n|${'---|'.repeat(headings.length)}`);
  for (const row of rows) console.log(`| ${row.join(' | ')} |`);
}
