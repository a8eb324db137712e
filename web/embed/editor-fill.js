// Below an embed's editor: its open goals, and Fill.

import { createButton, setChildren, h } from '../shared/dom.js';
import { applyFill } from '../shared/editor/fill.js';
import { GAP_EFFORT } from '../shared/goals.js';
import { getEndPosition } from '../../wasm/loader/positions.js';

/** @import { EditorView } from '@codemirror/view' */
/** @import { Goal, Position, Range } from '../../wasm/types/index.js' */
/** @import { Filling } from '../shared/editor/fill.js' */
/** @import { Explainer } from './explain.js' */

/**
 * @typedef {object} Host What the editor lends.
 * @property {EditorView} view
 * @property {() => Promise<void>} checked Waits until the verdict is on the text as it is now.
 * @property {(position: Position) => void} offerSteps
 */

export class FillBar {
  #explainer;
  #host;
  /** @type {AbortController | undefined} */
  #running;
  /** @type {AbortController | undefined} */
  #gapSearch;
  #goals = h('div');
  #button = createButton('Fill', () => this.toggle(), { title: 'Fill (Ctrl+Enter)' });
  #outcome = h('span', { class: 'pg-muted', role: 'status' });
  #tools = h('div', 'pg-tools', this.#button, this.#outcome);
  element = h('div', { class: 'pg-panel pg-filling', hidden: true }, this.#goals, this.#tools);

  /**
   * @param {Explainer} explainer
   * @param {Host} host
   */
  constructor(explainer, host) {
    this.#explainer = explainer;
    this.#host = host;
  }

  /** Shows the goals of the explainer's verdict. */
  async show() {
    const { verdict, canFill } = this.#explainer;
    /** @param {Goal} goal */
    const createTools = (goal) => [
      createButton('Choose a step', () => this.#host.offerSteps(getEndPosition(goal))),
      createButton('Fill this', () => this.#fill(goal)),
    ];
    this.#gapSearch?.abort();
    const { signal } = (this.#gapSearch = new AbortController());
    const goals = await (canFill
      ? this.#explainer.goals(createTools, (theorem) => this.#findGaps(theorem, signal))
      : this.#explainer.goals(() => []));
    if (verdict !== this.#explainer.verdict) return;
    setChildren(this.#goals, goals);
    this.#tools.hidden = !canFill;
    this.element.hidden = !canFill && !goals;
  }

  /**
   * Runs Fill on the theorem, and discards its edits.
   * @param {string} theorem
   * @param {AbortSignal} signal
   */
  async #findGaps(theorem, signal) {
    const at = this.#explainer.verdict.report.theorems.find(({ name }) => name === theorem);
    if (!at) return [];
    const { started } = await this.#explainer.runQuery(async (checker, path) => ({
      started: checker.fill(path, { at, effort: GAP_EFFORT, signal }),
    }));
    return (await started).theorems.flatMap(({ gaps = [] }) => gaps);
  }

  toggle() {
    if (this.#running) this.stop();
    else if (this.#explainer.canFill) this.#fill();
    return this.#explainer.canFill;
  }

  stop() {
    this.#running?.abort();
    this.#running = undefined;
    this.#button.textContent = 'Fill';
  }

  /** @param {Position} [at] By default, every theorem of the block that fails. */
  async #fill(at) {
    const { view, checked } = this.#host;
    this.stop();
    const { signal } = (this.#running = new AbortController());
    this.#button.textContent = 'Stop filling';
    setChildren(this.#outcome);
    view.focus();
    try {
      await checked();
      const check = () => checked().then(() => this.#explainer.verdict.report.theorems);
      const { message } = await applyFill(
        view,
        signal,
        () => this.#searchProofs(at, signal),
        check,
      );
      setChildren(this.#outcome, message);
    } catch (error) {
      if (signal.aborted) return;
      setChildren(this.#outcome, `Fill failed: ${error instanceof Error ? error.message : error}.`);
    }
    this.stop();
  }

  /**
   * The other blocks of the file are not this editor's to change, so it goes theorem by theorem.
   * @param {Position | undefined} at
   * @param {AbortSignal} signal
   * @returns {Promise<Filling>}
   */
  async #searchProofs(at, signal) {
    const explainer = this.#explainer;
    const { report, part } = explainer.verdict;
    const positions = at ? [at] : report.theorems.filter(({ status }) => status === 'failed');
    // All start now, each on its copy of the text. They are not awaited in turn with the page's
    // checks, which go on meanwhile.
    const { started } = await explainer.runQuery(async (checker, path) => ({
      started: Promise.all(positions.map((at) => checker.fill(path, { at, signal }))),
    }));
    const results = await started;
    const shift = part.firstLine - 1;
    /** @type {<T extends Range>(range: T) => T} */
    const toBlockRange = (range) => ({
      ...range,
      line: range.line - shift,
      endLine: range.endLine - shift,
    });
    const edits = results.flatMap((result) => result.edits);
    if (edits.some(({ line, endLine }) => line < part.firstLine || endLine > part.lastLine + 1)) {
      throw new Error('the proof goes on in another block');
    }
    return {
      edits: edits.map(toBlockRange),
      theorems: results.flatMap((result) => result.theorems),
      limit: results.find((result) => result.limit)?.limit,
    };
  }
}
