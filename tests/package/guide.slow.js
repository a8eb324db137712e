// What docs/ci.md tells a project to do, beyond the commands that tests/docs.test.js runs.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import YAML from 'yaml';
import { readBlocks } from '../support/manual.js';
import { createTempDirectory, ROOT } from '../support/project.js';
import { runSuccessfully } from './support.js';

const BLOCKS = readBlocks('docs/ci.md');
const getScript = (name) => BLOCKS.find((block) => block.name === name).content;

const { version } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json')));
/** It stands in for the package, which the other tests here install. */
const STAND_IN = { 'package.json': JSON.stringify({ name: 'proofglass', version }) };

const ENV = { npm_config_audit: 'false', npm_config_update_notifier: 'false' };
const COMMIT = 'git -c user.name=test -c user.email=test@example.invalid commit -qm test';
const runShell = (directory, script) => runSuccessfully(directory, 'sh', ['-ec', script], ENV);

/** Follows a script of the guide in a new project, and installs what is committed as CI does. */
function assertCiInstalls(t, files, script) {
  const [project, clone] = [
    createTempDirectory(t, { 'package.json': '{}', ...files }),
    createTempDirectory(t),
  ];
  runShell(project, `git init -q\n${script}\n${COMMIT}\ngit clone -q . '${clone}'`);
  runShell(clone, 'npm ci');
  assert.ok(fs.existsSync(path.join(clone, 'node_modules/proofglass/package.json')));
}

test('the tarball reaches CI past the usual .gitignore', (t) => {
  const source = createTempDirectory(t, STAND_IN);
  const name = runShell(source, 'npm pack --silent').trim();
  const tarball = fs.readFileSync(path.join(source, name));
  assertCiInstalls(
    t,
    { '.gitignore': 'node_modules/\n*.tgz', [name]: tarball },
    getScript('install.sh'),
  );
});

test('a git URL reaches CI where npm refuses them by default', (t) => {
  const source = createTempDirectory(t, STAND_IN);
  runShell(source, `git init -q; git add .; ${COMMIT}`);
  const script = getScript('install-from-git.sh').replace('URL', pathToFileURL(source).href);
  // An older npm allows them anyway, and passes whatever the guide says.
  assert.match(script, /allow-git=root.*\.npmrc/);
  assertCiInstalls(t, {}, script);
});

test('results are uploaded after a check that fails, in a private repository too', () => {
  const { content } = BLOCKS.find((block) => block.content.includes('upload-sarif'));
  const { permissions, jobs } = YAML.parse(content);
  assert.deepEqual(permissions, { contents: 'read', 'security-events': 'write', actions: 'read' });
  const { steps } = jobs.check;
  const later = steps.slice(steps.findIndex(({ run }) => run?.includes('proofglass check')) + 1);
  assert.match(later.at(-1).uses, /upload-sarif/);
  for (const step of later) assert.equal(step.if, '${{ !cancelled() }}');
});
