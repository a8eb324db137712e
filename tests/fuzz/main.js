// `make fuzz`. docs/testing.md says how to use it.

import fs from 'node:fs';
import path from 'node:path';
import { buildTarget } from '../native/replay.js';
import { builtTargets, runFuzzTarget, MAX_INPUT_LENGTH, writeSeeds } from './fuzzer.js';
import { TARGETS } from './targets.js';

const { FUZZ_TARGET: chosen, FUZZ_SECONDS: seconds, FUZZ_INPUT: input } = process.env;

async function fuzzTarget(name) {
  const directory = path.join('build/fuzz', name);
  const [grown, seeds, log] = ['grown', 'seeds', 'log'].map((part) => path.join(directory, part));
  buildTarget(`dist/wasm/${TARGETS[name].language}.wasm`);
  await writeSeeds(name, seeds);
  fs.mkdirSync(grown, { recursive: true });
  console.log(`fuzzing ${name}; the log is ${log}`);
  const flags = [
    `-max_total_time=${seconds || 60}`,
    `-max_len=${MAX_INPUT_LENGTH}`,
    `-artifact_prefix=${directory}/`,
    '-timeout=25',
    '-entropic=0',
  ];
  const { status } = runFuzzTarget(name, [...flags, grown, seeds], {
    // Much quicker. Repeating the input shows where a block was allocated.
    settings: { ASAN_OPTIONS: 'malloc_context_size=0:quarantine_size_mb=16' },
    stdio: ['ignore', 'inherit', fs.openSync(log, 'w')],
  });
  const lines = fs.readFileSync(log, 'utf8').trimEnd().split('\n');
  const last = Math.max(
    lines.findLastIndex((line) => /^#\d+\t/.test(line)),
    0,
  );
  console.log(status === 0 ? lines[last] : lines.slice(last).join('\n'));
  return status === 0;
}

if (chosen ? !builtTargets.includes(chosen) : input) {
  console.error(`TARGET must be one of: ${builtTargets.join(' ')}`);
  process.exitCode = 2;
} else if (input) {
  process.exitCode = runFuzzTarget(chosen, [input], { stdio: 'inherit' }).status ?? 1;
} else {
  for (const name of chosen ? [chosen] : builtTargets) {
    if (!(await fuzzTarget(name))) process.exitCode = 1;
  }
}
