// proofglass run

import { stdout } from '../terminal/streams.js';
import { printDiagnostics, findOperand } from './operands.js';
import { Workspace } from '../files/workspace.js';

/** @param {import('../base/call.js').Invocation} invocation */
export async function main(invocation) {
  const subject = findOperand(invocation);
  const workspace = await Workspace.open(invocation.options);
  await workspace.load(subject);

  let isReading = false;
  // Standard input is left to the next command unless the program asks for it.
  async function* readInput() {
    isReading = true;
    if (!subject.isStdin) yield* process.stdin;
  }
  const stop = new AbortController();
  /** @param {Uint8Array} bytes */
  async function onOutput(bytes) {
    await stdout.write(bytes);
    if (stdout.closed) stop.abort();
  }

  try {
    const options = { ...subject.options, input: readInput(), onOutput, signal: stop.signal };
    const report = await workspace.checker.run(subject.path, options);
    await printDiagnostics(report.diagnostics, workspace);
    return report.ok ? 0 : 1;
  } catch (error) {
    if (stop.signal.aborted) return 0;
    throw error;
  } finally {
    if (isReading) process.stdin.destroy();
  }
}
