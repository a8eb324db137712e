// Which blocks a page has, the files that they make, and their verdicts.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isPage } from '../../wasm/pages/is-page.js';
import {
  checkText,
  getCodes,
  getDiagnostics,
  makeElement,
  escapeHtml,
  makeFence,
} from './samples.js';
import { GOOD, HEAD, LATER, PROP, TYPO, WRONG } from './samples.js';

const AXIOMS = makeFence('jhilbert name=prop.jhi', PROP);

const summarizeReports = (reports) => reports.map(({ block, ok }) => [block, ok]);

test('pages are known by their endings', () => {
  for (const name of ['a.md', 'A.MD', 'a.markdown', 'a.html', 'b/a.htm']) assert.ok(isPage(name));
  for (const name of ['a.jh', 'md', 'a.md.jh']) assert.ok(!isPage(name));
});

test('blocks share files in any order, and blocks of one name continue each other', async () => {
  const page =
    makeFence('jh name=a.jh', HEAD + GOOD) + AXIOMS + makeFence('jhilbert name=./a.jh', LATER);
  const reports = await checkText('page.md', page);
  assert.deepEqual(summarizeReports(reports), [
    ['a.jh', true],
    ['prop.jhi', true],
  ]);
  assert.equal(reports[0].path, 'page.md');
  assert.deepEqual(
    reports[0].theorems.map(({ name, status, line }) => [name, status, line]),
    [
      ['middle', 'proved', 4],
      ['guarded', 'proved', 21],
    ],
  );
});

test('each block without a name is a file by itself', async () => {
  const page = AXIOMS + makeFence('jhilbert', HEAD + GOOD) + makeFence('jhilbert', HEAD + LATER);
  assert.deepEqual(getCodes(await checkText('page.md', page + makeFence('jhi', PROP))), [
    'unknown-name',
  ]);
});

test('what a reader would not see as one of our blocks is none', async () => {
  const pages = {
    'other.md':
      makeFence('js', WRONG) + makeFence('text', WRONG) + makeFence('jhilbert no-check', WRONG),
    'shown.md': `\`\`\`\`md\n${makeFence('jhilbert', WRONG)}\`\`\`\`\n\n    ${makeElement('', 'x')}`,
    'inline.md': 'Write `<proof-glass><pre>x</pre></proof-glass>` or \\<proof-glass>.',
    'comment.md': `<!--\n\n${makeFence('jhilbert', WRONG)}-->`,
    'inert.html': ['script', 'textarea']
      .map((tag) => `<${tag}>${makeElement('', WRONG)}</${tag}>`)
      .join(''),
    'empty.md': '',
  };
  for (const [name, page] of Object.entries(pages))
    assert.deepEqual(await checkText(name, page), []);
});

test('every way of writing a fence gives its settings', async () => {
  const infos = [
    'jhilbert name="my file.jh" expect-error',
    "JHilbert {name='my file.jh' expect-error}",
    '{.jhilbert name="my file.jh" .expect-error}',
    'jh,expect-error,name="my file.jh"',
  ];
  for (const info of infos) {
    const reports = await checkText('page.md', AXIOMS + makeFence(info, HEAD + WRONG));
    assert.deepEqual(summarizeReports(reports).at(-1), ['my file.jh', true], info);
  }
  const tildes = `~~~ jhilbert\n${HEAD}${WRONG}`;
  assert.deepEqual(getCodes(await checkText('page.md', AXIOMS + tildes)), ['conclusion-mismatch']);
});

test('the HTML that generators make of a fence is a block', async () => {
  const code = escapeHtml(PROP);
  const forms = [
    `<pre><code class="language-jhilbert,name=prop.jhi">${code}</code></pre>`,
    `<pre><code class="hljs language-jhilbert name=prop.jhi">${code}</code></pre>`,
    `<pre><code class="language-jhilbert" data-meta="name=prop.jhi">${code}</code></pre>`,
    `<pre data-language="jhilbert" data-name="prop.jhi">${code.replaceAll('\n', '<br>')}</pre>`,
    `<div class="language-jhilbert" name="prop.jhi"><div><pre><code>${code}</code></pre></div></div>`,
  ];
  for (const form of forms) {
    const reports = await checkText('page.html', form + makeElement('', HEAD + GOOD));
    assert.deepEqual(
      summarizeReports(reports).flat(),
      ['prop.jhi', true, 'block 2.jh', true],
      form,
    );
  }
});

test('an element in Markdown may hold a fence, a pre with blank lines, or start in one line', async () => {
  const forms = [
    `<proof-glass name="a.jh">\n\n${makeFence('jhilbert', HEAD + WRONG)}</proof-glass>\n`,
    `<proof-glass name="a.jh">\n<pre>\n${HEAD}\n${WRONG}</pre>\n</proof-glass>\n`,
    `<proof-glass name="a.jh"><pre>${HEAD}${WRONG}</pre></proof-glass>\n`,
  ];
  for (const form of forms) {
    const reports = await checkText('page.md', AXIOMS + form);
    assert.deepEqual(summarizeReports(reports).slice(1), [['a.jh', false]], form);
    assert.deepEqual(getCodes(reports), ['conclusion-mismatch']);
  }
});

test('an error says so when Markdown has taken a comment for a heading', async () => {
  const page = `${AXIOMS}<proof-glass>\n<pre>\n${HEAD}\n# Easy\n${GOOD}</pre>\n</proof-glass>\n`;
  const [{ notes }] = getDiagnostics(await checkText('page.md', page));
  assert.match(notes.at(-1).message, /read as Markdown/);
});

