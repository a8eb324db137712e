// The standard library in the playground.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { USES_STD } from '../support/standard-library.js';
import { listFileNames, setUpPlayground, waitForStatus } from './support.js';

const visitPage = setUpPlayground();

test('a workspace imports the standard library without containing it', async (t) => {
  const page = await visitPage(t, { files: { 'a.jh': USES_STD } });
  await waitForStatus(page, 'ok');
  assert.deepEqual(await listFileNames(page), ['a.jh']);
});
