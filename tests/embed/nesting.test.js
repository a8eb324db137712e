// A browser's call stack is smaller than Node's, and a worker's is smaller still.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { makeElement, HEAD, PROP } from '../pages/samples.js';
import { openPage, startSiteServer } from '../support/browser.js';
import { ROOT } from '../support/project.js';
import { openSitePage, shared, getStatuses } from './site.js';

const createNestedFormula = (open, core, close, depth) =>
  open.repeat(depth) + core + close.repeat(depth);

/** For each language, a correct file with an expression nested so deep. */
const SOURCES = {
  'a.jh': (depth) => {
    const deep = createNestedFormula('(¬ ', 'p', ')', depth);
    return `${HEAD}thm (deep () () (${deep} → ${deep}) (${deep} identity))\n`;
  },
  'a.aut': (depth) =>
    `0 t := PN type\n0 c := PN t\n0 x := --- t\nx f := PN t\n0 deep := ${createNestedFormula('f(', 'c', ')', depth)} t\n`,
  'a.ll': (depth) =>
    `⊦ ${createNestedFormula('𝗦(', '0', ')', depth)} + 0 = ${createNestedFormula('𝗦(', '0', ')', depth)}\n`,
  'a.gentzen': (depth) => `deep := ${createNestedFormula('(~ ', '++', ')', depth)};\n`,
  'a.jonprl': (depth) =>
    `Def deep : lvl = [${createNestedFormula('lsuc(', 'lbase', ')', depth)}].\n`,
};

/** Runs in a page or a worker: checks each file, and inspects and prints what it can of it. */
async function checkAll(site, prop, names, depth) {
  const { createChecker } = await import(`${site}wasm/loader.js`);
  const results = [];
  for (const name of names) {
    const text = await (await fetch(`${site}deep/${depth}/${name}`)).text();
    const checker = await createChecker();
    checker.write('prop.jhi', prop);
    checker.write(name, text);
    const { ok, diagnostics, theorems } = await checker.check(name);
    const table =
      theorems.length > 0 ? await checker.steps(name, theorems.at(-1), { fully: true }) : null;
    const line = text.split('\n').length - 1;
    const { limit } = await checker.inspect(name, { line, column: 1500 });
    const messages = [...diagnostics, table?.limit, limit].map((each) => each?.message);
    results.push({ name, ok, code: diagnostics.at(-1)?.code, messages: messages.join(' ') });
  }
  return results;
}

const PLACES = {
  'a page': ({ code, args }) => import(code).then((module) => module.default(...args)),
  'a worker': ({ code, args }) =>
    new Promise((resolve, reject) => {
      const main = `onmessage = async ({ data }) => postMessage(await (await import('${code}')).default(...data).catch(String));`;
      const worker = new Worker(URL.createObjectURL(new Blob([main], { type: 'text/javascript' })));
      Object.assign(worker, { onmessage: ({ data }) => resolve(data), onerror: reject });
      worker.postMessage(args);
    }),
};

for (const [place, run] of Object.entries(PLACES)) {
  test(`in ${place}, 1,000 deep is checked, and more is checked or rejected`, async (t) => {
    const interceptRequests = ({ url }, response) => {
      const [, directory, depth, name] = url.split('/');
      if (directory === 'deep') return Boolean(response.end(SOURCES[name](Number(depth))));
      if (url !== '/check.js') return false;
      response.writeHead(200, { 'content-type': 'text/javascript' });
      return Boolean(response.end(`export default ${checkAll}`));
    };
    const server = await startSiteServer(ROOT, { intercept: interceptRequests });
    t.after(() => server.close());
    const page = await openPage(t, shared.browser);
    await page.goto(`${server.url}LICENSE`);
    for (const depth of [1000, 1990, 1e6]) {
      const args = [server.url, PROP, Object.keys(SOURCES), depth];
      const results = await page.evaluate(run, { code: `${server.url}check.js`, args });
      assert.ok(Array.isArray(results), results);
      for (const { name, ok, code, messages } of results) {
        const about = `${name}, ${depth} deep: ${messages}`;
        assert.ok(ok || (depth > 1000 && code === 'limit'), about);
        if (depth === 1000) assert.doesNotMatch(messages, /ran out of stack/, about);
      }
    }
  });
}

test('the embed shows such files, and goes on to the next block', async (t) => {
  const mismatch = SOURCES['a.jh'](1000).replace('p)', 'q)');
  const blocks = [mismatch, SOURCES['a.jh'](1000)].map((text) => makeElement('', text));
  const files = { 'docs/a.jh': SOURCES['a.jh'](1e6), 'docs/prop.jhi': PROP };
  const page = await openSitePage(t, `<proof-glass src="a.jh"></proof-glass>${blocks.join('')}`, {
    files,
  });
  assert.deepEqual((await getStatuses(page)).slice(1), ['error', 'ok']);
  assert.ok(
    await page.$eval('proof-glass', ({ report }) => report.ok || report.diagnostics.at(-1).limit),
  );
  await page.locator('.pg-mark').last().click();
  await page.locator('.pg-table .pg-expression').first().waitFor();
  assert.deepEqual(
    page.errors.filter((error) => !error.includes('404')),
    [],
  );
});
