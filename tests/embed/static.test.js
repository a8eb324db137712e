// proofglass html

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { parse } from 'parse5';
import { getAttributes, walkNodes, getText } from '../../wasm/pages/markup.js';
import { GOOD, HEAD, LATER, PROP, WRONG } from '../pages/samples.js';
import { openPage, findSeriousViolations } from '../support/browser.js';
import { createCheckerWith, runCli, createTempDirectory, ROOT } from '../support/project.js';
import { waitForValue, waitForTexts } from '../support/waiting.js';
import { shared } from './site.js';

const LIBRARY = { 'proofs/a.jh': HEAD + GOOD + LATER, 'proofs/prop.jhi': PROP };

/** Runs the command as docs/static-pages.md has it, unless given other arguments. */
function writeSite(t, files, args) {
  const guide = fs.readFileSync(path.join(ROOT, 'docs/static-pages.md'), 'utf8');
  const cwd = createTempDirectory(t, files);
  const result = runCli(args ?? /^npx proofglass (.*)/m.exec(guide)[1].split(' '), { cwd });
  return { ...result, site: path.join(cwd, 'site') };
}

const listNodes = (file) => [...walkNodes(parse(fs.readFileSync(file, 'utf8')))];
const findByClass = (nodes, name) =>
  nodes.filter((node) => getAttributes(node).class?.split(' ').includes(name));

/** Asserts that every link leads to a page, and to an element of it. Gives their number. */
function followLinks(site) {
  const names = fs.readdirSync(site, { recursive: true }).filter((name) => name.endsWith('.html'));
  const pages = new Map(
    names.map((name) => {
      const all = listNodes(path.join(site, name)).map(getAttributes);
      const page = {
        ids: new Set(all.map(({ id }) => id)),
        links: all.flatMap(({ href }) => href ?? []),
      };
      return [`/${name}`, page];
    }),
  );
  let count = 0;
  for (const [name, { links }] of pages) {
    for (const link of links.filter((each) => !/^(data|https):|\.css$/.test(each))) {
      const url = new URL(link, pathToFileURL(name));
      const target = pages.get(decodeURIComponent(url.pathname));
      assert.ok(target && (!url.hash || target.ids.has(url.hash.slice(1))), `${name}: ${link}`);
      count++;
    }
  }
  return count;
}

async function visitPage(t, site, name, context) {
  const page = await openPage(t, shared.browser, context);
  await page.goto(new URL(name, pathToFileURL(`${site}/`)).href);
  return page;
}

/** Waits until an element's text is just this. */
const assertDisplays = (locator, text) =>
  locator.filter({ hasText: new RegExp(`^${text.replace(/[()]/g, '\\$&')}$`) }).waitFor();

