// Builds the installed command: main.js and all that it imports, as one CommonJS file, and its
// launcher. Node takes longer to load thirty ES modules than Proofglass takes to check
// most libraries.

import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';
import { collectLicences } from '../licences.js';

const [outfile] = process.argv.slice(2);
const outdir = path.dirname(outfile);

/** For the same reason, each package that any Markdown page needs becomes one file beside it. */
const PAGE_PACKAGES = ['markdown-it', 'parse5', 'leven'];

/** @type {esbuild.BuildOptions} */
const COMMON = {
  bundle: true,
  platform: 'node',
  format: 'cjs',
  // Node reads all of it at every start. Names are kept, for the sake of stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
};

/** @type {esbuild.Plugin} */
const pagePackagesBeside = {
  name: 'page-packages-beside',
  setup: (build) =>
    build.onResolve({ filter: new RegExp(`^(${PAGE_PACKAGES.join('|')})$`) }, ({ path }) => ({
      path: `./${path}.cjs`,
      external: true,
    })),
};

const bundled = [];
for (const name of PAGE_PACKAGES) {
  const { metafile } = await esbuild.build({
    ...COMMON,
    stdin: { contents: `module.exports = require('${name}');`, resolveDir: '.' },
    outfile: path.join(outdir, `${name}.cjs`),
    minifyIdentifiers: true,
    metafile: true,
  });
  bundled.push(...Object.keys(metafile.inputs));
}

const { metafile } = await esbuild.build({
  ...COMMON,
  entryPoints: [
    { in: fileURLToPath(new URL('main.js', import.meta.url)), out: 'main' },
    { in: fileURLToPath(new URL('launcher.js', import.meta.url)), out: path.parse(outfile).name },
  ],
  outdir,
  outExtension: { '.js': '.cjs' },
  packages: 'external',
  metafile: true,
  plugins: [pagePackagesBeside],
  // CommonJS has no `import.meta`. The banner comes first, so it has to ask for strict mode itself.
  define: { 'import.meta.url': 'BUNDLE_URL' },
  banner: {
    js: [
      "'use strict';",
      "const BUNDLE_URL = require('node:url').pathToFileURL(__filename).href;",
    ].join('\n'),
  },
  sourcemap: true,
  sourcesContent: false, // the package holds the sources
});
bundled.push(...Object.keys(metafile.inputs));
fs.writeFileSync(path.join(outdir, 'LICENSES.txt'), collectLicences(bundled));
