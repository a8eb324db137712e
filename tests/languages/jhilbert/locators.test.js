// Roots, locators and wiki pages.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFiles, getTextAt } from '../../support/project.js';
import { codes } from './support.js';

const USER = 'import (A lib/a () ()) var (k p)';
const RIGHT = 'kind (k)';
const WRONG = 'kind (other)';
const assertValid = async (...given) => assert.deepEqual(codes(await checkFiles(...given)), []);

async function listTriedPaths(file, options) {
  const [error] = (await checkFiles({ [file]: USER }, options)).diagnostics;
  return error.notes.map(({ message }) => /^tried `(.*)lib\/a.jhi`$/.exec(message)[1]);
}

test("the root is the working directory, else the file's directory, else the nearest above", async () => {
  await assertValid({ 'x/y/u.jh': USER, 'lib/a.jhi': RIGHT, 'x/y/lib/a.jhi': WRONG });
  await assertValid({ 'x/y/u.jh': USER, 'x/y/lib/a.jhi': RIGHT, 'x/lib/a.jhi': WRONG });
  await assertValid({ 'x/y/u.jh': USER, 'x/lib/a.jhi': RIGHT });
  await assertValid({ 'u.jh': USER, 'lib/a.jhi': WRONG, 'r/lib/a.jhi': RIGHT }, { root: './r/' });
  await assertValid({ 'U.JH': USER, 'lib/a.JHI': RIGHT });
});

test('a missing interface lists the paths tried, which stop at the working directory', async () => {
  const cwd = '/w/d';
  assert.deepEqual(await listTriedPaths('x/y/u.jh', { cwd }), ['', 'x/y/', 'x/']);
  assert.deepEqual(await listTriedPaths('/w/d/x/u.jh', { cwd }), ['', '/w/d/x/']);
  assert.deepEqual(await listTriedPaths('/o/u.jh', { cwd }), ['', '/o/', '/']);
  assert.deepEqual(await listTriedPaths('../o/u.jh', { cwd }), ['', '../o/', '../', '../../']);
  assert.deepEqual(await listTriedPaths('x/u.jh', { root: 'r' }), ['r/']);
});

test('the first locator fixes the root for all, and a missing one costs one error', async () => {
  const files = { 'x/u.jh': 'import (A a () ()) import (B b () ())', 'x/b.jhi': '' };
  assert.deepEqual(codes(await checkFiles({ ...files, 'a.jhi': '' })), ['missing-interface']);
  assert.deepEqual(codes(await checkFiles(files)), ['missing-interface']);
});

test('a locator never leaves its root', async () => {
  for (const locator of ['../a', 'x/../../a', '/a', '..\\a', 'C:/a', 'Interface:..']) {
    const requested = [];
    const resolve = (path) => void requested.push(path);
    const report = await checkFiles(
      { 'r/u.jh': `import (A ${locator} () ())`, 'a.jhi': '', '/a.jhi': '' },
      { root: 'r', resolve },
    );
    assert.deepEqual(codes(report), ['missing-interface']);
    assert.ok(
      requested.every((path) => path.startsWith('r/Interface/')),
      locator,
    );
  }
});

const PAGE = 'Prose (unbalanced.\n<jh>kind (k)</jh>';
const formatImporter = (title) => `<jh>import (A ${title} () ()) var (k p)</jh>`;

test('a title leads to its page in a dump or in the flat layout', async () => {
  for (const [title, file] of [
    ['Interface:First-order_logic', 'Interface/F/i/r/First-order logic'],
    ['Interface:K_modal', 'Interface/K/.20/m/K modal'],
    ['Interface:Ω𝔸é_x', 'Interface/Ω/𝔸/é/Ω𝔸é x'],
    ['User_interface:Ann/Logic', 'User interface/A/n/n/Ann\x1cLogic'],
    ['Interface:First-order_logic', 'Interface/First-order logic.wiki'],
  ]) {
    await assertValid({ 'dump/Main/U/s/e/User': formatImporter(title), [`dump/${file}`]: PAGE });
    await assertValid({ [`dump/${file}`]: PAGE });
  }
});

test('redirects are followed, but not in a circle', async () => {
  const files = { 'u.wiki': formatImporter('Interface:Old'), 'Interface/New one.wiki': PAGE };
  await assertValid({ ...files, 'Interface/Old.wiki': '#redirect [[Interface:New one#top]]' });
  const circle = await checkFiles({
    ...files,
    'Interface/Old.wiki': '#REDIRECT [[Interface:Old]]',
  });
  assert.deepEqual(codes(circle), ['missing-interface']);
});

test('a command spans blocks, a tag ends a comment, and positions are those of the page', async () => {
  const page = '𝔸 <jh>kind (k) var (k # comment</jh> prose ) <JH>p</JH><jh>q) 𝔸 </jh>';
  const [error] = (await checkFiles({ 'Interface/P.wiki': page })).diagnostics;
  assert.deepEqual([error.code, error.column], ['unknown-command', page.lastIndexOf('𝔸') + 1]);
  await assertValid({ 'Interface/P.wiki': page.replace(') 𝔸', ') stmt (s () (p) q)') });
});

test('nested, unopened and unclosed tags are errors', async () => {
  for (const [page, column] of [
    ['<jh><jh></jh>', 5],
    ['a </jh>', 3],
    ['a <jh>', 3],
  ]) {
    const { diagnostics } = await checkFiles({ 'p.wiki': page });
    assert.deepEqual(
      diagnostics.map((each) => [each.code, each.column]),
      [['syntax', column]],
    );
    assert.match(getTextAt(page, diagnostics[0]), /^<\/?jh>$/);
  }
});

test('a page that is meant to fail is ok exactly if it does', async () => {
  const marker = '{{error expected|why}}';
  const failing = await checkFiles({ 'p.wiki': `${marker}<jh>thm (a () () p ())</jh>` });
  assert.deepEqual([failing.ok, failing.diagnostics[0].severity], [true, 'info']);
  assert.deepEqual(codes(await checkFiles({ 'p.wiki': marker })), ['expected-error']);
  assert.equal((await checkFiles({ 'p.wiki': `<jh>oops # ${marker}</jh>` })).ok, false);
  const limited = await checkFiles({ 'p.wiki': `${marker}<jh>oops</jh>` }, { limits: { work: 1 } });
  assert.equal(limited.ok, false);
});

test('the wiki option does not make a plain file pass for a page with no block', async () => {
  assert.equal((await checkFiles({ 'a.jh': 'oops' }, { wiki: true })).ok, false);
  assert.equal((await checkFiles({ 'Main/a/b/c/a.jh': 'oops' })).ok, false);
  assert.deepEqual(codes(await checkFiles({ page: 'only prose' }, { wiki: true })), ['no-block']);
});
