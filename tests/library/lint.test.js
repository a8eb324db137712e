// What lint points out, and that each fix leaves the library checking.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyEdits, AXIOMS, CHAIN, HEAD, createTestLibrary } from './support.js';

/** For each warning about the last file: its code, its message, and the file after its fix. */
async function lintFiles(files) {
  const path = Object.keys(files).at(-1);
  const { checker, library } = await createTestLibrary(files);
  const results = [];
  for (const { code, message, fixes } of await library.lint(path)) {
    if (fixes[0]) applyEdits(checker, fixes[0]);
    assert.ok((await library.check()).ok);
    results.push({ code, message, fixed: fixes[0] && checker.read(path) });
    checker.write(path, files[path]);
  }
  return results;
}

const lintProofs = async (text, more) =>
  (await lintFiles({ 'axioms.jhi': AXIOMS, ...more, 'a.jh': HEAD + text })).map((result) => ({
    ...result,
    fixed: result.fixed?.replace(HEAD, ''),
  }));

const IDLE = 'thm (idle () ((h p) (spare (p → p))) p (h))\n';
const TIDY = 'thm (idle () ((h p)) p (h))\n';

test('an unused hypothesis is removed', async () => {
  assert.deepEqual(await lintProofs(IDLE), [
    {
      code: 'unused-hypothesis',
      message: 'the proof of `idle` does not use the hypothesis `spare`',
      fixed: TIDY,
    },
  ]);
});

test('the steps that prove it are removed from the proofs that use the theorem', async () => {
  const makeCaller = (proof) => `thm (user () ((k q)) q (${proof}))\n`;
  const spare = 'k q q simp mp';
  const [{ fixed }] = await lintProofs(
    IDLE + makeCaller(`k ${spare} idle k ${spare} idle q q simp mp idle`),
  );
  assert.equal(fixed, TIDY + makeCaller('k idle idle'));
});

test('there is no fix where an export, a later step or a comment would break', async () => {
  const exported = await lintProofs(`${IDLE}export (E idle (AXIOMS) ())`, {
    'idle.jhi': 'param (A axioms () ())\nvar (formula p)\nstmt (idle () (p (p → p)) p)',
  });
  // Without its hypothesis, each use of this one would have to give `q`.
  const mandatory = await lintProofs(`thm (a () ((h q)) (p → (q → p)) (p q simp))
thm (b () ((k q)) (q → (q → q)) (k q a))`);
  const commented = await lintProofs(IDLE.replace('spare', 'spare # why\n'));
  for (const results of [exported, mandatory, commented]) {
    assert.deepEqual(
      results.map(({ code, fixed }) => [code, fixed]),
      [['unused-hypothesis', undefined]],
    );
  }
});

test('needless distinct pairs are removed, and the needed ones kept', async () => {
  const makeTheorem = (groups) =>
    `thm (a (${groups}) () ((p → q) → (∀ x (p → q))) ((p → q) x vacuous))\n`;
  assert.deepEqual(await lintProofs(makeTheorem('(x p) (q x)')), []);
  assert.deepEqual(await lintProofs(makeTheorem('(x p q) (y r)')), [
    {
      code: 'needless-distinct',
      message: 'the proof of `a` does not need the distinct pairs `(p q)`, `(y r)`',
      fixed: makeTheorem('(x p) (x q)'),
    },
  ]);
});

test('an import is unused only if nothing needs it in any way', async () => {
  const more = { 'rules.jhi': CHAIN['rules.jhi'] };
  const rules = 'import (RULES rules (AXIOMS) ())\n';
  assert.deepEqual(await lintProofs(rules + TIDY, more), [
    { code: 'unused-import', message: 'nothing uses the import of `rules`', fixed: TIDY },
  ]);
  for (const use of [
    'thm (a () ((h p)) (q → p) (h q weaken))',
    'export (AGAIN copy (AXIOMS) ())',
    `#@ avoids weaken\n${TIDY}`,
  ]) {
    assert.deepEqual(await lintProofs(rules + use, { ...more, 'copy.jhi': more['rules.jhi'] }), []);
  }
});

test('a file with an error is not linted', async () => {
  const { library } = await createTestLibrary({
    'axioms.jhi': AXIOMS,
    'a.jh': `${HEAD}${IDLE}oops`,
  });
  assert.deepEqual(await library.lint('a.jh'), []);
});

