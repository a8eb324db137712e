// The nodes of a page, be they the browser's or parse5's.

/** @typedef {{ name: string, value: string }} Attribute */

/**
 * What both kinds of node have, under one name or the other.
 * @typedef {object} PageNode
 * @property {string} nodeName
 * @property {PageNode | null} [parentNode]
 * @property {ArrayLike<PageNode>} [childNodes]
 * @property {Iterable<Attribute>} [attributes]
 * @property {Iterable<Attribute>} [attrs]
 * @property {string | null} [nodeValue]
 * @property {unknown} [value]
 */

/** @param {PageNode | null | undefined} node */
export const getTag = (node) => node?.nodeName.toLowerCase();

/** @param {PageNode} node */
export const getChildren = (node) => Array.from(node.childNodes ?? []);

/**
 * @param {PageNode} node
 * @returns {Record<string, string | undefined>}
 */
export const getAttributes = (node) =>
  Object.fromEntries([...(node.attrs ?? node.attributes ?? [])].map((a) => [a.name, a.value]));

/**
 * A node and all below it, in the order of the page.
 * @param {PageNode} top
 */
export function* walkNodes(top) {
  for (let stack = [top], node; (node = stack.pop());) {
    yield node;
    for (const child of getChildren(node).reverse()) stack.push(child);
  }
}

/**
 * The text of a node itself, without that of its descendants.
 * @param {PageNode} node
 */
export function getOwnText(node) {
  if (getTag(node) === '#text') return String(node.nodeValue ?? node.value);
  return getTag(node) === 'br' ? '\n' : '';
}

/** @param {PageNode} top */
export const getText = (top) => Array.from(walkNodes(top), getOwnText).join('');
