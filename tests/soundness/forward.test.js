// Random forward proofs that open dummies, fold them again, redefine parameters and join kinds.
// Every interface is true, so a theorem that is proved and assumes nothing must be true.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createSeededRandom } from '../support/project.js';
import {
  ASSUMPTIONS,
  assertAgreement,
  formatFiles,
  createProductChecker,
  getSeeds,
} from './compare.js';
import { generateDevelopment } from './generate/forward.js';
import { listClaims, containsDummy, isValid } from './semantics.js';

const isAssumption = ({ code }) => ASSUMPTIONS.includes(code);

test('a forward proof that assumes nothing proves something valid', async (t) => {
  const check = await createProductChecker();
  const counts = { plain: 0, withDummies: 0, assuming: 0, assumingAndFalse: 0 };
  for (const seed of getSeeds(100)) {
    // Some files keep what gets a warning, so that `assumes` has to mark all that follows from it.
    const files = await generateDevelopment(seed, async (attempt) => {
      const { ok, diagnostics } = await check('main.jh', attempt);
      return ok && (seed % 3 === 0 || !diagnostics.some(isAssumption));
    });
    const isValidClaim = (claim) => isValid(claim, createSeededRandom(seed));
    assert.ok(
      listClaims('axioms.jhi', files).every(isValidClaim),
      formatFiles('axioms.jhi', files),
    );
    const { theorems } = await check('main.jh', files);
    for (const claim of listClaims('main.jh', files)) {
      if (theorems.find(({ name }) => name === claim.name).assumes) {
        counts.assuming++;
        counts.assumingAndFalse += Number(!isValidClaim(claim));
      } else {
        if (!isValidClaim(claim))
          assert.fail(`${claim.name} is false in\n${formatFiles('main.jh', files)}`);
        counts.plain++;
        counts.withDummies += Number(containsDummy(claim));
      }
    }
  }
  t.diagnostic(JSON.stringify(counts));
  assert.ok(counts.withDummies > 3 * getSeeds(100).length, 'too few theorems have dummies');
  assert.ok(counts.assumingAndFalse > 0, 'the models tell nothing false');
});

test('both checkers agree on forward proofs, right and wrong', async (t) => {
  const check = await createProductChecker();
  const faults = {};
  for (const seed of getSeeds(12)) {
    await generateDevelopment(seed, async (files) => {
      const { fault } = assertAgreement(await check('main.jh', files), 'main.jh', files);
      if (fault) faults[fault.why] = (faults[fault.why] ?? 0) + 1;
      return !fault;
    });
  }
  t.diagnostic(JSON.stringify(faults));
  for (const why of ['dummy-captured', 'unbound-dummy', 'distinct-missing'])
    assert.ok(faults[why], why);
});
