// What generators write: a block's first line, and the lines and gutters of highlighters.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findBlocks } from '../../wasm/pages/html.js';
import { makeListings } from './listings.js';
import {
  checkText,
  getCodes,
  getDiagnostics,
  makeElement,
  makeFence,
  HEAD,
  PROP,
  WRONG,
} from './samples.js';

const AXIOMS = makeElement('name="prop.jhi"', PROP);
const TEXT = `# a < b & c\n${HEAD}\n12\n${WRONG}`;

test("each highlighter's listing is one block, with just the text that was written", () => {
  const unmarked = makeListings(`#| proofglass name=a.jh\n${TEXT}`).map(([name, html]) => [
    name,
    html.replaceAll('jhilbert', 'text'),
  ]);
  const wrapped = makeListings(TEXT).map(([name, html]) => [
    name,
    `<proof-glass>${html}</proof-glass>`,
  ]);
  for (const [name, html] of [...makeListings(TEXT), ...unmarked, ...wrapped]) {
    const { blocks, unread } = findBlocks(html);
    const texts = blocks.map(({ source }) => source.text.trimEnd());
    assert.deepEqual([texts, unread], [[TEXT.trimEnd()], []], name);
  }
});

test('a comment swallows nothing, and an error is where its text is', async () => {
  for (const [name, html] of makeListings(`# first\n${HEAD}thm (t () () p (p nothing))\n`)) {
    const page = AXIOMS + html;
    const [{ code, line, column, endColumn }] = getDiagnostics(await checkText('page.html', page));
    const marked = page.split('\n')[line - 1].slice(column - 1, endColumn - 1);
    assert.deepEqual([code, marked], ['unknown-name', 'nothing'], name);
  }
});

test('only numbers are left out as a gutter', () => {
  const { blocks } = findBlocks('<pre class="jh"><span class="linenos">1 thm</span> x</pre>');
  assert.equal(blocks[0].source.text, '1 thm x');
});

test('the first line makes a block ours in every language, and is not checked', async () => {
  const texts = {
    jhilbert: 'kind (k)',
    automath: '* nat := PN ; type',
    logic: '⊦ X = X',
    gentzen: '(',
    jonprl: '(',
  };
  for (const [language, text] of Object.entries(texts)) {
    const [plain] = await checkText('page.md', `\n${makeFence(language, `${text}\n`)}`);
    for (const header of [language, `language=${language}`]) {
      const reports = await checkText(
        'page.md',
        makeFence('c', `#| proofglass ${header}\n${text}\n`),
      );
      assert.deepEqual(reports, [plain], header);
    }
  }
});

test('the first line counts for more than the fence, and a wrong word in it is an error', async () => {
  const checkWithSettings = (words) =>
    checkText('page.md', makeFence('jh name=a.jhi', `#| proofglass ${words}\nkind (k)\n`));
  assert.equal((await checkWithSettings('name=b.jhi hidden'))[0].block, 'b.jhi');
  assert.deepEqual(await checkWithSettings('no-check'), []);
  assert.deepEqual(getCodes(await checkWithSettings('nmae=b.jhi')), ['bad-setting']);
});

test('an empty block is an error, even one that is meant to fail', async () => {
  for (const page of [
    '<proof-glass></proof-glass>',
    '<proof-glass expect-error><pre> \n</pre></proof-glass>',
    '<pre>#| proofglass name=a.jh\n</pre>',
    '<p><proof-glass name="a.jh"></p>\n<div><pre>thm</pre></div>\n<p></proof-glass></p>',
  ]) {
    const reports = await checkText('page.html', page);
    assert.deepEqual([reports[0].ok, getCodes(reports)], [false, ['empty-block']], page);
  }
});

test('the page and the caller restrict the languages of fences', async () => {
  const fences = makeFence('ll', 'ret void\n') + makeFence('aut', '(\n') + makeFence('jhi', PROP);
  const checkWithSettings = async (content, languages) => {
    const page = `<meta name="proofglass" content='${content}'>\n\n${fences}`;
    return (await checkText('page.md', page, { languages })).map(({ language }) => language);
  };
  assert.deepEqual(await checkWithSettings('languages=jhilbert strict'), ['jhilbert']);
  assert.deepEqual(await checkWithSettings('languages=jh,automath root=a'), [
    'automath',
    'jhilbert',
  ]);
  assert.deepEqual(await checkWithSettings('languages="ll jh"', ['jhilbert', 'automath']), [
    'jhilbert',
  ]);
  const marked = makeFence('', '#| proofglass logic\n(\n') + makeFence('logci', '(\n');
  const reports = await checkText('page.md', marked, { languages: ['jhilbert'] });
  assert.deepEqual(
    reports.map(({ language }) => language),
    ['logic'],
  );
  const wrong = `<meta name="proofglass" content="languages=jhilbret">\n\n${makeFence('jhi', PROP)}`;
  assert.deepEqual(getCodes(await checkText('page.md', wrong)), ['bad-setting']);
});
