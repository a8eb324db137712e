// The rules for proofs.

import { tryBinders } from './binders.js';
import { computeHiddenPairs } from './dummies.js';
import {
  compareTrees,
  hasPair,
  matchPattern,
  isSameKind,
  substituteVariables,
  listVariables,
  zip,
} from './expressions.js';
import { requireCondition, isAtom } from './reader.js';

function applyStatement(statement, { stack, pending, required, uses }) {
  requireCondition(
    pending.length === statement.mandatory.length,
    'the wrong number of expressions',
  );
  requireCondition(stack.length >= statement.hypotheses.length, 'too few results');
  const given = [...pending.splice(0), ...stack.splice(stack.length - statement.hypotheses.length)];
  const assignment = new Map();
  for (const [pattern, found] of zip([...statement.mandatory, ...statement.hypotheses], given)) {
    requireCondition(matchPattern(pattern, found, assignment), 'the statement does not apply');
  }
  for (const pair of statement.pairs) {
    const [left, right] = pair.map((variable) =>
      listVariables(substituteVariables(variable, assignment)),
    );
    requireCondition(
      !left.some((variable) => right.includes(variable)),
      'a variable is on both sides',
    );
    required.push(...left.flatMap((a) => right.map((b) => [a, b])));
  }
  uses.push({ statement, assignment });
  stack.push(substituteVariables(statement.conclusion, assignment));
}

function runSteps(scope, labelled, steps) {
  const state = { stack: [], pending: [], required: [], uses: [] };
  for (const step of steps) {
    if (labelled.has(step)) {
      requireCondition(state.pending.length === 0, 'an expression stands before a hypothesis');
      state.stack.push(labelled.get(step));
    } else if (isAtom(step) && scope.find('symbol', step).conclusion) {
      applyStatement(scope.find('symbol', step), state);
    } else {
      state.pending.push(scope.expression(step));
    }
  }
  requireCondition(
    state.stack.length === 1 && state.pending.length === 0,
    'not exactly one result',
  );
  return state;
}

/** Returns the function that turns the result's variables into the claim's. */
function matchConclusion(result, claim) {
  const fixed = [...claim.written, ...claim.hypotheses.flatMap(listVariables)];
  const images = new Map();
  const isInstance = compareTrees(result, claim.conclusion, (variable, image) => {
    if (!images.has(variable)) images.set(variable, image);
    if (images.get(variable) !== image) return false;
    if (variable === image) return true;
    return !fixed.includes(variable) && image.isDummy && isSameKind(variable.kind, image.kind);
  });
  requireCondition(isInstance, 'the claim is not what was proved');
  const folded = [...images.keys()].filter((variable) => images.get(variable) !== variable);
  const receivers = new Set(folded.map((variable) => images.get(variable)));
  requireCondition(receivers.size === folded.length, 'a dummy receives two variables');
  return (variable) => images.get(variable) ?? variable;
}

/** Throws unless the steps prove the claim. Returns as `tryBinders`, with the statements `used`. */
export function checkProof(scope, claim, labels, steps) {
  requireCondition(new Set(labels).size === labels.length, 'a label is repeated');
  const { stack, required, uses } = runSteps(scope, new Map(zip(labels, claim.hypotheses)), steps);
  const proof = { uses, required, result: stack[0], turn: matchConclusion(stack[0], claim) };
  for (const pair of required) requireCondition(hasPair(claim.pairs, pair), 'distinct-missing');
  return {
    ...tryBinders(scope, (binding) => computeHiddenPairs(claim, proof, binding)),
    used: uses.map(({ statement }) => statement),
  };
}
