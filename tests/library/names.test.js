// References, renaming, and the way from a statement to its proof.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyEdits, AXIOMS, CHAIN, markCursor, HEAD, createTestLibrary } from './support.js';

async function listReferences(files) {
  const { library, at } = await createTestLibrary(files);
  const findNames = await library.references(...at);
  return findNames?.references.map(
    ({ path, line, text, isDeclaration }) => `${path}:${line} ${text}${isDeclaration ? '!' : ''}`,
  );
}

/** The files after the rename, which must all check; or the reason for refusing it. */
async function applyRename(marked, newName, options) {
  const { checker, library, files, at } = await createTestLibrary(marked, options);
  const { fix, refusal } = await library.rename(...at, newName);
  for (const path in files) assert.equal(checker.read(path), files[path]);
  if (refusal) return refusal.message;
  applyEdits(checker, fix);
  const verdict = await library.check();
  assert.deepEqual(
    verdict.files.flatMap(({ diagnostics }) => diagnostics),
    [],
  );
  return Object.fromEntries(Object.keys(files).map((path) => [path, checker.read(path)]));
}

const replaceInFiles = (files, paths, from, to) => ({
  ...files,
  ...Object.fromEntries(paths.map((path) => [path, files[path].replaceAll(from, to)])),
});

test('a statement is followed through an export and two prefixes, from any of its references', async () => {
  const starts = { 'rules.jhi': 'weaken', 'rules.jh': 'my.weaken', 'user.jh': 'r.weaken' };
  for (const [path, text] of Object.entries(starts)) {
    const files = markCursor(CHAIN, path, text);
    assert.deepEqual(await listReferences(files), [
      'rules.jhi:3 weaken!',
      'rules.jh:4 my.weaken!',
      'user.jh:5 r.weaken',
      'user.jh:5 r.weaken',
    ]);
    const expected = replaceInFiles(CHAIN, Object.keys(starts), 'weaken', 'thin');
    assert.deepEqual(await applyRename(files, 'thin'), expected);
  }
});

test('the stem leaves out the prefix', async () => {
  const { library, at } = await createTestLibrary(markCursor(CHAIN, 'user.jh', 'r.weaken'));
  const { name, role, span, stem } = await library.references(...at);
  assert.deepEqual([name, role, stem.text], ['r.weaken', 'statement', 'weaken']);
  assert.deepEqual([stem.column, stem.endColumn], [span.column + 2, span.endColumn]);
});

test('terms, kinds and statements are renamed in annotations too, and from them', async () => {
  for (const [path, text, from, to] of [
    ['axioms.jhi', '→ 25', '→', 'implies'],
    ['axioms.jhi', '∀ 1 2', '∀', '𝔸'],
    ['user.jh', 'a.formula', 'formula', 'wff'],
    ['user.jh', 'transpose', 'transpose', 'ax-3'],
    ['axioms.jhi', 'vacuous', 'vacuous', 'ax-17'],
  ]) {
    const expected = replaceInFiles(CHAIN, Object.keys(CHAIN), from, to);
    assert.deepEqual(await applyRename(markCursor(CHAIN, path, text), to), expected);
  }
});

test('a parameter that another interface satisfies links the two declarations', async () => {
  const files = {
    'axioms.jhi': AXIOMS,
    'twin.jhi': AXIOMS,
    'rules.jhi': CHAIN['rules.jhi'],
    'user.jh': 'import (T twin () t.)\nimport (R rules (T) ())\n',
  };
  assert.deepEqual(await listReferences(markCursor(files, 'twin.jhi', 'simp')), [
    'axioms.jhi:12 simp!',
    'twin.jhi:12 simp!',
  ]);
  const expected = replaceInFiles(files, Object.keys(files), '¬', '~');
  assert.deepEqual(await applyRename(markCursor(files, 'twin.jhi', '¬'), '~'), expected);
});

