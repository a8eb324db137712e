// No locator or symbolic link reads a file outside the root.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createDirectoryChecker } from '../native/samples.js';
import { runCli, createTempDirectory } from '../support/project.js';

const INTERFACE = 'kind (outside)';

/** A root with links that lead out of it, to interfaces that would check if they were read. */
function createLayout(t) {
  const directory = createTempDirectory(t, {
    'outside.jhi': INTERFACE,
    'outside.wiki': `<jh>${INTERFACE}</jh>`,
    'root-twin/outside.jhi': INTERFACE,
    'root/inside.jhi': 'kind (inside)',
    'root/sub/nested.jhi': 'param (P ../../outside () ())',
    'root/Interface/Away.wiki': '#REDIRECT [[Interface:../../outside]]',
  });
  const root = path.join(directory, 'root');
  fs.symlinkSync('../outside.jhi', path.join(root, 'link.jhi'));
  fs.symlinkSync('..', path.join(root, 'up'));
  fs.symlinkSync('../root-twin', path.join(root, 'twin'));
  fs.symlinkSync('inside.jhi', path.join(root, 'alias.jhi'));
  fs.symlinkSync('../../outside.wiki', path.join(root, 'Interface/Link.wiki'));
  return { directory, root };
}

const listAttempts = (directory) => [
  ...[
    '../outside',
    'sub/../../outside',
    './../outside',
    '..\\outside',
    `${directory}/outside`,
    'sub/nested',
    'link',
    'up/outside',
    'twin/outside',
    '../root-twin/outside',
  ].map((locator) => ['jh', locator]),
  ...[
    'Interface:../../outside',
    'Interface:..',
    '..:outside',
    'Interface:Link',
    'Interface:Away',
  ].map((locator) => ['wiki', locator]),
];

function writeImport(root, ending, locator, index) {
  const command = `import (I ${locator} () ())`;
  const file = ending === 'wiki' ? `Main/Try${index}.wiki` : `try${index}.jh`;
  fs.mkdirSync(path.join(root, 'Main'), { recursive: true });
  fs.writeFileSync(path.join(root, file), ending === 'wiki' ? `<jh>${command}</jh>` : command);
  return file;
}

test('the API reads nothing outside its root', async (t) => {
  const { directory, root } = createLayout(t);
  for (const options of [{}, { root: '.' }, { cwd: root }]) {
    const checker = await createDirectoryChecker(root, options);
    for (const [index, [ending, locator]] of listAttempts(directory).entries()) {
      const report = await checker.check(writeImport(root, ending, locator, index));
      assert.equal(report.ok, false, locator);
    }
    for (const name of checker.paths()) assert.ok(!checker.read(name)?.includes(INTERFACE), name);
    assert.equal((await checker.check(writeImport(root, 'jh', 'alias', ''))).ok, true);
  }
});

test('the CLI reads nothing outside its root', (t) => {
  const { directory, root } = createLayout(t);
  const files = listAttempts(directory).map(([ending, locator], i) =>
    writeImport(root, ending, locator, i),
  );
  const runs = [
    [['--root', 'root', ...files.map((file) => `root/${file}`)], directory],
    [files, root],
  ];
  for (const [args, cwd] of runs) {
    const reports = JSON.parse(
      runCli(['check', '--format', 'json', ...args], { cwd }).stdout,
    ).files;
    assert.deepEqual(
      reports.map(({ ok }) => ok),
      files.map(() => false),
    );
  }
});
