// Bundles the embed into dist/embed, and what draws its blocks at build time into dist/html.

import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';
import { collectLicences } from '../../wasm/licences.js';
import { TARGETS } from '../shared/browsers.js';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const DIST = fileURLToPath(new URL('../../dist/embed/', import.meta.url));

/** Fetched on demand. Each is a bundle by itself, so that embed.js is one request. */
const LAZY = [
  './embed-editor.js',
  './embed-console.js',
  './embed-trees.js',
  './embed-exercises.js',
];

/** @type {esbuild.BuildOptions} */
const COMMON = {
  absWorkingDir: HERE,
  bundle: true,
  minify: true,
  charset: 'utf8',
  target: TARGETS,
};

/** A style sheet may end up in a page whose encoding is not declared. */
const STYLES = { ...COMMON, charset: /** @type {const} */ ('ascii') };

/**
 * Importing a style sheet gives its text, with its own imports resolved, for a shadow root to adopt.
 * @type {esbuild.Plugin}
 */
const styleSheetsAsText = {
  name: 'style-sheets-as-text',
  setup(build) {
    build.onLoad({ filter: /\.css$/ }, async ({ path: file }) => {
      const { outputFiles } = await esbuild.build({ ...STYLES, entryPoints: [file], write: false });
      return { contents: outputFiles[0].text, loader: 'text' };
    });
  },
};

/**
 * The standard library is fetched from beside the script, by the first block that imports it.
 * @type {esbuild.Plugin}
 */
const externalStandardLibrary = {
  name: 'external-standard-library',
  setup: (build) =>
    build.onResolve({ filter: /\/std\.js$/ }, () => ({ path: './std.js', external: true })),
};

const embed = await esbuild.build({
  ...COMMON,
  metafile: true,
  entryPoints: ['./embed.js', ...LAZY],
  external: LAZY,
  format: 'esm',
  sourcemap: true,
  outdir: DIST,
  plugins: [styleSheetsAsText, externalStandardLibrary],
});
fs.copyFileSync(`${DIST}../languages/std.js`, `${DIST}std.js`);
const rendered = await esbuild.build({
  ...COMMON,
  metafile: true,
  entryPoints: ['./rendered.js'],
  external: ['./embed.js'],
  format: 'esm',
  sourcemap: true,
  outdir: DIST,
  plugins: [styleSheetsAsText],
});
await esbuild.build({ ...STYLES, entryPoints: ['./embed.css'], outdir: DIST });
await esbuild.build({
  ...STYLES,
  entryPoints: ['./rendered.css'],
  external: ['./embed.css'],
  outdir: DIST,
});
await esbuild.build({
  ...COMMON,
  entryPoints: ['./draw.js'],
  inject: ['../static/html/document.js'],
  format: 'esm',
  minify: false,
  outdir: `${DIST}../html`,
  plugins: [styleSheetsAsText],
});
const sources = [embed, rendered].flatMap(({ metafile }) => Object.keys(metafile.inputs));
fs.writeFileSync(
  `${DIST}LICENSES.txt`,
  collectLicences(sources.map((file) => path.join(HERE, file))),
);
fs.copyFileSync(`${HERE}public.d.ts`, `${DIST}embed.d.ts`);
