// A file's options and the workspace's `allow`: in the store, in zips and in share links.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readIncoming } from '../../web/playground/workspace/incoming.js';
import { decodeShare, encodeShare } from '../../web/playground/workspace/share.js';
import { findSeriousViolations } from '../support/browser.js';
import {
  createWorkspace,
  downloadZip,
  waitForFiles,
  openSecondTab,
  pickFiles,
  setUpPlayground,
  clickButton,
  readSample,
  waitForText,
  waitForStatus,
} from './support.js';

const visitPage = setUpPlayground();

async function setCheckbox(page, label, isChecked) {
  await clickButton(page, 'Options');
  await page.getByLabel(label, { exact: true }).setChecked(isChecked);
  await page.keyboard.press('Escape');
}

test('a file that fails under aut-68 still fails when its zip is opened', async (t) => {
  const book = "@ [T:'type'] [P:[x:T]'prop']\n  all := P : 'prop'\n";
  const page = await visitPage(t, { files: { 'a.aut': book } });
  await waitForStatus(page, 'ok');
  await clickButton(page, 'Options');
  await page.getByLabel('dialect').selectOption('aut-68');
  await page.keyboard.press('Escape');
  await waitForStatus(page, 'error');
  const zip = await downloadZip(page);
  await createWorkspace(page, 'Other');
  await pickFiles(page, zip);
  await waitForFiles(page, ['a.aut', 'untitled.jh']);
  await waitForText(page, '#options-in-force', 'aut-68');
  await waitForStatus(page, 'error');
});

test('`allow` applies to all files, is stored and shared, and yields to `strict`', async (t) => {
  const page = await visitPage(t, { files: { 'a.jh': '#@ nonesuch\n', 'b.jh': '#@ nonesuch\n' } });
  await waitForText(page, '#survey', /^2 of 2 files fail/);
  await setCheckbox(page, 'annotation', true);
  await waitForStatus(page, 'ok');
  await waitForText(page, '#survey', /^All 2 files pass/);
  await setCheckbox(page, 'strict', true);
  await waitForStatus(page, 'error');
  await setCheckbox(page, 'strict', false);

  const zip = await downloadZip(page);
  await clickButton(page, 'Share');
  const { hash } = new URL(await page.getByLabel('Link').inputValue());
  await page.keyboard.press('Escape');
  const second = await openSecondTab(page);
  await waitForStatus(second, 'ok');
  await setCheckbox(second, 'annotation', false);
  await waitForStatus(page, 'error');

  await page.goto(page.server.url + hash);
  await waitForText(page, '.notice', /now allows annotation/);
  await waitForStatus(page, 'ok');
  await createWorkspace(page, 'Other');
  await waitForText(page, '#options-in-force', '');
  await pickFiles(page, zip);
  await waitForText(page, '#options-in-force', 'allow annotation');
  await clickButton(page, 'Options');
  assert.deepEqual(await findSeriousViolations(page), []);
});

const readDirectory = (manifest) =>
  readIncoming([
    { path: 'top/books/a.aut', file: new File([''], 'a.aut') },
    { path: 'top/proofglass-options.json', file: new File([manifest], 'proofglass-options.json') },
  ]);

test('a manifest of version 1 applies to an unpacked directory, also with a BOM', async () => {
  const { files, allow } = await readDirectory(`\uFEFF${readSample('zip-options-1.json')}`);
  assert.deepEqual([...files.keys()], ['top/books/a.aut']);
  assert.deepEqual(files.get('top/books/a.aut').options, { dialect: 'aut-68' });
  assert.deepEqual(allow, ['annotation']);
});

test('an invalid manifest or `allow` is rejected with the reason', async () => {
  await assert.rejects(readDirectory('{'), /proofglass-options\.json is invalid/);
  await assert.rejects(readDirectory('{"version":2}'), /it has version 2/);
  await assert.rejects(readDirectory('{"version":1,"allow":"x"}'), /must be a list/);
  const files = new Map([['a.jh', { contents: '' }]]);
  const link = await encodeShare({ name: 'Test', path: 'a.jh', files, allow: ['nonesuch'] });
  await assert.rejects(decodeShare(link), /`nonesuch` cannot be allowed/);
});
