// Runs the snippets of the README and the guides, in order, in a project that has the package.
//
//   name=FILE     in a block's info string saves the block as that file
//   sh            each line must exit with 0, or with N if the info string says status=N
//   js            is run as a module, unless it has a name
//   yaml          the `runCommand` steps of a workflow are run like sh
//   text output   must be what the block before it printed

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import MarkdownIt from 'markdown-it';
import YAML from 'yaml';
import { languages } from '../wasm/languages.js';
import { ENV } from './cli/support.js';
import { MANUAL_PAGES } from './support/manual.js';
import { CLI, runCli, createTempDirectory, ROOT } from './support/project.js';

/** These fetch the project or install it, as tests/package does. */
const SET_UP = /^(git clone|cd|npm (ci|install|pack))\b/;

function readCodeBlocks(page) {
  const tokens = new MarkdownIt().parse(fs.readFileSync(path.join(ROOT, page), 'utf8'), {});
  return tokens
    .filter(({ type }) => type === 'fence')
    .map(({ info, content, map }) => {
      const [language, ...words] = info.trim().split(/\s+/);
      const settings = Object.fromEntries(words.map((word) => word.split('=')));
      return { ...settings, language, content, place: `${page}:${map[0] + 1}` };
    });
}

function createScratchProject(t) {
  const directory = createTempDirectory(t, { 'package.json': '{ "type": "module" }' });
  fs.mkdirSync(path.join(directory, 'node_modules/.bin'), { recursive: true });
  fs.symlinkSync(ROOT, path.join(directory, 'node_modules/proofglass'));
  fs.symlinkSync(CLI, path.join(directory, 'node_modules/.bin/proofglass'));
  fs.symlinkSync(path.join(ROOT, 'wasm'), path.join(directory, 'wasm'));
  fs.cpSync(path.join(ROOT, 'corpus'), path.join(directory, 'corpus'), { recursive: true });
  return directory;
}

function runShell(command, cwd, { place, status: expected = 0, input = '' }) {
  const PATH = [path.join(cwd, 'node_modules/.bin'), ENV.PATH].join(path.delimiter);
  const env = { ...ENV, PATH, npm_config_offline: 'true' };
  const options = { cwd, env, input, encoding: 'utf8', timeout: 120_000 };
  const { status, stdout } = spawnSync('sh', ['-c', `exec 2>&1; ${command}`], options);
  assert.equal(status, Number(expected), `${place}: ${command}\n${stdout}`);
  return stdout;
}

function runCommand(command, directory, block) {
  if (SET_UP.test(command)) return '';
  // Building, testing and serving are not done from within a test, but the target must exist.
  const target = /^make ([a-z-]+)/.exec(command)?.[1];
  if (!target) return runShell(command, directory, block);
  assert.match(
    runShell('make -s help', ROOT, block),
    new RegExp(`^${target}\\s`, 'm'),
    block.place,
  );
  return '';
}

function parseCommands({ language, content }) {
  if (language === 'sh') return content.replaceAll('\\\n', '').match(/^[^#\n].*/gm);
  if (language !== 'yaml') return [];
  const workflow = YAML.parse(content);
  const steps = workflow.jobs ? Object.values(workflow.jobs).flatMap((job) => job.steps) : workflow;
  return steps.flatMap((step) => step.run ?? []);
}

function runBlock(block, directory) {
  const { name, language, content } = block;
  if (name) {
    fs.mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
    fs.writeFileSync(path.join(directory, name), content);
  } else if (language === 'js') {
    return runShell('node --input-type=module', directory, { ...block, input: content });
  }
  return parseCommands(block)
    .map((command) => runCommand(command, directory, block))
    .join('');
}

for (const page of [
  'README.md',
  'docs/api.md',
  'docs/cli.md',
  'docs/libraries.md',
  'docs/ci.md',
  'docs/first-library.md',
  'docs/teaching.md',
  'docs/coming-from-metamath.md',
  'docs/jhilbert-binders.md',
]) {
  test(`the snippets of ${page} do what it says`, (t) => {
    const directory = createScratchProject(t);
    const blocks = readCodeBlocks(page);
    assert.ok(blocks.length > 0);
    let printed;
    for (const block of blocks) {
      if ('output' in block) assert.equal(printed, block.content, block.place);
      else printed = runBlock(block, directory);
    }
    if (!blocks.some((block) => languages.some(({ name }) => name === block.language))) return;
    const { status, stdout, stderr } = runCli(['check', page], { cwd: ROOT });
    assert.equal(status, 0, stdout + stderr);
  });
}

test('the README and the manual have at most 52,000 words, as `wc -w` counts them', () => {
  const wordCount = ['README.md', ...MANUAL_PAGES].flatMap((page) =>
    fs.readFileSync(path.join(ROOT, page), 'utf8').match(/\S+/g),
  ).length;
  assert.ok(wordCount <= 52_000, `${wordCount} words: cut as much as you add`);
});
