// What a theorem rests on.

import {
  groupAssumptions,
  getAssumptionGroup,
  getIntermediateNames,
  groupTraced,
  hasTracedExporters,
  GROUPS,
} from '../../../wasm/display/assumptions.js';
import { buildDiagnosticView, createLocationView } from '../../shared/diagnostic.js';
import { h, formatMessage } from '../../shared/dom.js';
import { createSection } from '../../shared/inspection.js';
import { getBadge } from '../../shared/verdicts.js';

/** @import { Assumption, Axioms } from '../../../wasm/types/index.js' */
/** @import { ViewContext } from '../../shared/context.js' */
/** @import { FailedDependency } from '../session/failed-dependencies.js' */

/** @param {string[]} names The theorems between the subject and a dependency. */
const createChainView = (names) =>
  names.length > 0 && h('small', {}, ` through ${names.join(' › ')}`);

/**
 * @param {FailedDependency} dependency
 * @param {ViewContext} context
 */
function createFailureView({ theorem, span, through }, context) {
  const { verdict, words: label } = getBadge(theorem);
  return h(
    'li',
    {},
    h('code', {}, createLocationView(span, context, theorem.name)),
    h('span', { class: 'tag', 'data-verdict': verdict }, label),
    createChainView(through),
  );
}

/**
 * @param {Assumption} assumption
 * @param {ViewContext} context
 */
function createAssumptionView(assumption, context) {
  const { name, type, span, chain, detail } = assumption;
  return h(
    'li',
    {},
    h('code', {}, span ? createLocationView(span, context, name) : name),
    getAssumptionGroup(assumption) === 'unchecked' &&
      h('span', { class: 'tag', 'data-severity': 'warning' }, type),
    createChainView(getIntermediateNames(chain)),
    detail && h('p', 'pg-muted', formatMessage(detail)),
  );
}

/**
 * @param {Assumption} assumption
 */
function getHeading(assumption) {
  const group = getAssumptionGroup(assumption);
  if (group === 'axiom') return `Assumed${assumption.source ? ` in ${assumption.source}` : ''}`;
  if (group === 'unchecked') return 'Not checked';
  return GROUPS[group][1].replace(/^./, (first) => first.toUpperCase());
}

/**
 * @param {Axioms} axioms
 * @param {FailedDependency[]} failures
 * @param {ViewContext} context
 */
export function createAxiomsView(axioms, failures, context) {
  const { name, status, assumptions, traced = [], limit } = axioms;
  if (limit) return buildDiagnosticView(limit, context);
  const isProved = status !== 'failed' && status !== 'rests-on-failed';
  // What is unchecked comes first, where a long list of axioms cannot push it out of sight.
  const sorted = groupAssumptions(assumptions)
    .toReversed()
    .flatMap(({ members }) => members);
  const isTraced = hasTracedExporters(axioms);
  const sections = Map.groupBy(sorted, getHeading);
  for (const { heading, members } of isTraced ? groupTraced(traced) : [])
    sections.set(`Across files: ${heading}`, members);
  const groups = [...sections].map(([heading, group]) =>
    createSection(
      heading,
      h(
        'ul',
        'assumptions',
        group.map((assumption) => createAssumptionView(assumption, context)),
      ),
    ),
  );
  return h(
    'div',
    'axioms',
    !isProved &&
      h('p', 'problem', h('code', {}, name), ' is not proved, so this list may be incomplete.'),
    isProved && groups.length === 0 && h('p', 'pg-muted', h('code', {}, name), ' assumes nothing.'),
    failures.length > 0 &&
      createSection(
        'Not proved',
        h(
          'ul',
          'assumptions',
          failures.map((failure) => createFailureView(failure, context)),
        ),
      ),
    groups,
    !isTraced &&
      traced.length > 0 &&
      h('p', 'pg-muted', 'No file proves these axioms, so the trace ends there.'),
  );
}
