// The reference page's examples and the corpus.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readBlocks } from '../../support/manual.js';
import { createCheckerWith } from '../../support/project.js';
import { readCorpus, runFile } from './support.js';

const getCodes = (report) => report.diagnostics.map(({ code }) => code);

test('the examples of the reference page check, and the first runs', async () => {
  const blocks = ['docs/other-languages/gentzen.md', 'docs/other-languages/gentzen-soundness.md']
    .flatMap((page) => readBlocks(page))
    .filter(({ language }) => language === 'gentzen');
  const files = Object.fromEntries(blocks.map(({ name, content }) => [name, content]));
  const checker = await createCheckerWith(files);
  for (const file of Object.keys(files)) assert.deepEqual(getCodes(await checker.check(file)), []);
  assert.equal((await runFile(checker, 'greeting.gentzen')).output, 'Hello!');
});

test('the corpus checks', async () => {
  const checker = await createCheckerWith(readCorpus());
  for (const file of Object.keys(readCorpus())) assert.ok((await checker.check(file)).ok, file);
});

test('the programs of the corpus print what they promise', async () => {
  const formatFizzBuzz = (n) => (n % 3 ? '' : 'Fizz') + (n % 5 ? '' : 'Buzz') || n;
  const checker = await createCheckerWith(readCorpus());
  for (const [name, input, expected] of [
    ['hello', '', 'Hello, world!\n'],
    ['bargain', '', 'There are no numbers.\nOn second thoughts, here is one: 7\n'],
    ['truth-machine', '0', '0'],
    ['reverse-lines', 'stressed\n\nlever', 'desserts\n\nrevel'],
    ['fizzbuzz', '', Array.from({ length: 30 }, (_, i) => `${formatFizzBuzz(i + 1)}\n`).join('')],
    ['classes', '', 'Gentzen\n'],
    ['coroutines', '', 'sequent calculus\n'],
  ]) {
    const { report, output } = await runFile(checker, `${name}.gentzen`, { input });
    assert.deepEqual([report.ok, output], [true, expected], name);
  }
});
