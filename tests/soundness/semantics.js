// What the generated libraries mean. This knows nothing of proofs.
//
// A name is a bit, and a formula is a truth table over the bits. `all` quantifies over a bit. The
// variables that are written range over three bits. A dummy name has a further bit to itself, so
// that unfolding captures nothing. A dummy formula is a variable like any other.

import { readCommands } from './naive/reader.js';

const WRITTEN_BITS = 3;

/** The operations on tables over so many bits. A table is a BigInt with one binary digit a row. */
export function createTableOperations(width) {
  const makeBitMask = (count) => (1n << BigInt(count)) - 1n;
  const TRUE = makeBitMask(2 ** width);
  const not = (p) => TRUE ^ p;
  const bits = Array.from({ length: width }, (_, x) => not(TRUE / (makeBitMask(2 ** x) + 2n)));
  const getPositiveCofactor = (x, p) => (p & bits[x]) | ((p & bits[x]) >> BigInt(2 ** x));
  const getNegativeCofactor = (x, p) => (p & not(bits[x])) | ((p & not(bits[x])) << BigInt(2 ** x));
  const all = (x, p) => getPositiveCofactor(x, p) & getNegativeCofactor(x, p);
  return {
    TRUE,
    /** The table that looks at the written bits alone, and has these eight rows there. */
    widen: (rows) => BigInt(rows) * (TRUE / 0xffn),
    '->': (p, q) => not(p) | q,
    '~': not,
    val: (x) => bits[x],
    all,
    subst: (q, x, p) => (q & getPositiveCofactor(x, p)) | (not(q) & getNegativeCofactor(x, p)),
    as: (x) => x,
    some: (x, p) => not(all(x, not(p))),
    at: (x, p) => not(bits[x]) | p,
    zero: () => 0,
  };
}

const createBaseTerm = (name) => (args, model) => model.tables[name](...args);

/**
 * A term is a function of its arguments and a model. A model has `tables`, and gives the `value` of
 * a variable `{ id, isName, isDummy? }`.
 */
class FileInterpreter {
  terms = new Map();
  ownTerms = new Map();
  /** Each is `{ path, name, groups, hypotheses, conclusion }`, the last two as expressions. */
  claims = [];
  #variables = new Map();

  /** `getMeaning(locator)` gives an interface's own terms; `given` those of this file's `term`s. */
  constructor(path, text, getMeaning, given) {
    this.path = path;
    for (const { word, body } of readCommands(text)) {
      if (word === 'var') this.#declareVariables(body);
      if (word === 'term') this.#defineTerm(body[1][0], given(body[1][0]));
      if (word === 'def') this.#defineTerm(body[0][0], this.#parseDefinition(body));
      if (word === 'stmt') this.#parseClaim(body, body[2]);
      if (word === 'thm')
        this.#parseClaim(
          body,
          body[2].map((labelled) => labelled[1]),
        );
      const prefix = String(body[3]); // an empty list reads as no prefix
      if (word === 'export') this.exported = (name) => this.terms.get(prefix + name);
      if (word !== 'param' && word !== 'import') continue;
      for (const [name, term] of getMeaning(body[1], this)) this.terms.set(prefix + name, term);
    }
  }

  #declareVariables([kind, ...names]) {
    for (const id of names) this.#variables.set(id, { id, isName: kind.endsWith('name') });
  }

  #defineTerm(name, term) {
    this.terms.set(name, term);
    this.ownTerms.set(name, term);
  }

  /** Returns a function of the model, and of the values of the variables that are written in it. */
  #parseExpression(item) {
    const variable = this.#variables.get(item);
    if (variable) return (_, written) => written(variable);
    const head = item.findIndex((part) => this.terms.has(part));
    const term = this.terms.get(item[head]);
    const args = item.toSpliced(head, 1).map((arg) => this.#parseExpression(arg));
    return (model, written) =>
      term(
        args.map((arg) => arg(model, written)),
        model,
      );
  }

  #parseDefinition([[name, ...parameters], definiens]) {
    const body = this.#parseExpression(definiens);
    return (args, model) => {
      const dummy = ({ id, isName }) =>
        model.value({ id: `${this.path} ${name} ${id}`, isName, isDummy: true });
      return body(model, (variable) => args[parameters.indexOf(variable.id)] ?? dummy(variable));
    };
  }

  #parseClaim([name, groups, , conclusion], hypotheses) {
    const [claimed, ...assumed] = [conclusion, ...hypotheses].map((e) => this.#parseExpression(e));
    this.claims.push({ path: this.path, name, groups, hypotheses: assumed, conclusion: claimed });
  }
}

