// Expressions are trees, and always fully unfolded.
//
//   kind        { joinedTo? }
//   variable    { kind }, and for a dummy { isDummy, isFresh, definiens } too
//   term        { kind, inputs }, with { binders, isSameVariable? } or, if defined, { parameters, body }
//   expression  a variable, or { term, args }

const findRootKind = (kind) => (kind.joinedTo ? findRootKind(kind.joinedTo) : kind);
export const isSameKind = (a, b) => findRootKind(a) === findRootKind(b);

export function joinKinds(a, b) {
  if (!isSameKind(a, b)) findRootKind(a).joinedTo = findRootKind(b);
}

export const getKind = (expression) => (expression.term ?? expression).kind;

export const listVariables = (expression) =>
  expression.term ? [...new Set(expression.args.flatMap(listVariables))] : [expression];

export const listUnfoldedVariables = ({ hypotheses, conclusion }) => [
  ...new Set([...hypotheses, conclusion].flatMap(listVariables)),
];

export const substituteVariables = (expression, assignment) =>
  expression.term
    ? {
        term: expression.term,
        args: expression.args.map((arg) => substituteVariables(arg, assignment)),
      }
    : (assignment.get(expression) ?? expression);

export const zip = (left, right) => left.map((item, index) => [item, right[index]]);

export const applyTerm = (term, args) =>
  term.body ? substituteVariables(term.body, new Map(zip(term.parameters, args))) : { term, args };

/** Whether two trees agree in their terms, and `atVariable` holds at each variable of the first. */
export function compareTrees(pattern, expression, atVariable) {
  if (!pattern.term) return atVariable(pattern, expression);
  return (
    pattern.term === expression.term &&
    pattern.args.every((arg, index) => compareTrees(arg, expression.args[index], atVariable))
  );
}

export const areTreesEqual = (a, b) => compareTrees(a, b, (variable, other) => variable === other);

/** Extends the assignment so that it turns the pattern into the expression. */
export const matchPattern = (pattern, expression, assignment) =>
  compareTrees(pattern, expression, (variable, value) => {
    if (!assignment.has(variable)) assignment.set(variable, value);
    return (
      isSameKind(variable.kind, getKind(value)) && areTreesEqual(assignment.get(variable), value)
    );
  });

/** Extends a one-to-one renaming. */
export function extendRenaming(renaming, variable, image) {
  if (renaming.has(variable)) return renaming.get(variable) === image;
  if (image.term || [...renaming.values()].includes(image)) return false;
  renaming.set(variable, image);
  return true;
}

export const hasPair = (pairs, [a, b]) =>
  pairs.some(([c, d]) => (a === c && b === d) || (a === d && b === c));
