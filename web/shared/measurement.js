// Measures the width available to expressions, and the width of each token.

import { COLUMN, isPadding, getTokenName } from './typeset.js';

/** @import { Token } from '../../wasm/display/layout.js' */

/** @typedef {{ width: number, font: string, size: number }} AvailableSpace The numbers are pixels. */

/** @type {WeakMap<Element, (room: AvailableSpace) => void>} */
const fitters = new WeakMap();
/** @type {Set<Element>} */
const pending = new Set();
/** @type {ResizeObserver | undefined} */
let observer;

/** Runs the pending layout synchronously, for callers that measure the result. */
export function flushPendingFits() {
  const elements = [...pending];
  pending.clear();
  // All is read before anything is written, so the browser lays the page out once.
  const spaces = elements.map((element) => {
    const { fontSize, fontFamily } = getComputedStyle(element);
    const font = `${fontSize} ${fontFamily}`;
    return { width: element.clientWidth, font, size: parseFloat(fontSize) };
  });
  for (const [index, space] of spaces.entries())
    if (space.width > 0) fitters.get(elements[index])?.(space);
}

/** @param {Element} element */
export function scheduleFit(element) {
  if (pending.size === 0) requestAnimationFrame(flushPendingFits);
  pending.add(element);
}

/**
 * For a view that has just been put in the page. If a frame has passed since it was made, its
 * expressions had no width then, and would be painted once as they are.
 * @param {Element} view
 */
export const scheduleFitAll = (view) =>
  view.querySelectorAll('.pg-expression').forEach(scheduleFit);

/**
 * Calls `fit` before the element is first painted, and whenever its size has changed. Where a page
 * is only written out, there is no width to follow.
 * @param {Element} element
 * @param {(room: AvailableSpace) => void} fit
 */
export function observeWidth(element, fit) {
  if (typeof requestAnimationFrame === 'undefined') return;
  fitters.set(element, fit);
  observer ??= new ResizeObserver((entries) =>
    entries.forEach(({ target }) => scheduleFit(target)),
  );
  observer.observe(element);
  scheduleFit(element);
}

const ITALIC_ROLES = ['variable', 'dummy', 'hole'];

/** @type {CanvasRenderingContext2D | null | undefined} */
let canvas;
/** @type {Map<string, number>} */
const widths = new Map();

/**
 * @param {string} text
 * @param {string} font
 */
function measurePixels(text, font) {
  const key = `${font}\n${text}`;
  let width = widths.get(key);
  if (width === undefined) {
    canvas ??= document.createElement('canvas').getContext('2d');
    if (canvas) canvas.font = font;
    widths.set(key, (width = canvas?.measureText(text).width ?? 0));
  }
  return width;
}

/**
 * A token's width in columns, with what views.css draws around it.
 * @param {Token} token
 * @param {AvailableSpace} space
 * @param {string} [label] Of its node, if that is unfolded.
 */
export function measureColumns(token, { font, size }, label) {
  if (isPadding(token)) return token.text.length;
  const { role, type, node } = token;
  /** @type {(text: string, style?: string) => number} */
  const measureEm = (text, style = '') => measurePixels(text, style + font) / size;
  if (type === 'unfolded') return label ? (0.7 * measureEm(label) + 1.3) / COLUMN : 0;
  const style = ITALIC_ROLES.includes(role) ? 'italic ' : '';
  let width = measureEm(getTokenName(token, node.owner), style);
  if (type === 'short') width += 0.4;
  if (role === 'dummy') width += 0.6 + 0.65 * measureEm(node.owner ?? '');
  return width / COLUMN;
}
