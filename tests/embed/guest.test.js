// A live block in somebody else's site: keys, the dark switch, copying and set-up lines.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { makeElement, GOOD, HEAD, PROP, WRONG } from '../pages/samples.js';
import { waitForValue, waitUntil } from '../support/waiting.js';
import { waitForClipboard, openSitePage, getReports, getStatuses } from './site.js';

const AXIOMS = makeElement('name="prop.jhi" hidden', PROP);

test("keys in a block never reach the site's shortcuts, and others do", async (t) => {
  const page = await openSitePage(t, AXIOMS + makeElement('editable', HEAD + GOOD));
  await getStatuses(page);
  await page.evaluate(() => {
    window.heard = [];
    for (const type of ['keydown', 'keypress', 'keyup']) {
      document.addEventListener(type, ({ key }) => window.heard.push(key));
    }
  });
  await page.locator('.pg-listing:visible').press('ArrowRight');
  await page.locator('.pg-current').waitFor();
  await page.getByRole('button', { name: 'Edit' }).press('Enter');
  await page.locator('.cm-content').pressSequentially('#p/');
  assert.match(await page.$eval('[editable]', (block) => block.source), /^#p\/import/);
  await page.locator('.cm-content').blur();
  await page.keyboard.press('n');
  assert.deepEqual(await page.evaluate(() => window.heard), ['n', 'n', 'n']);
});

test("a block follows the site's own switch, whatever the system prefers", async (t) => {
  const head = '<style>:root { color-scheme: light dark }</style>';
  const page = await openSitePage(t, makeElement('name=prop.jhi', PROP), { head });
  await getStatuses(page);
  const getAppearance = () =>
    page.$eval('.pg-frame', (frame) => getComputedStyle(frame).backgroundColor);
  const LOOKS = { light: 'rgb(255, 255, 255)', dark: 'rgb(20, 24, 31)' };
  for (const [tag, name, light, dark] of [
    ['body', 'data-md-color-scheme', 'default', 'slate'],
    ['html', 'data-theme', 'light', 'dark'],
    ['html', 'class', 'light', 'dark'],
    ['html', 'class', 'rust', 'navy'],
    ['main', 'style', '--proofglass-scheme: light', '--proofglass-scheme: dark'],
  ]) {
    for (const [value, expected, system] of [
      [dark, 'dark', 'light'],
      [light, 'light', 'dark'],
    ]) {
      await page.emulateMedia({ colorScheme: system });
      await page.$eval(tag, (node, pair) => node.setAttribute(...pair), [name, value]);
      await waitUntil(async () =>
        assert.equal(await getAppearance(), LOOKS[expected], `${name}=${value}`),
      );
      await page.$eval(tag, (node, name) => node.removeAttribute(name), name);
      await waitForValue(getAppearance, LOOKS[system]);
    }
  }
});

test('set-up lines are checked and copied, but folded unless something is wrong in them', async (t) => {
  const context = { permissions: ['clipboard-read', 'clipboard-write'] };
  const blocks = [
    makeElement('setup=2', (HEAD + GOOD).replace(/^(?=.)/gm, '    ')),
    makeElement('setup', HEAD + GOOD),
    makeElement('setup=3', HEAD + WRONG + GOOD),
    makeElement('setup=two', HEAD + GOOD),
  ];
  const page = await openSitePage(t, blocks.join('') + AXIOMS, { context });
  assert.deepEqual(await getStatuses(page), ['ok', 'ok', 'error', 'error', 'ok']);
  const getDisplayedText = (index) =>
    page.locator('proof-glass').nth(index).locator('.pg-line:visible').count();
  assert.deepEqual(await Promise.all([0, 1, 2, 3].map(getDisplayedText)), [3, 0, 6, 5]);
  await page.getByRole('button', { name: 'Copy' }).first().click();
  await waitForClipboard(page, HEAD + GOOD);
  await page.getByText('2 lines of set-up').click();
  await waitForValue(() => getDisplayedText(0), 5);
});

test('an empty element is an error, even where one is expected', async (t) => {
  const page = await openSitePage(
    t,
    `<proof-glass></proof-glass>${makeElement('expect-error', ' \n')}`,
  );
  assert.deepEqual(await getStatuses(page), ['error', 'error']);
  assert.deepEqual(
    (await getReports(page)).map(({ diagnostics }) => diagnostics[0].code),
    ['empty-block', 'empty-block'],
  );
});

test('a browser that is too old says so beside the source, and shows no verdict', async (t) => {
  const preparePage = (page) => page.addInitScript(() => delete Map.groupBy);
  const page = await openSitePage(t, makeElement('name=prop.jhi', PROP), { prepare: preparePage });
  assert.match(await page.getByRole('note').textContent(), /cannot check proofs.*Map\.groupBy/);
  assert.ok(await page.locator('proof-glass:not([data-status]) pre').isVisible());
});
