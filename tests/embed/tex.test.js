// The TeX of a wiki page becomes MathML, and never active markup.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { document } from '../../web/static/html/document.js';
import { createFormulaView } from '../../web/static/wiki/tex.js';

globalThis.document = document;

const renderTex = (tex) => createFormulaView(tex).outerHTML;

test('symbols and fractions are typeset', () => {
  assert.equal(renderTex('\\neg p\\vee q').replace(/<.*?>/g, ''), '¬p∨q');
  assert.match(renderTex('\\frac{1}{2}'), /<math><mfrac><mn>1<\/mn><mn>2<\/mn><\/mfrac>/);
});

test('invalid or unsupported TeX is displayed as its source', () => {
  const deep = `${'{'.repeat(50_000)}x${'}'.repeat(50_000)}`;
  for (const tex of ['\\nonesuch', '\\frac{1', '\\def\\a{\\a\\a}\\a', '\\cancel{x}', deep]) {
    assert.equal(renderTex(tex), `<code>${tex}</code>`);
  }
});

test('a formula adds no HTML element, link, id or style', () => {
  for (const tex of [
    '\\text{<b onclick="x()">y</b>}',
    '\\href{page.html}{x}',
    '\\includegraphics{a.png}',
    '\\style{position:fixed}{x}',
    '\\id{search}{x}',
    '\\ref{a"b}',
    '\\begin{equation}x\\label{a}\\end{equation}',
    '\\color{red}x',
  ]) {
    for (const [tag] of renderTex(tex).matchAll(/<[^/][^>]*>/g)) {
      assert.match(tag, /^<(m[a-z]+|span|code)\b/, tex);
      assert.doesNotMatch(tag, / (on\w+|href|src|id|style)=/, tex);
    }
  }
});