/** The claims of a generated library's file. The terms of goal.jhi mean what main.jh exports. */
export function listClaims(path, files) {
  let exported;
  const read = (name) => {
    const given = name === 'base.jhi' ? createBaseTerm : (term) => exported(term);
    return new FileInterpreter(name, files[name], getMeaning, given);
  };
  const getMeaning = (locator, reader) => {
    exported = reader.exported ?? exported;
    return read(`${locator}.jhi`).ownTerms;
  };
  const main = read('main.jh');
  exported = main.exported;
  return path === 'main.jh' ? main.claims : read(path).claims;
}

function isTrueInModel(model, { hypotheses, conclusion }) {
  const table = (expression) => expression(model, model.value);
  const assumed = hypotheses.map(table).reduce((p, q) => p & q, model.tables.TRUE);
  return (assumed & ~table(conclusion)) === 0n;
}

function listVariables(claim) {
  const found = new Map();
  const value = (variable) => found.set(variable.id, variable) && (variable.isName ? 0 : 0n);
  isTrueInModel({ tables: createTableOperations(WRITTEN_BITS), value }, claim);
  return [...found.values()];
}

export const containsDummy = (claim) => listVariables(claim).some(({ isDummy }) => isDummy);

/** For a claim without names: every row of its truth table. */
function* generateAllRows(variables) {
  const tables = createTableOperations(WRITTEN_BITS);
  const places = new Map(variables.map(({ id }, place) => [id, place]));
  for (let row = 0; row < 2 ** variables.length; row++) {
    yield { tables, value: ({ id }) => ((row >> places.get(id)) & 1 ? tables.TRUE : 0n) };
  }
}

/** Distinct names are different bits, and a formula ignores the bits that it is distinct from. */
function* generateRandomModels(variables, { path, groups }, random) {
  const hidden = variables.filter(({ isName, isDummy }) => isName && isDummy);
  const tables = createTableOperations(WRITTEN_BITS + hidden.length);
  const chooseValue = (variable) => {
    if (hidden.includes(variable)) return WRITTEN_BITS + hidden.indexOf(variable);
    if (variable.isName) return random(WRITTEN_BITS);
    // Past an export, a dummy formula may be part of a term's meaning, which mentions no name.
    const isConstant = variable.isDummy && path !== 'main.jh';
    return tables.widen(isConstant ? 255 * random(2) : random(256));
  };
  const names = variables.filter(({ isName }) => isName).map(({ id }) => id);
  const listDistinctFrom = (id) =>
    names.filter(
      (x) => x !== id && groups.some((group) => group.includes(x) && group.includes(id)),
    );
  for (let count = 0; count < 40; count++) {
    const values = new Map(variables.map((variable) => [variable.id, chooseValue(variable)]));
    if (names.some((x) => listDistinctFrom(x).some((y) => values.get(x) === values.get(y))))
      continue;
    for (const { id } of variables.filter(({ isName }) => !isName)) {
      for (const x of listDistinctFrom(id))
        values.set(id, tables.all(values.get(x), values.get(id)));
    }
    yield { tables, value: ({ id }) => values.get(id) };
  }
}

/** Whether the conclusion is true wherever the hypotheses are. */
export function isValid(claim, random) {
  const variables = listVariables(claim);
  const quantifies = variables.some(({ isName }) => isName);
  const models = quantifies
    ? generateRandomModels(variables, claim, random)
    : generateAllRows(variables);
  for (const model of models) if (!isTrueInModel(model, claim)) return false;
  return true;
}
