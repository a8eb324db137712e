// Which terms bind, and what is left exposed.
//
// A term's `binders` are `{ at, scopes, isGuess? }`, with arguments counted from 0.

import { isSameKind, listVariables } from './expressions.js';
import { catchRejection } from './reader.js';

const mayBeSameVariable = ({ kind, inputs }) => inputs.length === 1 && !isSameKind(kind, inputs[0]);

/** With `guessing`, a term that could be annotated as the same variable is taken to be. */
export function isAtomic(scope, kind, guessing = false, visited = []) {
  if (visited.some((other) => isSameKind(kind, other))) return true;
  return [...scope.spaces.term.values()]
    .filter((term) => !term.body && isSameKind(term.kind, kind))
    .every(
      (term) =>
        (term.isSameVariable || (guessing && mayBeSameVariable(term))) &&
        isAtomic(scope, term.inputs[0], guessing, [...visited, kind]),
    );
}

export function guessBinders(scope, { inputs }) {
  const at = inputs.findIndex((kind) => isAtomic(scope, kind));
  const scopes = [...inputs.keys()].filter((i) => i > at && !isAtomic(scope, inputs[i]));
  return at >= 0 && scopes.length > 0 ? [{ at, scopes, isGuess: true }] : [];
}

/** A malformed annotation has no effect. */
export function annotateTerm(term, word, numbers) {
  const indices = numbers.map((number) => (/^\d+$/.test(number) ? number - 1 : -1));
  const fit = indices.every(
    (position, i) => position in term.inputs && indices.indexOf(position) === i,
  );
  if (word === 'binder' && fit && indices.length > 1) {
    const [at, ...scopes] = indices;
    term.binders = [...term.binders.filter(({ isGuess }) => !isGuess), { at, scopes }];
  }
  if (word === 'same-variable' && indices.length === 0 && term.inputs.length === 1) {
    term.isSameVariable = true;
  }
}

export const stripLifts = (expression) =>
  expression.term?.isSameVariable ? stripLifts(expression.args[0]) : expression;

/** The binders of a scope as its kinds now stand, with or without the guessed ones. */
class Binding {
  #scope;
  #guesses;
  /** The kinds at which an annotation has bound a variable. */
  usedKinds = new Set();
  meetsGuess = false;

  constructor(scope, guesses) {
    this.#scope = scope;
    this.#guesses = guesses;
  }

  /** An annotation has been used at the kind, if it holds there at all. */
  recordUse(kind) {
    if (isAtomic(this.#scope, kind)) this.usedKinds.add(kind);
  }

  /** Those of a term's binders that are `expected`, even if its kinds keep them from binding. */
  filterBinders(term, expected) {
    const binders = term.binders.filter(
      (each) => expected(each) && (this.#guesses || !each.isGuess),
    );
    this.meetsGuess ||= binders.some(({ isGuess }) => isGuess);
    return binders;
  }

  #listBinders({ term, args }, x) {
    const bindsVariable = ({ at }) =>
      stripLifts(args[at]) === x && isAtomic(this.#scope, term.inputs[at]);
    const binders = this.filterBinders(term, bindsVariable);
    for (const { at, isGuess } of binders) if (!isGuess) this.usedKinds.add(term.inputs[at]);
    return binders;
  }

  listExposed(x, expression) {
    if (!expression.term) return [expression];
    const skipped = this.#listBinders(expression, x).flatMap(({ at, scopes }) => [at, ...scopes]);
    const args = expression.args.filter((_, position) => !skipped.includes(position));
    return [...new Set(args.flatMap((arg) => this.listExposed(x, arg)))];
  }

  isFree = (x, expression) =>
    listVariables(expression).includes(x) && this.listExposed(x, expression).includes(x);

  isClosed = (dummy) => !this.isFree(dummy, dummy.definiens);

  /** All arguments of every node that binds x, in its annotated scopes or not. */
  listBinderArguments(x, expression) {
    if (!expression.term) return [];
    const own = this.#listBinders(expression, x).length > 0 ? expression.args : [];
    return [...own, ...expression.args.flatMap((arg) => this.listBinderArguments(x, arg))];
  }
}

/**
 * Runs `test(binding)`, which throws or returns hidden pairs, with guesses and again without.
 * `meetsGuess` says that a guess came into it, and `needsGuess` that the outcome depends on one.
 */
export function tryBinders(scope, test) {
  const binding = new Binding(scope, true);
  const hidden = test(binding);
  for (const kind of binding.usedKinds) scope.mustStayAtomic.add(kind);
  let cautious;
  const fails = catchRejection(() => (cautious = test(new Binding(scope, false))));
  return {
    hidden,
    meetsGuess: binding.meetsGuess,
    needsGuess: Boolean(fails) || cautious.length !== hidden.length,
  };
}
