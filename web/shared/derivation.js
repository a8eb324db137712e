// A whole proof as a tree of rules. It needs derivation.css.

import { createButton, h } from './dom.js';

/** @import { Step } from '../../wasm/types/index.js' */

/** Long proofs are drawn a part at a time, so that no click freezes the page. */
const MAX_TREE_NODES = 150;
const MAX_TREE_DEPTH = 40;

const MIN_ZOOM = 0.7;

/**
 * Shrinks a wide tree as far as it stays legible, and scrolls to its middle, where the root is.
 * @param {HTMLElement} frame
 * @param {HTMLElement} trees
 */
function fitToWidth(frame, trees) {
  let width = 0;
  function fitTree() {
    if (frame.offsetWidth === width) return;
    width = frame.offsetWidth;
    trees.style.zoom = '';
    trees.style.zoom = String(Math.max(MIN_ZOOM, Math.min(1, (width - 8) / trees.offsetWidth)));
    frame.scrollLeft = (frame.scrollWidth - width) / 2;
  }
  new ResizeObserver(() => requestAnimationFrame(fitTree)).observe(frame);
}

/**
 * Premises stand above a line and their conclusion below it, as in the sequent calculus.
 * @param {Step[]} steps
 * @param {(step: Step) => HTMLElement[]} createParts A step's rule and its result.
 */
export function createDerivationView(steps, createParts) {
  const byNumber = new Map(steps.map((step) => [step.number, step]));
  let nodesLeft = MAX_TREE_NODES;

  /** @type {(step: Step, depth: number) => HTMLElement} */
  function createInference(step, depth) {
    if (nodesLeft-- <= 0 || depth > MAX_TREE_DEPTH) {
      const expandSubtree = () => {
        nodesLeft = MAX_TREE_NODES;
        rest.replaceWith(createInference(step, 0));
      };
      const rest = createButton('⋮', expandSubtree, {
        'aria-label': 'Show this part of the derivation',
      });
      return rest;
    }
    const premises = step.from.flatMap((number) => byNumber.get(number) ?? []);
    const [rule, result] = createParts(step);
    const subtrees = premises.map((premise) => createInference(premise, depth + 1));
    const conclusion = h('div', 'pg-conclusion', result);
    return h('div', 'pg-inference', h('div', 'pg-premises', subtrees), rule, conclusion);
  }

  // A derivation that fails part of the way leaves several trees.
  const used = new Set(steps.flatMap((step) => step.from));
  const roots = steps.filter((step) => !used.has(step.number));
  const rootViews = roots.map((root) => createInference(root, 0));
  const trees = h('div', 'pg-trees', rootViews);
  const attributes = { tabindex: 0, role: 'group', 'aria-label': 'Derivation' };
  const frame = h('div', { class: 'pg-derivation', ...attributes }, trees);
  fitToWidth(frame, trees);
  return frame;
}
