// Checks that every occurrence of a name leads to its declaration.

import assert from 'node:assert/strict';
import { createCheckerWith, getTextAt } from './project.js';

/**
 * Each word must be declared by its first occurrence in the files, taken in order. Names that are
 * spelt alike are told apart by superscript digits, which are taken out before checking.
 * `word` matches a name, and `ignored` lists the words that the files do not declare.
 */
export async function assertDeclaredAtFirst(marked, word, ignored) {
  const toPlainText = (text) => text.replace(/[¹²³]/g, '');
  const files = Object.fromEntries(
    Object.entries(marked).map(([path, t]) => [path, toPlainText(t)]),
  );
  const checker = await createCheckerWith(files);
  const first = new Map();
  const wrong = [];
  for (const [path, text] of Object.entries(marked)) {
    for (const [index, row] of text.split('\n').entries()) {
      for (const match of row.matchAll(new RegExp(`(?:${word.source})[¹²³]?`, 'gu'))) {
        if (ignored.includes(match[0])) continue;
        const position = {
          line: index + 1,
          column: toPlainText(row.slice(0, match.index)).length + 1,
        };
        const here = `${path}:${position.line}:${position.column}`;
        if (!first.has(match[0])) first.set(match[0], here);
        const { name } = await checker.inspect(path, position);
        const at = name?.declaredAt;
        const found = at && `${at.path}:${at.line}:${at.column}`;
        if (
          found !== first.get(match[0]) ||
          getTextAt(files[path], name.span) !== toPlainText(match[0])
        )
          wrong.push(`${match[0]} at ${here} leads to ${found}`);
      }
    }
  }
  assert.deepEqual(wrong, []);
  return checker;
}
