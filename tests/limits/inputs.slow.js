// Every hard input gets a verdict or a `limit` error, and can be inspected, within the memory cap.
// How long that takes, and at a far greater size, is in tests/bench/limits.bench.js.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { Worker } from 'node:worker_threads';
import { runAndReplayNatively } from '../native/replay.js';
import { INPUTS } from './inputs.js';
import { MEMORY_CAP, runStressTest } from './stress.js';

const SIZE = 2000;

// Well below the default, so that what explodes is refused sooner.
const work = 12_000_000;

function assertOutcome(input, { outcome, limit, message, memory }) {
  assert.ok(input.is.includes(outcome), `${input.title} is ${outcome}: ${message}`);
  if (outcome === 'refused') assert.ok(message.includes(`\`${input.limit ?? limit}\``), message);
  assert.ok(memory < MEMORY_CAP, `${input.title} holds ${memory} bytes`);
}

for (const input of INPUTS) {
  test(`${input.title}: ${input.is}`, async () => {
    assertOutcome(input, await runStressTest(input.make(SIZE), { limits: { work } }));
  });
}

test('a join of kinds costs no more work for the joins and kinds before it', async () => {
  const input = INPUTS.find(({ title }) => title.endsWith('many kinds joined'));
  assertOutcome(input, await runStressTest(input.make(30_000)));
});

const deep = INPUTS.filter((input) => input.deep);

test('deep inputs in a worker, with no limit on nesting', async (t) => {
  const worker = new Worker(new URL('worker.js', import.meta.url), {
    resourceLimits: { stackSizeMb: 0.6 }, // about what a browser gives one
  });
  t.after(() => worker.terminate());
  for (const input of deep) {
    const options = {
      limits: { work, nesting: Infinity },
      onlyCheck: input.title.includes('million'),
    };
    worker.postMessage({ title: input.title, size: SIZE, options });
    assertOutcome(input, ...(await once(worker, 'message')));
  }
});

test('hard inputs under the sanitizers', async () => {
  await runAndReplayNatively(async () => {
    for (const input of INPUTS.filter(({ title }) => !title.includes('million'))) {
      await runStressTest(input.make(1000), { limits: { work: work / 24 } });
    }
  });
});
