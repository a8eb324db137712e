// From true axioms, whatever is accepted without a warning is true: in the proof file, in the
// interface that it exports, and in a file that imports that interface.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createSeededRandom } from '../support/project.js';
import { ASSUMPTIONS, formatFiles, createProductChecker, getSeeds } from './compare.js';
import { generateLibrary } from './generate/library.js';
import { THEORIES } from './generate/theories.js';
import { generateVariants } from './generate/variants.js';
import { listClaims, isValid } from './semantics.js';

const isClean = ({ ok, diagnostics }) =>
  ok && !diagnostics.some(({ code }) => ASSUMPTIONS.includes(code));

/** The files that the product accepts with no warning. The client's imports are proved by main.jh. */
async function listAcceptedFiles(check, path, files) {
  if (!isClean(await check('main.jh', files))) return [];
  const proved = path === 'main.jh' ? ['main.jh'] : [];
  if (path === 'main.jh' && /export/.test(files[path])) proved.push('goal.jhi');
  const isWhole = path === 'client.jh' || proved.includes('goal.jhi');
  return isWhole && isClean(await check('client.jh', files)) ? [...proved, 'client.jh'] : proved;
}

for (const name of ['classical', 'quantified']) {
  const theory = THEORIES[name];

  test(`what is accepted over ${name} logic is valid`, async (t) => {
    const check = await createProductChecker();
    let count = 0;
    for (const seed of getSeeds(12)) {
      const random = createSeededRandom(seed);
      for (const { path, files } of generateVariants(seed, theory, 30)) {
        if (/kindbind.*name/.test(files['extra.jhi'])) continue; // that would be a new axiom
        for (const file of await listAcceptedFiles(check, path, files)) {
          for (const claim of listClaims(file, files)) {
            count++;
            if (!isValid(claim, random))
              assert.fail(`${claim.name} in\n${formatFiles(file, files)}`);
          }
        }
      }
    }
    t.diagnostic(`${count} claims`);
    assert.ok(count > 100);
  });

  test(`the test above can fail: over ${name} logic, some near misses are not valid`, () => {
    const verdicts = [1, 2, 3, 4, 5].flatMap((seed) => {
      const { files, nearMisses } = generateLibrary(seed, theory);
      assert.ok(
        listClaims('base.jhi', files).every((axiom) => isValid(axiom, createSeededRandom(seed))),
      );
      return nearMisses.map(({ path, text }) =>
        isValid(listClaims(path, { ...files, [path]: text }).at(-1), createSeededRandom(seed)),
      );
    });
    assert.ok(verdicts.includes(false));
  });
}
