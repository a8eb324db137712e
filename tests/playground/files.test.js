import assert from 'node:assert/strict';
import crypto from 'node:crypto';
import path from 'node:path';
import { test } from 'node:test';
import { SHARED, createTempDirectory, needsShared } from '../support/project.js';
import {
  LOGIC,
  WEAKEN,
  downloadZip,
  submitName,
  waitForFiles,
  waitForEditorText,
  pickFiles,
  setUpPlayground,
  clickButton,
  createProofFiles,
  waitForText,
  waitForStatus,
  typeAtEnd,
} from './support.js';
import { createZip, readZip } from './zip-support.js';

const visitPage = setUpPlayground();

const createUpload = (name, bytes) => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(bytes),
});

async function dropFiles(page, files) {
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await devtools.send('Input.dispatchDragEvent', { type, x: 500, y: 300, data });
  }
}

/** A dump of a wiki: its pages have no extension. */
const DUMP = {
  'dump/Interface/L/o/g/Logic – basics': `Prose.\n<jh>\n${LOGIC}</jh>\n`,
  'dump/Main/W/e/a/Weakening': `<jh>\nimport (L Interface:Logic_–_basics () ())\nvar (formula p q)\n${WEAKEN}\n</jh>\n`,
};

test('files are created, renamed and deleted', async (t) => {
  const page = await visitPage(t, { files: createProofFiles(WEAKEN) });
  await clickButton(page, 'New file');
  await page.getByLabel('Start from a template').uncheck();
  await submitName(page, 'logic.jhi');
  await waitForText(page, 'dialog [role=alert]', 'There is already a file of that name.');
  await submitName(page, '../notes/new.jh');
  await waitForFiles(page, ['logic.jhi', 'main.jh', 'notes/new.jh']);
  await page.keyboard.type('# mine');
  await clickButton(page, 'Rename notes/new.jh');
  await submitName(page, 'kept.jh');
  await waitForText(page, '#path', 'kept.jh');
  await waitForEditorText(page, /^# mine$/);

  await clickButton(page, 'logic.jhi');
  await clickButton(page, 'Delete logic.jhi');
  await clickButton(page.locator('dialog'), 'Cancel');
  await clickButton(page, 'Delete logic.jhi');
  await clickButton(page, 'Delete');
  await waitForFiles(page, ['kept.jh', 'main.jh']);
  await clickButton(page, 'main.jh');
  await waitForText(page, '#problems', /missing-interface/);
});

test('an opened file replaces none without asking', async (t) => {
  const page = await visitPage(t, { files: { 'a.jh': '# old' } });
  await pickFiles(page, [createUpload('a.jh', '# new'), createUpload('b.jh', '# b')]);
  await clickButton(page, 'Keep both');
  await waitForFiles(page, ['a (2).jh', 'a.jh', 'b.jh']);
  await clickButton(page, 'a.jh');
  await waitForEditorText(page, /^# old$/);
  await pickFiles(page, [createUpload('a.jh', '# newest')]);
  await clickButton(page, 'Replace');
  await waitForEditorText(page, /^# newest$/);
});

test('files come back in a zip byte for byte, and an edited one keeps its line ends', async (t) => {
  const originals = {
    'crlf.jh': Buffer.from('# one\r\n# two\r\n'),
    'utf16.jh': Buffer.from('\uFEFF# p → q\n', 'utf16le'),
    'library.jhl': Buffer.from([0xac, 0xed, 1, 0xff, 13, 10]),
  };
  const page = await visitPage(t, { files: { 'a.jh': '' } });
  await pickFiles(
    page,
    Object.entries(originals).map((entry) => createUpload(...entry)),
  );
  await clickButton(page, 'utf16.jh');
  await waitForEditorText(page, /^# p → q\n$/);
  await clickButton(page, 'library.jhl');
  await waitForEditorText(page, /A binary file of 6 bytes/);
  await typeAtEnd(page, 'ignored');
  await clickButton(page, 'crlf.jh');
  await typeAtEnd(page, '# three\n');
  const zip = await readZip((await downloadZip(page)).buffer);
  assert.deepEqual(Buffer.from(zip['utf16.jh']), originals['utf16.jh']);
  assert.deepEqual(Buffer.from(zip['library.jhl']), originals['library.jhl']);
  assert.equal(Buffer.from(zip['crlf.jh']).toString(), '# one\r\n# two\r\n# three\r\n');
});

/** As Info-ZIP writes them: names in UTF-8, without the flag that says so. */
async function createZipWithoutFlags(files) {
  const zip = await createZip(files, { level: 0 });
  for (let at = 0; (at = zip.indexOf('PK\x01\x02', at + 1, 'latin1')) > 0;) zip[at + 9] &= ~8;
  return zip;
}

const OPEN_METHODS = {
  'a chosen folder': (page, directory) =>
    pickFiles(page, path.join(directory, 'dump'), 'Open a folder'),
  'a dropped folder': (page, directory) => dropFiles(page, [path.join(directory, 'dump')]),
  'a chosen zip': (page, directory) => pickFiles(page, path.join(directory, 'dump.zip')),
  'a dropped zip': (page, directory) => dropFiles(page, [path.join(directory, 'dump.zip')]),
};

for (const [way, open] of Object.entries(OPEN_METHODS)) {
  test(`a wiki dump opens from ${way}`, async (t) => {
    const files = { ...DUMP, 'dump/.git/HEAD': 'clutter' };
    const directory = createTempDirectory(t, {
      ...files,
      'dump.zip': await createZipWithoutFlags(files),
    });
    const page = await visitPage(t);
    await open(page, directory);
    await waitForFiles(page, Object.keys(DUMP));
    await waitForText(page, '#workspace-name', 'dump');
    await page.getByTitle('dump/Main/W/e/a/Weakening').first().click();
    await waitForText(page, '#verdict', '1 theorem proved');
  });
}

test('a zip that is damaged, or would be huge, is rejected with the reason', async (t) => {
  const page = await visitPage(t, { files: { 'a.jh': '' } });
  await pickFiles(page, createUpload('bad.zip', 'this is no zip, whatever its name may say'));
  await waitForText(page, '.notice', /bad\.zip cannot be read/);
  const zip = await createZip({ 'big.jh': crypto.randomBytes(300_000) });
  zip.writeUInt32LE(2 ** 28 + 1, zip.lastIndexOf('PK\x01\x02', -1, 'latin1') + 24);
  await pickFiles(page, createUpload('huge.zip', zip));
  await waitForText(page, '.notice', /limit of 256 MB/);
  await waitForFiles(page, ['a.jh']);
});

test('the Wikiproofs dump opens and checks', needsShared, async (t) => {
  const page = await visitPage(t);
  await pickFiles(page, path.join(SHARED, 'real/wikiproofs'), 'Open a folder');
  await page.getByLabel('Filter files').fill('Main/F/i/r/First-order logic');
  await page.locator('#files .row').first().click();
  await waitForText(page, '#verdict', /\d+ theorems proved/);
  await waitForStatus(page, 'ok');
});
