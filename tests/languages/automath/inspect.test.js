import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCheckerWith, getTextAt } from '../../support/project.js';
import { BOOK, readCorpus, openAt } from './support.js';

const START = `+top @ N := PN : TYPE  o := PN : N  f := PN : [a:N]N
[n:N] s := PN : N  V := PN : TYPE  v := PN : V  [m:N] add := PN : N  first := n : N
n@ twice := add(n) : N  K := [b:N]n : [b:N]N
`;

async function inspectLine(line) {
  const [checker, position] = await openAt(`${START}${line}\n-top`);
  const { name, facts } = await checker.inspect(BOOK, position);
  const expressions = Object.fromEntries(facts.map((fact) => [fact.label, fact.expression]));
  const texts = Object.fromEntries(facts.map((f) => [f.label, f.text ?? f.expression.text]));
  return { checker, name, texts, ...expressions };
}

test('a position has its context, completion and category', async () => {
  const { name, texts } = await inspectLine('m@ t := s(a‸dd(twice)) : N');
  assert.deepEqual(texts, {
    context: '[n:N][m:N]',
    paragraph: 'top',
    completed: 'add(n,twice(n))',
    category: 'N',
  });
  assert.deepEqual([name.kind, name.declaration], ['primitive notion', 'add := PN : N']);
});

test('bound variables are inspected under their binders', async () => {
  const { name, texts } = await inspectLine('@ t := [a:N][w:V(a)][c:N]‸w : [a:N][w:V(a)][c:N]V(a)');
  assert.deepEqual([name.declaration, texts.category], ['[w:V(a)]', 'V(a)']);
});

test('an invalid line still gives the categories of its valid parts', async () => {
  assert.equal((await inspectLine('@ t := s(‸v(o)) : N')).texts.category, 'V(o)');
  assert.equal((await inspectLine('@ t := ‸s(v(o)) : N')).texts.category, undefined);
  assert.equal((await inspectLine('@ t := add(‸v(o),')).texts.category, 'V(o)');
});

test('a name means what it meant at its line', async () => {
  const { name } = await inspectLine('+p t := ‸o : N  o := PN : TYPE -p');
  assert.equal(name.declaredAt.line, 1);
  assert.equal((await inspectLine('m‸@ t := o : N')).texts.context, '[n:N][m:N]');
  assert.equal((await inspectLine('@ [k:N] ‸')).texts.context, '[k:N]');
});

test('a click unfolds by one delta, beta or eta', async () => {
  const { checker, completed } = await inspectLine('@ t := ‸<twice(o)>K(s(o)) : N');
  const afterDelta = await checker.unfold(completed);
  assert.deepEqual([completed.tree.definition, afterDelta.text], ['K', '<twice(o)>[b:N]s(o)']);
  assert.equal(afterDelta.tree.definition, 'beta');
  assert.equal((await checker.unfold(afterDelta)).text, 's(o)');
  assert.equal((await checker.unfold(completed, completed.tree.parts[1])).text, 'add(o,o)');
  const eta = await inspectLine('@ t := ‸[a:N]<a>f : [a:N]N');
  assert.equal((await eta.checker.unfold(eta.completed)).text, 'f');
});

test('the normal form includes eta, and captures no name', async () => {
  const normalForms = {
    '@ t := ‸twice(<o>K(twice(o))) : N': 'add(add(o,o),add(o,o))',
    '@ t := ‸[a:N]<first(a,o)>[c:N]<c>f : [a:N]N': 'f',
    '@ [g:[a:N][c:N]N] t := ‸[a:N]<a><first(o,a)>g : [a:N]N': '<o>g',
    '@ [g:[a:N][c:N]N] t := ‸[a:N]<a><a>g : [a:N]N': '[a:N]<a><a>g',
    '@ t := ‸[b:N]K(b) : [a:N][c:N]N': "[b:N][b':N]b",
    '@ [b:N] t := ‸K(b) : [a:N]N': "[b':N]b",
  };
  for (const [line, normal] of Object.entries(normalForms)) {
    const { checker, completed } = await inspectLine(line);
    assert.equal((await checker.unfold(completed, undefined, { fully: true })).text, normal);
  }
});

test('the steps of a proof are its proofs', async () => {
  const text = `@ [a:PROP][b:PROP] imp := [h:a]b : PROP  [i:imp][h:a] mp := <h>i : b
    i@ [j:imp(b,a)] round := [x:a]mp(b,a,j,mp(x)) : imp(a,a)  bad := mp(b,a,j,j) : a`;
  const checker = await createCheckerWith({ [BOOK]: text });
  const formatRow = ({ rule, from, result }) => `${rule} ${from} ${result.text}`;
  const { hypotheses, steps } = await checker.steps(BOOK, 'round');
  assert.equal(hypotheses.map(({ label }) => label).join(), 'a,b,i,j');
  assert.deepEqual(steps.map(formatRow), [
    'j  imp(b,a)',
    'x  a',
    'mp 2 b',
    'mp 1,3 a',
    'abstraction 4 [x:a]a',
    'conversion 5 imp(a,a)',
  ]);
  const bad = await checker.steps(BOOK, 'bad');
  assert.deepEqual([bad.status, bad.steps.map(formatRow)], ['failed', ['j  imp(b,a)']]);
  assert.equal(await checker.steps(BOOK, 'absent'), null);
});

