// Inspection, derivations, highlighting, the outline and completion.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCheckerWith, getTextAt, extractCursor } from '../../support/project.js';
import { readCorpus, FILE, gz, LIBRARIES, openChecker, makeProgram } from './support.js';

async function queryAt(marked, operation = 'inspect', others = {}) {
  const [text, position] = extractCursor(marked);
  const checker = await openChecker(text, others);
  return { text, checker, ...(await checker[operation](FILE, position)) };
}

const getFacts = ({ facts }) =>
  Object.fromEntries(facts.map((fact) => [fact.label, fact.expression.text]));
const getSequentAt = async (marked) => getFacts(await queryAt(marked)).sequent;

function* walkNodes(node) {
  yield node;
  for (const part of node.parts) if (part.parts) yield* walkNodes(part);
}

const findFoldable = (expression) =>
  [...walkNodes(expression.tree)].filter((node) => node.definition);

test('the sequent at the cursor', async () => {
  assert.equal(
    await getSequentAt(makeProgram('‸"a" + [s] outtext io s done')),
    gz`io: iosys |- done: ++, .. |\|`,
  );
  assert.equal(
    await getSequentAt(makeProgram('"a" ‸+ [s] outtext io s done')),
    'io: iosys |- done: ++',
  );
  assert.equal(
    await getSequentAt(makeProgram('7 + [n] outbyte io n done ‸')),
    gz`io: iosys, n: |\| |- done: ++`,
  );
  assert.equal(
    await getSequentAt(makeProgram('7 + [io] ‸true done')),
    gz`iosys, io: |\| |- done: ++`,
  );
  assert.equal(
    await getSequentAt(makeProgram('([b] neces b [r] ‸true r) + true done')),
    '|- r: ++',
  );
  assert.equal(
    await getSequentAt(makeProgram('7 + [n] ‸mistake')),
    gz`io: iosys, n: |\| |- done: ++`,
  );
  assert.deepEqual(
    getFacts(await queryAt('f : (?a, *g |- *d) / (?a, *g |- *d); f = [g / x] ‸g x;')),
    {
      sequent: '*g, x: ?a |- *d',
      g: '$1(?a), *g |- *d',
    },
  );
  assert.deepEqual(getFacts(await queryAt('f : (|-) ‸/ (<> !a, $1(?_) |-); f = [g / _, _] g;')), {
    'rule type': '(|-) / ($1(?_), $2(~ [] ~ !a) |-)',
  });
  assert.deepEqual((await queryAt(`${LIBRARIES}# a ‸comment`)).facts, []);
});

test('synonyms unfold one level, with the parentheses that they need', async () => {
  const { checker, facts } = await queryAt(gz`${LIBRARIES}or a b := a \/ b;
    f : () / (~ or string ++ |- ++); f = [x, k] ‸true k;`);
  const { expression } = facts[0];
  assert.equal(expression.text, 'x: ~ or string ++ |- k: ++');
  const once = await checker.unfold(expression, findFoldable(expression)[0]);
  assert.equal(once.text, gz`(string \/ ++)`);
  assert.equal((await checker.unfold(once, findFoldable(once)[0])).text, gz`.. |\|`);
  const fully = await checker.unfold(expression, expression.tree, { fully: true });
  assert.equal(fully.text, gz`x: ~ (.. |\| \/ ++) |- k: ++`);
});

test('a recursive synonym unfolds fully to something finite, and an opaque one not at all', async () => {
  const { checker, facts } = await queryAt(gz`‸chain := ++ \/ chain /\ chain;`);
  const fully = await checker.unfold(facts[0].expression, undefined, { fully: true });
  assert.match(fully.text, /^\+\+ \\\/ .*…/);
  const others = { 'lib.gentzen': 'code := ++; -> ?code;' };
  const hidden = await queryAt('<- "lib"; t := ‸code;', 'inspect', others);
  assert.deepEqual(findFoldable(hidden.facts[0].expression), []);
  assert.equal(hidden.name.declaredAt.path, 'lib.gentzen');
});

