// A page that only the script checks marks what looks like a block but was not read.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { makeElement, PROP, WRONG } from '../pages/samples.js';
import { openSitePage, getStatuses } from './site.js';

const BODY = `${makeElement('name=prop.jhi', PROP)}
<pre id="misspelled"><code class="language-jhilbret">${WRONG}</code></pre>
<pre id="misplaced">var (wff p)\n#| proofglass\n${WRONG}</pre>
<pre><code class="language-python">print(1)</code></pre>
${makeElement('no-check', WRONG)}`;

async function getNotices(t, head) {
  const page = await openSitePage(t, BODY, { head });
  await getStatuses(page);
  assert.deepEqual(page.errors, []);
  return page.$$eval('[data-proofglass-unread]', (notices) =>
    notices.map(({ shadowRoot, nextElementSibling }) => {
      const { tone } = shadowRoot.querySelector('.pg-verdict').dataset;
      return `${nextElementSibling.id}: ${tone}`;
    }),
  );
}

test('an unread block is marked as an error', async (t) => {
  assert.deepEqual(await getNotices(t), ['misspelled: error', 'misplaced: error']);
});

test('`allow=unread-block` makes it a warning', async (t) => {
  const head = '<meta name="proofglass" content="allow=unread-block">';
  assert.deepEqual(await getNotices(t, head), ['misspelled: warning', 'misplaced: warning']);
});
