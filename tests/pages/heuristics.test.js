// A wrong proof never leaves a page without a word, however it is written and saved; and a page
// that only talks of proofs is left in peace.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkText, getCodes, makeElement, HEAD, PROP, WRONG } from './samples.js';

const CODE = `# A comment.\n${HEAD}${WRONG}`;
const OURS = `#| proofglass\n${CODE}`;
const indentText = (text, margin) => text.replace(/^(?=.)/gm, margin);
const makeFence = (info = 'jhilbert', text = CODE, marker = '```') =>
  `${marker}${info}\n${text}${marker}\n`;
const makePre = (attributes, text = CODE) => `<pre ${attributes}>${text}</pre>`;

/** By kind: the page's ending, and pages whose proof is not read. */
const UNREAD = {
  'a fence that only hints at the language': [
    'md',
    ...['{lang=jhilbert}', '{class="jhilbert"}', 'language-jhilbert', 'jh;', 'proof.jh'].map(
      (info) => makeFence(info),
    ),
    ...['diff lang="jhilbert"', 'linenums="1" jhilbert', 'ｊｈｉｌｂｅｒｔ', 'jh\u200b'].map(
      (info) => makeFence(info),
    ),
    ...['proofglass', 'text #| proofglass'].map((info) => makeFence(info)),
    `${makeFence('', CODE, '~~~')}{: .language-jhilbert}\n`,
    indentText(`:::jhilbert\n${CODE}`, '    '),
    `{{< tab lang="jhilbert" >}}\n${CODE}{{< /tab >}}\n`,
  ],
  'a first line that is nearly ours': [
    'md',
    ...[
      '#! proofglass',
      '%| proofglass',
      '#| proof glass',
      '＃｜ proofglass',
      '# proofglass name=a.jh',
      '\u200b#| proofglass',
    ].map((line) => makeFence('text', `${line}\n${CODE}`)),
    makeFence('text', `${HEAD}#| proofglass\n${WRONG}`),
  ],
  'a block that ends early': [
    'md',
    `- An item.\n\n${indentText(`\`\`\`jh\n${HEAD}`, '  ')}anything\n`,
    `${indentText(`\`\`\`jh\n${HEAD}`, '> ')}\n> anything\n`,
    `!!! note\n\n${indentText(`\`\`\`jh\n${HEAD}`, '    ')}anything\n`,
    `${makeFence('jh', HEAD)}${WRONG}\`\`\`\n`,
    `<proof-glass>${HEAD}\n${WRONG}</proof-glass>\n`,
    `<proof-glass>\n\n${makeFence('jh', HEAD)}\n${WRONG}\n</proof-glass>\n`,
  ],
  'a theorem in an unmarked code block': [
    'md',
    ...['', 'title="A proof"', '{#label}', 'plaintext'].map((info) => makeFence(info)),
    indentText(CODE, '    '),
    ...[
      'var (wff p) thm(a()()p())',
      'defthm (\n  a wff\n  (a) () () p ())',
      'x * a := b ; c',
      '0  nat := PN  type',
      '⊦ 1 + 1 = 𝗦1',
      'swap : () /\n  ($1(?a) |- $2(?a));',
      'Thm a-b : [unit] by [auto].',
    ].map((text) => makeFence('', `${text}\n`)),
  ],
  'a theorem in a built block that has lost its language': [
    'html',
    ...['highlight', 'language-text highlight', 'highlight-default notranslate'].map(
      (classNames) => `<div class="${classNames}">${makePre('', `<code>${CODE}</code>`)}</div>`,
    ),
    makePre('class="literal-block"'),
  ],
  'a proof in prose': ['md', makeFence('jh', CODE, "'''"), `<jh>\n${CODE}</jh>\n`],
  'a block after something that is never closed': [
    'md',
    ...['title', 'script', 'style', 'textarea'].map((tag) => `The <${tag}> tag.\n\n${makeFence()}`),
    ...['<iframe src="a" />', '<!-- open', '~~~js', '````js\n```'].map(
      (line) => `${line}\n\n${makeFence()}`,
    ),
    `\`\`\`js\n\n${makeFence('text', OURS)}`,
  ],
  'a fence in a footnote': ['md', `[^1]: ${indentText(makeFence(), '    ').trimStart()}`],
  MDX: [
    'mdx',
    `<Code code={\`${OURS}\`} />`,
    `<Listing lang="jhilbert">{\`${CODE}\`}</Listing>`,
    `export const proof = \`${OURS}\`;\n`,
    `- An item.\n\n${indentText(`\`\`\`jh\n${HEAD}`, '  ')}anything\n`,
  ],
  reStructuredText: [
    'rst',
    `.. note:: .. code:: jh\n\n${indentText(CODE, '             ')}`,
    `.. code:: jh\n\n${indentText(HEAD, '   ')}${WRONG}`,
    `.. code::\n   :class: jhilbert\n\n${indentText(CODE, '   ')}`,
    `.. jhilbert::\n\n${indentText(CODE, '   ')}`,
    '.. include:: a.jh\n   :code: jhilbert\n',
  ],
  Org: ['org', `#+begin_src jhilbert\n${CODE}#+end_src\n`],
  AsciiDoc: [
    'adoc',
    ...['[jhilbert]', '["source","jhilbert"]', '[source,subs="a",language=jhilbert]'].map(
      (line) => `${line}\n----\n${CODE}----\n`,
    ),
  ],
  'the output of other generators': [
    'html',
    ...['class="src src-jhilbert"', 'class="brush:jh"', 'data-code-language="jhilbert"'].map(
      (each) => makePre(each),
    ),
    `<figure class="highlight jhilbert">${makePre('')}</figure>`,
    `<div class="language-jhilbert"><div><div>${makePre('')}</div></div></div>`,
    makePre('', `<span>a.jh</span><code>${OURS}</code>`),
    makePre('', `<span>1</span> ${OURS}`),
    `<code style="white-space: pre">${OURS}</code>`,
    ...['template', 'noscript'].map((tag) => `<${tag}>${makeElement('', CODE)}</${tag}>`),
  ],
};