test('source, links and verdicts need no JavaScript', async (t) => {
  const { status, site } = writeSite(t, LIBRARY);
  assert.equal(status, 0);
  const page = await visitPage(t, site, 'index.html', { javaScriptEnabled: false });
  assert.equal(await page.locator('input').count(), 0);
  await page.getByRole('link', { name: 'a.jh' }).click();
  await waitForValue(() => page.textContent('.pg-verdict'), '✓2 theorems proved');
  await page.getByText('guarded proved').click();
  await waitForValue(() => page.innerText('[open]'), /Step tables need JavaScript/);
  await page.locator('.pg-line').getByRole('link', { name: 'weaken' }).click();
  await waitForValue(() => page.textContent(':target'), /^stmt \(weaken /);
});

test('a table is made from disk when it is opened, and its rules are links', async (t) => {
  const page = await visitPage(t, writeSite(t, LIBRARY).site, 'a.jh.html');
  await page.getByText('guarded proved').click();
  const last = page.locator('[open] [data-number="3"] .pg-expression');
  await assertDisplays(last, 'q → p ∨ ¬p');
  await page.getByRole('button', { name: 'As written' }).click();
  await assertDisplays(last, '(q → (p ∨ (¬ p)))');
  await page.getByRole('button', { name: 'Unfold all' }).click();
  await assertDisplays(last, '(q → ((¬ p) → (¬ p)))');
  await page.locator('[open]').getByRole('button', { name: 'weaken' }).click();
  await page.waitForURL(/a\.jh\.html#L8$/);
  await waitForValue(() => page.textContent(':target'), / q weaken$/m);
  assert.deepEqual(page.errors, []);
});

test('--as-written sets the switch, which diagnostics follow too', async (t) => {
  const files = { ...LIBRARY, 'proofs/a.jh': HEAD + WRONG };
  const { site } = writeSite(t, files, ['html', 'proofs', '--as-written', '--out', 'site']);
  const nodes = listNodes(path.join(site, 'a.jh.html'));
  assert.deepEqual(findByClass(nodes, 'pg-found').map(getText), ['(p → p)']);
  const page = await visitPage(t, site, 'a.jh.html');
  await page.getByRole('button', { name: 'As written', pressed: true }).click();
  await assertDisplays(page.locator('.pg-found'), 'p → p');
});

test('a term unfolds by click or key, on a phone in the dark too', async (t) => {
  const context = { colorScheme: 'dark', viewport: { width: 360, height: 700 } };
  const page = await visitPage(t, writeSite(t, LIBRARY).site, 'a.jh.html', context);
  await page.getByText('middle proved').click();
  const goal = page.locator('[open] .pg-claim .pg-expression');
  await goal.getByRole('button', { name: '∨' }).click();
  await assertDisplays(goal, '¬p → ¬p');
  await page.keyboard.press('Enter');
  await assertDisplays(goal, 'p ∨ ¬p');
  await waitForValue(() => page.evaluate(() => document.documentElement.scrollWidth), 360);
  assert.deepEqual(page.errors, []);
  assert.deepEqual(await findSeriousViolations(page), []);
});

test('a table says why it cannot be made, and can be tried again', async (t) => {
  const { site } = writeSite(t, LIBRARY);
  const module = path.join(site, 'proofglass/jhilbert.js');
  fs.renameSync(module, `${module}.away`);
  const page = await visitPage(t, site, 'a.jh.html');
  const summary = page.getByText('middle proved');
  await summary.click();
  await waitForTexts(page.getByRole('alert'), /could not load proofglass\/jhilbert/);
  fs.renameSync(`${module}.away`, module);
  await summary.click();
  await page.locator('details.pg-table[open]').waitFor({ state: 'detached' });
  await summary.click();
  await page.locator('.pg-step').first().waitFor();
});

test('a page shows no table from sources that give another verdict', async (t) => {
  const [good, bad] = [GOOD, GOOD.replace('identity', 'absent')].map(
    (theorem) => writeSite(t, { ...LIBRARY, 'proofs/a.jh': HEAD + theorem }).site,
  );
  for (const name of fs.readdirSync(path.join(good, 'proofglass'))) {
    fs.copyFileSync(path.join(bad, 'proofglass', name), path.join(good, 'proofglass', name));
  }
  const page = await visitPage(t, good, 'a.jh.html');
  await page.getByText('middle proved').click();
  await waitForTexts(page.getByRole('alert'), /not those that it was made from/);
});

test("tables work from absolute paths, and no file names the author's directories", async (t) => {
  const cwd = createTempDirectory(t, {
    'private/lib/a.jh': HEAD.replace('prop', 'lib/prop') + GOOD + WRONG,
    'private/lib/prop.jhi': PROP,
  });
  const site = path.join(cwd, 'site');
  assert.equal(runCli(['html', path.join(cwd, 'private/lib/a.jh'), '-o', site], { cwd }).status, 1);
  const names = fs
    .readdirSync(path.join(site, 'proofglass'))
    .filter((name) => /^files-/.test(name));
  for (const name of ['a.jh.html', `proofglass/${names[0]}`]) {
    const text = fs.readFileSync(path.join(site, name), 'utf8');
    assert.ok(!text.includes('private') && !text.includes(path.basename(cwd)), name);
  }
  const page = await visitPage(t, site, 'a.jh.html');
  await page.getByText('middle proved').click();
  await page.locator('.pg-step').first().waitFor();
  assert.deepEqual(page.errors, []);
});

test('imports get pages, errors stand in place, and names stay text', async (t) => {
  const evil = '<img/src=x>"&amp;';
  const name = '<b> 100% ?#.jh';
  const { bytes } = await (await createCheckerWith({ 'prop.jhi': PROP })).compile('prop.jhi');
  const source = HEAD + WRONG + GOOD.replace('middle', evil);
  const files = { [`deep/${name}`]: source, 'prop.jhi': PROP, 'prop.jhl': bytes };
  const { status, stderr, site } = writeSite(t, files, ['html', `deep/${name}`, '-o', 'site']);
  assert.deepEqual([status, /conclusion-mismatch/.test(stderr)], [1, true]);
  const nodes = listNodes(path.join(site, `deep/${name}.html`));
  assert.equal(findByClass(nodes, 'pg-line').map(getText).join(''), source);
  assert.deepEqual(findByClass(nodes, 'pg-found').map(getText), ['p → p']);
  assert.ok(!nodes.some(({ nodeName }) => nodeName === 'img'));
  assert.ok(nodes.some((node) => getAttributes(node).href === '../prop.jhi.html#L6'));
  assert.ok(followLinks(site) > 5);
});

test('a wiki page is a document that links to others', (t) => {
  const prose = `== Use ==\nSee [[Interface:Prop|the ''axioms'']] &amp; [[Nowhere]].\n* <script>x</script> [javascript:x y]\n`;
  const { status, site } = writeSite(t, {
    'proofs/Interface/P/r/o/Prop': `<jh>\n${PROP}</jh>`,
    'proofs/Main/U/s/e/Use': `${prose}<jh>\n${HEAD.replace('prop', 'Interface:Prop')}</jh>\nThen <jh>${GOOD}</jh> done.`,
  });
  assert.equal(status, 0);
  const nodes = listNodes(path.join(site, 'Main/U/s/e/Use.html'));
  const getTexts = (tag) => nodes.filter(({ nodeName }) => nodeName === tag).map(getText);
  assert.deepEqual(
    [getTexts('h1'), getTexts('h2'), getTexts('em')],
    [['Use'], ['Use'], ['axioms']],
  );
  assert.deepEqual(getTexts('p').slice(1), ['See the axioms & Nowhere.', 'Then', 'done.']);
  assert.deepEqual(getTexts('li'), [' <script>x</script> [javascript:x y]']);
  const link = nodes.find((node) => node.nodeName === 'a' && getText(node) === 'the axioms');
  assert.equal(getAttributes(link).href, '../../../../Interface/P/r/o/Prop.html');
  assert.equal(findByClass(nodes, 'pg-table').length, 1);
  assert.ok(followLinks(site) > 5);
});

/** The nodes of the page of a wiki's prose, and the texts of those with a tag or class. */
function renderArticle(t, prose) {
  const { site } = writeSite(t, { 'proofs/Page.wiki': `${prose}\n<jh># empty</jh>` });
  followLinks(site);
  const nodes = listNodes(path.join(site, 'Page.wiki.html'));
  const getTexts = (name) =>
    [...nodes.filter(({ nodeName }) => nodeName === name), ...findByClass(nodes, name)].map(
      (node) => getText(node).trim(),
    );
  return { nodes, getTexts };
}

test('templates become a lead, facts and notices', (t) => {
  const { getTexts } = renderArticle(
    t,
    `{{header\n | title = Page\n | left = \n | notes = About [[w:Logic|a ''topic'']].\n}}
{{modules\n| importedby = [[Page|this]]\n\n| exportedby = ''none''\n}}
By {{sc|Frege}}. {{cleanup|1 = proving <code>x = y</code>}} {{odd|size=2}}
[[File:a.svg|thumb|A [[Page|caption]]|right]]
{{DEFAULTSORT:{{PAGENAME}}}}[[Category:Logic|{{PAGENAME}}]]`,
  );
  assert.deepEqual(getTexts('pg-lead'), ['About a topic.']);
  assert.deepEqual(getTexts('dt'), ['imported by', 'exported by', 'size']);
  assert.deepEqual(getTexts('dd'), ['this', 'none', '2']);
  assert.deepEqual(getTexts('pg-small-caps'), ['Frege']);
  assert.deepEqual(getTexts('pg-notice'), ['cleanup:  proving x = y', 'oddsize2']);
  assert.deepEqual(getTexts('pg-figure'), ['Figure, not included: A caption']);
  assert.deepEqual(getTexts('pg-categories'), ['Categories: Logic']);
  assert.doesNotMatch(getTexts('main')[0], /[{}[\]|]/);
});

test('references become footnotes, listed where the page says or at its end', (t) => {
  const { getTexts } = renderArticle(
    t,
    `A<ref name="x"/> b<ref>Two\n\nlines</ref> c<ref name=x>''One''</ref>\n<references/>\nd<ref>Three</ref>`,
  );
  assert.deepEqual(getTexts('pg-cite'), ['[1]', '[2]', '[1]', '[3]']);
  assert.deepEqual(getTexts('ol'), ['↑ One↑ Two\n\nlines', '↑ Three']);
  assert.deepEqual(getTexts('h2'), ['Notes']);
});

test('lists nest, TeX is typeset, and headings of one name get their own ids', (t) => {
  const { nodes, getTexts } = renderArticle(
    t,
    '== A ==\n* a\n*# b\n* c\n== A ==\n<math>\\neg p\\vee q</math> <math>\\frac{1}{2}</math> <nowiki>[[x]]</nowiki>',
  );
  assert.deepEqual([getTexts('li'), getTexts('ol')], [['a b', 'b', 'c'], ['b']]);
  assert.deepEqual([getTexts('pg-formula'), getTexts('code')], [['¬p∨q', '12'], []]);
  assert.match(getTexts('p').at(-1), /\[\[x]]$/);
  const ids = nodes
    .filter(({ nodeName }) => nodeName === 'h2')
    .map((node) => getAttributes(node).id);
  assert.deepEqual(ids, ['A', 'A_2']);
});

test('markup that is left open or nests without end stays text', (t) => {
  const open = "{{a [[b <ref>c <math>d ''e [https://f.example g";
  const deep = `${'<b>'.repeat(5000)}x${'</b>'.repeat(5000)}`;
  const { nodes, getTexts } = renderArticle(t, `${open}\n\n${deep}\n\n<b onclick="x()">y</b>`);
  assert.equal(getTexts('p')[1], open);
  assert.ok(!nodes.some((node) => 'onclick' in getAttributes(node)));
});

test('the index goes by namespace, and its search finds pages and declarations', async (t) => {
  const { site } = writeSite(t, {
    'proofs/Interface/P/r/o/Prop': `<jh>\n${PROP}</jh>`,
    'proofs/Main/U/s/e/Use': `<jh>\n${HEAD.replace('prop', 'Interface:Prop')}${GOOD}</jh>`,
  });
  const page = await visitPage(t, site, 'index.html');
  const getDisplayedText = () => page.locator('.pg-group :is(h2, a):visible').allTextContents();
  await waitForValue(getDisplayedText, ['Articles', 'Use', 'Interface', 'Prop']);
  await page.getByRole('searchbox').fill('interface:pro');
  await waitForValue(getDisplayedText, ['Interface', 'Prop']);
  await page.getByRole('searchbox').fill('MIDD');
  await page.getByText('Pages: 0. Declarations: 1.').waitFor();
  assert.deepEqual(await findSeriousViolations(page), []);
  await page.getByRole('link', { name: 'middle' }).click();
  await waitForValue(() => page.textContent(':target'), /^thm \(middle /);
  await page.getByText('middle proved').click();
  await page.locator('.pg-step').first().waitFor();
});

test('a large file keeps every link, and its further pages lead to its tables', async (t) => {
  const name = (i) => `${'x'.repeat(2000)}${i}`;
  const theorems = Array.from(
    { length: 250 },
    (_, i) => `thm (${name(i)} () () (p ∨ (¬ p)) (p middle))\n`,
  );
  const source = HEAD + GOOD + theorems.join('');
  const { site } = writeSite(t, { ...LIBRARY, 'proofs/a.jh': source });
  const nodes = listNodes(path.join(site, 'a.jh.html'));
  assert.equal(findByClass(nodes, 'pg-line').map(getText).join(''), source);
  assert.equal(
    nodes.filter((node) => node.nodeName === 'a' && getText(node) === 'middle').length,
    251,
  );
  assert.ok(followLinks(site) > 251);
  const { id } = getAttributes(findByClass(nodes, 'pg-table')[250]);
  const page = await openPage(t, shared.browser);
  const further = pathToFileURL(path.join(site, 'a.jh.steps-2.html'));
  await page.goto(`${further}#${id}`, { waitUntil: 'commit' });
  await page.locator(`#${id}[open] .pg-step`).first().waitFor();
});

test('--no-steps leaves out the tables, the checker and the sources', (t) => {
  const { site } = writeSite(t, LIBRARY, ['html', 'proofs', '--no-steps', '--out', 'site']);
  assert.deepEqual(findByClass(listNodes(path.join(site, 'a.jh.html')), 'pg-table'), []);
  assert.deepEqual(fs.readdirSync(path.join(site, 'proofglass')).sort(), ['names.js', 'tables.js']);
});

test('a terminal is told which page is being written', (t) => {
  const cwd = createTempDirectory(t, LIBRARY);
  const terminal = '--import=data:text/javascript,process.stderr.isTTY=true';
  const { stderr } = runCli(['html', 'proofs'], {
    cwd,
    env: { ...process.env, NODE_OPTIONS: terminal, TERM: 'xterm' },
  });
  assert.match(stderr, /writing 1\/2 a\.jh 0%/);
  assert.ok(stderr.endsWith('\r\x1b[K'));
  assert.equal(runCli(['html', 'proofs'], { cwd }).stderr, '');
});

test('every language gets pages with tables and sound links', async (t) => {
  const names = [
    'automath/logic.aut',
    'gentzen/classical.gentzen',
    'jonprl/tour.jonprl',
    'logic/first-steps.ll',
  ];
  const paths = names.map((name) => path.join(ROOT, 'corpus', name));
  const { status, site } = writeSite(t, {}, ['html', ...paths, '--out', 'site']);
  assert.equal(status, 0);
  const pages = names.map((name) => listNodes(path.join(site, `${name}.html`)));
  for (const nodes of pages) assert.ok(findByClass(nodes, 'pg-table').length > 0);
  assert.doesNotMatch(findByClass(pages[2], 'pg-table').map(getText).join(), /proved/);
  assert.ok(findByClass(pages[3], 'pg-output').length > 0);
  assert.ok(followLinks(site) > 100);
  for (const name of names) {
    const page = await visitPage(t, site, `${name}.html`);
    await page.locator('.pg-table summary').last().click();
    const expected = name.endsWith('.gentzen') ? '.pg-derivation' : '.pg-expression';
    await page.locator(`.pg-table ${expected}`).first().waitFor();
    assert.deepEqual(page.errors, []);
  }
});

test('what cannot be done is wrong usage', (t) => {
  const files = { ...LIBRARY, 'a.md': '', site: 'a file' };
  for (const args of [['absent.jh'], ['a.md'], ['-'], ['proofs', '--out', 'site']]) {
    const { status, stderr } = writeSite(t, files, ['html', ...args]);
    assert.deepEqual([status, /^proofglass: /.test(stderr)], [2, true], args.join(' '));
  }
});
