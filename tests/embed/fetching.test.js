// What the embed fetches, and from where.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { resolveBelowRoot } from '../../wasm/pages/locate.js';
import { makeElement, GOOD, HEAD, PROP } from '../pages/samples.js';
import { createCheckerWith } from '../support/project.js';
import { CORS, openSitePage, getReports, serveFiles, getStatuses } from './site.js';

const createImportingBlock = (locator, attributes = '') =>
  makeElement(attributes, HEAD.replace('prop', () => locator) + GOOD);

const getCodes = async (page) =>
  (await getReports(page)).map(({ diagnostics }) => diagnostics[0]?.code);

/** A server's `interceptRequests` that sends some paths elsewhere. */
const createRedirect = (targets) => (request, response) =>
  request.url in targets &&
  Boolean(response.writeHead(302, { ...CORS, location: targets[request.url] }).end());

test('src and locators are fetched relative to the page or the root, each once', async (t) => {
  const remote = await serveFiles(t, { 'v2/far.jhi': PROP }, { headers: CORS });
  const files = {
    'docs/near.jhi': Buffer.from(`\uFEFF${PROP}`, 'utf16le'),
    'lib/rooted.jhi': PROP,
    'docs/my proofs/a.jh': HEAD + GOOD,
    'docs/my proofs/prop.jhi': PROP,
  };
  const body = [
    createImportingBlock('near'),
    createImportingBlock('near'),
    createImportingBlock('rooted', 'root="../lib"'),
    createImportingBlock('far', `root="${remote.url}v2"`),
    '<proof-glass src="my%20proofs/a.jh?v=1"><pre>Shown without JavaScript</pre></proof-glass>',
    createImportingBlock('rooted'),
    '<proof-glass src="absent.jh" expect-error></proof-glass>',
  ];
  const page = await openSitePage(t, body.join(''), { files });
  assert.deepEqual(await getStatuses(page), ['ok', 'ok', 'ok', 'ok', 'ok', 'error', 'error']);
  assert.deepEqual((await getCodes(page)).slice(5), ['missing-interface', 'missing-file']);
  assert.equal(await page.locator('.pg-file').first().textContent(), 'my proofs/a.jh');
  await page.$eval('proof-glass', (block) => (block.source += '\n'));
  await getStatuses(page);
  assert.deepEqual(page.site.requests, [...new Set(page.site.requests)]);
});

test('a library file serves where there is no source', async (t) => {
  const { bytes } = await (await createCheckerWith({ 'prop.jhi': PROP })).compile('prop.jhi');
  const damaged = bytes.map((byte, index) => (index === bytes.length - 9 ? byte ^ 1 : byte));
  const files = { 'docs/prop.jhl': bytes, 'docs/damaged/prop.jhl': damaged };
  const body = ['', 'root="damaged"', 'no-libraries'].map((each) =>
    createImportingBlock('prop', each),
  );
  const page = await openSitePage(t, body.join(''), { files });
  assert.deepEqual(await getStatuses(page), ['ok', 'error', 'error']);
});

test('a wiki locator is fetched by its encoded path', async (t) => {
  const files = { 'docs/Interface/W/h/y/Why not?': `<jh>\n${PROP}</jh>` };
  const source = `Prose.\n<jh>\n${HEAD.replace('prop', 'Interface:Why_not?')}${GOOD}</jh>\n`;
  const page = await openSitePage(t, makeElement('name="a.wiki"', source), { files });
  assert.deepEqual(await getStatuses(page), ['ok']);
});

