// The callbacks that a page passes to the views. All are optional.

/** @import { Checker, Diagnostic, ExpressionNode, Fix, Span } from '../../wasm/types/index.js' */

/**
 * @typedef {object} ViewContext
 * @property {Checker['unfold']} [unfold] Makes defined terms unfold on click.
 * @property {(span: Span) => unknown} [reveal] Makes links of places in the source.
 * @property {(fix: Fix) => unknown} [applyFix] Makes buttons of fixes.
 * @property {(diagnostic: Diagnostic) => HTMLElement[]} [createActions] Buttons that follow the fixes.
 */

/**
 * How some expressions are to be drawn.
 * @typedef {object} Drawing
 * @property {boolean} [asWritten] Overrules the page's switch between notation and the text.
 * @property {Map<ExpressionNode, string>} [short] Texts that stand for parts until they are clicked.
 * @property {Set<ExpressionNode>} [changed] The parts that the last step made.
 * @property {ExpressionNode[]} [beside] What an expression is compared with.
 */

/** @typedef {ViewContext & Drawing} DrawingContext */

export {};
