// Accepted programs never fault when run. The machine checks every value that it uses, so a hole in
// the type checker shows as the error `fault`. GENTZEN_SEEDS=n tries more seeds.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCheckerWith, createSeededRandom } from '../../support/project.js';
import { generateProgram } from './generate.js';
import { readCorpus, FILE, runFile } from './support.js';

const SEEDS = Number(process.env.GENTZEN_SEEDS ?? 300);
const getCodes = (report) => report?.diagnostics.map(({ code }) => code) ?? [];

/** A program may run for ever; stopping it early can only hide a fault, never make one up. */
const runBriefly = (checker) =>
  runFile(checker, FILE, {
    input: '1a\n',
    maxBytes: 1000,
    signal: AbortSignal.timeout(30),
    limits: { memory: 64e6 },
  });

test('well-typed programs are accepted, and print what they mean', async (t) => {
  const checker = await createCheckerWith({});
  let printing = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const { text, output, ends } = generateProgram(createSeededRandom(seed));
    checker.write(FILE, text);
    const context = `seed ${seed}\n${text}`;
    assert.deepEqual(getCodes(await checker.check(FILE)), [], context);
    const ran = await (ends ? runFile(checker, FILE) : runBriefly(checker));
    assert.ok(!getCodes(ran.report).includes('fault'), context);
    const shared = ends ? undefined : Math.min(output.length, ran.output.length);
    assert.equal(ran.output.slice(0, shared), output.slice(0, shared), context);
    printing += output.length > 0;
  }
  t.diagnostic(`${SEEDS} programs, of which ${printing} print something`);
  assert.ok(printing > SEEDS / 3);
});

const TOKEN = /# .*|"[^"]*"|'.'|\|\\\||\+\+|[?!*]*\w+(?:\/\w+)?|\/\\|\\\/|\.\.|\s+|./gs;
const TYPES = ['|\\|', '++', '_|_', '?a', '!?a', '(~ ++)', '(.. |\\|)'];
const isWord = (token) => /^[?!*]*\w|^["']/.test(token);

/** Replaces a word with a nearby one, or one type or connective with another. */
function mutateProgram(text, random) {
  const tokens = text.match(TOKEN);
  const indices = tokens.flatMap((token, i) =>
    isWord(token) || TYPES.includes(token) || /^(\/\\|\\\/|~)$/.test(token) ? [i] : [],
  );
  const index = random(indices.length);
  const token = tokens[indices[index]];
  const near = indices
    .slice(Math.max(0, index - 25), index + 5)
    .map((i) => tokens[i])
    .filter(isWord);
  const swapped = { '/\\': '\\/', '\\/': '/\\', '~': '' }[token];
  tokens[indices[index]] = swapped ?? random.pick(TYPES.includes(token) ? TYPES : near);
  return tokens.join('');
}

test('mutants that are still accepted never fault', async (t) => {
  const files = readCorpus();
  const programs = Object.values(files).filter((text) => text.includes('-> main;'));
  const checker = await createCheckerWith(files);
  const counts = { accepted: 0, rejected: 0 };
  for (let seed = 0; seed < SEEDS / 2; seed++) {
    const random = createSeededRandom(seed);
    let text = seed % 4 ? generateProgram(random, 0).text : random.pick(programs);
    // Accepted mutants are mutated further, so they drift away from what the generator makes.
    for (let round = 0; round < 30; round++) {
      const mutant = mutateProgram(text, random);
      if (mutant === text) continue;
      checker.write(FILE, mutant);
      const { ok, diagnostics } = await checker.check(FILE);
      assert.equal(ok, diagnostics.length === 0, mutant);
      counts[ok ? 'accepted' : 'rejected']++;
      if (!ok) continue;
      text = mutant;
      assert.ok(
        !getCodes((await runBriefly(checker)).report).includes('fault'),
        `seed ${seed}\n${text}`,
      );
    }
  }
  t.diagnostic(`${counts.accepted} mutants accepted and run, ${counts.rejected} rejected`);
  assert.ok(counts.accepted > SEEDS / 2 && counts.rejected > SEEDS);
});
