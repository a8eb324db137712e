// The standard library and included roots in an editor.

import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { GOOD, LOGIC } from '../cli/support.js';
import { ROOT } from '../support/project.js';
import { USES_STD } from '../support/standard-library.js';
import { Editor } from './support.js';

test("definitions lead to other libraries' files, which rename does not edit", async (t) => {
  const editor = await Editor.start(t, {
    'package.json': JSON.stringify({ proofglass: { include: ['node_modules/logic'] } }),
    'node_modules/logic/logic.jhi': LOGIC,
    'a.jh': USES_STD,
    'b.jh': GOOD,
    'd.md': `~~~jhilbert\n${GOOD}~~~\n`,
  });
  const standard = path.join(ROOT, 'corpus/jhilbert/first-order.jhi');
  const included = path.join(editor.directory, 'node_modules/logic/logic.jhi');
  for (const [name, marked, expected] of [
    ['a.jh', '‸flip', standard],
    ['b.jh', '‸weaken', included],
    ['d.md', '‸weaken', included],
  ]) {
    editor.open(name);
    const [location] = [await editor.request('definition', name, marked)].flat();
    assert.equal(fileURLToPath(location.uri), expected);
    const renaming = editor.request('rename', name, marked, { newName: 'renamed' });
    await assert.rejects(renaming, /another library|can be edited/);
  }
});
