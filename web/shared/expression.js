// An expression in its notation, laid out for the width that it has. Defined terms unfold in place,
// and short names open in place.
//
// It is one tab stop. Arrow keys move among its terms, Enter or Space unfolds and folds, and with
// Shift they unfold all the way.

import { layoutTree, layoutText } from '../../wasm/display/layout.js';
import { isNested } from '../../wasm/display/node-view.js';
import { observeAsWritten, isAsWritten } from './as-written.js';
import { setChildren, h } from './dom.js';
import { measureColumns, scheduleFit, observeWidth } from './measurement.js';
import { COLUMN, typesetLines } from './typeset.js';

export { getTokenName } from './typeset.js';

/** @import { Line, Options, Token } from '../../wasm/display/layout.js' */
/** @import { NodeView } from '../../wasm/display/node-view.js' */
/** @import { Expression, ExpressionNode } from '../../wasm/types/index.js' */
/** @import { DrawingContext } from './context.js' */
/** @import { AvailableSpace } from './measurement.js' */

/** In pixels. */
const CLICK_TOLERANCE = 5;

/** Columns left free on a line, as marks and rounding take a little more than was measured. */
const SLACK = 1;

/**
 * @param {ExpressionNode} node
 * @returns {boolean}
 */
export const canUnfold = ({ definition, elided, parts }) =>
  Boolean(definition || elided) || parts.filter(isNested).some(canUnfold);

/**
 * For a place where nothing can be clicked: one line of text, as the switch has it.
 * @param {Expression} expression
 */
export const getDisplayText = ({ tree }) => layoutText(tree, { asWritten: isAsWritten() });

const ALL_UNFOLDED = '.pg-all-unfolded .pg-expression:not(.pg-where *)';

/** @type {WeakMap<Element, ExpressionView>} */
const views = new WeakMap();

class ExpressionView {
  element = h('span', {
    class: 'pg-expression',
    click: (/** @type {MouseEvent} */ event) => this.#toggleNode(event),
    keydown: (/** @type {KeyboardEvent} */ event) => this.#onKey(event),
    pointerover: (/** @type {PointerEvent} */ event) => this.#setShortNameTitle(event),
  });
  #original;
  #context;
  /** The given expression, or what it is with everything unfolded. */
  #displayed;
  #isFullyUnfolded = false;
  /**
   * The nodes that the reader has opened, what each shows now, and the label that closes it.
   * @type {Map<ExpressionNode, { expression: Expression, label?: string }>}
   */
  #opened = new Map();
  /** @type {Map<Element, NodeView>} */
  #controls = new Map();
  /** The node whose handle the Tab key stops at. @type {ExpressionNode | undefined} */
  #tabStop;
  /** @type {{ x: number, y: number, node: ExpressionNode } | undefined} */
  #lastClick;
  /** @type {AvailableSpace | undefined} */
  #space;
  /** The width on one line, in columns, once that is known. @type {number | undefined} */
  #fullWidth;
  /** Where the lines on show end; nothing if they are out of date. @type {string | undefined} */
  #breaks;

