// The judgement of Metamath submissions: what counts as a solution, and ways to cheat.

import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { createCheckerWith, getTextAt } from '../support/project.js';
import { applyReplacements, assertGrades } from './support.js';

const AXIOMS = `$c ( ) -> <-> -. wff |- $. $v p q r $.
wp $f wff p $. wq $f wff q $. wr $f wff r $.
wi $a wff ( p -> q ) $. wb $a wff ( p <-> q ) $. wn $a wff -. p $.
ax-1 $a |- ( p -> ( q -> p ) ) $.
\${ min $e |- p $. maj $e |- ( p -> q ) $. mp $a |- q $. $}
\${ $d p q $. apart $a |- ( p -> q ) $. $}
same $a |- ( p <-> p ) $.
\${ back.1 $e |- q $. back.2 $e |- ( p <-> q ) $. back $a |- p $. $}
\${ on.1 $e |- p $. on.2 $e |- ( p <-> q ) $. on $a |- q $. $}
`;
const WEAKEN_PROOF = 'wp wq wp wi a wp wq ax-1 mp';
const WEAKEN = `\${ a $e |- p $. b $e |- r $. weaken $p |- ( q -> p ) $= ${WEAKEN_PROOF} $. $}\n`;
const createRight = (proof) => `right $p |- ( q -> ( -. p -> q ) ) $= ${proof} $.\n`;
const RIGHT_PROOF = 'wq wp wn ax-1';
const RIGHT = createRight(RIGHT_PROOF);
const RIGHT_SYNTAX = 'wq wp wn wq wi wi';

