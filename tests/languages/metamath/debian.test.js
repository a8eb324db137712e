// Debian's databases verify, and damaged proofs get the verdict of Debian's own verifier.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createTempDirectory, createSeededRandom } from '../../support/project.js';
import { checkDatabase, DATABASE_DIRECTORY, findRejectedByDebian, LOGIC } from './support.js';
import { needsDebian, readDatabase } from './support.js';

test("each of Debian's databases verifies", needsDebian, async () => {
  const names = fs.readdirSync(DATABASE_DIRECTORY).filter((name) => name.endsWith('.mm'));
  assert.ok(names.includes('set.mm'));
  for (const name of names) {
    const text = readDatabase(name);
    const { ok, diagnostics, theorems } = await checkDatabase(text);
    const theoremCount = text.replaceAll(/\$\([^]*?\$\)/g, '').split('$p').length - 1;
    assert.deepEqual([name, ok, diagnostics, theorems.length], [name, true, [], theoremCount]);
  }
});

test("Debian's verifier accepts the corpus", needsDebian, (t) => {
  const directory = createTempDirectory(t, { 'logic.mm': LOGIC });
  assert.deepEqual(findRejectedByDebian(path.join(directory, 'logic.mm')), []);
});

/** Each takes the `$d` statements and the compressed proof of one theorem. */
const DAMAGES = [
  (parts, pick) => (parts.letters[pick(parts.letters.length)] = 'ABCDEFGH'[pick(8)]),
  (parts, pick) => parts.letters.splice(pick(parts.letters.length), 0, 'ABCD'[pick(4)]),
  (parts, pick) => parts.letters.splice(pick(parts.letters.length), 1),
  (parts, pick) => (parts.letters[pick(parts.letters.length)] = '?'),
  (parts, pick) => parts.labels.unshift(...parts.labels.splice(pick(parts.labels.length), 1)),
  (parts, pick) => parts.groups.splice(pick(parts.groups.length), 1),
  (parts, pick) => parts.groups.splice(pick(parts.groups.length), 1),
];

const THEOREM =
  /(?<=\$\{\s+)((?:\$d [^$]+\$\.\s+)+)(\$\([^$]*\$\)\s+\S+ \$p [^$]+\$=)\s+\(([^)]+)\)([^$]+)/g;

test("300 damaged proofs get the verdict of Debian's verifier", needsDebian, async (t) => {
  const pick = createSeededRandom(1);
  let damagedCount = 0;
  const text = readDatabase('nf.mm').replaceAll(THEOREM, (whole, groups, head, labels, letters) => {
    if (damagedCount === 300) return whole;
    const parts = {
      groups: groups.match(/\$d [^$]+\$\./g),
      labels: labels.trim().split(/\s+/),
      letters: letters.replaceAll(/\s/g, '').match(/[U-Y]*[A-T]Z?/g),
    };
    DAMAGES[damagedCount++ % DAMAGES.length](parts, pick);
    const proof = `( ${parts.labels.join('\n')} ) ${parts.letters.join('\n')}`;
    return `${parts.groups.join('\n')} ${head} ${proof} `;
  });
  assert.equal(damagedCount, 300);
  const { theorems } = await checkDatabase(text);
  const rejected = theorems.filter(({ status }) => status === 'failed').map(({ name }) => name);
  const file = path.join(createTempDirectory(t, { 'damaged.mm': text }), 'damaged.mm');
  assert.deepEqual(rejected.sort(), findRejectedByDebian(file));
  assert.ok(rejected.length > 200 && rejected.length < 300, `${rejected.length} were rejected`);
});
