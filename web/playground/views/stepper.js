// Walks through a proof by moving the cursor, which the panel follows.

import { h } from '../../shared/dom.js';
import {
  isOnWalk,
  countPassedSteps,
  getNextPosition,
  createStepKeys,
} from '../../shared/editor/walk.js';
import { getStopPosition, createProofWalk, createTableWalk } from '../../shared/editor/walk.js';
import { createTaskQueue } from '../base/tasks.js';
import { createIconButton } from '../widgets/controls.js';

/** @import { Inspection } from '../../../wasm/types/index.js' */
/** @import { Walk } from '../../shared/editor/walk.js' */
/** @import { Page } from './page.js' */

export class Stepper {
  #page;
  /** @type {Walk | undefined} */
  #walk;
  #enqueueTask = createTaskQueue();
  #slider = h('input', {
    type: 'range',
    'aria-label': 'Steps taken',
    input: () =>
      this.#walk &&
      this.#page.editor.moveTo(getStopPosition(this.#walk, this.#slider.valueAsNumber)),
  });
  #count = h('span', 'pg-muted');
  element = h(
    'div',
    { class: 'stepper', hidden: true },
    createIconButton('up', 'Step back', () => this.#takeStep(-1), {
      class: 'pg-button',
      title: 'Step back (Alt+↑)',
    }),
    createIconButton('down', 'Step forward', () => this.#takeStep(1), {
      class: 'pg-button',
      title: 'Step forward (Alt+↓)',
    }),
    this.#slider,
    this.#count,
  );

  /** @param {Page} page */
  constructor(page) {
    this.#page = page;
    page.editor.keys.push(...createStepKeys((direction) => this.#takeStep(direction)));
    page.session.on(['open', 'change'], () => (this.#walk = undefined));
  }

  /**
   * A step table can take long to make, so a walk through one starts only with the first step.
   * @param {Inspection} [inspection] Of the cursor, if the checker answers.
   */
  show(inspection) {
    const { session, editor } = this.#page;
    if (inspection?.proof) this.#walk = createProofWalk(inspection.proof);
    else if (!inspection || !isOnWalk(this.#walk, session.cursor)) this.#walk = undefined;
    const walk = this.#walk;
    const count = walk ? countPassedSteps(walk, session.cursor) : 0;
    editor.markStep(walk?.items[count - 1] ?? null);
    this.element.hidden = !walk && !(inspection?.facts.length && session.report?.theorems.length);
    this.#slider.hidden = this.#count.hidden = !walk;
    this.#slider.max = String(walk?.items.length ?? 0);
    this.#slider.valueAsNumber = count;
    this.#count.textContent = `${count} of ${this.#slider.max}`;
  }

  /** Queries the checker, since the panel may still display the previous cursor position. */
  async #getCurrentWalk() {
    const { session } = this.#page;
    const { path, cursor } = session;
    if (isOnWalk(this.#walk, cursor)) return this.#walk;
    const { proof } = await session.query('inspect', path, cursor);
    return proof
      ? createProofWalk(proof)
      : createTableWalk(await session.query('steps', path, cursor), path);
  }

  /** @param {1 | -1} direction */
  #takeStep(direction) {
    const { session, editor } = this.#page;
    const isCurrent = session.createFreshnessCheck();
    this.#enqueueTask(async () => {
      const walk = await this.#getCurrentWalk().catch(() => undefined);
      const theorems = session.report?.theorems ?? [];
      const location = getNextPosition(walk, theorems, session.cursor, direction);
      if (!location || !isCurrent()) return;
      this.#walk = walk;
      editor.moveTo(location);
    });
  }
}
