// A worker thread that answers each `{ title, size, options }` with the result of `runStressTest`.

import { parentPort } from 'node:worker_threads';
import { INPUTS } from './inputs.js';
import { runStressTest } from './stress.js';

parentPort.on('message', async ({ title, size, options }) => {
  const input = INPUTS.find((each) => each.title === title);
  parentPort.postMessage(await runStressTest(input.make(size), options));
});
