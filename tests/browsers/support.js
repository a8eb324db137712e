// A server for the built site, which can make a browser seem older than it is.

import fs from 'node:fs';
import path from 'node:path';
import { SITE } from '../playground/support.js';
import { startSiteServer } from '../support/browser.js';

const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

/** Runs in the page before any script of ours. */
function recordErrors() {
  const errors = (globalThis.errors = []);
  addEventListener('error', (event) => event.error && errors.push(event.message));
  addEventListener('unhandledrejection', (event) => errors.push(String(event.reason)));
  addEventListener('securitypolicyviolation', (event) => errors.push(event.violatedDirective));
}

/**
 * Serves the playground at `url`, and `blocks` with the embed at `page.html` beside it, both under
 * a strict Content-Security-Policy. The script `first` runs before the rest of either page.
 */
export async function serveSite(test, { blocks = '', first = '' } = {}) {
  const prelude = '<script src="prelude.js"></script>';
  const index = fs.readFileSync(path.join(SITE, 'index.html'), 'utf8');
  const files = {
    '/': index.replace('<script', `${prelude}$&`),
    '/prelude.js': `(${recordErrors})(); ${first}`,
    '/page.html': `<!doctype html><html lang="en"><meta charset="utf-8"><title>Proofs</title>
${prelude}<script type="module" src="embed.js"></script><main>${blocks}</main>`,
  };
  const headers = { 'content-security-policy': POLICY };
  function intercept({ url }, response) {
    if (!Object.hasOwn(files, url)) return false;
    const type = url.endsWith('.js') ? 'text/javascript' : 'text/html';
    response.writeHead(200, { ...headers, 'content-type': `${type}; charset=utf-8` });
    response.end(files[url]);
    return true;
  }
  const server = await startSiteServer(SITE, { headers, intercept });
  test.after(() => server.close());
  return server;
}
