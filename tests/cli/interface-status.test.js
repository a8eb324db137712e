// The status of each interface, given the proofs of each.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { computeStatuses } from '../../wasm/workspace/jhilbert/interface-status.js';
import { createCheckerWith } from '../support/project.js';

const checker = await createCheckerWith({ 'empty.jhi': '' });

/**
 * Each proof is the letters of the interfaces that it uses; a `!` makes it a failing one, and a
 * `?` gives it an unchecked assumption.
 */
async function auditTable(table) {
  const parseProof = (letters) => ({
    ok: !letters.includes('!'),
    parameters: [],
    uses: letters.match(/\w/g) ?? [],
    assumes: letters.match(/\?/g) ?? undefined,
  });
  const proofs = new Map(Object.entries(table).map(([path, list]) => [path, list.map(parseProof)]));
  const { statuses, circles } = await computeStatuses(proofs, checker, 'empty.jhi');
  const verdicts = [...statuses].map(([path, { status, restsOn, assumes }]) =>
    [path, status, ...restsOn, ...assumes].join(' '),
  );
  return [...verdicts, ...circles.map((circle) => circle.join(''))];
}

test('a chain of proofs depends on the assumed interface at its start', async () => {
  assert.deepEqual(await auditTable({ a: [], b: ['a'], c: ['b'], d: [''] }), [
    'a assumed',
    'b proved a',
    'c proved a',
    'd proved',
  ]);
});

test('a failed proof is ignored, also when finding cycles', async () => {
  assert.deepEqual(await auditTable({ a: ['!b'], b: ['a'] }), ['a assumed', 'b proved a']);
});

test('a cycle proves nothing, but other interfaces can be proved from it', async () => {
  assert.deepEqual(await auditTable({ a: ['b'], b: ['a'], c: ['a'], d: ['d'] }), [
    'a circular',
    'b circular',
    'c proved a',
    'd circular',
    'ab',
    'd',
  ]);
});

test('a cycle with a proof from outside is proved, and still reported', async () => {
  assert.deepEqual(await auditTable({ a: ['b'], b: ['a', 'z'], z: [] }), [
    'a proved z',
    'b proved z',
    'z assumed',
    'ab',
  ]);
});

test('a proof that also uses its own cycle does not prove it', async () => {
  assert.deepEqual(await auditTable({ a: ['bz'], b: ['a'], z: [] }), [
    'a circular',
    'b circular',
    'z assumed',
    'ab',
  ]);
});

test('an unchecked assumption propagates to every dependent', async () => {
  assert.deepEqual(await auditTable({ a: ['z?'], b: ['a'], c: ['b'], d: ['z'], z: [] }), [
    'a proved z ?',
    'b proved z ?',
    'c proved z ?',
    'd proved z',
    'z assumed',
  ]);
});

test('one proof with no transitive unchecked assumption is enough', async () => {
  assert.deepEqual(await auditTable({ a: ['b', 'y?', 'c'], b: ['y?'], c: ['z'], y: [], z: [] }), [
    'a proved z',
    'b proved y ?',
    'c proved z',
    'y assumed',
    'z assumed',
  ]);
});

test('a cycle does not drop an unchecked assumption', async () => {
  assert.deepEqual(await auditTable({ a: ['b'], b: ['a', 'z?'], z: [] }), [
    'a proved z ?',
    'b proved z ?',
    'z assumed',
    'ab',
  ]);
});
