// Each request, on plain files.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver';
import { BAD, GOOD, HEAD, LIBRARY, LOGIC } from '../cli/support.js';
import { runCli, createTempDirectory, ROOT } from '../support/project.js';
import { Editor } from './support.js';

/** `add` is proved, exported through more.jhi, and used under a prefix. */
const EXPORTING = {
  'logic.jhi': LOGIC,
  'more.jhi': 'param (LOGIC logic () ())\nvar (formula p q)\nstmt (add () (p) (q → p))\n',
  'good.jh': `${GOOD}export (MORE more (LOGIC) ())\n`,
  'user.jh': `${HEAD}import (MORE more (LOGIC) m.)\nthm (mine () ((h p)) (q → p) (h q m.add))\n`,
};

const getHoverText = async (editor, ...place) =>
  (await editor.request('hover', ...place)).contents.value;

test('a quick fix repairs the text as it is now', async (t) => {
  const editor = await Editor.start(t, { ...LIBRARY, 'bad.jh': BAD.replaceAll('\n', '\r\n') });
  editor.replace('bad.jh', 'thm (add', '# one more line\r\nvar (formula 𝔞) thm (add');
  const [action] = await editor.getActions('bad.jh', 'weak‸ne');
  assert.equal(action.title, 'Change it to `weaken`');
  editor.apply(action.edit);
  assert.match(editor.text('bad.jh'), /\(h p q weaken mp\)/);
  await editor.expect('bad.jh', []);
  assert.deepEqual(await editor.getActions('bad.jh', '‸weaken'), []);
});

test('a mismatch shows both expressions, and its notes have locations', async (t) => {
  const wrong = `${HEAD}thm (a () ((h p)) (r → p) (h p q weaken mp))\nthm (a () ((h p)) p (h))\n`;
  const editor = await Editor.start(t, { ...LIBRARY, 'a.jh': wrong });
  const [mismatch, twice] = await editor.expect('a.jh', ['conclusion-mismatch', 'duplicate-name']);
  assert.match(mismatch.message, /expected: r → p\n +\^\n +found: q → p\n +\^/);
  assert.equal(editor.describe(twice.relatedInformation[0].location), 'a.jh:3 a');
});

test('hover shows the declaration, and the stack after the step', async (t) => {
  const editor = await Editor.start(t, LIBRARY);
  const text = await getHoverText(editor, 'good.jh', '‸weaken');
  assert.match(text, /^```text\nstmt \(weaken /);
  assert.match(text, /Stack after this step\*\*\n```text\n1: p\n2: p → q → p\n```/);
  assert.match(text, /Hypotheses[^]*h: p[^]*Goal\*\*\n```text\n *q → p\n/);
  editor.replace('good.jh', 'weaken', 'weakne');
  assert.match(await getHoverText(editor, 'good.jh', ' ‸mp'), /before the proof fails, on line 3/);
  assert.equal(await editor.request('hover', 'good.jh', '() (‸))'), null);
});

