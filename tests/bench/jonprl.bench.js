// Red JonPRL: a generated signature, checked whole and inspected.

import assert from 'node:assert/strict';
import { createCheckerWith } from '../support/project.js';
import { formatGzippedSize, measureMedianTime, formatMegabytes, printTable } from './measure.js';

const PATH = 'bench.jonprl';
const GROUPS = 1000;

const createGroup = (_, i) => `
Def set${i}(A : exp, P : [exp].exp) : exp = [Squash({x : A | P[x]})].
Tac step${i}[h : exp](T : tac) = [a, b <- elim h; [hyp a, unhide b; rec r. { {T; r} || {id} }]].
Thm fact${i}[h : exp](i : lvl) : [set${i}(Univ(i); [y].~(y; Base))] by [step${i}[h](auto)].`;

const text = Array.from({ length: GROUPS }, createGroup).join('');
const checker = await createCheckerWith({ [PATH]: text });

const checking = await measureMedianTime(async () => assert.ok((await checker.check(PATH)).ok), {
  prepare: (run) => checker.write(PATH, `${text} // edit ${run}`),
});
const inspecting = await measureMedianTime(async () => {
  const { facts } = await checker.inspect(PATH, { line: 3 * GROUPS + 1, column: 36 });
  assert.ok(await checker.unfold(facts[0].expression));
});

printTable('Red JonPRL', [
  [
    `check ${3 * GROUPS} generated declarations (${formatMegabytes(text.length)}), with their data`,
    `${checking.toFixed(1)} ms`,
    '',
  ],
  ['inspect the last one, and unfold its goal', `${inspecting.toFixed(1)} ms`, ''],
  ['module memory', formatMegabytes(checker.memory()), ''],
  ['module, gzipped', `${formatGzippedSize('dist/wasm/jonprl.wasm').toFixed(1)} KB`, ''],
]);
