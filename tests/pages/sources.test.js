// What generators read: each form gives its block, and what gives none is reported.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyFix } from '../../wasm/node.js';
import { runCli, createTempDirectory } from '../support/project.js';
import {
  checkText,
  checkInDirectory,
  getCodes,
  getDiagnostics,
  makeFence,
  GOOD,
  HEAD,
  PROP,
} from './samples.js';

/** `wf` has a fix. */
const CODE = 'kind (wff)\n# a < b & {c}\n\nvar (wf p)\n';
const HEADED = `#| proofglass jhi\n${CODE}`;

const indentText = (makeText, margin = '    ') => makeText.replace(/^(?=.)/gm, margin);
const FENCE = makeFence('jhi', CODE);

const READ = {
  'page.md': [
    `!!! note "A"\n\n${indentText(FENCE)}after\n`,
    `text\n???+ tip\n${indentText(FENCE, '\t')}`,
    `=== "A"\n\n    text\n\n===+ "B"\n\n${indentText(`!!! note\n\n${indentText(FENCE)}`)}`,
    `1. item\n\n${indentText(`!!! note\n\n${indentText(FENCE)}`)}`,
    makeFence('{code-block} jhi', `:caption: A\n:name: label\n\n${CODE}`),
    makeFence('{code} jhi', `---\nlineno-start: 3\n---\n${CODE}`),
    makeFence('{code-block} text', `:linenos:\n${HEADED}`),
    `:::{code-block} jhi\n${CODE}:::\n`,
    `:::{note}\n${FENCE}:::\n`,
    `\`\`\`\`\`{tab-set}\n\`\`\`\`{tab-item} A\n${FENCE}\`\`\`\`\n\`\`\`\`\`\n`,
    makeFence('{eval-rst}', `.. code-block:: jhi\n\n${indentText(CODE)}`),
    makeFence('{python}', HEADED),
    indentText(HEADED),
    ...[
      '{#ex .numberLines .jhi}',
      '{ .jhi title="a .b" }',
      'jhi:line-numbers=2 {1}',
      'jhi{1,3}',
      'jhi [A]',
    ].map((info) => makeFence(info, CODE)),
  ],
  'page.qmd': [makeFence('{jhi}', CODE), `::: {.callout-note}\n${makeFence('{.jhi}', CODE)}:::\n`],
  'page.mdx': [
    `---\na: {\n---\nimport T from 't';\n\n<Tabs>\n  <Item n={1}>\n${indentText(FENCE, '      ')}  </Item>\n</Tabs>\n`,
    `# Refused by MDX {#id}\n\n<Tabs>\n  <Item>\n${indentText(FENCE)}  </Item>\n</Tabs>\n`,
    `<details>\n<summary>A</summary>\n${FENCE}</details>\n`,
    `<proof-glass name="a.jhi">\n${makeFence('', CODE)}</proof-glass>\n`,
    `> - a\n>\n${FENCE.replace(/^/gm, '>   ')}`,
  ],
  'page.rst': [
    `.. code-block:: jhi\n   :caption: A long\n      caption\n\n${indentText(CODE, '   ')}\nafter\n`,
    `.. note::\n\n${indentText(`.. code:: jhi\n\n${indentText(CODE)}`)}`,
    `- .. sourcecode:: jhi\n\n${indentText(CODE, '\t')}`,
    `.. highlight:: jhi\n\nSee::\n\n${indentText(CODE)}`,
    `..\n\n${indentText(`See::\n\n${indentText(HEADED)}`)}`,
    `.. code-block::\n\n${indentText(HEADED)}`,
  ],
};

for (const [name, pages] of Object.entries(READ)) {
  test(`each form in ${name} is checked, and can be fixed in place`, async () => {
    for (const page of pages.flatMap((makeText) => [makeText, makeText.replaceAll('\n', '\r\n')])) {
      const reports = await checkText(name, page);
      assert.deepEqual(getCodes(reports), ['unknown-name'], page);
      const fixed = applyFix(page, getDiagnostics(reports)[0].fixes[0]);
      assert.equal(fixed, page.replace('(wf p)', '(wff p)'));
      assert.deepEqual(getCodes(await checkText(name, fixed, { strict: true })), [], page);
    }
  });
}

