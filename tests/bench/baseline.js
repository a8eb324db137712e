// Another commit of this project, built beside the checkout, so that the two can be timed in turn.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../support/project.js';
import { computeMedian } from './measure.js';

const runGit = (...args) => execFileSync('git', args, { cwd: ROOT, maxBuffer: 2 ** 30 });

/**
 * The directory of a commit, in which `make TARGET` has been run. It is cached. The path of a
 * built checkout may stand for its commit.
 */
export function buildCommit(commit, target = 'build') {
  if (fs.existsSync(path.join(commit, 'dist/cli'))) return path.resolve(commit);
  const hash = runGit('rev-parse', '--verify', '--end-of-options', `${commit}^{commit}`);
  const directory = path.join(ROOT, 'build/commits', hash.toString().trim());
  if (!fs.existsSync(path.join(directory, 'Makefile'))) {
    fs.mkdirSync(directory, { recursive: true });
    execFileSync('tar', ['-x'], {
      cwd: directory,
      input: runGit('archive', path.basename(directory)),
    });
  }
  const env = { ...process.env, MAKEFLAGS: '' };
  execFileSync('make', ['-s', target], { cwd: directory, env, stdio: ['ignore', 2, 2] });
  return directory;
}

/** The package's API and the path of its command, for a built directory. */
export async function loadProduct(directory) {
  const { bin, exports } = JSON.parse(fs.readFileSync(path.join(directory, 'package.json')));
  const api = await import(pathToFileURL(path.join(directory, exports['./node'].default)));
  return { directory, ...api, command: path.join(directory, bin.proofglass) };
}

export async function measureTime(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/**
 * Takes each of two measurements once in every round, since a shared machine's speed changes from
 * second to second. Gives the median time of each, and the median of the rounds' ratios.
 */
export async function timeAlternately([before, after], { rounds: rounds = 31, warmUps = 4 } = {}) {
  const pairs = [];
  for (let round = -warmUps; round < rounds; round++) {
    const pair =
      round % 2 ? [await before(), await after()] : [await after(), await before()].reverse();
    if (round >= 0) pairs.push(pair);
  }
  return {
    before: computeMedian(pairs.map(([time]) => time)),
    after: computeMedian(pairs.map(([, time]) => time)),
    ratio: computeMedian(pairs.map(([first, second]) => second / first)),
  };
}
