// Every occurrence of a name leads to its declaration, and is highlighted as what it is.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertDeclaredAtFirst } from '../../support/occurrences.js';
import { getTextAt } from '../../support/project.js';
import { checkSource, FILE, gz, openChecker, assertRejected } from './support.js';

const WORD = /(?<!["\w])[A-Za-z]\w*(?:\/[a-z]\w*)?/;
const BUILT_IN = ['init', 'true', 'succ', 'left/or'];

const LIBRARY = gz`<- "stdlib";
pair left¹ right¹ := left¹ /\ right¹;
same : () / ($1(?a¹) |- $2(?a¹));
same = [x¹, k¹] init x¹ k¹;
unit/plain : () / (|- $1(++));
unit/plain = true;
flip f¹ g¹ == same g¹ f¹;
{ source [t] {seed : () / (|- $1(t))};
  make : () / (|- $1(source t seed));
  read : () / ($1(source ?t seed) |- $2(t));
  make $1 read $1 = [k²] seed k²;
  -> %source make read; };
-> pair same unit/plain flip source make read;`;

test('in types, proofs, braces, macros, classes and lists, across an import', async () => {
  const checker = await assertDeclaredAtFirst(
    {
      'library.gentzen': LIBRARY,
      [FILE]: gz`<- "stdlib"; <- "library" pair same unit/plain flip source make read;
        twice x² := pair x² x²;
        shape == twice ++;
        body k³ == unit/plain + [u] same u k³;
        one : (*g |- $1(?a²), *d) / ($1(?a²), *g |- $2(?a²), *d);
        one = [premise / value, out] flip out value;
        two : () / (|- $1(++));
        two = [result] body result;
        three : () / (|- $1(source ++ {[made] two made}));
        three = make;
        never := source ++ {[unused] unit/plain + [v] same v unused};
        four : () / (|- $1(++));
        four = [done] ([two²] unit/plain two²) + [w] two + [w²] same w² done;
        { again : () / ($1(source ?b ?r) |- $2(?b)); make $1 again $1 = [o] seed o; };
        -> one two ?twice;`,
    },
    WORD,
    BUILT_IN,
  );
  assert.deepEqual((await checker.check(FILE)).diagnostics, []);
});

test('after an error in the same definition', async () => {
  await assertDeclaredAtFirst(
    {
      [FILE]: gz`<- "stdlib"; t := ++;
        good : () / ($1(t) |- $2(t)); good = init;
        bad : () / ($1(missing), $2(t) |- $3(t)); bad = [a, b, c] good b c;
        worse : () / ($1(t) |- $2(t)); worse = [x, k] missing + [y] good x + [z] good z k;`,
    },
    WORD,
    [...BUILT_IN, 'missing'],
  );
});

test('the parameters of a class are variables in all its rules, and only there', async () => {
  const text = '{ box [t]; put : () / ($1(t) |- $2(box t)); }; t := ++; u := t;';
  const tokens = await (await openChecker(text)).tokens(FILE);
  assert.deepEqual(
    tokens.filter((token) => getTextAt(text, token) === 't').map(({ role }) => role),
    ['variable', 'variable', 'variable', 'definition', 'kind'],
  );
});

test('a bare name is suggested as a variable, in the whole rule type', async () => {
  const text = gz`r : (a |- ~ a) / ($1(a /\ ?b) |- $2(a)); r = init;`;
  const { fixes } = await assertRejected(text, 'unknown-name', 'a');
  assert.deepEqual(
    fixes.map(({ edits }) => edits.map((edit) => [getTextAt(text, edit), edit.text])),
    [Array(4).fill(['a', '?a'])],
  );
  const getFixTitles = async (source) =>
    (await checkSource(source)).diagnostics[0].fixes.map(({ edits }) => edits[0].text);
  assert.deepEqual(await getFixTitles('<- "stdlib"; r : () / (strng |-);'), ['string', '?strng']);
  for (const source of ['s := a;', 'r : () / (a ++ |-);', 'r : () / (a |-); a := ++;'])
    assert.deepEqual(await getFixTitles(source), [], source);
});

test('`\\n` in a string gets an info, also under `strict`, up to a maximum count', async () => {
  const makeRule = (i) => gz`r${i} : () / (|- .. |\|); r${i} = "a\b\n\n";`;
  const report = await checkSource(makeRule(0), {}, { strict: true });
  assert.deepEqual(
    [report.ok, report.diagnostics.map((each) => [each.severity, getTextAt(makeRule(0), each)])],
    [true, [['info', '\\n']]],
  );
  const many = await checkSource(Array.from({ length: 2000 }, (_, i) => makeRule(i)).join('\n'));
  assert.deepEqual([many.ok, many.diagnostics.length], [true, 10]);
});
