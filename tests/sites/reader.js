// What a reader does on a built site, and what they then see.

import assert from 'node:assert/strict';
import { openPage, startSiteServer } from '../support/browser.js';

/**
 * Opens the front page, which is at the URL path `base`. `page.problems` collects what is thrown or logged as an error or about
 * hydration, and each request that fails or would leave the site's origin.
 */
export async function visitPage(t, browser, directory, options, base = '/') {
  const server = await startSiteServer(directory, { base });
  t.after(() => server.close());
  const page = await openPage(t, browser, options);
  page.problems = [];
  page.on('pageerror', ({ message }) => page.problems.push(message));
  page.on('console', (entry) => {
    const isError = entry.type() === 'error' && !entry.text().includes('status of 404');
    if (isError || /hydrat/i.test(entry.text())) page.problems.push(entry.text());
  });
  page.on('response', (response) => {
    const mayBeAbsent = /\.(jh[il]|mm)$|\/favicon\.\w+$/i.test(response.url());
    if (response.status() >= 400 && !mayBeAbsent) page.problems.push(`no ${response.url()}`);
  });
  await page.route(
    (url) => url.origin !== new URL(server.url).origin,
    (route) => {
      page.problems.push(`asked for ${route.request().url()}`);
      return route.abort();
    },
  );
  await page.goto(server.url);
  return page;
}

/** Waits for the page with these blocks, and asserts what each shows. */
export async function assertDisplayed(page, blocks) {
  await page.locator(`proof-glass[name="${blocks.at(-1).name}"] .pg-frame`).waitFor();
  await page.waitForFunction(() =>
    [...document.querySelectorAll('proof-glass')].every(({ dataset }) =>
      ['ok', 'error'].includes(dataset.status),
    ),
  );
  await assertDrawn(page, blocks);
}

/** This needs no script in the page. */
export async function assertDrawn(page, blocks) {
  const shown = await page.$$eval('proof-glass', (all) =>
    all.map((element) => ({
      name: element.getAttribute('name'),
      status: element.dataset.status,
      lines: [...element.shadowRoot.querySelectorAll('.pg-line, .cm-line')]
        .map((line) => line.textContent.trimEnd())
        .join('\n'),
    })),
  );
  const expected = blocks.map(({ name, error, text }) => ({
    name,
    status: error ? 'error' : 'ok',
    lines: text.trimEnd(),
  }));
  assert.deepEqual(shown, expected);
}

/** Requests a step's stack, so that the browser checks the page itself. Gives each block's error. */
export async function getBrowserErrors(page) {
  await page.locator('proof-glass .pg-line').getByText('identity').nth(1).click();
  await page.waitForFunction(() =>
    [...document.querySelectorAll('proof-glass')].every(
      ({ report, dataset }) => report && dataset.status !== 'checking',
    ),
  );
  await page.keyboard.press('Escape');
  return page.$$eval('proof-glass', (all) =>
    all.map(({ report }) => report.diagnostics.find(({ severity }) => severity === 'error')?.code),
  );
}

export const followLink = (page) => page.getByRole('link', { name: 'The other page' }).click();

/** Waits until the background of every block is dark, or of none. */
export const waitForScheme = (page, scheme) =>
  page.waitForFunction((isDark) => {
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    return [...document.querySelectorAll('proof-glass')].every(({ shadowRoot }) => {
      const frame = shadowRoot?.querySelector('.pg-frame');
      if (!frame) return false;
      context.fillStyle = getComputedStyle(frame).backgroundColor;
      context.clearRect(0, 0, 1, 1);
      context.fillRect(0, 0, 1, 1);
      const [, green, , alpha] = context.getImageData(0, 0, 1, 1).data;
      return alpha > 0 && green < 128 === isDark;
    });
  }, scheme === 'dark');
