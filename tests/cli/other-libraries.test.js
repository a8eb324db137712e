// The standard library and included roots.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { listStandardPaths } from '../../wasm/loader/standard-library.js';
import { createChecker } from '../../wasm/node.js';
import { checkFiles, createTempDirectory, runCli } from '../support/project.js';
import { USES_STD } from '../support/standard-library.js';
import { LOGIC } from './support.js';

const PACKAGE = 'node_modules/algebra';
const PROJECT = {
  [`${PACKAGE}/logic.jhi`]: LOGIC,
  [`${PACKAGE}/lemmas.jhi`]: 'param (L logic () ())\nvar (formula p)\nstmt (lemma () () (p → p))\n',
  'a.jh': `import (L logic () ())
import (M lemmas (L) ())
var (formula p)
thm (use () () (p → p) (p lemma))
`,
};

const listCodes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test('every standard file checks, whatever the root', async () => {
  const checker = await createChecker({ root: 'elsewhere' });
  const paths = await listStandardPaths();
  assert.equal(paths.length, 9);
  for (const file of paths) assert.deepEqual(listCodes(await checker.check(file)), [], file);
});

test("the standard library's own locators never reach the user's files", async () => {
  assert.ok((await checkFiles({ 'a.jh': USES_STD, 'propositional.jhi': 'invalid' })).ok);
});

test("a user's file of a standard path takes precedence, from when it is written", async () => {
  const checker = await createChecker();
  checker.write('a.jh', 'import (P std/propositional () ())\nvar (own x)');
  assert.equal((await checker.check('a.jh')).ok, false);
  checker.write('std/propositional.jhi', 'kind (own)');
  assert.equal((await checker.check('a.jh')).ok, true);
});

test('a missing interface lists the included and standard paths that were tried', async () => {
  const report = await checkFiles({ 'a.jh': 'import (P std/none () ())' }, { include: ['lib'] });
  assert.deepEqual(
    report.diagnostics[0].notes.slice(0, 3).map(({ message }) => message),
    ['std/none.jhi', 'lib/std/none.jhi', 'proofglass:std/none.jhi'].map((p) => `tried \`${p}\``),
  );
});

test('`include` works as a flag and as a setting, for files and pages', (t) => {
  const page = `\`\`\`jhilbert\n${PROJECT['a.jh']}\`\`\`\n`;
  const cwd = createTempDirectory(t, { ...PROJECT, 'docs/page.md': page });
  assert.equal(runCli(['a.jh'], { cwd }).status, 1);
  assert.equal(runCli(['--include', PACKAGE, '.'], { cwd }).status, 0);
  const manifest = JSON.stringify({ proofglass: { include: [PACKAGE] } });
  fs.writeFileSync(path.join(cwd, 'package.json'), manifest);
  assert.equal(runCli(['page.md', '../a.jh'], { cwd: path.join(cwd, 'docs') }).status, 0);
  assert.match(runCli(['--include', 'none', '.'], { cwd }).stderr, /none is not a directory/);
});

test("an included root's locators reach only its own files and std/", async () => {
  const files = {
    'a.jh': 'import (L logic () ())\nimport (M lemmas (L) ())',
    'logic.jhi': LOGIC,
    'second/logic.jhi': LOGIC,
    'first/lemmas.jhi': 'param (L logic () ())',
  };
  const options = { include: ['first', 'second'] };
  assert.deepEqual(listCodes(await checkFiles(files, options)), ['missing-interface']);
  const usesStd = {
    'a.jh': 'import (P std/propositional () ())\nimport (M lemmas (P) ())',
    'first/lemmas.jhi': 'param (P std/propositional () ())',
  };
  assert.ok((await checkFiles(usesStd, options)).ok);
});

test('a symbolic link cannot leave an included root', (t) => {
  const cwd = createTempDirectory(t, { ...PROJECT, 'outside.jhi': LOGIC });
  fs.rmSync(path.join(cwd, PACKAGE, 'logic.jhi'));
  fs.symlinkSync('../../outside.jhi', path.join(cwd, PACKAGE, 'logic.jhi'));
  assert.match(runCli(['--include', PACKAGE, 'a.jh'], { cwd }).stdout, /missing-interface/);
});

test("rename edits no other library's file", (t) => {
  const cwd = createTempDirectory(t, { ...PROJECT, 'b.jh': USES_STD });
  for (const operands of [
    ['a.jh', 'lemma'],
    ['b.jh', 'flip'],
  ]) {
    const args = ['rename', '--write', '--include', PACKAGE, ...operands, 'renamed'];
    const { status, stdout, stderr } = runCli(args, { cwd });
    assert.notEqual(status, 0);
    assert.match(stdout + stderr, /belongs to another library/);
  }
});

test('static pages include the standard interfaces that a file imports', (t) => {
  const cwd = createTempDirectory(t, { 'a.jh': USES_STD });
  const { status, stderr } = runCli(['html', 'a.jh'], { cwd });
  assert.equal(status, 0, stderr);
  assert.match(fs.readFileSync(path.join(cwd, 'html/a.jh.html'), 'utf8'), /"proofglass-std\//);
  assert.ok(fs.existsSync(path.join(cwd, 'html/proofglass-std/first-order.jhi.html')));
});

test('`--forbid` follows a statement to its proof in std/ or an included root', (t) => {
  const cwd = createTempDirectory(t, {
    ...PROJECT,
    [`${PACKAGE}/lemmas.jh`]: `import (L logic () ())
var (formula p)
thm (lemma () () (p → p) (p unused))
export (M lemmas (L) ())
`,
    'b.jh': USES_STD,
  });
  for (const [file, axiom] of [
    ['a.jh', 'unused'],
    ['b.jh', 'equality-euclidean'],
  ]) {
    const { status, stdout } = runCli(['--include', PACKAGE, '--forbid', axiom, file], { cwd });
    assert.equal(status, 1, stdout);
    assert.match(stdout, /error\[forbidden\]/);
  }
});

test('audit finds the proofs of the standard interfaces', (t) => {
  const cwd = createTempDirectory(t, { 'a.jh': USES_STD });
  const { interfaces } = JSON.parse(runCli(['audit', '--format', 'json', '.'], { cwd }).stdout);
  const statuses = interfaces.map((each) => [path.basename(each.path, '.jhi'), each.status]);
  assert.deepEqual(Object.fromEntries(statuses), {
    'first-order': 'proved',
    propositional: 'proved',
    'first-order-axioms': 'assumed',
    'propositional-axioms': 'assumed',
  });
});
