// A rendered block must not contradict its build when the browser checks it.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { GUESSED } from '../support/assumptions.js';
import { makeElement, makeFence, GOOD, HEAD, LATER, PROP } from '../pages/samples.js';
import { openPage, startSiteServer } from '../support/browser.js';
import { runCli, createTempDirectory, ROOT } from '../support/project.js';
import {
  ANNOTATED,
  CLASSICAL,
  IMPORTER,
  INTERFACES,
  PLAIN,
  prefixPaths,
} from '../support/trace.js';
import { waitForValue } from '../support/waiting.js';
import { shared, getStatuses } from './site.js';

const PAGE = 'site/guide/page.html';

const createHtml = (body) =>
  `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><main>${body}</main>`;

function sendStatus(response, httpStatus) {
  response.writeHead(httpStatus).end();
  return true;
}

/** Serves `site` under a sub-path, and opens its page. */
async function openSite(t, directory, interceptRequests) {
  const server = await startSiteServer(path.join(directory, 'site'), {
    base: '/project/',
    intercept: interceptRequests,
  });
  t.after(() => server.close());
  const page = await openPage(t, shared.browser);
  await page.goto(`${server.url}guide/page.html`);
  return page;
}

function renderSite(t, body, { files, flags = [] } = {}) {
  const directory = createTempDirectory(t, { [PAGE]: createHtml(body), ...files });
  const { status, stderr } = runCli(['render', 'site', ...flags], { cwd: directory });
  assert.notEqual(status, 2, stderr);
  return directory;
}

const getDisplayedVerdicts = (page) =>
  page.$$eval('proof-glass', (elements) =>
    elements.map(({ dataset, shadowRoot }) => [
      dataset.status,
      shadowRoot.querySelector('.pg-verdict').textContent,
      ...Array.from(shadowRoot.querySelectorAll('[data-code]'), (node) => node.dataset.code),
    ]),
  );

const clickLastToken = (page) => page.locator('.pg-line > span').last().click();

/** Asserts that the browser's verdicts are the build's, and that those have `expectedStatuses`. */
async function assertVerdictsUnchanged(page, expectedStatuses) {
  const builtVerdicts = await getDisplayedVerdicts(page);
  await clickLastToken(page);
  await page.waitForSelector('[data-drawn]', { state: 'detached' });
  assert.deepEqual(await getStatuses(page), expectedStatuses);
  assert.deepEqual(await getDisplayedVerdicts(page), builtVerdicts);
}

const PROOF = makeElement('name=prop.jhi', PROP) + makeElement('', HEAD + GOOD);
const SERVED_FILES = { 'site/proofs/prop.jhi': PROP, 'site/proofs/a.jh': HEAD + GOOD };
const FORBID_SETTING = { 'package.json': '{ "proofglass": { "forbid": ["identity"] } }' };
const GUESSED_FILES = Object.fromEntries(
  Object.entries(GUESSED).map(([name, text]) => [`site/guide/${name}`, text]),
);
const AUT_QE_BOOK = `* nat := PN ; 'type'\n* P := EB ; [x:nat] 'type'\n`;

for (const [name, [body, options, expectedStatuses]] of Object.entries({
  '--forbid': [PROOF, { flags: ['--forbid=identity'] }, ['ok', 'error']],
  'a trace through exporters on disk': [
    makeElement('', ANNOTATED) + makeElement('', IMPORTER),
    { files: prefixPaths('site/guide', { ...INTERFACES, 'deep/a.jh': CLASSICAL }) },
    ['error', 'ok'],
  ],
  'a trace through an included root': [
    makeElement('', IMPORTER),
    {
      files: prefixPaths('vendor', { ...INTERFACES, 'a.jh': CLASSICAL }),
      flags: ['--include=vendor', '--forbid=classical'],
    },
    ['error'],
  ],
  '--include': [
    makeElement('', IMPORTER),
    { files: prefixPaths('vendor', INTERFACES), flags: ['--include=vendor'] },
    ['ok'],
  ],
  '--limit': [PROOF, { flags: ['--limit=work=1'] }, ['error', 'error']],
  '--dialect': [makeElement('name=a.aut', AUT_QE_BOOK), { flags: ['--dialect=pal'] }, ['error']],
  '--allow': [
    makeElement('src=main.jh', ''),
    { files: GUESSED_FILES, flags: ['--allow=hidden-dummy'] },
    ['ok'],
  ],
  '--strict': [
    makeElement('src=main.jh allow=hidden-dummy', ''),
    { files: GUESSED_FILES, flags: ['--strict'] },
    ['error'],
  ],
  '--root': [
    makeElement('', HEAD + GOOD),
    { files: SERVED_FILES, flags: ['--root=site/proofs'] },
    ['ok'],
  ],
  'a `root` and a `src` from the top of a site under a sub-path': [
    makeElement('root=/proofs/', HEAD + GOOD) + makeElement('root=/proofs/ src=/proofs/a.jh', ''),
    { files: SERVED_FILES },
    ['ok', 'ok'],
  ],
})) {
  test(`the browser follows ${name}`, async (t) => {
    const page = await openSite(t, renderSite(t, body, options));
    await assertVerdictsUnchanged(page, expectedStatuses);
  });
}

