// Errors, notes and fixes stand where their text is in the page, however the block is written.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyFix } from '../../wasm/node.js';
import { Page } from '../../wasm/pages/page.js';
import { createSeededRandom, getTextAt } from '../support/project.js';
import { checkText, getDiagnostics, makeElement, escapeHtml, makeFence } from './samples.js';
import { GOOD, HEAD, PROP, TYPO } from './samples.js';

const prefixLines = (text, first, rest = first) =>
  text.replace(/^(?!$(?!\n))/gm, (_, index) => (index ? rest : first));

const makeBareFence = (name, text) => makeFence(`jhilbert name=${name}`, text).slice(0, -1);

const FORMS = {
  'plain.md': makeBareFence,
  'indented.md': (name, text) => prefixLines(makeBareFence(name, text), '   '),
  'quoted.md': (name, text) => prefixLines(makeBareFence(name, text), '> > '),
  'listed.md': (name, text) => prefixLines(makeBareFence(name, text), '10. - ', '      '),
  'trimmed.md': (name, text) =>
    prefixLines(makeBareFence(name, text), '- ', '  ').replace(/^ +$/gm, ''),
  'tabbed.md': (name, text) => prefixLines(makeBareFence(name, text), '-\t', '\t'),
  'quoted-list.md': (name, text) => prefixLines(makeBareFence(name, text), '> * ', '>   '),
  'wrapped.md': (name, text) => `<proof-glass>\n\n${makeBareFence(name, text)}\n</proof-glass>\n`,
  'element.html': (name, text) => `<p>𝔸 &amp; b</p>${makeElement(`name="${name}"`, text)}`,
  'references.html': (name, text) =>
    makeElement(`name="${name}"`, text).replaceAll('→', '&rarr;').replaceAll('¬', '&#xAC;'),
  'highlighted.html': (name, text) =>
    `<pre><code class="language-jh,name=${name}">${escapeHtml(text).replace(
      /thm|stmt/g,
      '<span title="a > b">$&</span><!-- <b> -->',
    )}</code></pre>`,
};

const LINE_ENDS = ['\n', '\r\n', '\r'];

for (const [name, form] of Object.entries(FORMS)) {
  test(`errors, notes, theorems and fixes are in place in ${name}`, async () => {
    for (const lineEnd of LINE_ENDS) {
      const proofs = `${HEAD}\n\t${GOOD}var (wff 𝔸 a<b&c) ${TYPO}thm (weaken () () (p → p) (p identity))\n`;
      const blocks = [form('prop.jhi', PROP), form('a.jh', proofs)];
      const page = `Text\n\n${blocks.join('\nMore\n\n')}`.replaceAll('\n', lineEnd);
      const reports = await checkText(name, page);
      const [typo, clash] = getDiagnostics(reports);
      assert.deepEqual([typo.path, getTextAt(page, typo)], [name, 'identiy']);
      assert.equal(getTextAt(page, reports[1].theorems[0]), 'middle');
      const note = clash.notes.find((each) => each.line < reports[1].theorems[0].line - 3);
      assert.deepEqual([note.path, getTextAt(page, note)], [name, 'weaken']);
      assert.equal(applyFix(page, typo.fixes[0]), page.replace('identiy', 'identity'));
    }
  });
}

test('a span covers a character reference whole', async () => {
  const page =
    makeElement('name=prop.jhi', PROP) + makeElement('', `${HEAD}def ((f p) (p &and; p))\n`);
  const spelled = page.replace('&amp;and;', '&and;');
  const spans = getDiagnostics(await checkText('page.html', spelled)).map((d) =>
    getTextAt(spelled, d),
  );
  assert.match(spans[0], /^(&and;|\(p &and; p\))$/);
});

test('a tab that indentation has used in part keeps what follows in place', async () => {
  const page = `${makeFence('jh name=prop.jhi', PROP)}- \`\`\`jh\n${prefixLines(HEAD + TYPO, '\t')}  \`\`\`\n`;
  assert.equal(getTextAt(page, getDiagnostics(await checkText('page.md', page))[0]), 'identiy');
});

