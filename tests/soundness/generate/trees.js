// The generator's expressions. A variable is a string whose first letter gives its kind; `p1@d` is
// the dummy that the definition d has for p1. Anything else is `{ head, args }`, and a head is
// `{ name, origin, kind, inputs }`, with `parameters` and `body` for a definition, and for a term
// perhaps an `annotation`, which is its word and its numbers.

export const LETTERS = { wff: 'p', name: 'x', nickname: 'y', object: 's' };

export const getKind = (tree) =>
  tree.head?.kind ?? Object.keys(LETTERS).find((kind) => LETTERS[kind] === tree[0]);

export const isName = (variable) => getKind(variable).endsWith('name');
export const isDummy = (variable) => variable.includes('@');

export function listSubtrees(...trees) {
  const found = [];
  const visitTree = (tree) => found.push(tree) && tree.args?.forEach(visitTree);
  trees.forEach(visitTree);
  return found;
}

export const listVariables = (...trees) => [
  ...new Set(listSubtrees(...trees).filter(({ head }) => !head)),
];

export const replaceVariables = (tree, change) =>
  tree.head
    ? { head: tree.head, args: tree.args.map((arg) => replaceVariables(arg, change)) }
    : change(tree);

/** Replaces each subtree that is the object `old`. */
export const replaceSubtree = (tree, old, other) => {
  if (tree === old) return other;
  return tree.head
    ? { ...tree, args: tree.args.map((arg) => replaceSubtree(arg, old, other)) }
    : tree;
};

/** A definition's body, unfolded, over its parameters and its dummies. */
export function getDefiniens(definition) {
  const { name, origin, parameters, body } = definition;
  const markDummy = (variable) =>
    parameters.includes(variable) ? variable : `${variable}@${origin}${name}`;
  return (definition.meaning ??= unfoldTree(replaceVariables(body, markDummy)));
}

export function unfoldTree(tree) {
  if (!tree.head) return tree;
  const { head } = tree;
  const args = tree.args.map(unfoldTree);
  if (!head.body) return { head, args };
  return replaceVariables(
    getDefiniens(head),
    (variable) => args[head.parameters.indexOf(variable)] ?? variable,
  );
}

export const areTreesEqual = (a, b) =>
  a.head ? a.head === b.head && a.args.every((arg, i) => areTreesEqual(arg, b.args[i])) : a === b;

/** The assignment, extended to turn the pattern into the tree; or nothing. */
export function matchPattern(pattern, tree, assignment = {}) {
  if (pattern.head) {
    if (pattern.head !== tree.head) return undefined;
    return pattern.args.reduce(
      (so, arg, i) => so && matchPattern(arg, tree.args[i], so),
      assignment,
    );
  }
  const isAssignable =
    getKind(pattern) === getKind(tree) && areTreesEqual(assignment[pattern] ?? tree, tree);
  return isAssignable ? { ...assignment, [pattern]: tree } : undefined;
}

/** A dummy has no name, so one that is left is written as the variable that it came from. */
export const getVariableName = (variable) => variable.split('@')[0];

/** `prefixes` gives the prefix that each origin has in the file. */
export function formatTree(tree, prefixes) {
  if (!tree.head) return getVariableName(tree);
  const items = tree.args.map((arg) => formatTree(arg, prefixes));
  const { origin, name, place = 0 } = tree.head;
  return `(${items.toSpliced(place, 0, prefixes[origin] + name).join(' ')})`;
}
