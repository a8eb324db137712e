// The parts of an inspection: the state of a proof, facts about a place, and a name's declaration.

import { computeChanges } from './changes.js';
import { createLocationView } from './diagnostic.js';
import { h, formatMessage } from './dom.js';
import { createExpressionView } from './expression.js';
import { flushPendingFits } from './measurement.js';
import { abbreviateState } from './short-names.js';

/** @import * as Api from '../../wasm/types/index.js' */
/** @import { ViewContext } from './context.js' */
/** @import { Child } from './dom.js' */

/** In pixels. */
const MARGIN = 8;

/**
 * @param {string} title
 * @param {...Child} body
 */
export function createSection(title, ...body) {
  const heading = h('div', { class: 'pg-heading', 'aria-hidden': 'true' }, title);
  return h('div', { class: 'pg-section', role: 'group', 'aria-label': title }, heading, body);
}

/**
 * @param {Api.Fact[]} facts Labelled expressions will do too.
 * @param {ViewContext} [context]
 */
export function createFactsView(facts, context) {
  const rows = facts.flatMap(({ label, expression, text }) => {
    const formula = expression && createExpressionView(expression, context);
    const value = h('dd', {}, formula, formula && text && ' ', text && formatMessage(text));
    return [h('dt', {}, label), value];
  });
  return h('dl', 'pg-rows', rows);
}

/**
 * @param {Api.Expression[]} expressions
 * @param {Api.Expression[] | undefined} before The same list before the last step.
 * @param {ViewContext} context
 */
function createStackList(expressions, before, context) {
  const { kept, parts } = computeChanges(before ?? expressions, expressions);
  const news = { class: 'pg-new', title: 'Made by the last step' };
  const items = expressions.map((expression, index) => {
    const formula = createExpressionView(expression, { ...context, changed: parts });
    return h('li', index < kept ? {} : news, formula);
  });
  return h('ol', 'pg-pile', items);
}

/**
 * What stays the same throughout a proof.
 * @param {Pick<Api.ProofState, 'goal' | 'hypotheses'>} proof
 * @param {ViewContext} [context]
 */
export const createClaimView = ({ goal, hypotheses }, context) =>
  h(
    'div',
    'pg-claim',
    hypotheses.length > 0 && createSection('Hypotheses', createFactsView(hypotheses, context)),
    goal && createSection('Goal', h('div', 'pg-goal', createExpressionView(goal, context))),
  );

/**
 * What changes from step to step.
 * @param {Api.ProofState} proof
 * @param {ViewContext} [context]
 * @param {Api.ProofState | null} [before] The state before the last step, to mark what that made.
 */
export function createStackView({ stack, pending, stoppedAt }, context = {}, before = null) {
  const stop =
    stoppedAt &&
    h(
      'p',
      'pg-stopped',
      'The proof fails at ',
      createLocationView(stoppedAt, context, `line ${stoppedAt.line}`),
      '. This is the state just before.',
    );
  const stackView =
    stack.length > 0 ? createStackList(stack, before?.stack, context) : h('p', 'pg-muted', 'empty');
  const pendingView =
    pending.length > 0 &&
    createSection('Pending expressions', createStackList(pending, before?.pending, context));
  return h('div', 'pg-stack', stop, createSection('Stack', stackView), pendingView);
}

/**
 * @param {Api.ProofState} proof
 * @param {ViewContext} [context]
 * @param {Api.ProofState | null} [before]
 */
export function createProofStateView(proof, context = {}, before = null) {
  const { context: named, where } = abbreviateState(proof, context);
  const claim = createClaimView(proof, named);
  return h('div', 'pg-proof', claim, createStackView(proof, named, before), where);
}

/**
 * Scrolls `pane` so that `element` is visible: all of it, or else its first lines.
 * @param {Element} pane
 * @param {Element | null} element
 * @param {number} [covered] The pixels at the pane's top that something else lies over.
 */
export function scrollIntoPane(pane, element, covered = 0) {
  if (!element) return;
  flushPendingFits();
  const [inner, outer] = [element.getBoundingClientRect(), pane.getBoundingClientRect()];
  const above = inner.top - outer.top - covered - MARGIN;
  const below = inner.bottom - outer.bottom + MARGIN;
  if (above < 0 || below > 0) pane.scrollTop += Math.min(above, Math.max(below, 0));
}

/**
 * @param {Element} pane
 * @param {number} [covered] As for `scrollIntoPane`.
 */
export const showTopOfStack = (pane, covered) =>
  scrollIntoPane(pane, pane.querySelector('[aria-label=Stack] li:last-child'), covered);

/**
 * @param {Api.NameInfo} info
 * @param {ViewContext} [context]
 */
export function createNameView(info, context = {}) {
  const { text, role, kind, declaration, declaredAt, description } = info;
  const name = h('code', `pg-role-${role}`, text);
  const detail = h('span', 'pg-muted', ` ${role}${kind && kind !== role ? ` · ${kind}` : ''} `);
  const heading = h('p', {}, name, detail, declaredAt && createLocationView(declaredAt, context));
  const paragraphs = description?.split('\n\n').map((paragraph) => h('p', {}, paragraph));
  return h('div', 'pg-name', heading, declaration && h('pre', {}, declaration), paragraphs);
}