test("every table of the corpus ends in its line's category", async () => {
  for (const [name, text] of readCorpus()) {
    const checker = await createCheckerWith({ [name]: text });
    for (const item of (await checker.outline(name)).filter(({ role }) => role !== 'module')) {
      const table = await checker.steps(name, item);
      assert.deepEqual([table.name, table.steps.at(-1).result.text], [item.name, table.goal.text]);
    }
  }
});

test('axioms lists the primitive notions under a line, by any end of its name', async () => {
  const checker = await createCheckerWith({ [BOOK]: `${START}+p @ t := twice(o) : N -p -top` });
  for (const name of ['t', 'p.t', 'top.p.t', { line: 4, column: 12 }]) {
    const { assumptions, span } = await checker.axioms(BOOK, name);
    assert.deepEqual([span.line, span.column], [4, 6]);
    assert.deepEqual(
      assumptions.map(({ chain }) => chain.join(' ')),
      ['top.p.t top.N', 'top.p.t top.o', 'top.p.t top.twice top.add'],
    );
  }
  assert.equal(await checker.axioms(BOOK, 'op.p.t'), null);
});

test('what is only assumed is well-formed, never proved', async () => {
  const checker = await createCheckerWith({
    [BOOK]: '0 N := PN type\n0 x := --- N\nx same := x N',
  });
  const getStatus = async (name) => (await checker.steps(BOOK, name)).status;
  assert.deepEqual(
    [await getStatus('N'), await getStatus('x'), await getStatus('same')],
    ['well-formed', 'well-formed', 'proved'],
  );
});

test('completion lists the names in scope, the applicable first', async () => {
  const [checker, position] = await openAt(
    `${START}+p hid := o : N -p\nn@ t := [a:N]s(‸tw\nlater := o : N -top`,
  );
  const { span, items } = await checker.complete(BOOK, position);
  assert.equal(getTextAt(checker.read(BOOK), span), 'tw');
  const getLabels = (applicable) =>
    items.filter((item) => item.applicable === applicable).map(({ label }) => label);
  assert.deepEqual(getLabels(true), ['a', 'n', 'K', 'twice', 'v', 'V', 's', 'f', 'o', 'N']);
  assert.deepEqual(getLabels(false), ['first', 'add']);
  assert.equal(items.at(-1).detail, '(m) : N');
});

test('completion matches what is typed, sends a bounded list, and is empty in comments', async () => {
  const completeAt = async (marked) => {
    const [checker, position] = await openAt(marked);
    const { items, incomplete } = await checker.complete(BOOK, position);
    return [items.map(({ label }) => label), incomplete];
  };
  const book = "N := PN : 'type' twin := PN : N atwo := PN : N [x:N] Twice := x : N\n@ t := ";
  assert.deepEqual(await completeAt(`${book}tw‸`), [['twin', 'atwo', 'Twice'], false]);
  assert.deepEqual(await completeAt(`${book}{ tw‸ }`), [[], false]);
  assert.deepEqual(await completeAt(`${book}# tw‸`), [[], false]);
  assert.deepEqual(await completeAt(`${book}{ a comment }twin‸`), [['twin'], false]);
  const many = Array.from({ length: 50 }, (_, i) => `c${i} := PN : 'type'`).join('\n');
  const [labels, incomplete] = await completeAt(`${many}\nd := c‸`);
  assert.deepEqual([labels.length, labels[0], incomplete], [30, 'c49', true]);
});

test('completion at the start of a line lists contexts', async () => {
  const [checker, position] = await openAt('0 N := PN type\n0 x := --- N\nx y := --- N\n‸');
  const { items } = await checker.complete(BOOK, position);
  assert.equal(items.map(({ label }) => label).join(), 'y,x');
});

test('tokens have roles in both syntaxes, even with errors', async () => {
  const listRoles = async (text) => {
    const tokens = await (await createCheckerWith({ [BOOK]: text })).tokens(BOOK);
    return tokens.map((token) => `${getTextAt(text, token)}:${token.role}`).join(' ');
  };
  assert.equal(
    await listRoles('0 ξ := PN prop 1 # c\n| x := — ξ\nx d := x ξ $'),
    '0:keyword ξ:term PN:keyword prop:kind 1:number # c:comment x:variable —:keyword ξ:term ' +
      'x:variable d:definition x:variable ξ:term $:invalid',
  );
  assert.equal(
    await listRoles('+p N := PN : TYPE [x:N] c : N := PN d := c"p" {'),
    '+:keyword p:module N:term PN:keyword TYPE:kind x:variable N:term c:definition N:term ' +
      'PN:keyword d:definition c:term p:module {:comment',
  );
});

test('the outline has paragraphs and constants', async () => {
  const text = '+p N := PN : TYPE +q [x:N] d := x : N -q -p';
  const outline = await (await createCheckerWith({ [BOOK]: text })).outline(BOOK);
  assert.deepEqual(
    outline.map(({ name, extent }) => [name, getTextAt(text, extent)]),
    [
      ['p', text],
      ['p.N', 'N := PN : TYPE'],
      ['p.q', '+q [x:N] d := x : N -q'],
      ['p.q.d', 'd := x : N'],
    ],
  );
});
