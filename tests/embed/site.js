// A site for the embed's tests. The script comes from a second origin, as it would from a CDN.

import path from 'node:path';
import { after, before } from 'node:test';
import { launchBrowser, openPage, startSiteServer } from '../support/browser.js';
import { createTempDirectory, ROOT } from '../support/project.js';
import { waitForValue } from '../support/waiting.js';

export const CORS = { 'access-control-allow-origin': '*' };

export const shared = { browser: undefined, cdn: undefined };

async function startShared() {
  shared.browser = await launchBrowser();
  shared.cdn = await startSiteServer(path.join(ROOT, 'dist/embed'), {
    base: '/v1/',
    headers: CORS,
  });
}

// If no test matches a name pattern, Node runs `after` without waiting for `before`.
let startup;
before(() => (startup = startShared()));

after(async () => {
  await Promise.allSettled([startup]);
  await shared.browser?.close();
  shared.cdn?.close();
});

export const createScriptTag = () =>
  `<script type="module" src="${shared.cdn.url}embed.js"></script>`;

const createDocument = (body, head = '') =>
  `<!doctype html><html lang="en"><meta charset="utf-8"><title>Proofs</title>
<meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
${head}${createScriptTag()}<main>${body}</main>`;

/** Serves files until the test ends. */
export async function serveFiles(t, files, options) {
  const directory = createTempDirectory(t, files);
  const server = await startSiteServer(directory, options);
  t.after(() => server.close());
  return { ...server, directory };
}

/** The `data-status` of each block, once none is being checked. */
export async function getStatuses(page) {
  await page.waitForFunction(
    () =>
      document.querySelector('proof-glass[data-status]') &&
      !document.querySelector('proof-glass[data-status=checking]'),
  );
  return page.$$eval('proof-glass', (all) => all.map((each) => each.dataset.status));
}

export const getReports = (page) => page.$$eval('proof-glass', (all) => all.map((e) => e.report));

/** Opens docs/page.html. `page.fetched` lists every URL that it requests. */
export async function openSitePage(
  t,
  body,
  { files, head, server, context, html, prepare: preparePage } = {},
) {
  const all = { 'docs/page.html': html ?? createDocument(body, head), ...files };
  const site = await serveFiles(t, all, server);
  const page = await openPage(t, shared.browser, context);
  page.site = site;
  page.fetched = [];
  page.on('request', (request) => page.fetched.push(request.url()));
  await preparePage?.(page);
  await page.goto(`${site.url}docs/page.html`);
  return page;
}

export const waitForClipboard = (page, text) =>
  waitForValue(() => page.evaluate(() => navigator.clipboard.readText()), text);

/** A name in a block's editor. It is an element of its own only once the colours have come. */
export const locateEditorName = (scope, text) =>
  scope.locator('.cm-content').getByText(text, { exact: true });
