import assert from 'node:assert/strict';
import test from 'node:test';
import { createSeededRandom } from '../../support/project.js';
import { checker, PATH, getSignature, getTerm } from './support.js';

const PRELUDE = `
  Def zero : exp = [Ax].
  Def viaZero : exp = [zero].
  Def only(M : exp) : exp = [{x : Base | ~(x; M)}].
  Def let(M : exp, F : [exp].exp) : exp = [F[M]].
  Def some(P : [exp].exp) : exp = [{x : Base | P[x]}].
  Tac assume(T : {exp}.tac) = [h <- intro; T{h}].
  Tac at[u : exp](T : {exp}.tac) = [T{u}].`;

// A declaration of `it`, and what its term becomes when its root is unfolded once.
const UNFOLDINGS = [
  ['Def it : exp = [only(zero)].', '{x : Base | ~(x; zero)}'],
  ['Def it(x : exp) : exp = [only(x)].', '{x_1 : Base | ~(x_1; x)}'],
  ['Def it(x : exp, x_1 : exp) : exp = [only(~(x; x_1))].', '{x_2 : Base | ~(x_2; ~(x; x_1))}'],
  ['Def x : exp = [Ax]. Def it : exp = [only(x)].', '{x_1 : Base | ~(x_1; x)}'],
  ['Def it(y : exp) : exp = [let(y; [z].{y : z | z})].', '{y_1 : y | y}'],
  ['Def it : exp = [some([y].{x : Ax | y})].', '{x : Base | {x_1 : Ax | x}}'],
  ['Def it(zero : exp) : exp = [let(zero; [y].~(y; viaZero))].', '~(zero_1; viaZero)'],
  ['Tac it[h : exp] = [assume({k}.[hyp h, hyp k])].', /\{h_1\}.*hyp\[h\], hyp\[h_1\]/],
  ['Tac it[h : exp] = [at[h]({k}.h <- id; hyp k)].', 'seq(all(id); {h_1}.hyp[h])'],
  ['Thm t(P : exp) : [P] by [id]. Def it : thm = [t(Ax)].', 'prove(Ax; id)'],
];

for (const [declaration, expected] of UNFOLDINGS) {
  test(`unfolding ${declaration}`, async () => {
    await getSignature(`${PRELUDE} ${declaration}`);
    const { text } = await checker.unfold(await getTerm('it'));
    if (expected instanceof RegExp) assert.match(text, expected);
    else assert.equal(text, expected);
  });
}

test('the term at the cursor unfolds within its scope, once or fully', async () => {
  await getSignature(`${PRELUDE}\nDef it : exp = [some([x].only(let(x; [y].~(y; viaZero))))].`);
  const { facts } = await checker.inspect(PATH, { line: 9, column: 27 });
  const { text } = await checker.unfold(facts[0].expression, undefined, { fully: true });
  assert.equal(text, '{x_1 : Base | ~(x_1; ~(x; Ax))}');
});

// What follows tests random signatures, in which all kinds of name come from one small pool.
const NAMES = ['a', 'b', 'c', 'a_1', 'b_1'];

function makeRandomSignature(random) {
  const operators = [];
  const pickDistinct = (count) => {
    const start = random(NAMES.length);
    return Array.from({ length: count }, (_, i) => NAMES[(start + i) % NAMES.length]);
  };
  const formatList = ([opener, closer], items, separator) =>
    items.length ? opener + items.join(separator) + closer : '';
  const makeArray = (count, make) => Array.from({ length: count }, make);

  function generateTerm(scope, depth) {
    const { symbols, variables, metavariables } = scope;
    const generateSubterm = (more, bound = []) =>
      generateTerm(
        { ...scope, symbols: [...symbols, ...bound], variables: [...variables, ...more] },
        depth - 1,
      );
    const pickSymbols = (count) => makeArray(count, () => random.pick(symbols));
    const generateArgument = (valence) => {
      const [bound, more] = [pickDistinct(valence.symbols), pickDistinct(valence.variables)];
      const binders = formatList('{}', bound, ', ') + formatList('[]', more, ', ');
      return (binders && `${binders}.`) + generateSubterm(more, bound);
    };
    const choices = variables.map((name) => () => name);
    if (depth <= 0) return choices.length ? random.pick(choices)() : 'Ax';
    const [name] = pickDistinct(1);
    choices.push(
      () => `{${name} : ${generateSubterm([])} | ${generateSubterm([name])}}`,
      () => `extract(prove(${generateSubterm([])}; hyp[${random.pick(symbols)}]))`,
    );
    for (const each of metavariables.filter(({ name }) => !variables.includes(name))) {
      const generateTerms = () => makeArray(each.variables, () => generateSubterm([]));
      const generateUse = () =>
        each.name +
        formatList('{}', pickSymbols(each.symbols), ', ') +
        formatList('[]', generateTerms(), '; ');
      choices.push(generateUse, generateUse);
    }
    const locals = [...symbols, ...variables, ...metavariables.map(({ name }) => name)];
    for (const each of operators.filter(({ name }) => !locals.includes(name))) {
      choices.push(
        () =>
          `${each.name}[${pickSymbols(1)}](${each.metavariables.map(generateArgument).join('; ')})`,
      );
    }
    return random.pick(choices)();
  }

  return [...pickDistinct(2), 'f', 'g', 'it']
    .map((name) => {
      const metavariables = pickDistinct(1 + random(2)).map((name) => ({
        name,
        symbols: random(2),
        variables: random(3),
      }));
      const formatSorts = (marks, count) => formatList(marks, Array(count).fill('exp'), ', ');
      const declared = metavariables.map(
        (each) =>
          `${each.name} : ${formatSorts('{}', each.symbols)}${formatSorts('[]', each.variables)}.exp`,
      );
      const symbols = pickDistinct(1);
      const body = generateTerm({ symbols, variables: [], metavariables }, 3);
      operators.push({ name, metavariables });
      return `Def ${name}[${symbols} : exp](${declared}) : exp = [${body}].\n`;
    })
    .join('');
}

