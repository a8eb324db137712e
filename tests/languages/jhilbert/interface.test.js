// The interface that a proof file can export.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createChecker, diskResolver } from '../../../wasm/node.js';
import { LOGIC } from '../../cli/support.js';
import { createCheckerWith, needsShared, ROOT, SHARED } from '../../support/project.js';

async function requestInterface(checker, file) {
  const { ok, data, diagnostics } = await checker.request({ op: 'interface', path: file });
  return { ok, text: new TextDecoder().decode(data), codes: diagnostics.map(({ code }) => code) };
}

/** Appends the `export` that the interface's last line suggests, and checks the file again. */
async function assertExports(checker, file, text, options) {
  const [, parameters] = /export \(NAME LOCATOR (.*) \(\)\)\n$/.exec(text);
  const command = `export (GENERATED generated ${parameters} ())`;
  checker.write('generated.jhi', text);
  checker.write(file, `${checker.read(file)}\n${options?.wiki ? `<jh>${command}</jh>` : command}`);
  const { ok, diagnostics } = await checker.check(file, options);
  assert.ok(ok, `${file}: ${diagnostics.find(({ severity }) => severity === 'error')?.message}`);
}

const convert = async (source, files) => {
  const checker = await createCheckerWith({ 'a.jh': source, 'logic.jhi': LOGIC, ...files });
  return { checker, ...(await requestInterface(checker, 'a.jh')) };
};

const PROOFS = `# Title

import (LOGIC logic () ())
var (formula p q r) # variables
def ((both p q) (p → q))
#@ notation both $1 & $2

# Adds an assumption.
#@ avoids unused
thm (add ((p q r) (p r)) (
    (h p)  # the fact
  ) (q → p) (
  h p q weaken mp # a step
))
thm (again () ((a p)(b (p → q))) q (a b mp))
`;

test('comments and annotations stay, and labels, proofs and their variables go', async () => {
  for (const lineEnd of ['\n', '\r\n', '\r']) {
    const { checker, text } = await convert(PROOFS.replaceAll('\n', lineEnd));
    assert.equal(
      text,
      `# Title

param (LOGIC logic () ())
var (formula p q r)  # variables
def ((both p q) (p → q))
#@ notation both $1 & $2

# Adds an assumption.
# avoids unused
stmt (add ((p q)) (
    p  # the fact
  ) (q → p))
stmt (again () (p (p → q)) q)

# The proof file exports this with: export (NAME LOCATOR (LOGIC) ())
`,
    );
    await assertExports(checker, 'a.jh', text);
  }
});

test('an interface can be written again after the shell has emptied it', async () => {
  const { ok, text } = await convert(`${PROOFS}export (A a (LOGIC) ())`, { 'a.jhi': '' });
  assert.ok(ok);
  assert.match(text, /stmt \(again/);
});

test('a file that does not check gives its errors and no text', async () => {
  const failures = {
    [PROOFS.replace('a b mp', 'a b pm')]: ['unknown-name'],
    [PROOFS.replace('avoids unused', 'avoids mp')]: ['forbidden'],
    [`${PROOFS}export (E absent () ())\nimport (U uses (E) ())`]: ['missing-interface'],
  };
  for (const [source, expected] of Object.entries(failures)) {
    const { ok, text, codes } = await convert(source, { 'uses.jhi': 'param (L logic () ())' });
    assert.deepEqual({ ok, text, codes }, { ok: false, text: '', codes: expected });
  }
  const checker = await createCheckerWith({ 'logic.jhi': LOGIC });
  assert.deepEqual((await requestInterface(checker, 'logic.jhi')).codes, ['no-interface']);
});

test('an import of the same prefix replaces an export that is a parameter', async () => {
  const files = {
    'uses.jhi': 'param (K kinds () ())',
    'kinds.jhi': 'kind (formula)',
    'empty.jhi': '',
  };
  const source = `${PROOFS}export (E kinds () ())\nimport (U uses (E) ())`;
  const { checker, text } = await convert(source, files);
  assert.match(text, /^param \(U uses \(LOGIC\) \(\)\)$/m);
  await assertExports(checker, 'a.jh', text);
  const first = await convert('export (E empty () ())\nimport (U user (E) ())', {
    ...files,
    'user.jhi': 'param (E empty () ())',
  });
  assert.deepEqual([first.ok, first.codes], [false, ['no-interface']]);
});

/** Every proof file that matches and checks must export its interface. Returns their count. */
async function assertAllExport(root, pattern, extraOptions) {
  const allow = ['hidden-dummy', 'parameter-statements', 'kinds-joined'];
  const options = { root: '', allow, language: 'jhilbert', ...extraOptions };
  const checker = await createChecker({ resolve: diskResolver(root) });
  let count = 0;
  for (const entry of fs.globSync(pattern, { cwd: root, withFileTypes: true })) {
    const file = path.relative(root, path.join(entry.parentPath, entry.name));
    if (!entry.isFile() || !(await checker.check(file, options)).ok) continue;
    if (/\{\{error expected|#REDIRECT/i.test(checker.read(file))) continue;
    const { ok, text, codes } = await requestInterface(checker, file);
    assert.ok(ok, `${file}: ${codes}`);
    await assertExports(checker, file, text, options);
    count++;
  }
  return count;
}

test('each file of the corpus exports its interface', async () => {
  assert.equal(await assertAllExport(path.join(ROOT, 'corpus/jhilbert'), '*.jh'), 4);
});

test('each real proof file exports its interface', needsShared, async (t) => {
  const real = path.join(SHARED, 'real');
  const counts = [
    await assertAllExport(path.join(real, 'jhilbert'), '**/*.jh'),
    await assertAllExport(path.join(real, 'wikiproofs'), 'Main/**', { wiki: true }),
  ];
  t.diagnostic(`files: ${counts}`);
  assert.ok(counts.every((count) => count > 0));
});
