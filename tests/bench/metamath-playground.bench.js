// The playground on Debian's set.mm. Times are taken in the page, and end when a frame is drawn.

import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { DATABASE_DIRECTORY, needsDebian } from '../languages/metamath/support.js';
import { clickButton, goToOutlineItem, SITE, waitForSave } from '../playground/support.js';
import { launchBrowser, startSiteServer } from '../support/browser.js';
import { ROOT } from '../support/project.js';
import { computeMedian, measureMedianTime, printTable } from './measure.js';
import { measureVerdictTime } from './opening.js';

if (needsDebian.skip) {
  console.log(`Metamath in the playground is skipped: ${needsDebian.skip}`);
  process.exit(0);
}

const SET_MM = path.join(DATABASE_DIRECTORY, 'set.mm');
const COMMAND = path.join(ROOT, 'dist/cli/proofglass.cjs');

const formatTimes = (times) =>
  `${computeMedian(times).toFixed(0)} ms; at most ${Math.max(...times).toFixed(0)}`;

/** The time from the event `type` that `act` causes, until `selector` matches a new element. */
async function measureResponse(page, type, act, selector) {
  await page.evaluate(
    ([type, selector]) => {
      const previous = document.querySelector(selector);
      let start;
      addEventListener(type, ({ timeStamp }) => (start = timeStamp), { once: true, capture: true });
      window.response = new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          if ([null, previous].includes(document.querySelector(selector))) return;
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
        });
        observer.observe(document, { attributes: true, childList: true, subtree: true });
      });
    },
    [type, selector],
  );
  await act();
  return page.evaluate(() => window.response);
}

/** Breaks the proof of `sqrt2irr` with one letter, and repairs it. */
async function measureEdits(page) {
  await goToOutlineItem(page, 'sqrt2irr');
  for (let line = 0; line < 3; line++) await page.keyboard.press('ArrowDown');
  await page.evaluate(() => {
    window.taskTimes = [0];
    new PerformanceObserver((list) =>
      window.taskTimes.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask' });
  });
  const times = [];
  for (let round = 0; round < 7; round++) {
    for (const [key, status] of [
      ['Q', 'error'],
      ['Backspace', 'ok'],
    ]) {
      const pressKey = () => page.keyboard.press(key);
      times.push(await measureResponse(page, 'keydown', pressKey, `html[data-status=${status}]`));
      await page.waitForTimeout(200);
    }
  }
  await waitForSave(page);
  const longest = Math.max(...(await page.evaluate(() => window.taskTimes)));
  return [
    ['an edit in one proof, to the new verdict', formatTimes(times), '100 ms'],
    [
      'longest main-thread task while editing and saving',
      longest ? `${longest} ms` : 'under 50 ms',
      '100 ms',
    ],
  ];
}

async function measureStepTable(page, name) {
  await goToOutlineItem(page, name);
  await page.locator('#outline:not([data-stale])').waitFor();
  const times = [
    await measureResponse(page, 'click', () => clickButton(page, 'Steps'), '.pg-steps'),
  ];
  const pageCount = await page.locator('.step-pages option').count();
  for (let index = 1; index < pageCount; index += Math.ceil(pageCount / 8)) {
    const selectPage = () => page.getByLabel('Steps to show').selectOption({ index });
    times.push(await measureResponse(page, 'change', selectPage, '.pg-steps'));
  }
  await clickButton(page, 'State');
  return [`a page of the step table of ${name}`, formatTimes(times), '100 ms'];
}

const runCommand = () => execFileSync(process.execPath, [COMMAND, 'check', SET_MM]);
const processTime = await measureMedianTime(runCommand, { runs: 3 });
const [browser, server] = [await launchBrowser(), await startSiteServer(SITE)];
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(60_000);
  await page.goto(server.url);
  await page.locator('.pg-goal').waitFor();
  const time = await measureVerdictTime(page, SET_MM);
  const ratio = `${(time / processTime).toFixed(1)} times the command's ${processTime.toFixed(0)} ms`;
  const rows = [
    ["from the file's arrival to the verdict", `${time.toFixed(0)} ms: ${ratio}`, '3 times'],
  ];
  await waitForSave(page);
  for (const name of ['sbth', 'sqrt2irr', 'fourierdlem103'])
    rows.push(await measureStepTable(page, name));
  printTable('set.mm in the playground', [...rows, ...(await measureEdits(page))]);
} finally {
  await browser.close();
  server.close();
}
