// Downloading the open file's Metamath certificate.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { checkDatabase, getStatuses } from '../languages/metamath/support.js';
import { WEAKEN, clickButton, createProofFiles, setUpPlayground, waitForText } from './support.js';

const visitPage = setUpPlayground();

test('the downloaded certificate verifies', async (t) => {
  const page = await visitPage(t, { files: createProofFiles(WEAKEN) });
  await waitForText(page, '#verdict', '1 theorem proved');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    clickButton(page, 'Certificate'),
  ]);
  assert.match(download.suggestedFilename(), /^\w+\.mm$/);
  const report = await checkDatabase(fs.readFileSync(await download.path()));
  assert.deepEqual(getStatuses(report), { weaken: 'proved' });
});
