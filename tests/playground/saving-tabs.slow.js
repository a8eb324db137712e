// Two tabs on one workspace: renames, deletions and undo.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  getEditorText,
  submitName,
  waitForFiles,
  waitForEditorText,
  openSecondTab,
  setUpPlayground,
  clickButton,
  waitForSave,
  waitForText,
  typeAtEnd,
} from './support.js';

const visitPage = setUpPlayground();

const FILES = { 'notes/z.jh': '# z', 'a.jh': '# a' };

async function openTwoTabs(t, prepare) {
  const first = await visitPage(t, { files: FILES, prepare });
  return [first, await openSecondTab(first)];
}

async function renamePath(page, path, newPath) {
  await clickButton(page, `Rename ${path}`);
  await submitName(page, newPath);
}

async function deleteWorkspace(page) {
  await clickButton(page, 'Test (shared)');
  await clickButton(page, 'Delete Test (shared)');
  await clickButton(page, 'Delete');
  await waitForText(page, '#workspace-name', 'Welcome');
}

test('a tab follows its file when another renames the file or its directory', async (t) => {
  const [first, second] = await openTwoTabs(t);
  await typeAtEnd(second, '1');
  await waitForEditorText(first, '# z1');
  await renamePath(first, 'notes/z.jh', 'notes/y.jh');
  await waitForText(second, '#path', 'notes/y.jh');
  await waitForText(second, '.notice p', 'notes/z.jh was renamed to notes/y.jh in another tab.');
  await renamePath(first, 'notes/', 'drafts');
  await waitForText(second, '#path', 'drafts/y.jh');
  await second.keyboard.type('2');
  await waitForEditorText(first, '# z12');
  await waitForFiles(first, ['a.jh', 'drafts/y.jh']);
});

test('unsaved typing follows a file through two renames in another tab', async (t) => {
  const [first, second] = await openTwoTabs(t);
  await second.evaluate(() => {
    IDBObjectStore.prototype.originalPut = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = () => {
      throw new Error('writes are disabled');
    };
  });
  await typeAtEnd(second, '1');
  await waitForText(second, '#saved', 'Not saved');
  // The second tab then writes nothing before it has handled both messages.
  await first.evaluate(() => {
    const { postMessage } = BroadcastChannel.prototype;
    const pending = [];
    BroadcastChannel.prototype.postMessage = function (message) {
      if (pending.push(message) < 2) return;
      for (const delayed of pending.splice(0)) postMessage.call(this, delayed);
    };
  });
  await renamePath(first, 'notes/z.jh', 'y.jh');
  await waitForText(first, '#path', 'y.jh');
  await waitForSave(first);
  await renamePath(first, 'y.jh', 'x.jh');
  await waitForText(second, '#path', 'x.jh');
  await second.evaluate(() => {
    IDBObjectStore.prototype.put = IDBObjectStore.prototype.originalPut;
  });
  await second.keyboard.type('2');
  await waitForEditorText(first, '# z12');
  await waitForFiles(first, ['a.jh', 'x.jh']);
});

test('typing does not reach the next file when another tab deletes the open one', async (t) => {
  const [first, second] = await openTwoTabs(t);
  await typeAtEnd(second, '1');
  await waitForEditorText(first, '# z1');
  await clickButton(first, 'Delete notes/z.jh');
  await clickButton(first, 'Delete');
  await waitForText(second, '.notice p', 'notes/z.jh was deleted in another tab.');
  await second.keyboard.type('2');
  assert.equal(await getEditorText(second), '# a');
  await clickButton(second, 'Restore');
  await waitForEditorText(second, '# z1');
  await waitForFiles(first, ['a.jh', 'notes/z.jh']);
});

test('Ctrl+Z undoes only the typing of its own tab', async (t) => {
  const [first, second] = await openTwoTabs(t);
  await typeAtEnd(first, ' first');
  await waitForEditorText(second, '# z first');
  await typeAtEnd(second, ' second');
  await waitForEditorText(first, '# z first second');
  await first.keyboard.press('Control+z');
  await waitForEditorText(first, '# z second');
  await waitForEditorText(second, '# z second');
});

test('a deleted workspace closes in the other tab, which can keep a copy', async (t) => {
  const [first, second] = await openTwoTabs(t);
  await deleteWorkspace(first);
  await waitForText(second, '#workspace-name', 'Welcome');
  await waitForText(second, '.notice p', 'Test (shared) was deleted in another tab.');
  await clickButton(second, 'Keep a copy');
  await waitForFiles(second, ['a.jh', 'notes/z.jh']);
  await waitForSave(second);
  await clickButton(first, 'Welcome');
  await waitForText(first, 'dialog .row', /^Test \(shared\) \(copy\) .*$/);
});

test('typing in a tab that missed the deletion is kept under a new name', async (t) => {
  const prepare = (page) =>
    page.context().addInitScript(() => (BroadcastChannel.prototype.postMessage = () => {}));
  const [first, second] = await openTwoTabs(t, prepare);
  await deleteWorkspace(first);
  await typeAtEnd(second, '123');
  await waitForText(
    second,
    '.notice',
    /deleted in another tab.*kept as Test \(shared\) \(recovered\)/,
  );
  await waitForEditorText(second, '# z123');
  await waitForSave(second);
  await clickButton(first, 'Welcome');
  await waitForText(first, 'dialog .row', /^Test \(shared\) \(recovered\) .*$/);
});
