// One text as the highlighters of site generators write it, for the tests of both readers.

import { escapeHtml } from './samples.js';

/** @type {Record<string, (lines: string[], numbers: string) => string>} */
const FORMS = {
  'Expressive Code': (lines) =>
    `<pre data-language="jhilbert"><code>${mapLines(lines, (line) => `<div class="ec-line"><div class="code">${line ? `<span>${line}</span>` : '\n'}</div></div>`)}</code></pre>`,
  'Expressive Code, numbered': (lines) =>
    `<pre data-language="jhilbert"><code>${mapLines(lines, (line, n) => `<div class="ec-line"><div class="gutter"><div class="ln" aria-hidden="true">${n}</div></div><div class="code">${line || '\n'}</div></div>`)}</code></pre>`,
  Docusaurus: (lines) =>
    `<div class="language-jhilbert"><div><pre><code>${mapLines(lines, (line) => `<span class="token-line"><span class="token plain">${line}</span><br></span>`)}</code></pre></div></div>`,
  'Docusaurus, numbered': (lines) =>
    `<pre class="language-jhilbert"><code>${mapLines(lines, (line) => `<div class="token-line codeLine_a"><span class="codeLineNumber_b"></span><span class="codeLineContent_c">${line}</span><br></div>`)}</code></pre>`,
  Shiki: (lines) =>
    `<div class="language-jhilbert:line-numbers"><pre><code>${mapLines(lines, (line) => `<span class="line"><span>${line}</span></span>\n`)}</code></pre></div>`,
  'Shiki, without line ends': (lines) =>
    `<pre data-language="jhilbert"><code>${mapLines(lines, (line) => `<span class="line">${line}</span>`)}</code></pre>`,
  'spans of an unknown class': (lines) =>
    `<pre class="jhilbert"><code>${mapLines(lines, (line) => `<span class="row">${line}</span>`)}</code></pre>`,
  Pygments: (lines) =>
    `<div class="highlight-jhilbert notranslate"><div class="highlight"><pre><span></span>${mapLines(lines, (line, n) => `<span class="linenos"> ${n}</span>${line}\n`)}</pre></div></div>`,
  'Pygments, in a table': (lines, numbers) =>
    `<div class="highlight-jhilbert"><div class="highlight"><table class="highlighttable"><tr><td class="linenos"><div class="linenodiv"><pre>${numbers}</pre></div></td><td class="code"><div><pre><span></span>${lines.join('\n')}\n</pre></div></td></tr></table></div></div>`,
  Chroma: (lines) =>
    `<pre class="chroma"><code data-lang="jhilbert">${mapLines(lines, (line, n) => `<span class="line"><span class="ln">${n}</span><span class="cl">${line}\n</span></span>`)}</code></pre>`,
  'Chroma, with styles': (lines) =>
    `<pre><code class="language-jhilbert">${mapLines(lines, (line, n) => `<span style="display:flex;"><span style="user-select:none;">${n}</span><span>${line}\n</span></span>`)}</code></pre>`,
  'Chroma, in a table': (lines, numbers) =>
    `<table class="lntable"><tr><td class="lntd">\n<pre><code>${numbers}</code></pre></td>\n<td class="lntd">\n<pre><code class="language-jhilbert">${lines.join('\n')}\n</code></pre></td></tr></table>`,
  Rouge: (lines, numbers) =>
    `<div class="language-jhilbert"><div class="highlight"><pre><code><table><tbody><tr><td class="rouge-gutter gl"><pre class="lineno">${numbers}</pre></td><td class="rouge-code"><pre>${lines.join('\n')}\n</pre></td></tr></tbody></table></code></pre></div></div>`,
  pandoc: (lines) =>
    `<div class="sourceCode"><pre class="sourceCode jhilbert"><code>${mapLines(lines, (line, n) => `<span id="cb1-${n}"><a href="#cb1-${n}" aria-hidden="true"></a>${line}</span>\n`)}</code></pre></div>`,
};

const mapLines = (lines, write) => lines.map((line, index) => write(line, index + 1)).join('');

/** Pairs of a highlighter's name and its HTML. */
export function makeListings(text) {
  const lines = escapeHtml(text).trimEnd().split('\n');
  const numbers = mapLines(lines, (_, n) => `${n}\n`);
  return Object.entries(FORMS).map(([name, form]) => [name, form(lines, numbers)]);
}