test('hover uses notation, and a name cannot end its code block', async (t) => {
  const editor = await Editor.start(t, {
    'logic.jhi': `kind (formula) var (formula p q) term (formula (imp formula formula))
      #@ notation imp $1 ⟹ $2
      stmt (\`\`\`\` () () (imp p p))`,
    'a.jh': `${HEAD}thm (a () () (imp q q) (q \`\`\`\`))`,
  });
  const text = await getHoverText(editor, 'a.jh', 'q ‸````');
  assert.match(text, /^`{5}text\nstmt \(`{4} .*\n`{5}\n/);
  assert.match(text, /1: q ⟹ q/);
});

test('completion puts what applies first, and replaces the word', async (t) => {
  const editor = await Editor.start(t, LIBRARY);
  editor.replace('good.jh', 'weaken mp', 'weaken m');
  const { items } = await editor.request('completion', 'good.jh', 'weaken m‸');
  const [first] = items.toSorted((a, b) => (a.sortText < b.sortText ? -1 : 1));
  assert.equal(first.label, 'mp');
  editor.edit('good.jh', [first.textEdit]);
  assert.equal(editor.text('good.jh'), GOOD);
});

test('definition, references and implementation cross prefixes and exports', async (t) => {
  const editor = await Editor.start(t, EXPORTING);
  const sendRequest = (method) => editor.request(method, 'user.jh', 'm.a‸dd');
  assert.equal(editor.describe(await sendRequest('definition')), 'more.jhi:3 add');
  assert.deepEqual((await sendRequest('implementation')).map(editor.describe), ['good.jh:3 add']);
  const uses = ['good.jh:4 add', 'good.jh:4 add', 'user.jh:4 m.add'];
  assert.deepEqual(await editor.references('user.jh', 'm.a‸dd', false), uses);
  assert.deepEqual(
    await editor.references('user.jh', 'm.a‸dd'),
    [...uses, 'good.jh:3 add', 'more.jhi:3 add'].sort(),
  );
});

test('rename edits open and closed files at once, and rejects a clash', async (t) => {
  const editor = await Editor.start(t, EXPORTING);
  editor.replace('good.jh', 'thm (add', '\n\nthm (add');
  const { range, placeholder } = await editor.request('prepareRename', 'user.jh', '‸m.add');
  assert.equal(editor.describe({ uri: editor.uri('user.jh'), range }), 'user.jh:4 add');
  assert.equal(placeholder, 'add');
  await assert.rejects(
    editor.request('rename', 'user.jh', '‸m.add', { newName: 'twice' }),
    /`twice`/,
  );
  await assert.rejects(editor.request('rename', 'user.jh', '‸thm', { newName: 'x' }), /no name/);
  // It must not depend on having heard of this file.
  editor.writeFile('late.jh', EXPORTING['user.jh']);
  editor.apply(await editor.request('rename', 'user.jh', '‸m.add', { newName: 'plus' }));
  for (const name of ['more.jhi', 'good.jh', 'user.jh', 'late.jh']) {
    assert.doesNotMatch(editor.text(name), /add/);
    await editor.expect(name, []);
  }
});

test('symbols of a document and of the workspace', async (t) => {
  const editor = await Editor.start(t, LIBRARY);
  const symbols = await editor.request('documentSymbol', 'good.jh');
  assert.deepEqual(
    symbols.map(({ name }) => name),
    ['LOGIC', 'add', 'twice'],
  );
  const { range } = symbols[1];
  assert.match(editor.describe({ uri: editor.uri('good.jh'), range }), /:3 thm \(add.*mp\)\)$/);
  const found = await editor.connection.sendRequest('workspace/symbol', { query: 'WEAK' });
  assert.deepEqual(
    found.map(({ location }) => editor.describe(location)),
    ['logic.jhi:6 weaken'],
  );
});

test('semantic tokens, of all lines or of some, never span lines', async (t) => {
  const editor = await Editor.start(t, { ...LIBRARY, 'a.jonprl': '(* one\n   two *)\n' });
  const line = { start: { line: 1, character: 0 }, end: { line: 1, character: 9 } };
  assert.deepEqual(await editor.tokens('good.jh', line), [
    'keyword var',
    'type formula',
    ...['p', 'q', 'r'].map((name) => `variable ${name}`),
  ]);
  assert.ok((await editor.tokens('good.jh')).includes('function weaken'));
  assert.deepEqual(await editor.tokens('a.jonprl'), ['comment (* one', 'comment    two *)']);
});

test('a very long file has tokens by range alone', async (t) => {
  const editor = await Editor.start(t, { 'long.jhi': `kind (k)\n${'# more\n'.repeat(50_000)}` });
  assert.equal(await editor.request('semanticTokens/full', 'long.jhi'), null);
  const line = { start: { line: 0, character: 0 }, end: { line: 0, character: 8 } };
  assert.deepEqual(await editor.tokens('long.jhi', line), ['keyword kind', 'type k']);
});

test('formatting agrees with `fmt`, and leaves alone what it cannot read', async (t) => {
  const tidy = fs.readFileSync(path.join(ROOT, 'corpus/logic/first-steps.ll'), 'utf8');
  const untidy = tidy.replaceAll(' ≔ ', '   ≔   ').replaceAll('\n', '\r\n');
  const editor = await Editor.start(t, {
    ...LIBRARY,
    'a.ll': untidy,
    'b.ll': '\0',
    'c.jh': 'var (',
  });
  editor.edit('a.ll', await editor.request('formatting', 'a.ll'));
  assert.equal(runCli(['fmt', editor.file('a.ll')]).status, 0);
  assert.notEqual(editor.text('a.ll'), untidy);
  assert.equal(editor.text('a.ll'), fs.readFileSync(editor.file('a.ll'), 'utf8'));
  for (const name of ['a.ll', 'b.ll', 'c.jh']) {
    assert.deepEqual(await editor.request('formatting', name), []);
  }
});

for (const [file, use, name] of [
  ['automath/logic.aut', 'TRUE(‸false)', 'false'],
  ['logic/addition.ll', '| ‸detach', 'detach'],
  ['gentzen/classical.gentzen', '‸peirce;', 'peirce'],
  ['jonprl/tour.jonprl', '(‸one)', 'one'],
]) {
  test(`a name in ${file} can be inspected, followed and renamed`, async (t) => {
    const text = fs.readFileSync(path.join(ROOT, 'corpus', file), 'utf8');
    const editor = await Editor.start(t, { [file]: text });
    assert.ok((await getHoverText(editor, file, use)).includes(name));
    const declared = editor.describe(await editor.request('definition', file, use));
    assert.ok(declared.endsWith(` ${name}`));
    const references = await editor.references(file, use);
    assert.ok(references.length > 1 && references.includes(declared));
    assert.ok((await editor.request('documentSymbol', file)).some((each) => each.name === name));
    assert.ok((await editor.tokens(file)).some((token) => token.endsWith(` ${name}`)));
    const { items } = await editor.request('completion', file, use.replace(/‸(.)/, '$1‸'));
    assert.ok(items.some(({ label }) => label === name));
    editor.apply(await editor.request('rename', file, use, { newName: 'renamed' }));
    assert.equal(editor.text(file).split('renamed').length - 1, references.length);
    await editor.expect(file, []);
  });
}

test('an editor that has few capabilities gets plain responses', async (t) => {
  const directory = createTempDirectory(t, { ...LIBRARY, 'bad.jh': BAD });
  const initialize = {
    capabilities: {},
    workspaceFolders: undefined,
    rootUri: `file://${directory}`,
  };
  const editor = await Editor.start(t, directory, { initialize });
  await editor.expect('bad.jh', ['unknown-name']);
  assert.match(await getHoverText(editor, 'good.jh', '‸weaken'), /^stmt[^`*]*Goal:\n/);
  const edit = await editor.request('rename', 'good.jh', '‸twice', { newName: 'again' });
  assert.deepEqual(Object.keys(edit.changes), [editor.uri('good.jh')]);
  const [, { location }] = await editor.request('documentSymbol', 'good.jh');
  assert.equal(editor.describe(location), 'good.jh:3 add');
});

test('requests about nothing get empty responses, and the server exits on request', async (t) => {
  const editor = await Editor.start(t, { ...LIBRARY, 'notes.txt': 'words' });
  const far = { line: 1e6, character: 1e6 };
  for (const uri of [
    'untitled:1',
    editor.uri('notes.txt'),
    editor.uri('gone.jh'),
    editor.uri('good.jh'),
  ]) {
    const params = { textDocument: { uri }, position: far };
    assert.equal(await editor.connection.sendRequest('textDocument/definition', params), null);
  }
  const command = editor.connection.sendRequest('workspace/executeCommand', { command: 'x' });
  await assert.rejects(command, { code: LSPErrorCodes.RequestFailed });
  await editor.connection.sendRequest('shutdown');
  editor.connection.sendNotification('exit');
  assert.deepEqual(await once(editor.child, 'exit'), [0, null]);
});

test('a long request can be cancelled, and an edit during a rename voids it', async (t) => {
  const pages = Array.from({ length: 200 }, (_, n) => [`${n}.md`, `~~~jhilbert\n${GOOD}~~~\n`]);
  const editor = await Editor.start(t, { ...LIBRARY, ...Object.fromEntries(pages) });
  editor.open('good.jh');
  await editor.expect('good.jh', []);
  const source = new CancellationTokenSource();
  for (const [token, code, stop] of [
    [[source.token], LSPErrorCodes.RequestCancelled, () => source.cancel()],
    [[], LSPErrorCodes.ContentModified, () => editor.replace('good.jh', 'thm', '\nthm')],
  ]) {
    let ended;
    // The rename gives way before each of the pages, so it is at work when it is stopped.
    await editor.sendBatch(() => {
      const rename = editor.request('rename', 'good.jh', '‸weaken', { newName: 'w' }, ...token);
      ended = assert.rejects(rename, { code });
      editor.waitUntilIdle(10);
      stop();
    });
    await ended;
  }
});

test("the server is no part of the command's bundle, but starts from it", async (t) => {
  const bundle = path.join(ROOT, 'dist/cli/proofglass.cjs');
  assert.doesNotMatch(fs.readFileSync(bundle, 'utf8'), /vscode-languageserver|\/\/ wasm\/lsp\//);
  const command = [process.execPath, bundle];
  const editor = await Editor.start(t, { ...LIBRARY, 'bad.jh': BAD }, { command });
  await editor.expect('bad.jh', ['unknown-name']);
});
