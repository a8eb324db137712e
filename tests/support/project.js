// What most suites need: where things are, a checker over given files, and the CLI.

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { createChecker } from '../../wasm/node.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const TESTS = path.join(ROOT, 'tests');
/** Holds `real/`, other people's libraries, which are no part of the project. */
export const SHARED = path.resolve(ROOT, '../shared');
export const CLI = path.join(ROOT, 'wasm/cli/main.js');

/** Options for a test that needs the real libraries: without them, the test is skipped and says so. */
export const needsShared = {
  skip: !fs.existsSync(path.join(SHARED, 'real')) && '../shared/real is not there',
};

export async function createCheckerWith(files, options) {
  const checker = await createChecker(options);
  for (const [name, contents] of Object.entries(files)) checker.write(name, contents);
  return checker;
}

/** The report on the first of the files. */
export const checkFiles = async (files, options) =>
  (await createCheckerWith(files, options)).check(Object.keys(files)[0]);

/** The part of `text` that a range covers. */
export function getTextAt(text, { line, column, endLine, endColumn }) {
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  const index = (row, offset) => lines.slice(0, row - 1).join('').length + offset - 1;
  return text.slice(index(line, column), index(endLine, endColumn));
}

/** Takes the cursor mark ‸ out of a text, and gives its position. */
export function extractCursor(marked) {
  const before = marked.slice(0, marked.indexOf('‸')).split('\n');
  return [marked.replace('‸', ''), { line: before.length, column: before.at(-1).length + 1 }];
}

/** A directory holding the files, removed when the test ends. */
export function createTempDirectory(test, files = {}) {
  const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'proofglass-')));
  test.after(() => fs.rmSync(directory, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
    fs.writeFileSync(path.join(directory, name), contents);
  }
  return directory;
}

/** The Makefile says why Node gets this flag. */
export const runCli = (args, options) =>
  spawnSync(process.execPath, ['--no-concurrent-recompilation', CLI, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
  });

/** A seeded generator: `random(n)` is a whole number below n, `random.pick(list)` an element. */
export function createSeededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const random = (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
  random.pick = (list) => list[random(list.length)];
  return random;
}
