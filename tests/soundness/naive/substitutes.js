// What may stand for an interface's term: rules 8 and 9 of "Dummies and binders".

import { stripLifts, isAtomic } from './binders.js';
import { listUnfoldedVariables, listVariables } from './expressions.js';
import { requireCondition } from './reader.js';

const listDummies = ({ body }) =>
  body ? listVariables(body).filter(({ isDummy }) => isDummy) : [];

function satisfiesBinder(ours, { at, scopes }, binding) {
  if (!ours.body) {
    const binders = binding.filterBinders(ours, (binder) => binder.at === at);
    return scopes.every((position) => binders.some((binder) => binder.scopes.includes(position)));
  }
  const exposed = binding.listExposed(ours.parameters[at], ours.body);
  return ![at, ...scopes].some((position) => exposed.includes(ours.parameters[position]));
}

/** Rule 9, and rule 8 for fresh dummies. */
export function checkBinding({ theirs, ours, isExported }, binding) {
  const fresh = listDummies(ours).filter(({ isFresh }) => isFresh);
  requireCondition(fresh.every(binding.isClosed), 'unbound-dummy');
  for (const binder of theirs.binders.filter(({ isGuess }) => !isGuess)) {
    requireCondition(satisfiesBinder(ours, binder, binding), 'binder-mismatch');
    const isAnnotated = !ours.body && ours.binders.some(({ isGuess }) => !isGuess);
    if (isExported && isAnnotated) binding.recordUse(ours.inputs[binder.at]);
  }
  const isSame = ours.body ? stripLifts(ours.body) === ours.parameters[0] : ours.isSameVariable;
  requireCondition(!theirs.isSameVariable || isSame, 'binder-mismatch');
  if (theirs.isSameVariable && (ours.body ? ours.body.term : isExported))
    binding.recordUse(ours.kind);
}

/**
 * Rule 8 for loose dummies, ours and the interface's. `renaming` maps the interface's dummies to
 * ours, and `brought` lists the statements that the link imports.
 */
export function checkLooseDummies(scope, { ours }, { renaming, brought }) {
  for (const [source, target] of renaming) {
    requireCondition(source.isFresh || !listDummies(ours).includes(target), 'unbound-dummy');
  }
  const isCompoundPair = (pair) => pair.every(({ kind }) => !isAtomic(scope, kind));
  for (const dummy of listDummies(ours).filter(({ isFresh }) => !isFresh)) {
    const isTied =
      scope.imported.some(({ pairs, hidden }) => [...pairs, ...hidden].some(isCompoundPair)) ||
      isAtomic(scope, dummy.kind) ||
      [...renaming.values()].includes(dummy) ||
      brought.some((statement) => listUnfoldedVariables(statement).includes(dummy));
    requireCondition(!isTied, 'unbound-dummy');
  }
}
