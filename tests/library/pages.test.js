// References, renaming and lint take in the blocks of pages.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkPage } from '../../wasm/pages/index.js';
import { getTextAt } from '../support/project.js';
import { applyEdits, AXIOMS, CHAIN, markCursor, HEAD, createTestLibrary } from './support.js';

const makeFence = (info, text) => `~~~${info}\n${text}\n~~~\n\n`;
const USE = 'thm (mine () () (p → (q → p)) (p q simp))';
const IDLE = 'thm (idle () ((h p) (spare q)) p (h))';
const PAGE = `# On simp\n\n${makeFence('jhilbert name=a.jh', HEAD)}${makeFence('jhilbert name=a.jh', `var (formula 𝔞) ${USE}`)}`;

const makePageFiles = (page, path = 'page.md') => ({ 'axioms.jhi': AXIOMS, [path]: page });

async function applyRename(files, newName) {
  const { checker, library, at } = await createTestLibrary(files);
  const { fix, refusal } = await library.rename(...at, newName);
  if (fix) applyEdits(checker, fix);
  return { checker, refusal };
}

for (const [from, text] of [
  ['axioms.jhi', 'simp'],
  ['page.md', 'simp))'],
]) {
  test(`from ${from}, a name is followed and renamed in blocks, and not in prose`, async () => {
    const page = PAGE.replaceAll('\n', '\r\n');
    const files = markCursor(makePageFiles(page), from, text);
    const { library, at } = await createTestLibrary(files);
    const { references } = await library.references(...at);
    const inPage = references.filter(({ path }) => path === 'page.md');
    assert.deepEqual(
      inPage.map((span) => [span.line, getTextAt(page, span)]),
      [[11, 'simp']],
    );
    const { checker } = await applyRename(files, 'ax1');
    assert.equal(checker.read('page.md'), page.replace('q simp', 'q ax1'));
    assert.equal(checker.read('axioms.jhi'), AXIOMS.replace('simp', 'ax1'));
  });
}

test('an edit of a page is noticed', async () => {
  const { checker, library, at } = await createTestLibrary(
    markCursor(makePageFiles(''), 'axioms.jhi', 'simp'),
  );
  assert.equal((await library.references(...at)).references.length, 1);
  checker.write('page.md', PAGE);
  assert.equal((await library.references(...at)).references.length, 2);
});

test('a page keeps a prefix of which only the other files know', async () => {
  const files = {
    'bare.jhi': 'kind (‸k)',
    'page.md': makeFence('jhilbert', 'import (L own () ()) var (o.k x)'),
    'own.jhi': 'kind (o.k)',
    'both.jh': 'import (B bare () o.) export (O own () ())',
  };
  const { checker, refusal } = await applyRename(files, 'sort');
  assert.equal(refusal, undefined);
  assert.equal(checker.read('own.jhi'), 'kind (o.sort)');
  assert.match(checker.read('page.md'), /var \(o\.sort x\)/);
});

for (const [why, page, newName, message, path] of [
  ['a clash in a block', PAGE, 'mine', /`mine` would clash in page\.md, line 11/],
  ['a block that is not read', makeFence('jhilbret', HEAD + USE), 'ax1', /page\.md may use `simp`/],
  ['a refused block', makeFence('jhilbert setup=x', HEAD + USE), 'ax1', /page\.md may use `simp`/],
  [
    'markup within the name',
    `<proof-glass><pre>${HEAD}${USE.replace('simp', 'si<b>m</b>p')}</pre></proof-glass>`,
    'ax1',
    /markup within the name in page\.html, line 4/,
    'page.html',
  ],
  ['a name that ends the block', PAGE.replace('q simp', 'q\nsimp\n'), '~~~', /verdict on page\.md/],
]) {
  test(`a rename is rejected for ${why}`, async () => {
    const files = markCursor(makePageFiles(page, path), 'axioms.jhi', 'simp');
    assert.match((await applyRename(files, newName)).refusal.message, message);
  });
}

test('a block that is not read stops only the names that it has', async () => {
  const files = makePageFiles(makeFence('jhilbret', HEAD + USE));
  const { library, at } = await createTestLibrary(markCursor(files, 'axioms.jhi', 'simp'));
  assert.deepEqual((await library.references(...at)).incomplete, ['page.md']);
  assert.equal(
    (await applyRename(markCursor(files, 'axioms.jhi', 'vacuous'), 'v')).refusal,
    undefined,
  );
});

test('a page leads to the theorem that proves what it imports', async () => {
  const { library, at } = await createTestLibrary({
    ...CHAIN,
    'page.md': makeFence('jhilbert', CHAIN['user.jh'].replace('r.weaken', '‸r.weaken')),
  });
  const proofs = await library.proofs(...at);
  assert.deepEqual(
    proofs.map(({ path, name }) => [path, name]),
    [['rules.jh', 'my.weaken']],
  );
});

test('lint warns in a block, with a fix that leaves the page passing', async () => {
  const user = 'thm (user () ((h p)) p (h h idle))';
  const page = makeFence('jhilbert name=a.jh', HEAD + IDLE) + makeFence('jhilbert name=a.jh', user);
  const { checker, library } = await createTestLibrary(makePageFiles(page));
  const [warning, ...more] = await library.lint('page.md');
  assert.deepEqual([getTextAt(page, warning), warning.block, more], ['spare', 'a.jh', []]);
  applyEdits(checker, warning.fixes[0]);
  assert.equal(checker.read('page.md'), page.replace(' (spare q)', '').replace('h h', 'h'));
  const [report] = await checkPage('page.md', checker.read('page.md'), checker.options());
  assert.equal(report.ok, true);
});

test('an import that only a wrong example needs is not called unused', async () => {
  const head = makeFence('jhilbert name=a.jh', `${HEAD}import (R rules (AXIOMS) ()) ${USE}`);
  const wrong = 'thm (no () ((h p)) p (h q weaken))';
  const example = makeFence('jhilbert name=a.jh expect-error=conclusion-mismatch', wrong);
  const { checker, library } = await createTestLibrary({ ...CHAIN, 'page.md': head + example });
  assert.deepEqual(await library.lint('page.md'), []);
  checker.write('page.md', head);
  assert.equal((await library.lint('page.md'))[0].code, 'unused-import');
});

test('a file gets no fix that would break a page which continues it', async () => {
  const shown = '<proof-glass src="a.jh"></proof-glass>\n\n';
  const page = shown + makeFence('jhilbert name=a.jh', 'thm (user () ((h p)) p (h h idle))');
  const { checker, library } = await createTestLibrary({
    ...makePageFiles(page),
    'a.jh': HEAD + IDLE,
  });
  assert.deepEqual((await library.lint('a.jh'))[0].fixes, []);
  checker.write('page.md', shown);
  assert.equal((await library.lint('a.jh'))[0].fixes.length, 1);
  assert.deepEqual(await library.lint('page.md'), []);
});
