import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LOGIC, PRELUDE } from '../languages/metamath/support.js';
import { Editor } from './support.js';

test('a database has hover text, an outline by headings, completions and tokens', async (t) => {
  const editor = await Editor.start(t, { 'logic.mm': LOGIC });
  editor.open('logic.mm');
  const { contents } = await editor.request('hover', 'logic.mm', '‸ax-detach $a');
  assert.match(contents.value, /ax-detach \$a \|- q[^]*Modus ponens\./);
  const [part] = await editor.request('documentSymbol', 'logic.mm');
  assert.deepEqual(
    [part.name, part.children[1].name, part.children[1].children[0].name],
    ['Propositional logic', 'Axioms', 'ax-weaken'],
  );
  const { items } = await editor.request('completion', 'logic.mm', 'wp wq ax-wea‸ken ax-detach');
  assert.ok(items.some(({ label }) => label === 'ax-weaken'));
  assert.ok((await editor.tokens('logic.mm')).length > 100);
});

test('an included file is checked through its includer, for as long as it is included', async (t) => {
  const editor = await Editor.start(t, {
    'a.mm': 't $p |- ( p -> ( p -> p ) ) $= wp wp weakn $.\n',
    'main.mm': `${PRELUDE}$[ a.mm $]\n`,
  });
  editor.open('a.mm');
  await editor.expect('a.mm', ['unknown-name']);
  const actions = await editor.getActions('a.mm', '‸weakn');
  editor.apply(actions[0].edit);
  await editor.expect('a.mm', []);
  editor.writeFile('main.mm', PRELUDE);
  await editor.expectMarked(['a.mm']);
});