const SAVED_AS = [(text) => text, (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`];

const resolve = (path) => (path.endsWith('prop.jhi') ? PROP : undefined);
const getPageCodes = async (extension, page) =>
  getCodes(await checkText(`page.${extension}`, Buffer.from(page), { resolve }));

for (const [kind, [extension, ...pages]] of Object.entries(UNREAD)) {
  test(`unread: ${kind}`, async () => {
    for (const page of pages.flatMap((text) => SAVED_AS.map((save) => save(text)))) {
      assert.ok((await getPageCodes(extension, page)).includes('unread-block'), page);
    }
  });
}

test('these are read, and their wrong proof is found', async () => {
  const wrapLines = (tag) =>
    ['# A comment.', WRONG].map((line) => `<${tag}>${line}</${tag}>`).join('');
  for (const [extension, page] of [
    ...[
      'no-check=0',
      'no-check=False',
      'expect-error=no',
      '[an expect-error demo]',
      '"a no-check b"',
    ].map((words) => ['md', makeFence(`jhilbert ${words}`)]),
    ...['mdown', 'mkd', 'svx', 'Rmarkdown'].map((extension) => [extension, makeFence()]),
    ['rst', `.. code-block::\n   jhilbert\n\n${indentText(CODE, '   ')}`],
    ['html', makePre('class="jh"', HEAD + wrapLines('dd'))],
    ['html', makePre('class="jh"', HEAD + wrapLines('code-line'))],
    ['html', makePre('class="jh"', `${HEAD}# A comment.<hr>${WRONG}`)],
  ]) {
    assert.deepEqual(await getPageCodes(extension, page), ['conclusion-mismatch'], page);
  }
});

test('a page that only talks of proofs gets no warning', async () => {
  for (const [extension, page] of [
    [
      'md',
      makeFence('text') +
        makeFence('text title="a.jh"') +
        makeFence('sh [Install jhilbert]', 'ls\n'),
    ],
    ['md', makeFence('sh', '# proofglass checks it\necho "#| proofglass"\n')],
    ['md', makeFence('rst', `.. code-block:: text\n\n${indentText(OURS, '   ')}`)],
    [
      'md',
      makeFence('markdown', makeFence('text', OURS), '````') + makeFence('logic-gates', 'a\n'),
    ],
    [
      'md',
      `Write \`${WRONG.trim()}\` after a\n\`#| proofglass\` line.\n\n[JHilbert]\n\n[JHilbert]: a.md\n`,
    ],
    ['md', `::: logic\n| proofglass | a |\n:::\n\n${indentText(HEAD, '    ')}`],
    ['md', `{{< highlight jhilbert no-check >}}\n${CODE}{{< /highlight >}}\n`],
    ['md', makeFence('', 'x := 1; y := 2\n|- src\nalgorithm (a (b))\n# thm (a () () p ())\n')],
    ['md', makeFence('', `#| proofglass no-check\n${CODE}`) + makeFence('', makeFence(), '~~~')],
    ['rst', 'Write ``.. code-block:: jhilbert`` there.\n'],
    ['html', '<body class="docs-jhilbert"><a class="source jhilbert">a</a><pre>b</pre></body>'],
    ['html', `<template>${makeElement('no-check', CODE)}</template>`],
  ]) {
    assert.deepEqual(await getPageCodes(extension, page), [], page);
  }
});
