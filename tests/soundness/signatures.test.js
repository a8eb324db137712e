// The signature is random too: terms bind several variables, have arguments outside their scopes,
// have the variable in any position, and bind more than their annotations say. Axioms and
// annotations are true, so every accepted theorem must be; each is evaluated in all valuations.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAgreement, formatFiles, createProductChecker, getSeeds } from './compare.js';
import { isTrueStatement, RenamingGenerator } from './generate/renamings.js';
import { isDummy, unfoldTree, listVariables } from './generate/trees.js';

const ATTEMPT_COUNT = 50;

test('over a random signature, every accepted theorem is true', async (t) => {
  const check = await createProductChecker({});
  const counts = { accepted: 0, withDummies: 0, rejected: 0, rejectedFalse: 0 };
  const failures = [];
  for (const seed of getSeeds(120)) {
    const generator = new RenamingGenerator(seed);
    for (let attempt = 0; attempt < ATTEMPT_COUNT; attempt++) {
      const { theorem, files } = generator.generateTheorem();
      const { ok } = await check('main.jh', files);
      const isTrue = isTrueStatement(theorem);
      if (!ok) {
        counts.rejected++;
        counts.rejectedFalse += Number(!isTrue);
      } else if (isTrue) {
        counts.accepted++;
        counts.withDummies += Number(listVariables(unfoldTree(theorem.conclusion)).some(isDummy));
        generator.statements.push(theorem);
      } else {
        failures.push(
          `seed ${seed}: ${theorem.name} is false in\n${formatFiles('main.jh', files)}`,
        );
      }
    }
  }
  t.diagnostic(JSON.stringify({ ...counts, acceptedFalse: failures.length }));
  assert.equal(failures.length, 0, failures[0]);
  assert.ok(counts.withDummies * 10 > counts.accepted, 'too few accepted theorems have dummies');
  assert.ok(counts.rejectedFalse * 10 > counts.rejected, 'too few attempts are false');
});

test('both checkers agree on proofs over a random signature', async () => {
  const check = await createProductChecker();
  for (const seed of getSeeds(15)) {
    const generator = new RenamingGenerator(seed);
    for (let attempt = 0; attempt < ATTEMPT_COUNT; attempt++) {
      const { theorem, files } = generator.generateTheorem();
      const { fault } = assertAgreement(await check('main.jh', files), 'main.jh', files);
      if (!fault) generator.statements.push(theorem);
    }
  }
});

test('the random signatures include each shape of binder', () => {
  const terms = getSeeds(20).flatMap((seed) => new RenamingGenerator(seed).terms);
  const hasBinding = (predicate) =>
    terms.some((term) => term.bindings.some((binding) => predicate(binding, term.inputs)));
  assert.ok(terms.some(({ bindings }) => bindings.length > 1));
  assert.ok(hasBinding(({ boundIndex }, inputs) => boundIndex === inputs.length - 1));
  assert.ok(
    hasBinding(({ scopeIndices }, inputs) =>
      inputs.some((kind, index) => kind === 'wff' && !scopeIndices.includes(index)),
    ),
  );
});
