import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { WIKIPROOFS_FLAGS } from '../support/assumptions.js';
import { runCli, needsShared, SHARED } from '../support/project.js';
import { BAD, GOOD, LIBRARY, LOGIC, createTestProject, WARNED } from './support.js';

const getPaths = ({ files }) => files.map((report) => report.path);
const getCodes = ({ files }) => files.flatMap((report) => report.diagnostics.map((it) => it.code));
const createWikiPage = (code) => `Prose.\n<jh>\n${code}</jh>\n`;

test('a wrong proof is explained, and counted with what depends on it', (t) => {
  const { status, stdout, stderr } = createTestProject(t, { ...LIBRARY, 'bad.jh': BAD }).run([
    'check',
    '.',
  ]);
  assert.deepEqual([status, stderr], [1, '']);
  assert.match(
    stdout,
    /^error\[unknown-name\]: .*\n --> bad.jh:3:36\n {2}\|\n3 \| thm.*\n {2}\| {36}\^{6}\n/,
  );
  assert.match(stdout, /^help: .*weaken/m);
  assert.equal(
    stdout.split('\n').at(-2),
    'failed: 3 files checked, 1 failed, 1 error; 2 theorems proved, 1 failed, 1 rests on a failed one',
  );
});

test('a directory gives each file of a language once, in order', (t) => {
  const { json } = createTestProject(t, {
    ...LIBRARY,
    'with space/LOUD.JH': GOOD,
    ...{ '.git/x.jh': BAD, '._good.jh': BAD, 'node_modules/x.jh': BAD },
    ...{ 'expected.tsv': '(', LICENSE: '(', 'README.md': '# No proofs' },
  });
  const result = json(['.', './good.jh', 'with space/']);
  assert.deepEqual(getPaths(result), ['good.jh', 'logic.jhi', 'with space/LOUD.JH']);
  assert.deepEqual([result.status, result.ok, result.stderr], [0, true, '']);
});

test('an unreadable path does not stop the others, and is not ok', (t) => {
  const result = createTestProject(t, LIBRARY).json(['absent.jh', 'good.jh']);
  assert.deepEqual([result.status, result.ok, getPaths(result)], [2, false, ['good.jh']]);
  assert.match(result.problems[0], /absent.jh/);
});

test('a wiki dump is checked with or without --wiki, which leaves its other files as they are', (t) => {
  const page = 'Main/F/i/r/First steps';
  const { json, run } = createTestProject(t, {
    'Interface/K/.20/v/K v1.2': createWikiPage(LOGIC),
    [page]: createWikiPage(GOOD.replace(' logic ', ' Interface:K_v1.2 ')),
    'z.jh': 'thm (',
    'expected.tsv': '<jh>',
  });
  for (const flags of [[], ['--wiki']]) {
    const verdicts = json([...flags, '.']).files.map(({ ok, theorems }) => [
      ok,
      theorems.length > 0,
    ]);
    assert.deepEqual(verdicts, [[true, false], [true, true], [false, false]]); // prettier-ignore
  }
  assert.equal(run(['--wiki', page]).stdout, 'ok: 1 file checked; 2 theorems proved\n');
});

