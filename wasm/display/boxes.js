// Breaks nested boxes into lines, after Oppen: a box that does not fit breaks before those in it.

/** @import { Token } from './layout.js' */

/**
 * A position where a line may end. Otherwise its `space`, if it has one, is shown.
 * @typedef {{ offset: number, space?: Token }} Break The offset counts from where the box starts.
 */

/** @typedef {{ pad: Token }} Padding Shown only if its box is broken. */

/**
 * @typedef {object} Box
 * @property {Item[]} items
 * @property {boolean} [together] If one of its breaks is taken, all are.
 * @property {number} [width] On one line, once it is measured.
 * @property {string} [flatText] On one line, once it is joined.
 */

/** @typedef {Token | Break | Padding | Box} Item */

/**
 * Every box gets all its properties at once, since code that meets one layout of object is faster.
 * @param {Item[]} items
 * @param {boolean} [together]
 * @returns {Box}
 */
export const makeBox = (items, together) => ({
  items,
  together,
  width: undefined,
  flatText: undefined,
});

/** @typedef {{ indent: number, items: Item[] }} Row A line, whose boxes are unbroken. */

/**
 * @param {Item[]} items On one line.
 * @param {Token[]} [tokens] What to append to.
 */
export function listTokens(items, tokens = []) {
  for (const item of items) {
    if ('text' in item) tokens.push(item);
    else if ('items' in item) listTokens(item.items, tokens);
    else if ('offset' in item && item.space) tokens.push(item.space);
  }
  return tokens;
}

/**
 * @param {Item[]} items On one line.
 * @returns {string}
 */
export function joinItems(items) {
  let text = '';
  for (const item of items) {
    if ('text' in item) text += item.text;
    else if ('items' in item) text += item.flatText ??= joinItems(item.items);
    else if ('offset' in item && item.space) text += item.space.text;
  }
  return text;
}

/** Indentation stops at this fraction of the width, so that deeply nested parts still fit. */
const MAX_INDENT_RATIO = 0.6;

/**
 * @param {Box} root
 * @param {number} width
 * @param {(token: Token) => number} measure
 * @returns {Row[]}
 */
export function breakLines(root, width, measure) {
  let line = /** @type {Row} */ ({ indent: 0, items: [] });
  const lines = [line];
  const maxIndent = Math.floor(width * MAX_INDENT_RATIO);
  let column = 0;

  /**
   * @param {Item} item
   * @returns {number} Its width on one line.
   */
  function getWidth(item) {
    if ('text' in item) return measure(item);
    if ('pad' in item) return 0;
    if ('offset' in item) return item.space ? measure(item.space) : 0;
    if (item.width === undefined) {
      item.width = 0;
      for (const child of item.items) item.width += getWidth(child);
    }
    return item.width;
  }

  /** @param {Token | Box} item */
  function putFlat(item) {
    line.items.push(item);
    column += getWidth(item);
  }

  /** @param {Token} pad */
  function putPadding(pad) {
    if (column + measure(pad) > maxIndent) return;
    if (line.items.length > 0) putFlat(pad);
    else column = line.indent += measure(pad);
  }

  /**
   * @param {Box} box
   * @param {number} trailing The width of what must follow it on its last line.
   */
  function putBox(box, trailing) {
    if (column + getWidth(box) + trailing <= width) return putFlat(box);
    const { items, together } = box;
    // For each item, the width of what follows it up to the next break.
    const following = items.map(() => trailing);
    for (let index = items.length - 1; index > 0; index--) {
      following[index - 1] =
        'offset' in items[index] ? 0 : following[index] + getWidth(items[index]);
    }
    const start = column;
    let lineOfLastBreak = line;
    for (const [index, item] of items.entries()) {
      if ('text' in item) putFlat(item);
      else if ('pad' in item) putPadding(item.pad);
      else if ('items' in item) putBox(item, following[index]);
      else {
        const indent = Math.min(start + item.offset, maxIndent);
        const overflows = column + getWidth(item) + following[index] > width;
        const gains = column + getWidth(item) > indent;
        if (together || line !== lineOfLastBreak || (overflows && gains)) {
          lines.push((line = { indent, items: [] }));
          column = indent;
        } else if (item.space) putFlat(item.space);
        lineOfLastBreak = line;
      }
    }
  }

  if (width === Infinity) line.items.push(root);
  else putBox(root, 0);
  return lines;
}
