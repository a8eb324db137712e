// The examples of the reference page.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readBlocks } from '../../support/manual.js';
import { createCheckerWith } from '../../support/project.js';
import { codes } from './support.js';

test("the reference's examples check", async () => {
  const files = {};
  for (const { name, content } of readBlocks('docs/jhilbert.md')) {
    files[name] = (files[name] ?? '') + content;
  }
  const report = await (await createCheckerWith(files)).check('proofs.jh');
  assert.deepEqual([codes(report), report.theorems.length], [[], 3]);
});
