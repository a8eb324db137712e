// Build step: writes the language table and the module URLs from src/languages/*/language.json.
// Usage: node wasm/loader/generate-languages.js OUTPUT_DIRECTORY

import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';

const SOURCE_DIRECTORY = 'src/languages';
const outputDirectory = process.argv[2];

const definitions = fs
  .globSync('*/language.json', { cwd: SOURCE_DIRECTORY })
  .sort()
  .map((file) => ({
    name: path.dirname(file),
    order: Number.MAX_SAFE_INTEGER,
    ...JSON.parse(fs.readFileSync(path.join(SOURCE_DIRECTORY, file), 'utf8')),
  }))
  .sort((a, b) => a.order - b.order);

/** @param {Record<string, any>} definition */
function formatRow(definition) {
  // Templates are a separate export, so that bundles without an editor drop them.
  const row = { ...definition, order: undefined, template: undefined, paths: undefined };
  const paths = definition.paths ? `"paths":${new RegExp(definition.paths)},` : '';
  return `{${paths}${JSON.stringify(row).slice(1)}`;
}

/**
 * Each `new URL` has a literal argument, because bundlers find assets only by that pattern.
 * @param {string} directory The location of the modules, relative to the file or its bundle.
 */
function formatModuleUrls(directory) {
  const entries = definitions.map(
    ({ name }) => `  '${name}': () => new URL('${directory}/${name}.wasm', import.meta.url),\n`,
  );
  return `/** @type {Record<string, () => URL>} */
export const MODULE_URLS = {\n${entries.join('')}};\n`;
}

const templates = definitions.map(({ name, template = [] }) => [
  name,
  [...template, ''].join('\n'),
]);

const outputs = {
  // This path is also valid in dist/cli, where the CLI's bundle is.
  'modules.js': formatModuleUrls('../../dist/wasm'),
  'embed-modules.js': formatModuleUrls('.'),
  'table.js': `/** @type {import('../../wasm/types/index.js').LanguageInfo[]} */
export const languages = [\n${definitions.map(formatRow).join(',\n')}\n];

/** @type {Record<string, string>} */
export const templates = ${JSON.stringify(Object.fromEntries(templates))};\n`,
};

fs.mkdirSync(outputDirectory, { recursive: true });
for (const [file, code] of Object.entries(outputs)) {
  const header = `// Generated from ${SOURCE_DIRECTORY}/*/language.json.\n\n`;
  fs.writeFileSync(path.join(outputDirectory, file), header + code);
}
