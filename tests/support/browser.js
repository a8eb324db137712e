// What browser tests share: the system's Chromium, a server on loopback, and axe-core.

import fs from 'node:fs';
import path from 'node:path';
import { after } from 'node:test';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { serveDirectory } from '../../web/serve.js';

/** Generous, since the machine may be busy. No test waits this long unless it is failing. */
const TIMEOUT = 60_000;

function findChromium() {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  const directories = (process.env.PATH ?? '').split(path.delimiter);
  const found = ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => directories.map((directory) => path.join(directory, name)))
    .find((file) => fs.existsSync(file));
  if (!found) throw new Error('Chromium is not on PATH; install it, or set CHROMIUM to its path');
  return found;
}

/** The caller closes it. */
export const launchBrowser = () =>
  chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });

/**
 * Returns a function that gives one browser to all tests of a file. The first call launches it: if
 * no test matched a name pattern, Node would not wait for a `before` hook, and leave it running.
 */
export function setUpBrowser() {
  let launch;
  after(async () => (await launch)?.close());
  return () => (launch ??= launchBrowser());
}

/**
 * Gives `{ url, requests, close }`, where `requests` lists the paths requested so far. The options
 * are those of web/serve.js.
 */
export async function startSiteServer(directory, options = {}) {
  const requests = [];
  const interceptRequests = (request, response) => {
    requests.push(request.url);
    return options.intercept?.(request, response);
  };
  return {
    ...(await serveDirectory(directory, { ...options, intercept: interceptRequests })),
    requests,
  };
}

/**
 * A page in a profile of its own, closed when the test ends. `page.errors` collects what the page
 * throws or logs as an error. The options are those of Playwright's `newContext`.
 */
export async function openPage(test, browser, options) {
  const context = await browser.newContext(options);
  test.after(() => context.close());
  context.setDefaultTimeout(TIMEOUT);
  const page = await context.newPage();
  page.errors = [];
  page.on('pageerror', (error) => page.errors.push(error.message));
  page.on('console', (entry) => entry.type() === 'error' && page.errors.push(entry.text()));
  return page;
}

/** The serious and critical findings of axe-core, one line each. */
export async function findSeriousViolations(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    globalThis.axe.run({ resultTypes: ['violations'] }),
  );
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
}
