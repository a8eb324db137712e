// Computes which steps of a proof are hidden when some subproofs are folded.

/** @import { Step } from '../../wasm/types/index.js' */

export class Subproofs {
  /** The numbers of the steps whose subproofs are folded. @type {Set<number>} */
  #folded = new Set();
  /** @type {Set<number>} */
  #hidden = new Set();
  /** For each step, those that it feeds. @type {Map<number, number[]>} */
  #users;
  #steps;

  /** @param {Pick<Step, 'number' | 'from'>[]} steps Each comes after those that feed it. */
  constructor(steps) {
    this.#steps = steps;
    this.#users = new Map(steps.map(({ number }) => [number, []]));
    for (const { number, from } of steps) {
      for (const premise of from) this.#users.get(premise)?.push(number);
    }
  }

  /** @param {number} number */
  isFolded = (number) => this.#folded.has(number);

  /** @param {number} number */
  isHidden = (number) => this.#hidden.has(number);

  /** A step is visible if a visible, unfolded step uses it. */
  #updateHidden() {
    this.#hidden.clear();
    for (const { number } of [...this.#steps].reverse()) {
      const users = this.#users.get(number) ?? [];
      const isUnneeded = users.every((user) => this.isFolded(user) || this.isHidden(user));
      if (users.length > 0 && isUnneeded) this.#hidden.add(number);
    }
  }

  /**
   * @param {number[]} numbers
   * @param {boolean} folded
   */
  fold(numbers, folded) {
    for (const number of numbers) this.#folded[folded ? 'add' : 'delete'](number);
    this.#updateHidden();
  }
}
