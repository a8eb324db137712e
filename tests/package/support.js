// A user's project, outside the checkout.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { languages } from '../../wasm/languages.js';
import { ENV, LIBRARY } from '../cli/support.js';
import { createTempDirectory } from '../support/project.js';

/** What a command prints. It must succeed. */
export function runSuccessfully(cwd, command, args, env) {
  const options = { cwd, env: { ...ENV, ...env }, encoding: 'utf8' };
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  assert.equal(status, 0, `${command} ${args.join(' ')}\n${error ?? stdout + stderr}`);
  return stdout;
}

/** A project with the package installed from `source`. */
export function createProject(test, source, env) {
  const directory = createTempDirectory(test, {
    ...LIBRARY,
    'package.json': '{ "type": "module" }',
  });
  runSuccessfully(
    directory,
    'npm',
    ['install', '--prefer-offline', '--no-audit', '--no-fund', source],
    env,
  );
  return directory;
}

/** Checks a proof and each language's corpus with the installed command, and finds the embed. */
export function assertWorks(directory) {
  const installed = 'node_modules/proofglass';
  const args = ['--no', '--', 'proofglass', '--format', 'json', 'good.jh', `${installed}/corpus`];
  const { files } = JSON.parse(runSuccessfully(directory, 'npx', args));
  assert.equal(files[0].theorems.length, 2);
  assert.equal(new Set(files.map((report) => report.language)).size, languages.length);
  assert.ok(fs.existsSync(path.join(directory, installed, 'dist/embed/embed.js')));
}
