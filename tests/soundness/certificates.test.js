// Metamath as an oracle: random theorems that the kernel accepts are converted and verified.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkDatabase, needsDebian } from '../languages/metamath/support.js';
import { verifyCertificate } from '../support/certificates.js';
import { createProductChecker, formatFiles, getSeeds } from './compare.js';
import { generateDevelopment } from './generate/forward.js';
import { generateLibrary } from './generate/library.js';
import { THEORIES } from './generate/theories.js';
import { assertReadsBack } from './read-back.js';

const check = await createProductChecker();
const samples = [];
for (const seed of getSeeds(4)) {
  for (const theory of Object.values(THEORIES)) samples.push(generateLibrary(seed, theory));
}
for (const seed of getSeeds(12)) {
  samples.push({
    files: await generateDevelopment(seed, async (files) => (await check('main.jh', files)).ok),
  });
}
const certificates = [];
for (const { files } of samples) {
  if (!(await check('main.jh', files)).ok) continue;
  const { bytes, theorems, unconverted } = await check.checker.convert('main.jh', {
    to: 'metamath',
  });
  const text = new TextDecoder().decode(bytes);
  certificates.push({ files, text, theorems, unconverted });
}

test('only the dummy rules that Metamath lacks leave a theorem unconverted', (t) => {
  for (const { files, unconverted } of certificates) {
    for (const { name, reason } of unconverted) {
      assert.match(
        reason,
        /bound dummy|cites/,
        `${name}: ${reason}\n${formatFiles('main.jh', files)}`,
      );
    }
  }
  const theoremCount = certificates.flatMap(({ theorems }) => theorems).length;
  const unconvertedCount = certificates.flatMap(({ unconverted }) => unconverted).length;
  t.diagnostic(JSON.stringify({ theoremCount, unconvertedCount }));
  assert.ok(theoremCount > 100 && unconvertedCount * 4 < theoremCount);
});

test("Debian's verifier confirms every converted theorem", needsDebian, () => {
  for (const { files, text, unconverted } of certificates) {
    assert.deepEqual(
      verifyCertificate(text),
      unconverted.map(({ name }) => name).sort(),
      formatFiles('main.jh', files),
    );
  }
});

test('our Metamath checker confirms every converted theorem', async () => {
  for (const { files, text, theorems, unconverted } of certificates) {
    const report = await checkDatabase(text);
    const provedCount = report.theorems.filter(({ status }) => status === 'proved').length;
    assert.equal(provedCount, theorems.length - unconverted.length, formatFiles('main.jh', files));
    assert.equal(report.ok, unconverted.length === 0);
  }
});

test('each converted statement reads back as the original, unfolded', () => {
  for (const { files, text } of certificates) assertReadsBack(text, 'main.jh', files);
});
