// How many theorems two Metamath verifiers confirm from certificates, and what converting costs.

import fs from 'node:fs';
import path from 'node:path';
import { checkDatabase } from '../languages/metamath/support.js';
import { createDirectoryChecker, listFiles } from '../native/samples.js';
import { WIKIPROOFS_ALLOW } from '../support/assumptions.js';
import { verifyCertificate } from '../support/certificates.js';
import { ROOT, SHARED, createCheckerWith } from '../support/project.js';
import { SET_MM, computeMedian, printTable, readReal, requireShared } from './measure.js';

requireShared('Certificates');

async function countConfirmed(directory, files, options) {
  const checker = await createDirectoryChecker(directory, options);
  const counts = { total: 0, debian: 0, proofglass: 0 };
  for (const file of files) {
    const { ok, theorems } = await checker.check(file);
    const proofCount = theorems.filter(({ status }) => status === 'proved').length;
    if (!ok || proofCount === 0) continue;
    counts.total += proofCount;
    const { bytes, unconverted } = await checker.convert(file, { to: 'metamath' });
    if (!bytes) continue; // a page that is expected to fail
    counts.debian += proofCount - verifyCertificate(bytes).length;
    const report = await checkDatabase(bytes);
    counts.proofglass += report.theorems.filter(({ status }) => status === 'proved').length;
    for (const { name, reason } of unconverted) console.error(`${file}: ${name}: ${reason}`);
  }
  const percent = ((100 * counts.debian) / counts.total).toFixed(1);
  return `of ${counts.total}, \`metamath\` ${counts.debian} (${percent}%), Proofglass ${counts.proofglass}`;
}

/** Each run has a new checker, so a conversion includes its check. */
async function measureConversion() {
  const files = Object.fromEntries(SET_MM.map((name) => [name, readReal(`jhilbert/${name}`)]));
  const times = { check: [], convert: [] };
  for (let run = 0; run < 7; run++) {
    for (const method of ['check', 'convert']) {
      const checker = await createCheckerWith(files);
      const start = performance.now();
      await checker[method](SET_MM[0], method === 'convert' ? { to: 'metamath' } : undefined);
      times[method].push(performance.now() - start);
    }
  }
  const [check, convert] = Object.values(times).map(computeMedian);
  return `${convert.toFixed(0)} ms, ${(convert / check).toFixed(1)} times the check`;
}

const corpus = path.join(ROOT, 'corpus/jhilbert');
const wiki = path.join(SHARED, 'real/wikiproofs');
const pages = fs.globSync('Main/*/*/*/*', { cwd: wiki });
printTable('Certificates', [
  ['set_mm', await countConfirmed(path.join(SHARED, 'real/jhilbert'), [SET_MM[0]]), 'all'],
  ['the corpus', await countConfirmed(corpus, listFiles(corpus, 'jhilbert')), '98%'],
  ['Wikiproofs', await countConfirmed(wiki, pages, { wiki: true, allow: WIKIPROOFS_ALLOW }), '98%'],
  ['converting set_mm', await measureConversion(), '10 times'],
]);
