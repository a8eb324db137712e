// A file that is not UTF-8 keeps its bytes until the user converts it.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { JointEdits } from '../../web/playground/editor/joint-edits.js';
import { decodeShare } from '../../web/playground/workspace/share.js';
import { Workspace } from '../../web/playground/workspace/workspace.js';
import {
  downloadZip,
  submitName,
  waitForEditorText,
  openFile,
  setUpPlayground,
  clickButton,
  waitForSave,
  waitForText,
  typeAtEnd,
} from './support.js';
import { readZip } from './zip-support.js';

const visitPage = setUpPlayground();

const LATIN_1 = new Uint8Array(Buffer.from('# Gödel\r\n', 'latin1'));

const downloadFile = async (page, path) => (await readZip((await downloadZip(page)).buffer))[path];

async function submitEncoding(page, label) {
  await page.getByLabel('Current encoding').fill(label);
  await page.keyboard.press('Enter');
}

test('typing, renaming, saving, zipping and sharing keep the bytes', async (t) => {
  const page = await visitPage(t, { files: { 'old.jh': LATIN_1, 'other.jh': '' } });
  await typeAtEnd(page, 'ignored');
  await waitForEditorText(page, /^# G\uFFFDdel\n$/);
  await openFile(page, 'other.jh');
  await typeAtEnd(page, '# typed');
  assert.ok(await page.locator('#encoding').isHidden());
  await openFile(page, 'old.jh');
  await clickButton(page, 'Rename old.jh');
  await submitName(page, 'new.jh');
  await waitForText(page, '#path', 'new.jh');
  await waitForSave(page);
  await page.reload();
  await page.locator('#encoding').waitFor();
  assert.deepEqual(await downloadFile(page, 'new.jh'), LATIN_1);
  await page.locator('#share').click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  assert.deepEqual((await decodeShare(new URL(link).hash)).files.get('new.jh').contents, LATIN_1);
});

test('a file is converted from the named encoding, and Undo restores its bytes', async (t) => {
  const page = await visitPage(t, { files: { 'old.jh': LATIN_1 } });
  await clickButton(page, 'Convert…');
  await submitEncoding(page, 'nonesuch');
  await waitForText(page, 'dialog [role=alert]', /no encoding named "nonesuch"/);
  await submitEncoding(page, 'utf-8');
  await waitForText(page, 'dialog [role=alert]', 'The file is not valid utf-8.');
  await submitEncoding(page, 'windows-1252');
  await waitForEditorText(page, /^# Gödel\n$/);
  assert.ok(await page.locator('#encoding').isHidden());
  assert.equal(Buffer.from(await downloadFile(page, 'old.jh')).toString(), '# Gödel\r\n');
  await clickButton(page.locator('.notice'), 'Undo');
  await page.locator('#encoding').waitFor();
  assert.deepEqual(await downloadFile(page, 'old.jh'), LATIN_1);
});

test('UTF-16 without a byte-order mark can be converted', async (t) => {
  const page = await visitPage(t, { files: { 'a.jh': Buffer.from('# p → q', 'utf16le') } });
  await clickButton(page, 'Convert…');
  await submitEncoding(page, 'utf-16le');
  await waitForEditorText(page, /^# p → q$/);
});

test('a fix that would rewrite the file changes no file', () => {
  const files = { 'a.jh': { contents: '' }, 'old.jh': { contents: LATIN_1 } };
  const workspace = new Workspace('', '', Object.entries(files));
  const range = { line: 1, column: 1, endLine: 1, endColumn: 1 };
  const edits = Object.keys(files).map((path) => ({ ...range, path, text: 'x' }));
  assert.throws(() => new JointEdits(workspace).apply({ edits }), /old\.jh is not UTF-8/);
  assert.deepEqual(Object.fromEntries(workspace.files), files);
});
