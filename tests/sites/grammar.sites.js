// The TextMate grammar, as Shiki reads it.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../support/project.js';

const shiki = createRequire(path.join(ROOT, 'build/sites/package.json')).resolve('shiki');
const { createHighlighter } = await import(pathToFileURL(shiki));
const grammar = fs.readFileSync(path.join(ROOT, 'web/grammars/jhilbert.tmLanguage.json'), 'utf8');
const highlighter = await createHighlighter({ langs: [JSON.parse(grammar)], themes: ['nord'] });

/** Each segment of the text that has a scope, as `text: scope`. */
const getScopes = (text, lang = 'jhilbert') =>
  highlighter
    .codeToTokensBase(text, { lang, theme: 'nord', includeExplanation: true, tokenizeTimeLimit: 0 })
    .flat()
    .flatMap(({ explanation = [] }) => explanation)
    .filter(({ scopes }) => scopes.length > 1)
    .map(
      ({ content, scopes }) => `${content}: ${scopes.at(-1).scopeName.replace('.jhilbert', '')}`,
    );

const CASES = {
  'kind (wff)': ['kind: keyword.other', 'wff: entity.name.type.kind'],
  'kindbind (a b)': ['kindbind: keyword.other', 'a: entity.name.type.kind'],
  'var(wff p q)': ['var: keyword.other', 'wff: entity.name.type.kind'],
  'term (wff (→ wff wff))': [
    'term: keyword.other',
    'wff: entity.name.type.kind',
    '→: entity.name.function.term',
  ],
  'def ((∨ p q) ((¬ p) → q))': ['def: keyword.other', '∨: entity.name.function.term'],
  'import (L a/b.c () ())': [
    'import: keyword.control.import',
    'L: entity.name.namespace',
    'a/b.c: string.unquoted.locator',
  ],
  'thm (a () () (kind (x)) (\n  var# why (\n  thm (b)\n))\nstmt (c () () p)': [
    'thm: keyword.other',
    'a: entity.name.function.statement',
    '# why (: comment.line.number-sign',
    'stmt: keyword.other',
    'c: entity.name.function.statement',
  ],
  'thm\n(a () () p (term))': ['thm: keyword.other'],
  'my-thm (a) thm2 (b)': [],
  '#@ binder ∀ 1 2': ['#@ binder ∀ 1 2: comment.line.documentation'],
};

for (const [text, scopes] of Object.entries(CASES)) {
  test(`the scopes of ${JSON.stringify(text)}`, () => assert.deepEqual(getScopes(text), scopes));
}

test('the extensions name the grammar too', () => {
  for (const lang of ['jh', 'jhi']) {
    assert.deepEqual(getScopes('kind (wff)', lang), CASES['kind (wff)']);
  }
});
