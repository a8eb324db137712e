// What the embed costs a page: bytes before editing, and the time to check fifty blocks.

import fs from 'node:fs';
import path from 'node:path';
import { makeElement, GOOD, HEAD, PROP } from '../pages/samples.js';
import { launchBrowser, startSiteServer } from '../support/browser.js';
import { ROOT } from '../support/project.js';
import { formatGzippedSize, computeMedian, printTable } from './measure.js';

const MOST_KILOBYTES = 150;

const PAGE = `<!doctype html><meta charset="utf-8"><script type="module" src="embed.js"></script>
<script>addEventListener('proofglass-report', () => (window.finished = performance.now()))</script>
${makeElement('name=prop.jhi', PROP)}${makeElement('', HEAD + GOOD).repeat(49)}`;

const server = await startSiteServer(path.join(ROOT, 'dist/embed'), {
  intercept: ({ url }, response) =>
    url === '/' && Boolean(response.writeHead(200, { 'content-type': 'text/html' }).end(PAGE)),
});
const browser = await launchBrowser();
const times = [];
try {
  for (let run = 0; run < 5; run++) {
    const page = await browser.newPage();
    await page.goto(server.url);
    await page.waitForFunction(() => document.querySelectorAll('[data-status=ok]').length === 50);
    times.push(await page.evaluate(() => window.finished));
    await page.locator('.pg-line').getByText('identity').last().hover();
    await page.locator('.pg-stack').waitFor();
    await page.close();
  }
} finally {
  await browser.close();
  server.close();
}

const measureSize = (name) => formatGzippedSize(path.join('dist/embed', name));
const fetched = fs
  .readdirSync(path.join(ROOT, 'dist/embed'))
  .filter((name) => server.requests.includes(`/${name}`));
const total = fetched.reduce((sum, name) => sum + measureSize(name), 0);
const formatKilobytes = (size) => `${size.toFixed(1)} KB`;

printTable('The embed', [
  ...fetched.map((name) => [`${name}, gzipped`, formatKilobytes(measureSize(name)), '']),
  [
    'all that a JHilbert page fetches before editing',
    formatKilobytes(total),
    `${MOST_KILOBYTES} KB`,
  ],
  ['the editor, on demand', formatKilobytes(measureSize('embed-editor.js')), ''],
  [
    'fifty blocks, from navigation to the last verdict',
    `${computeMedian(times).toFixed(0)} ms`,
    '',
  ],
]);
