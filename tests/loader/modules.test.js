// Every way to hand the loader a module, and what it says when that is no module.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { test } from 'node:test';
import { build } from 'esbuild';
import * as browser from '../../wasm/loader.js';
import * as node from '../../wasm/node.js';
import { ROOT } from '../support/project.js';

const FILE = path.join(ROOT, 'dist/wasm/jhilbert.wasm');
const BYTES = fs.readFileSync(FILE);

async function assertWorks(entry, wasm) {
  const checker = await entry.createChecker({ wasm });
  checker.write('a.jhi', 'kind (k) kind (k)');
  assert.equal((await checker.check('a.jhi')).diagnostics[0].code, 'duplicate-name');
}

async function startServer(t, respond) {
  const server = http.createServer(respond).listen(0, '127.0.0.1');
  t.after(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

test('bytes, a module, a response, a path, a table or a function will do', async () => {
  const module = await WebAssembly.compile(BYTES);
  const buffer = new Uint8Array(BYTES).buffer;
  for (const wasm of [
    BYTES,
    buffer,
    module,
    new Response(BYTES),
    { jhilbert: BYTES },
    () => BYTES,
  ]) {
    await assertWorks(browser, wasm);
  }
  await assertWorks(node, FILE);
});

test('a wrong MIME type is no obstacle', async (t) => {
  const origin = await startServer(t, (_, out) =>
    out.setHeader('content-type', 'text/plain').end(BYTES),
  );
  await assertWorks(browser, `${origin}/a.wasm`);
  await assertWorks(node, new URL(`${origin}/b.wasm`));
});

test('what is not WebAssembly is named by its URL, and can be tried again', async (t) => {
  let respond;
  const wasm = `${await startServer(t, (_, out) => respond(out))}/c.wasm`;
  for (const [how, why] of [
    [(out) => out.end('<!doctype html>'), 'is not WebAssembly: it starts with "<!doctype html>"'],
    [(out) => out.writeHead(404).end(), 'HTTP status 404'],
    [(out) => out.end(BYTES.subarray(0, 99)), 'is not WebAssembly that runs here'],
  ]) {
    respond = how;
    await assert.rejects(
      assertWorks(browser, wasm),
      ({ message }) => message.includes(wasm) && message.includes(why),
    );
  }
  respond = (out) => out.end(BYTES);
  await assertWorks(browser, wasm);
});

test('only the module of a language in use is loaded', async () => {
  const asked = [];
  await assertWorks(browser, (language) => (asked.push(language), BYTES));
  assert.deepEqual(asked, ['jhilbert']);
});

test('the browser entry reaches no Node import and no eval', async () => {
  const { outputFiles } = await build({
    entryPoints: [path.join(ROOT, 'wasm/loader.js')],
    bundle: true,
    platform: 'browser',
    format: 'esm',
    minify: true,
    write: false,
  });
  assert.doesNotMatch(
    outputFiles[0].text,
    /node:|\brequire\(|\beval\(|\bFunction\(|\bprocess\b|\bBuffer\b/,
  );
});

test('the types declare exactly what each entry exports', () => {
  const readDeclaredNames = (file) =>
    fs
      .readFileSync(path.join(ROOT, 'wasm/types', file), 'utf8')
      .match(/(?<=^export (function|const) )\w+/gm);
  assert.deepEqual(readDeclaredNames('index.d.ts').sort(), Object.keys(browser));
  assert.deepEqual(
    [...readDeclaredNames('index.d.ts'), ...readDeclaredNames('node.d.ts')].sort(),
    Object.keys(node),
  );
});