test("no locator leaves its root's directory or origin, however it is spelled", async (t) => {
  const other = await serveFiles(t, { 'prop.jhi': PROP }, { headers: CORS });
  const { host } = new URL(other.url);
  const locators = [
    ...[`${other.url}prop`, `//${host}/prop`, `\\\\${host}\\prop`, `/\\${host}/prop`],
    ...[`http:${host}/prop`, `@${host}/prop`, `%2F%2F${host}%2Fprop`, `Interface:../../prop`],
    ...['../prop', '/prop', '..\\prop', '%2e%2e/prop', '.%2E/prop', '..%2fprop', '..%5cprop'],
  ];
  const names = ['../a.jh', '/a.jh', `//${host}/a.jh`, `${other.url}b.jh`];
  const body = [
    ...locators.map((locator) => createImportingBlock(locator)),
    ...names.map((name) => createImportingBlock('prop', `name="${name}"`)),
  ];
  const page = await openSitePage(t, body.join(''), { files: { 'prop.jhi': PROP } });
  assert.deepEqual(await getStatuses(page), Array(body.length).fill('error'));
  assert.deepEqual(other.requests, []);
  assert.deepEqual(
    page.site.requests.filter((url) => !url.startsWith('/docs/')),
    [],
  );
});

test('every character of a path is only a part of a name', () => {
  const root = 'https://docs.example/lib/';
  for (const path of ['', '..', 'a/../../b', '/a', 'a//b', './a', 'a\\b']) {
    assert.equal(resolveBelowRoot(root, path), undefined, path);
  }
  assert.equal(resolveBelowRoot(root, '%2e%2e/x:y?z#.jhi'), `${root}%252e%252e/x%3Ay%3Fz%23.jhi`);
  assert.equal(new URL(resolveBelowRoot(root, '.\t./a')).pathname, '/lib/.%09./a');
});

test("a redirect is followed only within the page's own origin", async (t) => {
  const other = await serveFiles(t, { 'prop.jhi': PROP }, { headers: CORS });
  const away = `${other.url}prop.jhi`;
  const remote = await serveFiles(
    t,
    {},
    { headers: CORS, intercept: createRedirect({ '/prop.jhi': away }) },
  );
  const interceptRequests = createRedirect({
    '/docs/moved.jhi': '/docs/here.jhi',
    '/docs/gone.jhi': away,
    '/docs/twice.jhi': '/docs/gone.jhi',
  });
  const body = ['moved', 'gone', 'twice'].map((locator) => createImportingBlock(locator));
  const page = await openSitePage(
    t,
    body.join('') + createImportingBlock('prop', `root="${remote.url}"`),
    {
      files: { 'docs/here.jhi': PROP },
      server: { intercept: interceptRequests },
    },
  );
  assert.deepEqual(await getStatuses(page), ['ok', 'error', 'error', 'error']);
  assert.ok(remote.requests.includes('/prop.jhi'));
  assert.deepEqual(other.requests, []);
});

test("a server's failure is told as such, and a fallback page is no file", async (t) => {
  const interceptRequests = ({ url }, response) => {
    if (url.includes('broken')) return Boolean(response.writeHead(500).end());
    return url.includes('.jh') && Boolean(response.end('<!DOCTYPE html><title>Home</title>'));
  };
  const body = createImportingBlock('broken', 'expect-error') + createImportingBlock('prop');
  const page = await openSitePage(t, body, { server: { intercept: interceptRequests } });
  assert.deepEqual(await getStatuses(page), ['error', 'error']);
  assert.deepEqual(await getCodes(page), ['not-checked', 'missing-interface']);
  assert.match(await page.locator('.pg-message').first().textContent(), /broken\.jh.*500/);
});

const getMessages = async (page) =>
  (await getReports(page)).map(({ diagnostics }) => diagnostics[0]?.message);

/** A server's `interceptRequests` that drops the connection for some paths, and has an error for others. */
const createFailingHandler = (dropped, broken) => (request, response) =>
  (dropped.test(request.url) && Boolean(request.socket.destroy())) ||
  (broken.test(request.url) && Boolean(response.writeHead(503).end()));

