// A build with explain/, inspect/ and assist/ left out gives the same verdict on every case.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createChecker, diskResolver } from '../../wasm/node.js';
import { HEAD, INTERFACES } from '../languages/jhilbert/support.js';
import { buildTarget } from '../native/replay.js';
import { checkFiles, needsShared, SHARED, TESTS } from '../support/project.js';
import { ALLOW_ALL } from './compare.js';
import { RULES } from './rules.js';

const wasm = new WebAssembly.Module(fs.readFileSync(buildTarget('build/verdict-only.wasm')));

/** Only assist/ can tell that a theorem is merely unfinished. That must never soften its status. */
function omitHints({ unfinished, restsOnUnfinished, ...theorem }) {
  if (unfinished) assert.equal(theorem.status, 'failed');
  if (restsOnUnfinished) assert.equal(theorem.status, 'rests-on-failed');
  return theorem;
}

const getVerdict = ({ ok, theorems, diagnostics }) => ({
  ok,
  theorems: theorems.map(omitHints),
  diagnostics: diagnostics.map(({ severity, code }) => `${severity} ${code}`),
});

/** `check` gets the options to check under. */
async function assertSameVerdict(check, title) {
  for (const options of [ALLOW_ALL, {}]) {
    const [plain, explained] = [await check({ ...options, wasm }), await check(options)];
    assert.deepEqual(getVerdict(plain), getVerdict(explained), title);
  }
}

test('that build needs nothing from the directories that it lacks', () => {
  assert.deepEqual(
    new Set(WebAssembly.Module.imports(wasm).map(({ module }) => module)),
    new Set(['host']),
  );
});

test('the verdict on each rule is the same', async () => {
  for (const { files, title } of RULES)
    await assertSameVerdict((options) => checkFiles(files, options), title);
});

/** Returns the number of files. */
async function assertDirectoryVerdicts(directory) {
  const files = fs
    .readdirSync(directory, { recursive: true })
    .filter((file) => /\.(jhi?|wiki)$|^Main(\/[^/]+){4}$/.test(file));
  for (const file of files) {
    const check = async (options) =>
      (await createChecker({ ...options, resolve: diskResolver(directory) })).check(file);
    await assertSameVerdict(check, file);
  }
  return files.length;
}

test('the verdict on each case is the same', async () => {
  const cases = await assertDirectoryVerdicts(path.join(TESTS, 'cases/jhilbert'));
  const faults = await assertDirectoryVerdicts(path.join(TESTS, 'faults/soundness'));
  assert.ok(cases + faults > 150);
});

test('the verdict on each page of Wikiproofs is the same', needsShared, async () => {
  assert.ok((await assertDirectoryVerdicts(path.join(SHARED, 'real/wikiproofs'))) > 0);
});

test('the verdict on unfinished proofs is the same, and only its wording differs', async () => {
  const body = `thm (hole () () (-> p p) (?)) thm (blank () () (-> p p) (_ id))
    thm (omitted () () (-> p p) (id)) thm (user () () (-> q q) (q hole))
    thm (whole () () (-> p p) (p id))`;
  const check = (options) => checkFiles({ 'a.jh': HEAD + body, ...INTERFACES }, options);
  await assertSameVerdict(check, 'gaps');
  const checkWithHints = async (options) =>
    (await check(options)).theorems
      .filter(({ unfinished, restsOnUnfinished }) => unfinished || restsOnUnfinished)
      .map(({ name }) => name);
  assert.deepEqual(await checkWithHints({}), ['hole', 'blank', 'omitted', 'user']);
  assert.deepEqual(await checkWithHints({ wasm }), []);
});

test('an explanation that runs out of work leaves the verdict as it is', async () => {
  const formatWrongTheorem = (n) => `thm (t${n} () () (-> p p) ((-> (~ p) (~ (~ q))) id))`;
  const files = {
    'a.jh': HEAD + [1, 2, 3, 4, 5, 6].map(formatWrongTheorem).join('\n'),
    ...INTERFACES,
  };
  const check = (options) => checkFiles(files, { ...options, limits: { work: 10_000 } });
  await assertSameVerdict(check, 'little work');
  const messages = (await check({})).diagnostics.map(({ message }) => message);
  assert.equal(messages[0], 'the proof of `t1` proves something other than its claim');
  assert.equal(messages[5], 'in the proof of `t6`, the result is not the claim');
});
