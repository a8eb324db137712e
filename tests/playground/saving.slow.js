import assert from 'node:assert/strict';
import crypto from 'node:crypto';
import { test } from 'node:test';
import { waitForValue, waitUntil } from '../support/waiting.js';
import {
  listFileNames,
  submitName,
  waitForFiles,
  waitForEditorText,
  createShareLink,
  openSecondTab,
  setUpPlayground,
  clickButton,
  readSample,
  waitForSave,
  waitForText,
  waitForStatus,
  typeAtEnd,
} from './support.js';

const visitPage = setUpPlayground();

test('the workspace and the place in it survive a reload', async (t) => {
  const page = await visitPage(t);
  await clickButton(page, 'logic.jhi');
  await typeAtEnd(page, '# my note');
  await waitForSave(page);
  const place = await page.locator('#status .place').textContent();
  await page.reload();
  await waitForEditorText(page, /# my note$/);
  await waitForText(page, '#status .place', place);
  await waitForFiles(page, ['logic.jhi', 'welcome.jh']);
});

test('two tabs see each other’s edits', async (t) => {
  const first = await visitPage(t);
  const second = await openSecondTab(first);
  await typeAtEnd(first, '# first');
  await waitForEditorText(second, /# first$/);
  await typeAtEnd(second, ' and second');
  await waitForEditorText(first, /# first and second$/);
  await clickButton(second, 'New file');
  await submitName(second, 'more.jh');
  await waitUntil(async () => assert.ok((await listFileNames(first)).includes('more.jh')));
});

test('two tabs that change one file unawares keep both versions', async (t) => {
  // As when the browser has frozen a tab in the background.
  const prepare = (page) =>
    page.context().addInitScript(() => (BroadcastChannel.prototype.postMessage = () => {}));
  const first = await visitPage(t, { files: { 'a.jh': '# ' }, prepare });
  await waitForSave(first);
  const second = await openSecondTab(first);
  await typeAtEnd(first, 'first');
  await waitForSave(first);
  await typeAtEnd(second, 'second');
  await waitForText(second, '.notice', /Another tab changed a\.jh.*a \(2\)\.jh/);
  await waitForSave(second);
  await first.reload();
  await waitForEditorText(first, /^# first$/);
  await clickButton(first, 'a (2).jh');
  await waitForEditorText(first, /^# second$/);
});

test('a full store is reported, and saving goes on once there is room', async (t) => {
  let setQuota;
  async function prepare(page) {
    const devtools = await page.context().newCDPSession(page);
    const { origin } = new URL(page.server.url);
    setQuota = (quotaSize) =>
      devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize });
    await setQuota(100_000);
  }
  const page = await visitPage(t, { prepare });
  await typeAtEnd(page, '# ');
  await page.keyboard.insertText(crypto.randomBytes(300_000).toString('hex'));
  await waitForText(page, '.notice', /not saved: this browser’s storage is full/);
  await waitForText(page, '#saved', 'Not saved');
  await page.locator('.notice').getByRole('button', { name: 'Download as zip' }).waitFor();
  await setQuota(undefined);
  await page.keyboard.type('!');
  await waitForSave(page);
  await waitForText(page, '.notice', []);
});

test('without any storage the page still works, and says that it cannot save', async (t) => {
  const prepare = (page) =>
    page.addInitScript(() => {
      for (const name of ['indexedDB', 'localStorage', 'sessionStorage']) {
        const get = () => {
          throw new DOMException('storage is blocked', 'SecurityError');
        };
        Object.defineProperty(window, name, { get });
      }
    });
  const page = await visitPage(t, { prepare });
  await typeAtEnd(page, '#');
  await waitForText(page, '.notice', /not saved: storage is blocked/);
  await waitForStatus(page, 'ok');
});

test('a share link carries the workspace, and leaves the user’s own alone', async (t) => {
  const author = await visitPage(t);
  await typeAtEnd(author, '# from the author');
  await clickButton(author, 'Share');
  const { hash } = new URL(await author.getByLabel('Link').inputValue());

  const visitor = await visitPage(t);
  await typeAtEnd(visitor, '# my own');
  await visitor.goto(visitor.server.url + hash);
  await waitForEditorText(visitor, /# from the author$/);
  await waitForStatus(visitor, 'ok');
  await waitForSave(visitor);
  await visitor.goto('about:blank');
  await visitor.goto(visitor.server.url + hash);
  await clickButton(visitor, 'Welcome (shared)');
  const rows = visitor.locator('dialog .row');
  await waitUntil(async () => assert.equal(await rows.count(), 2));
  await rows.filter({ hasNotText: 'shared' }).click();
  await waitForEditorText(visitor, /# my own$/);
});

test('a link that is cut short, or from a later release, says so', async (t) => {
  const link = await createShareLink({ 'a.jh': '# text' });
  const page = await visitPage(t, { hash: link.slice(0, -5) });
  await waitForText(page, '.notice', /cut short/);
  await waitForEditorText(page, /excluded-middle/);
  await page.goto(page.server.url + link.replace('=1.', '=2.'));
  await waitForText(page, '.notice', /it has version 2/);
});

test('workspaces are created, renamed and deleted', async (t) => {
  const page = await visitPage(t);
  await clickButton(page, 'Welcome');
  await clickButton(page, 'New workspace');
  await submitName(page, 'Groups');
  await clickButton(page, 'Groups');
  await clickButton(page, 'Rename Groups');
  await submitName(page, 'Rings');
  await waitForText(page, '#workspace-name', 'Rings');
  await waitForSave(page);
  await page.reload();
  await clickButton(page, 'Rings');
  await clickButton(page, 'Delete Rings');
  await clickButton(page, 'Delete');
  await clickButton(page, 'Welcome');
  await waitForText(page, 'dialog', /New workspace/);
  await waitForText(page, 'dialog .row', []);
});

/** Both samples hold the same workspace. */
async function assertSample(page) {
  await waitForText(page, '#path', 'proofs/main.jh');
  await waitForText(page, '#verdict', '1 theorem proved');
  await waitForText(page, '#options-in-force', 'strict');
  await waitForText(page, '#status .place', 'JHilbert · 3:6');
  await waitForFiles(page, ['logic.jhi', 'proofs/main.jh']);
  await clickButton(page, 'logic.jhi');
  await waitForEditorText(page, /^kind \(formula\)/);
}

test('a share link of version 1 opens', async (t) => {
  await assertSample(await visitPage(t, { hash: readSample('share-1.txt').trim() }));
});

/** Returns a `prepare` function that puts the named sample into the store. */
const storeSample = (name) =>
  async function prepare(page) {
    await page.goto(`${page.server.url}nothing`);
    await page.evaluate(
      async ({ place, workspaces, files }) => {
        localStorage.setItem('proofglass.place', JSON.stringify(place));
        const request = indexedDB.open('proofglass', 1);
        request.onupgradeneeded = ({ target: { result } }) => {
          const listings = result.createObjectStore('workspaces', { keyPath: 'id' });
          for (const listing of workspaces) listings.put(listing);
          const store = result.createObjectStore('files', { keyPath: ['workspace', 'path'] });
          for (const { contents, ...file } of files) {
            store.put({
              ...file,
              contents: Array.isArray(contents) ? Uint8Array.from(contents) : contents,
            });
          }
        };
        await new Promise((resolve) => (request.onsuccess = resolve));
      },
      JSON.parse(readSample(name)),
    );
  };

test('a saved workspace of version 1 opens', async (t) => {
  await assertSample(await visitPage(t, { prepare: storeSample('workspace-1.json') }));
});

test('a saved workspace and a share link of version 1 open with their `allow`', async (t) => {
  const prepare = storeSample('workspace-1-allow.json');
  for (const options of [{ prepare }, { hash: readSample('share-1-allow.txt').trim() }]) {
    const page = await visitPage(t, options);
    await waitForText(page, '#options-in-force', 'allow annotation');
    await waitForStatus(page, 'ok');
  }
});

for (const event of ['visibilitychange', 'pagehide']) {
  test(`${event} saves at once, during the pause after a save`, async (t) => {
    const page = await visitPage(t, { files: { 'a.jh': '# ' } });
    await waitForSave(page);
    // No timer fires from here on, as in a tab that is about to be discarded.
    await page.evaluate(() => void (window.setTimeout = () => 0));
    await typeAtEnd(page, 'last words');
    await page.waitForSelector('#saved[data-state=saving]', { state: 'attached' });
    await page.evaluate(
      (type) => document.dispatchEvent(new Event(type, { bubbles: true })),
      event,
    );
    await waitForEditorText(await openSecondTab(page), '# last words');
  });
}

test('deleting an example workspace keeps the user’s own files, unless told not to', async (t) => {
  const page = await visitPage(t);
  await typeAtEnd(page, '# changed');
  await clickButton(page, 'New file');
  await submitName(page, 'mine.jh');
  await waitForFiles(page, ['logic.jhi', 'mine.jh', 'welcome.jh']);
  await typeAtEnd(page, '# mine');
  await clickButton(page, 'Welcome');
  await clickButton(page, 'Delete Welcome');
  await waitForText(page, 'dialog', /keeps 1 file of your own \(mine\.jh\)/);
  await clickButton(page, 'Delete');
  await waitForText(page, '.notice', /are reset/);
  await waitForSave(page);
  await page.reload();
  await waitForEditorText(page, /# mine$/);
  await clickButton(page, 'welcome.jh');
  await waitForEditorText(page, /^(?!.*# changed).*excluded-middle/s);

  await clickButton(page, 'Welcome');
  await clickButton(page, 'Delete Welcome');
  await clickButton(page, 'Delete my files too');
  await waitForFiles(page, ['logic.jhi', 'welcome.jh']);
});

test('a new workspace is not called saved before it is', async (t) => {
  const page = await visitPage(t);
  await page.locator('#saved').evaluate((waitForSave) => {
    window.states = [];
    new MutationObserver(() => window.states.push(waitForSave.dataset.state)).observe(waitForSave, {
      attributes: true,
    });
  });
  await clickButton(page, 'Welcome');
  await clickButton(page, 'New workspace');
  await submitName(page, 'Groups');
  await waitForValue(() => page.evaluate(() => [...new Set(window.states)]), ['saving', 'saved']);
});
