// The panel that follows the cursor: the state of the proof, all its steps, or what it rests on.

import { isConditional, formatUnchecked } from '../../../wasm/display/assumptions.js';
import { comparePositions, getEndPosition } from '../../../wasm/loader/positions.js';
import { createAsWrittenButton } from '../../shared/as-written.js';
import { getPreviousPosition } from '../../shared/changes.js';
import { buildDiagnosticView } from '../../shared/diagnostic.js';
import { createButton, setChildren, h } from '../../shared/dom.js';
import { createUnfoldKey } from '../../shared/editor/keys.js';
import { unfoldAll } from '../../shared/expression.js';
import { scheduleFitAll } from '../../shared/measurement.js';
import {
  createClaimView,
  createFactsView,
  createNameView,
  scrollIntoPane,
  createSection,
  showTopOfStack,
  createStackView,
} from '../../shared/inspection.js';
import { createDerivationView } from '../../shared/derivation.js';
import { abbreviateState, listShortNames } from '../../shared/short-names.js';
import { highlightStep, createStepRenderer, createStepTableView } from '../../shared/steps.js';
import { getBadge } from '../../shared/verdicts.js';
import { coalesce } from '../base/tasks.js';
import { findFailedDependencies } from '../session/failed-dependencies.js';
import { createAxiomsView } from './axioms.js';
import { createInterfaceGraphButton } from './interface-graph.js';
import { openDialog } from '../widgets/dialogs.js';
import { getElement, createIconButton, createTruncatedName } from '../widgets/controls.js';
import { StepPages } from './step-pages.js';
import { Stepper } from './stepper.js';

/** @import { Inspection, ProofState, StepTable, TheoremVerdict } from '../../../wasm/types/index.js' */
/** @import { ViewContext } from '../../shared/context.js' */
/** @import { Page } from './page.js' */

/** After a scroll, the step table builds and fits nearby rows for this many frames, which moves it. */
const LAYOUT_FRAME_COUNT = 4;

/** @typedef {'state' | 'steps' | 'axioms'} Tab */

/**
 * @typedef {object} Content
 * @property {HTMLElement[]} views
 * @property {string} [name] Of the theorem at the cursor.
 * @property {TheoremVerdict} [theorem] The verdict on it, if the answer has that.
 * @property {number} [step] The number of the step at the cursor, if the view is a table.
 */

/**
 * The tag omits the theorem's assumptions, which are displayed below the title.
 * @param {TheoremVerdict} theorem
 */
function createVerdictTag(theorem) {
  const { verdict, sign } = getBadge(theorem);
  const { words: label } = getBadge({ ...theorem, assumes: undefined });
  return h('span', { class: 'tag', 'data-verdict': verdict, title: label }, `${sign} ${label}`);
}

