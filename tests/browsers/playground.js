// The playground, in whichever browser `page` belongs to.

import { it } from 'node:test';
import { languages } from '../../wasm/languages.js';
import { createShareLink, createProofFiles, WEAKEN } from '../playground/support.js';
import { serveSite } from './support.js';

const EITHER =
  'thm (or () ((fact (p ∨ q))) (q → (p ∨ q)) (fact (p ∨ q) q weakening‸ modus-ponens))';

export function definePlaygroundTests(page) {
  const waitForStatus = (value) => page.gives('html', ([root]) => root.dataset.status, value);
  const waitForLines = (expected) =>
    page.gives('.cm-line', (all) => all.map((line) => line.textContent), expected);
  const assertNoErrors = () => page.gives('html', () => globalThis.errors, []);

  async function visitPage(t, files) {
    const server = await serveSite(t);
    await page.open(server.url + (await createShareLink(files)));
    await page.gives('#splash', (all) => all.length, 0);
    return server;
  }

  it('the playground marks each theorem, and a dotted symbol unfolds', async (t) => {
    await visitPage(t, createProofFiles(`${WEAKEN}\n${EITHER}`));
    await waitForStatus('ok');
    await page.gives('.cm-gutter .verdict', (all) => all.map((mark) => mark.textContent), [
      '✓',
      '✓',
    ]);
    await page.underlines('#proof .pg-foldable > .pg-handle', 'dotted');
    await page.click('#proof .pg-foldable > .pg-handle');
    await page.shows('#proof .pg-unfolded', /¬.*p.*→.*q/s);
    await page.photograph('playground');
    await assertNoErrors();
  });

  it('typing, moving, selecting and undoing work in the editor', async (t) => {
    await visitPage(t, { 'a.jh': '# one two\n# three' });
    await page.click('.cm-line', '# three');
    await page.type(' (p \\to q)');
    await waitForLines(['# one two', '# three (p → q)']);
    await page.press('ArrowLeft', 'Backspace');
    await page.type('rs');
    await waitForLines(['# one two', '# three (p → rs)']);
    await page.press('ArrowUp', 'End', 'Control+Shift+ArrowLeft');
    await page.type('2');
    await page.press('Enter');
    await page.type('# new');
    await waitForLines(['# one 2', '# new', '# three (p → rs)']);
    await page.shows('#status .place', /2:6$/);
    await page.press('Control+a', 'Backspace');
    await page.shows('.cm-placeholder', /Write here/);
    await page.press('Control+z');
    await waitForLines(['# one 2', '# new', '# three (p → rs)']);
    await assertNoErrors();
  });

  it('a typed mistake is underlined and explained, and completion mends it', async (t) => {
    await visitPage(t, createProofFiles(WEAKEN.replace('weakening', 'weakening‸')));
    await waitForStatus('ok');
    await page.press('Backspace');
    await waitForStatus('error');
    await page.shows('.pg-underline', /^weakenin$/);
    await page.underlines('.pg-underline', 'wavy');
    await page.photograph('mistake');
    await page.hover('.pg-underline');
    await page.shows('.explanation', /weakening/);
    await page.press('Control+ ');
    await page.click('.cm-completionLabel', 'weakening');
    await waitForStatus('ok');
    await assertNoErrors();
  });

  it('work is saved, and is there at the next visit', async (t) => {
    const { url } = await visitPage(t, { 'a.jh': '# kept‸' });
    await page.type(' safe');
    await waitForLines(['# kept safe']);
    await page.gives('#saved', ([waitForSave]) => waitForSave.dataset.state, 'saved');
    await page.open(url);
    await waitForLines(['# kept safe']);
  });

  for (const { name, title } of languages) {
    it(`the playground checks an example of ${title}`, async (t) => {
      const { url } = await serveSite(t);
      await page.open(`${url}#example=${name}`);
      await page.shows('#status .place', new RegExp(title));
      await waitForStatus('ok');
      await assertNoErrors();
    });
  }

  it('without a built-in, the playground says which browser it needs', async (t) => {
    const { url } = await serveSite(t, { first: 'delete Map.groupBy' });
    await page.open(url);
    await page.shows('#splash', /lacks Map\.groupBy\. Proofglass needs at least/);
    await waitForStatus('error');
  });
}
