// The origins of jumps, for Go back and Go forward.

/** @import { Position } from '../../../wasm/types/index.js' */

/** @typedef {Position & { path: string }} HistoryEntry */

const MAX_ENTRIES = 50;

export class NavigationHistory {
  /** @type {HistoryEntry[]} */
  back = [];
  /** @type {HistoryEntry[]} */
  forward = [];

  /** @param {HistoryEntry} here */
  pushLocation(here) {
    this.back = [...this.back, here].slice(-MAX_ENTRIES);
    this.forward = [];
  }

  /**
   * @param {'back' | 'forward'} direction
   * @param {HistoryEntry} here
   * @returns {HistoryEntry | undefined} Where to go.
   */
  popLocation(direction, here) {
    const target = this[direction].pop();
    if (target) this[direction === 'back' ? 'forward' : 'back'].push(here);
    return target;
  }

  /**
   * Maps every location through a change of the files.
   * @param {(stop: HistoryEntry) => HistoryEntry | undefined} moved Nothing for a place that is gone.
   */
  mapLocations(moved) {
    this.back = this.back.flatMap((stop) => moved(stop) ?? []);
    this.forward = this.forward.flatMap((stop) => moved(stop) ?? []);
  }
}
