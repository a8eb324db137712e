// The tags and markers of wiki pages.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createChecker } from '../../../wasm/node.js';
import { findWikiSegments } from '../../../wasm/pages/wiki.js';
import { splitSections } from '../../../web/static/wiki/sections.js';
import { checkFiles, createSeededRandom } from '../../support/project.js';
import { INTERFACES } from './support.js';

const HEAD = '<jh>import (PROP prop () ()) var (wff p q)</jh>\n';
const WRONG = 'thm (wrong () () q (p id))';
const UNKNOWN = 'thm (unknown () () q (nothing))';

/** The diagnostics of a page, which is ok exactly if none is an error. */
async function summarizePage(page, files, options) {
  const { ok, diagnostics } = await checkFiles(
    { 'p.wiki': page, ...INTERFACES, ...files },
    options,
  );
  assert.equal(ok, !diagnostics.some(({ severity }) => severity === 'error'), page);
  return diagnostics.map(({ severity, code }) => `${severity} ${code}`).join(', ');
}

async function expectAll(pages, expected) {
  for (const page of pages) assert.equal(await summarizePage(page), expected, page);
}

const wrapInPairs = (pairs, text) => pairs.map((pair) => HEAD + pair.replace('…', text));

test('a block is read however its tags are spelled, and whatever is left open before it', () => {
  const pairs = [
    ...['<JH>…</Jh>', '<jh >…</jh >', '<jh\n>…</jh\n\t>', '<jh a="b" c>…</jh>', '<jh\f>…</jh\v>'],
    ...['<jh/><jh />', '<nowiki/>', '<nowiki>', '<pre>', '<!---->', '<prefix>', '<ref>'].map(
      (before) => `${before}<jh>…</jh>`,
    ),
    '<nowiki /><jh>…</jh></nowiki>',
    '<nowiki><!--</nowiki><jh>…</jh>-->',
    '<!--<pre>--><jh>…</jh></pre>',
    '<jh># <!--\n…\n# --></jh>',
    '<jh># <nowiki></jh><jh>…</jh></nowiki>',
    '<math><!--</math><jh>…</jh>-->',
    '<source lang=xml><nowiki></source><jh>…</jh></nowiki>',
    '<ref name="<!--"/><jh>…</jh>-->',
    '<ref><jh>…</jh></ref>',
  ];
  return expectAll(wrapInPairs(pairs, WRONG), 'error conclusion-mismatch');
});

test('no tag counts in a comment, nowiki or pre', () => {
  const pairs = ['<!--…-->', '<!-->…-->', '<NoWiki >…</nowiki\n>', '<pre class=a>…</PRE>'];
  const pages = [`<jh>${WRONG}</jh>`, '<jh>', '</jh>'].flatMap((text) => wrapInPairs(pairs, text));
  return expectAll([...pages, `${HEAD}<jhx> <!-- left open`], '');
});

test('markup that is left open never hides a block in silence', async () => {
  const pairs = ['<!-- <jh>…</jh>', '<jh #…'];
  const more = ['<jh>#</jh a>', '<jh><jh/></jh>', '<ref><!-- <jh>…</jh></ref>-->'];
  await expectAll(wrapInPairs([...pairs, ...more], WRONG), 'error syntax');
  const unopened = wrapInPairs(['<jh/>…</jh>', '<jh/ >…</jh>', '<pre <jh>…</jh>'], WRONG);
  await expectAll(unopened, 'error unread-block, error syntax');
});

test('a page with no block is not ok, unless it redirects', async () => {
  await expectAll(['', 'prose', '<jh/>', `<!--${HEAD}-->`], 'error no-block');
  await expectAll([WRONG, `<jh/>${WRONG}`], 'error unread-block');
  await expectAll(['#REDIRECT [[Other]]', '<jh></jh>'], '');
  const { diagnostics } = await checkFiles({ 'p.wiki': '<text>&lt;jh&gt;&lt;/jh&gt;</text>' });
  assert.match(diagnostics[0].notes[0].message, /XML export/);
  const files = { 'Interface/Goal.wiki': 'kind (k) var (k p) stmt (any () () p)' };
  assert.equal(
    await summarizePage('<jh>export (G Interface:Goal () ())</jh>', files),
    'error no-block',
  );
});

const formatMarkedPage = (text, source = WRONG) =>
  `{{error expected|${text}}}${HEAD}<jh>${source}</jh>`;

test('a marker counts only where MediaWiki would expand it', async () => {
  const page = (marker) => `${HEAD}<jh>${WRONG}</jh>${marker}`;
  const real = ['{{error expected}}', '{{ Error_expected\n| a }}', '{{error expected|{{a}}}}'];
  await expectAll(real.map(page), 'info conclusion-mismatch');
  const hidden = ['<!--…-->', '<nowiki>…</nowiki>', '<pre>…</pre>', '<!--…', '<jh>#…</jh>', '{…}'];
  const none = hidden.map((pair) => pair.replace('…', '{{error expected|a}}'));
  none.push('{{error expected|a', '{{<nowiki/>error expected}}', '{{error expectedly}}');
  await expectAll(none.map(page), 'error conclusion-mismatch');
});

