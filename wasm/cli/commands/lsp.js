// proofglass lsp

import { parseWholeNumber } from '../base/call.js';
import { UsageError } from '../base/outcome.js';
import { getPackageUrl } from '../../workspace/disk/package.js';

/** @import { Invocation } from '../base/call.js' */

const TRANSPORT_FLAGS = ['stdio', 'pipe', 'socket', 'port', 'node-ipc'];

const MAX_PORT = 65535;

/**
 * @param {Invocation['flags']} flags
 * @returns {import('../../lsp/protocol/transport.js').Transport}
 */
function parseTransport(flags) {
  const [name, otherName] = TRANSPORT_FLAGS.filter((flag) => flags[flag]);
  if (otherName) throw new UsageError(`give --${name} or --${otherName}, not both`);
  if (name === 'node-ipc' && !process.send) {
    throw new UsageError('--node-ipc needs a parent process that has opened an IPC channel');
  }
  if (name !== 'socket' && name !== 'port') return { pipe: flags.pipe, nodeIpc: flags['node-ipc'] };
  const port = parseWholeNumber(flags[name], `--${name}`);
  if (port >= 1 && port <= MAX_PORT) return { port };
  throw new UsageError(`--${name} must be from 1 to ${MAX_PORT}, not ${port}`);
}

/**
 * The server is imported by its URL, which keeps it out of the bundle that every command loads.
 * @param {Invocation} invocation
 * @returns {Promise<number>} Never settled: the protocol says when the process ends, and how.
 */
export async function main({ options, flags }) {
  const transport = parseTransport(flags);
  // The protocol's library reads this flag by itself, and ignores a malformed one.
  if (flags.clientProcessId) parseWholeNumber(flags.clientProcessId, '--clientProcessId');
  /** @type {typeof import('../../lsp/server.js')} */
  const { serve } = await import(getPackageUrl('wasm/lsp/server.js').href);
  const effort =
    flags.effort === undefined ? undefined : parseWholeNumber(flags.effort, '--effort');
  const { lint = false, ascii = false, poll = false } = flags;
  await serve({ options, lint, ascii, poll, effort }, transport);
  return new Promise(() => {});
}
