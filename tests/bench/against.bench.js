// This checkout against another commit, which AGAINST names: `make bench AGAINST=main`. It may also
// be the path of a built checkout. An argument keeps only the rows whose title contains it.

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { launchBrowser, startSiteServer } from '../support/browser.js';
import { WIKIPROOFS_FLAGS } from '../support/assumptions.js';
import { ROOT, SHARED, createSeededRandom } from '../support/project.js';
import { buildCommit, timeAlternately, loadProduct, measureTime } from './baseline.js';
import { printTable, readReal, requireShared, SET_MM } from './measure.js';
import { measureVerdictTime, createSetMmZip } from './opening.js';

const commit = process.env.AGAINST;
if (!commit) {
  console.log('against: skipped, as AGAINST names no commit');
  process.exit(0);
}
requireShared('against');

const products = [await loadProduct(buildCommit(commit, 'site')), await loadProduct(ROOT)];
const MAIN = SET_MM[0];
const setMm = SET_MM.map((name) => [name, readReal(`jhilbert/${name}`)]);

async function assertChecked(checker) {
  const report = await checker.check(MAIN);
  if (!report.ok) throw new Error(`${MAIN}: ${report.diagnostics[0]?.message}`);
  return report;
}

async function createSetMmChecker({ createChecker }) {
  const checker = await createChecker();
  for (const [name, contents] of setMm) checker.write(name, contents);
  return checker;
}

const timeNewChecker = (product) => () =>
  measureTime(async () => assertChecked(await createSetMmChecker(product)));

/** Each time, another theorem gets a blank after its name. */
async function timeEdit(product) {
  const checker = await createSetMmChecker(product);
  const { theorems } = await assertChecked(checker);
  const lines = setMm[0][1].toString().split('\n');
  const random = createSeededRandom(6);
  return async () => {
    const { line, endColumn } = random.pick(theorems);
    const text = lines[line - 1];
    lines[line - 1] = `${text.slice(0, endColumn - 1)} ${text.slice(endColumn - 1)}`;
    const edited = lines.join('\n');
    return measureTime(() => {
      checker.write(MAIN, edited);
      return assertChecked(checker);
    });
  };
}

const timeProcess = (cwd, file) => (product) => async () => {
  const runNode = (...args) =>
    measureTime(() => {
      if (spawnSync(process.execPath, args, { cwd }).status !== 0)
        throw new Error(`${args} failed`);
    });
  // The other product may be from before `--allow`.
  const help = spawnSync(process.execPath, [product.command, 'check', '--help']).stdout;
  const flags = help.includes('--allow') ? WIKIPROOFS_FLAGS : [];
  return (await runNode(product.command, 'check', ...flags, file)) - (await runNode('-e', '0'));
};

const scratchDirectory = fs.mkdtempSync(path.join(os.tmpdir(), 'proofglass-against-'));
process.on('exit', () => fs.rmSync(scratchDirectory, { recursive: true }));
const SITE = path.join(scratchDirectory, 'site');

/** The wall time of a whole process, whose output goes to a file and whose compile cache is warm. */
function timeCommand(cwd, ...args) {
  return (product) => {
    spawnSync(process.execPath, [product.command, '--version']);
    return async () => {
      fs.rmSync(SITE, { recursive: true, force: true });
      const output = fs.openSync(path.join(scratchDirectory, 'output.txt'), 'w');
      const options = { cwd, stdio: ['ignore', output, 'inherit'] };
      return measureTime(() => {
        if (spawnSync(process.execPath, [product.command, ...args], options).status !== 0)
          throw new Error(`${args.join(' ')} failed`);
      }).finally(() => fs.closeSync(output));
    };
  };
}

/** Started by the row that needs it. */
let browser;

/** Each time is a first visit, which has settled before the zip is opened. */
const timePlayground = (product) => async () => {
  browser ??= await launchBrowser();
  const server = await startSiteServer(path.join(product.directory, 'dist/site'));
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  try {
    await page.goto(server.url);
    await page.locator('.pg-goal').waitFor();
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
    return await measureVerdictTime(page, await createSetMmZip());
  } finally {
    await page.close();
    server.close();
  }
};

const PLAYGROUND = 'set_mm in the playground, from opening the zip to the verdict';
const getRealPath = (directory) => path.join(SHARED, 'real', directory);
const timeOnSetMm = (command, ...args) =>
  timeCommand(getRealPath('jhilbert'), command, MAIN, ...args);
const [LINT, RENAME, HTML, SHOW] = [
  '`check --lint` on set_mm',
  '`rename` of `syl` in set_mm',
  '`html` of set_mm',
  '`show` of every theorem of set_mm',
].map((title) => `${title}, whole process`);

const WORK = {
  '`check` on set_mm, whole process': timeOnSetMm('check'),
  '`check` on the Grundlagen, whole process': timeCommand(
    getRealPath('automath'),
    'check',
    'grundlagen.aut',
  ),
  [LINT]: timeOnSetMm('check', '--lint'),
  [RENAME]: timeOnSetMm('rename', 'syl', 'syllogism'),
  [HTML]: timeOnSetMm('html', '--out', SITE),
  [SHOW]: timeOnSetMm('show'),
  'set_mm in a new checker': timeNewChecker,
  'an edit in set_mm, to the new report': timeEdit,
  '`check` on set_mm, as a process, beyond `node -e 0`': timeProcess(getRealPath('jhilbert'), MAIN),
  '`check` on Wikiproofs, likewise': timeProcess(getRealPath('wikiproofs'), '.'),
  '`check` on the Grundlagen, likewise': timeProcess(getRealPath('automath'), 'grundlagen.aut'),
  '`check` on one small Markdown page, likewise': timeProcess(import.meta.dirname, 'small-page.md'),
  '`check` on a page with more prose, likewise': timeProcess(products[0].directory, 'README.md'),
  [PLAYGROUND]: timePlayground,
};

/** The slow rows take fewer rounds. */
const ROUNDS = {
  [LINT]: { rounds: 15, warmUps: 1 },
  [RENAME]: { rounds: 9, warmUps: 1 },
  [HTML]: { rounds: 3, warmUps: 1 },
  [SHOW]: { rounds: 1, warmUps: 0 },
  [PLAYGROUND]: { rounds: 9, warmUps: 1 },
};

const rows = [];
for (const [title, measurementOf] of Object.entries(WORK)) {
  if (!title.includes(process.argv[2] ?? '')) continue;
  const measurements = [await measurementOf(products[0]), await measurementOf(products[1])];
  const { before, after, ratio } = await timeAlternately(measurements, ROUNDS[title]);
  rows.push([
    title,
    `${after.toFixed(1)} ms, ${ratio.toFixed(2)} times`,
    `${before.toFixed(1)} ms`,
  ]);
}
await browser?.close();
printTable(`Against ${commit}`, rows, ['Work', 'Here', `At ${commit}`]);
