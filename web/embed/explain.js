// Queries the checker about one block, and creates views of the responses.

import { languageOf } from '../../wasm/loader/languages.js';
import { isOn } from '../../wasm/pages/markup.js';
import { createAsWrittenButton } from '../shared/as-written.js';
import { getPreviousPosition } from '../shared/changes.js';
import { buildDiagnosticView } from '../shared/diagnostic.js';
import { createButton, h } from '../shared/dom.js';
import { canUnfold, getDisplayText, unfoldAll } from '../shared/expression.js';
import { createGoalsView } from '../shared/goals.js';
import { createFactsView, createNameView, createProofStateView } from '../shared/inspection.js';
import { createStepRenderer, createStepTableView } from '../shared/steps.js';
import { getBadge, isHole } from '../shared/verdicts.js';
import { pageChecker, revealSpan } from './page.js';
import { adoptStyles } from './styles.js';
import { getEndPosition, isBefore } from '../../wasm/loader/positions.js';

/** @import { Verdict } from '../../wasm/pages/page-checker.js' */
/** @import { Checker, Goal, Position, StepTable, Theorem } from '../../wasm/types/index.js' */
/** @import { ViewContext } from '../shared/context.js' */

/** @param {HTMLElement} container */
function createUnfoldAllButton(container) {
  const toggle = createButton('Unfold all', () => {
    toggle.ariaPressed = String(toggle.ariaPressed !== 'true');
    unfoldAll(container, toggle.ariaPressed === 'true');
  });
  toggle.classList.add('pg-unfold-all');
  toggle.ariaPressed = 'false';
  return toggle;
}

export class Explainer {
  /** The views that are on show outlive a verdict, if the next says the same. */
  verdict;

  /** @type {ViewContext} */
  context = {
    unfold: (...what) => this.runQuery((checker) => checker.unfold(...what)),
    reveal: (span) => revealSpan(this.verdict.file, span),
  };

  /** Lent to the editor, whose bundle has neither the notation nor its switch. */
  shownText = getDisplayText;

  /** @param {Verdict} verdict */
  constructor(verdict) {
    this.verdict = verdict;
  }

  get language() {
    const { path, options } = this.verdict.file;
    return languageOf(path, options);
  }

  /** Whether the reader may have proofs written. */
  get canFill() {
    const { settings } = this.verdict.part.block;
    return Boolean(this.language?.can.includes('fill')) && !isOn(settings['no-fill']);
  }

  /**
   * @template T
   * @param {(checker: Checker, path: string) => Promise<T>} query
   */
  runQuery(query) {
    const { file } = this.verdict;
    return pageChecker.ask(file, (checker) => query(checker, file.path));
  }

  /**
   * None where the checker could not be had: the verdict says so.
   * @param {{ line: number, endLine: number }} lines
   */
  async tokens(lines) {
    if (!this.verdict.isChecked) return [];
    return this.runQuery((checker, path) => checker.tokens(path, lines)).catch(() => []);
  }

  /**
   * The list of the block's open goals, if it has any.
   * @param {(goal: Goal) => HTMLElement[]} createTools
   * @param {Parameters<typeof createGoalsView>[4]} [findGaps]
   */
  async goals(createTools, findGaps) {
    const { report, errors, part, file } = this.verdict;
    if (!(errors ?? report.diagnostics).some(isHole)) return undefined;
    const { goals } = await this.runQuery((checker, path) => checker.goals(path));
    const own = goals.filter(({ line }) => line >= part.firstLine && line <= part.lastLine);
    return own.length > 0
      ? createGoalsView(own, file.path, this.context, createTools, findGaps)
      : undefined;
  }

  /**
   * A step is shown with the state after it.
   * @param {Position} position
   */
  #inspect(position) {
    return this.runQuery(async (checker, path) => {
      const here = await checker.inspect(path, position);
      const step = here.proof?.items.find((item) => isBefore(position, getEndPosition(item)));
      if (!step || isBefore(position, step)) return { ...here, isStep: false };
      return {
        ...here,
        proof: (await checker.inspect(path, getEndPosition(step))).proof,
        isStep: true,
      };
    });
  }

  /**
   * @param {Position} position
   * @param {{ showSteps?: (theorem: Theorem) => unknown, anywhere?: boolean }} how With
   *   `anywhere`, the state of a proof is shown between its steps too.
   */
  async at(position, { showSteps, anywhere }) {
    if (!this.verdict.isChecked) return [];
    const { name, proof, facts, limit, isStep } = await this.#inspect(position);
    const earlier = proof && (isStep || anywhere) && getPreviousPosition(proof);
    const before =
      earlier && (await this.runQuery((checker, path) => checker.inspect(path, earlier)));
    const named = proof?.span ?? position;
    const theorem = this.verdict.report.theorems.find(
      (each) => !isBefore(named, each) && isBefore(named, getEndPosition(each)),
    );
    const body = h(
      'div',
      'pg-inspection',
      limit && buildDiagnosticView(limit),
      name && createNameView(name, this.context),
      facts.length > 0 && createFactsView(facts, this.context),
      proof &&
        (isStep || anywhere) &&
        createProofStateView(proof, this.context, before ? before.proof : null),
    );
    const steps = theorem && showSteps && createButton('All steps', () => showSteps(theorem));
    const tools = [
      steps,
      body.querySelector('.pg-foldable') && createUnfoldAllButton(body),
      body.querySelector('.pg-expression') && createAsWrittenButton(),
    ].filter(Boolean);
    return [body.hasChildNodes() && body, tools.length > 0 && h('div', 'pg-tools', tools)];
  }

  /**
   * Should the trees not arrive, a table says the same.
   * @param {StepTable} table
   * @param {ShadowRoot} root
   */
  async #createStepsView(table, root) {
    const isTree = this.language?.derivationTrees && !table.limit;
    const trees = isTree && (await import('./embed-trees.js').catch(() => undefined));
    if (!trees) return createStepTableView(table, this.context);
    adoptStyles(root, trees.styles);
    return trees.createDerivationView(table.steps, createStepRenderer(this.context));
  }

  /**
   * A theorem's whole proof, and the line that it belongs below.
   * @param {Theorem} theorem
   * @param {ShadowRoot} root Where it will stand.
   * @param {() => void} close
   */
  async steps(theorem, root, close) {
    const { name, line, column } = theorem;
    const table = await this.runQuery((checker, path) => checker.steps(path, { line, column }));
    const outline = await this.runQuery((checker, path) => checker.outline(path));
    const item = outline.find((each) => each.line === line && each.column === column);

    const hasSteps = table && (table.limit || table.steps.length > 0);
    const goal = table?.goal ? [{ label: 'goal', expression: table.goal }] : [];
    const body = h(
      'div',
      {},
      hasSteps && (await this.#createStepsView(table, root)),
      !hasSteps && createFactsView([...(table?.hypotheses ?? []), ...goal], this.context),
    );
    const shown = hasSteps
      ? table.steps.map(({ result }) => result)
      : [...(table?.hypotheses ?? []), ...goal].map(({ expression }) => expression);
    const title = h('span', 'pg-title', h('code', {}, name), ` ${getBadge(theorem).words}`);
    const head = h(
      'div',
      'pg-tools',
      title,
      shown.some(({ tree }) => canUnfold(tree)) && createUnfoldAllButton(body),
      shown.length > 0 && createAsWrittenButton(),
      createButton('Close', close),
    );
    const attributes = { class: 'pg-below pg-table', role: 'group', 'aria-label': name };
    const view = h('div', { ...attributes, tabindex: -1 }, head, body);
    return { view, line: item?.extent.endLine ?? line };
  }
}
