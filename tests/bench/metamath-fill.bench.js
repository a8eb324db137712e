// Every 100th proof of iset.mm from `?`, confirmed by Debian's `metamath`.
//
// EVERY, OFFSET and EFFORT choose another sample or another effort. Each proof is searched for in a
// database of its own, since `fill` uses no theorem that depends on an unfinished one.

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findRejectedByDebian, openDatabase } from '../languages/metamath/support.js';
import { SHARED } from '../support/project.js';
import { printTable, requireShared } from './measure.js';

requireShared('Fill for Metamath');
const { EVERY = 100, OFFSET = EVERY - 1, EFFORT = 1 } = process.env;
const source = fs.readFileSync(path.join(SHARED, 'metamath/iset.mm'), 'utf8');

/** The range of each proof, the end of the comments after it, and the number of blocks open there. */
function listProofs() {
  const code = source.replaceAll(/\$\([^]*?\$\)/g, (comment) => ' '.repeat(comment.length));
  const proofs = [];
  let depth = 0;
  for (const { 0: match, 1: proof, index } of code.matchAll(/\$[{}]|\$=([^$]*)\$\.\s*/g)) {
    if (proof === undefined) {
      depth += match === '${' ? 1 : -1;
    } else {
      const start = index + 2;
      proofs.push({ start, end: start + proof.length, prefixEnd: index + match.length, depth });
    }
  }
  return proofs;
}

const sample = listProofs().filter((_, index) => index % EVERY === Number(OFFSET));
const names = [];
let filled = '';
let copiedLength = 0;
for (const { start, end, prefixEnd, depth } of sample) {
  const text = `${source.slice(0, start)} ? ${source.slice(end, prefixEnd)}${' $}'.repeat(depth)}\n`;
  const { edits, theorems, limit } = await (
    await openDatabase(text)
  ).fill('main.mm', { effort: Number(EFFORT) });
  if (limit) throw new Error(limit.message);
  console.log(`${theorems[0].name}: ${theorems[0].finished ? 'found' : 'not found'}`);
  if (!theorems[0].finished) continue;
  names.push(theorems[0].name);
  filled += source.slice(copiedLength, start) + edits[0].text;
  copiedLength = end;
}

using directory = fs.mkdtempDisposableSync(path.join(os.tmpdir(), 'proofglass-'));
const file = path.join(directory.path, 'filled.mm');
fs.writeFileSync(file, filled + source.slice(copiedLength));
const rejected = findRejectedByDebian(file);
if (rejected.length > 0) throw new Error(`Debian's metamath rejects ${rejected.join(', ')}`);
const { user, system } = process.cpuUsage();
printTable('Fill for Metamath', [
  [
    `one proof in ${EVERY} of iset.mm replaced by ?: found at effort ${EFFORT}`,
    `${names.length} of ${sample.length} (${((100 * names.length) / sample.length).toFixed(1)}%), in ${((user + system) / 1e6).toFixed(0)} s`,
    '35% (aim: 50%)',
  ],
]);
