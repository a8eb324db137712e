// Writes commands, each on one line, with the prefixes of the file that they go in.

import { formatTree } from './trees.js';

const formatList = (items) => `(${items.join(' ')})`;

export const formatLink = (word, origin, parameters, prefixes) =>
  `${word} (${origin.toUpperCase()} ${origin} ${formatList(parameters).toUpperCase()} ${prefixes[origin] || '()'})`;

export const formatVariables = (author, prefixes) =>
  author.kinds.map(
    (kind) => `var ${formatList([prefixes.base + kind, ...author.variables(kind)])}`,
  );

export function formatTerm({ name, origin, kind, inputs, annotation }, prefixes, isAnnotated) {
  const [result, ...given] = [kind, ...inputs].map((each) => prefixes.base + each);
  const command = `term (${result} ${formatList([prefixes[origin] + name, ...given])})`;
  if (!annotation || !isAnnotated) return command;
  return `${command}\n#@ ${annotation.toSpliced(1, 0, prefixes[origin] + name).join(' ')}`;
}

export const formatDefinition = ({ name, origin, parameters, body }, prefixes) =>
  `def (${formatList([prefixes[origin] + name, ...parameters])} ${formatTree(body, prefixes)})`;

function formatClaim({ name, origin, groups, hypotheses, conclusion }, prefixes, formatLabel) {
  const assumed = hypotheses.map((tree, index) => formatLabel(formatTree(tree, prefixes), index));
  const parts = [
    formatList(groups.map(formatList)),
    formatList(assumed),
    formatTree(conclusion, prefixes),
  ];
  return [prefixes[origin] + name, ...parts];
}

export const formatStatement = (item, prefixes) =>
  `stmt ${formatList(formatClaim(item, prefixes, (text) => text))}`;

export function formatTheorem(item, prefixes) {
  const steps = item.steps.map((step) => {
    if (step.statement) return prefixes[step.statement.origin] + step.statement.name;
    return step.expression ? formatTree(step.expression, prefixes) : step;
  });
  const formatLabel = (text, index) => `(h${index} ${text})`;
  return `thm ${formatList([...formatClaim(item, prefixes, formatLabel), formatList(steps)])}`;
}
