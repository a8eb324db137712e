// Gives transcripts to the native build, and compares its replies with WebAssembly's.

import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ROOT } from '../support/project.js';
import { startRecording } from './recorder.js';

const OUT_OF_MEMORY = 3; // the exit status in replay.c

/** Brings a file of the build up to date, and returns its path. */
export function buildTarget(target) {
  const make = ['make', '-s', `-j${os.availableParallelism()}`, target];
  // Test files run side by side, and two must not build the same file at once.
  execFileSync('flock', ['tests/native/native.mk', ...make], {
    cwd: ROOT,
    env: { ...process.env, MAKEFLAGS: '' },
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  return path.join(ROOT, target);
}

export const SANITIZER_ENVIRONMENT = { UBSAN_OPTIONS: 'print_stacktrace=1', ...process.env };

function* splitStrings(output) {
  for (let at = 0; at < output.length; at += 4 + output.readUInt32LE(at)) {
    yield output.subarray(at + 4, at + 4 + output.readUInt32LE(at));
  }
}

/** The native replies, each `{ reply, data }`, up to where the program ended. */
export function replayTranscripts(program, transcripts, options) {
  const input = Buffer.concat(transcripts.flatMap(({ records }) => records));
  const { status, stdout, stderr, error } = spawnSync(program, {
    input,
    env: SANITIZER_ENVIRONMENT,
    maxBuffer: 2 ** 31,
    ...options,
  });
  const strings = [...splitStrings(stdout ?? Buffer.alloc(0))];
  const replies = Array.from({ length: strings.length >> 1 }, (_, index) => ({
    reply: strings[2 * index],
    data: strings[2 * index + 1],
  }));
  return { input, replies, status, log: stderr?.length ? String(stderr) : String(error ?? '') };
}

const describeRequest = (exchange) =>
  exchange?.request.toString().replaceAll('\0', ' ') ?? 'the end';

/** Pointers and stack frames are larger natively, so these two limits come at other positions. */
const exceededMachineLimit = ({ reply }) =>
  ['memory', 'nesting'].includes(JSON.parse(reply).limit?.limit);

function compareReplies(exchanges, replies) {
  for (const [index, native] of replies.entries()) {
    const wasm = exchanges[index];
    if (native.reply.equals(wasm.reply) && native.data.equals(wasm.data)) continue;
    if (exceededMachineLimit(native) || exceededMachineLimit(wasm)) return;
    const parseExchange = ({ reply, data }) => ({
      to: describeRequest(wasm),
      ...JSON.parse(reply),
      data,
    });
    assert.deepEqual(parseExchange(native), parseExchange(wasm));
  }
}

function replayLanguage(language, transcripts) {
  const program = buildTarget(`build/native/${language}-replay`);
  const { input, replies, status, log } = replayTranscripts(program, transcripts);
  if (status !== 0 && status !== OUT_OF_MEMORY) {
    const transcriptPath = path.join(ROOT, `build/native/${language}-${process.pid}.transcript`);
    fs.writeFileSync(transcriptPath, input);
    const last = transcripts.flatMap(({ exchanges }) => exchanges)[replies.length];
    assert.fail(
      `${log}\nat: ${describeRequest(last)}\nrepeat with: ${program} < ${transcriptPath} > /dev/null`,
    );
  }
  for (const { exchanges } of transcripts)
    compareReplies(exchanges, replies.splice(0, exchanges.length));
}

/** Throws if a sanitizer objects or a reply differs. Returns the number of requests. */
export function assertSameNatively(transcripts) {
  for (const language of new Set(transcripts.map((each) => each.language))) {
    replayLanguage(
      language,
      transcripts.filter((each) => each.language === language),
    );
  }
  return transcripts.reduce((sum, { exchanges }) => sum + exchanges.length, 0);
}

/** Runs `action`, and then repeats natively the requests of the checkers that it created. */
export async function runAndReplayNatively(action) {
  const stop = startRecording();
  try {
    await action();
  } finally {
    stop();
  }
  assert.ok(assertSameNatively(stop()) > 0, 'no module was asked anything');
}
