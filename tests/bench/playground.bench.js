// The playground: what a first visit downloads, and how it bears a large file.

import fs from 'node:fs';
import path from 'node:path';
import { createChecker } from '../../wasm/node.js';
import { createShareLink, clickButton } from '../playground/support.js';
import { launchBrowser, startSiteServer } from '../support/browser.js';
import { ROOT, SHARED } from '../support/project.js';
import { measureTime } from './baseline.js';
import { formatGzippedSize, computeMedian, printTable, readReal } from './measure.js';
import { measureVerdictTime, createSetMmZip } from './opening.js';

const SITE = path.join(ROOT, 'dist/site');
const formatMilliseconds = (time) => `${time.toFixed(0)} ms`;

const formatTotalKilobytes = (requests) =>
  [...new Set(requests)]
    .map((url) => formatGzippedSize(path.join(SITE, url === '/' ? 'index.html' : url)))
    .reduce((sum, size) => sum + size, 0);

async function measureFirstVisit(page, server) {
  const time = await measureTime(async () => {
    await page.goto(server.url);
    await page.locator('.pg-goal').waitFor();
  });
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  const size = `${formatTotalKilobytes(server.requests).toFixed(1)} KB`;
  return [
    ['first load, gzipped, with all that is kept for offline use', size, '400 KB'],
    ['first visit, to the verdict and the proof state', formatMilliseconds(time), ''],
  ];
}

/**
 * The longest task of the page's main thread during `work`, from a trace. Its time on the
 * processor is given too, since a busy machine stretches the time on the clock.
 */
async function measureLongestTask(page, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ['toplevel'] });
  await work();
  const events = JSON.parse(await browser.stopTracing()).traceEvents;
  const getThread = ({ pid, tid }) => `${pid} ${tid}`;
  const main = new Set(events.filter(({ args }) => args?.name === 'CrRendererMain').map(getThread));
  const tasks = events.filter((event) => main.has(getThread(event)) && /RunTask/.test(event.name));
  if (tasks.length === 0) throw new Error('the trace holds no tasks');
  const getLongestTask = (key) =>
    tasks.reduce((maximum, task) => Math.max(maximum, task[key] ?? 0), 0) / 1000;
  return `${formatMilliseconds(getLongestTask('dur'))} (${formatMilliseconds(getLongestTask('tdur'))} on the processor)`;
}

async function measureLargeFile(page) {
  const waitForVerdict = (pattern) =>
    page.locator('#verdict').filter({ hasText: pattern }).waitFor();
  const opening = await measureVerdictTime(page, await createSetMmZip());

  await page.locator('#editor').click();
  const scrolling = await measureLongestTask(page, async () => {
    for (let turn = 0; turn < 20; turn++) {
      await page.mouse.wheel(0, turn < 10 ? 500 : 50_000);
      await page.waitForTimeout(100);
    }
  });

  // Into the last proof on the screen: type a wrong step with pauses, and take it out again.
  await page.getByLabel('Filter names').fill('sqr2irr');
  await page.locator('#outline .row').last().click();
  for (const key of ['End', 'End', 'End', 'ArrowLeft', 'ArrowLeft']) await page.keyboard.press(key);
  await page.getByLabel('Filter names').fill('');
  await page.locator('.cm-content').focus();
  const delays = [];
  const typing = await measureLongestTask(page, async () => {
    for (let round = 0; round < 5; round++) {
      await page.keyboard.type(' ax-mp', { delay: round * 60 });
      await waitForVerdict(/error/);
      await page.waitForTimeout(500);
      for (let key = 0; key < 6; key++) await page.keyboard.press('Backspace');
      delays.push(await measureTime(() => page.waitForSelector('html[data-status=ok]')));
      await page.waitForTimeout(500);
    }
  });
  return [
    ['set_mm.jh, from opening its zip to the verdict', formatMilliseconds(opening), ''],
    ['longest main-thread task while scrolling in it', scrolling, ''],
    ['longest main-thread task while typing in it', typing, '100 ms'],
    ['from the last key to the new verdict', formatMilliseconds(computeMedian(delays)), ''],
  ];
}

/** The step table of a theorem whose results run to a screen each. */
async function measureLongProof(page, server) {
  const name = 'Main/C/o/n/Connectivity for betweenness';
  const files = { [name]: undefined };
  const checker = await createChecker({
    resolve: (requestedPath) =>
      fs.existsSync(path.join(SHARED, 'real/wikiproofs', requestedPath))
        ? (files[requestedPath] = readReal(`wikiproofs/${requestedPath}`).toString())
        : null,
  });
  await checker.check(name);
  files[name] = files[name].replace('\nthm (', '$&‸');
  await page.goto(server.url + (await createShareLink(files)));
  await page.locator('.pg-goal').waitFor();

  const waitUntilIdle = () => page.waitForTimeout(300);
  const opening = await measureLongestTask(page, async () => {
    await clickButton(page, 'Steps');
    await page.locator('.pg-step').first().waitFor();
    await waitUntilIdle();
  });
  const elements = await page.locator('#proof *').count();
  await page.locator('#proof h2').hover();
  const scrolling = await measureLongestTask(page, async () => {
    while ((await page.locator('.pg-step[data-number="53"]').count()) === 0) {
      await page.mouse.wheel(0, 600);
      await page.waitForTimeout(100);
    }
  });
  const resizing = await measureLongestTask(page, async () => {
    for (let turn = 0; turn < 5; turn++) await page.locator('#splitter').press('ArrowLeft');
    await waitUntilIdle();
  });
  const enlarging = await measureLongestTask(page, async () => {
    await clickButton(page, 'Enlarge');
    await page.locator('dialog .pg-step').first().waitFor();
    await waitUntilIdle();
  });
  return [
    ['"Connectivity for betweenness", elements of the first step table', String(elements), ''],
    ['longest main-thread task while it opens', opening, '100 ms'],
    ['longest main-thread task while scrolling to its end', scrolling, '100 ms'],
    ['longest main-thread task while the panel is widened', resizing, '100 ms'],
    ['longest main-thread task while it is enlarged', enlarging, '100 ms'],
  ];
}

const [browser, server] = [await launchBrowser(), await startSiteServer(SITE)];
try {
  const viewport = { width: 1440, height: 900 };
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(120_000);
  const rows = await measureFirstVisit(page, server);
  if (fs.existsSync(SHARED)) {
    rows.push(...(await measureLongProof(await browser.newPage({ viewport }), server)));
    rows.push(...(await measureLargeFile(page)));
  } else console.log('playground: the real libraries are skipped, as ../shared is not there');
  printTable('The playground, in Chromium', rows);
} finally {
  await browser.close();
  server.close();
}
