// Finding in a checked set_mm. The first search also fetches the statements from the module.

import { createLibrary } from '../../wasm/workspace/index.js';
import { createCheckerWith } from '../support/project.js';
import {
  computeMedian,
  measureMedianTime,
  printTable,
  readReal,
  requireShared,
  SET_MM,
} from './measure.js';

requireShared('Library');
const files = Object.fromEntries(SET_MM.map((name) => [name, readReal(`jhilbert/${name}`)]));

async function createCheckedLibrary() {
  const library = createLibrary(await createCheckerWith(files), SET_MM);
  if (!(await library.check()).ok) throw new Error('set_mm does not check');
  return library;
}

const PATTERN = '(_ -> (_ /\\ _))';
const library = await createCheckedLibrary();
const rows = [];

/** The time on the clock, and that of the processor, which a busy machine inflates less. */
async function measureCase(title, benchmarkSearch, { runs = 21, prepare = () => library } = {}) {
  const used = [];
  let total;
  const time = await measureMedianTime(
    async (prepared) => {
      const start = process.cpuUsage();
      ({ total } = await benchmarkSearch(prepared));
      const { user, system } = process.cpuUsage(start);
      used.push((user + system) / 1000);
    },
    { runs, prepare },
  );
  if (!total) throw new Error(`${title}: nothing was found`);
  rows.push([
    title,
    total,
    `${time.toFixed(1)} ms`,
    `${computeMedian(used).toFixed(1)} ms`,
    '50 ms',
  ]);
}

await measureCase(`the first search: \`${PATTERN}\``, (fresh) => fresh.findFormula(PATTERN), {
  runs: 7,
  prepare: createCheckedLibrary,
});
for (const [pattern, within] of [
  [PATTERN, 'conclusion'],
  ['(?a -> ?a)', 'conclusion'],
  ['(_ e. _)', 'hypothesis'],
  [PATTERN, 'anywhere'],
  ['(?a = ?a)', 'anywhere'],
]) {
  await measureCase(`\`${pattern}\`, ${within}`, () => library.findFormula(pattern, { within }));
}
await measureCase('the name `syl`', () => library.findName('syl'));

printTable('Finding in set_mm', rows, ['Search', 'Matches', 'Clock', 'Processor', 'Target']);
