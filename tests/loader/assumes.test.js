// What a theorem assumes crosses from the module as pairs of an index and a code.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { getAssumptionGroup } from '../../wasm/display/assumptions.js';
import { toReport } from '../../wasm/loader/report.js';

const theorems = ['a', 'b', 'c'].flatMap((name, index) => [name, 0, index + 1, 1, 0, 2]);
const makeReport = (more) => toReport('a.jh', { ok: true, theorems, diagnostics: [], ...more });

test('only the theorems that assume something have `assumes`', () => {
  const [a, b, c] = makeReport({ assumes: [0, 'one', 2, 'one', 2, 'two'] }).theorems;
  assert.deepEqual([a.assumes, 'assumes' in b, c.assumes], [['one'], false, ['one', 'two']]);
  assert.equal(c.status, 'proved');
});

test('a module that knows nothing of `assumes` still gives a report', () => {
  assert.deepEqual(
    makeReport({}).theorems.map((theorem) => 'assumes' in theorem),
    [false, false, false],
  );
});

test('an assumption of a type that is not known is never taken for a checked one', () => {
  for (const type of ['hidden-dummy', 'constructor'])
    assert.equal(getAssumptionGroup({ type }), 'unchecked');
  assert.equal(getAssumptionGroup({ type: 'join' }), 'join');
  assert.equal(getAssumptionGroup({ type: 'join', unchecked: true }), 'unchecked');
});
