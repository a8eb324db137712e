// Boxes for terms in their notations, with the parentheses that are needed to read them back.

import { makeBox } from './boxes.js';
import { APPLICATION, CLOSED, RELATION } from './notations.js';
import { makeSpaceBreak, makeToken, makeUnfoldedToken } from './node-view.js';
import { buildLiteralBox } from './written.js';

/** @import { Box, Item } from './boxes.js' */
/** @import { NodeView } from './node-view.js' */
/** @import { Term } from './terms.js' */

const INDENT = 2;

/** An operator up to this wide hangs to the left of its first operand too. */
const MAX_HANGING_WIDTH = 3;

/** @param {Term} term */
const isPrefix = ({ notation: { template, plain } }) =>
  !plain && typeof template[0] === 'string' && typeof template.at(-1) === 'number';

/** @param {Term} term */
const isInfix = ({ notation: { template, plain }, operator }) =>
  operator !== undefined ||
  (!plain &&
    template.length === 5 &&
    template[1] === ' ' &&
    template[3] === ' ' &&
    typeof template[0] === 'number' &&
    typeof template[4] === 'number');

/**
 * @param {NodeView} view
 * @returns {Term | undefined}
 */
const getDisplayedTerm = (view) => (view.unfolded ? getDisplayedTerm(view.unfolded) : view.term);

/**
 * Whether one of the symbols could stand in it outside all brackets.
 * @param {Term | undefined} term
 * @param {string[]} symbols
 * @returns {boolean}
 */
const exposesSymbol = (term, symbols) =>
  term !== undefined &&
  term.notation.precedence !== CLOSED &&
  (symbols.includes(term.family) ||
    term.notation.symbols.some((symbol) => symbols.includes(symbol)) ||
    term.operands.some((operand) => exposesSymbol(getDisplayedTerm(operand), symbols)));

/**
 * @param {Term} term
 * @param {number} index That of an operand.
 */
function needsParentheses(term, index) {
  const inner = getDisplayedTerm(term.operands[index]);
  if (!inner || inner.notation.precedence === CLOSED) return false;
  const { words, precedence, groups, plain } = term.notation;
  if (plain) return true;
  const at = words.indexOf(index);
  const side = at === 0 ? 'left' : at === words.length - 1 ? 'right' : undefined;
  const binds = inner.notation.precedence;
  if (side === 'right' && isPrefix(term)) {
    if (isPrefix(inner))
      return binds < precedence || (binds === precedence && precedence > RELATION);
    return binds < APPLICATION || binds <= precedence;
  }
  const isOperand = (/** @type {unknown} */ word) =>
    typeof word === 'number' && word !== term.operator;
  if ((at > 0 && isOperand(words[at - 1])) || isOperand(words.at(at + 1))) return true;
  if (!side) {
    return (
      exposesSymbol(inner, term.notation.symbols) || (precedence !== CLOSED && binds <= precedence)
    );
  }
  if (binds !== precedence) return binds < precedence || binds === 0;
  return groups !== side || inner.notation.groups !== side || inner.family !== term.family;
}

/**
 * @param {NodeView} view
 * @param {Box} box
 * @returns {Box}
 */
const addParentheses = (view, box) => makeBox([makeToken(view, '('), box, makeToken(view, ')')]);

/**
 * @param {Term} term
 * @param {number} index
 */
function buildOperand(term, index) {
  const view = term.operands[index];
  const box = index === term.operator ? buildBox(view, true) : buildNotatedBox(view);
  return needsParentheses(term, index) ? addParentheses(view, box) : box;
}

/**
 * The template, filled in. The first symbol stands for the term.
 * @param {NodeView} view
 * @param {Term} term
 * @param {number} index
 * @returns {Item}
 */
function buildItem(view, term, index) {
  const { template } = term.notation;
  const item = template[index];
  if (typeof item === 'number') return buildOperand(term, item);
  if (item === ' ') return makeToken(view, item);
  const first = template.findIndex((each) => typeof each === 'string' && each !== ' ');
  return makeToken(view, item, term.name.role, index === first ? 'head' : 'text');
}

/**
 * The operands and operators of `a ∧ b ∧ c`, which break together.
 * @param {NodeView} view
 * @param {Term} term
 * @returns {Item[]}
 */
function buildChain(view, term) {
  const { template, precedence } = term.notation;
  /** @param {number} at */
  const buildSide = (at) => {
    const index = /** @type {number} */ (template[at]);
    const inner = term.operands[index].term;
    const continues =
      inner?.notation.precedence === precedence && isInfix(inner) && !needsParentheses(term, index);
    return continues ? buildChain(term.operands[index], inner) : [buildOperand(term, index)];
  };
  return [
    ...buildSide(0),
    makeSpaceBreak(view, 0),
    buildItem(view, term, 2),
    makeToken(view, ' '),
    ...buildSide(4),
  ];
}

/**
 * The heads of `∀ x ∃ y …`, which stay together, and then the body.
 * @param {NodeView} view
 * @param {Term} term
 * @returns {Box}
 */
function buildPrefix(view, term) {
  const { template } = term.notation;
  const index = /** @type {number} */ (template.at(-1));
  if (template.at(-2) !== ' ')
    return makeBox(template.map((_, index) => buildItem(view, term, index)));
  const head = makeBox(template.slice(0, -2).map((_, index) => buildItem(view, term, index)));
  const inner = term.operands[index].term;
  const body = buildOperand(term, index);
  const continues =
    inner &&
    isPrefix(inner) &&
    inner.notation.template.at(-2) === ' ' &&
    !needsParentheses(term, index);
  const rest = continues ? body.items : [body];
  return makeBox([head, makeSpaceBreak(view, INDENT), ...rest]);
}

/**
 * @param {NodeView} view
 * @param {boolean} [isOperator] Whether it stands as an infix symbol.
 * @returns {Box}
 */
function buildBox(view, isOperator) {
  if (view.unfolded) return makeBox([makeUnfoldedToken(view), buildNotatedBox(view.unfolded)]);
  const term = view.term;
  if (!term) return buildLiteralBox(view, buildNotatedBox);
  if (isPrefix(term)) return buildPrefix(view, term);
  if (isInfix(term)) {
    const symbol = term.notation.template[2];
    const width = [...(typeof symbol === 'string' ? symbol : term.family)].length;
    const pad = makeToken(view, ' '.repeat(width <= MAX_HANGING_WIDTH ? width + 1 : INDENT));
    return makeBox([{ pad }, ...buildChain(view, term)], true);
  }
  const { template } = term.notation;
  // A line ends before a symbol rather than after it, but for a comma and a leading name.
  const items = template.map((item, index) => {
    const before = template[index - 1];
    const holds = index > 1 && typeof before === 'string' && !/[,;]$/.test(before);
    return item === ' ' && !holds ? makeSpaceBreak(view, INDENT) : buildItem(view, term, index);
  });
  const isBracketed = term.isVariableName || (term.isOperatorName && !isOperator);
  return isBracketed ? addParentheses(view, makeBox(items)) : makeBox(items);
}

/**
 * @param {NodeView} view One whose terms have been read.
 * @returns {Box}
 */
export const buildNotatedBox = (view) => (view.notatedBox ??= buildBox(view));
