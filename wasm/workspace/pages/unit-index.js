// Finds the units of a page by an outer location, without asking each of them.

import { normalizePath } from '../../loader/files.js';
import { comparePositions } from '../../loader/positions.js';

/** @import { PageUnit } from './page.js' */
/** @import { Location } from './unit.js' */

/** @typedef {{ start: Location, unit: PageUnit }} BlockEntry */

/**
 * Binary search for the last integer of a range that satisfies a predicate. The predicate must be
 * true for the first integer, and stay false once it is false.
 * @param {number} low
 * @param {number} high
 * @param {(number: number) => boolean} passes
 */
export function findLastInteger(low, high, passes) {
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

export class UnitIndex {
  #pagePath;
  #units;
  /** @type {BlockEntry[] | undefined} The blocks that are written in the page, in its order. */
  #blocks;
  /** @type {Promise<Map<BlockEntry | string | undefined, Set<PageUnit>>> | undefined} */
  #readersByInput;

  /**
   * @param {string} pagePath
   * @param {PageUnit[]} units
   */
  constructor(pagePath, units) {
    this.#pagePath = normalizePath(pagePath);
    this.#units = units;
  }

  /**
   * The last block that starts at or before a location in the page.
   * @param {Location} location
   * @returns {BlockEntry | undefined}
   */
  #findBlock(location) {
    const blocks = (this.#blocks ??= this.#units
      .flatMap((unit) => unit.listOwnBlockStarts().map((start) => ({ start, unit })))
      .filter(({ start }) => start.path === this.#pagePath)
      .sort((a, b) => comparePositions(a.start, b.start)));
    const hasStarted = (/** @type {number} */ index) =>
      comparePositions(blocks[index].start, location) <= 0;
    return blocks[findLastInteger(-1, blocks.length - 1, hasStarted)];
  }

  /**
   * The inner location and the unit that owns it. Undefined in the page's prose.
   * @param {Location} location In the page.
   */
  findOwner(location) {
    const unit = this.#findBlock(location)?.unit;
    const inner = unit?.findOwnLocation(location);
    return unit && inner && { ...inner, unit };
  }

  /**
   * Identifies the block or the other file that contains a location.
   * @param {Location} location
   */
  #getInputKey(location) {
    return location.path === this.#pagePath ? this.#findBlock(location) : location.path;
  }

  async #indexReaders() {
    /** @type {Map<BlockEntry | string | undefined, Set<PageUnit>>} */
    const readers = new Map();
    for (const unit of this.#units) {
      for (const start of await unit.listInputStarts())
        readers.getOrInsert(this.#getInputKey(start), new Set()).add(unit);
    }
    return readers;
  }

  /**
   * The units that read the block or the file that contains a location.
   * @param {Location} location
   */
  async listReaders(location) {
    const readers = await (this.#readersByInput ??= this.#indexReaders());
    return [...(readers.get(this.#getInputKey(location)) ?? [])];
  }
}
