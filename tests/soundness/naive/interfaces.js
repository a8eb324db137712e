// The rules for `param`, `import` and `export`.
//
// An interface is checked alone first, which gives its entries in order. An entry is
// `{ space, name, item }`, with `from`, a parameter's index, if that declared it. The entry of a
// `kindbind` has the space `join` and two kinds for its item.

import { isAtomic, tryBinders } from './binders.js';
import { addHiddenPairs } from './dummies.js';
import {
  compareTrees,
  applyTerm,
  hasPair,
  joinKinds,
  extendRenaming,
  isSameKind,
  listUnfoldedVariables,
  listVariables,
  zip,
} from './expressions.js';
import { requireCondition } from './reader.js';
import { mapStatement } from './scope.js';
import { checkBinding, checkLooseDummies } from './substitutes.js';

/** What the things of an interface are in the scope that uses it. */
export class Translation {
  #scope;
  #kinds = new Map();
  #terms = new Map();
  /** The one renaming of dummies. */
  #dummies = new Map();
  #copies = new Map();
  /** Each is `{ theirs, ours }`: a term, and what meets it. */
  #standIns = [];
  brought = [];

  constructor(scope) {
    this.#scope = scope;
  }

  #kind = (kind) => this.#kinds.get(kind);

  #variable = (variable) => {
    if (!this.#copies.has(variable)) {
      this.#copies.set(variable, { ...variable, kind: this.#kind(variable.kind) });
    }
    return this.#dummies.get(variable) ?? this.#copies.get(variable);
  };

  #translateExpression(expression, atVariable = this.#variable) {
    if (!expression.term) return atVariable(expression);
    const args = expression.args.map((arg) => this.#translateExpression(arg, atVariable));
    return applyTerm(this.#terms.get(expression.term), args);
  }

  /** A statement to be met has hidden pairs as the interface has them, whatever meets its dummies. */
  translateTarget(statement) {
    const inherited = listUnfoldedVariables(statement).map(this.#variable);
    return this.#translateStatement(
      statement,
      (dummy) => dummy.isFresh && !inherited.includes(dummy),
    );
  }

  #translateStatement(statement, isAlsoFresh) {
    const fresh = statement.fresh.map(this.#variable);
    const copy = mapStatement(statement, (expression) => this.#translateExpression(expression));
    return addHiddenPairs(copy, (variable) => fresh.includes(variable) || isAlsoFresh(variable));
  }

  #createTerm(term) {
    const copy = { ...term, kind: this.#kind(term.kind), inputs: term.inputs.map(this.#kind) };
    this.#terms.set(term, copy);
    if (!term.body) return copy;
    copy.parameters = term.parameters.map(this.#variable);
    copy.body = this.#translateExpression(term.body);
    for (const dummy of listVariables(copy.body)) {
      if (dummy.definiens === term.body) dummy.definiens = copy.body;
    }
    return copy;
  }

  /** The pairs of kinds that are two in the interface, and still two here. */
  listDistinctKinds() {
    const kinds = [...this.#kinds.keys()];
    return kinds
      .flatMap((a, index) => kinds.slice(0, index).map((b) => [a, b].map(this.#kind)))
      .filter((pair) => !isSameKind(...pair));
  }

  /** Ours for the kinds that its terms bind, if they are atomic here or in the interface. */
  listBoundKinds(theirScope) {
    return [...this.#terms.keys()]
      .flatMap(({ binders = [], inputs }) => binders.map((each) => [inputs[each.at], each]))
      .filter(([kind]) => isAtomic(theirScope, kind) || isAtomic(this.#scope, this.#kind(kind)))
      .map(([kind, { isGuess }]) => ({ kind: this.#kind(kind), isGuess }));
  }

  /** To be called after the last entry. Returns as `tryBinders`. */
  checkSubstitutes() {
    const link = { renaming: this.#dummies, brought: this.brought };
    for (const standIn of this.#standIns) checkLooseDummies(this.#scope, standIn, link);
    return tryBinders(this.#scope, (binding) => {
      for (const standIn of this.#standIns) checkBinding(standIn, binding);
      return [];
    });
  }

  /** Declares an entry, and returns it as it is here. */
  importEntry({ space, name, item }, prefix) {
    if (space === 'kind') this.#kinds.set(item, {});
    const copy = {
      join: () => item.map(this.#kind),
      kind: () => this.#kind(item),
      term: () => this.#createTerm(item),
      symbol: () => this.#translateStatement(item, ({ isFresh }) => isFresh),
    }[space]();
    if (space === 'symbol') this.brought.push(copy);
    if (space === 'symbol') this.#scope.imported.push(copy);
    if (space === 'join') joinKinds(...copy);
    else this.#scope.declare(space, prefix + name, copy);
    return { space, name, item: copy };
  }

  /** Demands that an entry is here already. */
  satisfyEntry({ space, name, item, from }, prefix) {
    if (space === 'join')
      return requireCondition(isSameKind(...item.map(this.#kind)), 'two kinds are not one');
    const here = this.#scope.find(space, prefix + name);
    if (space === 'kind') this.#kinds.set(item, here);
    else if (space === 'term') this.#satisfyTerm(name, item, here, from === undefined);
    else this.#satisfyStatement(name, this.translateTarget(item), here);
  }

  #satisfyTerm(name, theirs, ours, isExported) {
    requireCondition(ours.inputs.length === theirs.inputs.length, `${name} has another arity`);
    for (const [a, b] of zip([theirs.kind, ...theirs.inputs], [ours.kind, ...ours.inputs])) {
      requireCondition(isSameKind(this.#kind(a), b), `${name} has other kinds`);
    }
    if (theirs.body)
      requireCondition(ours.body && this.#hasSameBody(theirs, ours), `${name} is not the same`);
    else this.#standIns.push({ theirs, ours, isExported });
    this.#terms.set(theirs, ours);
  }

  #hasSameBody(theirs, ours) {
    const parameters = new Map(zip(theirs.parameters, ours.parameters));
    const body = this.#translateExpression(
      theirs.body,
      (variable) => parameters.get(variable) ?? variable,
    );
    const theirDummies = listVariables(theirs.body).filter(({ isDummy }) => isDummy);
    return compareTrees(body, ours.body, (variable, image) => {
      if (!theirDummies.includes(variable)) return variable === image;
      const fits = image.isDummy && isSameKind(this.#kind(variable.kind), image.kind);
      return fits && extendRenaming(this.#dummies, variable, image);
    });
  }

  #satisfyStatement(name, theirs, ours) {
    requireCondition(
      ours.hypotheses?.length === theirs.hypotheses.length,
      `${name} has other hypotheses`,
    );
    const renaming = new Map();
    const tryRenaming = (variable, image) =>
      extendRenaming(renaming, variable, image) && isSameKind(variable.kind, image.kind);
    const listExpressions = ({ hypotheses, conclusion }) => [...hypotheses, conclusion];
    for (const [a, b] of zip(listExpressions(ours), listExpressions(theirs))) {
      requireCondition(compareTrees(a, b, tryRenaming), `${name} says something else`);
    }
    // The rules are silent on variables that unfolding drops. They pair up in the order written.
    const spare = theirs.written.filter((variable) => ![...renaming.values()].includes(variable));
    for (const variable of ours.written) {
      if (!renaming.has(variable)) renaming.set(variable, spare.shift());
    }
    for (const pair of [...ours.pairs, ...ours.hidden]) {
      const renamed = pair.map((variable) => renaming.get(variable));
      requireCondition(hasPair([...theirs.pairs, ...theirs.hidden], renamed), 'export-mismatch');
    }
  }
}
