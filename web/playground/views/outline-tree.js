// Nests outline items under the headings whose extent contains them.

/** @import { OutlineItem } from '../../../wasm/types/index.js' */

/**
 * @typedef {object} OutlineNode
 * @property {OutlineItem} item
 * @property {number} depth
 * @property {string} key Identifies a heading across edits.
 * @property {OutlineNode[]} children
 */

/** @type {(outer: OutlineItem, inner: OutlineItem) => boolean} */
const startsWithin = ({ extent }, { line, column }) =>
  (line - extent.endLine || column - extent.endColumn) < 0;

/** @param {OutlineItem[]} items In source order. */
export function nestItems(items) {
  /** @type {OutlineNode[]} */
  const roots = [];
  /** @type {OutlineNode[]} */
  const headings = [];
  for (const item of items) {
    while (headings.length > 0 && !startsWithin(headings[headings.length - 1].item, item))
      headings.pop();
    const parent = headings.at(-1);
    const key = `${parent?.key ?? ''}\n${item.name}`;
    const node = { item, depth: headings.length, key, children: [] };
    (parent?.children ?? roots).push(node);
    if (item.role === 'module') headings.push(node);
  }
  return roots;
}

/**
 * @param {OutlineNode[]} nodes
 * @param {(node: OutlineNode) => boolean} isExpanded
 * @returns {OutlineNode[]}
 */
export const listVisibleNodes = (nodes, isExpanded) =>
  nodes.flatMap((node) =>
    isExpanded(node) ? [node, ...listVisibleNodes(node.children, isExpanded)] : node,
  );
