// The channels that the protocol defines. The editor listens, and the server connects.

import { once } from 'node:events';
import net from 'node:net';
import { createConnection, IPCMessageReader, IPCMessageWriter } from 'vscode-languageserver/node';

/** @import * as Lsp from 'vscode-languageserver' */

/** @typedef {{ pipe?: string, port?: number, nodeIpc?: boolean }} Transport Empty for standard input and output. */

/**
 * The library exits when a stream ends, and when the process that `--clientProcessId` or
 * `initialize` names has exited.
 * @param {Transport} transport
 * @param {Lsp.ConnectionOptions} options
 */
export async function openConnection({ pipe, port, nodeIpc }, options) {
  if (nodeIpc) {
    process.on('disconnect', () => process.exit(1));
    return createConnection(new IPCMessageReader(process), new IPCMessageWriter(process), options);
  }
  const address = pipe ? { path: pipe } : port && { port, host: '127.0.0.1' };
  if (!address) return createConnection(process.stdin, process.stdout, options);
  const socket = net.connect(address);
  await once(socket, 'connect').catch((cause) => {
    throw new Error(`cannot connect to the editor: ${cause.message}`, { cause });
  });
  return createConnection(socket, socket, options);
}