test('labels belong to their theorem, and variables and parameters to their file', async () => {
  const proofs = `${HEAD}thm (a () ((h p)) p (h))\nthm (b () ((h q)) q (h))\n`;
  const files = { ...CHAIN, 'two.jh': proofs };
  assert.deepEqual(await listReferences(markCursor(files, 'two.jh', 'h q')), [
    'two.jh:5 h!',
    'two.jh:5 h',
  ]);
  assert.deepEqual(await listReferences(markCursor(files, 'two.jh', 'q r')), [
    'two.jh:2 q!',
    'two.jh:5 q',
    'two.jh:5 q',
  ]);
  assert.deepEqual(await listReferences(markCursor(files, 'rules.jh', 'AXIOMS')), [
    'rules.jh:1 AXIOMS!',
    'rules.jh:5 AXIOMS',
  ]);
  assert.equal(await listReferences(markCursor(files, 'two.jh', 'thm')), undefined);
});

test('comments and the prose of a wiki page are not renamed', async () => {
  const makePage = (name) =>
    `simp is used here.\n<jh>${HEAD}thm (a () () (p → (q → p)) (p q ${name}</jh> simp <jh>)) # simp\n</jh>`;
  const files = { 'axioms.jhi': AXIOMS, 'page.wiki': makePage('simp') };
  const after = await applyRename(markCursor(files, 'page.wiki', 'simp</jh>'), 'ax-1');
  assert.equal(after['page.wiki'], makePage('ax-1'));
});

test('a rename that would clash, capture or change a verdict is rejected with the reason', async () => {
  const weaken = markCursor(CHAIN, 'rules.jhi', 'weaken');
  assert.match(await applyRename(weaken, 'p'), /^`p` would clash in rules\.jhi, line 3: /);
  assert.match(await applyRename(weaken, 'weaken'), /has that name already/);
  for (const name of ['', 'a b', 'a#b', '('])
    assert.match(await applyRename(weaken, name), /one word/);
  assert.match(
    await applyRename(markCursor(CHAIN, 'axioms.jhi', 'simp'), 'weaken'),
    /clash in other\.jh/,
  );
  assert.match(
    await applyRename(markCursor(CHAIN, 'axioms.jhi', 'simp'), 'h'),
    /rules\.jh, line 4/,
  );
  assert.match(await applyRename(markCursor(CHAIN, 'user.jh', 'import'), 'x'), /no name here/);
  const options = { forbid: ['banned'] };
  assert.match(await applyRename(weaken, 'banned', options), /change a verdict .* forbidden/);

  const hiding = `${HEAD}thm (‸same () ((h p)) p (h))\nthm (b () ((k p)) p (k same))\n`;
  assert.match(await applyRename({ 'axioms.jhi': AXIOMS, 'a.jh': hiding }, 'k'), /a\.jh, line 5/);
});

test('a file that fails is renamed in too, and fails as before', async () => {
  const broken = `${HEAD}thm (a () () p (p oops simp))\n`;
  const { checker, library, at } = await createTestLibrary(
    markCursor({ 'axioms.jhi': AXIOMS, 'a.jh': broken }, 'axioms.jhi', 'simp'),
  );
  applyEdits(checker, (await library.rename(...at, 'ax-1')).fix);
  assert.equal(checker.read('a.jh'), broken.replace('simp', 'ax-1'));
  assert.match((await library.rename(...at, 'oops')).refusal.message, /a\.jh/);
});

test('a name that only a library file declares cannot be renamed', async () => {
  const { checker, library, at } = await createTestLibrary(markCursor(CHAIN, 'other.jh', 'simp'));
  checker.write('axioms.jhl', (await checker.compile('axioms.jhi')).bytes);
  checker.remove('axioms.jhi');
  library.setFiles(['other.jh']);
  assert.match((await library.rename(...at, 'ax-1')).refusal.message, /not declared in a file/);
});

