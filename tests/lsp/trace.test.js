// `#@ avoids` follows changes to the files that export what a document imports.

import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { makeFence } from '../pages/samples.js';
import { ANNOTATED, CLASSICAL, INTERFACES, PLAIN } from '../support/trace.js';
import { Editor } from './support.js';

test('an exporter that is added, edited or removed updates its importers', async (t) => {
  const importers = {
    'a.jh': ANNOTATED,
    'b.jh': ANNOTATED,
    'c.md': makeFence('jhilbert', ANNOTATED),
  };
  const editor = await Editor.start(t, {
    ...INTERFACES,
    ...importers,
    'package.json': JSON.stringify({ proofglass: { exclude: ['drafts'] } }),
    'drafts/plain.jh': PLAIN,
  });
  async function expectCodes(codes) {
    for (const name of Object.keys(importers)) await editor.expect(name, codes);
  }
  for (const name of Object.keys(importers)) editor.open(name);
  await expectCodes([]);
  editor.writeFile('proof.jh', CLASSICAL);
  await expectCodes(['forbidden']);
  editor.open('proof.jh');
  editor.replace('proof.jh', 'classical', 'plain');
  await expectCodes([]);
  editor.close('proof.jh');
  await expectCodes(['forbidden']);
  fs.rmSync(path.join(editor.directory, 'proof.jh'));
  await expectCodes([]);
});
