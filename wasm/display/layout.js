// Turns an expression's tree into lines of tokens for a given width, in notation or as written.
// shorten.js finds the short texts for recurring parts and for the equal parts of a mismatch.

import { breakLines, joinItems, listTokens } from './boxes.js';
import { buildNotatedBox } from './notated.js';
import { createView } from './node-view.js';
import { createVocabulary, readTerms, resolveClashes } from './terms.js';
import { buildWrittenBox } from './written.js';

/** @import { ExpressionNode, Role } from '../types/index.js' */
/** @import { NodeView } from './node-view.js' */
/** @import { Box } from './boxes.js' */
/** @import { Vocabulary } from './terms.js' */

/**
 * @typedef {object} Token
 * @property {string} text Never broken. Spaces and parentheses are tokens too.
 * @property {Role} role
 * @property {'head' | 'text' | 'short' | 'unfolded'} type A `head` is the one token that stands for
 *   its node; a node whose notation has no symbol has none. A `short` one is a text of the option
 *   `short`. An `unfolded` one is empty, and comes before what its node was unfolded to.
 * @property {ExpressionNode} node The node that it belongs to.
 * @property {boolean} marked Whether that node or one around it is marked.
 * @property {NodeView} place Its `node` and `parent` lead through all the nodes around the token.
 */

/** @typedef {{ indent: number, tokens: Token[] }} Line The indentation is in columns. */

/**
 * @typedef {object} Options
 * @property {number} [width] In columns. Without it there is one line.
 * @property {boolean} [asWritten] Keeps every name and parenthesis of the expression's `text`.
 * @property {(token: Token) => number} [measure] A token's columns; by default its code points.
 * @property {Map<ExpressionNode, ExpressionNode>} [unfolded] Trees to show in place of nodes.
 * @property {Map<ExpressionNode, string>} [short] Texts to show in place of nodes.
 * @property {ExpressionNode[]} [beside] Trees that it is compared with. Where notation would show
 *   different things in them alike, it is not used.
 * @property {Cache} [cache] For trees that share nodes, have no marks and are laid out with the same
 *   options but for `width`. A token's `place` is then any one of its node's positions.
 */

/**
 * @typedef {object} Cache
 * @property {Map<ExpressionNode, NodeView>} views
 * @property {Vocabulary} vocabulary That of all its trees.
 */

/** @returns {Cache} */
export const createCache = () => ({ views: new Map(), vocabulary: createVocabulary() });

/** @param {Token} token */
const countCodePoints = ({ text }) => (text.length === 1 ? 1 : [...text].length);

/**
 * @param {ExpressionNode} tree
 * @param {Options} options
 * @returns {Box}
 */
function buildBox(tree, options) {
  const { asWritten, beside = [], cache } = options;
  const root = createView(tree, options);
  if (asWritten) return buildWrittenBox(root);
  const vocabulary = cache?.vocabulary ?? createVocabulary();
  const roots = [root, ...beside.map((node) => createView(node, options))];
  if (!readTerms(roots, vocabulary)) return buildWrittenBox(root);
  if (!vocabulary.hasClash) return buildNotatedBox(root);
  // The clash may be with another tree, which must not affect this one.
  if (cache) return buildBox(tree, { ...options, cache: undefined });
  return resolveClashes(vocabulary) ? buildNotatedBox(root) : buildWrittenBox(root);
}

/**
 * @param {ExpressionNode} tree
 * @param {Options} [options]
 */
export const layoutRows = (tree, options = {}) =>
  breakLines(
    buildBox(tree, options),
    options.width ?? Infinity,
    options.measure ?? countCodePoints,
  );

/**
 * @param {ExpressionNode} tree
 * @param {Options} [options]
 * @returns {Line[]}
 */
export const layoutTree = (tree, options) =>
  layoutRows(tree, options).map(({ indent, items }) => ({ indent, tokens: listTokens(items) }));

/**
 * The same as plain text.
 * @param {ExpressionNode} tree
 * @param {Options} [options]
 */
export const layoutText = (tree, options) =>
  layoutRows(tree, options)
    .map(({ indent, items }) => ' '.repeat(indent) + joinItems(items))
    .join('\n');
