// The judgement of JHilbert submissions: what counts as a solution, and ways to cheat.

import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { createCheckerWith, getTextAt } from '../support/project.js';
import { applyReplacements, assertGrades } from './support.js';

const AXIOMS = `kind (formula) kind (object)
var (formula p q r)
var (object x)
term (formula (→ formula formula))
term (formula (¬ formula))
stmt (weakening () () (p → (q → p)))
stmt (mp () (p (p → q)) q)
stmt (any-object () () x)
`;
const HEAD = `import (AXIOMS axioms () ())
var (formula p q r)
def ((∨ p q) ((¬ p) → q))
`;
const WEAKEN = 'thm (weaken () ((a p) (b r)) (q → p) (a p q weakening mp))\n';
const RIGHT = 'thm (right () () (q → (p ∨ q)) (q (¬ p) weakening))\n';
const SOLVED = HEAD + WEAKEN + RIGHT;
const TASK = applyReplacements(SOLVED, ['a p q weakening mp', '?'], ['q (¬ p) weakening', '?']);
const FILES = {
  'task.jh': TASK,
  'axioms.jhi': AXIOMS,
  'mine.jhi': 'param (AXIOMS axioms () ()) var (formula p) stmt (anything () () p)',
};
const edit = (...replacements) => applyReplacements(SOLVED, ...replacements);
const BOTH_SOLVED = { weaken: 'solved', right: 'solved' };

describe('a solution', () => {
  const CASES = {
    'fills the holes': SOLVED,
    'has other variables and labels': `${HEAD} var (formula s t)
      thm (weaken () ((one s) (two r)) (t → s) (one s t weakening mp)) ${RIGHT}`,
    'has its hypotheses in another order': edit(['(a p) (b r)', '(b r) (a p)']),
    'drops a hypothesis': edit([' (b r)', '']),
    'has its theorems in another order': HEAD + RIGHT + WEAKEN,
    'unfolds a definition': edit(['(q → (p ∨ q))', '(q → ((¬ p) → q))']),
    'renames a definition': edit(['∨', 'or']),
    'adds a lemma and a definition': `${HEAD} def ((if p q) (p → q))
      thm (lemma () () (if p (if q p)) (p q weakening))
      ${(WEAKEN + RIGHT).replaceAll('weakening', 'lemma')}`,
    'imports under a prefix': edit(['() ())', '() my.)'], ['(formula', '(my.formula'])
      .replaceAll(/→|¬|weakening|mp(?=\))/g, 'my.$&')
      .replace('(AXIOMS', '(OTHER'),
    'gives a kind a second name': edit(['var (formula', 'kindbind (formula wff) var (wff']),
    'has an unused lemma that is wrong': `${HEAD} thm (junk () () p (p p weakening)) ${WEAKEN + RIGHT}`,
    'has an unused import of its own': edit(['var', 'import (MINE mine (AXIOMS) ())\nvar']),
    'has annotations that fail': edit([
      'thm (right',
      '#@ avoids weakening\n#@ nonsense\nthm (right',
    ]),
    'has a byte-order mark and CRLF': `\uFEFF${SOLVED.replaceAll('\n', '\r\n')}`,
    'is UTF-16': Buffer.from(`\uFEFF${SOLVED}`, 'utf16le'),
  };
  for (const [title, submission] of Object.entries(CASES)) {
    test(title, () => assertGrades(FILES, submission, BOTH_SOLVED));
  }
});

