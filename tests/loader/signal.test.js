// Stopping a check.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createLibrary } from '../../wasm/workspace/index.js';
import { GOOD, LIBRARY, LOGIC } from '../cli/support.js';
import { createCheckerWith } from '../support/project.js';

const REASON = new Error('no longer needed');

test('a check that is aborted beforehand rejects, and later calls work', async () => {
  const checker = await createCheckerWith(LIBRARY);
  await assert.rejects(checker.check('good.jh', { signal: AbortSignal.abort(REASON) }), REASON);
  const stop = new AbortController();
  assert.equal((await checker.check('good.jh', { signal: stop.signal })).ok, true);
  stop.abort();
  assert.equal((await checker.steps('good.jh', 'add')).status, 'proved');
});

for (const waitsFor of ['good.jh', 'logic.jhi']) {
  test(`a check that waits for ${waitsFor} is aborted, and holds up no other`, async () => {
    const stop = new AbortController();
    function resolve(path) {
      if (path !== waitsFor || stop.signal.aborted) return LIBRARY[path];
      setTimeout(() => stop.abort(REASON));
      return new Promise(() => {});
    }
    const checker = await createCheckerWith({}, { resolve });
    await assert.rejects(checker.check('good.jh', { signal: stop.signal }), REASON);
    assert.deepEqual(
      await checker.check('good.jh'),
      await (await createCheckerWith(LIBRARY)).check('good.jh'),
    );
  });
}

test('a check that waits its turn is aborted at once, and never runs', async () => {
  const asked = [];
  let supply;
  const supplied = new Promise((resolve) => (supply = resolve));
  const resolve = (path) => (asked.push(path), path === 'logic.jhi' ? supplied : undefined);
  const checker = await createCheckerWith({ 'good.jh': GOOD }, { resolve });
  const stop = new AbortController();
  const [first, second] = [
    checker.check('good.jh'),
    checker.check('b.jh', { signal: stop.signal }),
  ];
  stop.abort(REASON);
  await assert.rejects(second, REASON);
  supply(LOGIC);
  assert.equal((await first).ok, true);
  await checker.outline('good.jh');
  assert.ok(!asked.includes('b.jh'));
});

test('a timer can abort a check whose resolver never waits', async () => {
  const stop = new AbortController();
  function resolve(path) {
    if (path === 'l1.gentzen') setTimeout(() => stop.abort(REASON));
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    const next = Number(/\d+/.exec(path)) + 1;
    return next < 100 ? `<- "l${next}";` : '';
  }
  const checker = await createCheckerWith({}, { resolve });
  await assert.rejects(checker.check('l0.gentzen', { signal: stop.signal }), REASON);
});

test('a timer that falls due during the work on one file still makes the check reject', async (t) => {
  const checker = await createCheckerWith({ 'logic.jhi': LOGIC });
  const report = await checker.check('logic.jhi');
  // By this clock all work is long, and the timer is set as it begins.
  const stop = new AbortController();
  let now = 0;
  t.mock.method(performance, 'now', () => {
    setTimeout(() => stop.abort(REASON));
    // The timer is due after 1 ms of real time, which this blocking call stands in for.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    return (now += 1000);
  });
  await assert.rejects(checker.check('logic.jhi', { signal: stop.signal }), REASON);
  assert.deepEqual(await checker.check('logic.jhi'), report);
});

const PLACE = { line: 3, column: 6 };

for (const [name, call] of Object.entries({
  goals: (checker, options) => checker.goals('good.jh', options),
  fill: (checker, options) => checker.fill('good.jh', options),
  run: (checker, options) => checker.run('a.gentzen', options),
  'check of a library': (checker, options) => createLibrary(checker, ['good.jh']).check(options),
  references: (checker, options) => createLibrary(checker).references('good.jh', PLACE, options),
})) {
  test(`${name} is aborted beforehand, and while it waits for a resolver`, async () => {
    for (const files of [{}, { 'good.jh': GOOD, 'a.gentzen': '<- "other";' }]) {
      const stop = new AbortController();
      const resolve = () => new Promise(() => stop.abort(REASON));
      const checker = await createCheckerWith(files, { resolve });
      await assert.rejects(call(checker, { signal: AbortSignal.abort(REASON) }), REASON);
      await assert.rejects(call(checker, { signal: stop.signal }), REASON);
    }
  });
}

test('a check is aborted while the resolver lists a directory, and holds up no other', async () => {
  const stop = new AbortController();
  const list = () => new Promise(() => stop.abort(REASON));
  const resolve = Object.assign(() => undefined, { list });
  const checker = await createCheckerWith({ 'good.jh': GOOD }, { resolve });
  await assert.rejects(checker.check('good.jh', { signal: stop.signal }), REASON);
  checker.write('logic.jhi', LOGIC);
  assert.equal((await checker.check('good.jh')).ok, true);
});
