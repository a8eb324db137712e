import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { buildTarget } from '../native/replay.js';
import { checkFiles } from '../support/project.js';
import { ALLOW_ALL, assertAgreement, assertDefaultVerdict } from './compare.js';
import { matchesRule, RULES } from './rules.js';

for (const rule of RULES) {
  test(rule.title, async () => {
    const report = await checkFiles(rule.files, ALLOW_ALL);
    const found = report.diagnostics.map(({ code, message }) => `${code}: ${message}`);
    assert.ok(matchesRule(report, rule), found.join('\n') || 'there is no diagnostic');
    assertAgreement(report, 'main.jh', rule.files);
    const defaultReport = await checkFiles(rule.files);
    if (rule.outcome === 'warning annotation') {
      assert.equal(defaultReport.ok, Boolean(rule.isWellFormed));
    } else {
      assertDefaultVerdict(defaultReport, report, 'main.jh', rule.files);
    }
  });
}

test('the kernel by itself rejects what the reader never lets through', () => {
  const { status, stderr } = spawnSync(buildTarget('build/native/kernel-test'), {
    encoding: 'utf8',
  });
  assert.equal(status, 0, stderr);
});