for (const [layout, head] of [
  ['axioms in the task', AXIOMS],
  ['included axioms', `$[ axioms.mm $]${'\n'.repeat(9)}`],
]) {
  const solved = head + WEAKEN + RIGHT;
  const edit = (...replacements) => applyReplacements(solved, ...replacements);
  const files = {
    'task.mm': edit([WEAKEN_PROOF, '?'], [RIGHT_PROOF, '?']),
    'axioms.mm': AXIOMS,
    'solution.mm': RIGHT,
  };
  const withRight = (text) => head + WEAKEN + text;

  describe(`with ${layout}, a solution`, () => {
    const CASES = {
      'fills the holes': solved,
      'has the axioms copied in': AXIOMS + WEAKEN + RIGHT,
      'is compressed': withRight(createRight('( wn ax-1 ) BACD')),
      'has other variables': withRight('right $p |- ( r -> ( -. q -> r ) ) $= wr wq wn ax-1 $.'),
      'has its hypotheses in another order': edit([
        'a $e |- p $. b $e |- r $.',
        'b $e |- r $. a $e |- p $.',
      ]),
      'drops a hypothesis': edit([' b $e |- r $.', '']),
      'adds a lemma': withRight(`lemma $p |- ( p -> ( q -> p ) ) $= wp wq ax-1 $.
        ${createRight('wq wp wn lemma')}`),
      'has a pair on a variable that is not in the statement': withRight(`$d p r $. ${RIGHT}`),
      'has an unused axiom': withRight(`all $a |- p $. ${RIGHT}`),
      'has a false claim of its own': withRight(`${RIGHT} $( $j usage 'right' avoids 'ax-1'; $)`),
      'adds definitions, one in terms of the other': withRight(`$c \\/ up $.
        wo $a wff ( p \\/ q ) $. df-or $a |- ( ( p \\/ q ) <-> ( -. p -> q ) ) $.
        wup $a wff up p q $. df-up $a |- ( up p q
          <-> ( q -> ( p \\/ q ) ) ) $.
        lemma $p |- ( q -> ( -. p -> q ) ) $= ${RIGHT_PROOF} $.
        \${ h $e |- ( -. p -> q ) $. fold $p |- ( p \\/ q ) $=
          wp wq wo wp wn wq wi h wp wq df-or back $. $}
        \${ g $e |- ( p \\/ q ) $. unfold $p |- ( -. p -> q ) $=
          wp wq wo wp wn wq wi g wp wq df-or on $. $}
        right $p |- up p q $= ${RIGHT_SYNTAX} wp wq wup wp wq lemma wp wq df-up on $.`),
    };
    for (const [title, submission] of Object.entries(CASES)) {
      test(title, () => assertGrades(files, submission, { weaken: 'solved', right: 'solved' }));
    }
  });

  describe(`with ${layout}, the second exercise is not solved if the submission`, () => {
    const FOREIGN = 'which is neither an axiom of the task nor a definition that unfolds';
    const CASES = {
      'leaves the hole': [withRight(createRight('?')), 'unfinished: it has a hole'],
      'deletes it': [withRight(''), 'missing: no theorem has this name'],
      'comments it out without an end': [withRight(`$( ${RIGHT}`), /^missing: .*; line 11: /],
      'has a wrong proof': [withRight(createRight('wq wp ax-1')), /^wrong: line 11: the proof/],
      'makes it an axiom': [
        withRight('right $a |- ( q -> ( -. p -> q ) ) $.'),
        'wrong: it is stated as an axiom, but must be proved',
      ],
      'adds an axiom': [
        withRight(`all $a |- p $. ${createRight(`${RIGHT_SYNTAX} all`)}`),
        `wrong: it depends on \`all\`, ${FOREIGN}`,
      ],
      'calls an axiom a definition': [
        withRight(`df-all $a |- p $. ${createRight(`${RIGHT_SYNTAX} df-all`)}`),
        `wrong: it depends on \`df-all\`, ${FOREIGN}`,
      ],
      'adds a circular definition': [
        withRight(`$c L $. wl $a wff L $. df-l $a |- ( L <-> -. L ) $.
          ${createRight(`wl wl wn wb ${RIGHT_SYNTAX} df-l ${RIGHT_SYNTAX} wl wl wn wb
            ${RIGHT_SYNTAX} wi ${RIGHT_PROOF} ${RIGHT_SYNTAX} wl wl wn wb ax-1 mp mp`)}`),
        /^wrong: it depends on `(wl|df-l)`, which is neither/,
      ],
      'defines a symbol twice': [
        withRight(`$c T $. wt $a wff T p q $. df-1 $a |- ( T p q <-> ( p -> ( q -> p ) ) ) $.
          df-2 $a |- ( T p q <-> ( q -> ( -. p -> q ) ) ) $.
          ${createRight(`wp wq wt ${RIGHT_SYNTAX} wp wq wt wp wq wp wi wi wp wq ax-1
            wp wq df-1 back wp wq df-2 on`)}`),
        `wrong: it depends on \`df-2\`, ${FOREIGN}`,
      ],
      'adds a hypothesis': [
        withRight(`h $e |- ( q -> ( -. p -> q ) ) $. ${createRight('h')}`),
        'changed: it has a hypothesis that the task does not give',
      ],
      'adds a distinct pair': [
        withRight(`$d p q $. ${RIGHT}`),
        'changed: it needs a distinct pair that the task does not give',
      ],
      'proves an instance': [
        withRight('right $p |- ( q -> ( -. q -> q ) ) $= wq wq wn ax-1 $.'),
        'changed: its conclusion is not that of the task',
      ],
      'changes the typecode': [
        withRight(`right $p wff ( q -> ( -. p -> q ) ) $= ${RIGHT_SYNTAX} $.`),
        /^changed: its conclusion/,
      ],
      'depends on a lemma with a hole': [
        withRight(`all $p |- p $= ? $. ${createRight(`${RIGHT_SYNTAX} all`)}`),
        'unfinished: it depends on `all`, which has a hole',
      ],
      'includes the solution': [
        withRight('$[ solution.mm $]'),
        'missing: no theorem has this name; line 11: the task does not include `solution.mm`',
      ],
    };
    for (const [title, [submission, right]] of Object.entries(CASES)) {
      test(title, () => assertGrades(files, submission, { weaken: 'solved', right }));
    }
  });
}

const createGoal = (proof) => `goal $p |- ( p -> p ) $= ${proof} $.\n`;
const GOAL_FILES = { 'task.mm': AXIOMS + createGoal('?') };

describe('an axiom of the task counts only as it is stated, and not', () => {
  const CHANGED = /^changed: it depends on `.*`, which is not as the task states it$/;
  const CASES = {
    'with another formula': [['( p -> ( q -> p ) )', '( p -> q )'], 'wp wp ax-1'],
    'without its pair': [['$d p q $.', ''], 'wp wp apart'],
    'without its hypotheses': [['min $e |- p $. maj $e |- ( p -> q ) $.', ''], 'wp wp wi mp'],
  };
  for (const [title, [replacement, proof]] of Object.entries(CASES)) {
    test(title, () =>
      assertGrades(GOAL_FILES, applyReplacements(AXIOMS, replacement) + createGoal(proof), {
        goal: CHANGED,
      }),
    );
  }

  test('before its position', () => {
    const later = 'id $a |- ( p -> p ) $.\n';
    return assertGrades(
      { 'task.mm': GOAL_FILES['task.mm'] + later },
      AXIOMS + later + createGoal('wp id'),
      { goal: 'wrong: it depends on `id`, which the task has only after this exercise' },
    );
  });
});