test('a block carries no exporter that its verdict does not need, and no absolute path', (t) => {
  const files = prefixPaths('vendor', { ...INTERFACES, 'a.jh': PLAIN });
  const directory = renderSite(t, makeElement('', ANNOTATED), {
    files,
    flags: ['--include=vendor'],
  });
  const html = fs.readFileSync(path.join(directory, PAGE), 'utf8');
  const slice = JSON.parse(gunzipSync(Buffer.from(/data-slice="(.*?)"/.exec(html)[1], 'base64')));
  assert.deepEqual(slice.map(([name]) => name).sort(), [
    '/include/0/axioms.jhi',
    '/include/0/lemma.jhi',
  ]);
  assert.equal(html.includes(directory), false);
});

test('a rejection through the trace stays if the block has lost its exporters', async (t) => {
  const files = prefixPaths('site/guide', { ...INTERFACES, 'a.jh': CLASSICAL });
  const directory = renderSite(t, makeElement('', ANNOTATED), { files });
  const file = path.join(directory, PAGE);
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/ data-slice=".*?"/, ''));
  const page = await openSite(t, directory);
  await clickLastToken(page);
  await page.getByText(/that the build has traced/).waitFor();
  assert.deepEqual(await getStatuses(page), ['error']);
});

for (const [name, [markdown, files, expectedStatuses]] of Object.entries({
  'the settings': [
    makeFence('jhilbert name=prop.jhi', PROP) + makeFence('jhilbert', HEAD + GOOD),
    FORBID_SETTING,
    ['ok', 'error'],
  ],
  'the included roots': [
    makeFence('jhilbert', IMPORTER) + makeFence('jhilbert', ANNOTATED),
    {
      'package.json': '{ "proofglass": { "include": ["node_modules/logic"] } }',
      ...prefixPaths('node_modules/logic', { ...INTERFACES, 'a.jh': CLASSICAL }),
    },
    ['ok', 'error'],
  ],
})) {
  test(`the browser follows ${name} of a plugin's build`, async (t) => {
    const directory = createTempDirectory(t, { ...files, [PAGE]: '' });
    const script = `import MarkdownIt from '${import.meta.resolve('markdown-it')}';
    import proofglass from '${import.meta.resolve('../../wasm/markdown-it.js')}';
    const parser = new MarkdownIt().use(proofglass, { failOnError: false });
    console.log(parser.render(${JSON.stringify(markdown)}));`;
    fs.writeFileSync(path.join(directory, 'build.mjs'), script);
    const body = execFileSync(process.execPath, ['build.mjs'], { cwd: directory, stdio: 'pipe' });
    const scriptTag = '<script type="module" src="../embed/rendered.js"></script>';
    fs.writeFileSync(path.join(directory, PAGE), createHtml(scriptTag + body));
    fs.cpSync(path.join(ROOT, 'dist/embed'), path.join(directory, 'site/embed'), {
      recursive: true,
    });
    await assertVerdictsUnchanged(await openSite(t, directory), expectedStatuses);
  });
}

test('rendering again without a flag drops its option', async (t) => {
  const directory = renderSite(t, PROOF, { flags: ['--forbid=identity'] });
  assert.equal(runCli(['render', 'site'], { cwd: directory }).status, 0);
  await assertVerdictsUnchanged(await openSite(t, directory), ['ok', 'ok']);
});

for (const [file, httpStatus] of [
  ['embed.js', 503],
  ['jhilbert.wasm', 503],
  ['prop.jhi', 503],
  ['prop.jhi', 404],
  ['a.jh', 503],
]) {
  test(`status ${httpStatus} for ${file} keeps the built verdicts, and is retried`, async (t) => {
    const body =
      makeElement('root=../proofs src=../proofs/a.jh', '') + makeElement('name=a.jh', LATER);
    let isFailing = true;
    const page = await openSite(
      t,
      renderSite(t, body, { files: SERVED_FILES }),
      (request, response) => {
        return isFailing && request.url.endsWith(`/${file}`) && sendStatus(response, httpStatus);
      },
    );
    const builtVerdicts = await getDisplayedVerdicts(page);
    await clickLastToken(page);
    await page.getByRole('alert').getByText("the verdict from the site's build").waitFor();
    await waitForValue(() => getDisplayedVerdicts(page), builtVerdicts);
    isFailing = false;
    await assertVerdictsUnchanged(page, ['ok', 'ok']);
    assert.equal(await page.getByRole('alert').count(), 0);
  });
}

test('a block whose source has changed does not keep its built verdict', async (t) => {
  const page = await openSite(t, renderSite(t, PROOF), (request, response) => {
    return request.url.endsWith('.wasm') && sendStatus(response, 503);
  });
  await clickLastToken(page);
  await page.getByRole('alert').waitFor();
  await page.$eval('proof-glass[name]', (block) => (block.source = 'kind (wff)'));
  assert.deepEqual(await getStatuses(page), ['error', 'error']);
});