test('an element of MDX may hold a literal', async () => {
  const page = `<proof-glass language="jhi"><pre>{\`${CODE}\`}</pre></proof-glass>\n`;
  const [{ code, line }] = getDiagnostics(await checkText('page.mdx', page));
  assert.deepEqual([code, line], ['unknown-name', 4]);
});

/** In each, the block starts on line 2. */
const UNREAD = {
  'page.md': [
    `<details><summary>A</summary>\n${FENCE}</details>`,
    `\n${indentText(FENCE)}`,
    `text\n${indentText(makeFence('jhi', 'kind (k)\n'))}`,
    `\`\`\`js\n${FENCE}`,
    `\n{{< highlight jhi "linenos=table" >}}\n${HEADED}{{< /highlight >}}`,
    `\n{{<highlight jhi>}}\n${CODE}{{</highlight>}}`,
    `\n{% highlight jhilbert %}\n${CODE}{% endhighlight %}`,
    `{{< highlight text >}}\n${HEADED}{{< /highlight >}}`,
    `\n${makeFence('{code-blok} jhi', CODE)}`,
    makeFence('{literalinclude} a.txt', ':language: jhilbert\n'),
    makeFence('', `#| proofglas\n${CODE}`),
    makeFence('', `# | proofglass\n${CODE}`),
    ...['jhilbret', 'j-hilbert', 'jhilbert-proof', '{jhilbrt}', 'automat', 'gentsen', 'logci'].map(
      (info) => `\n${makeFence(info, CODE)}`,
    ),
  ],
  'page.mdx': [
    '\n<CodeBlock language="jhilbert">{code}</CodeBlock>',
    '\n<Code lang="jh" code={a} />',
  ],
  'page.rst': [
    `\n.. code-block: jhi\n\n${indentText(CODE)}`,
    `\n.. code-block:: jhilbrt\n\n${indentText(CODE)}`,
    '+---------------+\n| .. code:: jhi |\n',
    `\n${FENCE}`,
  ],
  'page.adoc': [
    `\n[source,jhilbert]\n----\n${HEADED}----\n`,
    `\n[,jh]\n----\n${CODE}----\n`,
    `----\n${HEADED}----\n`,
    '++++\n<proof-glass src="a.jh"></proof-glass>\n++++\n',
  ],
  'page.mdoc': [`{% tabs %}\n${FENCE}`, makeFence('', HEADED)],
  'page.html': [
    `\n<p>\`\`\`jhilbert,name=a.jh\n${CODE}</p>`,
    '\n<pre><code class="language-jhilbret">a</code></pre>',
    '\n<div class="language-jhilbert"><div>a</div></div>',
    '\n<proofglass>a</proofglass>',
    '<proof-glass language="jhi"><pre>kind (k)</pre>\n<pre>a</pre></proof-glass>',
  ],
};

for (const [name, pages] of Object.entries(UNREAD)) {
  test(`what only looks like a block in ${name} is an error, or a warning if allowed`, async () => {
    for (const page of pages) {
      for (const isAllowed of [false, true]) {
        const reports = await checkText(name, page, { allow: isAllowed ? ['unread-block'] : [] });
        const found = getDiagnostics(reports).map(({ code, severity, line }) => [
          code,
          severity,
          line,
        ]);
        assert.deepEqual(found, [['unread-block', isAllowed ? 'warning' : 'error', 2]], page);
        assert.equal(reports.at(-1).ok, isAllowed);
      }
    }
  });
}

