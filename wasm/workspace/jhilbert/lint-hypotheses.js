// Hypotheses that a proof does not use. The fix removes one from its theorem, and removes the steps
// that prove it from each proof that uses the theorem.

import { comparePositions, getEndPosition } from '../../loader/positions.js';
import { getConnections, getDeclaredRoles, hasProse, queryModule } from './survey.js';

/** @import { Range, Span, Step } from '../../types/index.js' */
/** @import { Catalog } from '../base/catalog.js' */
/** @import { Source } from '../base/edits.js' */
/** @import { Finding } from '../base/finding.js' */
/** @import { Unused } from './survey.js' */

/**
 * The span from the parenthesis before `label` to the matching one.
 * @param {Source} source
 * @param {Span} label
 */
function getHypothesisSpan(source, label) {
  const delimiters = /[()]|#.*/g;
  delimiters.lastIndex = source.index(getEndPosition(label));
  for (let depth = 1, delimiter; depth > 0 && (delimiter = delimiters.exec(source.text));) {
    depth += Number(delimiter[0] === '(') - Number(delimiter[0] === ')');
  }
  return source.span(source.text.lastIndexOf('(', source.index(label)), delimiters.lastIndex);
}

/**
 * The source range of step `number` together with the steps that prove its hypotheses.
 * @param {Step[]} steps
 * @param {Range[]} items
 * @param {number} number
 * @returns {Range}
 */
function getSubproofRange(steps, items, number) {
  let first = steps[number - 1];
  while (first.from.length > 0) first = steps[first.from[0] - 1];
  const before = steps[first.number - 2]?.span;
  const start = items.find((item) => !before || comparePositions(item, before) > 0) ?? items[0];
  return {
    .../** @type {Span} */ (steps[number - 1].span),
    line: start.line,
    column: start.column,
  };
}

/**
 * For each step that applies the theorem, the proofs that it gives for its hypotheses.
 * @param {Catalog} catalog
 * @param {string} path
 * @param {string} theorem
 */
async function findUses(catalog, path, theorem) {
  const { checker } = catalog;
  /** @type {Range[][]} */
  const uses = [];
  const { value: occurrences = [] } = await queryModule(catalog, path, {
    of: 'mentions',
    name: theorem,
  });
  const done = new Set();
  for (const occurrence of occurrences) {
    const { proof } = await checker.inspect(path, occurrence);
    if (!proof || done.has(proof.theorem)) continue;
    done.add(proof.theorem);
    const { steps = [] } = (await checker.steps(path, proof.theorem)) ?? {};
    for (const { rule, role, from } of steps) {
      if (role !== 'statement' || rule !== theorem) continue;
      uses.push(from.map((number) => getSubproofRange(steps, proof.items, number)));
    }
  }
  return uses;
}

/**
 * Whether an export of the file requires the theorem.
 * @param {Catalog} catalog
 * @param {string} path
 * @param {string} name
 * @param {string[]} imported The source files that the file's check has read.
 */
async function isExported(catalog, path, name, imported) {
  for (const { keyword, path: target, prefix } of (await getConnections(catalog, path)) ?? []) {
    if (keyword !== 'export' || !name.startsWith(prefix) || !imported.includes(target)) continue;
    const roles = await getDeclaredRoles(catalog, target, name.slice(prefix.length));
    if (roles.includes('statement')) return true;
  }
  return false;
}

/**
 * @param {Catalog} catalog
 * @param {Source} source
 * @param {Unused[]} theorems
 */
export async function findUnusedHypotheses(catalog, source, theorems) {
  const candidates = theorems.filter(({ unusedLabels }) => unusedLabels.length > 0);
  const imported =
    candidates.length > 0 ? await catalog.addImports([source.path], async () => {}) : [];
  /** @type {Finding[]} */
  const findings = [];
  for (const { name, unusedLabels } of candidates) {
    const uses = (await isExported(catalog, source.path, name, imported))
      ? undefined
      : await findUses(catalog, source.path, name);
    for (const { index, span } of unusedLabels) {
      const label = source.getText(span);
      const ranges = uses
        ? [getHypothesisSpan(source, span), ...uses.map((use) => use[index])]
        : [];
      // One use may be part of the proof that another is given.
      const outermost = ranges.sort(comparePositions).filter(isNotNestedIn(ranges));
      findings.push({
        code: 'unused-hypothesis',
        message: `the proof of \`${name}\` does not use the hypothesis \`${label}\``,
        span,
        title: `remove the hypothesis \`${label}\`${uses?.length ? ' and the steps that prove it' : ''}`,
        edits: outermost.map((range) => source.makeRemoval(range)),
        isCertain: true,
        losesText: outermost.some((range) => hasProse(source.getText(range))),
      });
    }
  }
  return findings;
}

/** @type {(all: Range[]) => (range: Range) => boolean} */
const isNotNestedIn = (all) => (range) =>
  !all.some(
    (other) =>
      other !== range &&
      comparePositions(other, range) <= 0 &&
      comparePositions(getEndPosition(range), getEndPosition(other)) <= 0,
  );
