// Keeps large expressions small: names for long parts that recur, and "…" for the parts that the
// two sides of a mismatch share. Each gives a map for `layout`'s option `short`.

import { isNested } from './node-view.js';

/** @import { ExpressionNode } from '../types/index.js' */

/**
 * What equal nodes have in common.
 * @typedef {object} Shape
 * @property {number} id Greater than those of its children.
 * @property {ExpressionNode[]} nodes
 * @property {Shape[]} children
 * @property {number} size Its names, counted.
 * @property {boolean} isUnique Whether it or a descendant is marked or cut.
 */

/** A part with fewer names than this is not abbreviated. */
const MIN_ABBREVIATED_SIZE = 14;
/** Minimum size of an abbreviated part after its own subterms are abbreviated. */
const MIN_REMAINING_SIZE = 6;
const MIN_FOLDED_SIZE = 4;

/** @param {ExpressionNode} node */
const getChildren = ({ parts }) => parts.filter(isNested);

/**
 * All of a node but its children.
 * @param {ExpressionNode} node
 */
const getFrame = ({ kind = '', parts }) =>
  parts.reduce(
    (/** @type {string} */ frame, part) =>
      `${frame}\0${typeof part === 'string' ? part : isNested(part) ? '' : `${part.role} ${part.text}`}`,
    kind,
  );

/** Gives equal nodes one shape. A node that is marked or cut equals no other. */
class Shapes {
  /** @type {Shape[]} */
  all = [];
  /** @type {Map<string, Shape>} */
  #byKey = new Map();
  /** @type {Map<ExpressionNode, Shape>} */
  #known = new Map();
  #folded;
  #isGraph;

  /**
   * @param {Map<ExpressionNode, string>} [folded] Treated as leaves.
   * @param {boolean} [isGraph] Whether equal nodes are one object already.
   */
  constructor(folded, isGraph) {
    this.#folded = folded;
    this.#isGraph = isGraph;
  }

  /**
   * @param {ExpressionNode} node
   * @returns {Shape}
   */
  getShape(node) {
    const known = this.#known.get(node);
    if (known) return known;
    const parts = this.#folded?.has(node) ? ['…'] : node.parts;
    /** @type {Shape[]} */
    const children = [];
    let [size, isUnique] = [0, Boolean(node.marked || node.elided)];
    for (const part of parts) {
      if (isNested(part)) {
        const child = this.getShape(part);
        children.push(child);
        size += child.size;
        isUnique ||= child.isUnique;
      } else if (typeof part === 'string') isUnique ||= part.includes('…');
      else {
        size++;
        isUnique ||= part.text.includes('…');
      }
    }
    // What is applied to a single name, such as a lift, counts as one name.
    if (children.length === 1 && children[0].children.length === 0) size = 1;
    let shape = /** @type {Shape} */ ({ id: this.all.length, nodes: [], children, size, isUnique });
    if (!isUnique && !this.#isGraph) {
      const key = `${children.map((child) => child.id).join()}\0${getFrame(node)}`;
      shape = this.#byKey.get(key) ?? shape;
      this.#byKey.set(key, shape);
    }
    this.all[shape.id] = shape;
    shape.nodes.push(node);
    this.#known.set(node, shape);
    return shape;
  }
}

/**
 * Names the long parts that recur, outermost first. The trees themselves keep their text.
 * @param {ExpressionNode[]} trees
 * @param {object} [options]
 * @param {number} [options.times] How often a part must be shown to get a name.
 * @param {number} [options.size] How many names it must contain.
 * @param {ExpressionNode[]} [options.also] Trees that use the names, even as a whole, but do not count.
 * @param {Map<ExpressionNode, string>} [options.folded] From `foldEqualSubtrees`; `short` includes it.
 * @param {boolean} [options.isGraph] Whether equal nodes are one object. A tree may then be a part
 *   of another and have a name, so lay out a copy of its root.
 * @returns {{ short: Map<ExpressionNode, string>, definitions: { name: string, tree: ExpressionNode }[] }}
 *   The definitions are numbered as they are met. Laying one out with `short` shows what it names.
 */
export function abbreviateTrees(
  trees,
  { times = 2, size = MIN_ABBREVIATED_SIZE, also = [], folded, isGraph } = {},
) {
  const shapes = new Shapes(folded, isGraph);
  const roots = trees.map((tree) => shapes.getShape(tree));
  const { all } = shapes;
  const [whole, inside] = [all.map(() => 0), all.map(() => 0)];
  for (const { id } of roots) whole[id]++;
  /** @type {Set<Shape>} */
  const chosen = new Set();
  for (const shape of all.toReversed()) {
    const { id, children } = shape;
    if (inside[id] >= times && shape.size >= size && !shape.isUnique) chosen.add(shape);
    const shown = whole[id] + (chosen.has(shape) ? 1 : inside[id]);
    for (const child of children) inside[child.id] += shown;
  }

  const short = new Map(folded);
  if (chosen.size === 0) return { short, definitions: [] };
  for (const tree of also) shapes.getShape(tree);
  /** @type {{ name: string, tree: ExpressionNode }[]} */
  const definitions = [];
  /** @type {Map<Shape, number>} */
  const sizes = new Map();
  /**
   * @param {Shape} shape
   * @returns {number} Its size as it is shown.
   */
  function assignNames(shape) {
    const known = sizes.get(shape);
    if (known !== undefined) return known;
    const left = shape.children.reduce(
      (sum, child) => sum - child.size + assignNames(child),
      shape.size,
    );
    const named = chosen.has(shape) && left >= Math.min(size, MIN_REMAINING_SIZE);
    sizes.set(shape, named ? 1 : left);
    if (!named) return left;
    // No name of JHilbert's has a `#`, which starts a comment.
    const text = `#${definitions.length + 1}`;
    definitions.push({ name: text, tree: { ...shape.nodes[0] } });
    for (const node of shape.nodes) short.set(node, text);
    return 1;
  }
  roots.forEach(assignNames);
  if (!isGraph) for (const tree of trees) short.delete(tree);
  return { short, definitions };
}

/**
 * Folds the subtrees that are equal and at the same position on both sides, unless they are short.
 * @param {ExpressionNode} expected
 * @param {ExpressionNode} found
 * @returns {Map<ExpressionNode, string>}
 */
export function foldEqualSubtrees(expected, found) {
  const shapes = new Shapes();
  const short = new Map();
  /**
   * @param {ExpressionNode} left
   * @param {ExpressionNode} right
   */
  function compareNodes(left, right) {
    if (left.marked || right.marked || getFrame(left) !== getFrame(right)) return;
    const others = getChildren(right);
    for (const [index, child] of getChildren(left).entries()) {
      const shape = shapes.getShape(child);
      if (shape !== shapes.getShape(others[index])) compareNodes(child, others[index]);
      else if (shape.size >= MIN_FOLDED_SIZE) short.set(child, '…').set(others[index], '…');
    }
  }
  if (shapes.getShape(expected) !== shapes.getShape(found)) compareNodes(expected, found);
  return short;
}
