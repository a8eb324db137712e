// The interpreter: values, input and output, slices and memory.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { Instance } from '../../../wasm/loader/instance.js';
import { CLI, ROOT } from '../../support/project.js';
import {
  checkSource,
  readCorpus,
  FILE,
  gz,
  LIBRARIES,
  openChecker,
  getOutput,
  makeProgram,
  runFile,
} from './support.js';

const makeEndlessLoop = (state, body, before = '') => `${LIBRARIES}${before}
main : () / ($1(iosys) |- $2(@ ++));
main = [io, done] ${state} + [start] loop start done [state, again, stop] ${body};
-> main;`;

/** A module of its own, to see single slices and its memory. */
async function startProgram(text) {
  const module = await WebAssembly.compile(
    fs.readFileSync(path.join(ROOT, 'dist/wasm/gentzen.wasm')),
  );
  const instance = await Instance.start(module);
  instance.write(FILE, text, { raw: false, sizeLimit: Infinity });
  const first = instance.ask({ op: 'run', path: FILE });
  assert.deepEqual(first.diagnostics, []);
  return { instance, first, resume: (data) => instance.ask({ op: 'resume', path: FILE }, data) };
}

test('checking runs nothing, and a program with an error does not run', async () => {
  assert.ok((await checkSource(makeEndlessLoop('true', 'true again'))).ok);
  const text = makeProgram('65 + [c] outbyte io c done', 'f : () / (|- ++); f = 7;');
  const { report, output } = await runFile(await openChecker(text), FILE);
  assert.deepEqual([report.ok, report.diagnostics[0].code, output], [false, 'type-mismatch', '']);
});

test('numbers keep counting past 2^31, 2^32 and 2^63', async () => {
  const makePrint = (letter) => `('${letter}' + [c] outbyte io c done)`;
  const makeComparison = (a, b) =>
    getOutput(
      makeProgram(
        `(${a}) + [a] (${b}) + [b] cmp a b ${makePrint('<')} ${makePrint('=')} ${makePrint('>')}`,
      ),
    );
  const makeSuccessor = (n) => `[k] ${n} + [n] succ n k`;
  assert.equal(await makeComparison(makeSuccessor('0x7FFFFFFF'), '0x80000000'), '=');
  assert.equal(await makeComparison(makeSuccessor('0xFFFFFFFF'), '0x100000000'), '=');
  assert.equal(await makeComparison('5', '0x100000001'), '<');
  assert.equal(
    await makeComparison(makeSuccessor('0x7FFFFFFFFFFFFFFF'), '0x7FFFFFFFFFFFFFFF'),
    '>',
  );
  assert.equal(await getOutput(makeProgram('0x100000041 + [n] outbyte io n done')), 'A');
  assert.equal(
    await getOutput(
      makeProgram("0x7000000000 + [n] 'x' + [c] (count n c [x, _] outbyte io x done) + true done"),
    ),
    'x',
  );
});

test('input is every byte and then 256, and is read only when asked for', async () => {
  const echo = makeEndlessLoop(
    '256',
    'inbyte io + [c] cmp c state (outbyte io c + init state again) (true stop) (true stop)',
  );
  const bytes = Uint8Array.from({ length: 256 }, (_, i) => i);
  assert.equal(await getOutput(echo, { input: bytes }), Buffer.from(bytes).toString('latin1'));
  async function* generateChunks() {
    yield* ['ab', '', 'c'];
  }
  assert.equal(await getOutput(echo, { input: generateChunks() }), 'abc');
  const { first, resume } = await startProgram(
    makeProgram("'?' + [q] outbyte io q + inbyte io + [c] outbyte io c done"),
  );
  assert.deepEqual([first.value.state, [...first.data]], ['input', [63]]);
  assert.equal(resume().value.state, 'input');
  const last = resume(Uint8Array.of(7, 8));
  assert.deepEqual([last.value.state, [...last.data]], ['done', [7]]);
});

