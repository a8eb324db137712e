// The product and the naive checker agree on the corpus, and on its mutants.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createDirectoryChecker, listFiles } from '../native/samples.js';
import { ROOT, createSeededRandom, TESTS } from '../support/project.js';
import { assertAgreement, createProductChecker, getSeeds } from './compare.js';
import { createMutator } from './generate/mutants.js';

/** A file and all that it reads, by their paths from the root that the product chooses. */
async function readImportClosure(directory, file) {
  const checker = await createDirectoryChecker(directory);
  await checker.check(file);
  const found = checker.paths().filter((name) => checker.read(name) !== undefined);
  const own = `${path.dirname(file)}/`;
  const root =
    found.every((name) => name.startsWith(own)) && !checker.read(file).includes(own) ? own : '';
  return Object.fromEntries(found.map((name) => [name.slice(root.length), checker.read(name)]));
}

async function compareMutants(t, directory, mutantsPerFile) {
  const check = await createProductChecker();
  const counts = { accepted: 0, rejected: 0 };
  for (const file of listFiles(directory, 'jhilbert').filter((name) => name.endsWith('.jh'))) {
    const files = await readImportClosure(directory, file);
    const [main] = Object.keys(files);
    assertAgreement(await check(main, files), main, files);
    const random = createSeededRandom(getSeeds(1)[0]);
    const mutators = Object.entries(files)
      .filter(([, text]) => text.includes('('))
      .map(([name, text]) => [name, createMutator(text, random)]);
    for (
      let count = 0;
      mutators.length > 0 && count < mutantsPerFile * getSeeds(1).length;
      count++
    ) {
      const [name, mutant] = random(2) ? mutators[0] : random.pick(mutators);
      const changed = { ...files, [name]: mutant() };
      const { fault } = assertAgreement(await check(main, changed), main, changed);
      counts[fault ? 'rejected' : 'accepted']++;
    }
  }
  t.diagnostic(JSON.stringify(counts));
  assert.ok(counts.accepted > 0 && counts.rejected > 0);
}

const corpus = path.join(ROOT, 'corpus/jhilbert');

test('both checkers agree on mutants of the corpus', { skip: !fs.existsSync(corpus) }, (t) =>
  compareMutants(t, corpus, 30),
);

test('both checkers agree on mutants of the cases', (t) =>
  compareMutants(t, path.join(TESTS, 'cases/jhilbert'), 8));
