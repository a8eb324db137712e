// `proofglass html` spreads a very large file over several pages.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { parse } from 'parse5';
import { getAttributes, walkNodes, getText } from '../../wasm/pages/markup.js';
import { shared } from '../embed/site.js';
import { openPage } from '../support/browser.js';
import { runCli, createTempDirectory } from '../support/project.js';
import { GOOD, HEAD, PROP, WRONG } from './samples.js';

const makeTheorem = (index) =>
  `# ${'long '.repeat(4000)}\nthm (t${index} () () (p ∨ (¬ p)) (\n  p ${index ? `t${index - 1}` : 'middle'}\n))\n`;
const SOURCE =
  `\n\n${HEAD}` +
  GOOD +
  Array.from({ length: 55 }, (_, index) => makeTheorem(index)).join('') +
  WRONG;
const LAST = SOURCE.split('\n').findIndex((line) => line.startsWith('thm (t54 ')) + 1;
const PAGES = ['a.jh.html', ...[2, 3, 4, 5, 6].map((number) => `a.jh.part-${number}.html`)];

function writeSite(t) {
  const cwd = createTempDirectory(t, { 'a.jh': SOURCE, 'prop.jhi': PROP });
  assert.equal(runCli(['html', 'a.jh'], { cwd }).status, 1);
  return { cwd, fileOf: (name) => path.join(cwd, 'html', name) };
}

test('the parts hold the whole source, its verdict, and links that lead straight to their lines', (t) => {
  const { cwd, fileOf: getFilePath } = writeSite(t);
  const readPage = (name) => fs.readFileSync(getFilePath(name), 'utf8');
  const nodes = new Map(
    [...PAGES, 'prop.jhi.html'].map((name) => [name, [...walkNodes(parse(readPage(name)))]]),
  );
  const getLines = (name) =>
    nodes.get(name).filter((node) => getAttributes(node).class === 'pg-line');
  assert.equal(PAGES.flatMap(getLines).map(getText).join(''), SOURCE.trimStart());
  for (const name of PAGES) {
    assert.match(readPage(name), /<header data-status="error">/);
    const links = nodes.get(name).map((node) => /^(.*)#(L\d+)$/.exec(getAttributes(node).href));
    assert.ok(links.some(Boolean));
    for (const [href, page, id] of links.filter(Boolean)) {
      assert.ok(
        getLines(page || name).some((line) => getAttributes(line).id === id),
        href,
      );
    }
  }
  assert.match(readPage(PAGES[5]), /conclusion-mismatch/);

  fs.writeFileSync(path.join(cwd, 'a.jh'), HEAD + GOOD);
  runCli(['html', 'a.jh'], { cwd });
  for (const name of PAGES.slice(1)) assert.match(readPage(name), /data-moved="a.jh.html"/);
});

test("the anchors of the file's own page lead on, with a script and without", async (t) => {
  const url = pathToFileURL(writeSite(t).fileOf('a.jh.html'));
  const page = await openPage(t, shared.browser);
  await page.goto(`${url}#steps-${LAST}-6`, { waitUntil: 'commit' });
  await page.locator(`#steps-${LAST}-6[open] .pg-step`).first().waitFor();

  const plain = await openPage(t, shared.browser, { javaScriptEnabled: false });
  await plain.goto(`${url}#L${LAST}`);
  await plain.getByRole('link', { name: 'Go on to that place' }).click();
  assert.match(await plain.locator('.pg-line:target').textContent(), /^thm \(t54 /);
});
