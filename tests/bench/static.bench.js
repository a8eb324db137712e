// What `proofglass html` costs on the real libraries: time against `check`, memory and output.

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { WIKIPROOFS_FLAGS } from '../support/assumptions.js';
import { ROOT, SHARED } from '../support/project.js';
import { computeMedian, formatMegabytes, printTable, requireShared } from './measure.js';

requireShared('static pages');

const ROUNDS = 3;
const CLI = path.join(ROOT, 'dist/cli/proofglass.cjs');
const REPORT_MEMORY = `data:text/javascript,import fs from 'node:fs';
  process.on('exit', () => fs.writeSync(3, String(process.resourceUsage().maxRSS * 1024)))`;

const LIBRARIES = [
  { name: 'set_mm', cwd: 'jhilbert', input: 'zfc/set_mm.jh', targets: ['40', '500 MB', '64 MB'] },
  { name: 'Wikiproofs', cwd: '.', input: 'wikiproofs', targets: ['10', '', '16 MB'] },
];

function runProgram(args, cwd, nodeFlags = []) {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, [...nodeFlags, CLI, ...args], {
    cwd: path.join(SHARED, 'real', cwd),
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) throw new Error(`proofglass ${args.join(' ')} ended with status ${status}`);
  return { seconds: (performance.now() - start) / 1000, memory: Number(output[3]) };
}

const measureSize = (directory) =>
  fs
    .readdirSync(directory, { recursive: true })
    .map((name) => fs.statSync(path.join(directory, name)))
    .reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0);

/** A shared machine's speed changes, so each `html` is divided by the `check` just before it. */
function runRound({ cwd, input }) {
  const out = fs.mkdtempSync(path.join(os.tmpdir(), 'proofglass-'));
  try {
    const check = runProgram(['check', ...WIKIPROOFS_FLAGS, input], cwd);
    const html = runProgram(['html', ...WIKIPROOFS_FLAGS, input, '--out', out], cwd, [
      '--import',
      REPORT_MEMORY,
    ]);
    return { ...html, ratio: html.seconds / check.seconds, size: measureSize(out) };
  } finally {
    fs.rmSync(out, { recursive: true });
  }
}

const rows = LIBRARIES.flatMap(({ name, targets, ...library }) => {
  const rounds = Array.from({ length: ROUNDS }, () => runRound(library));
  const collectField = (field) => rounds.map((each) => each[field]);
  const ratios = collectField('ratio').map((ratio) => ratio.toFixed(1));
  const time = `${computeMedian(collectField('ratio')).toFixed(1)} (${computeMedian(collectField('seconds')).toFixed(1)} s)`;
  return [
    [`${name}, in times \`check\``, `${time}; rounds ${ratios.join(', ')}`, targets[0]],
    [`${name}, peak memory`, formatMegabytes(Math.max(...collectField('memory'))), targets[1]],
    [`${name}, output`, formatMegabytes(rounds[0].size), targets[2]],
  ];
});
printTable('Static pages', rows);
