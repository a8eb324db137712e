// The open goals of the file, and Fill.

import { createButton, setChildren } from '../../shared/dom.js';
import { getEndPosition } from '../../../wasm/loader/positions.js';
import { GAP_EFFORT, createGoalsView } from '../../shared/goals.js';
import { getErrorMessage } from '../base/tasks.js';
import { RemoteChecker } from '../checker/remote.js';
import { dismissNotice, showNotice } from '../widgets/notices.js';
import { getElement, preserveFocus, createTitleBar } from '../widgets/controls.js';

/** @import { Gap, Goal, Position } from '../../../wasm/types/index.js' */
/** @import { Page } from './page.js' */

const GOAL_PAGE_SIZE = 12;

/** Each "Search longer" multiplies the effort by this. */
const EFFORT_FACTOR = 5;

export class Goals {
  /** For the toolbar. While Fill is at work, it stops it. */
  button = createButton('', () => this.#toggleFill(), { id: 'fill', title: 'Fill (Ctrl+Enter)' });

  #page;
  /** Fill has a worker of its own, so that checking goes on, and so that it can be ended at once. */
  #checker;
  /** @type {AbortController | undefined} */
  #running;
  #maxCount = GOAL_PAGE_SIZE;
  /** A further worker finds out which stated steps follow. */
  #gapChecker;
  /**
   * By theorem, for the current text.
   * @type {Map<string, Promise<Gap[]>>}
   */
  #gaps = new Map();
  #pendingGapCount = 0;

  /** @param {Page} page */
  constructor(page) {
    const { session, editor } = (this.#page = page);
    this.#checker = new RemoteChecker(
      () => session.workspace.files,
      () => {},
    );
    this.#gapChecker = new RemoteChecker(
      () => session.workspace.files,
      () => {},
    );
    editor.keys.push(
      { key: 'Mod-Enter', run: () => this.#canFill && (this.#toggleFill(), true) },
      { key: 'Escape', run: () => (this.#stopFill(), false) },
    );
    session.on(['state'], () => {
      // The positions of stale goals may now be in another theorem.
      const isStale = (getElement('goals').inert = session.state.name === 'checking');
      if (isStale) this.#invalidateGaps();
      else this.#drawGoals();
    });
    // A joint edit replaces the editor's state, and with it the tracked position.
    session.on(['change'], () => session.cause.isJoint && dismissNotice('fill'));
    session.on(['open', 'change'], () => this.#drawButton());
    session.on(['open'], () => {
      this.#stopFill();
      this.#invalidateGaps();
      this.#maxCount = GOAL_PAGE_SIZE;
      this.#drawGoals();
      dismissNotice('fill');
    });
  }

  get #canFill() {
    const { language, isBinary } = this.#page.session;
    return Boolean(language?.can.includes('fill')) && !isBinary;
  }

  #drawButton() {
    this.button.hidden = !this.#canFill;
    this.button.textContent = this.#running ? 'Stop filling' : 'Fill';
    this.button.toggleAttribute('data-busy', Boolean(this.#running));
  }

  #toggleFill() {
    if (this.#running) this.#stopFill();
    else this.#runFill(this.#page.session.cursor);
  }

  #stopFill() {
    if (!this.#running) return;
    this.#running.abort();
    this.#running = undefined;
    this.#checker.stop();
    this.#drawButton();
  }

  /**
   * @param {Position} [at] If a first attempt finds nothing to fill there, it fills the whole file.
   * @param {number} [effort]
   */
  async #runFill(at, effort = 1) {
    const { session, editor } = this.#page;
    const { path, options } = session;
    if (editor.isReadOnly)
      return showNotice('Convert this file to UTF-8 first.', { topic: 'fill' });
    this.#stopFill();
    const { signal } = (this.#running = new AbortController());
    this.#drawButton();
    dismissNotice('fill');
    editor.focusUnlessTouch();
    if (at) editor.trackPosition(at);
    try {
      const isRetry = effort > 1;
      const filling = this.#checker.call('fillNear', path, { ...options, at, effort }, isRetry);
      const { message, open } = await editor.fillIn(signal, () => filling);
      const { isWholeFile } = await filling;
      /** @type {[string, () => unknown]} */
      const longer = ['Search longer', () => this.#retryFill(isWholeFile, effort * EFFORT_FACTOR)];
      showNotice(message, { topic: 'fill', action: open > 0 ? longer : undefined });
    } catch (error) {
      if (signal.aborted) return;
      this.#checker.stop();
      showNotice(`Fill failed: ${getErrorMessage(error)}.`, { topic: 'fill', severity: 'error' });
    }
    this.#running = undefined;
    this.#drawButton();
  }

  /**
   * Repeats the last fill at its own position, wherever the cursor has moved since.
   * @param {boolean} isWholeFile
   * @param {number} effort
   */
  #retryFill(isWholeFile, effort) {
    const position = this.#page.editor.trackedPosition;
    if (isWholeFile) this.#runFill(undefined, effort);
    else if (position) this.#runFill(position, effort);
    else showNotice('The hole that Fill searched has been deleted.', { topic: 'fill' });
  }

  #invalidateGaps() {
    this.#gaps.clear();
    if (this.#pendingGapCount > 0) this.#gapChecker.stop();
  }

  /**
   * Runs Fill on the theorem, and discards its edits.
   * @param {string} theorem
   */
  #findGaps(theorem) {
    const { path, options, report } = this.#page.session;
    const cached = this.#gaps.get(theorem);
    if (cached) return cached;
    const range = report?.theorems.find(({ name }) => name === theorem);
    const at = range && { line: range.line, column: range.column };
    this.#pendingGapCount++;
    const gaps = this.#gapChecker
      .call('fillNear', path, { ...options, at, effort: GAP_EFFORT }, true)
      .then(({ theorems }) => theorems.flatMap((filled) => filled.gaps ?? []))
      .finally(() => this.#pendingGapCount--);
    this.#gaps.set(theorem, gaps);
    return gaps;
  }

  #drawGoals() {
    const { session, editor } = this.#page;
    const goals = session.report ? session.goals : [];
    const section = getElement('goals');
    /** @param {Goal} goal */
    const revealGoal = (goal) => editor.reveal({ ...getEndPosition(goal), path: session.path });
    /** @param {Goal} goal */
    const createTools = (goal) => [
      createButton('Choose a step', () => (revealGoal(goal), editor.complete())),
      createButton('Fill this', () => (revealGoal(goal), this.#runFill(goal))),
    ];
    const showMore = () => ((this.#maxCount += GOAL_PAGE_SIZE * 4), this.#drawGoals());
    const left = goals.length - this.#maxCount;
    section.hidden = goals.length === 0;
    const fillAll = createButton('Fill all', () => this.#runFill(), { class: 'pg-link' });
    const children = [
      createTitleBar(`Open goals (${goals.length})`, fillAll),
      createGoalsView(
        goals.slice(0, this.#maxCount),
        session.path,
        editor.context,
        createTools,
        (theorem) => this.#findGaps(theorem),
      ),
      left > 0 && createButton(`Show more (${left} left)`, showMore, { class: 'pg-link more' }),
    ];
    preserveFocus(section, () => setChildren(section, children));
  }
}