export class Panel {
  #page;
  #stepper;
  /** @type {Tab} */
  #tab = 'state';
  #unfolded = false;
  #title = h('h2');
  #condition = h('p', 'condition');
  #head = h('div', 'panel-head');
  #body = h('div', 'panel-body');
  #tabs = {
    state: createButton('State', () => this.#selectTab('state'), { class: 'tab' }),
    steps: createButton('Steps', () => this.#selectTab('steps'), { class: 'tab' }),
    axioms: createButton('Rests on', () => this.#selectTab('axioms'), { class: 'tab' }),
  };
  #unfoldButton = createButton('Unfold all', () => this.#toggleUnfolding(), {
    'aria-pressed': 'false',
    title: 'Unfold every definition (Alt+U)',
  });
  #hasSyntaxSteps = false;
  #syntaxButton = createButton('Syntax steps', () => this.#toggleSyntaxSteps(), {
    'aria-pressed': 'false',
    class: 'pg-button syntax-steps',
    title: 'Also show the steps that build formulas',
  });
  /** The table that is shown, if it has pages. @type {StepPages | undefined} */
  #stepPages;
  #enlargeButton = createIconButton('enlarge', 'Enlarge', () => this.#showEnlarged());
  /**
   * The cached view of each part of the panel. It is reused, with its unfolded terms, while its
   * key is unchanged.
   * @type {Map<string, { key: string, view: HTMLElement }>}
   */
  #viewCache = new Map();
  /** Whether the files are unchanged since `#viewCache` was filled. */
  #isCacheCurrent = () => false;
  /** The short names given so far in the theorem at the cursor. */
  #names = { theorem: '', known: new Map() };
  /** Identify what was last drawn: the tab with its theorem, and the step in it. */
  #viewKey = '';
  #stepKey = '';

  /** @param {Page} page */
  constructor(page) {
    this.#page = page;
    this.#stepper = new Stepper(page);
    const { session, editor } = page;
    const switches = h('div', 'switches', createAsWrittenButton(), this.#unfoldButton);
    setChildren(
      getElement('proof'),
      setChildren(
        this.#head,
        h('div', 'title-bar', this.#title, switches),
        this.#condition,
        h('div', 'tabs', Object.values(this.#tabs), this.#enlargeButton),
        this.#stepper.element,
      ),
      this.#body,
    );
    editor.keys.push(createUnfoldKey(() => this.#toggleUnfolding()));
    session.on(['state'], () => getElement('proof').toggleAttribute('data-stale', true));
    session.on(['cursor', 'state'], this.#refreshContent);
    session.on(['open', 'change'], () => this.#drawTabs());
  }

  #drawTabs() {
    const { language } = this.#page.session;
    this.#tabs.steps.textContent = language?.derivationTrees ? 'Derivation' : 'Steps';
    this.#tabs.axioms.hidden = !language?.can.includes('axioms');
    if (this.#tabs[this.#tab].hidden) this.#tab = 'state';
    this.#enlargeButton.hidden = this.#tab !== 'steps';
    for (const [name, tab] of Object.entries(this.#tabs)) {
      tab.ariaPressed = String(name === this.#tab);
    }
  }

  /** @param {Tab} tab */
  #selectTab(tab) {
    this.#tab = tab;
    this.#drawTabs();
    this.#refreshContent();
  }

  #toggleUnfolding() {
    this.#unfolded = !this.#unfolded;
    this.#unfoldButton.ariaPressed = String(this.#unfolded);
    this.#viewCache.clear();
    this.#refreshContent();
  }

  #toggleSyntaxSteps() {
    this.#hasSyntaxSteps = !this.#hasSyntaxSteps;
    this.#syntaxButton.ariaPressed = String(this.#hasSyntaxSteps);
    this.#refreshContent();
  }

  #refreshContent = coalesce(async () => {
    const { session } = this.#page;
    const { state } = session;
    // During a check the last content stays, marked as stale.
    if (state.name === 'checking') return;
    if (!this.#isCacheCurrent()) this.#viewCache.clear();
    this.#isCacheCurrent = session.createFreshnessCheck();
    // Every change of state schedules another refresh.
    const isCurrent = () => session.state === state;
    try {
      const inspection = await session.query('inspect', session.path, session.cursor);
      const content = await this.#createContent(inspection);
      if (!isCurrent()) return;
      this.#stepper.show(inspection);
      this.#drawContent(content);
      highlightStep(this.#body, content.step);
      this.#updateScroll(content, inspection.proof);
    } catch {
      if (!isCurrent()) return;
      // The status line says why the checker does not answer.
      this.#stepper.show();
      this.#drawContent({ views: [h('p', 'empty', 'The file has not been checked.')] });
    }
  });

  /**
   * Another tab or theorem starts at its top. Each step then scrolls to what matters in that tab.
   * @param {Content} content
   * @param {ProofState | null} proof
   */
  #updateScroll({ name, step }, proof) {
    const pane = getElement('panel-content');
    const viewKey = JSON.stringify([this.#tab, this.#page.session.path, name]);
    const stepKey = JSON.stringify([viewKey, this.#tab !== 'axioms' && proof?.done, step]);
    if (stepKey === this.#stepKey) return;
    if (viewKey !== this.#viewKey) {
      const offset =
        getElement('proof').getBoundingClientRect().top - pane.getBoundingClientRect().top;
      pane.scrollTop += Math.min(offset, 0);
    }
    this.#viewKey = viewKey;
    this.#stepKey = stepKey;
    const covered = this.#head.offsetHeight + parseFloat(getComputedStyle(this.#head).top);
    if (this.#tab === 'state') return showTopOfStack(pane, covered);
    const target = this.#body.querySelector('.pg-step[aria-current], .axioms li');
    /** @param {number} remainingFrames */
    const scrollToTarget = (remainingFrames) => {
      if (stepKey !== this.#stepKey || !target?.isConnected) return;
      scrollIntoPane(pane, target, covered);
      if (remainingFrames > 0) requestAnimationFrame(() => scrollToTarget(remainingFrames - 1));
    };
    scrollToTarget(this.#tab === 'steps' ? LAYOUT_FRAME_COUNT : 0);
  }

  /** @param {Content} content */
  #drawContent({ views, name, theorem }) {
    const { session } = this.#page;
    getElement('proof').removeAttribute('data-stale');
    // Of several with one name, the cursor is in the last that starts before it.
    const namesakes = session.report?.theorems.filter((candidate) => candidate.name === name) ?? [];
    const listed = namesakes.findLast(({ line }) => line <= session.cursor.line) ?? namesakes.at(0);
    if (!theorem || listed?.unfinished || listed?.restsOnUnfinished) theorem = listed;
    setChildren(
      this.#title,
      name ? createTruncatedName(name) : 'At the cursor',
      theorem && [' ', createVerdictTag(theorem)],
    );
    setChildren(
      this.#condition,
      theorem && isConditional(theorem) && `* ${formatUnchecked(theorem.assumes)}`,
    );
    // A view that stays is not touched, so that it keeps its focus and its scroll position.
    for (const old of [...this.#body.children]) if (!views.some((v) => v === old)) old.remove();
    for (const [index, view] of views.entries()) {
      if (view.isConnected) continue;
      this.#body.insertBefore(view, this.#body.children[index] ?? null);
      scheduleFitAll(view);
    }
  }

  /**
   * @param {string} part
   * @param {unknown} dependencies What the view depends on, besides the text.
   * @param {() => HTMLElement | Promise<HTMLElement>} createView
   */
  async #getCachedView(part, dependencies, createView) {
    const key = JSON.stringify([this.#unfolded, dependencies]);
    const cached = this.#viewCache.get(part);
    if (cached?.key === key) return cached.view;
    const view = await createView();
    this.#viewCache.set(part, { key, view });
    return view;
  }

  /** @param {HTMLElement} view */
  async #unfoldIfEnabled(view) {
    if (this.#unfolded) await unfoldAll(view);
    return view;
  }

  /** @param {string} what */
  #createHint(what) {
    const { session, editor } = this.#page;
    const [noun] = session.language?.nouns ?? ['theorem'];
    const all = session.report?.theorems ?? [];
    const next = all.find((theorem) => comparePositions(theorem, session.cursor) > 0) ?? all[0];
    const view = h(
      'div',
      'empty',
      h('p', {}, `Put the cursor in any ${noun} to see ${what}.`),
      next &&
        createButton(['Go to ', h('code', {}, next.name)], () =>
          editor.reveal({ ...next, path: session.path }),
        ),
    );
    return { views: [view] };
  }

  /**
   * @param {Inspection} inspection
   * @returns {Promise<Content>}
   */
  async #createContent(inspection) {
    const { session, editor } = this.#page;
    if (this.#tab === 'state') return this.#createStateContent(inspection);
    if (this.#tab === 'steps') return this.#createStepsContent();
    const axioms = await session.query('axioms', session.path, session.cursor);
    const tools =
      session.language?.name === 'jhilbert'
        ? [await this.#getCachedView('graph', null, () => createInterfaceGraphButton(this.#page))]
        : [];
    if (!axioms)
      return { views: [...this.#createHint('the assumptions that it rests on').views, ...tools] };
    const view = await this.#getCachedView('axioms', axioms, async () =>
      createAxiomsView(axioms, await findFailedDependencies(session, axioms), editor.context),
    );
    return { name: axioms.name, theorem: axioms, views: [view, ...tools] };
  }

  /** @param {ProofState | null} proof */
  #abbreviateProof(proof) {
    const { context } = this.#page.editor;
    if (!proof) return { context, where: undefined };
    const theorem = JSON.stringify([proof.span.path, proof.theorem]);
    if (this.#names.theorem !== theorem) this.#names = { theorem, known: new Map() };
    return abbreviateState(proof, context, this.#names.known);
  }

  /** @param {ProofState} proof */
  async #getPreviousState(proof) {
    const { session } = this.#page;
    const position = getPreviousPosition(proof);
    return position && (await session.query('inspect', session.path, position)).proof;
  }

  /** @param {Inspection} inspection */
  async #createStateContent({ name, proof, facts, limit }) {
    const { context, where } = this.#abbreviateProof(proof);
    /** @type {HTMLElement[]} */
    const views = limit ? [buildDiagnosticView(limit, context)] : [];
    /** @type {(part: string, about: unknown, make: () => HTMLElement | Promise<HTMLElement>) => Promise<unknown>} */
    const addView = async (part, dependencies, createView) =>
      views.push(
        await this.#getCachedView(part, dependencies, async () =>
          this.#unfoldIfEnabled(await createView()),
        ),
      );
    if (proof) {
      await addView('claim', [proof.span, listShortNames(proof, context)], () =>
        createClaimView(proof, context),
      );
      await addView('stack', [proof.span, proof.done, proof.stoppedAt], async () =>
        h('div', {}, createStackView(proof, context, await this.#getPreviousState(proof)), where),
      );
    }
    if (facts.length > 0) {
      const displayed = facts.map(({ label, text, expression }) => [label, text, expression?.text]);
      await addView('facts', displayed, () =>
        h('div', 'pg-section facts', createFactsView(facts, context)),
      );
    }
    if (name) {
      const tools = this.#page.editor.createNameTools(name);
      await addView('name', name, () =>
        createSection('Declaration', createNameView(name, context), tools),
      );
    }
    if (views.length === 0) return this.#createHint('what holds there');
    return { name: proof?.theorem ?? (await this.#findEnclosingName()), views };
  }

  /** The innermost declaration around the cursor. */
  async #findEnclosingName() {
    const { session } = this.#page;
    const { cursor } = session;
    const lines = { line: cursor.line, endLine: cursor.line };
    return (await session.query('outline', session.path, lines)).findLast(
      ({ extent }) =>
        comparePositions(extent, cursor) <= 0 &&
        comparePositions(cursor, getEndPosition(extent)) <= 0,
    )?.name;
  }

  /** A language that has pages returns only `stepCount`; the others ignore `count`. */
  #querySteps() {
    const { session } = this.#page;
    const options = { fully: this.#unfolded, syntax: this.#hasSyntaxSteps, count: 0 };
    return session.query('steps', session.path, session.cursor, options);
  }

  /**
   * @param {StepTable} table
   * @param {ViewContext} context
   */
  #createStepPages({ name, stepCount = 0 }, context) {
    const { session } = this.#page;
    const { path } = session;
    const options = { fully: this.#unfolded, syntax: this.#hasSyntaxSteps };
    return new StepPages(
      stepCount,
      (range) => session.query('steps', path, name, { ...options, ...range }),
      context,
    );
  }

  /** @param {StepTable} table */
  async #createPagedContent(table) {
    const { name, span, status, currentStep } = table;
    const view = await this.#getCachedView('steps', [name, span, this.#hasSyntaxSteps], () => {
      this.#stepPages = this.#createStepPages(table, this.#page.editor.context);
      const endNote = status === 'failed' && this.#createEndNote(table);
      return h('div', {}, this.#stepPages.element, endNote);
    });
    await this.#stepPages?.followCursor(currentStep);
    return { name, theorem: table, views: [this.#syntaxButton, view], step: currentStep };
  }

  /**
   * @param {StepTable} table
   * @param {ViewContext} context
   */
  #drawSteps(table, context) {
    const isTree = this.#page.session.language?.derivationTrees && !table.limit;
    if (isTree) return createDerivationView(table.steps, createStepRenderer(context));
    return createStepTableView(table, context, { claim: true });
  }

  /** @param {StepTable} table Of a theorem that is not proved. */
  #createEndNote({ span }) {
    const isUnfinished = this.#page.session.report?.theorems.some(
      (theorem) => theorem.unfinished && span && comparePositions(theorem, span) === 0,
    );
    return isUnfinished
      ? h('p', 'pg-muted', 'The steps end at the first gap in the proof.')
      : h('p', 'problem', 'The steps end where the proof fails.');
  }

  async #createStepsContent() {
    const { context } = this.#page.editor;
    const table = await this.#querySteps();
    if (!table) return this.#createHint('all its steps');
    if (table.stepCount) return this.#createPagedContent(table);
    const isTable = table.steps.length > 0 && !this.#page.session.language?.derivationTrees;
    const view = await this.#getCachedView('steps', [table.name, table.span], () =>
      h(
        'div',
        {},
        !isTable && createClaimView(table, context),
        (table.steps.length > 0 || table.limit) && this.#drawSteps(table, context),
        table.status === 'failed' && this.#createEndNote(table),
      ),
    );
    const { path, cursor } = this.#page.session;
    const step = table.steps.findLast(
      ({ span }) =>
        span?.path === path &&
        comparePositions(span, cursor) <= 0 &&
        comparePositions(cursor, getEndPosition(span)) <= 0,
    );
    return { name: table.name, theorem: table, views: [view], step: step?.number };
  }

  async #showEnlarged() {
    const { context } = this.#page.editor;
    const table = await this.#querySteps().catch(() => null);
    if (!table) return;
    /** @type {typeof context.reveal} */
    const reveal = (span) => (dialog.close(), context.reveal(span));
    const pages = table.stepCount ? this.#createStepPages(table, { ...context, reveal }) : null;
    await pages?.followCursor(table.currentStep);
    const view = pages?.element ?? this.#drawSteps(table, { ...context, reveal });
    const dialog = openDialog(table.name, 'full', view);
    dialog.querySelector('h2')?.after(createAsWrittenButton());
  }
}
