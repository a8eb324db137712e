import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { COMMANDS, COMMON_FLAGS } from '../../wasm/cli/arguments/table.js';
import { ROOT } from '../support/project.js';
import { BAD, LIBRARY, createTestProject, WARNED } from './support.js';

test('--version prints that of the package', (t) => {
  const { version } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json')));
  const { status, stdout } = createTestProject(t).run(['--version']);
  assert.deepEqual([status, stdout], [0, `proofglass ${version}\n`]);
});

test('--license prints that of the package, as JHilbert does', (t) => {
  const { status, stdout } = createTestProject(t).run(['--license']);
  assert.equal(status, 0);
  assert.ok(stdout.endsWith(fs.readFileSync(path.join(ROOT, 'LICENSE'), 'utf8')));
});

test('the help and the manual name every command and flag', (t) => {
  const { run } = createTestProject(t);
  const manual = fs.readFileSync(path.join(ROOT, 'docs/cli.md'), 'utf8');
  const overview = run(['--help']);
  assert.equal(overview.status, 0);
  for (const { name, operands, flags } of COMMANDS) {
    assert.ok(overview.stdout.includes(`${name} ${operands}`.trimEnd()));
    assert.ok(manual.includes(`${name} ${operands}`.trimEnd()), name);
    const { stdout } = run([name, '--help']);
    for (const flag of Object.keys({ ...flags, ...COMMON_FLAGS })) {
      assert.ok(stdout.includes(`--${flag}`) && manual.includes(`--${flag}`), flag);
    }
  }
  assert.equal(run(['help', 'show']).stdout, run(['show', '-h']).stdout);
});

for (const [words, message] of [
  ['', /nothing to check/],
  ['check', /usage: proofglass check/],
  ['chekc good.jh', /no command or file `chekc`; did you mean `check`\?/],
  ['--stirct good.jh', /no flag --stirct; did you mean `--strict`\?/],
  ['--constructor good.jh', /no flag --constructor/],
  ['check --unfold good.jh', /`check` has no flag --unfold/],
  ['find good.jh -.ph', /put `--` before a pattern that starts with `-`/],
  ['--strict=no good.jh', /--strict takes no value/],
  ['--forbid -x good.jh', /ambiguous.*--forbid=-XYZ/],
  ['good.jh --root', /--root needs a DIRECTORY/],
  ['--forbid --strict good.jh', /--forbid needs a NAME/],
  ['--root good.jh good.jh', /is not a directory/],
  ['--format xml good.jh', /one of text, json, github, sarif, junit/],
  ['--dialect x good.jh', /one of aut-qe/],
  ['--limit speed=1 good.jh', /no limit `speed`; the limits are fileSize/],
  ['--limit work good.jh', /whole number/],
  ['--max-warnings=-1 good.jh', /whole number/],
  ['absent.jh', /cannot read absent.jh: no such file/],
  ['notes.txt', /cannot tell the language of notes.txt/],
  ['empty', /nothing to check in empty/],
  ['--strict --no-strict good.jh', /not both/],
  ['--exclude !good.jh .', /cannot start with `!`/],
  ['peano.gh', /looks like a file of Ghilbert/],
  ['-d', /-d is for JHilbert's daemon, and there is no daemon here\n.*check --wiki/],
  ['-lWARN -p/var/lib/hashstore -d', /-p is for JHilbert's daemon/],
  ['-t5000 good.jh', /-t is for JHilbert's daemon/],
  ['--watch -', /cannot watch standard input/],
  ['--watch absent.jh', /cannot read absent.jh/],
  ['axioms good.jh', /usage: proofglass axioms/],
  ['show . add', /takes a file/],
  ['axioms --language logic good.jh a', /is for JHilbert, Metamath, AUTOMATH and Gentzen files/],
  ['run good.jh', /`run` is for Logic Language and Gentzen files, and good.jh is JHilbert/],
  ['fmt --language metamath good.jh', /`fmt` is for JHilbert and Logic Language files/],
]) {
  test(`wrong usage: proofglass ${words}`, (t) => {
    const { run } = createTestProject(t, {
      ...LIBRARY,
      'notes.txt': '',
      'peano.gh': '',
      'empty/README.md': '# No proofs',
    });
    const { status, stdout, stderr } = run(words.split(' ').filter(Boolean));
    assert.match(stderr, message);
    assert.deepEqual([status, stdout], [2, '']);
  });
}

test('`check` may be left out, and after -- every word is a path', (t) => {
  const { run } = createTestProject(t, { ...LIBRARY, 'show/-a.jhi': '', '-b.jhi': '' });
  assert.equal(run(['good.jh']).stdout, 'ok: 1 file checked; 2 theorems proved\n');
  assert.equal(
    run(['--', 'show', '-b.jhi']).stdout,
    'ok: 0 files checked, 2 with nothing to check\n',
  );
});

test('-lLEVEL chooses what is printed, never the exit status', (t) => {
  const { run } = createTestProject(t, { ...LIBRARY, 'bad.jh': BAD, 'warned.jhi': WARNED });
  for (const [level, expected] of Object.entries({
    OFF: [],
    FATAL: ['error'],
    error: ['error'],
    WARN: ['error', 'warning'],
    INFO: ['error', 'warning', 'failed'],
    TRACE: ['error', 'checked', 'warning', 'checked', 'failed'],
  })) {
    const { status, stdout } = run([`-l${level}`, 'bad.jh', 'warned.jhi']);
    const printed = stdout.match(/^(error|warning|checked|failed)/gm) ?? [];
    assert.deepEqual([status, ...printed], [1, ...expected], level);
  }
});