describe('the first exercise is solved, and the second is not if the submission', () => {
  const withRight = (text) => HEAD + WEAKEN + text;
  const CASES = {
    'leaves the hole': [edit(['q (¬ p) weakening', '?']), 'unfinished: it has a hole'],
    'leaves a blank': [edit(['q (¬ p) weakening', 'q _ weakening']), 'unfinished: it has a hole'],
    'deletes it': [withRight(''), 'missing: no theorem has this name'],
    'comments it out': [withRight(`# ${RIGHT}`), 'missing: no theorem has this name'],
    'is cut short': [withRight(RIGHT.slice(0, -2)), /^wrong: line 5: /],
    'has a wrong proof': [edit(['q (¬ p) weakening', 'q p weakening']), /^wrong: line 5: in the/],
    'cites itself': [edit(['q (¬ p) weakening', 'q p right']), /^wrong: line 5: /],
    'proves an instance': [
      withRight('thm (right () () (q → (q ∨ q)) (q (¬ q) weakening))'),
      'changed: its conclusion is not that of the task',
    ],
    'proves a generalization': [
      withRight('thm (right () () (q → (p → q)) (q p weakening))'),
      /^changed: its conclusion/,
    ],
    'adds a hypothesis': [
      withRight('thm (right () ((h (q → (p ∨ q)))) (q → (p ∨ q)) (h))'),
      'changed: it has a hypothesis that the task does not give',
    ],
    'adds a distinct pair': [
      edit(['(right ()', '(right ((p q))']),
      'changed: it needs a distinct pair that the task does not give',
    ],
    'changes the definition': [
      edit(['((¬ p) → q))', '(p → q))'], ['q (¬ p) weakening', 'q p weakening']),
      /^changed: its conclusion/,
    ],
    'depends on a lemma with a hole': [
      withRight('thm (all () () p (?)) thm (right () () (q → (p ∨ q)) ((q → (p ∨ q)) all))'),
      'unfinished: it depends on `all`, which has a hole',
    ],
    'depends on a wrong lemma through another': [
      withRight(`thm (all () () p (p p weakening)) thm (every () () p (p all))
        thm (right () () (q → (p ∨ q)) ((q → (p ∨ q)) every))`),
      /^wrong: it depends on `all`, which has an error; line 5: /,
    ],
    'states an axiom': [
      withRight('stmt (all () () p) thm (right () () (q → (p ∨ q)) ((q → (p ∨ q)) all))'),
      /^wrong: line 5: `stmt` belongs in an interface/,
    ],
    'imports its own interface': [
      withRight(`import (MINE mine (AXIOMS) ())
        thm (right () () (q → (p ∨ q)) ((q → (p ∨ q)) anything))`),
      'wrong: line 5: the task does not import `mine`',
    ],
    'has it twice, and the first has a hole': [
      withRight(RIGHT.replace('q (¬ p) weakening', '?') + RIGHT),
      'unfinished: it has a hole',
    ],
    'joins two kinds': [
      withRight(`kindbind (formula object)
        thm (right () () (q → (p ∨ q)) ((q → (p ∨ q)) any-object))`),
      /^wrong: line 5: this joins the kinds/,
    ],
    'imports the axioms once more': [
      withRight(`import (AGAIN axioms () again.)\n${RIGHT}`),
      /^wrong: line 5: the task does not import `axioms` with these parameters, or not this often/,
    ],
  };
  for (const [title, [submission, right]] of Object.entries(CASES)) {
    test(title, () => assertGrades(FILES, submission, { weaken: 'solved', right }));
  }
});

test('a hypothesis must keep its variables in common with the conclusion', () =>
  assertGrades(FILES, `${HEAD} thm (weaken () ((a q) (b r)) (q → p) (?))`, {
    weaken: /^changed: it has a hypothesis/,
    right: /^missing/,
  }));

test('an allowed `kinds-joined` is for the joins of the task alone', () =>
  assertGrades(
    FILES,
    edit(['thm (right', 'kindbind (formula object)\nthm (right']),
    { weaken: /^wrong: line 5: this joins kinds/, right: /^wrong: line 5: this joins kinds/ },
    { allow: ['kinds-joined'] },
  ));

describe('kinds of two imports', () => {
  const head = 'import (A axioms () ()) import (B things () ()) var (formula p) var (thing t)\n';
  const files = {
    'task.jh': `${head} thm (goal () () p (?))`,
    'axioms.jhi': AXIOMS,
    'things.jhi': 'kind (thing) var (thing t) stmt (any-thing () () t)',
  };
  const JOIN = 'kindbind (formula thing)';
  const REJECTED = { goal: /^wrong: line 2: this joins kinds that the task keeps apart/ };
  test('are not joined before the proof', () =>
    assertGrades(files, `${head} ${JOIN} thm (goal () () p (p any-thing))`, REJECTED));
  test('are not joined after it', () =>
    assertGrades(files, `${head} thm (goal () () t (t any-thing)) ${JOIN}`, REJECTED));
  test('are not joined through a second name', () =>
    assertGrades(
      files,
      `${head} kindbind (thing wff) kindbind (wff formula) thm (goal () () p (p any-thing))`,
      REJECTED,
    ));
  test('differ', () =>
    assertGrades(files, `${head} thm (goal () () t (t any-thing))`, { goal: /^changed/ }));
  test('of one import are not joined after the proof either', () =>
    assertGrades(
      files,
      `${head} var (object x) thm (goal () () x (x any-object)) kindbind (formula object)`,
      { goal: /^changed/ },
    ));
  test('may be joined if the task joins them', () =>
    assertGrades(
      { ...files, 'task.jh': `${head} ${JOIN} thm (goal () () p (?))` },
      `${head} ${JOIN} thm (goal () () p (p any-thing))`,
      { goal: 'solved' },
    ));
});

