// Boxes for an expression of any language as it is written. A node breaks before its infix
// operators first, then after its commas, and then at its spaces and inside its brackets.

import { makeBox } from './boxes.js';
import { isNested, makeShortToken, makeToken, makeUnfoldedToken } from './node-view.js';

/** @import { Box, Item } from './boxes.js' */
/** @import { Token } from './layout.js' */
/** @import { NodeView } from './node-view.js' */

/** @typedef {Token | NodeView} Segment */

const INDENT = 2;

/**
 * @param {Segment | undefined} segment
 * @returns {string} Empty unless it is punctuation.
 */
const getPunctuation = (segment) =>
  segment && 'text' in segment && segment.role === 'punctuation' ? segment.text : '';

/** @param {Segment | undefined} segment */
const isSpace = (segment) => getPunctuation(segment) === ' ';

/** @param {string} text */
const isOpening = (text) => text === '(' || text === '{' || text === '[';

/** @param {string} text */
const isSeparator = (text) => text.endsWith(',') || text.endsWith(';');

/**
 * A Metamath typecode, such as ⊢, stays on the first line of its formula.
 * @param {Segment[]} segments
 */
const startsWithTypecode = (segments) =>
  segments.length === 3 && 'role' in segments[0] && segments[0].role === 'kind';

/**
 * A node's parts, with each space by itself.
 * @param {NodeView} view
 * @returns {Segment[]}
 */
function getSegments(view) {
  /** @type {Segment[]} */
  const segments = [];
  /** @type {Token[]} */
  const tokens = [];
  /** @param {Token} token */
  const addToken = (token) => {
    segments.push(token);
    tokens.push(token);
  };
  for (const part of view.parts) {
    if (isNested(part)) segments.push(part);
    else if (typeof part !== 'string') addToken(makeToken(view, part.text, part.role));
    else if (part.length === 1) addToken(makeToken(view, part));
    else for (const text of part.match(/ |[^ ]+/g) ?? []) addToken(makeToken(view, text));
  }
  const head =
    tokens.find(({ role }) => role === 'definition') ??
    tokens.find(({ role }) => role !== 'punctuation') ??
    tokens[0];
  if (head) head.type = 'head';
  return segments;
}

/**
 * The indices of the operators that stand between spaces, after an operand.
 * @param {Segment[]} segments
 */
function findOperators(segments) {
  const indices = [];
  for (let index = 2; index < segments.length - 1; index++) {
    const segment = segments[index];
    if (!('text' in segment) || !isSpace(segments[index - 1]) || !isSpace(segments[index + 1]))
      continue;
    if (/^[^\p{L}\p{N}:]/u.test(segment.text) && !isSeparator(getPunctuation(segments[index - 2])))
      indices.push(index);
  }
  return indices;
}

/**
 * `a ⇒ b ⇒ c` is one chain of operators, though its last operand is a node of its own.
 * @param {Segment[]} segments
 */
function flattenChain(segments) {
  /** @param {Segment[]} some */
  const getOperator = (some) =>
    some.length === 5 && findOperators(some)[0] === 2 && /** @type {Token} */ (some[2]).text;
  const symbol = getOperator(segments);
  for (let last = segments[4]; symbol && 'parts' in last; last = segments[segments.length - 1]) {
    const more = getSegments(last);
    if (getOperator(more) !== symbol) break;
    segments.splice(-1, 1, ...more);
  }
  return segments;
}

/**
 * @param {Segment[]} segments
 * @param {(place: NodeView) => Box} buildBox
 * @returns {Box}
 */
function buildList(segments, buildBox) {
  /** @type {Item[]} */
  let words = [];
  /** @type {Item[]} */
  const items = [makeBox(words)];
  // The entries of a list in brackets are indented from what opens it.
  let offset = 0;
  for (let index = 0; index < segments.length; index++) {
    const segment = segments[index];
    const before = index > 0 ? getPunctuation(segments[index - 1]) : '';
    const opens = index > 1 && isOpening(before) && !isSpace(segments[index - 2]);
    if (isOpening(getPunctuation(segment))) offset = INDENT;
    const space = isSpace(segment) ? /** @type {Token} */ (segment) : undefined;
    if (opens || isSeparator(before)) items.push({ offset, space }, makeBox((words = [])));
    else if (space) {
      const isUnbreakable =
        (index === 1 && startsWithTypecode(segments)) ||
        getPunctuation(segments.at(index + 1)) === ':';
      words.push(isUnbreakable ? space : { offset: INDENT, space });
    } else if ('parts' in segment && /[\]>}.]$/.test(before)) words.push({ offset: 0, space });
    if (!space) words.push('parts' in segment ? buildBox(segment) : segment);
  }
  return makeBox(items);
}

/**
 * @param {NodeView} view
 * @param {(place: NodeView) => Box} buildBox For its children.
 * @returns {Box}
 */
export function buildLiteralBox(view, buildBox) {
  if (view.short !== undefined) return makeBox([makeShortToken(view)]);
  if (view.unfolded) {
    const inner = buildBox(view.unfolded);
    return makeBox([makeUnfoldedToken(view), inner]);
  }
  const segments = flattenChain(getSegments(view));
  if (
    view.node.written &&
    startsWithTypecode(segments) &&
    'role' in segments[1] &&
    'parts' in segments[2]
  )
    return makeBox([/** @type {Token} */ (segments[0]), segments[1], buildBox(segments[2])]);
  const operators = findOperators(segments);
  if (operators.length === 0) return buildList(segments, buildBox);
  const offset = isOpening(getPunctuation(segments[0])) ? 1 : 0;
  /** @type {Item[]} */
  const items = [buildList(segments.slice(0, operators[0] - 1), buildBox)];
  for (const [index, at] of operators.entries()) {
    const [space, symbol, after] = /** @type {Token[]} */ (segments.slice(at - 1, at + 2));
    const end = (operators[index + 1] ?? Infinity) - 1;
    items.push({ offset, space }, symbol);
    // The next operator may follow at once, and then has this space.
    if (end > at + 1) items.push(after, buildList(segments.slice(at + 2, end), buildBox));
  }
  return makeBox(items, true);
}

/**
 * @param {NodeView} view
 * @returns {Box}
 */
export const buildWrittenBox = (view) =>
  (view.writtenBox ??= buildLiteralBox(view, buildWrittenBox));
