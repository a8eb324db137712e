// Builds the playground into dist/site: `node web/site.js`. The modules must be built already.

import crypto from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import esbuild from 'esbuild';
import { languages } from '../wasm/languages.js';
import { collectLicences } from '../wasm/licences.js';
import { buildCourse } from './course.js';
import { readExamples } from './examples.js';
import { TARGETS } from './shared/browsers.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const SOURCE = path.join(ROOT, 'web/playground');

/** @typedef {Awaited<ReturnType<typeof buildBundle>>} Bundle */

/** @param {string | Uint8Array} contents */
const computeHash = (contents) =>
  crypto.createHash('sha256').update(contents).digest('hex').slice(0, 10);

/**
 * @param {string} entry
 * @param {'iife' | 'esm'} format
 * @param {Record<string, unknown>} [constants]
 * @param {esbuild.Plugin[]} [plugins]
 */
async function buildBundle(entry, format, constants = {}, plugins = []) {
  const define = Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]);
  const { outputFiles, metafile } = await esbuild.build({
    entryPoints: [path.join(SOURCE, entry)],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    sourcemap: 'external',
    outdir: path.join(ROOT, 'dist/site/assets'), // what the paths in a source map start from
    format,
    // The boot script has to run in the browsers that it rejects.
    target: entry === 'boot.js' ? 'es2015' : TARGETS,
    define: Object.fromEntries(define),
    plugins,
  });
  const [map, code] = outputFiles;
  return { code: code.text, map: map.text, inputs: Object.keys(metafile.inputs) };
}

/**
 * Leaves a module out of a bundle, to be imported from an asset beside it.
 * @param {RegExp} filter
 * @param {string} url
 * @returns {esbuild.Plugin}
 */
const createExternalPlugin = (filter, url) => ({
  name: 'apart',
  setup: (build) =>
    build.onResolve({ filter }, () => ({ path: `./${path.basename(url)}`, external: true })),
});

/**
 * @param {string} [corpus] The directory of the examples.
 * @returns {Promise<Map<string, string | Uint8Array>>} Every file of the playground, by path.
 */
export async function buildSite(corpus = path.join(ROOT, 'corpus')) {
  const files = new Map();
  /** @type {(name: string, contents: string | Uint8Array) => string} */
  function addAsset(name, contents) {
    const url = `assets/${name.replace(/\.\w+$/, `-${computeHash(contents)}$&`)}`;
    files.set(url, contents);
    return url;
  }

  /** @type {string[]} */
  const sources = [];

  /**
   * A bundle's code, linked to its source map, which becomes an asset.
   * @type {(name: string, built: Bundle, toTop?: string) => string}
   */
  function linkSourceMap(name, { code, map, inputs }, toTop = '../') {
    sources.push(...inputs);
    const link = `# sourceMappingURL=${toTop}${addAsset(`${name}.map`, map)}`;
    return code + (name.endsWith('.css') ? `/*${link} */\n` : `//${link}\n`);
  }
  /** @type {(name: string, built: Bundle) => string} */
  const addBundle = (name, built) => addAsset(name, linkSourceMap(name, built));

  const MODULES = Object.fromEntries(
    languages
      .filter((language) => fs.existsSync(language.wasm()))
      .map(({ name, wasm }) => [name, addAsset(`${name}.wasm`, fs.readFileSync(wasm()))]),
  );
  const EXAMPLES = readExamples(corpus).map(({ files: members, ...set }) => ({
    ...set,
    url: addAsset(`${set.id}.json`, JSON.stringify(members)),
  }));
  const standardUrl = addBundle('std.js', await buildBundle('../../dist/languages/std.js', 'esm'));
  const standardPlugin = createExternalPlugin(/\/std\.js$/, standardUrl);
  const WORKER = addBundle(
    'worker.js',
    await buildBundle('checker/worker.js', 'iife', { MODULES }, [standardPlugin]),
  );
  const zipUrl = addBundle('zip.js', await buildBundle('workspace/zip.js', 'esm'));
  const main = await buildBundle('main.js', 'esm', { MODULES, EXAMPLES, WORKER, ZIP: zipUrl }, [
    createExternalPlugin(/^\.\/zip\.js$/, zipUrl),
    standardPlugin,
  ]);
  /** @type {Record<string, string>} */
  const slots = {
    icon: addAsset('icon.svg', fs.readFileSync(path.join(SOURCE, 'icon.svg'))),
    style: addBundle('style.css', await buildBundle('styles/index.css', 'esm')),
    boot: addBundle('boot.js', await buildBundle('boot.js', 'iife')),
    main: addBundle('main.js', main),
  };

  // A first visit caches the first language and the guides. The rest is cached on first use.
  const others = languages.slice(1).map(({ name }) => name);
  const onDemand = [
    standardUrl,
    zipUrl,
    ...others.flatMap((name) => MODULES[name] ?? []),
    ...EXAMPLES.filter(({ guided }) => !guided).map(({ url }) => url),
  ];
  const core = [...files.keys()].filter((url) => !onDemand.includes(url) && !url.endsWith('.map'));
  const template = fs.readFileSync(path.join(SOURCE, 'index.html'), 'utf8');
  slots.release = computeHash([template, ...files.keys()].join());
  const RELEASE = { id: slots.release, core, onDemand };
  const offline = await buildBundle('offline/offline.js', 'iife', { RELEASE });
  files.set('offline.js', linkSourceMap('offline.js', offline, './'));
  files.set(
    'index.html',
    template.replace(/\{\{(\w+)\}\}/g, (_, name) => slots[name]),
  );
  files.set('LICENSES.txt', collectLicences(sources));
  return files;
}

/**
 * @param {string} directory It is emptied first.
 * @param {Map<string, string | Uint8Array>} files
 */
export function writeSite(directory, files) {
  fs.rmSync(directory, { recursive: true, force: true });
  fs.mkdirSync(path.join(directory, 'assets'), { recursive: true });
  for (const [name, contents] of files) fs.writeFileSync(path.join(directory, name), contents);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [site, embed] = ['dist/site', 'dist/embed'].map((directory) => path.join(ROOT, directory));
  const course = await buildCourse(path.join(ROOT, 'corpus'));
  writeSite(site, new Map([...(await buildSite()), ...course]));
  fs.cpSync(embed, site, { recursive: true, force: false });
  const embedLicences = fs.readFileSync(path.join(embed, 'LICENSES.txt'), 'utf8');
  fs.appendFileSync(path.join(site, 'LICENSES.txt'), `\n${embedLicences}`);
}
