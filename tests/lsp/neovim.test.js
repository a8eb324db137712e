// A real editor, set up as docs/editors.md says. NVIM_PROGRAM may name another version of it.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { BAD, ENV, GOOD, LIBRARY } from '../cli/support.js';
import { readBlocks } from '../support/manual.js';
import { CLI, runCli, createTempDirectory, TESTS } from '../support/project.js';

const NVIM = process.env.NVIM_PROGRAM ?? 'nvim';
const setUp = (name) => readBlocks('docs/editors.md').find((block) => block.name === name).content;

function editFixAndRename(t, config) {
  const directory = createTempDirectory(t, {
    ...LIBRARY,
    'package.json': '{}',
    'proofs/bad.jh': BAD,
    'page.md': `# A page\n\n~~~jhilbert\n${GOOD}~~~\n`,
  });
  const home = createTempDirectory(t, { '.config/nvim/init.lua': config });
  fs.symlinkSync(CLI, path.join(home, 'proofglass'));
  const own = Object.entries(ENV).filter(([name]) => !name.startsWith('XDG_'));
  const PATH = home + path.delimiter + ENV.PATH;
  const env = { ...Object.fromEntries(own), HOME: home, PATH, SESSION: `${TESTS}/lsp/neovim.lua` };
  const args = ['--headless', '-n', '-c', 'lua dofile(vim.env.SESSION)'];
  const run = spawnSync(NVIM, args, { cwd: directory, env, encoding: 'utf8', timeout: 300_000 });
  assert.equal(run.status, 0, run.error ?? run.stderr);

  const seen = JSON.parse(run.stdout);
  assert.equal(seen.failure, undefined, `${seen.failure}\n${run.stderr}`);
  assert.doesNotMatch(run.stderr, /error/i);
  assert.match(seen.hover, /Stack after this step[^]*2: p → q → p/);
  assert.equal(seen.prompt, 'weaken');
  const read = (name) => fs.readFileSync(path.join(directory, name), 'utf8');
  for (const name of ['logic.jhi', 'good.jh', 'proofs/bad.jh', 'page.md']) {
    assert.match(read(name), /schwächen/);
    assert.doesNotMatch(read(name), /weak/);
  }
  assert.match(read('proofs/bad.jh'), /thm \(third [^?]*$/);
  assert.equal(runCli(['check', '.'], { cwd: directory }).status, 0);
}

test('Neovim edits, fixes, fills and renames', (t) => editFixAndRename(t, setUp('init.lua')));

const probe = ['--clean', '--headless', '-c', "lua io.write(vim.fn.has('nvim-0.11'))", '-c', 'q'];
const isCurrent = spawnSync(NVIM, probe, { encoding: 'utf8' }).stdout === '1';
const needsCurrent = { skip: !isCurrent && 'NVIM_PROGRAM names no Neovim 0.11 or later' };

test('so does Neovim 0.11 or later, with its shorter set-up', needsCurrent, (t) =>
  editFixAndRename(t, setUp('current.lua')),
);
