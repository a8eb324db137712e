// proofglass grade: its operands, its formats, and what a submission must not be able to affect.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { createTestProject } from '../cli/support.js';
import { runCli, TESTS } from '../support/project.js';

const TEACHING = path.join(TESTS, 'faults/teaching');
const read = (name) => fs.readFileSync(path.join(TEACHING, name), 'utf8');
const [TASK, AXIOMS] = [read('task.jh'), read('axioms.jhi')];
const [SOLVED, HALF] = [read('submissions/solved.jh'), read('submissions/half.jh')];
const COURSE = { 'task.jh': TASK, 'axioms.jhi': AXIOMS };

const EXTRA_AXIOMS = `${AXIOMS}stmt (anything () () p)`;
const CHEAT = TASK.replace(/(\(q → .*\)) \(\?\)/g, '$1 ($1 anything)');

/** Each submission's statuses, by path. */
const getStatuses = ({ stdout }) =>
  Object.fromEntries(
    JSON.parse(stdout).submissions.map(({ path, exercises }) => [
      path,
      exercises.map(({ status }) => status).join(' '),
    ]),
  );

function runGrade(context, files, args, options = {}) {
  const { directory, run } = createTestProject(context, files);
  return run(['grade', ...args], { ...options, cwd: path.join(directory, options.cwd ?? '') });
}

const gradeAsJson = (context, files, args, options) =>
  getStatuses(runGrade(context, files, ['--format', 'json', ...args], options));

const createDownload = (files) =>
  JSON.stringify({
    format: 'proofglass-work',
    version: 1,
    page: '/course/',
    files: Object.entries(files).map(([path, text]) => ({ path, text })),
  });

test('the sample class gets the grades of its table', () => {
  const result = runCli(['grade', '--format', 'json', 'task.jh', 'submissions'], { cwd: TEACHING });
  const actual = JSON.parse(result.stdout).submissions.map(({ path: file, exercises }) => {
    const solved = exercises.filter(({ status }) => status === 'solved').map(({ name }) => name);
    return `${path.basename(file)}\t${solved.join(' ') || '-'}`;
  });
  assert.deepEqual(actual, read('grades.tsv').trim().split('\n').slice(1).sort());
  assert.deepEqual([result.status, result.stderr], [1, '']);
});