test('a library file that cannot be fetched matters only if there is no source', async (t) => {
  const files = { 'docs/dropped.jhi': PROP, 'docs/broken.jhi': PROP };
  const interceptRequests = createFailingHandler(/dropped\.jhl/, /(broken|alone)\.jhl/);
  const body = ['dropped', 'broken', 'alone'].map((locator) => createImportingBlock(locator));
  const page = await openSitePage(t, body.join(''), {
    files,
    server: { intercept: interceptRequests },
  });
  assert.deepEqual(await getStatuses(page), ['ok', 'ok', 'error']);
  assert.match((await getMessages(page))[2], /alone\.jhl: HTTP status 503/);
});

test('a failure of the network or of CORS is named, and is never an expected error', async (t) => {
  const closed = await serveFiles(t, { 'prop.jhi': PROP, 'a.jh': HEAD + GOOD });
  const body = [
    createImportingBlock('dropped', 'expect-error'),
    createImportingBlock('prop', `root="${closed.url}" expect-error`),
    createImportingBlock('Interface:Prop', `root="${closed.url}"`),
    `<proof-glass src="${closed.url}a.jh"></proof-glass>`,
  ];
  const page = await openSitePage(t, body.join(''), {
    server: { intercept: createFailingHandler(/dropped/, /^$/) },
  });
  assert.deepEqual(await getStatuses(page), Array(body.length).fill('error'));
  assert.deepEqual(await getCodes(page), [...Array(3).fill('not-checked'), 'missing-file']);
  const [own, ...remote] = await getMessages(page);
  assert.match(own, /dropped\.jhi: the network failed/);
  assert.doesNotMatch(own, /CORS/);
  for (const message of remote) assert.match(message, /Access-Control-Allow-Origin.*CORS/);
});

test('a host whose "not found" lacks the CORS header serves what it has', async (t) => {
  const { bytes } = await (await createCheckerWith({ 'prop.jhi': PROP })).compile('prop.jhi');
  const files = { 'a.jhi': PROP, 'prop.jhl': bytes, 'Interface/Prop.wiki': `<jh>\n${PROP}</jh>` };
  const interceptRequests = ({ url }, response) =>
    !(url.slice(1) in files) && Boolean(response.writeHead(404).end());
  const remote = await serveFiles(t, files, { headers: CORS, intercept: interceptRequests });
  const body = ['a', 'prop', 'Interface:Prop'].map((each) =>
    createImportingBlock(each, `root="${remote.url}"`),
  );
  assert.deepEqual(await getStatuses(await openSitePage(t, body.join(''))), ['ok', 'ok', 'ok']);
});

test('a fallback page is known however it starts, and a source whatever its type', async (t) => {
  const fallbacks = {
    'bare.jhi': ['text/plain', '<html lang="en"><title>Home</title>'],
    'banner.jhi': ['text/plain', `\uFEFF<!-- ${'licence '.repeat(50)} -->\n<!doctype html>`],
    'xml.jhi': ['application/xml', '<?xml version="1.0"?>\n<html>'],
    'fragment.jhi': ['text/html', '<div id="app"></div>'],
    'words.jhi': ['text/html; charset=utf-8', 'Not found. <a href="/">Home</a>'],
  };
  const answers = {
    ...fallbacks,
    'prop.jhi': ['text/html', `# <b>Axioms</b>\n${PROP}`],
    'Prop.wiki': ['text/html', `<div>Axioms</div>\n<jh>\n${PROP}</jh>`],
  };
  const interceptRequests = ({ url }, response) => {
    const [type, text] = answers[url.split('/').at(-1)] ?? [];
    return Boolean(type && response.writeHead(200, { 'content-type': type }).end(text));
  };
  const absent = Object.keys(fallbacks).map((name) => name.replace('.jhi', ''));
  const body = [...absent, 'prop', 'Interface:Prop'].map((locator) =>
    createImportingBlock(locator),
  );
  const page = await openSitePage(t, body.join(''), { server: { intercept: interceptRequests } });
  assert.deepEqual(await getStatuses(page), [...absent.map(() => 'error'), 'ok', 'ok']);
  assert.deepEqual(
    (await getCodes(page)).slice(0, absent.length),
    absent.map(() => 'missing-interface'),
  );
});
