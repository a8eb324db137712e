// A report's theorems in columns. Sending thousands of objects between threads is slow.

import { STATUSES } from '../../../wasm/loader/report.js';

/** @import { Theorem } from '../../../wasm/types/index.js' */

/**
 * @typedef {object} PackedTheorems
 * @property {string} names Concatenated.
 * @property {Uint32Array} cells For each theorem: the length of its name, its range and its status.
 * @property {[number, Partial<Theorem>][]} others The optional fields, by theorem index.
 */

const CELL_COUNT = 6;

/**
 * @param {Theorem[]} theorems
 * @returns {PackedTheorems}
 */
export function packTheorems(theorems) {
  const cells = new Uint32Array(theorems.length * CELL_COUNT);
  /** @type {PackedTheorems['others']} */
  const others = [];
  theorems.forEach((theorem, index) => {
    const { name, line, column, endLine, endColumn, status } = theorem;
    const row = [name.length, line, column, endLine, endColumn, STATUSES.indexOf(status)];
    for (let cell = 0; cell < CELL_COUNT; cell++) cells[index * CELL_COUNT + cell] = row[cell];
    const { assumes, unfinished, restsOnUnfinished } = theorem;
    if (assumes || unfinished || restsOnUnfinished)
      others.push([index, { assumes, unfinished, restsOnUnfinished }]);
  });
  return { names: theorems.map(({ name }) => name).join(''), cells, others };
}

/** @param {PackedTheorems} packed */
export function unpackTheorems({ names, cells, others }) {
  /** @type {Theorem[]} */
  const theorems = [];
  for (let index = 0, offset = 0; index < cells.length; index += CELL_COUNT) {
    theorems.push({
      name: names.slice(offset, (offset += cells[index])),
      status: STATUSES[cells[index + 5]],
      line: cells[index + 1],
      column: cells[index + 2],
      endLine: cells[index + 3],
      endColumn: cells[index + 4],
    });
  }
  for (const [index, fields] of others) Object.assign(theorems[index], fields);
  return theorems;
}
