// Bundles what `proofglass html` needs into dist/html.

import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';
import { collectLicences } from '../../wasm/licences.js';
import { TARGETS } from '../shared/browsers.js';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const DIST = fileURLToPath(new URL('../../dist/html/', import.meta.url));

/** @type {esbuild.BuildOptions} */
const COMMON = { absWorkingDir: HERE, bundle: true, charset: 'utf8', metafile: true };

// It draws the shared views in Node, so it brings its own `document`.
const renderer = await esbuild.build({
  ...COMMON,
  entryPoints: ['render.js'],
  inject: ['html/document.js'],
  platform: 'node',
  format: 'esm',
  sourcemap: true,
  outdir: DIST,
});

// The scripts are classic ones, since a page that is opened from disk cannot load a module.
/** @type {esbuild.BuildOptions} */
const FOR_BROWSERS = { ...COMMON, format: 'iife', target: TARGETS, minify: true };

const worker = await esbuild.build({
  ...FOR_BROWSERS,
  entryPoints: ['browser/worker.js'],
  write: false,
});

// These are copied beside the pages.
const assets = await esbuild.build({
  ...FOR_BROWSERS,
  entryPoints: [
    { in: 'browser/script.js', out: 'proofglass' },
    { in: 'page.css', out: 'proofglass' },
    { in: 'browser/tables.js', out: 'proofglass/tables' },
  ],
  define: { 'import.meta.worker': JSON.stringify(worker.outputFiles[0].text) },
  outdir: `${DIST}assets`,
});

const sources = [renderer, assets].flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
fs.writeFileSync(
  `${DIST}LICENSES.txt`,
  collectLicences(sources.map((file) => path.join(HERE, file))),
);
