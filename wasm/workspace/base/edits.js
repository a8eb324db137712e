// Positions in a text, and edits that span files.

import { positionToIndex, findLineStarts } from '../../loader/text.js';
import { comparePositions, getEndPosition } from '../../loader/positions.js';
import { findFloorIndex } from '../../pages/traced-text.js';

/** @import { Edit, Position, Range } from '../../types/index.js' */

/** @type {typeof import('../../types/library.js').editsByFile} */
export function editsByFile(fix) {
  /** @type {Map<string, Edit[]>} */
  const byFile = new Map();
  for (const edit of fix.edits) {
    if (!byFile.has(edit.path)) byFile.set(edit.path, []);
    byFile.get(edit.path)?.push(edit);
  }
  return byFile;
}

/** A file's text, with conversions between indices and positions. */
export class Source {
  /** @type {number[] | undefined} */
  #starts;

  /** @param {string} path @param {string} text */
  constructor(path, text) {
    this.path = path;
    this.text = text;
  }

  get starts() {
    return (this.#starts ??= findLineStarts(this.text));
  }

  /** @param {Position} position */
  index(position) {
    return positionToIndex(this.starts, position);
  }

  /** @param {number} index @returns {Position} */
  position(index) {
    const lineIndex = findFloorIndex(this.starts, index);
    return { line: lineIndex + 1, column: index - this.starts[lineIndex] + 1 };
  }

  /** @param {number} start @param {number} end */
  span(start, end) {
    const { line: endLine, column: endColumn } = this.position(end);
    return { path: this.path, ...this.position(start), endLine, endColumn };
  }

  /** @param {Range} range */
  getText(range) {
    return this.text.slice(this.index(range), this.index(getEndPosition(range)));
  }

  /**
   * The text after the edits. Unlike `applyFix` it makes one pass, as a rename has thousands.
   * @param {Edit[]} edits
   */
  edited(edits) {
    let [result, done] = ['', 0];
    for (const edit of edits.toSorted(comparePositions)) {
      result += this.text.slice(done, this.index(edit)) + edit.text;
      done = Math.max(done, this.index(getEndPosition(edit)));
    }
    return result + this.text.slice(done);
  }

  /**
   * An edit that deletes `range` with the adjacent whitespace, and its line if that is left empty.
   * @param {Range} range
   * @returns {Edit}
   */
  makeRemoval(range) {
    const { text } = this;
    let [start, end] = [this.index(range), this.index(getEndPosition(range))];
    const isBlank = (/** @type {number} */ at) => text[at] === ' ' || text[at] === '\t';
    let [before, after] = [start, end];
    while (isBlank(before - 1)) before--;
    while (isBlank(after)) after++;
    const startsLine = before === this.starts[range.line - 1];
    const endsLine = after === text.length || '\r\n'.includes(text[after]);
    if (startsLine && endsLine) [start, end] = [before, this.starts[range.endLine] ?? after];
    else if (endsLine || ');'.includes(text[after])) start = before;
    else end = after;
    return { ...this.span(start, end), text: '' };
  }
}
