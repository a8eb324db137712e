// The programs that a driver starts, with a home directory of their own and no way out of this machine.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';

/** Listens on a free port of loopback, and gives that port. */
export async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

const isRunning = (child) => child.pid && child.exitCode === null && !child.signalCode;

for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

export class Processes {
  #home;
  #children = [];
  /** Node closes the connection of a CONNECT request, which nothing here listens for. */
  #proxy = http.createServer((request, response) => response.writeHead(403).end());

  get home() {
    return (this.#home ??= fs.mkdtempSync(path.join(os.tmpdir(), 'proofglass-browser-')));
  }

  /** The port of a proxy that rejects everything. A browser sends it all but its tests' requests. */
  startProxy() {
    return listen(this.#proxy);
  }

  start(command, args, variables) {
    const env = { PATH: process.env.PATH, HOME: this.home, LANG: 'C.UTF-8', ...variables };
    // A group of its own lets `stop` reach the processes that it starts in turn.
    const child = spawn(command, args, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
    child.output = '';
    child.on('error', (error) => (child.output += error.message));
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => (child.output += chunk));
    }
    this.#children.push(child);
    // An interrupted run must leave no browser behind.
    process.once('exit', () => isRunning(child) && process.kill(-child.pid, 'SIGTERM'));
    return child;
  }

  async stop() {
    for (const child of this.#children.splice(0).reverse()) {
      if (!isRunning(child)) continue;
      // Xvfb removes its socket when asked to end, and not when killed.
      process.kill(-child.pid, 'SIGTERM');
      await once(child, 'exit');
    }
    this.#proxy.close();
    this.#proxy.closeAllConnections();
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  }
}

/** Waits until a process prints something that matches, and gives the pattern's first group. */
export const waitForOutput = (child, pattern) =>
  new Promise((resolve, reject) => {
    const checkOutput = () => pattern.test(child.output) && resolve(pattern.exec(child.output)[1]);
    child.stdout.on('data', checkOutput);
    child.stderr.on('data', checkOutput);
    child.on('close', () => reject(new Error(`${child.spawnfile} ended: ${child.output}`)));
  });
