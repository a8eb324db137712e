// The checks to make of one generated library.

import { createSeededRandom } from '../../support/project.js';
import { generateLibrary } from './library.js';
import { createMutator, rearrangeLines } from './mutants.js';

/** More of them where the checks are intricate: in proofs, and between a file and its export. */
const MUTATED = [
  'main.jh',
  'main.jh',
  'goal.jhi',
  'goal.jhi',
  'client.jh',
  'extra.jhi',
  'user.jhi',
];

/** Yields `{ sort, path, files }`, where `path` is the file to check. */
export function* generateVariants(seed, theory, mutants) {
  const { files, nearMisses } = generateLibrary(seed, theory);
  for (const path of ['main.jh', 'client.jh']) yield { sort: 'whole', path, files };
  for (const { path, text } of nearMisses) {
    yield { sort: 'near miss', path, files: { ...files, [path]: text } };
  }
  const random = createSeededRandom(seed);
  const mutators = {};
  for (let count = 0; count < mutants; count++) {
    // The base's axioms are what gives the others a meaning.
    const target = theory.isArbitrary && !random(8) ? 'base.jhi' : random.pick(MUTATED);
    const path = target === 'client.jh' ? target : 'main.jh';
    mutators[target] ??= createMutator(files[target], random);
    const text = random(4) ? mutators[target]() : rearrangeLines(files[target], random);
    yield { sort: 'mutant', path, files: { ...files, [target]: text } };
  }
}
