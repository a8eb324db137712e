// The recipes of docs/generators.md, and a project to follow one in.

import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseBlocks } from '../support/manual.js';
import { ROOT } from '../support/project.js';

/** Projects lie below this directory, and so find the generators in its node_modules. */
const SITES = path.join(ROOT, 'build/sites');

const OFFLINE = {
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  NO_UPDATE_NOTIFIER: '1',
  npm_config_offline: 'true',
  npm_config_update_notifier: 'false',
};

/** The files that a section of the guide names, and its commands. */
export function readRecipe(heading) {
  const sections = fs.readFileSync(path.join(ROOT, 'docs/generators.md'), 'utf8').split(/^## /m);
  const blocks = parseBlocks(sections.find((text) => text.startsWith(`${heading}\n`)));
  const named = blocks.filter(({ name }) => name);
  return {
    files: Object.fromEntries(named.map(({ name, content }) => [name, content])),
    commands: blocks
      .filter(({ language }) => language === 'sh')
      .flatMap(({ content }) => content.trim().split('\n')),
  };
}

/** Copies what the package ships. Bundlers treat a link to the checkout as the site's own source. */
function installPackage(directory) {
  const target = path.join(directory, 'node_modules/proofglass');
  const { files, bin } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  const shipped = files.filter((each) => !each.startsWith('!')).map((each) => each.split('/*')[0]);
  for (const name of ['package.json', ...shipped]) {
    fs.cpSync(path.join(ROOT, name), path.join(target, name), { recursive: true });
  }
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(target, 'node_modules'));
  fs.mkdirSync(path.join(directory, 'node_modules/.bin'));
  fs.symlinkSync(`../proofglass/${bin.proofglass}`, `${directory}/node_modules/.bin/proofglass`);
  fs.chmodSync(path.join(target, bin.proofglass), 0o755);
}

/** A new project with the package and the files. It is left there, to be looked at. */
export function createProject(name, files) {
  const directory = path.join(SITES, name.toLowerCase().replaceAll(' ', '-'));
  fs.rmSync(directory, { recursive: true, force: true });
  for (const [file, contents] of Object.entries({ 'package.json': '{}', ...files })) {
    fs.mkdirSync(path.dirname(path.join(directory, file)), { recursive: true });
    fs.writeFileSync(path.join(directory, file), contents);
  }
  installPackage(directory);
  return directory;
}

/** Runs a line of a recipe. `output` has both streams. */
export function runCommand(command, cwd) {
  const env = { ...process.env, ...OFFLINE, NO_COLOR: '1', LC_ALL: 'C.UTF-8' };
  delete env.NODE_TEST_CONTEXT;
  return new Promise((resolve) => {
    execFile('sh', ['-c', command], { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
      const status = error ? (error.code ?? error.signal) : 0;
      resolve({ status, stdout, output: `$ ${command}\n${stdout}${stderr}` });
    });
  });
}
