// Runs the package's command many times in one process, since starting Node takes far longer than
// checking a small file. Standard input has a JSON list of `{ args, cwd }`. For each, in order, one
// line of JSON is printed: `{ status, stdout, stderr }`.

import { once } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);
const command = require.resolve(`../../${require('../../package.json').bin.proofglass}`);
const print = process.stdout.write.bind(process.stdout);

/** Diverts what is written to a stream. The function returned gives the text so far. */
function captureOutput(stream) {
  const chunks = [];
  stream.write = (chunk, ...rest) => {
    chunks.push(Buffer.from(chunk));
    if (typeof rest.at(-1) === 'function') process.nextTick(rest.at(-1));
    return true;
  };
  // Each run adds its own listeners.
  stream.setMaxListeners(0);
  return () => Buffer.concat(chunks).toString();
}

async function runCommand({ args, cwd }) {
  const [stdout, stderr] = [process.stdout, process.stderr].map(captureOutput);
  process.chdir(cwd);
  process.argv = [process.execPath, command, ...args];
  // The command loads one bundle, so loading both again leaves no state from the last run.
  for (const file of [command, path.join(path.dirname(command), 'main.cjs')])
    delete require.cache[file];
  require(command);
  // It is done when the process would end. The immediate makes sure that the event loop turns.
  setImmediate(() => {});
  await once(process, 'beforeExit');
  const status = process.exitCode ?? 0;
  process.exitCode = 0;
  return { status, stdout: stdout(), stderr: stderr() };
}

for (const call of JSON.parse(fs.readFileSync(0, 'utf8'))) {
  print(`${JSON.stringify(await runCommand(call))}\n`);
}
