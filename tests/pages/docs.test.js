import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runCli, ROOT } from '../support/project.js';

test("the proofs in the project's own pages pass", () => {
  const { status, stdout, stderr } = runCli(['check', '--format=json', 'docs', 'README.md'], {
    cwd: ROOT,
  });
  assert.equal(stderr, '');
  const { files } = JSON.parse(stdout);
  const errors = files.flatMap((file) => file.diagnostics).filter((d) => d.severity === 'error');
  assert.deepEqual(
    errors.map(({ path, line, message }) => `${path}:${line}: ${message}`),
    [],
  );
  assert.ok(status === 0 && files.length > 0);
});
