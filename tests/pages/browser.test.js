// The embed reads the browser's nodes as `proofglass check` reads the page.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openSitePage, getStatuses } from '../embed/site.js';
import { makeListings } from './listings.js';
import { makeElement, GOOD, HEAD, PROP, WRONG } from './samples.js';

const getSources = (page) =>
  page.$$eval('proof-glass', (all) => all.map((it) => it.source.trimEnd()));

test("each highlighter's listing gives its text and its verdict", async (t) => {
  const [wrong, right] = [WRONG, GOOD].map((theorem) =>
    `# a comment\n${HEAD}\n${theorem}`.trimEnd(),
  );
  const marked = makeListings(wrong).map(([, html]) => html);
  const headed = makeListings(`#| proofglass\n${right}`).map(([, html]) =>
    html.replaceAll('jhilbert', 'c'),
  );
  const page = await openSitePage(
    t,
    [makeElement('name="prop.jhi"', PROP), ...marked, ...headed].join('\n'),
  );
  const repeatPerMark = (...values) => values.flatMap((value) => marked.map(() => value));
  assert.deepEqual((await getStatuses(page)).slice(1), repeatPerMark('error', 'ok'));
  assert.deepEqual((await getSources(page)).slice(1), repeatPerMark(wrong, right));
});

test('an empty element fails, and the page may restrict the languages', async (t) => {
  const body = `<proof-glass></proof-glass><pre class="ll">ret void</pre><pre class="jhi">${PROP}</pre>`;
  const page = await openSitePage(t, body, {
    head: '<meta name="proofglass" content="languages=jh,aut">',
  });
  assert.deepEqual(await getStatuses(page), ['error', 'ok']);
});

test('a page with a pretty URL finds what lay beside its source', async (t) => {
  const head = `<script>history.replaceState(null, '', 'page/')</script>`;
  const body = makeElement('', HEAD + GOOD) + makeElement('src="a.jh"', '');
  const files = { 'docs/prop.jhi': PROP, 'docs/a.jh': HEAD + GOOD };
  const page = await openSitePage(t, body, { head, files });
  assert.deepEqual(await getStatuses(page), ['ok', 'ok']);
});
