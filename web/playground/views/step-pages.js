// Step tables that the checker returns one page at a time, as it does for Metamath.

import { createButton, h, setChildren } from '../../shared/dom.js';
import { createStepTableView, highlightStep } from '../../shared/steps.js';

/** @import { StepOptions, StepTable } from '../../../wasm/types/index.js' */
/** @import { ViewContext } from '../../shared/context.js' */

/** A step of set.mm can have thousands of nodes, and a proof thousands of steps. */
const PAGE_SIZE = 50;

export class StepPages {
  element = h('div');
  #querySteps;
  #context;
  #controls = h('div', 'step-pages');
  #table = h('div');
  /** The index of the first step of the page that was requested last. */
  #start = -1;
  #stepCount;
  /** The step at the cursor. @type {number | undefined} */
  #currentStep;
  #previous = createButton('Previous', () => this.#showPage(this.#start - PAGE_SIZE));
  #next = createButton('Next', () => this.#showPage(this.#start + PAGE_SIZE));
  #select = h('select', {
    'aria-label': 'Steps to show',
    change: () => this.#showPage(this.#select.selectedIndex * PAGE_SIZE),
  });

  /**
   * @param {number} stepCount
   * @param {(options: StepOptions) => Promise<StepTable | null>} querySteps
   * @param {ViewContext} context
   */
  constructor(stepCount, querySteps, context) {
    this.#stepCount = stepCount;
    this.#querySteps = querySteps;
    this.#context = context;
    for (let start = 0; start < stepCount; start += PAGE_SIZE) {
      const end = Math.min(start + PAGE_SIZE, stepCount);
      this.#select.append(h('option', {}, `${start + 1}–${end} of ${stepCount}`));
    }
    setChildren(this.#controls, this.#previous, this.#select, this.#next);
    this.element.append(...(stepCount > PAGE_SIZE ? [this.#controls] : []), this.#table);
  }

  /**
   * Shows the page of the step at the cursor, unless that step is the same as before.
   * @param {number} [number]
   */
  async followCursor(number) {
    const isMoved = number !== undefined && number !== this.#currentStep;
    this.#currentStep = number;
    if (isMoved || this.#start < 0) await this.#showPageOf(number ?? 1);
  }

  /** @param {number} number */
  #showPageOf(number) {
    return this.#showPage(Math.floor((number - 1) / PAGE_SIZE) * PAGE_SIZE);
  }

  /** @param {number} start */
  async #showPage(start) {
    if (start === this.#start) return;
    this.#start = start;
    this.#select.selectedIndex = start / PAGE_SIZE;
    this.#previous.disabled = start === 0;
    this.#next.disabled = start + PAGE_SIZE >= this.#stepCount;
    // The status line says why the checker does not answer.
    const table = await this.#querySteps({ start, count: PAGE_SIZE }).catch(() => null);
    if (start !== this.#start) return;
    /** @param {number} number */
    const showStep = async (number) => {
      await this.#showPageOf(number);
      highlightStep(this.element, number);
    };
    const options = { claim: true, showStep };
    setChildren(this.#table, table && createStepTableView(table, this.#context, options));
  }
}