describe('the output', () => {
  const FILES = { ...COURSE, 'in/a.jh': SOLVED, 'in/b.jh': HALF };

  test('is a table, with a reason for each exercise that is not solved', (context) => {
    assert.equal(
      runGrade(context, FILES, ['task.jh', 'in']).stdout,
      `submission  weaken  or-right
in/a.jh     solved  solved
in/b.jh     solved  unfinished

in/b.jh
  or-right is unfinished: it has a hole

1 of 2 submissions solved every exercise
`,
    );
  });

  test('has a CSV cell for each exercise, and no name becomes a formula', (context) => {
    const files = { ...COURSE, '=1+1.jh': SOLVED, 'a,"b";=é.jh': HALF };
    assert.equal(
      runGrade(context, files, ['--format', 'csv', 'task.jh', '.']).stdout,
      `\uFEFFsubmission,weaken,or-right\n'=1+1.jh,solved,solved\n"a,""b"";'=é.jh",solved,unfinished\n`,
    );
  });

  test('has a JUnit case for each exercise', (context) => {
    const files = { ...COURSE, '<b>.jh': HALF };
    assert.equal(
      runGrade(context, files, ['--format', 'junit', 'task.jh', '<b>.jh']).stdout,
      `<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="proofglass grade" tests="2" failures="1" errors="0">
<testsuite name="&lt;b&gt;.jh" tests="2" failures="1" errors="0">
<testcase name="weaken" classname="&lt;b&gt;.jh" file="&lt;b&gt;.jh"/>
<testcase name="or-right" classname="&lt;b&gt;.jh" file="&lt;b&gt;.jh"><failure message="it has a hole" type="unfinished"/></testcase>
</testsuite>
</testsuites>
`,
    );
  });

  test('has no control character of a submission', (context) => {
    const files = { ...COURSE, '\x1b[2J.jh': 'import (A \u202e () ())' };
    const { stdout } = runGrade(context, files, ['task.jh', '.']);
    assert.match(stdout, /\\u\{1b\}\[2J\.jh +missing/);
    assert.doesNotMatch(stdout.replaceAll('\n', ''), /[\p{Cc}\p{Cf}]/u);
  });
});

describe('the exit status', () => {
  const FILES = {
    ...COURSE,
    'a.jh': SOLVED,
    'b.jh': HALF,
    'a.ll': '',
    'a.json': '{',
    'empty/notes.txt': '',
  };
  const CASES = [
    [['task.jh', 'a.jh'], 0, /^$/],
    [['task.jh', 'a.jh', 'b.jh'], 1, /^$/],
    [['task.jh', 'task.jh'], 1, /^$/],
    [['task.jh', 'a.json'], 1, /a.json: the download is damaged/],
    [['task.jh', 'a.jh', 'absent.jh'], 2, /cannot read absent.jh/],
    [['task.jh', 'empty'], 2, /skipped empty\/notes.txt.*\n.*there is no submission in empty/],
    [['a.jh', 'a.jh'], 2, /no theorem of a.jh has a hole/],
    [['a.ll', 'a.jh'], 2, /`grade` is for JHilbert and Metamath files/],
    [['--forbid', 'weakning', 'task.jh', 'a.jh'], 2, /forbids nothing/],
    [['--forbid', 'weakening', 'task.jh', 'a.jh'], 1, /^$/],
  ];
  for (const [args, status, stderr] of CASES) {
    test(`of \`${args.join(' ')}\` is ${status}`, (context) => {
      const result = runGrade(context, FILES, args);
      assert.match(result.stderr, stderr);
      assert.equal(result.status, status);
    });
  }

  test('is 2 for a task with an error, which is shown', (context) => {
    const files = { ...FILES, 'task.jh': `${TASK}thm (other () () s (?))` };
    const { status, stdout, stderr } = runGrade(context, files, ['task.jh', 'a.jh']);
    assert.match(stderr, /unknown-name[^]*task.jh:6:[^]*nothing was graded/);
    assert.deepEqual([status, stdout], [2, '']);
  });
});

test('a submission may have any name, or be standard input', (context) => {
  assert.deepEqual(
    gradeAsJson(context, { ...COURSE, 'a.jh.txt': SOLVED }, ['task.jh', 'a.jh.txt', '-'], {
      input: HALF,
    }),
    { '<stdin>': 'solved unfinished', 'a.jh.txt': 'solved solved' },
  );
});

test('a proof file with `.txt` appended is graded in a directory too', (context) => {
  const files = { ...COURSE, 'in/a.jh': SOLVED, 'in/b.jh.txt': HALF };
  const result = runGrade(context, files, ['--format', 'json', 'task.jh', 'in']);
  assert.deepEqual(getStatuses(result), {
    'in/a.jh': 'solved solved',
    'in/b.jh.txt': 'solved unfinished',
  });
  assert.equal(result.status, 1);
});

test('broken and huge submissions affect no other', (context) => {
  const files = {
    ...COURSE,
    'in/1.jh': Buffer.from([0x50, 0x4b, 0, 0]),
    'in/2.jh': `${SOLVED} thm (deep () () ${'(¬ '.repeat(1e5)}`,
    'in/3.jh': SOLVED + 'var (formula a)\n'.repeat(2000),
    'in/4.jh': SOLVED.padEnd(2e6),
    'in/5.proofglass.json': '{"format": "proofglass-work", "version": 1, "files": [null]}',
    'in/6.proofglass.json': '{',
    'in/7/answer.jh': SOLVED,
  };
  assert.deepEqual(
    Object.values(gradeAsJson(context, files, ['--limit', 'fileSize=1e6', 'task.jh', 'in'])),
    ['missing', 'wrong', 'wrong', 'wrong', 'missing', 'missing', 'solved'].map(
      (status) => `${status} ${status}`,
    ),
  );
});

describe("in a student's directory", () => {
  const FILES = { 'course/week/task.jh': TASK, 'course/axioms.jhi': AXIOMS };

  test('an interface does not replace that of the task', (context) => {
    const files = { ...FILES, 'student/axioms.jhi': EXTRA_AXIOMS, 'student/a.jh': CHEAT };
    const { directory, run } = createTestProject(context, files);
    const cwd = path.join(directory, 'student');
    assert.equal(run(['check', 'a.jh'], { cwd }).status, 0);
    const args = ['grade', '--format', 'json', '../course/week/task.jh', '.'];
    assert.deepEqual(getStatuses(run(args, { cwd })), { 'a.jh': 'wrong wrong' });
  });

  test('nor if the task lies below it', (context) => {
    const files = { ...FILES, 'axioms.jhi': EXTRA_AXIOMS, 'a.jh': CHEAT, 'b.jh': SOLVED };
    assert.deepEqual(gradeAsJson(context, files, ['course/week/task.jh', 'a.jh', 'b.jh']), {
      'a.jh': 'wrong wrong',
      'b.jh': 'solved solved',
    });
  });

  test("the settings are the task's", (context) => {
    const files = {
      ...FILES,
      'course/package.json': '{ "proofglass": { "forbid": ["modus-ponens"] } }',
      'student/package.json': '{ "proofglass": { "root": "." } }',
      'student/axioms.jhi': EXTRA_AXIOMS,
      'student/a.jh': CHEAT,
      'student/b.jh': SOLVED,
    };
    assert.deepEqual(
      gradeAsJson(context, files, ['../course/week/task.jh', 'a.jh', 'b.jh'], { cwd: 'student' }),
      { 'a.jh': 'wrong wrong', 'b.jh': 'wrong solved' },
    );
  });
});

test("a submission that exports the task's interface affects no other", (context) => {
  const files = {
    ...COURSE,
    'task.jh': TASK.replace('thm (or-right', '#@ avoids modus-ponens\n$&'),
    'in/a.jh': SOLVED,
    'in/b.jh': 'error export (AXIOMS axioms () ())',
  };
  assert.equal(gradeAsJson(context, files, ['task.jh', 'in'])['in/a.jh'], 'solved solved');
  assert.equal(gradeAsJson(context, files, ['task.jh', 'in/a.jh'])['in/a.jh'], 'solved solved');
});

test('a Metamath task is graded with its includes', (context) => {
  const createText = (proof) => `$[ axioms.mm $] goal $p |- T $= ${proof} $.`;
  const files = {
    'course/task.mm': createText('?'),
    'course/axioms.mm': '$c |- T $. truth $a |- T $.',
    'in/axioms.mm': '$c |- T $. mine $a |- T $.',
    'in/a.mm': createText('truth'),
    'in/b.mm': createText('mine'),
  };
  assert.deepEqual(gradeAsJson(context, files, ['course/task.mm', 'in/a.mm', 'in/b.mm']), {
    'in/a.mm': 'solved',
    'in/b.mm': 'wrong',
  });
});

describe('a page as the task', () => {
  const HEAD = 'import (AXIOMS axioms () ()) var (formula p q)\n';
  const createFirst = (proof) => `${HEAD}thm (goal () () (p → (q → p)) (${proof}))\n`;
  const createSecond = (proof) => `${HEAD}thm (goal () () (p → (p → p)) (${proof}))\n`;
  const [FIRST, SECOND] = [createFirst('p q weakening'), createSecond('p p weakening')];
  const createBlock = (settings, text) => `\`\`\`jhilbert ${settings}\n${text}\`\`\`\n\n`;
  const createPage = (settings, first, second, axioms = AXIOMS) =>
    createBlock('name=axioms.jhi', axioms) +
    createBlock(settings, first) +
    createBlock(settings, second);
  const PAGE = createPage('exercise', createFirst('?'), createSecond('?'));

  test('takes downloads, also of an earlier build with other block numbers', (context) => {
    const files = {
      'page.md': PAGE,
      'in/a.proofglass.json': createDownload({ 'block 2.jh': FIRST, 'block 3.jh': SECOND }),
      'in/b.proofglass (1).json': createDownload({ 'block 3.jh': FIRST, 'block 4.jh': SECOND }),
      'in/c.proofglass.json': createDownload({ 'block 3.jh': createSecond('?') }),
      'in/d.proofglass.json': createDownload({}),
      'in/e.jh': FIRST,
    };
    const result = runGrade(context, files, ['--format', 'json', 'page.md', 'in']);
    assert.deepEqual(Object.values(getStatuses(result)), [
      'solved solved',
      'solved solved',
      'changed unfinished',
      'missing missing',
      'solved changed',
    ]);
    assert.deepEqual(
      JSON.parse(result.stdout).submissions[0].exercises.map(({ name }) => name),
      ['block 2.jh: goal', 'block 3.jh: goal'],
    );
  });

  test('takes an edited copy of itself, whose interfaces count for nothing', (context) => {
    const cheat = createSecond('(p → (p → p)) anything');
    const files = {
      'page.md': PAGE,
      'in/a.md': createPage('exercise', FIRST, cheat, `${EXTRA_AXIOMS}\n`),
      'in/b.proofglass.json': createDownload({ 'axioms.jhi': EXTRA_AXIOMS, 'block 3.jh': cheat }),
    };
    assert.deepEqual(Object.values(gradeAsJson(context, files, ['page.md', 'in'])), [
      'solved wrong',
      'changed wrong',
    ]);
  });

  test('has every hole as an exercise, unless it has `exercise` blocks', (context) => {
    const examples = createPage('expect-error=incomplete', createFirst('?'), createSecond('?'));
    const files = {
      'holes.md': examples,
      'marked.md': examples + createBlock('exercise', createFirst('?')),
      'a.jh': FIRST,
    };
    assert.deepEqual(gradeAsJson(context, files, ['holes.md', 'a.jh']), {
      'a.jh': 'solved changed',
    });
    assert.deepEqual(gradeAsJson(context, files, ['marked.md', 'a.jh']), { 'a.jh': 'solved' });
  });
});
