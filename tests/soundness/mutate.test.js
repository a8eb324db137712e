// `make mutate` finds the checks by their spelling, so a renaming could hide some from it unnoticed.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../support/project.js';
import { GUARDED, findMutants } from './mutate/checks.js';
import { REDUNDANT } from './mutate/redundant.js';

const names = fs
  .readdirSync(path.join(ROOT, 'src'), { recursive: true })
  .map((file) => `src/${file}`)
  .filter((file) => GUARDED.test(file))
  .flatMap((file) => findMutants(fs.readFileSync(path.join(ROOT, file), 'utf8')))
  .map(({ name }) => name);

test('the mutation run finds as many checks as there are', () => {
  assert.equal(names.length, 249, 'change this number only when you add or remove a check');
});

test('each redundancy entry matches exactly one check', () => {
  for (const [pattern] of REDUNDANT)
    assert.equal(names.filter((name) => pattern.test(name)).length, 1, String(pattern));
});
