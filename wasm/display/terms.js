// Reads JHilbert's trees as terms with notations, unless that could show two things alike.

import {
  CLOSED,
  RELATION,
  getNotation,
  makeNotation,
  makePlainNotation,
  getDefaultInfix,
} from './notations.js';
import { isNested } from './node-view.js';

/** @import { ExpressionToken } from '../types/index.js' */
/** @import { Notation } from './notations.js' */
/** @import { NodeView } from './node-view.js' */

/**
 * @typedef {object} Term
 * @property {ExpressionToken} name
 * @property {NodeView[]} operands
 * @property {Notation} notation
 * @property {string} family What it chains with.
 * @property {number} [operator] The operand that stands as its infix symbol.
 * @property {boolean} [isOperatorName] A constant that is bracketed unless it stands as an operator.
 * @property {boolean} [isVariableName] A constant that would look like a variable if it were bare.
 */

/**
 * The terms and variables that are read together.
 * @typedef {object} Vocabulary
 * @property {Term[]} terms
 * @property {Set<string>} variables
 * @property {Set<string>} symbols
 * @property {Map<string, string>} names Those of the terms, by appearance.
 * @property {boolean} [isAmbiguous] Two terms have one appearance.
 * @property {boolean} [hasClash] That is so, or a symbol is also a variable.
 */

/** @returns {Vocabulary} */
export const createVocabulary = () => ({
  terms: [],
  variables: new Set(),
  symbols: new Set(),
  names: new Map(),
});

/** @param {NodeView} view */
const getVariable = ({ parts }) =>
  parts.length === 1 && typeof parts[0] === 'object' && 'text' in parts[0] ? parts[0] : undefined;

/** @param {NodeView} view */
const isSequent = ({ node, parts }) =>
  !node.kind && parts.every((part) => isNested(part) || part === ', ' || part === ' ⊢ ');

/**
 * @param {NodeView} view
 * @param {boolean} mayDiffer Whether a lift here may be the very difference between two trees.
 * @returns {Term | undefined} Nothing unless it is one name and some nodes, in parentheses.
 */
function parseTerm({ node, parts }, mayDiffer) {
  const { kind } = node;
  /** @type {NodeView[]} */
  const operands = [];
  /** @type {ExpressionToken | undefined} */
  let name;
  let position = 0;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (index % 2 === 0) {
      if (part !== (index === 0 ? '(' : index === parts.length - 1 ? ')' : ' ')) return undefined;
    } else if (isNested(part)) operands.push(part);
    else if (name || typeof part === 'string') return undefined;
    else [name, position] = [part, operands.length];
  }
  if (!kind || !name) return undefined;
  const isRelation = operands.every((operand) => operand.node.kind !== kind);
  const use = {
    name: name.text,
    position,
    arity: operands.length,
    isRelation,
    annotation: node.notation,
  };
  let notation = getNotation(use);
  if (notation.template.length === 1 && operands.length === 1) {
    const lifts = !mayDiffer && getVariable(operands[0]) && isRelation;
    notation = lifts ? { ...notation, precedence: CLOSED } : makePlainNotation(use);
  }
  const family = notation.family ?? notation.symbols.join(' ');
  const isOperatorName = operands.length === 0 && getDefaultInfix(family) !== undefined;
  return { name, operands, notation, family, isOperatorName, operator: undefined };
}

/**
 * A term without a symbol, such as `opr`, binds like the usual operator in its middle. With any
 * other there, only parentheses tell how it groups.
 * @param {Term} term
 */
function adoptOperator(term) {
  const { template, precedence, symbols } = term.notation;
  if (term.operands.length < 2 || symbols.length > 0) return;
  const operator = template.length === 5 ? /** @type {number} */ (template[2]) : undefined;
  const constant = operator === undefined ? undefined : term.operands[operator].term;
  const like = constant?.isOperatorName ? getDefaultInfix(constant.family) : undefined;
  const side = Math.sign(precedence - RELATION);
  if (constant && like && Math.sign(like.precedence - RELATION) === side) {
    term.operator = operator;
    term.notation = makeNotation(template, like.precedence, like);
    term.family = like.family ?? constant.family;
  } else term.notation = makeNotation(template, side > 0 ? 0 : precedence, { plain: true });
}

/**
 * @param {Vocabulary} vocabulary
 * @param {NodeView} view
 * @param {Term} term
 */
function addTerm(vocabulary, view, term) {
  const { name, notation, operands } = term;
  // What a reader sees of a term: its template, and its kinds where there is no symbol.
  const appearance =
    notation.symbols.length > 0
      ? notation.shape
      : `${view.node.kind} ${operands[0].node.kind} ${notation.shape}`;
  vocabulary.terms.push((view.term = term));
  const known = vocabulary.names.get(appearance);
  if (known === name.text) return;
  if (known !== undefined) vocabulary.hasClash = vocabulary.isAmbiguous = true;
  vocabulary.names.set(appearance, name.text);
  for (const symbol of notation.symbols) {
    vocabulary.symbols.add(symbol);
    vocabulary.hasClash ||= vocabulary.variables.has(symbol);
  }
}

/**
 * Sets the `term` of each view that has one.
 * @param {NodeView[]} roots What is read side by side.
 * @param {Vocabulary} vocabulary
 * @returns {boolean} Whether all of them are JHilbert's.
 */
export function readTerms(roots, vocabulary) {
  /**
   * @param {NodeView} view
   * @returns {boolean}
   */
  function visitNode(view) {
    if (view.unfolded) return visitNode(view.unfolded);
    if (view.term || view.short !== undefined || view.node.elided) return true;
    const variable = getVariable(view);
    if (variable) {
      vocabulary.variables.add(variable.text);
      vocabulary.hasClash ||= vocabulary.symbols.has(variable.text);
      return true;
    }
    const term = parseTerm(view, Boolean(view.node.marked) || (!view.parent && roots.length > 1));
    if (!term)
      return (
        roots.includes(view) && isSequent(view) && view.parts.filter(isNested).every(visitNode)
      );
    if (!term.operands.every(visitNode)) return false;
    adoptOperator(term);
    addTerm(vocabulary, view, term);
    return true;
  }
  return roots.every(visitNode);
}

/**
 * Brackets each constant that looks like a variable.
 * @param {Vocabulary} vocabulary
 * @returns {boolean} False if notation would still show two things alike.
 */
export const resolveClashes = ({ terms, variables, isAmbiguous }) =>
  !isAmbiguous &&
  terms.every((term) => {
    term.isVariableName = term.notation.symbols.some((symbol) => variables.has(symbol));
    return !term.isVariableName || term.operands.length === 0;
  });
