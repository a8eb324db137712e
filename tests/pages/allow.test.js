// The settings that turn an error into something less: `allow` and `expect-error`.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseHeader, parsePageSettings } from '../../wasm/pages/markup.js';
import { checkText, getDiagnostics, makeFence, HEAD, PROP, WRONG } from './samples.js';

const LIBRARY = makeFence('jhi name=prop.jhi', PROP);
const formatMeta = (content) => `<meta name="proofglass" content="${content}">\n\n`;

async function getOutcome(page, options) {
  const reports = await checkText('page.md', page, options);
  const diagnostics = getDiagnostics(reports).map(({ severity, code }) => `${severity} ${code}`);
  return [reports.every(({ ok }) => ok), ...diagnostics];
}

test('an unread block is an error unless the call or the page allows it', async () => {
  const page = makeFence('jhilbret', WRONG);
  const allow = ['unread-block'];
  const [rejected, accepted] = [
    [false, 'error unread-block'],
    [true, 'warning unread-block'],
  ];
  for (const [content, options, expected] of [
    ['', {}, rejected],
    ['', { allow }, accepted],
    ['', { allow, strict: true }, rejected],
    ['strict', { allow }, rejected],
    ['allow=placeholder', {}, rejected],
    ['allow=placeholder,unread-block', {}, accepted],
    ['allow=unread-block', { strict: true }, rejected],
    ['allow=unread-block,syntax', {}, rejected],
  ]) {
    assert.deepEqual(await getOutcome(formatMeta(content) + page, options), expected, content);
  }
});

test('`allow` takes a list in each spelling', () => {
  for (const words of ['allow=a,b', 'allow=a, b', 'allow="a,b"', 'allow=a allow=b']) {
    const expected = { allow: 'a,b', editable: '', name: 'c' };
    assert.deepEqual(parseHeader(`#| proofglass ${words},editable,name=c`), expected);
    assert.deepEqual(parsePageSettings(`${words} editable name=c`), expected);
  }
});

test('a code that cannot be allowed is a bad setting', async () => {
  for (const codes of ['conclusion-mismatch', 'placeholder,typo']) {
    const outcome = await getOutcome(makeFence(`jhi allow=${codes}`, PROP));
    assert.deepEqual(outcome, [false, 'error bad-setting']);
  }
});

test('`expect-error=CODE` expects that code alone', async () => {
  const text = `${HEAD}${WRONG}thm (exercise () () (p → p) (?))\n`;
  const checkWith = (setting) => getOutcome(LIBRARY + makeFence(`jh ${setting}`, text));
  assert.deepEqual(await checkWith('expect-error=incomplete'), [
    false,
    'error conclusion-mismatch',
    'info incomplete',
  ]);
  assert.equal((await checkWith('expect-error'))[0], true);
});
