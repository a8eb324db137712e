// Element creation for all views. Strings become text nodes, never markup.

/** @typedef {Node | string | number | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | Record<string, unknown>} [attributes] A class, or attributes. A function
 *   listens for the event of its name; `false` and `undefined` leave an attribute out.
 * @param {...(Child | Child[])} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  const input = typeof attributes === 'string' ? { class: attributes } : attributes;
  for (const name in input) {
    const value = input[name];
    if (typeof value === 'function') {
      element.addEventListener(name, /** @type {EventListener} */ (value));
    } else if (value !== false && value !== undefined) {
      element.setAttribute(name, value === true ? '' : String(value));
    }
  }
  return setChildren(element, ...children);
}

/**
 * @param {Element} parent
 * @param {Child} child
 */
function appendChild(parent, child) {
  if (child || child === 0) parent.append(typeof child === 'number' ? String(child) : child);
}

/**
 * Replaces an element's children.
 * @template {Element} Parent
 * @param {Parent} parent
 * @param {...(Child | Child[])} children
 */
export function setChildren(parent, ...children) {
  parent.replaceChildren();
  // `flat` would take longer than all the rest.
  for (const child of children) {
    if (!Array.isArray(child)) appendChild(parent, child);
    else for (let index = 0; index < child.length; index++) appendChild(parent, child[index]);
  }
  return parent;
}

/**
 * @param {Child | Child[]} label
 * @param {(event: MouseEvent) => unknown} click
 * @param {Record<string, unknown>} [attributes]
 */
export const createButton = (label, click, attributes) =>
  h('button', { type: 'button', class: 'pg-button', click, ...attributes }, label);

/**
 * Formats a checker message: text between backticks becomes `<code>`.
 * @param {string} message
 */
export const formatMessage = (message) =>
  message.split(/`([^`]+)`/).map((text, index) => (index % 2 ? h('code', {}, text) : text));

/**
 * The nearest ancestor that scrolls up and down, in this shadow root or outside it.
 * @param {Element} element
 * @returns {Element | null}
 */
export function findScrollParent(element) {
  const parent = element.parentElement ?? /** @type {ShadowRoot} */ (element.parentNode)?.host;
  if (!parent || parent === document.body) return document.scrollingElement;
  const scrolls = /auto|scroll/.test(getComputedStyle(parent).overflowY);
  return scrolls && parent.scrollHeight > parent.clientHeight ? parent : findScrollParent(parent);
}