test('an element without an end tag is an error, and hides no fence from the check', async () => {
  const page = `<proof-glass name="a.jh" />\n\n${AXIOMS}`;
  assert.deepEqual(getCodes(await checkText('page.md', page)), ['unclosed-block']);
});

test('a block that is meant to fail must fail, with the code that it names', async () => {
  const checkBlock = (word, text) =>
    checkText('page.md', AXIOMS + makeFence(`jh ${word}`, HEAD + text));
  for (const word of ['expect-error', 'expect-error=conclusion-mismatch']) {
    const [, { ok, diagnostics }] = await checkBlock(word, WRONG);
    assert.deepEqual([ok, diagnostics.map(({ severity }) => severity)], [true, ['info']]);
  }
  const [, passing] = await checkBlock('expect-error', GOOD);
  assert.equal(passing.ok, false);
  const [{ code, line, column }] = passing.diagnostics;
  assert.deepEqual([code, line, column], ['missing-error', 12, 1]);
  const other = await checkBlock('expect-error=syntax', WRONG);
  assert.deepEqual(
    [other[1].ok, getCodes(other)],
    [false, ['missing-error', 'conclusion-mismatch']],
  );
});

test('a block that is meant to fail sees those before it, and none after it sees it', async () => {
  const wrong = makeFence('jh name=a.jh expect-error', TYPO);
  const start = AXIOMS + makeFence('jh name=a.jh', HEAD) + wrong;
  const mended = makeFence('jh name=a.jh', TYPO.replace('identiy', 'identity'));
  assert.ok((await checkText('page.md', start + mended)).every(({ ok }) => ok));
  const user = makeFence('jh name=a.jh', 'thm (user () () (p → p) (p typo))\n');
  assert.equal((await checkText('page.md', start + user))[1].ok, false);
});

test('an error in another block is not the one that a block is meant to have', async () => {
  const page =
    makeFence('jh name=a.jh', HEAD + WRONG) + makeFence('jh name=a.jh expect-error', GOOD);
  const codes = getCodes(await checkText('page.md', AXIOMS + page));
  assert.deepEqual(codes, ['conclusion-mismatch', 'missing-error']);
});

test('a bad setting is an error even in a block that is meant to fail', async () => {
  const cases = {
    'name="a.txt"': 'unknown-language',
    'language="cobol"': 'bad-setting',
    'name="a.aut" dialect="klingon"': 'bad-setting',
    'src="http://"': 'bad-setting',
    'src="absent.jh"': 'missing-file',
  };
  for (const [attributes, code] of Object.entries(cases)) {
    const reports = await checkText(
      'page.html',
      `\n ${makeElement(`${attributes} expect-error`, '(')}`,
    );
    const [{ severity, line, column }] = getDiagnostics(reports);
    assert.deepEqual([getCodes(reports), severity, line, column], [[code], 'error', 2, 2]);
  }
});

test("a page's meta gives defaults, and the caller's options hold for every block", async () => {
  const meta = '<meta name="proofglass" content="name=a.jh">\n\n';
  const page = meta + AXIOMS + makeFence('jh', HEAD + GOOD) + makeFence('jh', LATER);
  assert.deepEqual(getCodes(await checkText('page.md', page)), []);
  assert.deepEqual(getCodes(await checkText('page.md', page, { forbid: ['weaken'] })), [
    'forbidden',
  ]);
});

test('pages are read in any encoding that a source file is', async () => {
  const page = AXIOMS + makeFence('jh', HEAD + TYPO);
  const expected = await checkText('page.md', page);
  for (const bytes of [Buffer.from(`\uFEFF${page}`), Buffer.from(`\uFEFF${page}`, 'utf16le')]) {
    assert.deepEqual(await checkText('page.md', bytes), expected);
  }
  assert.deepEqual(getCodes(await checkText('page.md', Buffer.alloc(64))), ['binary-file']);
});

test('invalid bytes in a page are a warning in prose and comments, and an error in code', async () => {
  for (const [page, severity, line, column] of [
    [`caf\xe9\n\n${makeFence('jhi', 'kind (k)\n')}`, 'warning', 1, 4],
    [makeFence('jhi', 'kind (k) # caf\xe9\n'), 'warning', 2, 15],
    [`caf\xe9\n\n${makeFence('jhi', 'kind (k\xe9)\n')}`, 'error', 4, 8],
  ]) {
    const reports = await checkText('page.md', Buffer.from(page, 'latin1'));
    assert.deepEqual(
      reports.flatMap(({ ok, diagnostics }) =>
        diagnostics.map((d) => [ok, d.code, d.severity, d.line, d.column]),
      ),
      [[severity === 'warning', 'encoding', severity, line, column]],
    );
  }
});

test('a page too deep or too large to be read whole is refused', async () => {
  const cases = [
    ['page.html', '<div>'.repeat(1e6) + makeElement('', WRONG), {}, 'nesting'],
    ['page.md', `${'> '.repeat(200)}\`\`\`jh\n`, {}, 'nesting'],
    ['page.md', AXIOMS, { fileSize: 10 }, 'fileSize'],
  ];
  for (const [name, page, limits, limit] of cases) {
    const [{ ok, diagnostics }] = await checkText(name, page, { limits });
    assert.deepEqual([ok, diagnostics[0].code, diagnostics[0].limit], [false, 'limit', limit]);
  }
});
