import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { buildSite, writeSite } from '../../web/site.js';
import { ROOT, createTempDirectory } from '../support/project.js';
import { waitUntil } from '../support/waiting.js';
import {
  submitName,
  waitForEditorText,
  setUpPlayground,
  clickButton,
  waitForSave,
  waitForText,
  waitForStatus,
  typeAtEnd,
} from './support.js';

const visitPage = setUpPlayground();

/** A visit with the service worker in charge, and a switch for the network. */
async function visitAndInstall(t, options) {
  const network = { up: true };
  const intercept = (request, response) =>
    network.up ? options?.host?.(request, response) : Boolean(request.socket.destroy());
  const page = await visitPage(t, { ...options, intercept, context: { serviceWorkers: 'allow' } });
  await waitUntil(async () =>
    assert.ok(await page.evaluate(() => Boolean(navigator.serviceWorker.controller))),
  );
  return { page, network };
}

const isCached = (page, name) =>
  waitUntil(async () => {
    const url = page.server.requests.find((each) => each.match(name));
    assert.ok(await page.evaluate(async (at) => Boolean(await caches.match(at)), url));
  });

test('after one visit the page works offline, having fetched no other language', async (t) => {
  const { page, network } = await visitAndInstall(t);
  const foreign = page.server.requests.filter((url) => /automath|logic|gentzen|jonprl/.test(url));
  assert.deepEqual(foreign, []);
  network.up = false;
  await page.reload();
  await waitForStatus(page, 'ok');
  await typeAtEnd(page, 'nonsense');
  await waitForStatus(page, 'error');
  await clickButton(page, 'Tutorial →');
  await waitForText(page, '#path', '1-hypothesis.jh');

  await clickButton(page, 'New file');
  await submitName(page, 'book.aut');
  await waitForText(
    page,
    '.notice',
    /offline\. The AUTOMATH checker is downloaded when first used/,
  );
  network.up = true;
  await clickButton(page, 'Try again');
  await waitForStatus(page, 'ok');
  await isCached(page, /automath-\w+\.wasm/);
  await waitForSave(page);
  network.up = false;
  await page.reload();
  await waitForText(page, '#path', 'book.aut');
  await waitForStatus(page, 'ok');
});

const sendRedirect = (response, location) => Boolean(response.writeHead(301, { location }).end());

for (const [kind, host] of Object.entries({
  'redirects / to index.html': ({ url }, response) =>
    url.endsWith('/') && sendRedirect(response, 'index.html'),
  'redirects index.html to /': ({ url }, response) =>
    url.endsWith('/index.html') && sendRedirect(response, './'),
  'answers / with 403': ({ url }, response) =>
    url.endsWith('/') && Boolean(response.writeHead(403).end('Forbidden')),
  'lists its files at /': ({ url }, response) =>
    url.endsWith('/') && Boolean(response.end('Index of /')),
})) {
  test(`the page works offline, at both its addresses, from a host that ${kind}`, async (t) => {
    const { page, network } = await visitAndInstall(t, { host, hash: 'index.html' });
    await page.reload();
    await waitForStatus(page, 'ok');
    network.up = false;
    for (const address of ['index.html', '']) {
      await page.goto(page.server.url + address);
      await waitForStatus(page, 'ok');
    }
  });
}

test('a new release is picked up, offline too, along with the languages in use', async (t) => {
  const scratch = createTempDirectory(t);
  const [corpus, directory] = ['corpus', 'site'].map((name) => path.join(scratch, name));
  fs.cpSync(path.join(ROOT, 'corpus'), corpus, { recursive: true });
  writeSite(directory, await buildSite(corpus));
  const { page, network } = await visitAndInstall(t, { directory, hash: '#example=logic' });
  await isCached(page, /logic-\w+\.json/);
  await isCached(page, /logic-\w+\.wasm/);

  const shown = path.join(corpus, 'logic', await page.locator('#path').textContent());
  fs.writeFileSync(shown, '/* The second release */\n');
  writeSite(directory, await buildSite(corpus));
  await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await waitForText(page, '.notice', /A new release/);
  network.up = false;
  await clickButton(page, 'Reload');
  await waitForEditorText(page, /The second release/);
  await waitForStatus(page, 'ok');
});
