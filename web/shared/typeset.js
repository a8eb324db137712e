// Makes elements of an expression's lines: one for each node, nested as the nodes are.

import { h } from './dom.js';

/** @import { Line, Token } from '../../wasm/display/layout.js' */
/** @import { NodeView } from '../../wasm/display/node-view.js' */
/** @import { ExpressionNode } from '../../wasm/types/index.js' */
/** @import { Child } from './dom.js' */

/** A column of the layout, in em: half of a usual operator with its space. */
export const COLUMN = 0.55;

/** As many as views.css has colours for. */
const KIND_COLOURS = 6;

/** Chosen so that the usual kinds of one library, such as `formula` and `variable`, do not collide. */
const KIND_HASH_SEED = 301;
const FNV_PRIME = 0x01000193;

/**
 * The index depends only on the name (by FNV-1a), so it is the same on every page and visit.
 * @param {string} kind
 */
function getColourIndex(kind) {
  let hash = KIND_HASH_SEED;
  for (let index = 0; index < kind.length; index++) {
    hash = Math.imul(hash ^ kind.charCodeAt(index), FNV_PRIME);
  }
  return (hash >>> 16) % KIND_COLOURS;
}

/**
 * In plain text a dummy ends in `@owner`; typeset, that is a subscript instead.
 * @param {{ text: string }} token
 * @param {string} [owner]
 */
export const getTokenName = ({ text }, owner) =>
  owner && text.endsWith(`@${owner}`) ? text.slice(0, -owner.length - 1) : text;

/** Spaces that set a first operand in line with the others. @param {Token} token */
export const isPadding = ({ text }) => /^ {2,}$/.test(text);

/** @param {number} columns */
function createGap(columns) {
  const element = h('span', 'pg-gap');
  element.style.width = `${columns * COLUMN}em`;
  return element;
}

/**
 * @param {string} label
 * @param {boolean} expanded
 * @param {string} classes
 */
const getHandleAttributes = (label, expanded, classes) => ({
  class: `${classes} pg-handle`,
  role: 'button',
  tabindex: -1,
  title: label,
  'aria-label': label,
  'aria-expanded': String(expanded),
});

/** @param {ExpressionNode} node */
const getUnfoldLabel = ({ elided, definition }) =>
  elided ? 'Show the rest' : `Unfold ${definition}`;

/**
 * @typedef {object} Options
 * @property {boolean} canUnfold
 * @property {(node: ExpressionNode) => string | undefined} getLabel What an opened node was called.
 * @property {Set<ExpressionNode>} [changed]
 */

/**
 * @param {Line[]} lines
 * @param {Options} options
 * @returns {{ view: Child[], controls: Map<Element, NodeView> }} The controls are the elements of the
 *   nodes that open or close.
 */
export function typesetLines(lines, { canUnfold, getLabel, changed }) {
  /** @type {Map<Element, NodeView>} */
  const controls = new Map();
  /** @type {Child[]} */
  const view = [];
  /**
   * The nodes around the latest token, outermost first.
   * @type {{ place: NodeView, children: Child[], hasHead?: boolean }[]}
   */
  const open = [];
  const getChildren = () => open.at(-1)?.children ?? view;

  /** @param {NodeView} place */
  const isUnfoldable = ({ node, short, unfolded }) =>
    canUnfold && short === undefined && !unfolded && Boolean(node.definition || node.elided);

  /** @param {Token} token */
  function createTokenView(token) {
    const { text, role, type, node, place } = token;
    if (type === 'unfolded') {
      const name = getLabel(node);
      return (
        name &&
        h('span', { ...getHandleAttributes(`Fold ${name}`, true, 'pg-fold'), 'data-name': name })
      );
    }
    if (type === 'short') {
      return h(
        'span',
        getHandleAttributes(`Show what ${text} stands for`, false, 'pg-short'),
        text,
      );
    }
    if (isPadding(token)) return createGap(text.length);
    if (text === ' ') return text;
    const classes = role === 'punctuation' ? 'pg-punctuation' : `pg-symbol pg-symbol-${role}`;
    const isHandle = type === 'head' && isUnfoldable(place);
    if (isHandle) open[open.length - 1].hasHead = true;
    const attributes = isHandle
      ? getHandleAttributes(getUnfoldLabel(node), false, classes)
      : classes;
    return h('span', attributes, getTokenName(token, node.owner));
  }

  function closeNode() {
    const [{ place, children: inner, hasHead }] = open.splice(-1);
    const { kind, owner, marked } = place.node;
    // A notation may have no symbol, and the keyboard still needs something to stand on.
    if (isUnfoldable(place) && !hasHead) {
      inner.unshift(
        h('span', getHandleAttributes(getUnfoldLabel(place.node), false, 'pg-headless')),
      );
    }
    const opens = isUnfoldable(place) || place.short !== undefined;
    const closes = place.unfolded && getLabel(place.node);
    const element = h(
      marked ? 'mark' : 'span',
      {
        class: `pg-node${opens ? ' pg-foldable' : closes ? ' pg-unfolded' : ''}`,
        'data-colour': kind && getColourIndex(kind),
        'data-owner': owner,
        'data-changed': changed?.has(place.node),
        title: owner ? `a dummy of the definition ${owner}` : kind,
      },
      inner,
    );
    if (opens || closes) controls.set(element, place);
    getChildren().push(element);
  }

  /** @type {Map<NodeView, number>} */
  const depths = new Map();

  /**
   * Closes the nodes that a place is not in, and gives those that must be opened to reach it.
   * @param {NodeView} target
   */
  function closeNodesOutside(target) {
    const missing = [];
    /** @type {NodeView | undefined} */
    let place = target;
    for (; place && open[depths.get(place) ?? -1]?.place !== place; place = place.parent) {
      missing.push(place);
    }
    const depth = (place && depths.get(place)) ?? -1;
    while (open.length > depth + 1) closeNode();
    return missing.reverse();
  }

  for (const [row, { indent, tokens }] of lines.entries()) {
    for (const [index, token] of tokens.entries()) {
      const missing = closeNodesOutside(token.place);
      if (index === 0 && row > 0) getChildren().push(' ', h('br'));
      if (index === 0 && indent > 0) getChildren().push(createGap(indent));
      for (const place of missing) depths.set(place, open.push({ place, children: [] }) - 1);
      getChildren().push(createTokenView(token));
    }
  }
  while (open.length > 0) closeNode();
  return { view, controls };
}