test('a file that exceeds a limit is reported, and blocks a rename', async () => {
  const { library, at } = await createTestLibrary(markCursor(CHAIN, 'rules.jhi', 'weaken'));
  library.setFiles(['rules.jhi', { path: 'user.jh', options: { limits: { work: 10 } } }]);
  assert.deepEqual((await library.references(...at)).incomplete, ['user.jh']);
  assert.match((await library.rename(...at, 'thin')).refusal.message, /user\.jh may use/);
});

test('an imported statement leads to its proofs, also past a file that only passes it on', async () => {
  const files = {
    ...CHAIN,
    'copy.jhi': CHAIN['rules.jhi'],
    'pass.jh': `${HEAD}import (R rules (AXIOMS) ())\nexport (C copy (AXIOMS) ())`,
    'wrong.jh': CHAIN['rules.jh'].replace('simp mp', 'simp'),
  };
  const findProofsAt = async (path, text) => {
    const { library, at } = await createTestLibrary(markCursor(files, path, text));
    return (await library.proofs(...at)).map(
      (it) => `${it.path}:${it.line} ${it.name} ${it.status}`,
    );
  };
  const both = ['rules.jh:4 my.weaken proved', 'wrong.jh:4 my.weaken failed'];
  assert.deepEqual(await findProofsAt('user.jh', 'r.weaken'), both);
  assert.deepEqual(await findProofsAt('copy.jhi', 'weaken'), both);
  assert.deepEqual(await findProofsAt('other.jh', 'simp'), []);
  assert.deepEqual(await findProofsAt('other.jh', 'weaken'), []);
});

const GENTZEN = {
  'lib.gentzen': `<- "stdlib";
same : () / ($1(?a) |- $2(?a));
same = [x, k] init x k; # the same
-> same;
`,
  'main.gentzen': `<- "lib" same;
again : () / ($1(++) |- $2(++));
again = [x, k] same x k;
`,
};

test('Gentzen: a rule is renamed in its library, its lists and its uses', async () => {
  const after = await applyRename(markCursor(GENTZEN, 'main.gentzen', 'same x'), 'copy');
  const expected = replaceInFiles(GENTZEN, Object.keys(GENTZEN), /(?<!the )same/g, 'copy');
  assert.deepEqual(after, expected);
  assert.match(
    await applyRename(markCursor(GENTZEN, 'lib.gentzen', 'same'), 'again'),
    /main\.gentzen/,
  );
  assert.match(await applyRename(markCursor(GENTZEN, 'lib.gentzen', 'init'), 'id'), /no name here/);
  assert.deepEqual(await listReferences(markCursor(GENTZEN, 'lib.gentzen', 'x, k')), [
    'lib.gentzen:3 x!',
    'lib.gentzen:3 x',
  ]);
});

test('Gentzen: variants share their name, and a macro is renamed in', async () => {
  const text = `<- "stdlib";
go/unit : () / ($1(++) |- $2(++));
go/unit = init;
go/number : () / ($1(|\\|) |- $2(|\\|));
go/number = succ;
run a b == go a b;
both : () / ($1(++) |- $2(++));
both = [x, k] run x k;
`;
  const after = await applyRename({ 'a.gentzen': text.replace('go', '‸go') }, 'step');
  assert.equal(after['a.gentzen'], text.replaceAll('go', 'step'));
});

