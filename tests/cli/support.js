// A small library for the command line's tests, and a way to talk to a running command.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { CLI, runCli, createTempDirectory } from '../support/project.js';

export const LOGIC = `kind (formula)
var (formula p q r)
term (formula (→ formula formula))
def ((self p) (p → p))
stmt (mp () (p (p → q)) q)
stmt (weaken () () (p → (q → p)))
stmt (unused () () (p → p))
`;

export const HEAD = 'import (LOGIC logic () ())\nvar (formula p q r)\n';

export const GOOD = `${HEAD}thm (add () ((h p)) (q → p) (h p q weaken mp))
thm (twice () ((h p)) (r → (q → p)) (h q add r add))
`;

/** Its one error is the misspelt step on line 3. */
export const BAD = GOOD.replace('weaken', 'weakne');

/** Its one warning is that it is not UTF-8. */
export const WARNED = Buffer.from('# caf\xe9\nkind (formula)\n', 'latin1');

export const LIBRARY = { 'logic.jhi': LOGIC, 'good.jh': GOOD };

/** What the machine that runs the tests says about colour or CI must not show in them. */
export const ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/COLOR|^GITHUB_|^NODE_TEST/.test(name)),
);

/** A directory of files, and the command line run in it. */
export function createTestProject(test, files) {
  const directory = createTempDirectory(test, files);
  const run = (args, { env, ...options } = {}) =>
    runCli(args, { cwd: directory, timeout: 120_000, env: { ...ENV, ...env }, ...options });
  const json = (args, options) => {
    const result = run(['--format', 'json', ...args], options);
    return { ...result, ...JSON.parse(result.stdout) };
  };
  const start = (args, nodeFlags = []) =>
    startCommand(test, process.execPath, [...nodeFlags, CLI, ...args], { cwd: directory });
  return { directory, run, json, start };
}

/** `next(pattern)` gives what was printed since the last call, once that matches. */
function startCommand(test, command, args, options) {
  const child = spawn(command, args, { env: ENV, ...options });
  test.after(() => child.kill());
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => (printed[name] += text));
  }
  child.stdin.on('error', () => {});
  const ended = once(child, 'close').then(([status]) => ({ status, ...printed }));
  async function next(pattern) {
    while (!pattern.test(printed.stdout)) {
      const signal = AbortSignal.timeout(60_000);
      const more = once(child.stdout, 'data', { signal }).catch(() => false);
      if (!(await Promise.race([more, ended.then(() => false)]))) {
        throw new Error(`expected ${pattern}, but got ${JSON.stringify(printed)}`);
      }
    }
    const text = printed.stdout;
    printed.stdout = '';
    return text;
  }
  return { child, next, ended };
}
