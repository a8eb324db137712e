// What is unchecked is an error, unless `allow` names its code.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DiagnosticSeverity } from 'vscode-languageserver';
import { Editor } from './support.js';

const INTERFACE = `kind (formula)
kind (variable)
var (formula p)
var (variable x y)
term (formula (all variable formula))
term (formula (equal variable variable))
`;

const PROOF = `import (LOGIC logic () ())
var (variable x y)
def ((true) (all x (equal x x)))
export (CONSTANT constant (LOGIC) ())
`;

const FILES = {
  'logic.jhi': INTERFACE,
  'constant.jhi': 'param (LOGIC logic () ())\nterm (formula (true))\n',
  'a.jh': PROOF,
  'page.md': `\`\`\`jhilbert\n${PROOF}\`\`\`\n`,
};

test('hidden-dummy is an error, whose fix edits the interface', async (t) => {
  const editor = await Editor.start(t, FILES);
  const [{ severity }] = await editor.expect('a.jh', ['hidden-dummy']);
  assert.equal(severity, DiagnosticSeverity.Error);
  const [pageAction] = await editor.getActions('page.md', '‸export');
  const [action] = await editor.getActions('a.jh', '‸export');
  assert.deepEqual(pageAction.edit, action.edit);
  editor.apply(action.edit);
  assert.match(editor.text('logic.jhi'), /^#@ binder all 1 2$/m);
  assert.equal(editor.text('a.jh'), PROOF);
  await editor.expectMarked([]);
});

test('the setting and the flag `allow` make it a warning, except under --strict', async (t) => {
  const settings = { 'package.json': JSON.stringify({ proofglass: { allow: ['hidden-dummy'] } }) };
  for (const [files, args, expected] of [
    [settings, [], DiagnosticSeverity.Warning],
    [{}, ['--allow', 'hidden-dummy'], DiagnosticSeverity.Warning],
    [settings, ['--strict'], DiagnosticSeverity.Error],
  ]) {
    const editor = await Editor.start(t, { ...FILES, ...files }, { args });
    for (const name of ['a.jh', 'page.md']) {
      assert.equal((await editor.expect(name, ['hidden-dummy']))[0].severity, expected, name);
    }
  }
});
