// Converting to Metamath: names, comments, refusals and limits.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { verifyCertificate } from '../../support/certificates.js';
import { createCheckerWith, createTempDirectory, runCli } from '../../support/project.js';
import { checkDatabase, getCodes, getStatuses, needsDebian } from '../metamath/support.js';

const LOGIC = `kind (formula) kind (name)
var (formula p q) var (name x y)
term (formula (→ formula formula))
term (formula (∀ name formula))
#@ binder ∀ 1 2
def ((closed p) (∀ y p))
stmt (weaken () () (p → (q → p)))
stmt (unclose () () ((closed p) → p))
`;
const PRELUDE = 'import (LOGIC logic () ()) var (formula p q)\n';
const createFiles = (body) => ({ 'logic.jhi': LOGIC, 'main.jh': PRELUDE + body });
const stateWeakening = (name) => `thm (${name} () () (p → (q → p)) (p q weaken))\n`;

async function convertFiles(files, file = 'main.jh', options = {}) {
  const checker = await createCheckerWith(files, options);
  const conversion = await checker.convert(file, { to: 'metamath' });
  return { ...conversion, text: conversion.bytes && new TextDecoder().decode(conversion.bytes) };
}

const NAMES = ['é', 'uE9', 'uE9_2', '$.', 'formula', '->', '|-', '?', 'a`b', '😀', 'formula.p'];
const UNUSUAL_NAMES = createFiles(`${NAMES.map(stateWeakening).join('')}
var (formula $ $= [ ~)
thm (last () (($a $)) ($= → ($ → $=)) ( # $) false $a |- p $. $( $[ x $]
  $= $ weaken))`);

test('names become distinct valid tokens, and text stays inside its comment', async () => {
  const { text } = await convertFiles(UNUSUAL_NAMES);
  assert.match(text, /^[ -~\n]*$/);
  assert.match(text, /theorem \\u\{E9\}\n {3}thm \(\\u\{E9\} [^$]*\$\)\nuE9_3 \$p/);
  assert.equal(text.match(/\$a \|-/g).length, 2);
  const report = await checkDatabase(text);
  assert.deepEqual(getCodes(report), []);
  assert.equal(report.theorems.length, NAMES.length + 1);
});

test("Debian's verifier accepts those tokens", needsDebian, async () => {
  const { text } = await convertFiles(UNUSUAL_NAMES);
  assert.deepEqual(verifyCertificate(text), []);
});

test('an unconverted theorem and one that cites it get `?`, and exit status 1', async (t) => {
  const claim = '() () ((closed (closed p)) → (closed p))';
  const cwd = createTempDirectory(
    t,
    createFiles(`thm (nested ${claim} ((closed p) unclose))
      thm (citing ${claim} (p nested)) ${stateWeakening('plain')}`),
  );
  const { status, stdout, stderr } = runCli(['convert', '--to', 'metamath', 'main.jh'], { cwd });
  assert.equal(status, 1);
  assert.match(stderr, /main.jh:2:6: `nested` was not converted.*\n.*`citing` was not converted/);
  assert.equal(stdout.match(/\$= \? \$\./g).length, 2);
  assert.equal(getStatuses(await checkDatabase(stdout)).plain, 'proved');
});

test('a file that does not check is not converted', (t) => {
  const cwd = createTempDirectory(t, createFiles('thm (wrong () () p (p q weaken))'));
  const { status, stdout, stderr } = runCli(['convert', '--to', 'metamath', 'main.jh'], { cwd });
  assert.deepEqual([status, stdout], [1, '']);
  assert.match(stderr, /conclusion-mismatch/);
});

test('an interface and a page that is expected to fail are not converted', async () => {
  const files = {
    'logic.jhi': LOGIC,
    'page.wiki': `{{error expected|conclusion-mismatch}}<jh>${PRELUDE}thm (wrong () () p (p q weaken))</jh>`,
  };
  for (const file of Object.keys(files)) {
    const conversion = await convertFiles(files, file);
    assert.equal(conversion.bytes, null);
    assert.ok(getCodes(conversion).includes('not-a-proof-file'), file);
  }
});

test('joined kinds are one typecode, and the allowed warning is named', async () => {
  const files = createFiles(`${stateWeakening('before')} var (name x) kindbind (formula name)
    thm (after () () (x → (q → x)) (x q weaken))`);
  const { text } = await convertFiles(files, 'main.jh', { allow: ['kinds-joined'] });
  assert.match(text, /allowed warning kinds-joined\. \$\)\nafter \$p/);
  assert.deepEqual(getStatuses(await checkDatabase(text)), { before: 'proved', after: 'proved' });
});

test('an edited file converts as a new one does', async () => {
  const body = `${stateWeakening('first')}thm (second () () (q → (q → q)) (q q first))\n`;
  const checker = await createCheckerWith(createFiles(body));
  await checker.convert('main.jh', { to: 'metamath' });
  const edited = createFiles(body.replace('(p q weaken)', '(p  q weaken )'));
  checker.write('main.jh', edited['main.jh']);
  const { bytes } = await checker.convert('main.jh', { to: 'metamath' });
  assert.equal(new TextDecoder().decode(bytes), (await convertFiles(edited)).text);
});

test('exponential unfolding meets a limit', async () => {
  const large = `${'(twice '.repeat(60)}p${')'.repeat(60)}`;
  const definition = 'def ((twice p) (p → p))\n';
  const stated = await convertFiles(
    createFiles(`${definition}thm (large () ((h ${large})) ${large} (h))`),
  );
  assert.deepEqual([stated.bytes, getCodes(stated)], [null, ['limit']]);
  const { unconverted } = await convertFiles({
    'logic.jhi': `${LOGIC}stmt (drop () ((q → (p → q))) (r → r))`.replace('p q)', 'p q r)'),
    'main.jh': `${PRELUDE}${definition}thm (detour () () (q → q) (q ${large} weaken q drop))`,
  });
  assert.match(unconverted[0].reason, /unfolds to more than 1048576 nodes/);
});