test('a marker excuses the error that it names, and no other', async () => {
  const names = [
    ...['conclusion-mismatch', ' 1= conclusion-mismatch |why'],
    'Consequent of theorem does not match proof result',
    'Attempt to prove result by illegal dummy assignment',
  ];
  for (const name of names) {
    assert.equal(await summarizePage(formatMarkedPage(name)), 'info conclusion-mismatch');
    assert.equal(
      await summarizePage(formatMarkedPage(name, UNKNOWN)),
      'info expected-error, error unknown-name',
    );
    const both = formatMarkedPage(name, WRONG + UNKNOWN);
    assert.equal(await summarizePage(both), 'info conclusion-mismatch, error unknown-name');
  }
  const second = '{{error expected|unknown-name}}';
  const two = await summarizePage(formatMarkedPage(names[0], WRONG + UNKNOWN) + second);
  assert.equal(two, 'info conclusion-mismatch, info unknown-name');
  const unmet = await summarizePage(formatMarkedPage(names[0]) + second);
  assert.equal(unmet, 'info conclusion-mismatch, error expected-error');
});

test('an unknown text excuses no fault of an interface, of the tags or of the call', async () => {
  const missing = 'import (A absent () ())';
  assert.match(await summarizePage(formatMarkedPage('why', missing)), /error missing-interface/);
  assert.equal(
    await summarizePage(formatMarkedPage('missing-interface', missing)),
    'info missing-interface',
  );
  const broken = formatMarkedPage('why', 'import (B broken () ())');
  assert.match(await summarizePage(broken, { 'broken.jhi': 'var (k p)' }), /error unknown-name/);
  assert.match(await summarizePage(`${formatMarkedPage('why')}<!-- <jh></jh>`), /error syntax/);
  for (const text of ['why', 'limit']) {
    assert.match(
      await summarizePage(formatMarkedPage(text), {}, { limits: { work: 50 } }),
      /error limit/,
    );
  }
  const forbidden = formatMarkedPage('forbidden', 'thm (t () () (-> p p) (p id))');
  assert.match(await summarizePage(forbidden, {}, { forbid: ['id'] }), /error forbidden/);
});

test('an edit of the prose alone changes the verdict', async () => {
  const checker = await createChecker();
  for (const [name, text] of Object.entries(INTERFACES)) checker.write(name, text);
  const verdicts = [];
  for (const text of ['conclusion-mismatch', 'hypothesis-mismatch', 'conclusion-mismatch']) {
    checker.write('p.wiki', formatMarkedPage(text));
    verdicts.push((await checker.check('p.wiki')).ok);
  }
  assert.deepEqual(verdicts, [true, false, true]);
});

test('what is shown as source is what was checked', async () => {
  const markup = '<!--,-->,<nowiki>,</nowiki>,<nowiki/>,<PRE a>,</pre >,<pre ,<ref>,</ref>,<math>';
  const pieces = [...markup.split(','), '</math>', '<jh/>', '>', '\n', '<', 'block', 'block'];
  const random = createSeededRandom(1);
  const checker = await createChecker();
  let compared = 0;
  for (let round = 0; round < 3000; round++) {
    const body = Array.from({ length: 10 }, (_, i) =>
      random.pick(pieces).replace('block', `${random.pick(['<jh>', '<JH\na>'])}kind (k${i})</jh >`),
    );
    const page = body.join('');
    checker.write('Interface/P.wiki', page);
    const { ok, diagnostics } = await checker.check('Interface/P.wiki');
    const segments = await findWikiSegments(checker, 'Interface/P.wiki');
    const blocks = segments.filter(({ type }) => type === 'block');
    if (diagnostics[0]?.code === 'no-block') assert.deepEqual(blocks, [], page);
    if (!ok) continue;
    const read = (await checker.outline('Interface/P.wiki')).map((k) => [k.name, k.line, k.column]);
    const shown = splitSections(page, segments)
      .filter(({ source }) => source)
      .map(({ source, line }) => [/k\d/.exec(source)[0], line, source.indexOf('(') + 2]);
    assert.deepEqual(shown, read, page);
    compared++;
  }
  assert.ok(compared > 1000);
});

// A quadratic scan would exceed the work limit or the timeout.
test('markup left open many times over is read in one pass', { timeout: 120_000 }, async () => {
  const checker = await createChecker();
  const units = ['<nowiki>', '<pre ', '<ref><!--</ref>', '{{error expected|<pre/>', '<jh ', '{'];
  for (const unit of units) {
    const page = `<jh></jh>${unit.repeat(200_000)}`;
    checker.write('p.wiki', page);
    const { diagnostics } = await checker.check('p.wiki');
    assert.ok(!diagnostics.some(({ limit }) => limit === 'work'), unit);
    splitSections(page, await findWikiSegments(checker, 'p.wiki'));
  }
});