test('names', async () => {
  const describeName = async (marked) => {
    const { name, text } = await queryAt(marked);
    return [
      name.text,
      name.kind,
      name.declaration,
      name.declaredAt?.line,
      getTextAt(text, name.span),
    ];
  };
  assert.deepEqual(await describeName(makeProgram('true ‸done')), [
    'done',
    'output',
    'done : ++',
    4,
    'done',
  ]);
  assert.deepEqual(await describeName(makeProgram('tr‸ue done')), [
    'true',
    'built-in rule',
    'true : () / (|- ++);',
    undefined,
    'true',
  ]);
  assert.deepEqual(await describeName(makeProgram('‸end', 'end == true done;')), [
    'end',
    'macro',
    'end == true done;',
    2,
    'end',
  ]);
  assert.deepEqual(await describeName('a := ++;\nb := ‸a;'), ['a', 'synonym', 'a := ++;', 1, 'a']);
  const variant = await describeName(makeProgram('([k] ‸left k true) + true done'));
  assert.deepEqual([variant[0], variant[4]], ['left/or', 'left']);
});

test('a derivation has its premises first and its root last', async () => {
  const checker = await createCheckerWith(readCorpus());
  const table = await checker.steps('classical.gentzen', 'non_contradiction');
  const both = gz`both: ?x /\ ~ ?x`;
  assert.deepEqual(
    table.steps.map(({ rule, from, result }) => [rule, from, result.text]),
    [
      ['init', [], `${both}, x: ?x, not_x: ~ ?x |-`],
      ['right/and', [1], `${both}, x: ?x |-`],
      ['left/and', [2], `${both} |-`],
    ],
  );
  assert.deepEqual(
    table.steps[1].substitution.map(({ label, expression }) => [label, expression.text]),
    [['?x', '~ ?x']],
  );
  const elimination = await checker.steps('classes.gentzen', 'just $2 case $1');
  assert.deepEqual(
    elimination.hypotheses.map(({ label }) => label),
    ['premise 1', 'present'],
  );
  assert.deepEqual((await checker.steps('classes.gentzen', 'just')).steps, []);
  assert.equal(await checker.steps('classes.gentzen', 'nowhere'), null);
});

test('every derivation of the corpus is one tree that ends in its goal', async () => {
  const checker = await createCheckerWith(readCorpus());
  for (const file of Object.keys(readCorpus())) {
    for (const theorem of (await checker.check(file)).theorems.filter(
      (t) => t.status === 'proved',
    )) {
      const { name, steps, goal } = await checker.steps(file, theorem);
      const used = steps.flatMap(({ from }) => from).sort((a, b) => a - b);
      assert.deepEqual([name, steps.at(-1).result.text], [theorem.name, goal.text]);
      assert.deepEqual(
        used,
        steps.slice(0, -1).map(({ number }) => number),
      );
    }
  }
});

test('the steps of a failed rule stop before the failure', async () => {
  const table = await (await openChecker(makeProgram('7 + [n] init n done'))).steps(FILE, 'main');
  assert.deepEqual([table.status, table.steps.map(({ rule }) => rule)], ['failed', ['7']]);
});

test('highlighting', async () => {
  const listRoles = async (text, lines) =>
    (await (await openChecker(text)).tokens(FILE, lines))
      .map((token) => `${getTextAt(text, token)}:${token.role}`)
      .join(' ');
  assert.equal(
    await listRoles('<- "lib" f; # note'),
    '<-:keyword "lib":module f:statement # note:comment',
  );
  assert.equal(
    await listRoles('t a := ~ var a;'),
    't:definition a:variable :=:keyword ~:term var:kind a:variable',
  );
  assert.equal(
    await listRoles('f : (|-; |-) / ($1(?a) |- t {g});'),
    'f:statement |-:keyword |-:keyword $:label 1:label ?:variable a:variable |-:keyword t:kind g:statement',
  );
  assert.equal(
    await listRoles('f = [x] g x + 0xf "s"; h = x;'),
    'f:statement x:variable g:statement x:variable +:keyword 0xf:invalid "s":string h:statement x:statement',
  );
  assert.equal(
    await listRoles('{ t [a] {r : () / (|- u)}; p $1 s $2 = r; }; v := ???;'),
    't:kind a:variable r:variable |-:keyword u:kind p:statement $:label 1:label s:statement $:label 2:label r:statement v:kind :=:keyword ???:kind',
  );
  assert.equal(await listRoles('f = [x]\nx\n7;', { line: 2, endLine: 2 }), 'x:variable');
});

