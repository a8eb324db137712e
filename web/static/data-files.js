// The files that a page's script loads: the checker's modules, the sources, and the declared names.
// browser/data.js reads them.

import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { normalizePath } from '../../wasm/loader/files.js';
import { INDEX, getPagePath, getRelativeUrl } from './site.js';

/** @import { CheckOptions } from '../../wasm/types/index.js' */
/** @import { Site, Source } from './site.js' */

/** @typedef {[path: string, contents: string | Buffer]} Written */

/**
 * @typedef {object} Inputs All that the checker has read.
 * @property {Map<string, Uint8Array>} files By path.
 * @property {Map<string, Uint8Array>} modules By language.
 * @property {(path: string, isDirectory?: boolean) => string} publicPath What a path is called in the pages.
 */

/** @typedef {{ files: { path: string, script: string, page?: string }[], modules: Record<string, string> }} Manifest */
/** @typedef {{ manifest: string, path: string, options: CheckOptions, derivationTrees: boolean, labels?: string }} PageFile `labels` is the URL of a database's Names. */
/** @typedef {{ title: string, page: string, names: [name: string, line?: number][] }[]} Names Without a line, the name is the anchor. */

/** @param {string} text */
export const computeDigest = (text) => createHash('sha256').update(text).digest('hex').slice(0, 12);

/**
 * Its name stays when its contents change, so that no old files pile up. Its URL does not, so that
 * no cache serves an old one.
 * @param {string} name
 * @param {unknown} value
 * @returns {{ file: Written, url: string }} The URL is from the top of the site.
 */
function makeDataFile(name, value) {
  const json = JSON.stringify(value);
  const path = `proofglass/${name}.js`;
  return {
    file: [path, `document.currentScript.value = ${json};\n`],
    url: `${path}?${computeDigest(json)}`,
  };
}

/**
 * @param {string} name
 * @param {unknown} value
 * @returns {Generator<Written, string>} Returns its URL.
 */
export function* createDataFile(name, value) {
  const { file, url } = makeDataFile(name, value);
  yield file;
  return url;
}

/**
 * It runs on another thread. With one chunk for all its output, it never waits for this one.
 * @param {Uint8Array} bytes
 */
async function packContents(bytes) {
  const packed = await promisify(gzip)(bytes, { level: 4, chunkSize: bytes.length + 1024 });
  return packed.toString('base64');
}

/**
 * Starts to compress at once, so that a page's body can be drawn meanwhile.
 * @param {Site} site
 * @param {Inputs} inputs
 * @returns {Promise<{ written: Written[], getPageFile: (source: Source) => PageFile }>}
 */
export async function packInputs(site, { files, modules, publicPath }) {
  const packed = await Promise.all([...modules.values(), ...files.values()].map(packContents));
  /** @type {Written[]} */
  const written = [];
  /** @type {(name: string, value: unknown) => string} */
  const addDataFile = (name, value) => {
    const { file, url } = makeDataFile(name, value);
    written.push(file);
    return url;
  };
  /** @type {Manifest} */
  const list = { files: [], modules: {} };
  const contents = packed.values();
  for (const language of modules.keys()) {
    list.modules[language] = addDataFile(language, contents.next().value);
  }
  for (const privatePath of files.keys()) {
    const [path, source] = [publicPath(privatePath), site.getSource(privatePath)];
    const script = addDataFile(`file-${computeDigest(path)}`, contents.next().value);
    list.files.push({ path, script, page: source && getRelativeUrl(INDEX, getPagePath(source)) });
  }
  // Pages that another run has left in the directory keep their own list.
  const manifest = addDataFile(
    `files-${computeDigest(list.files.map(({ path }) => path).join())}`,
    list,
  );
  /** @type {(source: Source) => PageFile} */
  const getPageFile = ({ report, options, language }) => ({
    manifest,
    path: publicPath(report.path),
    options: {
      ...options,
      cwd: options.cwd && publicPath(options.cwd, true),
      include: options.include?.map((root) => publicPath(normalizePath(root), true)),
      root: options.root && publicPath(normalizePath(options.root), true),
    },
    derivationTrees: Boolean(language.derivationTrees),
  });
  return { written, getPageFile };
}
