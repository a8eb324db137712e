// Renaming and linting in copies of the real libraries.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createLibrary, editsByFile } from '../../wasm/workspace/index.js';
import { WIKIPROOFS_ALLOW } from '../support/assumptions.js';
import { createCheckerWith, needsShared, SHARED } from '../support/project.js';
import { applyEdits } from './support.js';

function readWikiproofs() {
  const directory = path.join(SHARED, 'real/wikiproofs');
  const names = fs.readdirSync(directory, { recursive: true }).sort();
  const pages = names.filter((name) => fs.statSync(path.join(directory, name)).isFile());
  return Object.fromEntries(
    pages.map((name) => [name, fs.readFileSync(path.join(directory, name))]),
  );
}

async function openLibrary(files) {
  const checker = await createCheckerWith(files, { allow: WIKIPROOFS_ALLOW });
  return { checker, library: createLibrary(checker, Object.keys(files)) };
}

/** By a new checker, so that nothing that was kept can hide a change. */
async function getVerdicts(checker, paths) {
  const { library } = await openLibrary(
    Object.fromEntries(paths.map((it) => [it, checker.read(it)])),
  );
  return (await library.check()).files.map(({ path, ok, theorems, diagnostics }) => ({
    path,
    ok,
    theorems: theorems.map(({ status, assumes, line }) => [status, assumes, line]),
    diagnostics: diagnostics.map(({ severity, code, line }) => [severity, code, line]),
  }));
}

test(
  'renaming much-used names of Wikiproofs leaves every verdict as it was',
  needsShared,
  async () => {
    const files = readWikiproofs();
    const paths = Object.keys(files);
    const { checker, library } = await openLibrary(files);
    const before = await getVerdicts(checker, paths);
    assert.ok(before.length > 100);
    for (const [name, newName] of [
      ['applyModusPonens', 'detachByRule'],
      ['applySyllogism', 'chain'],
      ['∧', '&&'],
    ]) {
      const [declared] = (await library.findName(name)).matches;
      const { fix, refusal } = await library.rename(declared.path, declared, newName);
      assert.equal(refusal, undefined);
      assert.ok(fix.edits.length > 300 && editsByFile(fix).size > 20, name);
      applyEdits(checker, fix);
      const after = await library.references(declared.path, declared);
      assert.deepEqual([after.name, after.references.length], [newName, fix.edits.length]);
    }
    assert.deepEqual(await getVerdicts(checker, paths), before);
  },
);

test('each fix that lint offers for Wikiproofs leaves its page checking', needsShared, async () => {
  const { checker, library } = await openLibrary(readWikiproofs());
  const { files } = await library.check({ lint: true });
  const fixable = files.flatMap(({ diagnostics }) =>
    diagnostics.filter(({ code, fixes }) => /^(unused|needless)-/.test(code) && fixes.length > 0),
  );
  assert.ok(fixable.length > 10);
  for (const { path: page, fixes } of fixable) {
    const text = checker.read(page);
    applyEdits(checker, fixes[0]);
    assert.ok((await checker.check(page)).ok, page);
    checker.write(page, text);
  }
});
