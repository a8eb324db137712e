// A browser that lacks a feature is told so. Chromium plays the part, with the feature taken away.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { OLDEST } from '../../web/shared/browsers.js';
import { makeElement, PROP } from '../pages/samples.js';
import {
  createShareLink,
  createProofFiles,
  waitForText,
  waitForStatus,
  WEAKEN,
} from '../playground/support.js';
import { openPage, setUpBrowser } from '../support/browser.js';
import { ROOT } from '../support/project.js';
import { serveSite } from './support.js';

const getBrowser = setUpBrowser();

async function visitPage(t, address, options) {
  const { url } = await serveSite(t, options);
  const page = await openPage(t, await getBrowser(), { serviceWorkers: 'block' });
  await page.goto(url + address);
  return page;
}

for (const [feature, first] of [
  ['Map.groupBy', 'delete Map.groupBy'],
  ['URL.canParse', 'delete URL.canParse'],
  ['WebAssembly with SIMD', 'delete globalThis.WebAssembly'],
  ['light-dark()', 'CSS.supports = () => false'],
]) {
  test(`without ${feature}, the playground says so and gives no verdict`, async (t) => {
    const page = await visitPage(t, await createShareLink(createProofFiles(WEAKEN)), { first });
    await waitForStatus(page, 'error');
    const message = await page.locator('#splash').textContent();
    assert.ok(message.includes(`lacks ${feature}. Proofglass needs at least Chrome`), message);
    assert.equal(await page.locator('#verdict, .cm-editor').count(), 0);
  });

  test(`without ${feature}, an embed says so and gives no verdict`, async (t) => {
    const page = await visitPage(t, 'page.html', {
      first,
      blocks: makeElement('name=prop.jhi', PROP),
    });
    const message = await page.getByRole('note').textContent();
    assert.ok(message.includes(`lacks ${feature}.`), message);
    assert.equal(await page.locator('pre').innerText(), PROP);
    assert.equal(await page.locator('[data-status]').count(), 0);
    assert.deepEqual(await page.evaluate(() => globalThis.errors), []);
  });
}

test('a view that fails after the start does not fail in silence', async (t) => {
  const page = await visitPage(t, await createShareLink(createProofFiles(WEAKEN)));
  await waitForStatus(page, 'ok');
  await page.evaluate(() => delete Map.groupBy);
  await page.keyboard.type(' ');
  await waitForText(page, '.notice', /may not show everything: .*groupBy/);
});

test('the manual states the versions that the build aims at', () => {
  const manual = fs.readFileSync(path.join(ROOT, 'docs/browsers.md'), 'utf8');
  const stated = [...manual.matchAll(/^\| [A-Z][\w ]+ \| ([\d.]+) \|$/gm)].map((row) => +row[1]);
  assert.deepEqual(stated, Object.values(OLDEST));
});
