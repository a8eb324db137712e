// Whole libraries as tasks: with holes for some of their proofs, the original solves them all.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createChecker, diskResolver, languageOf } from '../../wasm/node.js';
import { WIKIPROOFS_ALLOW } from '../support/assumptions.js';
import { needsShared, ROOT, SHARED } from '../support/project.js';

/** Where the proof of the theorem whose name ends at `index` starts and ends. */
function findProof(text, index, language) {
  if (language === 'metamath') {
    const start = text.indexOf('$=', index) + 2;
    return [start, text.indexOf('$.', start)];
  }
  const tokens = /#[^\r\n]*?(?=<\/jh>|[\r\n])|<\/jh>[^]*?<jh>|[()]/g;
  tokens.lastIndex = index;
  let range;
  for (let depth = 0; ;) {
    const { 0: token, index: offset } = tokens.exec(text);
    if (token === '(' && depth++ === 0) range = [offset + 1];
    if (token === ')' && --depth === 0) range.push(offset);
    if (depth < 0) return range;
  }
}

/** Returns how many exercises were graded. */
async function gradeOriginal(directory, file, options, stride) {
  const checker = await createChecker({ ...options, resolve: diskResolver(directory), root: '.' });
  const report = await checker.check(file);
  const original = checker.read(file);
  if (!report.ok || report.theorems.some(({ status }) => status !== 'proved')) return 0;
  const starts = [
    0,
    ...Array.from(original.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
  ];
  const chosen = report.theorems.filter((_, index) => index % stride === 0);
  let task = original;
  for (const { endLine, endColumn } of chosen.toReversed()) {
    const [start, end] = findProof(original, starts[endLine - 1] + endColumn - 1, report.language);
    task = `${task.slice(0, start)} ? ${task.slice(end)}`;
  }
  checker.write(file, task);
  const solved = chosen.map(({ name }) => ({ name, status: 'solved' }));
  assert.deepEqual((await checker.grade(file, original)).exercises, solved, file);
  const { exercises } = await checker.grade(file, task);
  assert.deepEqual(
    exercises.map(({ status }) => status),
    chosen.map(() => 'unfinished'),
    file,
  );
  return chosen.length;
}

async function gradeDirectory(directory, options, stride) {
  let exerciseCount = 0;
  for (const file of fs.readdirSync(directory, { recursive: true })) {
    const isFile = fs.statSync(path.join(directory, file)).isFile();
    if (isFile && languageOf(file)?.can.includes('grade') && !file.endsWith('.jhi'))
      exerciseCount += await gradeOriginal(directory, file, options, stride);
  }
  return exerciseCount;
}

for (const language of ['jhilbert', 'metamath']) {
  test(`the ${language} corpus solves itself`, async () => {
    assert.ok((await gradeDirectory(path.join(ROOT, 'corpus', language), {}, 2)) > 5);
  });
}

test('Wikiproofs solves itself', needsShared, async () => {
  assert.ok(
    (await gradeDirectory(path.join(SHARED, 'real/wikiproofs'), { allow: WIKIPROOFS_ALLOW }, 2)) >
      800,
  );
});

test('set_mm solves itself', needsShared, async () => {
  assert.ok((await gradeDirectory(path.join(SHARED, 'real/jhilbert'), {}, 50)) > 150);
});
