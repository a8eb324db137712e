// JHilbert's speed, memory and size, through the public API.

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { WIKIPROOFS_ALLOW } from '../support/assumptions.js';
import { ROOT, SHARED, createCheckerWith, createSeededRandom } from '../support/project.js';
import { timeAlternately, measureTime } from './baseline.js';
import * as measure from './measure.js';

const { SET_MM, measureMedianTime, formatMegabytes, readReal, timeInRounds } = measure;

measure.requireShared('JHilbert');
const MAIN = SET_MM[0];
const setMm = Object.fromEntries(SET_MM.map((name) => [name, readReal(`jhilbert/${name}`)]));
const source = setMm[MAIN].toString();
const rows = [];

async function checkOk(checker, file, options) {
  const report = await checker.check(file, options);
  if (!report.ok) throw new Error(`${file}: ${report.diagnostics[0]?.message}`);
  return report;
}

async function checkInNewChecker(files) {
  const checker = await createCheckerWith(files);
  await checkOk(checker, Object.keys(files)[0]);
  return checker.memory();
}

rows.push(['set_mm.jh in a new checker', await timeInRounds(() => checkInNewChecker(setMm)), '']);
const memory = await checkInNewChecker(setMm);

/** Another limit makes a checker read everything again, but in pages that it has touched before. */
async function timeWithWarmMemory() {
  const checker = await createCheckerWith(setMm);
  let diagnostics = 1000;
  return timeInRounds(() => checkOk(checker, MAIN, { limits: { diagnostics: diagnostics++ } }));
}
rows.push(['the same check, in memory that is in use already', await timeWithWarmMemory(), '']);

const firstTouch = await timeInRounds((bytes) => bytes.fill(1), {
  prepare: () => new Uint8Array(new WebAssembly.Memory({ initial: memory >> 16 }).buffer),
});
rows.push(['only filling as much new memory', firstTouch, '']);

async function timeWholeProcess() {
  const bin = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'))).bin.proofglass;
  const cwd = path.join(SHARED, 'real/jhilbert');
  const spawn = (...args) => {
    if (spawnSync(process.execPath, args, { cwd }).status !== 0) throw new Error(`${args} failed`);
  };
  return timeInRounds(() => spawn(path.join(ROOT, bin), 'check', MAIN), {
    beyond: () => spawn('-e', '0'),
  });
}
rows.push(['set_mm.jh as a CLI process, beyond `node -e 0`', await timeWholeProcess(), '']);
rows.push(['module memory for set_mm.jh', formatMegabytes(memory), '40 MB (aim 24)']);

async function benchmarkWikiproofs() {
  const titles = fs
    .readdirSync(path.join(SHARED, 'real/wikiproofs'), { recursive: true })
    .filter((name) => name.split('/').length === 5);
  const pages = Object.fromEntries(titles.map((name) => [name, readReal(`wikiproofs/${name}`)]));
  return timeInRounds(async () => {
    const checker = await createCheckerWith(pages, { wiki: true, allow: WIKIPROOFS_ALLOW });
    for (const title of titles) await checkOk(checker, title);
  });
}
rows.push(['all of Wikiproofs in one checker', await benchmarkWikiproofs(), '']);

const editor = await createCheckerWith(setMm);
const { theorems } = await checkOk(editor, MAIN);
const lines = source.split('\n');
const random = createSeededRandom(6);

/** Just before the last step of some theorem, each of which is one line. */
function pickPosition() {
  const { line } = random.pick(theorems);
  return { line, column: lines[line - 1].search(/[^ (]+\)\)$/) + 1 };
}

/** Breaks a proof with a mistyped step, or changes only its spacing. */
function editSource(run) {
  const { line, column } = pickPosition();
  const text = lines[line - 1];
  const edited = text.slice(0, column - 1) + (run % 2 ? 'x' : ' ') + text.slice(column - 1);
  return lines.with(line - 1, edited).join('\n');
}

