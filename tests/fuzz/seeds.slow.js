// Each target takes its seeds, and all that it has ever found, without a finding.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createTempDirectory } from '../support/project.js';
import { builtTargets, runFuzzTarget, writeSeeds } from './fuzzer.js';

for (const name of builtTargets) {
  test(`fuzz target ${name}: seeds and regression inputs`, async (t) => {
    const directory = createTempDirectory(t);
    await writeSeeds(name, directory);
    const seeds = fs.readdirSync(directory).map((file) => path.join(directory, file));
    const { status, stderr } = runFuzzTarget(name, seeds, { once: true });
    assert.equal(status, 0, stderr);
  });
}
