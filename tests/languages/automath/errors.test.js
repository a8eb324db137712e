import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyFix } from '../../../wasm/node.js';
import { runCli, ROOT, getTextAt } from '../../support/project.js';
import { checkBook, listErrors } from './support.js';

const START = `@ N := PN : TYPE  M := PN : TYPE  o := PN : N  i := PN : N
[n:N] s := PN : N  V := PN : TYPE  v := PN : V  @
`;

const getMarkedText = ({ text, mark }) =>
  `${text.slice(0, mark[0])}«${text.slice(...mark)}»${text.slice(mark[1])}`;

const listStatuses = async (text, options) =>
  (await checkBook(text, options)).theorems.map(({ name, status }) => `${name} ${status}`);

test('the pages check as pages', () => {
  const pages = [
    'docs/other-languages/automath.md',
    'docs/other-languages/automath-errors.md',
    'corpus/automath/semipal.md',
  ];
  const { status, stdout, stderr } = runCli(['check', ...pages], { cwd: ROOT });
  assert.equal(status, 0, stdout + stderr);
});

test('a mismatch points at the argument and marks the difference', async () => {
  const text = `${START}[k:N][w:V(s(k))] len := k : N\n@ t := s(len(s(o),v(s(s(i))))) : N`;
  const [error] = (await checkBook(text)).diagnostics;
  assert.equal(getTextAt(text, error), 'v(s(s(i)))');
  assert.deepEqual([error.expected, error.found].map(getMarkedText), [
    'V(s(s(«o»)))',
    'V(s(s(«i»)))',
  ]);
  assert.equal(getTextAt(text, error.notes[0]), 'w');
});

test('unfoldings lead to a difference that definitions hide', async () => {
  const text = `${START}a := s(o) : N  b := s(i) : N  t := v(a) : V(b)`;
  const [{ unfoldings, notes }] = (await checkBook(text)).diagnostics;
  assert.deepEqual(
    unfoldings.map(({ definition, to }) => `${definition} ${to.text}`),
    ['b s(i)', 'a s(o)'],
  );
  assert.equal(notes[0].message, 'once unfolded, they differ in `o` where `i` is expected');
});

test('equal names in a mismatch are distinguished by their paragraphs', async () => {
  const text = '+top N := PN : TYPE +p o := PN : N  N := PN : TYPE  t := o : N -p -top';
  const [{ expected, found }] = (await checkBook(text)).diagnostics;
  assert.deepEqual([expected.text, found.text], ['N', 'N"top"']);
});

test('an error belongs to the text line on which its item starts', async () => {
  const text = `${START}t :=\n  s(\n    M) : N`;
  const [error] = (await checkBook(text)).diagnostics;
  assert.deepEqual(
    [error.line, getTextAt(text, error), getTextAt(text, error.notes[0])],
    [3, 't', 'M'],
  );
  assert.deepEqual(await listErrors(`${START}+p t :=\n s(\n{ o) : N -p`), ['5 syntax']);
});

test('each fix repairs its book', async () => {
  const books = [
    `${START}zero := o : N  t := s(zreo) : N`,
    `${START}t := [bound:N]buond : [a:N]N`,
    `${START}T := PN : type`,
    `${START}t := [a:N]v(a)\nu := <o>t : V(o)`,
    `${START}+p t := o : N -p u := t : N`,
    `${START}+p t := o : N -p u := t"p" : N`,
    `${START}+top +p t := o : N -p +q u := t : N -q -top`,
    `${START}+p -p +p -p`,
    `${START}+*p -p`,
    `${START}+p -q`,
    `${START}+p +q % to do`,
    `${START}+p [x:N] t := x"p" : N -p`,
    '0 nat := PN type\n0 first := --- nat\nfrist s := PN nat',
    '0 nat := PN tpye',
    '0 nat := PN type\n0 f := [x,nat]x # no category',
  ];
  for (const text of books) {
    const { diagnostics } = await checkBook(text);
    assert.deepEqual([diagnostics.length, diagnostics[0].fixes.length], [1, 1], text);
    assert.deepEqual(await listErrors(applyFix(text, diagnostics[0].fixes[0])), [], text);
  }
});

test('checking continues, and the dependents of an invalid line are marked', async () => {
  const text = `${START}a := N : N\nb := s(a) : N\nc := s(o) : N\nd := s(M) : N\ne := s(b) : M`;
  assert.deepEqual(await listErrors(text), [
    '3 degree-mismatch',
    '6 degree-mismatch',
    '7 category-mismatch',
  ]);
  assert.deepEqual(await listStatuses(text), [
    'a failed',
    'b rests-on-failed',
    'c proved',
    'd failed',
    'e failed',
  ]);
  assert.deepEqual(await listStatuses(`${START}[x:o] a := o : N @ b := o : N`), [
    'a rests-on-failed',
    'b proved',
  ]);
});

test('one typo gives one error', async () => {
  const last = '\n@ last := o : M';
  const mistakes = {
    'a wrong body, needed unfolded': 'a := s(M) : N\nb := s(a) : N\nc := v(b) : V(s(s(o)))',
    'a wrong function type': 'F := [x:o]N : TYPE\n[f:F] a := <o>f : N',
    'a wrong category, used as meant': 'a := o : M\nb := s(a) : N',
    'an unknown category': 'a := PN : Q\nb := s(a) : N',
    'an unknown marker': 'q@ a := s(n) : N\n[y:N] b := s : N\n@ c := a(o) : N',
    'a wrong marker': '@ a := s(n) : N\nb := s : N\n[y:N] c := n : N',
    'a name twice': 'o := PN : M\n[x:M] t := PN : M\n@ u := t(o) : M',
    'an open bracket': 'a := s(s(o) : N\nb := s(a) : N',
    'a stop before the category': 'a := s(o) :\nb := s(a) : N\nc := b : N',
    'a broken variable': '[x N][y:N]\na := s(y) : N\ny@ b := x : N',
    'a wrong line in two parts': 'a := s(o)) :\n   [x:N]N\nb := a : N',
    'a stray character': 'a := ξ : N',
    'a misspelt opening': '+pp a := o : N -p\nb := a".p" : N\n+*p -p',
    'crossed closings': '+p +q -p\n-q',
  };
  for (const [name, mistake] of Object.entries(mistakes)) {
    const text = START + mistake + last;
    const lines = (await checkBook(text.replace('last := o', 'last := i'))).diagnostics.map(
      (d) => d.line,
    );
    assert.deepEqual(lines, [3, text.split('\n').length], name);
  }
  const columns = 'N := PN type\n| | x := --- N\n| | s := PN N\n| | t := x N\no := PN N\nu := N N';
  assert.deepEqual(await listErrors(columns), ['2 bars', '6 degree-mismatch']);
});

test('forbid fails the dependents of a line, with the chain', async () => {
  const text = `${START}a := s(i) : N\nb := s(a) : N\nc := o : N\n[w:V(i)] d := o : N`;
  const { diagnostics, forbidden } = await checkBook(text, { forbid: ['i', 'absent'] });
  assert.deepEqual(forbidden, ['i']);
  assert.deepEqual(
    diagnostics.map(({ notes }) => notes.map(({ message }) => message).join(', ')),
    ['`a` uses `i`', '`b` uses `a`, `a` uses `i`', '`d` uses `w`, `w` uses `i`'],
  );
  assert.deepEqual(await listStatuses(text, { forbid: ['i'] }), [
    'a failed',
    'b failed',
    'c proved',
    'd failed',
  ]);
});