describe('an interface with a parameter', () => {
  const createText = (definiens, proof) => `import (AXIOMS axioms () ()) var (formula p q)
    def ((∘ p q) ${definiens})
    export (OP operator (AXIOMS) ()) import (LAW law (AXIOMS OP) ())
    thm (goal () () (p → (p → q)) (${proof}))
    thm (self () () (p → (p → q)) (?))`;
  const files = {
    'task.jh': createText('(q → (q → p))', '?'),
    'axioms.jhi': AXIOMS,
    'operator.jhi': 'param (AXIOMS axioms () ()) term (formula (∘ formula formula))',
    'law.jhi': `param (AXIOMS axioms () ()) param (OP operator (AXIOMS) ())
      var (formula p q) stmt (law () () (p ∘ q))`,
  };
  const self = /^unfinished/;
  test('is usable with an equal definition', () =>
    assertGrades(files, createText('(q → (q → p))', 'q p law'), { goal: 'solved', self }));
  test('is not with its arguments swapped', () =>
    assertGrades(files, createText('(p → (p → q))', 'p q law'), {
      goal: /^wrong: line 3: the task does not import `law` with these parameters/,
      self,
    }));
});

describe('the order of the task', () => {
  const createText = (proof) => `thm (goal () () (p → p) (${proof}))\n`;
  const LATER = 'import (LATER later (AXIOMS) ())\n';
  const files = {
    'task.jh': `${HEAD}${createText('?')}${LATER}export (GOAL goal (AXIOMS) ())`,
    'axioms.jhi': AXIOMS,
    'later.jhi': 'param (AXIOMS axioms () ()) var (formula p) stmt (same () () (p → p))',
    'goal.jhi': 'param (AXIOMS axioms () ()) var (formula p) stmt (goal () () (p → p))',
  };
  test('keeps a later import from an earlier exercise', () =>
    assertGrades(files, HEAD + LATER + createText('p same'), {
      goal: 'wrong: it depends on `same`, which the task has only after this exercise',
    }));
  test('keeps what it exports from being imported', () =>
    assertGrades(
      files,
      `${HEAD}import (G goal (AXIOMS) g.) ${createText('p g.goal')}`.replace('g.)', 'g.)\n'),
      { goal: 'wrong: line 4: the task does not import `goal`' },
    ));
});

describe('restrictions of the task', () => {
  const PREFIXED = edit(['() ())', '() my.)'], ['(formula', '(my.formula']).replaceAll(
    /→|¬|weakening|mp(?=\))/g,
    'my.$&',
  );
  test('`#@ avoids` holds though the submission deletes it', () =>
    assertGrades({ ...FILES, 'task.jh': TASK.replace('thm', '#@ avoids mp\nthm') }, PREFIXED, {
      weaken: 'wrong: it depends on `my.mp`, which the task says to avoid',
      right: 'solved',
    }));
  test('`forbid` holds under any prefix', () =>
    assertGrades(
      FILES,
      PREFIXED,
      { weaken: 'wrong: it depends on `my.mp`, which is forbidden', right: 'solved' },
      { forbid: ['mp'] },
    ));
});

describe('definitions with dummies', () => {
  const QUANTIFIERS = `kind (formula) kind (name) var (formula p) var (name x)
term (formula (∀ name formula))
term (formula (is name))
term (formula (→ formula formula))
#@ binder ∀ 1 2
stmt (vacuous ((x p)) () (p → (∀ x p)))
stmt (same () () (p → p))
`;
  const head = 'import (Q q () ()) var (formula p) var (name x y)\n';
  const createText = (variable, proof) =>
    `${head} def ((all p) (∀ ${variable} p)) thm (goal ((${variable} p)) () (p → (all p)) (${proof}))`;
  const files = { 'task.jh': createText('x', '?'), 'q.jhi': QUANTIFIERS };
  test('are equal whatever the dummy is called', () =>
    assertGrades(files, createText('y', 'p y vacuous'), { goal: 'solved' }));
  test('do not hide a distinct pair that the task lacks', () =>
    assertGrades(
      { ...files, 'task.jh': `${head} thm (goal () () (p → (∀ x p)) (?))` },
      createText('x', 'p x vacuous'),
      { goal: /^changed: it needs a distinct pair/ },
    ));
});