test('positions hold in the part of an element that Markdown takes for a paragraph', async () => {
  const element = `<proof-glass>\n<pre>\n${HEAD}\n  var (wff a&lt;b) ${TYPO}</pre>\n</proof-glass>\n`;
  const page = makeFence('jh name=prop.jhi', PROP) + prefixLines(element, '> ');
  assert.equal(getTextAt(page, getDiagnostics(await checkText('page.md', page))[0]), 'identiy');
});

test('a command may go on in the next block', async () => {
  const [start, rest] = TYPO.split(/(?=\(p identiy)/);
  const halves = makeFence('jh name=a.jh', `${HEAD}${start}\n`) + makeFence('jh name=a.jh', rest);
  const page = makeFence('jh name=prop.jhi', PROP) + halves;
  const found = getDiagnostics(await checkText('page.md', page)).map((each) =>
    getTextAt(page, each),
  );
  assert.deepEqual(found, ['identiy']);
});

test('a fix that closes a parenthesis at the end of a block leaves the fence whole', async () => {
  for (const [name, form] of Object.entries(FORMS)) {
    const page = `${form('prop.jhi', PROP)}\nText\n\n${form('a.jh', HEAD + GOOD.replace(/\)\n$/, '\n'))}`;
    const [{ fixes }] = getDiagnostics(await checkText(name, page));
    assert.deepEqual(getDiagnostics(await checkText(name, applyFix(page, fixes[0]))), [], name);
  }
});

test('any edit of a block, made in the page, gives the edited block', () => {
  const random = createSeededRandom(5);
  const text = `a → b\n\n  (c<d & e)\nf\n`;
  const getPosition = (index) => {
    const lines = text.slice(0, index).split('\n');
    return [lines.length, lines.at(-1).length + 1];
  };
  const normalizeEnd = (source) => source.replace(/\n*$/, '\n').replace(/^[ \t]+$/gm, '');
  for (let round = 0; round < 1500; round++) {
    const [name, form] = random.pick(Object.entries(FORMS));
    const source = form('a.jh', text).replaceAll('\n', random.pick(LINE_ENDS));
    const [from, to] = [random(text.length + 1), random(text.length + 1)].sort((a, b) => a - b);
    const [[line, column], [endLine, endColumn]] = [from, to].map(getPosition);
    const inserted = random.pick(['', 'x', '<y> &lt;', 'x\ny', 'x\n', '\nx']);
    const page = new Page(name, source);
    const edit = page.mapEdit(page.blocks[0], { line, column, endLine, endColumn, text: inserted });
    const edited = new Page(name, applyFix(source, { edits: [edit] }));
    const expected = normalizeEnd(text.slice(0, from) + inserted + text.slice(to));
    const about = JSON.stringify({ source, from, to, inserted, edit });
    assert.equal(normalizeEnd(edited.blocks[0].source.text), expected, about);
  }
});

test('a fix that would cut through markup is left out', () => {
  const page = new Page('a.html', '<proof-glass><pre>a<b>b</b>c</pre></proof-glass>');
  const edit = { line: 1, column: 1, endLine: 1, endColumn: 3, text: 'x' };
  assert.equal(page.mapEdit(page.blocks[0], edit), undefined);
});

test('a stray byte in a page is pointed at, and the rest stays UTF-8', async () => {
  const blocks = makeFence('jhi name=prop.jhi', PROP) + makeFence('jh', HEAD + GOOD);
  const page = Buffer.concat([
    Buffer.from('# →\n\n→ caf'),
    Buffer.of(0xe9),
    Buffer.from(`\n\n${blocks}`),
  ]);
  const reports = await checkText('page.md', page);
  assert.ok(reports.every(({ ok }) => ok));
  assert.deepEqual(
    reports.flatMap(({ diagnostics }) =>
      diagnostics.map(({ code, line, column }) => [code, line, column]),
    ),
    [['encoding', 3, 6]],
  );
});
