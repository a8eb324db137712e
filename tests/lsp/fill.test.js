// Holes: their goals, the steps that fit them, and Fill.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver';
import { HEAD, LIBRARY } from '../cli/support.js';
import { ROOT } from '../support/project.js';
import { Editor } from './support.js';

const formatTheorem = (name, proof, claim = '(q → p)') =>
  `thm (${name} () ((h p)) ${claim} (${proof}))\n`;

async function runFillAction(editor, name, marked, title) {
  const actions = await editor.getActions(name, marked);
  const action = actions.find((each) => each.title === title);
  assert.ok(action, `${title} is not among ${actions.map((each) => each.title)}`);
  await editor.connection.sendRequest('workspace/executeCommand', action.command);
}

test('a hole shows its goal, and completion writes a step that closes it', async (t) => {
  const editor = await Editor.start(t, { ...LIBRARY, 'a.jh': HEAD + formatTheorem('a', 'h ? mp') });
  await editor.expect('a.jh', ['incomplete']);
  const { contents } = await editor.request('hover', 'a.jh', '‸?');
  assert.match(contents.value, /To prove here\*\*\n```text\n *p → q → p\n/);
  const { items } = await editor.request('completion', 'a.jh', '?‸');
  assert.deepEqual([items[0].label, items[0].detail], ['weaken', 'closes the goal']);
  editor.edit('a.jh', [items[0].textEdit]);
  await editor.expect('a.jh', []);
});

test('Fill works on a hole, a theorem or the file', async (t) => {
  const text =
    HEAD +
    formatTheorem('a', '? ? mp') +
    formatTheorem('b', '?') +
    formatTheorem('c', 'h weaken mp') +
    formatTheorem('d', '?');
  const editor = await Editor.start(t, { ...LIBRARY, 'a.jh': text });
  await runFillAction(editor, 'a.jh', '? ‸? mp', 'Fill this hole');
  assert.match(editor.text('a.jh'), /thm \(a [^?]*\?[^?]*thm \(b .*\?/);
  await runFillAction(editor, 'a.jh', '‸thm (b', 'Fill `b`');
  assert.match(editor.text('a.jh'), /thm \(b [^?]*\(h weaken mp\)/);
  await runFillAction(editor, 'a.jh', '‸thm (d', 'Fill the whole file');
  await editor.expect('a.jh', []);
});

test('Fill says so when it finds nothing', async (t) => {
  const text = HEAD + formatTheorem('a', '?', 'q');
  const editor = await Editor.start(t, { ...LIBRARY, 'a.jh': text }, { args: ['--effort', '0'] });
  await runFillAction(editor, 'a.jh', '‸?', 'Fill `a`');
  await editor.expectMessage(/found nothing/);
  assert.equal(editor.text('a.jh'), text);
});

test('a search lets other requests through, and ends on cancellation or an edit', async (t) => {
  const axioms = fs.readFileSync(path.join(ROOT, 'corpus/jhilbert/propositional.jhi'));
  const files = { 'logic.jhi': axioms, 'a.jh': HEAD + formatTheorem('untrue', '?', '(q → r)') };
  const editor = await Editor.start(t, files, { args: ['--effort', '1000'] });
  editor.open('a.jh');
  await editor.expect('a.jh', ['incomplete']);
  const { command } = (await editor.getActions('a.jh', '‸?')).at(-1);
  const source = new CancellationTokenSource();
  for (const [token, code, stop] of [
    [[source.token], LSPErrorCodes.RequestCancelled, () => source.cancel()],
    [[], LSPErrorCodes.ContentModified, () => editor.replace('a.jh', 'thm', '\nthm')],
  ]) {
    const search = editor.connection.sendRequest('workspace/executeCommand', command, ...token);
    const ended = assert.rejects(search, { code });
    assert.ok(await editor.request('hover', 'a.jh', '‸?'));
    stop();
    await ended;
  }
});

test('Fill works in a page', async (t) => {
  const page = `Prose?\n\n- item\n\n  ~~~jhilbert\n${(HEAD + formatTheorem('a', '?')).replace(/^(?=.)/gm, '  ')}  ~~~\n`;
  const editor = await Editor.start(t, { ...LIBRARY, 'page.md': page });
  await runFillAction(editor, 'page.md', '(‸?', 'Fill `a`');
  await editor.expect('page.md', []);
  assert.match(editor.text('page.md'), /^Prose\?\n[^?]*weaken[^?]*\n {2}~~~\n$/);
});
