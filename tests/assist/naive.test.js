// Whatever `fill` calls complete passes the naive checker too.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ALLOWABLE_CODES } from '../../wasm/loader/allow.js';
import { formatFiles, getSeeds } from '../soundness/compare.js';
import { generateLibrary } from '../soundness/generate/library.js';
import { THEORIES } from '../soundness/generate/theories.js';
import { checkNaively } from '../soundness/naive/checker.js';
import { createCheckerWith, createSeededRandom } from '../support/project.js';
import { applyChanges, listProofs, insertHoles, removeExpressions } from './partial-proofs.js';

/** Each takes a finished text and returns partial proofs. */
const SKETCHES = {
  stripped: removeExpressions,
  holes: (text, random) => insertHoles(text, () => random(6) === 0),
  stated: (text, random) =>
    applyChanges(
      text,
      listProofs(text)
        .filter(() => random(6) === 0)
        .map(({ claim, proof }) => ({
          ...proof,
          text: `((? ${text.slice(claim.start, claim.end)}) ?)`,
        })),
    ),
  muddled: (text, random) =>
    applyChanges(
      text,
      listProofs(text).flatMap(({ expressions }) =>
        expressions
          .filter(() => random(4) === 0)
          .map((place) => {
            const { start, end } = random.pick(expressions);
            return { ...place, text: random.pick([' _ ', ' ', ` ${text.slice(start, end)} `]) };
          }),
      ),
    ),
};

/** Everything of each theorem but its groups and its proof. */
const getClaims = ({ accepted }) =>
  accepted.filter(({ word }) => word === 'thm').map(({ body }) => [body[0], body[2], body[3]]);

for (const [name, theory] of Object.entries(THEORIES)) {
  test(`filled ${name} libraries pass the naive checker`, async (t) => {
    const counts = { sketches: 0, complete: 0, finished: 0, unfinished: 0 };
    for (const seed of getSeeds(5)) {
      const { files } = generateLibrary(seed, theory);
      const random = createSeededRandom(seed);
      for (const path of ['main.jh', 'client.jh']) {
        const original = checkNaively(path, (file) => files[file]);
        for (const sketch of original.fault ? [] : Object.values(SKETCHES)) {
          const given = { ...files, [path]: sketch(files[path], random) };
          const checker = await createCheckerWith(given, { root: '', allow: ALLOWABLE_CODES });
          const { text, complete, theorems, edits } = await checker.fill(path, { effort: 0.005 });
          const naive = checkNaively(path, (file) => (file === path ? text : files[file]));
          assert.equal(complete, !naive.fault, formatFiles(path, given));
          if (complete) assert.deepEqual(getClaims(naive), getClaims(original));
          counts.sketches++;
          counts.complete += Number(complete && edits.length > 0);
          for (const { finished } of theorems) counts[finished ? 'finished' : 'unfinished']++;
        }
      }
    }
    t.diagnostic(JSON.stringify(counts));
    assert.ok(counts.complete * 3 > counts.sketches, 'too few sketches are completed');
  });
}
