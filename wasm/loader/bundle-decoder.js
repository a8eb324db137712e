// Build step: bundles the text decoder, so that the loader imports no package and runs in a page
// without a bundler. The package's build for Node would also add 25 ms to every start.
// Usage: node wasm/loader/bundle-decoder.js OUTPUT_FILE

import fs from 'node:fs';
import process from 'node:process';
import * as esbuild from 'esbuild';
import { collectLicences } from '../licences.js';

const outfile = process.argv[2];
const contents =
  "export { getBOMEncoding, legacyHookDecode } from '@exodus/bytes/encoding-browser.js';";

const USED_GLOBALS = ['TextDecoder', 'TextEncoder', 'SharedArrayBuffer'];

const { metafile } = await esbuild.build({
  stdin: { contents, resolveDir: '.' },
  bundle: true,
  platform: 'browser',
  format: 'esm',
  // The package also re-exports two stream classes, and in Node, reading those loads the web streams.
  define: { globalThis: 'GLOBALS' },
  banner: {
    js: `const GLOBALS = { ${USED_GLOBALS.map((name) => `${name}: globalThis.${name}`)} };`,
  },
  metafile: true,
  outfile,
});
fs.writeFileSync(outfile.replace(/\.js$/, '.d.ts'), `${contents}\n`);
// Bundlers keep a comment that starts with `!`, so the licence stays with the code.
fs.appendFileSync(outfile, `/*! ${collectLicences(Object.keys(metafile.inputs))} */\n`);
