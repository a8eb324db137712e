// Metamath on Debian's set.mm: the command against Debian's verifier, and growth with size.

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { createChecker } from '../../wasm/node.js';
import { DATABASE_DIRECTORY, needsDebian, readDatabase } from '../languages/metamath/support.js';
import { ROOT } from '../support/project.js';
import { computeMedian, formatMegabytes, printTable } from './measure.js';

if (needsDebian.skip) {
  console.log(`Metamath is skipped: ${needsDebian.skip}`);
  process.exit(0);
}

const SET_MM = path.join(DATABASE_DIRECTORY, 'set.mm');
const COMMAND = path.join(ROOT, 'dist/cli/proofglass.cjs');
const PRINT_PEAK = 'process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

function timeProcess(program, args, expectedOutput) {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(program, args, { encoding: 'utf8' });
  if (!expectedOutput.test(stdout)) throw new Error(`${program} printed: ${stdout}${stderr}`);
  return { time: performance.now() - start, stderr };
}

const timeCommand = (...flags) =>
  timeProcess(process.execPath, [...flags, COMMAND, 'check', SET_MM], /37759 theorems proved/);

function compareProcesses() {
  const rounds = Array.from({ length: 5 }, () => [
    timeCommand().time,
    timeProcess('metamath', [`read "${SET_MM}"`, 'verify proof *', 'exit'], /All proofs/).time,
  ]);
  const [own, debian] = [0, 1].map((side) => computeMedian(rounds.map((times) => times[side])));
  const ratio = computeMedian(rounds.map(([ownTime, debianTime]) => debianTime / ownTime));
  const peak = Number(timeCommand('--import', `data:text/javascript,${PRINT_PEAK}`).stderr) * 1024;
  return [
    ['check, as a process', `${own.toFixed(0)} ms, ${formatMegabytes(peak)}`, '300 MB'],
    ["Debian's metamath", `${debian.toFixed(0)} ms: ${ratio.toFixed(1)} times as long`, '11 times'],
  ];
}

/** Each further copy has its own labels and symbols, by a suffix that set.mm never uses. */
function repeatDatabase(text, count) {
  // A comment, a keyword and the letters of a compressed proof stay; any other token is a name.
  const pattern = /\$\([^]*?\$\)|(\$=\s+\(\s)([^)]*)(\)[^$]*)|\$\S|(\S+)/g;
  const createCopy = (suffix) =>
    text.replaceAll(pattern, (token, opener, labels, letters, name) => {
      if (opener) return opener + labels.replaceAll(/\S+/g, `$&${suffix}`) + letters;
      return name ? name + suffix : token;
    });
  const copies = Array.from({ length: count - 1 }, (_, index) => createCopy(`_${index}_`));
  return Buffer.concat([text, ...copies].map((copy) => Buffer.from(copy)));
}

async function measureGrowth(count, limits) {
  const contents =
    count === 1 ? fs.readFileSync(SET_MM) : repeatDatabase(readDatabase('set.mm'), count);
  const checker = await createChecker({ limits });
  checker.write('set.mm', contents);
  const start = performance.now();
  const { ok, diagnostics } = await checker.check('set.mm');
  if (!ok) throw new Error(`${count} copies: ${diagnostics[0].message}`);
  const figures = `${(performance.now() - start).toFixed(0)} ms, ${formatMegabytes(checker.memory())}`;
  return [
    `${count} copies (${formatMegabytes(contents.length)}), ${limits ? 'raised' : 'default'} limits`,
    figures,
    'linear',
  ];
}

printTable('Metamath', [
  ...compareProcesses(),
  await measureGrowth(1),
  await measureGrowth(2),
  await measureGrowth(10, { fileSize: 2 ** 30, memory: 2 ** 31, work: 2 ** 31 }),
]);