test('the outline', async () => {
  const text = `${LIBRARIES}m == true;\n{ t; };\nf/v : () / (|- ++);\nf/v = m;`;
  const outline = await (await openChecker(text)).outline(FILE);
  assert.deepEqual(
    outline.map(({ name, role, extent }) => [name, role, getTextAt(text, extent)]),
    [
      ['m', 'keyword', 'm == true;'],
      ['t', 'kind', 't;'],
      ['f/v', 'statement', 'f/v : () / (|- ++);\nf/v = m;'],
    ],
  );
});

test('a `{…}` is a premise of the step that makes its value', async () => {
  const holder = gz`<- "stdlib";
    { t {r : (|- ++) / (|- ++)}; make : () / (|- t r); -> ?t make; };
    twice := t {[f / k] f + [_] f k};
    same : (|- ++) / (|- ++); same = [f / k] f k;
    plain := t {same};
    -> twice plain make;`;
  const text = '<- "holder"; a : () / (|- twice); a = make; b : () / (|- plain); b = make;';
  const checker = await openChecker(text, { 'holder.gentzen': holder });
  const listRows = async (name) =>
    (await checker.steps(FILE, name)).steps.map(({ rule, from, span }) => [rule, from, span.path]);
  assert.deepEqual(await listRows('a'), [
    ['f', [], 'holder.gentzen'],
    ['f', [], 'holder.gentzen'],
    ['cut', [1, 2], 'holder.gentzen'],
    ['make', [3], FILE],
  ]);
  assert.deepEqual(await listRows('b'), [
    ['premise 1', [], 'holder.gentzen'],
    ['same', [1], 'holder.gentzen'],
    ['make', [2], FILE],
  ]);
});

test('completion lists the names in scope', async () => {
  const getLabels = ({ items }) => items.map(({ label }) => label);
  const body = await queryAt(`${makeProgram('7 + [n] ‸outb')} later : () / (|-);`, 'complete');
  assert.equal(getTextAt(body.text, body.span), 'outb');
  assert.deepEqual(getLabels(body).slice(0, 3), ['n', 'done', 'io']);
  assert.equal(body.items[0].detail, gz`input |\|`);
  assert.ok(getLabels(body).includes('outbyte'));
  assert.ok(!['main', 'later', 'string'].some((label) => getLabels(body).includes(label)));
  assert.deepEqual(getLabels(await queryAt(`${LIBRARIES}f : () / (‸`, 'complete')), [
    'var',
    'iosys',
    'string',
  ]);
  assert.deepEqual(getLabels(await queryAt(makeProgram('7 + [byte] byt‸'), 'complete')), [
    'byte',
    'outbyte',
    'inbyte',
  ]);
  const many = Array.from({ length: 150 }, (_, i) => `t${i} := ++;`).join('');
  const cut = await queryAt(`${many} f : () / (t‸`, 'complete');
  assert.deepEqual([cut.items.length, cut.items[0].label, cut.incomplete], [100, 't149', true]);
  const variant = await queryAt(makeProgram('left/o‸'), 'complete');
  assert.equal(getTextAt(variant.text, variant.span), 'left/o');
  assert.deepEqual(getLabels(await queryAt(makeProgram('"te‸xt" + true done'), 'complete')), []);
});
