// The server on a real wiki, held to what the command line says.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { runCli, createTempDirectory, needsShared, SHARED } from '../support/project.js';
import { Editor } from './support.js';

const WIKI = path.join(SHARED, 'real/wikiproofs');
const PAGE = 'Main/F/i/r/First-order logic';

const getVerdicts = (cwd) =>
  JSON.parse(runCli(['--format', 'json', '.'], { cwd }).stdout).files.map((report) => ({
    name: report.path,
    codes: report.diagnostics.map(({ code }) => code),
    statuses: report.theorems.map(({ status }) => status),
  }));

test('Wikiproofs is marked as by `check`, and a rename keeps it so', needsShared, async (t) => {
  const names = fs.readdirSync(WIKI, { recursive: true });
  const pages = names.filter((name) => fs.statSync(path.join(WIKI, name)).isFile());
  const entries = pages.map((name) => [name, fs.readFileSync(path.join(WIKI, name))]);
  const editor = await Editor.start(t, createTempDirectory(t, Object.fromEntries(entries)));
  const before = getVerdicts(editor.directory);
  const marked = before.filter(({ codes }) => codes.length > 0);
  await editor.expectMarked(marked.map(({ name }) => name).sort());
  for (const { name, codes } of marked) await editor.expect(name, codes);

  const edit = await editor.request('rename', PAGE, '  ‸applySyllogism\n', { newName: 'chain' });
  const changed = edit.documentChanges.map(({ textDocument }) =>
    editor.getFileName(textDocument.uri),
  );
  assert.ok(changed.length > 20);
  editor.apply(edit);
  for (const name of changed) editor.writeFile(name, editor.text(name));
  assert.deepEqual(getVerdicts(editor.directory), before);
});