async function restore() {
  editor.write(MAIN, source);
  await editor.check(MAIN);
}

for (const [what, parity] of [
  ['one proof edited, to the new report', 0],
  ['one proof broken by a typo, to the new report', 1],
]) {
  const time = await timeInRounds(
    (text) => {
      editor.write(MAIN, text);
      return editor.check(MAIN);
    },
    { rounds: 5, runs: 21, prepare: () => restore().then(() => editSource(parity)) },
  );
  rows.push([what, time, '']);
}

await restore();
for (const [what, call] of [
  ['the stack at the cursor', 'inspect'],
  ['completions at the cursor', 'complete'],
]) {
  const time = await timeInRounds((at) => editor[call](MAIN, at), {
    rounds: 5,
    runs: 41,
    prepare: pickPosition,
  });
  rows.push([what, time, '']);
}

/** The theorems and their interface, repeated under new names. */
function benchmarkTenfold(text) {
  const names = new Set(theorems.map(({ name }) => name));
  const all = text.split('\n');
  const isRepeated = (line) => /^(thm|stmt|#)/.test(line);
  const body = all.filter(isRepeated).join('\n');
  const copies = Array.from({ length: 9 }, (_, copy) =>
    body.replace(/[^\s()]+/g, (word, at) =>
      names.has(word) && (body[at - 1] !== '(' || /(thm|stmt|\)) \($/.test(body.slice(at - 6, at)))
        ? word + 'ABCDEFGHI'[copy]
        : word,
    ),
  );
  const isExport = (line) => line.startsWith('export');
  const parts = [...all.filter((line) => !isExport(line)), ...copies, ...all.filter(isExport)];
  return Buffer.from(parts.join('\n'));
}

const large = {
  ...setMm,
  [MAIN]: benchmarkTenfold(source),
  [SET_MM[3]]: benchmarkTenfold(setMm[SET_MM[3]].toString()),
};
const growth = [];
for (let round = 0; round < 7; round++) {
  const small = await measureMedianTime(() => checkInNewChecker(setMm), { runs: 5 });
  growth.push((await measureMedianTime(() => checkInNewChecker(large), { runs: 1 })) / small);
}
const repeatLibrary = (ratio) => `${ratio.toFixed(1)} times`;
rows.push([
  'a library ten times the size',
  `${repeatLibrary(measure.computeMedian(growth))} the time, ${repeatLibrary((await checkInNewChecker(large)) / memory)} the memory`,
  '12 times (aim 10)',
]);

const size = measure.formatGzippedSize('dist/wasm/jhilbert.wasm');
rows.push(['the module, gzipped', `${size.toFixed(1)} KB`, '']);

async function benchmarkLibraryFile() {
  const user = `import (P pax/prop () ())\nimport (A zfc/set_mm_ax (P) ())
    import (S zfc/set_mm (P A) ())`;
  const sources = { 'user.jh': user, ...setMm, [MAIN]: '' };
  const { bytes, target } = await editor.compile(SET_MM[3]);
  const alone = { ...sources, [target]: bytes };
  delete alone[SET_MM[3]];
  const createTimer = (files) => () => measureTime(() => checkInNewChecker(files));
  const only = await timeAlternately([createTimer(sources), createTimer(alone)]);
  const formatShare = ({ after, ratio }) =>
    `${after.toFixed(1)} ms, ${ratio.toFixed(2)} times that`;
  const percent = Math.round((100 * bytes.length) / setMm[SET_MM[3]].length);
  return [
    ['importing set_mm.jhi from its source', `${only.before.toFixed(1)} ms`, ''],
    ['the same from set_mm.jhl alone', formatShare(only), ''],
    ['the size of set_mm.jhl', `${percent}% of the source`, 'smaller'],
  ];
}
rows.push(...(await benchmarkLibraryFile()));

measure.printTable('JHilbert', rows);