test('all of Wikiproofs is checked in one call', needsShared, () => {
  const directory = path.join(SHARED, 'real/wikiproofs');
  const rows = fs
    .readFileSync(path.join(directory, 'expected.tsv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1);
  const { files } = JSON.parse(
    runCli(['check', '--format', 'json', ...WIKIPROOFS_FLAGS, directory]).stdout,
  );
  assert.deepEqual(
    files.map((it) => `${path.relative(directory, it.path)} ${it.ok ? 'accept' : 'reject'}`).sort(),
    rows.map((row) => row.split('\t', 2).join(' ')).sort(),
  );
});

test('--root is the only directory for imports', (t) => {
  const { json } = createTestProject(t, {
    'lib/logic.jhi': LOGIC,
    'other/x': '',
    'proofs/good.jh': GOOD,
  });
  assert.deepEqual(getCodes(json(['proofs/good.jh'])), ['missing-interface']);
  assert.deepEqual(getCodes(json(['--root', 'other', 'proofs/good.jh'])), ['missing-interface']);
  assert.deepEqual(getCodes(json(['--root', 'lib', 'proofs/good.jh'])), []);
});

test('no link leads out of a root or a directory, and no loop or pipe hangs the walk', (t) => {
  const { directory, json, run } = createTestProject(t, {
    'out/logic.jhi': LOGIC,
    'in/good.jh': GOOD,
  });
  const links = {
    'logic.jhi': '../out/logic.jhi',
    away: '../out',
    loop: '.',
    'self.jh': 'self.jh',
  };
  for (const [name, target] of Object.entries({ ...links, 'same.jh': 'good.jh' })) {
    fs.symlinkSync(target, path.join(directory, 'in', name));
  }
  execFileSync('mkfifo', [path.join(directory, 'in/pipe.jh')]);
  const result = json(['.'], { cwd: path.join(directory, 'in') });
  assert.deepEqual(getPaths(result), ['good.jh', 'same.jh']);
  assert.deepEqual(getCodes(result), ['missing-interface', 'missing-interface']);
  assert.deepEqual(result.stderr.match(/(?<=skipped )[^:]+/g), [
    'away',
    'logic.jhi',
    'pipe.jh',
    'self.jh',
  ]);
  assert.match(run(['in/pipe.jh']).stderr, /not a regular file/);
});

test('`..` after a symbolic link means what it does to the system', (t) => {
  const { directory, json } = createTestProject(t, {
    'a.jhi': LOGIC,
    'far/a.jhi': 'wrong',
    'far/in/x': '',
  });
  fs.symlinkSync('far/in', path.join(directory, 'link'));
  assert.equal(json(['link/../a.jhi']).status, 1);
});

test('standard input takes a name or a language', (t) => {
  const { json, run } = createTestProject(t, LIBRARY);
  assert.match(run(['-'], { input: BAD }).stdout, /--> <stdin>:3:36\n.*\n3 \| thm/);
  assert.equal(json(['-'], { input: GOOD }).ok, true);
  assert.equal(json(['--language', 'automath', '-'], { input: '' }).files[0].language, 'automath');
  const input = LOGIC.replace('weaken', 'other');
  const shadowed = json(['good.jh', '-', '--stdin-name', 'logic.jhi'], { input });
  assert.deepEqual([getPaths(shadowed), shadowed.ok], [['logic.jhi', 'good.jh'], false]);
});

test('--max-warnings fails a run that has more', (t) => {
  const { json } = createTestProject(t, { 'a.jhi': WARNED, 'b.jhi': WARNED });
  assert.equal(json(['--max-warnings', '2', '.']).status, 0);
  const { status, ok, stderr } = json(['--max-warnings', '1', '.']);
  assert.deepEqual([status, ok], [1, false]);
  assert.match(stderr, /2 warnings, but --max-warnings allows 1/);
});

test('--limit sets a limit, and the error says how', (t) => {
  const { status, stdout } = createTestProject(t, LIBRARY).run([
    '--limit',
    'fileSize=10',
    'good.jh',
  ]);
  assert.equal(status, 1);
  assert.match(stdout, /^error\[limit\][^]*^help: --limit fileSize=NUMBER/m);
});

test('--forbid may be repeated, and says when it has no effect', (t) => {
  const { json, run } = createTestProject(t, { ...LIBRARY, 'empty.jonprl': '' });
  assert.equal(json(['--forbid', 'unused', 'good.jh']).ok, true);
  const result = json(['--forbid', 'weaken', '--forbid', 'unused', 'good.jh']);
  assert.deepEqual(getCodes(result), ['forbidden', 'forbidden']);
  assert.deepEqual(result.files[0].forbidden, ['weaken', 'unused']);
  assert.equal(
    run(['--forbid', 'weaken', '--forbid', 'waeken', 'good.jh']).stderr,
    'proofglass: --forbid waeken forbids nothing: no checked file has such a statement\n',
  );
  const { status, stderr } = run(['--forbid', 'weaken', 'empty.jonprl']);
  assert.equal(status, 2);
  assert.match(stderr, /--forbid applies to none of the checked files/);
});

test('pages are checked, with excerpts from the page', (t) => {
  const { run } = createTestProject(t, {
    'logic.jhi': LOGIC,
    'a.md': `# Title\n\n\`\`\`jhilbert\n${BAD}\`\`\`\n`,
    'b.html': `<proof-glass name="b.jh"><pre>${GOOD}</pre></proof-glass>`,
  });
  const { status, stdout } = run(['.']);
  assert.equal(status, 1);
  assert.match(stdout, /--> a.md:6:36\n.*\n6 \| thm \(add/);
  assert.match(stdout, /^failed: 3 files checked, 1 failed, 1 error; 2 theorems proved/m);
});

test('errors that a page expects are shown only if it is named', (t) => {
  const page = `~~~jhilbert expect-error\n${BAD}~~~\n`;
  const { run } = createTestProject(t, { 'logic.jhi': LOGIC, 'a.md': page });
  assert.equal(run(['.']).stdout, 'ok: 2 files checked; 2 theorems failed as expected\n');
  assert.match(run(['a.md']).stdout, /^info\[unknown-name\]/);
});

test('a closed pipe is no crash, and the verdict stands', async (t) => {
  const { start } = createTestProject(t, { ...LIBRARY, 'a.jh': BAD, 'b.jh': BAD });
  for (const [args, expected] of [
    [['.'], 1],
    [['--format', 'json', 'good.jh'], 0],
    [['-h'], 0],
  ]) {
    const { child, ended } = start(args);
    child.stdout.destroy();
    assert.deepEqual(await ended, { status: expected, stdout: '', stderr: '' });
  }
});

test('output that cannot be saved is a failure', { skip: !fs.existsSync('/dev/full') }, (t) => {
  const full = fs.openSync('/dev/full', 'w');
  t.after(() => fs.closeSync(full));
  const { status, stderr } = createTestProject(t, LIBRARY).run(['.'], {
    stdio: ['ignore', full, 'pipe'],
  });
  assert.equal(status, 2);
  assert.match(stderr, /cannot write the output: no space/);
});

test('a page whose only block went unread is not counted as checked', (t) => {
  const files = { ...LIBRARY, 'page.md': '```jhilbret\nkind (wff)\n```\n' };
  const { status, stdout } = createTestProject(t, files).run([
    'check',
    '--allow',
    'unread-block',
    '.',
  ]);
  assert.equal(status, 0);
  assert.match(stdout.split('\n').at(-2), /^ok: 2 files checked, 1 warning;/);
});
