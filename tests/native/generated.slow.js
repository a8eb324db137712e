// Generated JHilbert libraries under the sanitizers: right, wrong, edited and compiled.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createProductChecker, getSeeds } from '../soundness/compare.js';
import { THEORIES } from '../soundness/generate/theories.js';
import { generateVariants } from '../soundness/generate/variants.js';
import { RULES } from '../soundness/rules.js';
import { createCheckerWith, checkFiles, createSeededRandom } from '../support/project.js';
import { runAndReplayNatively } from './replay.js';
import { exerciseFile } from './tour.js';

test('generated libraries and their variants, checked and inspected natively', () =>
  runAndReplayNatively(async () => {
    const check = await createProductChecker();
    for (const seed of getSeeds(4)) {
      const random = createSeededRandom(seed);
      for (const { path, files } of generateVariants(seed, THEORIES.arbitrary, 10)) {
        await check(path, files);
        await exerciseFile(check.checker, path, random, 1);
      }
    }
  }));

test('each rule gives the same verdict from library files as from sources, natively too', () =>
  runAndReplayNatively(async () => {
    // An annotation with no effect is reported when its interface is compiled, and is then left out.
    const getVerdict = ({ ok, diagnostics }) => [
      ok,
      diagnostics.map(({ code }) => code).filter((code) => code !== 'annotation'),
    ];
    for (const { title, files } of RULES) {
      const checker = await createCheckerWith(files);
      const compiled = {};
      for (const [name, text] of Object.entries(files)) {
        const { bytes, target } = await checker.compile(name);
        compiled[bytes ? target : name] = bytes ?? text;
      }
      const expected = getVerdict(await checker.check('main.jh'));
      assert.deepEqual(getVerdict(await checkFiles(compiled)), expected, title);
    }
  }));
