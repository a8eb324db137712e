// Each language in the embed.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { languageOf, languages } from '../../wasm/node.js';
import { makeElement } from '../pages/samples.js';
import { ROOT } from '../support/project.js';
import { waitForValue } from '../support/waiting.js';
import { openSitePage, getReports, getStatuses } from './site.js';

const readExample = (name) => fs.readFileSync(path.join(ROOT, 'corpus', name), 'utf8');
const pressButton = (page, name) => page.getByRole('button', { name, exact: true }).click();

for (const language of languages) {
  test(`the ${language.title} examples pass, with no other language's module`, async (t) => {
    const names = fs
      .readdirSync(path.join(ROOT, 'corpus', language.name))
      .filter((name) => languageOf(name) === language);
    const files = names.map((name) => [`docs/${name}`, readExample(`${language.name}/${name}`)]);
    const body = names.map((name) => `<proof-glass src="${name}"></proof-glass>`).join('');
    const page = await openSitePage(t, body, { files: Object.fromEntries(files) });
    assert.deepEqual(await getStatuses(page), Array(names.length).fill('ok'));
    const modules = page.fetched.filter((url) => url.endsWith('.wasm'));
    assert.deepEqual(
      modules.map((url) => path.basename(url)),
      [`${language.name}.wasm`],
    );
    assert.ok((await page.locator('.pg-role-comment').count()) > 0);
    await page.locator('.pg-mark').first().click();
    await page.locator('.pg-table .pg-expression').first().waitFor();
    assert.deepEqual(
      page.errors.filter((error) => !error.includes('404')),
      [],
    );
  });
}

test("a language's options are attributes", async (t) => {
  const book = '0 one := PN\n0 x := ---\nx twice := PN\n0 two := twice(one)\n';
  const blocks = ['dialect="semipal"', ''].map((each) =>
    makeElement(`language=automath ${each}`, book),
  );
  assert.deepEqual(await getStatuses(await openSitePage(t, blocks.join(''))), ['ok', 'error']);
});

test('what a line prints stands below it, in the block that has the line', async (t) => {
  const page = await openSitePage(
    t,
    makeElement('name=a.ll', 'a ≔ 0 = 0\n') + makeElement('name=a.ll', 'b ≔ a\nb ℻\nc ≔ b\n'),
  );
  await getStatuses(page);
  const [first, second] = await getReports(page);
  assert.deepEqual([first.output, second.output.length], [[], 1]);
  const displayed = await page.locator('.pg-line[data-line="3"] + .pg-output').textContent();
  assert.equal(displayed, second.output[0].text);
});

test('a well-formed theorem is never called proved, and facts show on hover', async (t) => {
  const page = await openSitePage(
    t,
    makeElement('name=a.jonprl', 'Thm wishful : [~(Ax; Ax)] by [fail].\n'),
  );
  assert.deepEqual(await getStatuses(page), ['ok']);
  await page.locator('.pg-line').getByText('fail').hover();
  await page.locator('.pg-popover dt').getByText('sort').first().waitFor();
  await page.getByRole('button', { name: 'wishful: well-formed' }).click();
  await page.locator('.pg-table').waitFor();
  const all = await page.$eval('proof-glass', (block) => block.shadowRoot.innerHTML);
  assert.match(all, /1 declaration well-formed/);
  assert.doesNotMatch(all, /proved/);
});

test('a derivation is a tree, and a program runs on request until it is stopped', async (t) => {
  const page = await openSitePage(
    t,
    makeElement('name=a.gentzen', readExample('gentzen/truth-machine.gentzen')),
  );
  await getStatuses(page);
  await page.locator('.pg-mark').first().click();
  await page.locator('.pg-derivation').waitFor();
  for (const typed of ['0', '1']) {
    await pressButton(page, 'Run');
    await page.getByRole('textbox', { name: 'Input' }).fill(typed);
    await page.keyboard.press('Enter');
    await page
      .getByRole('log')
      .getByText(typed === '0' ? /^0\s0$/ : /1{100}/)
      .waitFor();
    if (typed === '1') await pressButton(page, 'Stop');
    await page
      .getByRole('status')
      .getByText(typed === '0' ? 'Finished' : 'Stopped')
      .waitFor();
  }
});

test("the editor has a language's own symbols, and Ctrl+Enter runs a program", async (t) => {
  const program = makeElement(
    'name=a.gentzen editable',
    readExample('gentzen/truth-machine.gentzen'),
  );
  const page = await openSitePage(t, makeElement('name=a.ll editable', 'a ≔ 0 = 0\n') + program);
  const [logic, gentzen] = await page.locator('proof-glass').all();
  assert.deepEqual(await getStatuses(page), ['ok', 'ok']);
  await pressButton(gentzen, 'Edit');
  await gentzen.locator('.cm-content').press('Control+Enter');
  await gentzen.getByRole('textbox', { name: 'Input' }).waitFor();
  await pressButton(logic, 'Edit');
  await logic.locator('.cm-content').pressSequentially('\\to ');
  await waitForValue(() => logic.evaluate(({ source }) => source), /^⇒ /);
});
