// Build step: writes the files of the standard library as one module, which any bundler can load.
// Usage: node wasm/loader/generate-standard-library.js OUTPUT_FILE SOURCE_FILE...

import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { STANDARD_ROOT } from './standard-library.js';

const [outputFile, ...sourceFiles] = process.argv.slice(2);
const entries = sourceFiles.map((file) => [
  `${STANDARD_ROOT}/${path.basename(file)}`,
  fs.readFileSync(file, 'utf8'),
]);

fs.mkdirSync(path.dirname(outputFile), { recursive: true });
fs.writeFileSync(
  outputFile,
  `// Generated from corpus/jhilbert.\n\nexport const files = new Map(${JSON.stringify(entries)});\n`,
);
