// Measures the API of the checkout that the argument names. Reads a generated input as JSON from
// standard input, and prints the measurements by request name as JSON.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { countJsonBytes, toMilliseconds } from './processes.js';

const importFromCheckout = (file) => import(pathToFileURL(`${process.argv[2]}/${file}`));
const { createChecker } = await importFromCheckout('wasm/node.js');
const { createLibrary } = await importFromCheckout('wasm/workspace/pages/index.js');
const { languageOf } = await importFromCheckout('wasm/loader/languages.js');

const { files, main, theorem, position, pattern } = JSON.parse(fs.readFileSync(0, 'utf8'));
const checker = await createChecker();
for (const [name, text] of Object.entries(files)) checker.write(name, text);
const library = createLibrary(checker, Object.keys(files));

async function checkLibrary() {
  const verdict = await library.check();
  assert.ok(verdict.ok, 'the generated input has an error');
  return verdict;
}

function editAndCheck() {
  checker.edit(main, { line: 2, column: 1, endLine: 2, endColumn: 1, text: '\n' });
  checker.edit(main, { line: 2, column: 1, endLine: 3, endColumn: 1, text: '' });
  return checkLibrary();
}

/** The name, the request, and the capability that it needs if it needs one. */
const REQUESTS = [
  ['check', checkLibrary],
  ['edit', editAndCheck],
  ['inspect', () => checker.inspect(main, position)],
  ['complete', () => checker.complete(main, position)],
  ['steps', () => checker.steps(main, theorem)],
  ['outline', () => checker.outline(main)],
  ['tokens', () => checker.tokens(main)],
  ['axioms', () => checker.axioms(main, theorem), 'axioms'],
  ['links', () => checker.links(main), 'links'],
  ['goals', () => checker.goals(main), 'fill'],
  ['findName', () => library.findName('t1')],
  ['findFormula', () => library.findFormula(pattern), 'find'],
  ['references', () => library.references(main, position)],
  ['proofs', () => library.proofs(main, position), 'links'],
  ['lint', () => library.lint(main)],
];

const measurements = {};
for (const [name, request, capability] of REQUESTS) {
  if (capability && !languageOf(main).can.includes(capability)) continue;
  const before = process.cpuUsage();
  const result = await request();
  const time = toMilliseconds(process.cpuUsage(before));
  measurements[name] = { time, outputBytes: countJsonBytes(result) };
}
console.log(JSON.stringify(measurements));
