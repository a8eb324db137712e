// The Logic Language: the largest real program, checked and formatted.

import { createChecker } from '../../wasm/node.js';
import {
  formatGzippedSize,
  formatMegabytes,
  printTable,
  readReal,
  requireShared,
  timeInRounds,
} from './measure.js';

requireShared('logic');
const source = readReal('logic/2026-02/arithmetic.ll');
const checker = await createChecker();

/** Each run gets a text of its own, so that nothing cached by the previous run can help. */
let runs = 0;
const prepare = () => Buffer.concat([source, Buffer.from(`/* ${runs++} */\n`)]);

const measureTime = (operation) =>
  timeInRounds(
    async (bytes) => {
      checker.write('arithmetic.ll', bytes);
      const report = await checker[operation]('arithmetic.ll');
      if (!report.ok) throw new Error(`${operation} failed: ${report.diagnostics[0].message}`);
    },
    { prepare },
  );

const checking = await measureTime('check');
const memory = checker.memory();
printTable('Logic Language', [
  ['check 2026-02/arithmetic.ll', checking, ''],
  ['memory for that', formatMegabytes(memory), ''],
  ['format it', await measureTime('format'), ''],
  ['logic.wasm, gzipped', `${formatGzippedSize('dist/wasm/logic.wasm').toFixed(1)} KB`, ''],
]);
