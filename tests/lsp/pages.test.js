// The blocks of pages are served like files, with positions in the page.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BAD, GOOD, HEAD, LIBRARY, LOGIC } from '../cli/support.js';
import { Editor } from './support.js';

const createFence = (info, text) => `\`\`\`${info}\n${text}\`\`\`\n`;
const quoteBlock = (text) => text.replace(/^(?=.)/gm, '> ');

/** One file in two blocks, of which the second is quoted. It imports logic.jhi from disk. */
const PAGE = `# Weakening, not weaken

${createFence('jhilbert name=page.jh', HEAD)}
Some prose.

${quoteBlock(createFence('jhilbert name=page.jh', GOOD.replace(HEAD, '')))}
${createFence('jhilbert name=page.jh expect-error', 'thm (wrong () () p (p q weaken))\n')}`;

const EXPECTED = ['conclusion-mismatch'];

test('errors and fixes are placed in the page, which follows its imports', async (t) => {
  const editor = await Editor.start(t, { ...LIBRARY, 'page.md': PAGE });
  assert.equal((await editor.expect('page.md', EXPECTED))[0].severity, 3);
  editor.replace('page.md', 'weaken mp', 'weakne mp');
  const [error] = await editor.expect('page.md', ['unknown-name', ...EXPECTED]);
  assert.equal(editor.describe({ uri: editor.uri('page.md'), ...error }), 'page.md:11 weakne');
  editor.apply((await editor.getActions('page.md', '‸weakne'))[0].edit);
  assert.equal(editor.text('page.md'), PAGE);
  await editor.expect('page.md', EXPECTED);
  editor.replace('logic.jhi', '(mp', '(modus');
  await editor.expect('page.md', ['unknown-name', ...EXPECTED]);
});

test('hover, completion, definition, symbols and tokens work in blocks alone', async (t) => {
  const editor = await Editor.start(t, { ...LIBRARY, 'page.md': PAGE });
  editor.open('page.md');
  const { contents, range } = await editor.request('hover', 'page.md', 'q wea‸ken mp');
  assert.match(contents.value, /2: p → q → p/);
  assert.equal(editor.describe({ uri: editor.uri('page.md'), range }), 'page.md:11 weaken');
  for (const prose of ['not ‸weaken', 'Some ‸prose', '‸```\n\nSome', '```‸jhilbert']) {
    assert.equal(await editor.request('hover', 'page.md', prose), null);
    assert.equal(await editor.request('completion', 'page.md', prose), null);
  }
  const findDefinition = async (use) =>
    editor.describe(await editor.request('definition', 'page.md', use));
  assert.equal(await findDefinition('‸weaken mp'), 'logic.jhi:6 weaken');
  assert.equal(await findDefinition('q ‸add'), 'page.md:11 add');
  assert.equal(await findDefinition('(‸p q weaken))'), 'page.md:5 p');

  const symbols = await editor.request('documentSymbol', 'page.md');
  assert.deepEqual(
    symbols.map(({ name }) => name),
    ['LOGIC', 'add', 'twice', 'wrong'],
  );
  const found = await editor.connection.sendRequest('workspace/symbol', { query: 'twice' });
  assert.deepEqual(
    found.map(({ location }) => editor.describe(location)),
    ['good.jh:4 twice', 'page.md:12 twice'],
  );
  const tokens = await editor.tokens('page.md');
  assert.deepEqual(
    tokens.filter((token) => token.startsWith('keyword')),
    ['import', 'var', 'thm', 'thm', 'thm'].map((word) => `keyword ${word}`),
  );

  editor.replace('page.md', 'weaken mp', 'weaken m');
  const { items } = await editor.request('completion', 'page.md', 'weaken m‸');
  editor.edit('page.md', [items[0].textEdit]);
  assert.equal(editor.text('page.md'), PAGE);
});

