// The files of the package, found alike from these sources and from the bundled command.

import fs from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

const MANIFEST = pathToFileURL(createRequire(import.meta.url).resolve('proofglass/package.json'));

/** @param {string} path From the top of the package. */
export const getPackageUrl = (path) => new URL(path, MANIFEST);

/** @type {string} */
export const VERSION = JSON.parse(fs.readFileSync(MANIFEST, 'utf8')).version;