test('the verdict has the warnings on request, and omits them afterwards', async () => {
  const { checker, library } = await createTestLibrary({
    'axioms.jhi': AXIOMS,
    'a.jh': HEAD + IDLE,
  });
  const getCodes = async (options) =>
    (await library.check(options)).files.flatMap((file) => file.diagnostics.map((it) => it.code));
  assert.deepEqual(await getCodes({ lint: true }), ['unused-hypothesis']);
  assert.deepEqual(await getCodes(), []);
  checker.write('a.jh', HEAD + TIDY);
  assert.deepEqual(await getCodes({ lint: true }), []);
});

test('Gentzen: unused libraries and items', async () => {
  const rule = 'f : () / ($1(++) |- $2(++));\nf = init;\n';
  const results = await lintFiles({
    'a.gentzen': `<- "iolib";\n<- "stdlib" left/or, init;\n${rule}`,
  });
  assert.deepEqual(
    results.map(({ message, fixed }) => [message, fixed]),
    [
      ['nothing uses the import of `iolib`', `<- "stdlib" left/or, init;\n${rule}`],
      ['nothing uses the import of `left/or`', `<- "iolib";\n<- "stdlib" init;\n${rule}`],
    ],
  );
});

test('Gentzen: an import that only a file further on needs is kept', async () => {
  const files = {
    'inner.gentzen': 't := ++; -> "extra" t;',
    'middle.gentzen': '<- "inner";\nu := ++; -> u;',
    'main.gentzen': '<- "middle"; <- "extra"; v := t /\\ u;',
  };
  const { checker, library } = await createTestLibrary(files);
  assert.ok((await library.check()).ok);
  assert.deepEqual(await library.lint('middle.gentzen'), []);
  checker.write('main.gentzen', '<- "middle"; v := u;');
  assert.equal((await library.lint('middle.gentzen')).length, 1);
});

test('Logic Language: an import that its block does not mention', async () => {
  const makeSource = (more) =>
    `a ≔ 0\nb ≔ 0\n{\n${more}  ⤷ b\n  { ⤷ b ⊦ b = b /* a */ }\n}\n⊦ a = a\n`;
  assert.deepEqual(await lintFiles({ 'a.ll': makeSource('  ⤷ a\n') }), [
    { code: 'unused-import', message: 'nothing uses the import of `a`', fixed: makeSource('') },
  ]);
});

test('a theorem that an earlier one states is pointed out, whatever its variables', async () => {
  const findDuplicates = async (text) =>
    (await lintProofs(text)).filter(({ code }) => code === 'duplicate-theorem');
  const first = 'thm (first () ((h (p → q))) (p → q) (h))\n';
  const second = 'thm (second () ((k (→ q p))) (q → p) (k))\n';
  assert.deepEqual(await findDuplicates(first + second), [
    { code: 'duplicate-theorem', message: '`second` states the same as `first`', fixed: undefined },
  ]);
  for (const text of [
    `${first}thm (instance () ((h (p → p))) (p → p) (h))\n`,
    first.replace('()', '((p q))') + second,
    `${first}\n#@ avoids first\n${second}`,
  ])
    assert.deepEqual(await findDuplicates(text), []);
});

test('the dry run shares one copy between files, and sees each edit', async () => {
  const files = { 'axioms.jhi': AXIOMS, 'a.jh': HEAD + IDLE, 'b.jh': HEAD + IDLE };
  const { checker, library } = await createTestLibrary(files);
  const countFixes = async (path) =>
    (await library.lint(path)).flatMap(({ fixes }) => fixes).length;
  assert.deepEqual([await countFixes('a.jh'), await countFixes('b.jh')], [1, 1]);
  checker.write('axioms.jhi', `${AXIOMS}\nstmt (extra () () (p → p))`);
  checker.write('b.jh', `${HEAD}${IDLE}thm (t () () (p → p) (p extra))`);
  assert.equal(await countFixes('b.jh'), 1);
});

test('a needless pair is removed from a file that relies on a guess too', async () => {
  const makeProof = (groups) => `import (L logic () ()) var (formula p) var (variable x y)
    thm (t (${groups}) ((h (all x (all x p)))) (all x p) (h open))`;
  const { checker, library } = await createTestLibrary(
    {
      'logic.jhi': `kind (formula) kind (variable) var (formula p) var (variable x)
        term (formula (all variable formula))
        def ((closed p) (all x p))
        stmt (open () ((closed p)) p)`,
      'a.jh': makeProof('(x y)'),
    },
    { allow: ['hidden-dummy'] },
  );
  assert.deepEqual((await checker.check('a.jh')).theorems[0].assumes, ['hidden-dummy']);
  const [{ fixes }] = await library.lint('a.jh');
  applyEdits(checker, fixes[0]);
  assert.equal(checker.read('a.jh'), makeProof(''));
});
