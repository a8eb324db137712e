// Literal blocks of reStructuredText. The expected texts are those of docutils 0.19.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Page } from '../../wasm/pages/page.js';

const CASES = {
  'after the name of a directive': ['.. note:: Text::\n\n      code\n\n   End.\n', ['code']],
  'not in the body of a directive': ['.. note:: Text::\n\n   More.\n', []],
  "not after a directive's argument": ['.. admonition:: Title::\n\n      A.\n\n   B.\n', []],
  'in a Roman list': ['(iv) Text::\n\n        code\n\n     End.\n', ['code']],
  'in an upper-case list': ['A. Text::\n\n     code\n\n   End.\n', ['code']],
  'in a field': [':name: Text::\n\n      code\n\n   End.\n', ['code']],
  'in a footnote': ['.. [1] Text::\n\n      code\n\n   End.\n', ['code']],
  'after a line that only looks like an item': ['Text\n1. more::\n\n  code\n', ['code']],
  'after an initial': ['A. Einstein\nwrote::\n  code\n', ['code']],
  'that is quoted': ['Text::\n\n> a\n> b\n', ['> a\n> b']],
  'not after escaped colons': ['Text\\::\n\n  A quote.\n', []],
  'not in a definition': ['Term::\n  Definition.\n', []],
  'directly below a title': ['Title\n=====\nText::\n\n  code\n', ['code']],
};

for (const [title, [source, expected]] of Object.entries(CASES)) {
  test(`a literal block ${title}`, () => {
    const { blocks } = new Page('page.rst', `.. highlight:: jh\n\n${source}`);
    assert.deepEqual(
      blocks.map((block) => block.source.text.trimEnd()),
      expected,
    );
  });
}
