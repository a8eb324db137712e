// The listings of static pages are left out of the search for unread blocks, and nothing else is.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Page } from '../../wasm/pages/page.js';

const FENCE = '```jhilbert\nthm (bad () () p ())\n```';
const findUnread = (name) =>
  new Page('a.html', `<div class="${name}"><p>${FENCE}</p></div>`).unread;

test('a class that only starts as ours do hides no unread block', () => {
  for (const name of ['main', 'pg-main', 'pg-frames'])
    assert.equal(findUnread(name).length, 1, name);
  assert.deepEqual(findUnread('pg-frame pg-tables'), []);
});