test('a block that is shown, commented out or in another language is not reported', async () => {
  const shown = `\`\`\`\`markdown\n${FENCE}${makeFence('', HEADED)}\`\`\`\`\n`;
  const prose = 'Write `#| proofglass`, or ```` ```jhilbert ```` as in `{% highlight jh %}`.\n';
  const others = ['js', 'login', 'log', 'automake', 'jsonl', 'llvm'].map((info) =>
    makeFence(info, CODE),
  );
  const pages = {
    'page.md': [shown, indentText(shown), `~~~\n${FENCE}~~~\n`, prose, ...others],
    'page.qmd': [shown, shown.replace('markdown', '{verbatim}')],
    'page.mdx': [shown, prose, `{/*\n${FENCE}*/}\n`],
    'page.mdoc': [shown, prose, makeFence('jhi no-check', CODE)],
    'page.adoc': [`[source,markdown]\n----\n${FENCE}----\n`],
    'page.rst': [
      `.. code-block:: rst\n\n${indentText(`.. code-block:: jhi\n\n${indentText(HEADED)}`)}`,
      `.. a comment\n\n${indentText(`.. code-block:: jhi\n\n${indentText(CODE)}`)}`,
      `.. meta::\n   :proofglass: languages=jhilbert\n\n.. code:: ll\n\n   ret void\n`,
    ],
    'page.html': ['<pre>```jhilbert\na\n```</pre><code class="language-jhilbert">p</code>'],
  };
  for (const [name, texts] of Object.entries(pages)) {
    for (const page of texts) assert.deepEqual(await checkText(name, page), [], page);
  }
});

test('nesting without end is refused in each format', async () => {
  const deep = {
    'page.md': Array.from({ length: 150 }, (_, n) => `${'`'.repeat(200 - n)}{note}\n`).join(''),
    'page.mdx': '<A>\n'.repeat(150) + '</A>\n'.repeat(150),
  };
  for (const [name, page] of Object.entries(deep)) {
    assert.deepEqual(getCodes(await checkText(name, page)), ['limit']);
  }
});

test('the command is not green over unread blocks alone, and takes --languages', (t) => {
  const cwd = createTempDirectory(t, {
    'unread/a.adoc': '[source,jhilbert]\n',
    'mixed/a.rst': '.. code:: jhi\n\n   kind (k)\n\n.. code:: ll\n\n   )\n',
    'mixed/b.ll': ')\n',
  });
  const runCheck = (...args) => runCli(['check', ...args], { cwd });
  const { status, stdout } = runCheck('unread', '--allow', 'unread-block');
  assert.deepEqual([status, /unread-block/.test(stdout)], [2, true]);
  assert.equal(runCheck('unread').status, 1);
  assert.equal(runCheck('mixed').status, 1);
  assert.equal(runCheck('mixed', '--languages', 'jh,automath').status, 0);
  assert.match(runCheck('mixed', '--languages', 'jhilbret').stderr, /no language `jhilbret`/);
});

test('a source and its built page find the same files', async (t) => {
  const makeText = (settings) => `#| proofglass ${settings}\n${HEAD}${GOOD}`;
  const makeSource = (settings) => makeFence('', makeText(settings));
  const makeBuiltPage = (settings) => `<pre>${makeText(settings)}</pre>`;
  const found = {
    'a/docs/guide/page.md': makeSource('') + makeSource('src=prop.jhi'),
    'a/site/guide/page/index.html': makeBuiltPage('') + makeBuiltPage('src=prop.jhi'),
    'b/content/guide/page.md': makeSource('root=/proofs/'),
    'b/out/guide/page/index.html': makeBuiltPage('root=/proofs/'),
    'c/src/docs/page.mdx': makeSource('root=/'),
  };
  const lost = {
    'a/site/guide/page/other.html': makeBuiltPage(''),
    'a/site/guide/based/index.html': `<base href="./">${makeBuiltPage('')}`,
    'b/content/page.md': makeSource(''),
    'b/unbuilt/page.html': makeBuiltPage('root=/proofs/'),
  };
  const places = ['a/docs/guide', 'a/site/guide', 'b/static/proofs', 'b/out/proofs', 'c/public'];
  const libraries = Object.fromEntries(places.map((place) => [`${place}/prop.jhi`, PROP]));
  const directory = createTempDirectory(t, { ...found, ...lost, ...libraries });
  for (const name of Object.keys(found))
    assert.deepEqual(getCodes(await checkInDirectory(directory, name)), [], name);
  const top = await checkInDirectory(directory, 'a/site/guide/page/index.html', {
    top: 'a/site/guide/page',
  });
  assert.equal(top[0].ok, false);
  for (const name of Object.keys(lost)) {
    const [{ code, notes }] = getDiagnostics(await checkInDirectory(directory, name));
    assert.equal(code, 'missing-interface', name);
    assert.match(notes.at(-1).message, /root=\/proofs\//);
  }
});
