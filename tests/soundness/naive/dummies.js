// Hidden pairs: rules 1 to 6 of "Dummies and binders".

import {
  hasPair,
  substituteVariables,
  listUnfoldedVariables,
  listVariables,
} from './expressions.js';
import { requireCondition } from './reader.js';

/** Rule 1. */
export function addHiddenPairs(statement, isFresh) {
  const variables = listUnfoldedVariables(statement);
  const fresh = variables.filter(isFresh);
  const hidden = fresh.flatMap((d) => variables.filter((v) => v !== d).map((v) => [d, v]));
  return { ...statement, fresh, hidden };
}

/** Rule 2. */
function listDerivedPairs({ statement, assignment }, binding) {
  return statement.hidden.flatMap((pair) => {
    const [name, value] = pair.map((variable) => substituteVariables(variable, assignment));
    const others = name.term ? listVariables(value) : binding.listExposed(name, value);
    requireCondition(!listVariables(name).some((a) => others.includes(a)), 'dummy-captured');
    return listVariables(name).flatMap((a) => others.map((b) => [a, b]));
  });
}

/** Rule 5: the two may be given one name. */
const areBoundApart = (a, b, result, binding) =>
  !binding.isFree(a, result) &&
  !binding.listBinderArguments(a, result).some((arg) => binding.isFree(b, arg));

/**
 * Rules 2 to 6. The proof made the `uses`, `required` some written pairs and gave the `result`,
 * which `turn` makes into the claim. Returns the theorem's hidden pairs.
 */
export function computeHiddenPairs(claim, { uses, required, result, turn }, binding) {
  const variables = listUnfoldedVariables(claim);
  const isRelevant = (pair) => pair.every((variable) => variables.includes(turn(variable)));
  const isStated = (variable) => [...claim.written, ...variables].includes(variable);
  const hidden = [];
  const hidePair = ([a, b]) => hasPair(hidden, [a, b]) || hidden.push(a.isFresh ? [a, b] : [b, a]);

  for (const written of required) {
    const pair = written.map(turn);
    const dummies = pair.filter(({ isDummy }) => isDummy);
    requireCondition(
      !pair.every(isStated) || dummies.every(({ isFresh }) => isFresh),
      'distinct-missing',
    );
    if (isRelevant(written) && dummies.length > 0) hidePair(pair);
  }

  for (const [a, b] of uses.flatMap((use) => listDerivedPairs(use, binding)).filter(isRelevant)) {
    const pair = [turn(a), turn(b)];
    if (pair[0] === pair[1]) {
      const tryRenaming =
        areBoundApart(a, b, result, binding) && areBoundApart(b, a, result, binding);
      requireCondition(pair[0].isFresh && tryRenaming, 'dummy-captured');
      for (const other of variables) if (other !== pair[0]) hidePair([pair[0], other]);
    } else if (pair.some(({ isFresh }) => isFresh)) hidePair(pair);
    else requireCondition(hasPair(claim.pairs, pair), 'distinct-missing');
  }

  const fresh = hidden.flat().filter(({ isFresh }) => isFresh);
  requireCondition(fresh.every(binding.isClosed), 'unbound-dummy');
  return hidden;
}
