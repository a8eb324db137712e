// show, axioms and audit.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { WIKIPROOFS_FLAGS } from '../support/assumptions.js';
import { runCli, needsShared, ROOT, SHARED } from '../support/project.js';
import { BAD, HEAD, LIBRARY, createTestProject } from './support.js';

test('show prints the step table', (t) => {
  const { status, stdout } = createTestProject(t, LIBRARY).run(['show', 'good.jh', 'add']);
  assert.equal(status, 0);
  assert.deepEqual(stdout.split('\n'), [
    '`add`: proved (good.jh:3:6)',
    '  given h: p',
    '  goal: q → p',
    '',
    '  step  rule    from  result',
    '     1  h             p',
    '     2  weaken        p → q → p',
    '                        p := p',
    '                        q := q',
    '     3  mp      1, 2  q → p',
    '                        p := p',
    '                        q := q → p',
    '',
  ]);
});

test('--as-written keeps the text of expressions', (t) => {
  const wrong = `${HEAD}thm (t () () (p → (q → q)) (p q weaken))`;
  const { run } = createTestProject(t, { ...LIBRARY, 'a.jh': wrong });
  assert.match(run(['show', 'good.jh', 'add', '--as-written']).stdout, /goal: \(q → p\)$/m);
  assert.match(run(['check', 'a.jh']).stdout, /expected: p → q → q$/m);
  assert.match(run(['check', 'a.jh', '--as-written']).stdout, /expected: \(p → \(q → q\)\)$/m);
});

test('show --unfold unfolds definitions', (t) => {
  const { run } = createTestProject(t, {
    ...LIBRARY,
    'a.jh': `${HEAD}thm (t () () (self p) (p unused))`,
  });
  assert.match(run(['show', 'a.jh', 't']).stdout, /goal: self p$/m);
  assert.match(run(['show', 'a.jh', 't', '--unfold']).stdout, /goal: p → p$/m);
});

test('show without a name gives every table', (t) => {
  const { ok, tables } = createTestProject(t, LIBRARY).json(['show', 'good.jh']);
  assert.deepEqual([ok, ...tables.map(({ name }) => name)], [true, 'add', 'twice']);
});

test('show never calls a signature proved', (t) => {
  const [file] = fs.readdirSync(path.join(ROOT, 'corpus/jonprl')).sort();
  const { status, stdout } = createTestProject(t).run([
    'show',
    path.join(ROOT, 'corpus/jonprl', file),
  ]);
  assert.equal(status, 0);
  assert.deepEqual(new Set(stdout.match(/(?<=^`.*`: )\S+/gm)), new Set(['well-formed']));
});

for (const command of ['show', 'axioms']) {
  test(`${command} fails with the file, and suggests a name`, (t) => {
    const { run } = createTestProject(t, { ...LIBRARY, 'bad.jh': BAD });
    const failed = run([command, 'bad.jh', 'twice']);
    assert.equal(failed.status, 1);
    assert.match(failed.stdout, /^`twice`: rests on a failed one/);
    assert.match(failed.stderr, /^error\[unknown-name\]/);
    const { status, stderr } = run([command, 'good.jh', 'twise']);
    assert.equal(status, 2);
    assert.match(stderr, /good.jh has no theorem `twise`; did you mean `twice`\?/);
  });
}

test('axioms lists what is really used, and the way there', (t) => {
  const { run, json } = createTestProject(t, LIBRARY);
  const { assumptions } = json(['axioms', 'good.jh', 'twice']);
  assert.deepEqual(assumptions.map(({ name }) => name).sort(), ['mp', 'weaken']);
  const { stdout } = run(['axioms', 'good.jh', 'twice']);
  assert.match(stdout, /^rests on 2 axioms:$/m);
  assert.match(stdout, /^ {2}- weaken {2}logic.jhi:6:7 {2}via add$/m);
});

const createStatement = (name) => `param (S syntax () ())\nvar (k x)\nstmt (${name} () () (T x))\n`;

const createDerivation = (goal, used, proof = `x ${used}`) => `import (S syntax () ())
import (U ${used} (S) ())
var (k x)
thm (${goal} () () (T x) (${proof}))
export (G ${goal} (S) ())
`;

test('audit tells assumed from proved, and finds cycles', (t) => {
  const { json, run } = createTestProject(t, {
    'syntax.jhi': 'kind (k)\nterm (k (T k))\n',
    ...Object.fromEntries([...'abcde'].map((name) => [`${name}.jhi`, createStatement(name)])),
    'b.jh': createDerivation('b', 'a'),
    'c.jh': createDerivation('c', 'd'),
    'd.jh': createDerivation('d', 'c'),
    'e.jh': createDerivation('e', 'a', 'x'),
  });
  const { status, interfaces, circles, failed } = json(['audit', '.']);
  assert.deepEqual(
    interfaces.map(({ path, status, restsOn }) => [path, status, ...restsOn].join(' ')),
    [
      'a.jhi assumed',
      'b.jhi proved a.jhi',
      'c.jhi circular',
      'd.jhi circular',
      'e.jhi assumed',
      'syntax.jhi notation',
    ],
  );
  assert.deepEqual([status, circles, failed], [1, [['c.jhi', 'd.jhi']], ['e.jh']]);
  const { stdout } = run(['audit', '.']);
  assert.match(stdout, /^proved +b.jhi \(1 statement\)\n +by b.jh\n +from a.jhi$/m);
  assert.match(stdout, /not proved by e.jh, which does not check/);
  assert.match(stdout, /^6 interfaces: 1 proved, 2 assumed, 2 circular, 1 notation; 1 circle$/m);
});

test('audit finds the axiom systems of Wikiproofs that derive each other', needsShared, () => {
  const { stdout } = runCli([
    'audit',
    '--format',
    'json',
    ...WIKIPROOFS_FLAGS,
    path.join(SHARED, 'real/wikiproofs'),
  ]);
  const titles = JSON.parse(stdout).circles.map((circle) => circle.map((it) => path.basename(it)));
  const circle = titles.find((each) => each.includes('Standard axioms of propositional logic'));
  assert.ok(circle.includes('Principia Mathematica propositional logic'), String(circle));
});
