// The embed, in whichever browser `page` belongs to.

import { it } from 'node:test';
import { makeElement, GOOD, HEAD, LATER, PROP, TYPO } from '../pages/samples.js';
import { serveSite } from './support.js';

const AXIOMS = makeElement('name=prop.jhi', PROP);

export function defineEmbedTests(page) {
  const waitForStatuses = (...expected) =>
    page.gives('proof-glass', (all) => all.map((block) => block.dataset.status), expected);
  const assertNoErrors = () => page.gives('html', () => globalThis.errors, []);

  async function visitPage(t, blocks, first) {
    const { url } = await serveSite(t, { blocks, first });
    await page.open(`${url}page.html`);
  }

  it('an embed checks its blocks, and a step shows the stack', async (t) => {
    await visitPage(
      t,
      AXIOMS + makeElement('name=a.jh', HEAD + GOOD + LATER) + makeElement('name=a.jh', TYPO),
    );
    await waitForStatuses('ok', 'ok', 'error');
    await page.click('.pg-line span', 'weaken');
    await page.shows('.pg-popover:popover-open', /p.*∨.*¬/s);
    await page.photograph('embed');
    await page.underlines('.pg-fault', 'wavy');
    await page.underlines('.pg-popover .pg-foldable > .pg-handle', 'dotted');
    await page.click('.pg-popover .pg-foldable > .pg-handle');
    await page.shows('.pg-popover .pg-unfolded', /¬.*p.*→/s);
    await page.press('Escape');
    await page.gives('.pg-popover:popover-open', (all) => all.length, 0);
    await assertNoErrors();
  });

  it('typing in an embed checks it again', async (t) => {
    await visitPage(t, AXIOMS + makeElement('name=a.jh editable', HEAD + TYPO));
    await waitForStatuses('ok', 'error');
    await page.click('button', 'Edit');
    await page.underlines('.cm-content .pg-underline', 'wavy');
    await page.click('.cm-content .pg-underline', 'identiy');
    await page.press('End', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft');
    await page.type('t');
    await waitForStatuses('ok', 'ok');
    await page.press('Control+End');
    await page.type('thm (again () () (q \\to q) (q identity))');
    await page.shows(
      '.cm-line',
      /\(p identity\)\)\n?thm \(again \(\) \(\) \(q → q\) \(q identity\)\)$/,
    );
    await waitForStatuses('ok', 'ok');
    await page.photograph('embed-editor');
    await assertNoErrors();
  });

  it('without a built-in, an embed keeps its text and says which browser it needs', async (t) => {
    await visitPage(t, AXIOMS, 'delete URL.canParse');
    await page.shows('[role=note]', /lacks URL\.canParse\. Proofglass needs at least/);
    await page.gives('pre', ([pre]) => pre.checkVisibility() && pre.textContent, PROP);
    await page.gives('[data-status]', (all) => all.length, 0);
    await page.photograph('too-old');
    await assertNoErrors();
  });
}
