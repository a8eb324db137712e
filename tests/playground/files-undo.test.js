// Changes to many files at once, and undoing them.

import { test } from 'node:test';
import {
  LIBRARY,
  createWorkspace,
  submitName,
  waitForFiles,
  waitForEditorText,
  locateName,
  openFile,
  pickFiles,
  setUpPlayground,
  clickButton,
  waitForText,
  typeAtEnd,
} from './support.js';
import { createZip } from './zip-support.js';

const visitPage = setUpPlayground();

test('a rename is undone after a visit to another workspace, and a move of its file', async (t) => {
  const page = await visitPage(t, { files: LIBRARY });
  await locateName(page, 'weaken').click();
  await page.keyboard.press('F2');
  await submitName(page, 'add-premise');
  await waitForEditorText(page, /add-premise/);
  await createWorkspace(page, 'Other');
  await clickButton(page, 'Other');
  await page.locator('dialog .row', { hasText: 'Test (shared)' }).click();
  await clickButton(page, 'Rename use.jh');
  await submitName(page, 'moved.jh');
  await waitForText(page, '#path', 'moved.jh');
  await page.locator('.cm-content').press('Control+z');
  await waitForEditorText(page, LIBRARY['use.jh']);
  await openFile(page, 'proofs.jh');
  await waitForEditorText(page, LIBRARY['proofs.jh']);
});

test('a merged zip is undone and redone, with its options and `allow`', async (t) => {
  const page = await visitPage(t, { files: { 'a.jh': '# old' } });
  const manifest = { version: 1, allow: ['annotation'], options: { 'a.jh': { wiki: true } } };
  const zip = await createZip({
    'a.jh': '# new',
    'more/b.jh': '# b',
    'proofglass-options.json': JSON.stringify(manifest),
  });
  await pickFiles(page, { name: 'a.zip', mimeType: 'application/zip', buffer: zip });
  await clickButton(page, 'Replace');
  await waitForText(page, '.notice', /Opened 2 files\. This workspace now allows annotation/);
  await waitForText(page, '#options-in-force', 'wiki, allow annotation');
  await clickButton(page, 'Undo');
  await waitForFiles(page, ['a.jh']);
  await waitForEditorText(page, '# old');
  await waitForText(page, '#options-in-force', '');
  await clickButton(page, 'Redo');
  await waitForText(page, '#options-in-force', 'wiki, allow annotation');

  await openFile(page, 'more/b.jh');
  await typeAtEnd(page, '!');
  await clickButton(page, 'Undo');
  await waitForText(page, '.notice', /cannot be undone: more\/b\.jh has changed since/);
  await page.locator('.cm-content').press('Control+z');
  await page.keyboard.press('Control+z');
  await waitForFiles(page, ['a.jh']);
  await page.keyboard.press('Control+y');
  await waitForFiles(page, ['a.jh', 'more/b.jh']);
});

test('a directory is renamed and deleted, and the deletion is undone', async (t) => {
  const files = { 'a/b/y.jh': '# y', 'a/x.jh': '# x', 'ab/z.jh': '# z', 'top.jh': '' };
  const page = await visitPage(t, { files });
  await clickButton(page, 'Rename a/');
  await submitName(page, 'ab');
  await waitForText(page, 'dialog [role=alert]', 'There is already a folder of that name.');
  await submitName(page, 'top.jh/a');
  await waitForText(page, 'dialog [role=alert]', 'top.jh is a file, not a folder.');
  await submitName(page, 'a/b');
  const renamedPaths = ['a/b/b/y.jh', 'a/b/x.jh', 'ab/z.jh', 'top.jh'];
  await waitForFiles(page, renamedPaths);
  await waitForText(page, '#path', 'a/b/b/y.jh');

  await clickButton(page, 'Delete a/b/');
  await waitForText(page, 'dialog p', 'Delete a/b and the 2 files in it?');
  await clickButton(page, 'Delete');
  await waitForFiles(page, ['ab/z.jh', 'top.jh']);
  await clickButton(page, 'Undo');
  await waitForFiles(page, renamedPaths);
  await openFile(page, 'a/b/x.jh');
  await waitForEditorText(page, '# x');
});
