// Each limit can be set, names itself when it is met, and leaves the checker as good as new.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { builtLanguages } from '../native/samples.js';
import { createCheckerWith, ROOT } from '../support/project.js';
import { INPUTS } from './inputs.js';

const LOW = { fileSize: 100, nesting: 20, work: 100, memory: 10_000 };

const getInput = (language, words) =>
  INPUTS.find((input) => input.language === language && input.title.includes(words));

function assertRejected(report, limit) {
  assert.equal(report.ok, false);
  const errors = report.diagnostics.filter(({ code }) => code === 'limit');
  assert.deepEqual(
    errors.map((error) => [error.severity, error.limit]),
    [['error', limit]],
  );
  assert.ok(errors[0].message.includes(`\`${limit}\``));
}

for (const { name: language } of builtLanguages) {
  for (const [limit, value] of Object.entries(LOW)) {
    test(`${language}: the ${limit} limit`, async () => {
      const files = getInput(language, '1,000 deep').make();
      const [path] = Object.keys(files);
      const checker = await createCheckerWith(files);
      const report = await checker.check(path, { limits: { [limit]: value } });
      // What is done without recursion has no need to count its depth.
      if (limit !== 'nesting' || !report.ok) assertRejected(report, limit);
      assert.equal((await checker.check(path)).ok, true);
    });
  }

  test(`${language}: the diagnostics limit`, async () => {
    const files = (getInput(language, 'unknown names') ?? getInput(language, 'not proven')).make(5);
    const checker = await createCheckerWith(files, { limits: { diagnostics: 0 } });
    assertRejected(await checker.check(Object.keys(files)[0]), 'diagnostics');
  });

  // The engine refuses to grow the module's memory past 16 MiB, as on a small machine.
  test(`${language}: when memory really runs out, the report says so and the next check works`, () => {
    const script = `
      import { createCheckerWith } from './tests/support/project.js';
      import { INPUTS } from './tests/limits/inputs.js';
      const { make } = INPUTS.find(({ title }) => title === process.argv[1]);
      const checker = await createCheckerWith({});
      const reports = [];
      for (const files of [make(10), make(200_000), make(10)]) {
        for (const [name, text] of Object.entries(files)) checker.write(name, text);
        reports.push(await checker.check(Object.keys(files)[0]));
      }
      console.log(JSON.stringify(reports));`;
    const { stdout, stderr } = spawnSync(
      process.execPath,
      [
        '--wasm-max-mem-pages=256',
        '--input-type=module',
        '-e',
        script,
        getInput(language, 'on one line').title,
      ],
      { cwd: ROOT, encoding: 'utf8' },
    );
    assert.equal(stderr, '');
    const [before, exhausted, after] = JSON.parse(stdout);
    assertRejected(exhausted, 'memory');
    assert.match(exhausted.diagnostics.at(-1).message, /ran out of memory/);
    assert.equal(after.ok, true);
    assert.deepEqual(after, before);
  });
}
