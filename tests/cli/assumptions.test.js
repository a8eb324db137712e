// The command line says what was not checked, and everything that a theorem depends on.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { COLOURED, PLAIN } from '../../wasm/terminal/style.js';
import { formatSummary } from '../../wasm/cli/terminal/summary.js';
import { ANNOTATED, GUESSED, ON_A_GUESS, PARTS, REINTERPRETED } from '../support/assumptions.js';
import { ROOT } from '../support/project.js';
import { ENV, createTestProject } from './support.js';

const ALLOW = ['--allow', 'hidden-dummy'];

test('the summary counts conditional theorems in any language, and is then no success', () => {
  const assumes = ['some-code'];
  const formatSummaryLine = (theorems, look = PLAIN) => {
    const report = { path: 'a', language: 'logic', ok: true, diagnostics: [], theorems };
    return formatSummary({ reports: [report], problems: [] }, look);
  };
  const [plain, conditional] = [{ status: 'proved' }, { status: 'proved', assumes }];
  assert.match(
    formatSummaryLine([plain, conditional]),
    /2 assertions proved, 1 of them on unchecked assum/,
  );
  assert.match(formatSummaryLine([conditional]), /1 assertion proved on unchecked assumptions$/);
  assert.doesNotMatch(formatSummaryLine([plain, { status: 'failed', assumes }]), /unchecked/);
  assert.ok(formatSummaryLine([plain], COLOURED).startsWith(COLOURED.paint('good', 'ok')));
  assert.ok(formatSummaryLine([conditional], COLOURED).startsWith(COLOURED.paint('warning', 'ok')));
});

test('check counts the theorems that depend on a guess, until it is confirmed', (t) => {
  const { run } = createTestProject(t, GUESSED);
  for (const format of ['text', 'github']) {
    const { status, stdout } = run([...ALLOW, '--format', format, 'main.jh']);
    assert.equal(status, 0);
    assert.match(stdout, /; 3 theorems proved, 2 of them on unchecked assumptions\n$/);
  }
  assert.match(createTestProject(t, ANNOTATED).run(['main.jh']).stdout, /; 3 theorems proved\n$/);
});

test('a guess fails every command by default, and check names the flag that allows it', (t) => {
  const { run } = createTestProject(t, GUESSED);
  for (const args of [
    ['show', 'main.jh'],
    ['axioms', 'main.jh', 'again'],
    ['audit', '.'],
    ['fill', 'main.jh'],
  ]) {
    assert.deepEqual([run(args).status, run([...args, ...ALLOW]).status], [1, 0], args[0]);
  }
  const { status, stdout } = run(['main.jh']);
  assert.equal(status, 1);
  assert.match(stdout, /^help: add `#@ binder ∀ 1 2` to `syntax.jhi`$/m);
  assert.match(stdout, /^help: .* pass `--allow hidden-dummy` /m);
  assert.equal(run(['--strict', ...ALLOW, 'main.jh']).status, 1);
});

test('SARIF puts the fix of a guess in the interface', (t) => {
  const { stdout } = createTestProject(t, GUESSED).run(['--format', 'sarif', 'main.jh']);
  const [{ level, fixes }] = JSON.parse(stdout).runs[0].results;
  assert.deepEqual(
    [level, fixes[0].artifactChanges[0].artifactLocation.uri],
    ['error', 'syntax.jhi'],
  );
});

test('a code that cannot be allowed is wrong usage, as a flag and as a setting', (t) => {
  const manifest = JSON.stringify({ proofglass: { allow: ['syntax'] } });
  for (const { status, stderr } of [
    createTestProject(t, ANNOTATED).run(['--strict', '--allow', 'syntax', 'main.jh']),
    createTestProject(t, { ...ANNOTATED, 'package.json': manifest }).run(['main.jh']),
  ]) {
    assert.equal(status, 2);
    assert.match(stderr, /`syntax` cannot be allowed; the codes that can are annotation, /);
  }
});

test('the theorems of a page keep what they assume', (t) => {
  const page = PARTS.map((part) => `\`\`\`jhilbert name=page.jh\n${part}\`\`\`\n`).join('\n');
  const { files } = createTestProject(t, { ...GUESSED, 'page.md': page }).json(['page.md']);
  assert.deepEqual(
    files[0].theorems.map(({ assumes }) => assumes),
    [['hidden-dummy'], ['hidden-dummy'], undefined],
  );
});

test('JUnit and node:test name them, and pass', (t) => {
  const entry = JSON.stringify(pathToFileURL(path.join(ROOT, 'wasm/test.js')));
  const script = `import { testProofs } from ${entry};\ntestProofs('main.jh', { allow: ['hidden-dummy'] });`;
  const { run, directory } = createTestProject(t, { ...GUESSED, 'proofs.mjs': script });
  const options = { cwd: directory, env: ENV, encoding: 'utf8' };
  for (const { status, stdout } of [
    run([...ALLOW, '--format', 'junit', 'main.jh']),
    spawnSync(process.execPath, ['proofs.mjs'], options),
  ]) {
    assert.equal(status, 0);
    assert.ok(stdout.includes(`\`again\`: ${ON_A_GUESS}`), stdout);
    assert.doesNotMatch(stdout, /`plain`/);
  }
});

for (const command of ['show', 'axioms']) {
  test(`${command} heads a theorem with what it assumes`, (t) => {
    const { run } = createTestProject(t, GUESSED);
    const getHeading = (name) => run([command, ...ALLOW, 'main.jh', name]).stdout.split('\n')[0];
    assert.equal(getHeading('again'), `\`again\`: ${ON_A_GUESS} (main.jh:6:6)`);
    assert.equal(getHeading('plain'), '`plain`: proved (main.jh:7:6)');
  });
}

test('axioms lists an annotation, whether guessed or written', (t) => {
  const listAxioms = (files) =>
    createTestProject(t, files).run(['axioms', 'main.jh', 'again']).stdout;
  assert.match(
    listAxioms(GUESSED),
    /^and on 1 unchecked assumption:\n {2}- truth {2}hidden-dummy .*\n {6}.*binder ∀ 1 2/m,
  );
  assert.match(listAxioms(ANNOTATED), /^and on 1 annotation:\n {2}- binder ∀ 1 2 {2}syntax.jhi:/m);
  assert.doesNotMatch(listAxioms(ANNOTATED), /unchecked/);
});

test('axioms lists joins, defined terms and missing statements', (t) => {
  const { stdout } = createTestProject(t, REINTERPRETED).run(['axioms', 'main.jh', 'mine']);
  assert.match(stdout, /^and on 1 term that a definition stands for:\n {2}- → /m);
  assert.match(stdout, /^ {2}- .* parameter-statements .*\n {6}.*same/m);
  assert.match(stdout, /^ {2}- .* kinds-joined /m);
});

test('axioms lists a join of kinds that needs no warning', (t) => {
  const { run } = createTestProject(t, {
    'a.jhi': 'kind (a) var (a x) stmt (any () () x)',
    'b.jhi': 'kind (b)',
    'main.jh': `import (A a () ()) import (B b () ())
kindbind (a b) var (b y) thm (joined () () y (y any))`,
  });
  const { stdout } = run(['axioms', 'main.jh', 'joined']);
  assert.match(stdout, /^and on 1 join of kinds:\n {2}- a = b /m);
  assert.doesNotMatch(stdout, /unchecked/);
});
