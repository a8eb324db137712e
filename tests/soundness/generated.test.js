// The product and the naive checker agree on generated libraries, right and nearly right.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  assertAgreement,
  assertDefaultVerdict,
  createProductChecker,
  getSeeds,
} from './compare.js';
import { THEORIES } from './generate/theories.js';
import { generateVariants } from './generate/variants.js';

const LIBRARIES = { classical: 6, quantified: 12, arbitrary: 18 };

for (const [name, theory] of Object.entries(THEORIES)) {
  test(`both checkers agree on ${name} libraries`, async (t) => {
    const check = await createProductChecker();
    const checkByDefault = await createProductChecker({ allow: ['annotation'] });
    const counts = { theorems: 0, accepted: 0, rejected: 0, warned: 0 };
    for (const seed of getSeeds(LIBRARIES[name])) {
      for (const { sort, path, files } of generateVariants(seed, theory, 15)) {
        const report = await check(path, files);
        const { accepted, fault } = assertAgreement(report, path, files);
        assertDefaultVerdict(await checkByDefault(path, files), report, path, files);
        counts[fault ? 'rejected' : 'accepted']++;
        counts.warned += Number(accepted.some(({ warnings }) => warnings.length > 0));
        if (sort === 'whole') counts.theorems += report.theorems.length;
      }
    }
    t.diagnostic(JSON.stringify(counts));
    assert.ok(counts.accepted * 10 > counts.rejected, 'too few libraries are right');
    assert.ok(counts.theorems > counts.accepted && counts.rejected > 0);
    assert.ok(counts.warned > 0 || name === 'classical', 'no library gets a warning');
  });
}
