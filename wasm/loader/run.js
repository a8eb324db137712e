// Runs a program in slices, so that its host stays responsive and can stop it.
//
// The module responds to `run`, and then each `resume`, with a slice of output as its data and the
// value { state }: "running", "input" (resume with more data, or with the flag `end`) or "done".
// The diagnostics of all the replies make the report.

import { createYielder, raceWithSignal } from './abort.js';
import { toBytes } from './text.js';

/** @import { Connection, Fields } from './connection.js' */
/** @import { Reply } from './instance.js' */
/** @import { Contents, RunOptions } from '../types/index.js' */

/** @param {RunOptions['input']} input */
async function* iterateChunks(input = '') {
  if (typeof input === 'object' && Symbol.asyncIterator in input) yield* input;
  else yield /** @type {Contents} */ (input);
}

/**
 * @param {Connection} connection One that nothing else uses.
 * @param {Fields} fields
 * @param {RunOptions} options
 * @returns {Promise<Reply>}
 */
export async function runProgram(connection, fields, { input, onOutput, signal }) {
  const chunks = iterateChunks(input);
  const first = await connection.ask(fields, undefined, signal);
  const yieldIfDue = createYielder(signal);
  for (let reply = first; ;) {
    if (reply.data?.length) await raceWithSignal(onOutput?.(reply.data), signal);
    const state = reply.value?.state;
    if (state !== 'running' && state !== 'input') {
      return { ...first, ok: first.ok && reply.ok, limit: reply.limit, value: undefined };
    }
    await yieldIfDue();
    const chunk = state === 'input' ? await raceWithSignal(chunks.next(), signal) : undefined;
    const data = chunk && !chunk.done ? toBytes(chunk.value) : undefined;
    reply = await connection.ask({ ...fields, op: 'resume', end: chunk?.done }, data);
    first.diagnostics.push(...reply.diagnostics);
  }
}