  /**
   * @param {Expression} expression
   * @param {DrawingContext} context
   */
  constructor(expression, context) {
    this.#original = this.#displayed = expression;
    this.#context = context;
    this.#drawLines(this.#computeLines());
    observeWidth(this.element, (space) => this.#fitToSpace(space));
    observeAsWritten(this.element, () => this.#redraw());
  }

  /** @param {Options} [options] */
  #computeLines(options) {
    const asWritten = this.#context.asWritten ?? isAsWritten();
    const unfolded = new Map([...this.#opened].map(([node, now]) => [node, now.expression.tree]));
    let short = asWritten || this.#isFullyUnfolded ? undefined : this.#context.short;
    if (short && unfolded.size > 0) short = new Map([...short].filter(([n]) => !unfolded.has(n)));
    const { beside } = this.#context;
    return layoutTree(this.#displayed.tree, { asWritten, unfolded, short, beside, ...options });
  }

  /** @param {ExpressionNode} node */
  #getLabel = (node) => this.#opened.get(node)?.label;

  /** @param {Line[]} lines */
  #drawLines(lines) {
    const breaks = lines.map(({ indent, tokens }) => `${indent} ${tokens.length}`).join();
    if (breaks === this.#breaks) return;
    this.#breaks = breaks;
    const hadFocus = this.#controls.size > 0 && this.element.matches(':focus-within');
    const { unfold, changed } = this.#context;
    const options = { canUnfold: Boolean(unfold), getLabel: this.#getLabel, changed };
    const { view, controls } = typesetLines(lines, options);
    this.#controls = controls;
    setChildren(this.element, h('span', {}, view));
    const handle = this.#setTabStop(this.#findHandle(this.#tabStop));
    if (hadFocus) handle?.focus({ preventScroll: true });
  }

  /** @param {AvailableSpace} space */
  #fitToSpace(space) {
    // It may have come into view since `unfoldAll` was called.
    const wantsAll = this.element.matches(ALL_UNFOLDED);
    if (wantsAll !== this.#isFullyUnfolded) this.unfoldAll(wantsAll);
    const isSameFont = space.font === this.#space?.font;
    if (isSameFont && space.width === this.#space?.width && this.#fullWidth !== undefined) return;
    this.#space = space;
    /** @param {Token} token */
    const measureToken = (token) => measureColumns(token, space, this.#getLabel(token.node));
    if (!isSameFont || this.#fullWidth === undefined) {
      const [{ tokens }] = this.#computeLines();
      this.#fullWidth = tokens.reduce((sum, token) => sum + measureToken(token), 0);
      // The maximum is the unbroken width; otherwise each line break would shrink the element further.
      const maxWidth = (this.#fullWidth + 2 * SLACK) * COLUMN;
      this.element.style.gridTemplateColumns = `minmax(0, ${maxWidth}em)`;
      // Stale lines do not determine the available width of the new ones.
      if (this.#breaks === undefined) space.width = this.element.clientWidth;
    }
    const columns = space.width / space.size / COLUMN;
    const fits = this.#fullWidth + SLACK <= columns;
    this.#drawLines(
      this.#computeLines(fits ? {} : { width: columns - SLACK, measure: measureToken }),
    );
  }

  /** After a change in what is shown. */
  #redraw() {
    this.#breaks = this.#fullWidth = undefined;
    if (this.#space && this.element.clientWidth > 0) return this.#fitToSpace({ ...this.#space });
    this.#drawLines(this.#computeLines());
    scheduleFit(this.element);
  }

  #listHandles() {
    return /** @type {HTMLElement[]} */ ([...this.element.querySelectorAll('.pg-handle')]);
  }

  /** @param {ExpressionNode | undefined} node */
  #findElement(node) {
    return node && [...this.#controls].find(([, place]) => place.node === node)?.[0];
  }

  /** @param {ExpressionNode | undefined} node */
  #findHandle(node) {
    const handle = this.#findElement(node)?.querySelector(':scope > .pg-handle');
    return /** @type {HTMLElement | undefined} */ (handle ?? undefined);
  }

  /** @param {HTMLElement} [chosen] */
  #setTabStop(chosen) {
    const handles = this.#listHandles();
    chosen ??= handles[0];
    for (const handle of handles) handle.tabIndex = handle === chosen ? 0 : -1;
    return chosen;
  }

  /** @param {Element} target */
  #findEnclosingNode(target) {
    const control = target.closest('.pg-foldable, .pg-unfolded');
    return control ? this.#controls.get(control) : undefined;
  }

  /**
   * Unfolding puts something else under the pointer. A second click there still means the same node.
   * @param {MouseEvent | KeyboardEvent} event
   */
  #getEventTarget(event) {
    const target = /** @type {Element} */ (event.target);
    const last = this.#lastClick;
    if ('x' in event && last && !target.matches('.pg-handle')) {
      const left = this.#findElement(last.node);
      const distance = Math.hypot(event.x - last.x, event.y - last.y);
      if (distance < CLICK_TOLERANCE && left?.contains(target)) return this.#controls.get(left);
    }
    return this.#findEnclosingNode(target);
  }

  /**
   * The checker's expression that contains a node.
   * @param {NodeView} place
   * @returns {Expression}
   */
  #getSource({ parent }) {
    if (!parent) return this.#displayed;
    return this.#opened.get(parent.node)?.expression ?? this.#getSource(parent);
  }

  /** @param {MouseEvent | KeyboardEvent} event */
  async #toggleNode(event) {
    const place = this.#getEventTarget(event);
    if (!place) return;
    event.preventDefault();
    const { node, short } = place;
    const source = this.#getSource(place);
    if (place.unfolded) this.#opened.delete(node);
    else if (short !== undefined) {
      this.#opened.set(node, { expression: { ...source, tree: { ...node } }, label: short });
    } else {
      const options = { fully: event.shiftKey };
      const expression = await this.#context.unfold?.(source, node, options).catch(() => null);
      if (!expression) {
        const why = 'This cannot be unfolded now: it is too large, or its file has changed';
        return this.#findHandle(node)?.setAttribute('title', why);
      }
      this.#opened.set(node, { expression, label: node.elided ? undefined : node.definition });
    }
    if ('x' in event) this.#lastClick = { x: event.x, y: event.y, node };
    this.#tabStop = node;
    this.#redraw();
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === 'Enter' || event.key === ' ') return this.#toggleNode(event);
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const handles = this.#listHandles();
    const index = handles.indexOf(/** @type {HTMLElement} */ (event.target));
    const next = this.#setTabStop(handles.at((index + step) % handles.length));
    this.#tabStop = this.#findEnclosingNode(next)?.node;
    next.focus();
  }

  /** @param {PointerEvent} event */
  #setShortNameTitle(event) {
    const target = /** @type {HTMLElement} */ (event.target);
    const place = target.matches('.pg-short') && this.#findEnclosingNode(target);
    if (place) target.title = layoutText(place.node, { width: 70 });
  }

  /** @param {boolean} requested */
  async unfoldAll(requested) {
    this.#isFullyUnfolded = requested;
    const { tree } = this.#original;
    const full =
      requested && canUnfold(tree)
        ? await this.#context.unfold?.(this.#original, tree, { fully: true }).catch(() => null)
        : null;
    this.#displayed = (this.#isFullyUnfolded && full) || this.#original;
    this.#opened.clear();
    this.#redraw();
  }
}

/**
 * @param {Expression} expression
 * @param {DrawingContext} [context]
 */
export function createExpressionView(expression, context = {}) {
  const view = new ExpressionView(expression, context);
  views.set(view.element, view);
  return view.element;
}

/**
 * Unfolds everything in each expression below `container`, or folds each again. Nothing has a short
 * name meanwhile, so the lists of those names go too.
 * @param {Element} container
 * @param {boolean} unfolded
 */
export async function unfoldAll(container, unfolded = true) {
  container.classList.toggle('pg-all-unfolded', unfolded);
  const roots = [...container.querySelectorAll('.pg-expression:not(.pg-where *)')];
  await Promise.all(roots.map((root) => views.get(root)?.unfoldAll(unfolded)));
}
