// `#@ avoids NAME…`

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCheckerWith } from '../support/project.js';
import { AXIOMS, CHAIN, HEAD } from './support.js';

const LEMMA = 'thm (lemma () () (p → (q → p)) (p q simp))';
const USER = 'thm (user () () (p → (p → p)) (p p lemma))';
const PURE = 'thm (pure () ((h p)) p (h))';

const summarizeReport = ({ theorems, diagnostics }) => [
  ...theorems.filter(({ status }) => status !== 'proved').map((it) => `${it.name} ${it.status}`),
  ...diagnostics.map(({ severity, code }) => `${severity} ${code}`),
];

async function checkSource(text, path = 'a.jh') {
  return (await createCheckerWith({ ...CHAIN, [path]: text })).check(path);
}
const checkAndSummarize = async (text) => summarizeReport(await checkSource(HEAD + text));

test('a theorem that depends on what it avoids fails, and the chain is shown', async () => {
  const last = 'thm (last () () (p → (p → p)) (p user))';
  const report = await checkSource(
    `${HEAD}${LEMMA}\n#@ avoids mp simp # a remark\n${USER}\n${last}`,
  );
  assert.equal(report.ok, false);
  assert.deepEqual(summarizeReport(report), [
    'user failed',
    'last rests-on-failed',
    'error forbidden',
  ]);
  const [{ message, notes }] = report.diagnostics;
  assert.deepEqual(
    [message, ...notes.map((note) => note.message)],
    [
      '`user` rests on `simp`, which it says it avoids',
      '`user` uses `lemma`',
      '`lemma` uses `simp`',
      'it says so here',
    ],
  );
});

test('it binds only its own theorem, and may name a theorem', async () => {
  assert.deepEqual(await checkAndSummarize(`${LEMMA}\n#@ avoids simp lemma\n${PURE}\n${USER}`), []);
  assert.deepEqual(await checkAndSummarize(`${LEMMA}\n#@ avoids lemma\n${USER}`), [
    'user failed',
    'error forbidden',
  ]);
});

test('it belongs to the theorem that it stands in, beside or nearest to', async () => {
  for (const text of [
    `${LEMMA.replace('(p q', '\n#@ avoids simp\n(p q')}\n${PURE}`,
    `${LEMMA} #@ avoids simp\n${PURE}`,
    `${LEMMA}\n#@ avoids simp\n\n${PURE}`,
    `${LEMMA}\r\n#@ avoids simp\r\n#@ avoids mp\r\n\r\n${PURE}`,
    `${PURE}\r\n#@ avoids simp\r\n# a comment\r\n${LEMMA}`,
    `${PURE}\n\n#@ avoids simp\n\n${LEMMA}`,
    `${LEMMA}\n#@ avoids simp`,
  ]) {
    assert.deepEqual(await checkAndSummarize(text), ['lemma failed', 'error forbidden'], text);
  }
});

test('a name matches with or without its prefix', async () => {
  for (const name of ['weaken', 'r.weaken']) {
    const report = await checkSource(CHAIN['user.jh'].replace('transpose', name));
    assert.deepEqual(summarizeReport(report), ['twice failed', 'error forbidden']);
  }
});

test('an undeclared name, and a misplaced or malformed annotation, are errors', async () => {
  const { diagnostics } = await checkSource(`${HEAD}#@ avoids mp sipm\n${LEMMA}`);
  assert.deepEqual(
    diagnostics.map(({ message, line, column }) => [message, line, column]),
    [['avoiding `sipm` has no effect: this file has no such statement', 4, 14]],
  );
  for (const text of [
    `#@ avoids\n${LEMMA}`,
    `#@ avoids mp (simp)\n${LEMMA}`,
    `#@ avoids simp\nvar (formula s)\n${LEMMA}`,
    `${LEMMA}\n\n#@ avoids simp`,
  ]) {
    assert.deepEqual(await checkAndSummarize(text), ['error annotation'], text);
  }
  assert.deepEqual(summarizeReport(await checkSource(`${AXIOMS}#@ avoids mp`, 'b.jhi')), [
    'error annotation',
  ]);
});

test('an annotation that avoids nothing fails the file, unless it is allowed', async () => {
  for (const text of [
    `#@ avoids sipm\n${LEMMA}`,
    `${LEMMA}\n\n#@ avoids simp`,
    `#@ avoids\n${LEMMA}`,
    `#@ avoids (simp)\n${LEMMA}`,
    `#@ avoids mp (simp)\n${LEMMA}`,
  ]) {
    const checker = await createCheckerWith({ ...CHAIN, 'a.jh': HEAD + text });
    const report = await checker.check('a.jh');
    assert.deepEqual([report.ok, ...summarizeReport(report)], [false, 'error annotation']);
    const allowed = await checker.check('a.jh', { allow: ['annotation'] });
    assert.deepEqual([allowed.ok, ...summarizeReport(allowed)], [true, 'warning annotation']);
  }
});

test('editing only the annotation changes the verdict, and so does editing a lemma', async () => {
  const checker = await createCheckerWith(CHAIN);
  const makeSource = (lemma, name) => `${HEAD}${lemma}\n#@ avoids ${name}\n${USER}`;
  const viaRule = LEMMA.replace('simp', 'simp p q simp (p → (q → p)) (p → (q → p)) simp mp mp');
  for (const [source, ok] of [
    [makeSource(LEMMA, 'mp'), true],
    [makeSource(LEMMA, 'simp'), false],
    [makeSource(LEMMA, 'mp'), true],
    [makeSource(viaRule, 'mp'), false],
    [makeSource(viaRule, 'transpose'), true],
  ]) {
    checker.write('a.jh', source);
    assert.equal((await checker.check('a.jh')).ok, ok, source);
  }
});
