// The server always waits for a change, also while it changes the watched paths.

import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { Watcher } from '../../wasm/workspace/disk/watcher.js';
import { createTempDirectory } from '../support/project.js';

for (const mustPoll of [false, true]) {
  test(`a new path ends a pending wait without any event (mustPoll: ${mustPoll})`, async (t) => {
    const watcher = new Watcher(mustPoll);
    t.after(() => watcher.close());
    const change = watcher.waitForChange();
    // The file may have changed between its reading and the start of its watch.
    watcher.setPaths([path.join(createTempDirectory(t, { 'a.jh': '' }), 'a.jh')], []);
    await assert.doesNotReject(change);
  });
}

test('with nothing to watch, a wait stays pending', async (t) => {
  t.mock.timers.enable({ apis: ['setTimeout'] });
  let hasEnded = false;
  new Watcher(false).waitForChange().then(() => (hasEnded = true));
  await new Promise(setImmediate);
  t.mock.timers.runAll();
  await new Promise(setImmediate);
  assert.equal(hasEnded, false);
});
