// Serves a directory on loopback: `node web/serve.js DIRECTORY [PORT]`. The browser tests use it too.

import { once } from 'node:events';
import fs from 'node:fs/promises';
import http from 'node:http';
import path from 'node:path';

/** @type {Record<string, string>} */
const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.wasm': 'application/wasm',
};

const DEFAULT_PORT = 8080;

/**
 * @param {string} directory
 * @param {string} name A decoded URL path, from the directory.
 * @returns {string | undefined} Nothing for a path that leaves the directory.
 */
function resolveFile(directory, name) {
  const file = path.join(directory, name === '' || name.endsWith('/') ? `${name}index.html` : name);
  return file.startsWith(directory + path.sep) ? file : undefined;
}

/**
 * @typedef {object} ServeOptions
 * @property {number} [port] By default, any that is free.
 * @property {string} [base] The URL path that the directory appears at, with both slashes.
 * @property {Record<string, string>} [headers] Sent with every response.
 * @property {(request: http.IncomingMessage, response: http.ServerResponse) => unknown} [intercept]
 *   Sees each request first, and returns true if it answers it.
 */

/**
 * @param {string} directory
 * @param {ServeOptions} [options]
 */
export async function serveDirectory(directory, { port = 0, base = '/', headers, intercept } = {}) {
  const server = http.createServer(async (request, response) => {
    if (intercept?.(request, response) === true) return;
    try {
      const name = decodeURIComponent(request.url?.split('?')[0] ?? '');
      const file =
        name.startsWith(base) && resolveFile(path.resolve(directory), name.slice(base.length));
      if (!file) throw new Error('outside the directory');
      const body = await fs.readFile(file);
      const type = TYPES[path.extname(file)] ?? 'text/plain; charset=utf-8';
      response.writeHead(200, { 'content-type': type, 'cache-control': 'no-cache', ...headers });
      response.end(body);
    } catch {
      response.writeHead(404, { 'content-type': 'text/plain', ...headers }).end('Not found');
    }
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const address = /** @type {import('node:net').AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${address.port}${base}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

if (import.meta.main) {
  const [directory, port] = process.argv.slice(2);
  try {
    const { url } = await (port
      ? serveDirectory(directory, { port: Number(port) })
      : serveDirectory(directory, { port: DEFAULT_PORT }).catch(() => serveDirectory(directory)));
    console.log(`The playground is at ${url} (Ctrl-C stops it)`);
  } catch (error) {
    console.error(`cannot serve on port ${port}: ${/** @type {Error} */ (error).message}`);
    process.exitCode = 2;
  }
}