test('outputs used as inputs are sent their continuations from left to right', async () => {
  const both = gz`both : () / ($1(iosys), $2(|\|), $3(|\|) |- $4(++));
    both = [io, a, b, k] outbyte io a + outbyte io b k;`;
  const makeResponse = (mark, value) => `[k] '${mark}' + [m] outbyte io m + '${value}' k`;
  const body = `cut ([a] cut ([b] both io b a done) (${makeResponse('b', 2)})) (${makeResponse('a', 1)})`;
  assert.equal(await getOutput(makeProgram(body, both)), 'ba21');
});

test('entering a continuation again does not restore variables', async () => {
  const body = `'a' + [a] 'd' + [end] new a + [v] mark + [again]
    get v [c] outbyte io c + modify v succ + [n] cmp n end (init again again) (true done) (true done)`;
  const mark = `here := ~ here; mark : () / (|- here);
    mark = [k] ([j] init j k) + [j] init j k;`;
  assert.equal(
    await getOutput(makeProgram(body, mark), { warnings: ['negative-recursion'] }),
    'abc',
  );
});

test('live data survives collection, and long chains take no stack', async () => {
  const input = Buffer.from(Array.from({ length: 400_000 }, (_, i) => 11 + ((i * 7) % 240)));
  const text = readCorpus()['reverse-lines.gentzen'];
  assert.equal(await getOutput(text, { input }), Buffer.from(input).reverse().toString('latin1'));
  const peano = gz`{
    step; last : () / (|- step); wait : (*g |- step) / (*g |- step); size : () / (step |- |\|);
    last $1 size $1 = 0; wait $1 size $1 = [f / k] f + [s] size s + [n] succ n k;
    -> ?step last wait size; };`;
  const body = `300001 + [n] last + [s] count n s ([s, k] wait k (init s)) + [t] size t + [m]
    cmp m n (true done) ('=' + [c] outbyte io c done) (true done)`;
  assert.equal(await getOutput(makeProgram(body, peano)), '=');
});

test('the truth machine prints 100 million bytes in flat memory', async () => {
  const { instance, resume } = await startProgram(readCorpus()['truth-machine.gentzen']);
  let printed = resume(Uint8Array.of(49)).data.length;
  let early;
  while (printed < 1e8) {
    const { data, value } = resume();
    assert.deepEqual([value.state, data[0], data.at(-1)], ['running', 49, 49]);
    printed += data.length;
    if (printed > 1e6) early ??= instance.memoryBytes;
  }
  assert.equal(instance.memoryBytes, early);
});

test('a closure keeps only what it uses', async () => {
  // Each state is a continuation made in the scope of the one before.
  const first = '([k] init k + [u] loop u done [_, _, s] true s)';
  const text = makeEndlessLoop(first, 'init again + [_] true stop');
  const { instance, resume } = await startProgram(text);
  const sizes = Array.from(
    { length: 40 },
    () => (assert.equal(resume().value.state, 'running'), instance.memoryBytes),
  );
  assert.equal(sizes.at(-1), sizes[5]);
});

test('a heap that grows without bound exceeds the memory limit', async () => {
  const text = makeEndlessLoop('nil', '1 + [x] cons x state again');
  const { report } = await runFile(await openChecker(text), FILE, { limits: { memory: 8e6 } });
  assert.deepEqual(
    report.diagnostics.map(({ code, limit, line }) => [code, limit, line]),
    [['limit', 'memory', 3]],
  );
});

test('a silent endless loop can be stopped', async () => {
  const checker = await openChecker(makeEndlessLoop('true', 'true again'));
  const { report } = await runFile(checker, FILE, { signal: AbortSignal.timeout(100) });
  assert.equal(report, null);
});

test('the command stops quietly when its pipe closes', async () => {
  const child = spawn(process.execPath, [
    CLI,
    'run',
    path.join(ROOT, 'corpus/gentzen/truth-machine.gentzen'),
  ]);
  let errors = '';
  child.stderr.on('data', (chunk) => (errors += chunk));
  child.stdin.end('1');
  const [chunk] = await once(child.stdout, 'data');
  child.stdout.destroy();
  const [status] = await once(child, 'close');
  assert.deepEqual([chunk[0], status, errors], [49, 0, '']);
});
