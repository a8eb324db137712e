// Random signatures of binders, each term with an interpretation in the model of semantics.js.
//
// A term has names and formulas as arguments, in any order. Its `interpretation` is a formula over
// its `parameters`, and its `bindings` are `{ boundIndex, scopeIndices }`, counted from 0.

import { createTableOperations } from '../semantics.js';
import { isName, getKind, LETTERS, listVariables } from './trees.js';

/** With one formula variable beside these, a claim has few enough valuations to try them all. */
export const NAMES = ['x0', 'x1', 'x2'];
export const FORMULA = 'p0';

const TABLES = createTableOperations(NAMES.length);
const OPERATIONS = { ...TABLES, true: () => TABLES.TRUE, '<->': (p, q) => TABLES.TRUE ^ p ^ q };

const createTerm = (name, kind, inputs, bindings = []) => ({
  name,
  origin: 'base',
  kind,
  inputs,
  bindings,
});

export const PRIMITIVES = Object.fromEntries(
  [
    createTerm('true', 'wff', []),
    createTerm('~', 'wff', ['wff']),
    createTerm('->', 'wff', ['wff', 'wff']),
    createTerm('<->', 'wff', ['wff', 'wff']),
    createTerm('val', 'wff', ['name']),
    createTerm('as', 'nickname', ['name']),
    createTerm('all', 'wff', ['name', 'wff'], [{ boundIndex: 0, scopeIndices: [1] }]),
    createTerm('some', 'wff', ['nickname', 'wff'], [{ boundIndex: 0, scopeIndices: [1] }]),
    createTerm('at', 'wff', ['nickname', 'wff']),
  ].map((term) => [term.name, term]),
);

export const applyPrimitive = (name, ...args) => ({ head: PRIMITIVES[name], args });

/** `valuation` maps a name to the index of its bit, and a formula variable to a truth table. */
export function evaluateTree(tree, valuation) {
  if (!tree.head) return valuation[tree];
  const { name, interpretation, parameters } = tree.head;
  const values = tree.args.map((argument) => evaluateTree(argument, valuation));
  if (!interpretation) return OPERATIONS[name](...values);
  const inner = {};
  parameters.forEach((parameter, index) => (inner[parameter] = values[index]));
  return evaluateTree(interpretation, inner);
}

/** Every assignment of bits to `names`, up to a permutation of the bits. */
function* generatePartitions(names, valuation = {}, usedBitCount = 0) {
  if (names.length === 0) return yield valuation;
  for (let bit = 0; bit <= usedBitCount; bit++) {
    const extended = { ...valuation, [names[0]]: bit };
    yield* generatePartitions(names.slice(1), extended, Math.max(usedBitCount, bit + 1));
  }
}

/** Whether `tree` is true in every valuation that satisfies the distinct-variable `pairs`. */
export function isValidUnder(tree, pairs) {
  const variables = listVariables(tree);
  const names = variables.filter(isName);
  const relevantPairs = pairs.filter((pair) => pair.every((member) => variables.includes(member)));
  const excludedNames = relevantPairs
    .filter((pair) => pair.includes(FORMULA))
    .flatMap((pair) => pair.filter(isName));
  const maxTable = variables.includes(FORMULA) ? TABLES.TRUE : 0n;
  for (const valuation of generatePartitions(names)) {
    if (relevantPairs.some(([a, b]) => valuation[a] === valuation[b])) continue;
    for (let table = 0n; table <= maxTable; table++) {
      if (excludedNames.some((name) => TABLES.all(valuation[name], table) !== table)) continue;
      if (evaluateTree(tree, { ...valuation, [FORMULA]: table }) !== TABLES.TRUE) return false;
    }
  }
  return true;
}

/** The variables of an interpretation that are outside every quantifier on `name`. */
function listUnquantified(tree, name) {
  if (!tree.head) return [tree];
  if (tree.head.bindings.length > 0 && tree.args[0] === name) return [];
  return tree.args.flatMap((argument) => listUnquantified(argument, name));
}

function generateInterpretation(random, parameters) {
  const quantify = (tree, percent) =>
    parameters
      .filter((parameter) => isName(parameter) && random(100) < percent)
      .reduce((body, name) => {
        const quantifier = getKind(name) === 'name' ? 'all' : 'some';
        return applyPrimitive(quantifier, name, random(2) ? applyPrimitive('~', body) : body);
      }, tree);
  const toFormula = (parameter) => {
    if (getKind(parameter) === 'wff') return parameter;
    if (getKind(parameter) === 'name') return applyPrimitive('val', parameter);
    return applyPrimitive('at', parameter, applyPrimitive('~', applyPrimitive('true')));
  };
  const connect = (left, right) =>
    quantify(applyPrimitive(random.pick(['->', '<->']), left, right), 15);
  const used = parameters.filter((parameter) => !isName(parameter) || random(2));
  return quantify(used.map(toFormula).reduce(connect), 70);
}

/** A term whose `bindings` are a random part of those that hold of its interpretation. */
export function generateTerm(random, name) {
  const nameKinds = Array.from({ length: 1 + random(3) }, () => (random(5) ? 'name' : 'nickname'));
  const inputs = Array(1 + random(2)).fill('wff');
  for (const kind of nameKinds) inputs.splice(random(inputs.length + 1), 0, kind);
  const parameters = inputs.map((kind, index) => LETTERS[kind] + index);
  const interpretation = generateInterpretation(random, parameters);
  const bindings = parameters.flatMap((parameter, boundIndex) => {
    const unquantified = listUnquantified(interpretation, parameter);
    if (!isName(parameter) || unquantified.includes(parameter)) return [];
    const scopeIndices = [...parameters.keys()].filter(
      (index) =>
        index !== boundIndex &&
        !unquantified.includes(parameters[index]) &&
        random(100) < (isName(parameters[index]) ? 15 : 80),
    );
    return scopeIndices.length > 0 ? [{ boundIndex, scopeIndices }] : [];
  });
  return { ...createTerm(name, 'wff', inputs, bindings), parameters, interpretation };
}

/** The `term` command, with an annotation for each binding. */
export function formatTerm({ name, kind, inputs, bindings }) {
  const annotations = bindings.map(({ boundIndex, scopeIndices }) => {
    const positions = [boundIndex, ...scopeIndices].map((index) => index + 1);
    return `#@ binder ${name} ${positions.join(' ')}`;
  });
  if (name === 'as') annotations.push('#@ same-variable as');
  return [`term (${kind} (${[name, ...inputs].join(' ')}))`, ...annotations].join('\n');
}
