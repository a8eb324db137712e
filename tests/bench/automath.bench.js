// AUTOMATH: the whole Grundlagen, right and with one line changed.

import fs from 'node:fs';
import path from 'node:path';
import { createChecker } from '../../wasm/node.js';
import { BOOK, changeOneLine } from '../languages/automath/support.js';
import { ROOT, createSeededRandom } from '../support/project.js';
import {
  formatGzippedSize,
  computeMedian,
  formatMegabytes,
  printTable,
  readReal,
  requireShared,
  timeInRounds,
} from './measure.js';

requireShared('automath');

const CHANGES = 200;
const MODULE = 'dist/wasm/automath.wasm';
const wasm = { automath: await WebAssembly.compile(fs.readFileSync(path.join(ROOT, MODULE))) };
const grundlagen = readReal('automath/grundlagen.aut');

/** A new instance each time, so that nothing is remembered. */
async function createCheckerHolding(contents) {
  const checker = await createChecker({ wasm });
  checker.write(BOOK, contents);
  return checker;
}

let memory = 0;
async function checkWhole() {
  const checker = await createCheckerHolding(grundlagen);
  if (!(await checker.check(BOOK)).ok) throw new Error('grundlagen.aut was rejected');
  memory = checker.memory();
}

async function tryChanges() {
  const text = grundlagen.toString();
  const results = [];
  for (let seed = 0; seed < CHANGES; seed++) {
    const checker = await createCheckerHolding(changeOneLine(text, createSeededRandom(seed)).text);
    const start = performance.now();
    const { ok, diagnostics } = await checker.check(BOOK);
    results.push({ time: performance.now() - start, ok, memory: checker.memory() });
    if (diagnostics.some(({ code }) => code === 'limit')) throw new Error(`seed ${seed}: a limit`);
  }
  return results;
}

const whole = await timeInRounds(checkWhole);
const changes = await tryChanges();
const times = changes.map((change) => change.time);
const rejected = changes.filter(({ ok }) => !ok).length;

printTable('AUTOMATH', [
  ['grundlagen.aut in a new checker', whole, ''],
  ['its memory', formatMegabytes(memory), '32 MB'],
  [
    `${CHANGES} one-line changes (${rejected} rejected), median`,
    `${computeMedian(times).toFixed(0)} ms`,
    '',
  ],
  ['the slowest of them', `${Math.max(...times).toFixed(0)} ms`, '1 s'],
  [
    'the most memory of them',
    formatMegabytes(Math.max(...changes.map((change) => change.memory))),
    '',
  ],
  ['automath.wasm, gzipped', `${formatGzippedSize(MODULE).toFixed(1)} KB`, ''],
]);
