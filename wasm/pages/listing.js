// The lines of a highlighted listing as a reader sees them. A line end that is missed lets a
// comment swallow the proofs after it, so whatever may be a line ends one.

import { getAttributes, getChildren, getOwnText, getTag, getText } from './nodes.js';

/** @import { PageNode } from './nodes.js' */

/**
 * @typedef {object} Segment
 * @property {string} text Empty for an element that is left out.
 * @property {PageNode} [node] A line end that only the layout makes has none.
 */

const BLOCK_TAG = /^(div|p|li|d[dt]|tr|pre|h[\dr]|blockquote|section|article|figure|.+-line)$/;
const CONTROL_TAG = /^(button|script|style)$/;
const LINE_CLASS = /(^|[\s_-])line(\s|$|_)|[a-z]Line(\s|$|_)|giallo-l\b/;
const LINE_STYLE = /display:\s*(block|flex|grid|table-row)/;
const GUTTER_CLASS = /(^|\s)(lnt?|gl|giallo-ln)(\s|$)|gutter|line-?n(o|um|r)|ln-num/i;
const GUTTER_STYLE = /user-select:\s*none/;

/** @param {PageNode} node */
const hasOnlyNumbers = (node) => /^[\d\s]*$/.test(getText(node));

/**
 * Nothing but numbers is ever left out, whatever an element calls itself.
 * @param {PageNode} node
 */
function isGutter(node) {
  const { class: names = '', style = '', 'aria-hidden': hidden } = getAttributes(node);
  const isMarked = GUTTER_CLASS.test(names) || GUTTER_STYLE.test(style) || hidden === 'true';
  return (isMarked || isFirstCell(node)) && hasOnlyNumbers(node) && !isLine(node);
}

/** @param {PageNode} node */
function isFirstCell(node) {
  if (getTag(node) !== 'td' || !node.parentNode) return false;
  const cells = getChildren(node.parentNode).filter((cell) => getTag(cell) === 'td');
  return cells.length === 2 && cells[0] === node;
}

/** @param {PageNode} node */
function isLine(node) {
  const { class: names = '', style = '', 'data-line': line } = getAttributes(node);
  if (LINE_CLASS.test(names)) return true;
  return !GUTTER_CLASS.test(names) && (LINE_STYLE.test(style) || line !== undefined);
}

/**
 * Like spans with no line end in or between them are lines, under a class that is not known here.
 * @param {PageNode} node
 */
function hasBareLines(node) {
  const children = getChildren(node);
  if (!/^(pre|code)$/.test(getTag(node) ?? '') || children.length < 2) return false;
  const looks = children.map((child) => {
    const { class: names = '', style = '' } = getAttributes(child);
    return `${getTag(child)} ${names} ${style}`;
  });
  const areAlike = looks.every((look) => look === looks[0]) && getTag(children[0]) === 'span';
  return areAlike && !getText(node).includes('\n');
}

/**
 * The cell around a `pre`, where a table puts line numbers beside a listing.
 * @param {PageNode} pre
 */
const findTableCell = (pre) =>
  [pre.parentNode, pre.parentNode?.parentNode].find((node) => getTag(node) === 'td');

/**
 * Whether a `pre` contains only the line numbers of another.
 * @param {PageNode} pre
 */
export const isGutterPre = (pre) =>
  /\d/.test(getText(pre)) && [pre, findTableCell(pre)].some((node) => node && isGutter(node));

/**
 * A `pre`, or the table that contains it and its line numbers.
 * @param {PageNode} pre
 * @returns {PageNode}
 */
export function includeGutter(pre) {
  const row = findTableCell(pre)?.parentNode;
  if (!row?.parentNode?.parentNode) return pre;
  const rows = getChildren(row.parentNode).filter((node) => getTag(node) === 'tr');
  const gutter = getChildren(row).find((node) => isFirstCell(node) && isGutter(node));
  const hasNumbers = gutter && getChildren(gutter).some((node) => getTag(node) !== '#text');
  return rows.length === 1 && hasNumbers ? row.parentNode.parentNode : pre;
}

/**
 * @param {PageNode} top
 * @param {(node: PageNode) => boolean} [isLeftOut] Beyond line numbers and buttons.
 * @returns {Segment[]}
 */
export function getSegments(top, isLeftOut) {
  /** @type {Segment[]} */
  const segments = [];
  let count = 0; // of the pieces that have text
  let isInLine = false;
  let owesLineEnd = false;
  /** @type {(text: string, node?: PageNode) => void} */
  const addSegment = (text, node) => {
    if (owesLineEnd && !text.startsWith('\n')) segments.push({ text: '\n' });
    segments.push({ text, node });
    [count, isInLine, owesLineEnd] = [count + 1, !text.endsWith('\n'), false];
  };
  /** @type {{ node: PageNode, isLine?: boolean, countBefore?: number }[]} */
  const stack = [{ node: top }];
  for (let entry; (entry = stack.pop());) {
    const { node, countBefore } = entry;
    const tag = getTag(node) ?? '';
    if (countBefore !== undefined) {
      const isBlank = count === countBefore && entry.isLine;
      owesLineEnd ||= Boolean(isBlank) || isInLine;
    } else if (getOwnText(node)) addSegment(getOwnText(node), node);
    else if (node !== top && (CONTROL_TAG.test(tag) || isLeftOut?.(node) || isGutter(node))) {
      segments.push({ text: '', node });
    } else {
      const line = node !== top && (entry.isLine || isLine(node));
      const isBlock = node !== top && BLOCK_TAG.test(tag);
      if ((isBlock && isInLine) || ((line || isBlock) && owesLineEnd)) addSegment('\n');
      if (line || isBlock) stack.push({ node, isLine: line, countBefore: count });
      const areLines = hasBareLines(node);
      for (const child of getChildren(node).reverse())
        stack.push({ node: child, isLine: areLines });
    }
  }
  return segments;
}

/** @param {Segment[]} segments */
export const joinSegments = (segments) => segments.map(({ text }) => text).join('');
