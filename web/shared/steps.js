// A whole proof as a table of steps: each result, and below or beside it how it follows.

import { buildDiagnosticView, createLocationView } from './diagnostic.js';
import { createButton, h, findScrollParent } from './dom.js';
import { createExpressionView } from './expression.js';
import { flushPendingFits } from './measurement.js';
import { createClaimView } from './inspection.js';
import { LazyList } from './lazy-list.js';
import { abbreviateSteps } from './short-names.js';
import { Subproofs } from './subproofs.js';
import { formatCount } from './verdicts.js';

/** @import { Step, StepTable } from '../../wasm/types/index.js' */
/** @import { ViewContext } from './context.js' */

/**
 * @param {Step} step
 * @param {ViewContext} context
 */
const createRuleView = ({ rule, role, span }, context) =>
  h('code', `pg-rule pg-role-${role}`, span ? createLocationView(span, context, rule) : rule);

/**
 * What createDerivationView needs. It imports no view itself, so that the embed can fetch it apart.
 * @param {ViewContext} [context]
 * @returns {(step: Step) => HTMLElement[]}
 */
export const createStepRenderer =
  (context = {}) =>
  (step) => [createRuleView(step, context), createExpressionView(step.result, context)];

/**
 * @param {Step} step
 * @param {ViewContext} context
 */
const createSubstitutionView = ({ substitution }, context) =>
  h(
    'dl',
    'pg-rows pg-bindings',
    substitution.flatMap(({ label, expression }) => [
      h('dt', {}, h('var', {}, label), ' ≔'),
      h('dd', {}, createExpressionView(expression, context)),
    ]),
  );

/**
 * A button that puts a step's substitution at the end of its row, and takes it away again.
 * @param {Step} step
 * @param {ViewContext} context
 */
function createSubstitutionButton(step, context) {
  /** @type {HTMLElement | undefined} */
  let view;
  function toggleView() {
    view ??= createSubstitutionView(step, context);
    if (view.isConnected) view.remove();
    else control.closest('.pg-step')?.append(view);
    control.setAttribute('aria-expanded', String(view.isConnected));
  }
  const control = createButton('substitution', toggleView, {
    class: 'pg-link pg-with',
    'aria-label': `Substitution of step ${step.number}`,
    'aria-expanded': 'false',
    title: 'What the variables of the statement stand for here',
  });
  return control;
}

/** A row's height in em, roughly, before it is built. @param {Step} step */
const estimateHeight = ({ result }) => 2.2 + 1.8 * Math.min(1 + result.text.length / 70, 8);

/** @type {WeakMap<Element, StepTableView>} */
const views = new WeakMap();

class StepTableView {
  element;
  #steps;
  #context;
  #subproofs;
  #showStep;
  #list;
  /** The row of the step at the cursor. @type {HTMLElement | undefined} */
  #current;
  /** The fold buttons of the rows that have been built. @type {Map<number, HTMLElement>} */
  #foldButtons = new Map();
  #foldAll = createButton('Fold all subproofs', () => this.#toggleAll(), { class: 'pg-link' });

