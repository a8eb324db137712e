// The shared dependency analysis, on graphs larger than its batches and the call stack.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check, checkerFor } from './support.js';

const repeatLines = (count, formatLine) =>
  Array.from({ length: count }, (_, index) => formatLine(index)).join('\n');

/** Theorem `${prefix}${index}` cites the one before it. */
const formatTheorem = (prefix, index) =>
  `thm (${prefix}${index} () () (-> p p) (p ${index ? prefix + (index - 1) : 'id'}))`;

test('20,000 `avoids` annotations stay within the work limit', async () => {
  const chain = repeatLines(20_000, (index) => `\n#@ avoids a0\n${formatTheorem('b', index)}`);
  const report = await check(`${formatTheorem('a', 0)}\n${chain}`);
  assert.deepEqual([report.ok, report.diagnostics], [true, []]);
});

test('among many avoided statements, exactly the dependencies are violations', async () => {
  const names = repeatLines(200, (index) => `a${index}`).replaceAll('\n', ' ');
  const { diagnostics } = await check(`${repeatLines(200, (index) => formatTheorem('a', index))}

    #@ avoids ${names}
    thm (last () () (-> p p) (p a69))`);
  assert.deepEqual(
    diagnostics.map(({ message }) => message.match(/on `a(\d+)`/)[1]).join('\n'),
    repeatLines(70, String),
  );
});

test('two nodes share a component exactly if each reaches the other', async () => {
  const checker = await checkerFor('');
  const findComponents = async (dependencies) =>
    (await checker.request({ op: 'components', path: 'a.jh', dependencies })).value;
  assert.deepEqual(
    await findComponents(['2', '3,4', '1', '5', '4,6', '', '7,1,99']),
    [3, 3, 3, 2, 2, 1, 4],
  );
  const cycle = Array.from({ length: 100_000 }, (_, index) => ((index + 1) % 100_000) + 1);
  assert.deepEqual(new Set(await findComponents(cycle)), new Set([1]));
});
