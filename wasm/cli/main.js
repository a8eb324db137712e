#!/usr/bin/env node
// The command line. Start-up time counts, so a command imports only what it needs.

import { parseArguments } from './arguments/parse.js';
import { UsageError } from './base/outcome.js';
import { getErrorMessage } from '../workspace/base/errors.js';
import { printError, stderr, stdout } from './terminal/streams.js';
import { escapeUnsafe } from '../terminal/style.js';

/** @import { Invocation } from './base/call.js' */

/**
 * The module for each command of arguments/table.js.
 * @type {Record<string, () => Promise<{ main: (call: Invocation) => Promise<number> }>>}
 */
const HANDLERS = {
  check: () => import('./commands/check.js'),
  show: () => import('./commands/show.js'),
  axioms: () => import('./commands/axioms.js'),
  find: () => import('./commands/find.js'),
  references: () => import('./commands/references.js'),
  rename: () => import('./commands/rename.js'),
  audit: () => import('./commands/audit.js'),
  compile: () => import('./commands/compile.js'),
  init: () => import('./commands/init.js'),
  convert: () => import('./commands/convert.js'),
  run: () => import('./commands/run.js'),
  fill: () => import('./commands/fill.js'),
  grade: () => import('./commands/grade.js'),
  fmt: () => import('./commands/fmt.js'),
  render: () => import('./commands/render.js'),
  html: () => import('./commands/html.js'),
  lsp: () => import('./commands/lsp.js'),
};

/**
 * @param {string[]} words
 * @returns {Promise<number>} The exit status.
 */
async function main(words) {
  const invocation = await parseArguments(words);
  if (invocation.flags.version) return (await import('./arguments/help.js')).printVersion();
  if (invocation.flags.license) return (await import('./arguments/help.js')).printLicence();
  if (invocation.flags.help)
    return (await import('./arguments/help.js')).printHelp(invocation.named && invocation.command);
  stdout.asWritten = stderr.asWritten = Boolean(invocation.flags['as-written']);
  return (await HANDLERS[invocation.command.name]()).main(invocation);
}

/**
 * @param {unknown} error
 * @returns {Promise<number>} The exit status, which differs from those of a verdict.
 */
async function reportFailure(error) {
  await printError(getErrorMessage(error));
  if (error instanceof UsageError && error.hint) await stderr.write(`${error.hint}\n`);
  // A TypeError or a trap is an internal error, so its stack is printed.
  if (error instanceof Error && error.name !== 'Error') {
    const frames = error.stack?.match(/^ {4}at .*/gm) ?? [];
    await stderr.write(frames.map((frame) => `${escapeUnsafe(frame)}\n`).join(''));
  }
  return 2;
}

// The status if the event loop empties before `main` settles.
process.exitCode = 2;
main(process.argv.slice(2))
  .catch(reportFailure)
  .then((status) => (process.exitCode = status));
