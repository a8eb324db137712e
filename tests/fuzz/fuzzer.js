// Prepares a target's seeds, and starts runFuzzTarget on them.

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { buildTarget, SANITIZER_ENVIRONMENT } from '../native/replay.js';
import {
  builtLanguages,
  createDirectoryChecker,
  COLLECTIONS,
  listFiles,
} from '../native/samples.js';
import { ROOT } from '../support/project.js';
import { TARGETS } from './targets.js';

export const MAX_INPUT_LENGTH = 8192;

export const builtTargets = Object.keys(TARGETS).filter((name) =>
  builtLanguages.some((language) => language.name === TARGETS[name].language),
);

/** The format is described in bundle.h. */
const createBundle = (members) =>
  Buffer.concat(
    members.flatMap(([name, contents], index) => [
      Buffer.from(`${index ? '\n' : ''}==> ${name} <==\n`),
      Buffer.from(contents),
    ]),
  );

/** A file with all that it reads; nothing if `compiled` is set and there is no library. */
async function createSeed(directory, file, { compiled }) {
  const checker = await createDirectoryChecker(directory);
  await checker.check(file);
  const read = checker.paths().filter((name) => checker.read(name) !== undefined);
  const sources = read.map((name) => [name, checker.read(name)]);
  if (!compiled) return createBundle(sources);
  const libraries = [];
  for (const name of read.slice(1)) {
    const { bytes, target } = await checker.compile(name);
    if (bytes) libraries.push([target, bytes]);
  }
  // Most stand alone, so that mutations fall on them; some have their sources beside them.
  const beside = file.length % 5 === 0 ? sources.slice(1) : [];
  return libraries.length > 0 ? createBundle([sources[0], ...libraries, ...beside]) : undefined;
}

/** The committed inputs: seeds, and everything that was once a finding. */
function listRegressionInputs(name) {
  const directory = path.join(ROOT, 'tests/fuzz/inputs', name);
  return fs.existsSync(directory)
    ? fs.readdirSync(directory).map((file) => path.join(directory, file))
    : [];
}

export async function writeSeeds(name, destination) {
  const target = TARGETS[name];
  const seeds = listRegressionInputs(name).map((file) => fs.readFileSync(file));
  for (const directory of [...COLLECTIONS.corpus, ...COLLECTIONS.cases]) {
    for (const file of listFiles(directory, target.language)) {
      if (target.seeds?.test(file) ?? true) seeds.push(await createSeed(directory, file, target));
    }
  }
  fs.mkdirSync(destination, { recursive: true });
  for (const [index, seed] of seeds.filter(Boolean).entries()) {
    fs.writeFileSync(path.join(destination, `seed-${index}`), seed);
  }
}

/** Runs a target under runFuzzTarget or, with `once`, on just the files in `args`. */
export function runFuzzTarget(name, args, { settings, once, ...options } = {}) {
  const { language, path: FUZZ_PATH, steps: FUZZ_STEPS } = TARGETS[name];
  return spawnSync(
    buildTarget(once ? `build/native/${language}-inputs` : `build/fuzz/${language}-fuzzer`),
    args,
    {
      env: { ...settings, ...SANITIZER_ENVIRONMENT, FUZZ_PATH, FUZZ_STEPS },
      encoding: 'utf8',
      ...options,
    },
  );
}