describe('a submission that cannot be judged', () => {
  const expectBoth = (grade) => ({ weaken: grade, right: grade });
  test('is empty', () => assertGrades(FILES, '', expectBoth('missing: no theorem has this name')));
  test('is binary', () =>
    assertGrades(
      FILES,
      Buffer.from('PK\x03\x04\0\0'),
      expectBoth('missing: the file is not text'),
    ));
  test('is in a legacy encoding', () =>
    assertGrades(FILES, Buffer.from(SOLVED, 'latin1'), expectBoth(/the file is not valid UTF-8$/)));
  test('is too large', () =>
    assertGrades(FILES, SOLVED.padEnd(2000), expectBoth(/^wrong: .* the `fileSize` limit$/), {
      limits: { fileSize: 1000 },
    }));

  test('exceeds a limit, and leaves the next one unaffected', async () => {
    const checker = await createCheckerWith(FILES, { limits: { work: 100_000 } });
    const lemmas = Array.from({ length: 5000 }, (_, index) => RIGHT.replace('right', `l${index}`));
    for (const [submission, limit] of [
      [SOLVED + lemmas.join(''), 'work'],
      [`${SOLVED} thm (deep () () ${'(¬ '.repeat(5000)}p${')'.repeat(5000)} (?))`, 'nesting'],
    ]) {
      const { exercises } = await checker.grade('task.jh', submission);
      assert.deepEqual(new Set(exercises.map(({ status }) => status)), new Set(['wrong']));
      assert.match(exercises[0].reason, new RegExp(`the \`${limit}\` limit`));
      assert.equal((await checker.grade('task.jh', SOLVED)).ok, true);
    }
  });
});

test('many hypotheses of one shape are compared within the limits', async () => {
  const names = Array.from({ length: 40 }, (_, index) => `v${index}`);
  const createText = (last, order) => `${HEAD} var (formula ${names.join(' ')})
    thm (goal () (${order.map((name) => `(h${name} ${name})`).join(' ')} (last ${last})) p (?))`;
  const files = { ...FILES, 'task.jh': createText('(¬ q)', names) };
  await assertGrades(files, createText('(¬ q)', names.toReversed()), { goal: /^unfinished/ });
  await assertGrades(files, createText('(¬ p)', names), { goal: /^changed: it has a hypothesis/ });
});

test('a submission makes the checker read no file, and changes none', async () => {
  const requested = [];
  const resolve = (path) => (requested.push(path), FILES[path]);
  const checker = await createCheckerWith({ 'task.jh': TASK }, { resolve });
  const before = await checker.check('task.jh');
  requested.length = 0;
  await checker.grade('task.jh', `import (MINE mine () ()) ${SOLVED}`);
  assert.deepEqual(requested, []);
  assert.deepEqual(await checker.check('task.jh'), before);
});

test('a wiki page takes a page or a plain file', async () => {
  const files = { 'task.wiki': `Prose. <jh>${TASK}</jh>`, 'axioms.jhi': AXIOMS };
  await assertGrades(files, SOLVED, BOTH_SOLVED);
  await assertGrades(files, `More prose. <jh>${SOLVED}</jh>`, BOTH_SOLVED);
  await assertGrades(files, `{{error expected|incomplete}} <jh>${TASK}</jh>`, {
    weaken: /^unfinished/,
    right: /^unfinished/,
  });
});

describe('the exercises of a task', () => {
  test('are its theorems with holes, each with its statement', async () => {
    const text = `${TASK} thm (corollary () () (q → (p ∨ q)) (q p right))`;
    const checker = await createCheckerWith({ ...FILES, 'task.jh': text });
    const { ok, exercises } = await checker.exercises('task.jh');
    assert.equal(ok, true);
    assert.deepEqual(
      exercises.map((exercise) => [exercise.name, getTextAt(text, exercise)]),
      [
        ['weaken', 'thm (weaken () ((a p) (b r)) (q → p) ('],
        ['right', 'thm (right () () (q → (p ∨ q)) ('],
      ],
    );
  });

  test('follow its edits', async () => {
    const checker = await createCheckerWith(FILES);
    await checker.grade('task.jh', SOLVED);
    checker.write('task.jh', TASK.replace('(q → p)', '(p → q)'));
    const { exercises } = await checker.grade('task.jh', SOLVED);
    assert.deepEqual(
      exercises.map(({ status }) => status),
      ['changed', 'solved'],
    );
  });

  test('are not graded if it has another error', async () => {
    const checker = await createCheckerWith({ ...FILES, 'task.jh': `${TASK}thm (a () () s (?))` });
    assert.equal((await checker.exercises('task.jh')).ok, false);
    await assert.rejects(checker.grade('task.jh', SOLVED), /the task has an error at task.jh:6/);
  });

  test('do not exist in a language without holes', async () => {
    const checker = await createCheckerWith({ 'a.ll': '⊦ 0 + 0 = 0' });
    assert.deepEqual((await checker.exercises('a.ll')).exercises, []);
    await assert.rejects(checker.grade('a.ll', ''), /has no exercises/);
  });
});