for (const [from, place] of [
  ['logic.jhi', '(‸weaken'],
  ['page.md', '‸weaken mp'],
]) {
  test(`references and rename from ${from} take in both files and pages`, async (t) => {
    // This page has an interface of its own, whose `weaken` is another name.
    const apart = createFence('jhilbert name=logic.jhi', LOGIC) + createFence('jhilbert', GOOD);
    const editor = await Editor.start(t, { ...LIBRARY, 'page.md': PAGE, 'apart.md': apart });
    assert.deepEqual(
      await editor.references(from, place),
      ['good.jh:3', 'logic.jhi:6', 'page.md:11', 'page.md:16'].map((at) => `${at} weaken`),
    );
    editor.apply(await editor.request('rename', from, place, { newName: 'ax1' }));
    assert.equal(editor.text('page.md'), PAGE.replaceAll('q weaken', 'q ax1'));
    assert.equal(editor.text('apart.md'), apart);
    await editor.expect('good.jh', []);
    await editor.expect('page.md', EXPECTED);
  });
}

test('a rename reaches every file of a page, and a clash in a page rejects it', async (t) => {
  const own =
    createFence('jhilbert name=logic.jhi', LOGIC) +
    createFence('jhilbert', GOOD) +
    createFence('jhilbert', GOOD);
  const editor = await Editor.start(t, { 'logic.jhi': LOGIC, 'own.md': own, 'page.md': PAGE });
  editor.apply(await editor.request('rename', 'own.md', '‸weaken mp', { newName: 'ax1' }));
  assert.equal(editor.text('own.md'), own.replaceAll('weaken', 'ax1'));
  const clash = editor.request('rename', 'logic.jhi', '(‸weaken', { newName: 'twice' });
  await assert.rejects(clash, /`twice`/);
});

test('a name is spelt as HTML needs it', async (t) => {
  const html = `<proof-glass><pre>${GOOD.replaceAll('→', '&rarr;')}</pre></proof-glass>\n`;
  const editor = await Editor.start(t, { 'logic.jhi': LOGIC, 'page.html': html });
  editor.apply(await editor.request('rename', 'page.html', 'q ‸add', { newName: '<&' }));
  assert.equal(editor.text('page.html'), html.replaceAll('add', '&lt;&amp;'));
  await editor.expect('page.html', []);
});

test('an error in a `src` is shown once, and a block that goes unread is shown', async (t) => {
  const createPage = '<proof-glass src="bad.jh"></proof-glass>\n\n~~~jhilbret\nkind (k)\n~~~\n';
  const editor = await Editor.start(t, { ...LIBRARY, 'bad.jh': BAD, 'page.md': createPage });
  await editor.expect('page.md', ['unread-block']);
  await editor.expect('bad.jh', ['unknown-name']);
  editor.writeFile('bad.jh', GOOD);
  await editor.expect('bad.jh', []);
});

test('formatting lays out the blocks of a page, and nothing else', async (t) => {
  const createPage = (text) =>
    `Some   prose.\n\n${quoteBlock(createFence('logic', text))}\n${createFence('jonprl', 'Def  d : exp = [Ax].\n')}`;
  const editor = await Editor.start(t, { 'page.md': createPage('a   ≔   0\nb ≔    a\n') });
  editor.edit('page.md', await editor.request('formatting', 'page.md'));
  assert.equal(editor.text('page.md'), createPage('a ≔ 0\nb ≔ a\n'));
});

test('--lint warns in the blocks of a page, and the fix is made there', async (t) => {
  const createPage = quoteBlock(
    createFence('jhilbert', `${HEAD}thm (a () ((h p) (idle q)) p (h))\n`),
  );
  const editor = await Editor.start(t, { ...LIBRARY, 'page.md': createPage }, { args: ['--lint'] });
  await editor.expect('page.md', ['unused-hypothesis']);
  editor.apply((await editor.getActions('page.md', '‸idle'))[0].edit);
  assert.equal(editor.text('page.md'), createPage.replace(' (idle q)', ''));
  await editor.expect('page.md', []);
});
