import assert from 'node:assert/strict';
import test from 'node:test';
import { getTextAt, extractCursor } from '../../support/project.js';
import { check, checker, PATH } from './support.js';

async function queryPosition(operation, marked) {
  const [text, position] = extractCursor(marked);
  checker.write(PATH, text);
  return checker[operation](PATH, position);
}

async function getFacts(marked) {
  const { facts } = await queryPosition('inspect', marked);
  return Object.fromEntries(facts.map((fact) => [fact.label, fact.text ?? fact.expression.text]));
}

const BIND = 'Def bind(F : {lvl}[exp].exp) : exp = [Ax].\n';

test('the term, its sort and its scope', async () => {
  const text = `${BIND}Def f[u : exp](M : [exp].lvl) : exp = [bind({v}[x].Univ(‸M[x]))]. Tac z = [id].`;
  assert.deepEqual(await getFacts(text), {
    term: 'M[x]',
    sort: 'lvl',
    metavariables: 'M : [exp].lvl',
    symbols: 'u : exp, v : lvl',
    variables: 'x : exp',
    operators: 'bind',
  });
});

test('a hidden name is not in scope, and a binder reaches only its body', async () => {
  const inner = await getFacts(`${BIND}Def f[u : exp] : exp = [bind({u}[x].x‸)].`);
  assert.equal(inner.symbols, 'u : lvl');
  assert.equal((await getFacts('Def f : exp = [{x : Ba‸se | x}].')).variables, 'none');
  assert.equal((await getFacts('Tac f = [a <- ‸intro; id].')).symbols, 'none');
  assert.equal((await getFacts('Tac f = [a <- intro; ‸].')).symbols, 'a : exp');
});

test('a step shows its own sort, and so does a symbol', async () => {
  assert.equal((await getFacts('Tac f = [id; ‸#0 { id }; id].')).sort, 'mtac');
  assert.equal((await getFacts('Tac f = [witness‸ Ax].')).sort, 'tac');
  assert.equal((await getFacts('Tac f[l : lvl] = [hyp[‸l : lvl]].'))['symbol of sort'], 'lvl');
});

test('an unfinished term shows the sort needed; past the error nothing is claimed', async () => {
  const facts = await getFacts('Def f(i : lvl) : exp = [Univ(‸');
  assert.deepEqual([facts.term, facts.sort, facts.metavariables], [undefined, 'lvl', 'i : lvl']);
  assert.deepEqual(Object.keys(await getFacts('Tac f = [Ax; ‸id]. Tac g = [id].')), [
    'not checked',
  ]);
});

test("a Thm's head gives its entry, and calls it well-formed", async () => {
  const facts = await getFacts('Thm ‸t : [Ax] by [fail].');
  assert.deepEqual([facts.term, facts.sort], ['prove(Ax; fail)', 'thm']);
  assert.match(facts.status, /^well-formed; no tactic is run/);
});

test('a name leads to its own binder', async () => {
  const getName = async (marked) => (await queryPosition('inspect', marked)).name;
  const variable = await getName('Def f(x : lvl) : exp = [{x : Base | ‸x}].');
  assert.deepEqual([variable.declaration, variable.declaredAt.column], ['x : exp', 26]);
  const operator = await getName(`${BIND}Def f : exp = [bi‸nd({u}[x].x)].`);
  assert.deepEqual([operator.declaration, operator.kind], [BIND.trim(), 'exp']);
  const keyword = await getName('Def f : exp = [‸member(Ax; Base)].');
  assert.equal(keyword.declaration, 'member{S}(S; exp) : exp');
  assert.equal(await getName('// ‸Ax'), null);
});

test('completion puts names of the needed sort first', async () => {
  const getLabels = async (marked, applicable) =>
    (await queryPosition('complete', marked)).items
      .filter((item) => item.applicable === applicable)
      .map(({ label }) => label);
  const text = 'Def one : lvl = [lbase]. Def f[u : lvl](i : lvl, A : exp) : exp = [Univ(‸l)].';
  assert.deepEqual(await getLabels(text, true), ['lbase', 'lsuc', 'i', 'one']);
  assert.deepEqual(await getLabels(text, false), ['A']);
  assert.equal(getTextAt(text.replace('‸', ''), (await queryPosition('complete', text)).span), 'l');
  assert.deepEqual(await getLabels(text.replace('‸l', 'lS‸'), true), ['lsuc']);
  const symbols = 'Tac g[a : exp] = [id]. Tac f[u : exp, l : lvl](M : exp) = [g[‸]].';
  assert.deepEqual(await getLabels(symbols, true), ['u']);
  assert.deepEqual(await getLabels('Def o : lvl = [lbase]. Def f[o : exp] : lvl = [‸].', true), [
    'lbase',
    'lsuc',
  ]);
  assert.ok((await getLabels('Def f : ‸', false)).includes('mtac'));
  assert.deepEqual(await getLabels('Tac f = [id].\nT‸', false), ['Tac', 'Thm']);
  assert.deepEqual(await getLabels('Tac f = [ // ‸\n id].', true), []);
});

test('steps give the entry, by name or by position', async () => {
  await check(
    'Tac a = [id].\nThm t[u : exp](P : [exp].exp) : [P[Ax]] by [a; hyp u].\nTac b = [x].',
  );
  const table = await checker.steps(PATH, 't');
  assert.equal(table.status, 'well-formed');
  assert.deepEqual(
    table.hypotheses.map(({ label, expression }) => `${label} : ${expression.text}`),
    ['parameter u : exp', 'argument P : [exp].exp'],
  );
  assert.equal(table.steps[0].result.text, 'prove(P[Ax]; seq(all(a); hyp[u]))');
  assert.equal((await checker.steps(PATH, { line: 2, column: 30 })).name, 't');
  const failed = await checker.steps(PATH, 'b');
  assert.deepEqual([failed.status, failed.steps], ['failed', []]);
  assert.equal(await checker.steps(PATH, 'nothing'), null);
});

test('highlighting follows what a name means, and goes on past an error', async () => {
  const text =
    'Def id[u : exp](M : exp) : exp = [M]. // c\nTac t = [eq{1}; witness id $].\nTac v = [t].';
  checker.write(PATH, text);
  const getRoles = async (line) =>
    (await checker.tokens(PATH, { line, endLine: line }))
      .map((token) => `${getTextAt(text, token)}:${token.role}`)
      .join(' ');
  assert.equal(
    await getRoles(1),
    'Def:keyword id:definition u:label exp:kind M:variable exp:kind exp:kind M:variable // c:comment',
  );
  assert.equal(
    await getRoles(2),
    'Tac:keyword t:definition eq:term 1:number witness:term id:definition $:invalid',
  );
  assert.match(await getRoles(3), /^Tac:keyword v:definition/);
  const outline = await checker.outline(PATH);
  assert.deepEqual(
    outline.map(({ name }) => name),
    ['id', 't', 'v'],
  );
  assert.equal(getTextAt(text, outline[2].extent), 'Tac v = [t].');
});