/** What an entry means: its term with all operators unfolded, and bound names as depths. */
function normalizeEntry(signature, last) {
  const bindNames = (form, binders = [], values) =>
    Object.fromEntries(binders.map(({ name }, i) => [`${form} ${name}`, values[i]]));
  const evaluateEntry = (entry, symbols, parts) =>
    evaluate(entry.nodes, 0, {
      ...bindNames('symbol', entry.parameters, symbols),
      ...bindNames('metavariable', entry.arguments, parts),
    });

  // A value is a function from the number of binders around it to text.
  function evaluate(nodes, index, scope) {
    const { form, name, symbols: names = [], arguments: given = [] } = nodes[index];
    const symbols = names.map((each) => scope[`symbol ${each}`]);
    const parts = given.map(
      (part) => (actual, values) =>
        evaluate(nodes, part.body, {
          ...scope,
          ...bindNames('symbol', part.symbols, actual),
          ...bindNames('variable', part.variables, values),
        }),
    );
    if (form === 'variable') return scope[`variable ${name}`];
    if (form === 'metavariable') {
      const values = parts.map((part) => part());
      return scope[`metavariable ${name}`](symbols, values);
    }
    const entry = signature.find((each) => each.name === name);
    if (form === 'operator') return evaluateEntry(entry, symbols, parts);
    return (depth) =>
      `${name}[${symbols}](${parts.map((part) => part([], [() => `v${depth}`])(depth + 1))})`;
  }

  const makeUnknown = (_, i) => (symbols, values) => (depth) =>
    `M${i}{${symbols}}[${values.map((value) => value(depth))}]`;
  return evaluateEntry(last, ['parameter'], last.arguments.map(makeUnknown))(0);
}

const listNodes = (node) => [node, ...node.parts.filter((part) => part.parts).flatMap(listNodes)];
const getText = (part) => part.parts?.map(getText).join('') ?? part.text ?? part;

test('the text after any unfoldings, read again, means what it meant before', async () => {
  let unfoldings = 0;
  for (let seed = 0; seed < 300; seed++) {
    const random = createSeededRandom(seed);
    const source = makeRandomSignature(random);
    await getSignature(source);
    const { hypotheses, steps } = await checker.steps(PATH, 'it');
    const shown = steps[0].result;
    for (let click = 0; click < 4; click++) {
      const node = random.pick(listNodes(shown.tree).filter(({ definition }) => definition));
      if (!node) break;
      const { tree } = await checker.unfold(shown, node);
      Object.assign(node, { definition: undefined }, tree);
      unfoldings++;
    }
    const [parameter, ...rest] = hypotheses.map(
      ({ label, expression }) => `${label.split(' ')[1]} : ${expression.text}`,
    );
    const again = `${source}Def again[${parameter}](${rest}) : exp = [${getText(shown.tree)}].`;
    const signature = await getSignature(again);
    assert.equal(
      normalizeEntry(signature, signature.at(-1)),
      normalizeEntry(signature, signature.at(-2)),
      again,
    );
  }
  assert.ok(unfoldings > 500, `only ${unfoldings} unfoldings were tried`);
});