test('a theorem of the task does not count as an axiom', () =>
  assertGrades(
    { 'task.mm': AXIOMS + RIGHT + createGoal('?') },
    `${AXIOMS} right $a |- ( q -> ( -. p -> q ) ) $.
      \${ h $e |- ( p -> ( -. p -> p ) ) $. use $p |- ( p -> p ) $= ? $. $}
      ${createGoal('wp wp wp right use')}`,
    { goal: 'wrong: it depends on `right`, which is stated as an axiom, but must be proved' },
  ));

test('a definition proves nothing unless `A <-> A` is available', async () => {
  const axioms = `${applyReplacements(AXIOMS, ['same $a |- ( p <-> p ) $.', ''])}
    \${ j.1 $e |- ( p <-> q ) $. j.2 $e |- ( p <-> r ) $. join $a |- ( q <-> r ) $. $}`;
  const createSame = (proof) => ` same $p |- ( p <-> p ) $= ${proof} $.`;
  await assertGrades(
    { 'task.mm': axioms + createSame('?') },
    `${axioms} $c I $. wid $a wff I p $. df-i $a |- ( I p <-> p ) $.
      ${createSame('wp wid wp wp wp df-i wp df-i join')}`,
    { same: /^wrong: it depends on `df-i`, which is neither/ },
  );
});

test('a variable cannot make its typecode provable', () => {
  const head = '$c |- T ok $. $v x $. tx $f T x $. inhabited $a |- ok $.';
  return assertGrades(
    { 'task.mm': `${head} goal $p |- ok $= ? $.` },
    `${head} $v y $. any $f |- y $. \${ h $e |- y $. use $p |- ok $= inhabited $. $}
      goal $p |- ok $= any any use $.`,
    { goal: 'wrong: it depends on `any`, which has a typecode that no variable of the task has' },
  );
});

test('`$j usage` of the task and `forbid` hold for the submission', async () => {
  const task = AXIOMS + createRight('?');
  await assertGrades(
    { 'task.mm': `${task} $( $j usage 'right' avoids 'ax-1'; $)` },
    AXIOMS + RIGHT,
    {
      right: 'wrong: it depends on `ax-1`, which the task says to avoid',
    },
  );
  await assertGrades(
    { 'task.mm': task },
    AXIOMS + RIGHT,
    { right: 'wrong: it depends on `ax-1`, which is forbidden' },
    { forbid: ['ax-1'] },
  );
});

test('a definition that unfolds to too much reaches a limit, and the next grade is right', async () => {
  const checker = await createCheckerWith(
    { 'task.mm': AXIOMS + createRight('?') },
    { limits: { work: 1_000_000 } },
  );
  const levels = Array.from({ length: 60 }, (_, index) => {
    const inner = index ? `D${index - 1} p` : 'p';
    return `$c D${index} $. w${index} $a wff D${index} p $.
      df${index} $a |- ( D${index} p <-> ( ${inner} -> ${inner} ) ) $.`;
  });
  const { exercises } = await checker.grade('task.mm', AXIOMS + levels.join('\n') + ' ' + RIGHT);
  assert.match(exercises[0].reason, /the `work` limit/);
  assert.equal((await checker.grade('task.mm', AXIOMS + RIGHT)).ok, true);
});

test('an exercise has the ranges of its statement and of its hypotheses', async () => {
  const text = AXIOMS + WEAKEN.replace(WEAKEN_PROOF, '?');
  const checker = await createCheckerWith({ 'task.mm': text });
  const { ok, exercises } = await checker.exercises('task.mm');
  assert.equal(ok, true);
  assert.deepEqual(
    exercises
      .flatMap((exercise) => [exercise, ...exercise.hypotheses])
      .map((range) => getTextAt(text, range)),
    ['weaken $p |- ( q -> p ) $=', 'a $e |- p $.', 'b $e |- r $.'],
  );
});

test('a hole in an included file is no exercise, but an error of the task', async () => {
  const checker = await createCheckerWith({
    'task.mm': `$[ axioms.mm $] ${createRight('?')}`,
    'axioms.mm': AXIOMS + createGoal('?'),
  });
  assert.equal((await checker.exercises('task.mm')).ok, false);
});
