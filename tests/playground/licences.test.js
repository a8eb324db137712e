// The built directories pass on the licence of every package whose code they hold.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../support/project.js';

for (const name of ['dist/site', 'dist/embed']) {
  test(`${name} names each package of its source maps in LICENSES.txt`, () => {
    const readFile = (file) => fs.readFileSync(path.join(ROOT, name, file), 'utf8');
    const packages = fs
      .readdirSync(path.join(ROOT, name), { recursive: true })
      .filter((file) => file.endsWith('.map'))
      .flatMap((file) => JSON.parse(readFile(file)).sources)
      .flatMap((source) => /.*node_modules\/((@[^/]+\/)?[^/]+)/.exec(source)?.[1] ?? []);
    assert.ok(packages.includes('@codemirror/view'));
    const licences = readFile('LICENSES.txt');
    for (const packageName of new Set(packages))
      assert.ok(licences.includes(`\n\n${packageName}\n\n`), packageName);
  });
}
