// proofglass convert

import { UsageError } from '../base/outcome.js';
import { printError, stdout } from '../terminal/streams.js';
import { findOperand, printDiagnostics } from './operands.js';
import { Workspace } from '../files/workspace.js';

/** @param {import('../base/call.js').Invocation} invocation */
export async function main(invocation) {
  const to = /** @type {'metamath' | 'interface' | undefined} */ (invocation.flags.to);
  if (!to) throw new UsageError('`convert` needs `--to metamath` or `--to interface`');
  const input = findOperand(invocation);
  const workspace = await Workspace.open(invocation.options);
  // This sets the input's options. The conversion gives its own verdict.
  await workspace.check(input);
  const { bytes, diagnostics, unconverted } = await workspace.checker.convert(input.path, { to });
  await printDiagnostics(diagnostics, workspace);
  if (!bytes) {
    await printError(`${input.path} was not converted`);
    return 1;
  }
  await stdout.write(new TextDecoder().decode(bytes));
  for (const { name, reason, path, line, column } of unconverted) {
    await printError(`${path}:${line}:${column}: \`${name}\` was not converted: ${reason}`);
  }
  return unconverted.length > 0 ? 1 : 0;
}
