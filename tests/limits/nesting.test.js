// The `nesting` limit is what it is said to be, and its error is true.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFiles } from '../support/project.js';
import { INPUTS } from './inputs.js';

const STATED = 2000;

const getNestingError = ({ diagnostics }) => diagnostics.find(({ limit }) => limit === 'nesting');

for (const { title, at } of INPUTS.filter((input) => input.at)) {
  const name = title.replace(/, [\d,]+ deep$/, '');

  test(`${name}: the stated depth is checked`, async () => {
    const report = await checkFiles(at(STATED));
    assert.equal(getNestingError(report)?.message, undefined);
    assert.equal(report.ok, true);
  });

  test(`${name}: no error claims a depth that was not reached`, async () => {
    const limits = { nesting: 100_000, work: 12_000_000 };
    const error = getNestingError(await checkFiles(at(20_000), { limits }));
    if (error) assert.match(error.message, /^the checker ran out of stack, short of the `nesting`/);
    assert.equal((await checkFiles(at(50), { limits: { nesting: 50 } })).ok, true);
  });
}
