// Gentzen: steps per second, the length of a slice, and how checking time grows.

import fs from 'node:fs';
import path from 'node:path';
import { createChecker } from '../../wasm/node.js';
import { readCorpus, FILE, gz, LIBRARIES, makeProgram } from '../languages/gentzen/support.js';
import { ROOT } from '../support/project.js';
import { Instance } from '../../wasm/loader/instance.js';
import {
  formatGzippedSize,
  computeMedian,
  measureMedianTime,
  formatMegabytes,
  printTable,
} from './measure.js';

const MODULE = 'dist/wasm/gentzen.wasm';
const checker = await createChecker();
const repeatText = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');

// A step is one invocation in the source; going round a `count` or `fold` is not counted.
const ROUNDS = 3e6;
const measureRounds = (body, before) =>
  makeProgram(`${ROUNDS} + [n] 0 + [z] count n z ([x, k] ${body}) + true done`, before);
const BOX = gz`{ box; put : () / (|\| |- box); take : () / (box |- |\|); put $2 take $1 = succ; -> ?box put take; };`;
const TWICE = gz`twice : (|\|, *g |- |\|, *d) / (|\|, *g |- |\|, *d); twice = [f / x, k] f x + [y] f y k;`;
const PROGRAMS = [
  ['arithmetic', 4, measureRounds('succ x + [y] cmp x y (init y k) (init x k) (init x k)')],
  ['pairs', 6, measureRounds('split/and (init x) (succ x) + [p] right/and p [y] init y k')],
  ['rules with premises', 6, measureRounds('twice x k succ', TWICE)],
  ['cut eliminations', 4, measureRounds('put x + [b] take b k', BOX)],
];

async function measureSpeedRow([name, steps, text]) {
  checker.write(FILE, text);
  const runProgram = async () => {
    if (!(await checker.run(FILE)).ok) throw new Error(`${name} does not run`);
  };
  const time = await measureMedianTime(runProgram, { runs: 5 });
  return [
    `Running: ${name}`,
    `${((steps * ROUNDS) / time / 1000).toFixed(0)} million steps a second`,
    '20 million',
  ];
}

async function measureTruthMachine() {
  const instance = await Instance.start(
    await WebAssembly.compile(fs.readFileSync(path.join(ROOT, MODULE))),
  );
  instance.write(FILE, readCorpus()['truth-machine.gentzen'], { raw: false, sizeLimit: Infinity });
  instance.ask({ op: 'run', path: FILE });
  const slices = [];
  let early;
  for (let printed = 0; printed < 1e8;) {
    const start = performance.now();
    printed += instance.ask({ op: 'resume', path: FILE }, printed ? undefined : Uint8Array.of(49))
      .data.length;
    slices.push(performance.now() - start);
    if (printed > 1e6) early ??= instance.memoryBytes;
  }
  const seconds = slices.reduce((a, b) => a + b) / 1000;
  return [
    [
      'Truth machine: 100 million bytes',
      `${seconds.toFixed(1)} s, in slices of ${computeMedian(slices).toFixed(1)} ms`,
      'slices of a few ms',
    ],
    [
      'Truth machine: memory after 1 and 100 million bytes',
      `${formatMegabytes(early)}, ${formatMegabytes(instance.memoryBytes)}`,
      'flat',
    ],
  ];
}

const SHAPES = {
  rules: (n) =>
    LIBRARIES +
    repeatText(
      n,
      (i) => gz`r${i} : () / ($1(?a /\ ?b) |- $2(?b /\ ?a));
r${i} = [p, k] left p [a] right p [b] split k (init b) (init a);
`,
    ),
  'cuts in one rule': (n) =>
    makeProgram(`0 + [x] ${'succ x + [x] outbyte io x +\n'.repeat(n)} true done`),
  'cuts on growing types': (n) =>
    makeProgram(`0 + [x] ${'split/and (init x) (init x) + [x]\n'.repeat(n)} true done`),
};

async function measureGrowthRow([name, make]) {
  const sizes = [1000, 4000, 16000];
  const each = [];
  for (const size of sizes) {
    const text = make(size);
    const check = async () => {
      if (!(await checker.check(FILE)).ok) throw new Error(`${name} does not check`);
    };
    const time = await measureMedianTime(check, {
      runs: 7,
      prepare: (run) => checker.write(FILE, `${text}# ${run}`),
    });
    each.push(((time / size) * 1000).toFixed(1));
  }
  return [
    `Checking ${sizes.join(', ')} ${name}`,
    `${each.join(', ')} µs for each`,
    'linear: about the same for each',
  ];
}

const rows = [];
for (const entry of PROGRAMS) rows.push(await measureSpeedRow(entry));
rows.push(...(await measureTruthMachine()));
for (const entry of Object.entries(SHAPES)) rows.push(await measureGrowthRow(entry));
rows.push(['Module, gzipped', `${formatGzippedSize(MODULE).toFixed(1)} KB`, '']);
printTable('Gentzen', rows);
