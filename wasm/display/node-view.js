// A tree as it is to be shown: with unfoldings put in, and short texts in place of some parts.

/** @import { ExpressionNode, ExpressionToken, Role } from '../types/index.js' */
/** @import { Options, Token } from './layout.js' */

/**
 * A node where it stands.
 * @typedef {object} NodeView
 * @property {ExpressionNode} node
 * @property {NodeView} [parent]
 * @property {boolean} marked Whether it or a node around it is marked.
 * @property {(string | ExpressionToken | NodeView)[]} parts
 * @property {string} [short] What is shown instead of its parts.
 * @property {NodeView} [unfolded] What is shown instead of it.
 * @property {import('./terms.js').Term} [term] Once it is read as one.
 * @property {import('./boxes.js').Box} [notatedBox]
 * @property {import('./boxes.js').Box} [writtenBox]
 */

/**
 * @template {ExpressionNode | NodeView} T
 * @param {string | ExpressionToken | T} part
 * @returns {part is T}
 */
export const isNested = (part) => typeof part === 'object' && 'parts' in part;

/**
 * @param {ExpressionNode} node
 * @returns {string} As an expression's `text` has it.
 */
export const getNodeText = ({ parts }) =>
  parts
    .map((part) =>
      isNested(part) ? getNodeText(part) : typeof part === 'string' ? part : part.text,
    )
    .join('');

/**
 * A node's parts with their source tokens in place of typeset ones, and a space between all.
 * @param {ExpressionNode} node
 * @returns {ExpressionNode['parts']}
 */
function getWrittenParts({ parts, written }) {
  if (written === undefined) return parts;
  const words = written.split(' ').values();
  return parts
    .filter((part) => part !== ' ')
    .flatMap(
      /** @returns {ExpressionNode['parts']} */ (part) => {
        if (isNested(part)) return [' ', part];
        const text = words.next().value;
        return [
          ' ',
          text === undefined ? part : typeof part === 'string' ? text : { ...part, text },
        ];
      },
    )
    .slice(1);
}

/**
 * @param {ExpressionNode} node
 * @param {Options} options
 * @param {NodeView} [parent]
 * @returns {NodeView}
 */
export function createView(node, options, parent) {
  const cached = options.cache?.views.get(node);
  if (cached) return cached;
  const short = options.short?.get(node);
  /** @type {NodeView} */
  const view = {
    node,
    parent,
    marked: Boolean(node.marked || parent?.marked),
    parts: [],
    short,
    unfolded: undefined,
    term: undefined,
    notatedBox: undefined,
    writtenBox: undefined,
  };
  options.cache?.views.set(node, view);
  if (short !== undefined) return view;
  const unfolded = options.unfolded?.get(node);
  if (unfolded) view.unfolded = createView(unfolded, options, view);
  else {
    view.parts = (options.asWritten ? getWrittenParts(node) : node.parts).map((part) =>
      isNested(part) ? createView(part, options, view) : part,
    );
  }
  return view;
}

/**
 * @param {NodeView} view
 * @param {string} text
 * @param {Role} [role]
 * @param {Token['type']} [type]
 * @returns {Token}
 */
export const makeToken = (view, text, role = 'punctuation', type = 'text') => ({
  text,
  role,
  type,
  node: view.node,
  marked: view.marked,
  place: view,
});

/** @param {NodeView} view One with a short text. */
export const makeShortToken = (view) => makeToken(view, view.short ?? '', 'label', 'short');

/** @param {NodeView} view One that is unfolded. */
export const makeUnfoldedToken = (view) => makeToken(view, '', 'punctuation', 'unfolded');

/**
 * A break that is a space while it is not taken.
 * @param {NodeView} view
 * @param {number} offset
 */
export const makeSpaceBreak = (view, offset) => ({ offset, space: makeToken(view, ' ') });
