// The checker against a naive one that normalises everything.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCheckerWith, createSeededRandom } from '../../support/project.js';
import { findFirstInvalidLine } from './naive-reader.js';
import { normalizeTerm } from './naive-rules.js';
import { generateBook, formatTerm } from './random-books.js';
import { BOOK, changeOneLine, readCorpus, getDialect } from './support.js';

const SCALE = Number(process.env.AUTOMATH_SCALE ?? 1);
const checker = await createCheckerWith({});

async function findFirstError(text, dialect) {
  checker.write(BOOK, text);
  const { ok, diagnostics } = await checker.check(BOOK, { dialect });
  assert.equal(ok, diagnostics.length === 0, text);
  assert.notEqual(diagnostics[0]?.code, 'limit', text);
  return diagnostics[0]?.line ?? 0;
}

for (const [name, text] of readCorpus()) {
  test(`${name} and its mutants get the naive verdict`, async () => {
    const own = getDialect(text);
    assert.deepEqual([await findFirstError(text, own), findFirstInvalidLine(text, own)], [0, 0]);
    let rejected = 0;
    for (let seed = 0; seed < 300 * SCALE; seed++) {
      const random = createSeededRandom(seed);
      const mutant = changeOneLine(text, random).text;
      const dialect = random.pick([own, own, 'aut-qe', 'aut-68', 'pal']);
      const expected = findFirstInvalidLine(mutant, dialect);
      assert.equal(await findFirstError(mutant, dialect), expected, `seed ${seed}, ${dialect}`);
      rejected += expected > 0;
    }
    assert.ok(rejected > 200 * SCALE);
  });
}

test('random books get the naive verdict', async () => {
  let wrongBooks = 0;
  for (let seed = 0; seed < 40 * SCALE; seed++) {
    const { text, wrong } = generateBook(createSeededRandom(seed), 120);
    assert.equal(await findFirstError(text), 0, text);
    assert.equal(await findFirstError(text, 'aut-68'), findFirstInvalidLine(text, 'aut-68'), text);
    for (const book of wrong)
      assert.equal(await findFirstError(book), book.split('\n').length, book);
    wrongBooks += wrong.length;
  }
  assert.ok(wrongBooks > 400 * SCALE);
});

/** Without the names of binders and empty argument lists, each bound variable by its depth. */
function canonicalize({ parts }, bound = []) {
  if (parts[0] === '[') {
    const inner = [...bound, parts[1].text];
    return `[b${bound.length},${canonicalize(parts[3], bound)}]${canonicalize(parts[5], inner)}`;
  }
  const formatPart = (part) => {
    if (typeof part === 'string') return part;
    if (part.parts) return canonicalize(part, bound);
    return bound.includes(part.text) ? `b${bound.lastIndexOf(part.text)}` : part.text;
  };
  return parts.map(formatPart).join('');
}

test('unfolding fully gives the naive normal form', async () => {
  let compared = 0;
  for (let seed = 0; seed < 20 * SCALE; seed++) {
    const { text, definitions } = generateBook(createSeededRandom(1000 + seed), 120);
    await findFirstError(text);
    for (const { name, body, line } of definitions) {
      const column = text.split('\n')[line - 1].indexOf(` ${name} `) + 2;
      const { facts } = await checker.inspect(BOOK, { line, column });
      const { expression } = facts.find(({ label }) => label === 'completed');
      const { tree } = await checker.unfold(expression, undefined, { fully: true });
      assert.equal(canonicalize(tree), formatTerm(normalizeTerm(body)).replaceAll('()', ''), text);
      compared++;
    }
  }
  assert.ok(compared > 200 * SCALE);
});
