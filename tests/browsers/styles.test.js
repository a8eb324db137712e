// Before Safari 26.2, WebKit drops a `text-decoration` that has a style, a colour or a thickness.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../support/project.js';

/** In a style sheet, in one that a script holds as text, or in one of CodeMirror's themes. */
const SHORTHAND = /(?<![\w-])(?:text-decoration|textDecoration)["']?\s*:\s*["'`]?([^;}"'`]+)/g;
const LINES_ONLY = /^(\s*(none|underline|overline|line-through|inherit|unset|!important))+\s*$/;

/** CodeMirror computes one value, for the EditContext API, which WebKit does not have. */
const isComputed = (value) => value.includes('${');

const findDroppedByWebKit = (text) =>
  [...text.matchAll(SHORTHAND)]
    .map(([, value]) => value)
    .filter((value) => !LINES_ONLY.test(value) && !isComputed(value));

test('the search finds the shorthand with a style, and nothing else', () => {
  const text = `a{text-decoration:underline dotted}b{text-decoration: underline;color:red}
    i{text-decoration-style:wavy}({textDecoration:"underline wavy red",textDecorationLine:"x"})`;
  assert.deepEqual(findDroppedByWebKit(text), ['underline dotted', 'underline wavy red']);
});

for (const directory of ['dist/site', 'dist/embed', 'dist/html']) {
  test(`WebKit can draw each underline in ${directory}`, () => {
    const texts = fs
      .readdirSync(path.join(ROOT, directory), { recursive: true })
      .filter((name) => /\.(css|js|html)$/.test(name))
      .map((name) => [name, fs.readFileSync(path.join(ROOT, directory, name), 'utf8')]);
    assert.ok(texts.some(([, text]) => text.includes('text-decoration-style')));
    const found = texts.flatMap(([name, text]) =>
      findDroppedByWebKit(text).map((v) => `${name}: ${v}`),
    );
    assert.deepEqual(found, []);
  });
}
