// The syntax of names, and that every occurrence leads to its declaration.

import assert from 'node:assert/strict';
import test from 'node:test';
import { assertDeclaredAtFirst } from '../../support/occurrences.js';
import { PATH, getSignature } from './support.js';

test('a name may hold hyphens, primes and characters outside ASCII', async () => {
  const names = ['and-left', "A'", '⊤', 'α→β', '𝔹-1', 'eval-goal-twice', "eval-goal'"];
  const text = names.map((name, i) => `Def ${name} : exp = [${names[i - 1] ?? 'Ax'}].`).join('');
  assert.deepEqual(
    (await getSignature(text)).map(({ name, term }) => [name, term]),
    names.map((name, i) => [name, names[i - 1] ?? 'Ax']),
  );
  await getSignature('Tac t = [a-b<-eval-goal;hyp a-b].');
});

test('every occurrence leads to its declaration, also after a wrong one', async () => {
  await assertDeclaredAtFirst(
    {
      [PATH]: `Def and-left(A¹ : exp, F : {exp}[exp].exp) : exp = [A¹].
        Def ⊤ : exp = [and-left(Ax; {u¹}[x¹].{x² : x¹ | x²})].
        Def wrong(A² : exp) : exp = [~(A²; Nope)].
        Tac use[o : opid, u² : exp](T : {exp}.tac) = [u³ <- hyp u²; T{u³}; rec again. { again }].
        Thm t' : [wrong(⊤)] by [h <- id; use[⊤, h]({v}.elim[v])].
        Def last : exp = [extract(t')].`,
    },
    /[A-Za-z⊤][\w'-]*/,
    'Def Tac Thm by exp tac opid Ax Nope hyp rec id elim extract'.split(' '),
  );
});
