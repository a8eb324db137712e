// Every command, and the main requests of the API and the language server, in each language, on
// generated inputs of an ordinary size and ten times that.
//
//   node tests/bench/growth.bench.js [--scale FACTOR] [--checkout DIRECTORY] [PATTERN]
//
// PATTERN is a regular expression for the rows to run, as labelled in the tables: `^rename`,
// `gentzen, page$`, `^lsp`, `^regression`. A label of the API or the server is matched without its
// request. --scale multiplies the sizes, and --checkout measures another built checkout.
//
// Compiling hot code makes a small run costly, which hides a weak quadratic term: try --scale 5 on
// the rows that grow most.

import assert from 'node:assert/strict';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { COMMANDS } from '../../wasm/cli/arguments/table.js';
import { ROOT } from '../support/project.js';
import { COMMAND_ROWS, REGRESSION_ROWS } from './growth/commands.js';
import { generateInput, listLanguagesThatCan, SHAPES } from './growth/inputs.js';
import { measureApi, measureCommand, measureLsp } from './growth/processes.js';
import { computeMedian, printTable } from './measure.js';

/** A shorter time is mostly noise, so it counts as this many milliseconds in a ratio. */
const MIN_TIME = 15;
/** A row is marked if its time grows this many times as fast as its input and its output. */
const TOLERANCE = 1.3;

const SESSIONS = [
  { name: 'api', measure: measureApi, shapes: ['file', 'files'] },
  { name: 'lsp', measure: measureLsp, shapes: ['file', 'files', 'page', 'pages'] },
];

const { values, positionals } = parseArgs({
  options: { scale: { type: 'string', default: '1' }, checkout: { type: 'string', default: ROOT } },
  allowPositionals: true,
});
const checkout = path.resolve(values.checkout);
const filter = new RegExp(positionals[0] ?? '');

const measuredNames = [...COMMAND_ROWS.map(({ words }) => words.split(' ')[0]), 'lsp'];
for (const { name } of COMMANDS)
  assert.ok(measuredNames.includes(name), `the command ${name} has no row in growth/commands.js`);

const generateInputs = (language, shape) =>
  [1, 10].map((factor) =>
    generateInput(language, shape, factor * Math.ceil(SHAPES[shape].count * Number(values.scale))),
  );

const startTime = computeMedian(
  Array.from({ length: 5 }, () => measureCommand(checkout, {}, ['--version']).time),
);

/** The time is net of process start. */
function runCommand(words, { files, main, theorem, position, pattern }, statuses) {
  const operands = {
    FILE: main,
    THEOREM: theorem,
    POSITION: `${position.line}:${position.column}`,
    PATTERN: pattern,
    SUBMISSIONS: Object.keys(files).filter((name) => name.startsWith('s')),
  };
  const args = words.split(' ').flatMap((word) => operands[word] ?? word);
  const measurement = measureCommand(checkout, files, args, statuses);
  return { ...measurement, time: measurement.time - startTime };
}

const checkTimes = new Map();

/** The time of `check` on the larger input of a shape, which is the unit of cost. */
const getCheckTime = (language, shape, input) =>
  checkTimes.getOrInsertComputed(
    `${language} ${shape}`,
    () => runCommand('check .', input, [0, 1]).time,
  );

const countInputBytes = ({ files }) => Object.values(files).join('').length;

function createRow(label, inputs, [small, large], checkTime) {
  const error = small.error ?? large.error;
  if (error) return { label, error, cost: Infinity, growth: Infinity };
  const growth = Math.max(large.time, MIN_TIME) / Math.max(small.time, MIN_TIME);
  const inputGrowth = countInputBytes(inputs[1]) / countInputBytes(inputs[0]);
  const outputGrowth = Math.max(large.outputBytes, 1) / Math.max(small.outputBytes, 1);
  const isTooFast = growth > TOLERANCE * Math.max(inputGrowth, outputGrowth);
  const cost = large.time / Math.max(checkTime, MIN_TIME);
  return { label, small, large, cost, growth, inputGrowth, outputGrowth, isTooFast };
}

function* measureCommandRows() {
  for (const { words, shapes, needs, statuses } of COMMAND_ROWS) {
    for (const shape of shapes) {
      for (const language of SHAPES[shape].languages) {
        const label = `${words}: ${language}, ${shape}`;
        if (!filter.test(label) || (needs && !listLanguagesThatCan(needs).includes(language)))
          continue;
        const inputs = generateInputs(language, shape);
        const measurements = inputs.map((input) => runCommand(words, input, statuses));
        if (words === 'check .') checkTimes.set(`${language} ${shape}`, measurements[1].time);
        yield createRow(label, inputs, measurements, getCheckTime(language, shape, inputs[1]));
      }
    }
  }
}

async function* measureSessionRows() {
  for (const { name, measure, shapes } of SESSIONS) {
    for (const shape of shapes) {
      for (const language of SHAPES[shape].languages) {
        if (!filter.test(`${name}: ${language}, ${shape}`)) continue;
        const inputs = generateInputs(language, shape);
        const [small, large] = await Array.fromAsync(inputs, (input) => measure(checkout, input));
        const checkTime = getCheckTime(language, shape, inputs[1]);
        for (const request of Object.keys(large)) {
          const label = `${name} ${request}: ${language}, ${shape}`;
          const measurements = [small[request] ?? { error: 'not reached' }, large[request]];
          yield createRow(label, inputs, measurements, checkTime);
        }
      }
    }
  }
}

function formatRow({ label, error, small, large, ...ratios }) {
  if (error) return [label, '', '', '', '', '', '', `FAILED: ${error}`];
  const { cost, growth, inputGrowth, outputGrowth, isTooFast } = ratios;
  return [
    label,
    ...[small, large].map(({ time }) => time.toFixed(0)),
    ...[cost, growth, inputGrowth, outputGrowth].map((ratio) => ratio.toFixed(1)),
    isTooFast ? 'TOO FAST' : '',
  ];
}

function printRows(title, rows, key) {
  const headings = ['Work', 'Ordinary, ms', 'Tenfold, ms', 'Cost in checks', 'Growth of time'];
  const sorted = rows.toSorted((a, b) => b[key] - a[key]);
  printTable(title, sorted.map(formatRow), [...headings, 'Of input', 'Of output', 'Mark']);
}

function measureRegressionRow([words, language, shape, counts]) {
  const label = `${words}: ${language}, ${shape}`;
  if (!filter.test(`regression ${label}`)) return [];
  const cells = counts.map((count) => {
    const { error, time } = runCommand(words, generateInput(language, shape, count));
    return `${count}: ${error ?? `${((startTime + time) / 1000).toFixed(2)} s`}`;
  });
  return [[label, cells.join('; ')]];
}

const rows = [...measureCommandRows(), ...(await Array.fromAsync(measureSessionRows()))];
if (rows.length > 0) {
  const note = `processor time, less ${startTime.toFixed(0)} ms for the start of a process`;
  printRows(`By cost (${note})`, rows, 'cost');
  printRows('By growth', rows, 'growth');
  const failedCount = rows.filter(({ error }) => error).length;
  const markedCount = rows.filter(({ isTooFast }) => isTooFast).length;
  console.log(`\nOf ${rows.length} rows, ${markedCount} grow too fast and ${failedCount} failed.`);
  if (failedCount > 0) process.exitCode = 1;
}
const regressions = REGRESSION_ROWS.flatMap(measureRegressionRow);
if (regressions.length > 0)
  printTable('Past regressions', regressions, ['Work', 'Size: processor time of the process']);