test('Logic Language: a name is followed into blocks, and may not capture a variable', async () => {
  const text = 'refl ≔ X = X\n{ ⤷ refl ⊦ refl[X / y] }\n{ refl ≔ 0 = 0 ⊦ refl }\n⊦ z = z\n';
  const files = { 'a.ll': `‸${text}` };
  assert.deepEqual(await listReferences(files), ['a.ll:1 refl!', 'a.ll:2 refl', 'a.ll:2 refl']);
  assert.match((await applyRename(files, 'same'))['a.ll'], /^same.*\n.*same.*same.*\n.*refl.*refl/);
  // This would still check.
  assert.match(await applyRename({ 'a.ll': '‸t ≔ 0\n⊦ z = z\n' }, 'z'), /clash .* a\.ll, line 2/);
  const uncalled = await applyRename({ 'a.ll': '‸t ≔ 0\nf ≔ λ{ ↵ t }\n⊦ 0 = 0' }, 'u');
  assert.equal(uncalled['a.ll'], 'u ≔ 0\nf ≔ λ{ ↵ u }\n⊦ 0 = 0');
});

test('AUTOMATH and JonPRL: only the words that mean the declaration change', async () => {
  const book = `+l\n@ ‸nat := PN : TYPE\n[n:nat] id := n : nat\n+m\n@ nat := PN : TYPE\nzero := PN : nat\n-m\n-l\n`;
  const after = (await applyRename({ 'a.aut': book }, 'number'))['a.aut'];
  assert.deepEqual([after.match(/number/g).length, after.match(/nat/g).length], [3, 2]);
  assert.match(await applyRename({ 'a.aut': book }, 'id'), /a\.aut, line 3/);

  const signature = 'Def ‸One : exp = [ Base ].\nDef Two : exp = [ One ].\n';
  const changed = await applyRename({ 'a.jonprl': signature }, 'Uno');
  assert.equal(changed['a.jonprl'], signature.replace('‸', '').replaceAll('One', 'Uno'));
  assert.match(await applyRename({ 'a.jonprl': signature }, 'Two'), /a\.jonprl, line 2/);
});

test('AUTOMATH: a paragraph, and a name just after a colon', async () => {
  const book = '+top\n+l\n@nat:=PN:TYPE\n[n:nat]id:=n:nat\n-l\n@zero:=PN:nat"top.l"\n-top\n';
  for (const [from, to] of [
    ['l', 'logic'],
    ['nat', 'number'],
  ]) {
    const after = await applyRename(markCursor({ 'a.aut': book }, 'a.aut', from), to);
    assert.equal(after['a.aut'], book.replaceAll(from, to));
  }
});

test('a name is followed past a wrong declaration', async () => {
  const signature =
    'Def ‸One : exp = [ Base ].\nDef Bad : exp = [ Oops ].\nDef Two : exp = [ One ].\n';
  const { library, at } = await createTestLibrary({ 'a.jonprl': signature });
  const { references, incomplete } = await library.references(...at);
  assert.deepEqual([references.map(({ line }) => line), incomplete], [[1, 3], undefined]);
});

test('a word that stands where checking has stopped blocks the rename', async () => {
  const signature = 'Def ‸One : exp = [ Base ].\n\nDef Bad : exp = [ ) One ].\n';
  const { library, at } = await createTestLibrary({ 'a.jonprl': signature });
  assert.deepEqual((await library.references(...at)).incomplete, ['a.jonprl']);
  assert.match((await library.rename(...at, 'Uno')).refusal.message, /line 3 is not checked/);
});

test('a use in a command whose parentheses are wrong blocks the rename', async () => {
  for (const broken of [
    'thm (a () () (p → (q → p) (p q simp))',
    'thm (a () () (p → (q → p))) (p q simp))',
  ]) {
    const files = { 'axioms.jhi': AXIOMS, 'a.jh': HEAD + broken };
    const { library, at } = await createTestLibrary(markCursor(files, 'axioms.jhi', 'simp'));
    assert.deepEqual((await library.references(...at)).incomplete, ['a.jh']);
    const { refusal } = await library.rename(...at, 'ax1');
    assert.match(refusal.message, /the `simp` in a\.jh, line 4 is not checked/);
    const other = await createTestLibrary(markCursor(files, 'axioms.jhi', 'transpose'));
    assert.ok((await other.library.rename(...other.at, 'ax3')).fix);
  }
});