  /**
   * @param {Step[]} steps
   * @param {ViewContext} context
   * @param {(number: number) => unknown} [showStep] For a step that is not among `steps`.
   */
  constructor(steps, context, showStep) {
    this.#showStep = showStep;
    this.#steps = steps;
    this.#context = context;
    this.#subproofs = new Subproofs(steps);
    this.#list = new LazyList({
      count: steps.length,
      buildRow: (index) => this.#createRow(steps[index]),
      estimateHeight: (index) => estimateHeight(steps[index]),
      isHidden: (index) => this.#subproofs.isHidden(steps[index].number),
    });
    const heading = showStep
      ? `Steps ${steps.at(0)?.number}–${steps.at(-1)?.number}`
      : formatCount(steps.length, 'step');
    const head = h(
      'div',
      'pg-steps-head',
      h('span', 'pg-heading', heading),
      steps.some(({ from }) => from.length > 0) && this.#foldAll,
    );
    this.element = h('div', 'pg-steps', head, this.#list.element);
    views.set(this.element, this);
  }

  /** @param {number} [number] */
  highlightStep(number) {
    const index = this.#steps.findIndex((step) => step.number === number);
    const row = index < 0 ? undefined : this.#list.getRow(index);
    if (row === this.#current) return;
    this.#current?.removeAttribute('aria-current');
    this.#current = row;
    row?.setAttribute('aria-current', 'step');
    flushPendingFits();
    row?.scrollIntoView({ block: 'nearest', behavior: 'instant' });
  }

  /** @param {Step} step */
  #createRow(step) {
    const { number, from, substitution } = step;
    const links = from.map((premise) =>
      createButton(premise, () => this.#goToStep(premise, number), {
        class: 'pg-link pg-premise',
        'aria-label': `Go to step ${premise}`,
      }),
    );
    const premises = links.flatMap((link) => [' ', link]);
    const reason = h(
      'div',
      'pg-reason',
      createRuleView(step, this.#context),
      links.length > 0 && [' ', h('span', {}, 'from', premises)],
      substitution.length > 0 && [' ', createSubstitutionButton(step, this.#context)],
    );
    return h(
      'div',
      { class: 'pg-step', tabindex: -1, 'data-number': number },
      h('div', 'pg-number', number, from.length > 0 && this.#createFoldButton(number)),
      h('div', 'pg-result', createExpressionView(step.result, this.#context)),
      reason,
    );
  }

  /** @param {number} number */
  #createFoldButton(number) {
    const toggleView = () => this.#setFolded([number], !this.#subproofs.isFolded(number), control);
    const control = createButton('', toggleView, {
      class: 'pg-subproof',
      'aria-label': `Subproof of step ${number}`,
      'aria-expanded': String(!this.#subproofs.isFolded(number)),
      title: 'Hide or show the steps that lead to this one',
    });
    this.#foldButtons.set(number, control);
    return control;
  }

  /**
   * @param {number[]} numbers
   * @param {boolean} folded
   * @param {HTMLElement} anchor It stays where it is on the screen, though rows above come or go.
   */
  #setFolded(numbers, folded, anchor) {
    const { top } = anchor.getBoundingClientRect();
    this.#subproofs.fold(numbers, folded);
    for (const number of numbers) {
      this.#foldButtons.get(number)?.setAttribute('aria-expanded', String(!folded));
    }
    this.#list.updateVisibility();
    this.#foldAll.textContent = `${this.#isAnyFolded() ? 'Open' : 'Fold'} all subproofs`;
    const shift = anchor.getBoundingClientRect().top - top;
    findScrollParent(this.element)?.scrollBy({ top: shift, behavior: 'instant' });
  }

  #isAnyFolded() {
    return this.#steps.some(({ number }) => this.#subproofs.isFolded(number));
  }

  #toggleAll() {
    const numbers = this.#steps.filter(({ from }) => from.length > 0).map(({ number }) => number);
    this.#setFolded(numbers, !this.#isAnyFolded(), this.#foldAll);
  }

  /**
   * @param {number} premise
   * @param {number} user The step whose link was followed.
   */
  #goToStep(premise, user) {
    if (this.#subproofs.isHidden(premise)) this.#setFolded([user], false, this.#foldAll);
    const index = this.#steps.findIndex(({ number }) => number === premise);
    if (index < 0) return void this.#showStep?.(premise);
    const row = this.#list.getRow(index);
    row.focus({ preventScroll: true });
    row.scrollIntoView({ block: 'nearest', behavior: 'instant' });
  }
}

/**
 * Marks a step of the table in `container`, if there is one, and brings it into view.
 * @param {Element} container
 * @param {number} [number]
 */
export function highlightStep(container, number) {
  const table = container.querySelector('.pg-steps');
  if (table) views.get(table)?.highlightStep(number);
}

/**
 * @param {StepTable} table
 * @param {ViewContext} [context]
 * @param {{ claim?: boolean, showStep?: (number: number) => unknown }} [options] With `claim`, the
 *   hypotheses and the goal stand above it. `showStep` follows a link to a step of another page.
 */
export function createStepTableView(table, context = {}, { claim = false, showStep } = {}) {
  if (table.limit) return buildDiagnosticView(table.limit, context);
  const { context: named, where } = abbreviateSteps(table, context);
  const { element } = new StepTableView(table.steps, named, showStep);
  return h('div', {}, claim && createClaimView(table, named), where, element);
}
