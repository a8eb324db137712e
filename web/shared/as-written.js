// The switch between notation and the text as written. It holds for the whole page.

import { createButton } from './dom.js';

let asWritten = false;

/** @type {Set<WeakRef<Element>>} */
const observers = new Set();
/** @type {WeakMap<Element, () => unknown>} */
const updates = new WeakMap();
const registry = new FinalizationRegistry((/** @type {WeakRef<Element>} */ reference) =>
  observers.delete(reference),
);

export const isAsWritten = () => asWritten;

/** @param {boolean} requested */
export function setAsWritten(requested) {
  asWritten = requested;
  for (const reference of observers) {
    const element = reference.deref();
    if (element) updates.get(element)?.();
  }
}

/**
 * Calls `updateButton` at each use of the switch, for as long as the element exists.
 * @param {Element} element
 * @param {() => unknown} updateButton
 */
export function observeAsWritten(element, updateButton) {
  const reference = new WeakRef(element);
  observers.add(reference);
  updates.set(element, updateButton);
  registry.register(element, reference);
}

export function createAsWrittenButton() {
  const toggle = createButton('As written', () => setAsWritten(!asWritten), {
    title: 'Show expressions as the source has them, with every parenthesis',
  });
  const updateButton = () => toggle.setAttribute('aria-pressed', String(asWritten));
  observeAsWritten(toggle, updateButton);
  updateButton();
  return toggle;
}
