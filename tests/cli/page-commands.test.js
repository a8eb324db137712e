// `show`, `axioms` and `fill` on the blocks of a page.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createTestProject } from './support.js';

const AXIOMS = `kind (formula) var (formula p q) term (formula (-> formula formula))
stmt (weaken () () (p -> (q -> p)))
stmt (mp () (p (p -> q)) q)
`;
const HEAD = 'import (AXIOMS axioms () ())\nvar (formula p q)\n';
const createTheorem = (proof) => `thm (add () ((h p)) (q -> p) (${proof}))\n`;
const createFence = (info, text) => `\`\`\`jhilbert${info}\n${text}\`\`\`\n\n`;
const createMarkdown = (proof) =>
  `# Title\n\n${createFence(' name=axioms.jhi', AXIOMS)}${createFence(' name=a.jh', HEAD)}` +
  `${createFence(' name=a.jh expect-error', createTheorem('?'))}${createFence(' name=a.jh', createTheorem(proof))}End\n`;
const indentLines = (text) => text.replace(/^(?=.)/gm, '   ');

test('`show` and `axioms` give positions in the page', (t) => {
  const { run } = createTestProject(t, { 'a.md': createMarkdown('h p q weaken mp') });
  const shown = run(['show', 'a.md', 'add']);
  assert.equal(shown.status, 0, shown.stderr);
  assert.match(shown.stdout, /^`add`: proved \(a\.md:19:6\)\n[^]* 3 +mp +1, 2/);
  const { tables } = JSON.parse(run(['show', '--format', 'json', 'a.md']).stdout);
  assert.deepEqual(tables.map(({ span }) => span.line).toSorted(), [15, 19]);
  assert.match(run(['axioms', 'a.md', 'add']).stdout, /weaken +a\.md:5:7\n +- mp +a\.md:6:7\n/);
  const unknown = run(['axioms', 'a.md', 'ad']);
  assert.equal(unknown.status, 2);
  assert.match(unknown.stderr, /a\.md has no theorem `ad`/);
});

for (const [name, page] of Object.entries({
  'a.md': createMarkdown('?').replaceAll('\n', '\r\n'),
  'a.rst': `Title\n\n.. code-block:: jhilbert\n\n${indentLines(HEAD + createTheorem('\n?\n'))}\nEnd\n`,
  'a.html': `<proof-glass language="jhilbert"><pre>${(HEAD + createTheorem('?')).replaceAll('>', '&gt;')}</pre></proof-glass>\nEnd\n`,
})) {
  test(`\`fill --write\` edits the blocks of ${name}`, (t) => {
    const files = name === 'a.md' ? {} : { 'axioms.jhi': AXIOMS };
    const { run, directory } = createTestProject(t, { ...files, [name]: page });
    const { status, stderr } = run(['fill', '--write', name]);
    assert.equal(status, 0, stderr);
    assert.match(stderr, /1 proof finished; the result checks/);
    const filled = fs.readFileSync(path.join(directory, name), 'utf8');
    assert.equal(filled.slice(0, page.lastIndexOf('thm')), page.slice(0, page.lastIndexOf('thm')));
    assert.match(filled, /weaken\s+mp[^]*End\r?\n$/);
    assert.equal(/(?<!\r)\n/.test(filled), name !== 'a.md');
    assert.equal(run(['check', name]).status, 0);
  });
}

test('a page without a block of a suitable language is a usage error', (t) => {
  const { status, stderr } = createTestProject(t, { 'a.md': '# Title\n' }).run(['fill', 'a.md']);
  assert.equal(status, 2);
  assert.match(stderr, /`fill` is for JHilbert.* blocks, and a\.md has none/);
});

test('`fill` says which stated steps follow, at their positions in the page', (t) => {
  const page = createMarkdown('\n(? p -> p -> p)\n(? q)\n(? q) ? mp\n');
  const { status, stderr } = createTestProject(t, { 'a.md': page }).run([
    'fill',
    '--effort',
    '0.02',
    'a.md',
  ]);
  assert.equal(status, 1);
  assert.match(
    stderr,
    /a\.md:20:1: this step follows\na\.md:21:1: no proof was found for this step\n/,
  );
});

test('`fill --shorten` names the proofs that it shortens, and those that it leaves', (t) => {
  const detour = 'h h p p weaken mp mp p q weaken mp';
  for (const [proof, message] of [
    [detour, /a\.md:19:6: shortened `add` from 7 to 3 steps\n/],
    [
      detour.replace(' mp', ' # why\n mp'),
      /could shorten `add` from 7 to 3 steps, but its proof contains comments/,
    ],
  ]) {
    const { run } = createTestProject(t, { 'a.md': createMarkdown(proof) });
    const { status, stderr } = run(['fill', '--shorten', '--effort', '0.1', 'a.md']);
    assert.equal(status, 0, stderr);
    assert.match(stderr, message);
  }
});
