// As much of a DOM as the shared views need to be drawn once, in Node, and written out as HTML.

const VOID = ['input', 'link', 'meta', 'br', 'hr'];

/** @type {Record<string, string>} */
const ENTITIES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** @param {string} text */
export function escapeHtml(text) {
  // Most texts are a few characters long, for which a loop is faster than a regular expression.
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 0x22 || code === 0x26 || code === 0x3c || code === 0x3e)
      return text.replace(/[&<>"]/g, (sign) => ENTITIES[sign]);
  }
  return text;
}

class StaticElement {
  #tag;
  #attributes = '';
  innerHTML = '';

  /** @param {string} tag */
  constructor(tag) {
    this.#tag = tag;
  }

  /**
   * @param {string} name
   * @param {string} value
   */
  setAttribute(name, value) {
    this.#attributes += ` ${name}="${escapeHtml(value)}"`;
  }

  replaceChildren() {
    this.innerHTML = '';
  }

  /** @param {string | StaticElement} child It must be finished. */
  append(child) {
    this.innerHTML += typeof child === 'string' ? escapeHtml(child) : child.outerHTML;
  }

  addEventListener() {}

  querySelectorAll() {
    return [];
  }

  get outerHTML() {
    const start = `<${this.#tag}${this.#attributes}>`;
    return VOID.includes(this.#tag) ? start : `${start}${this.innerHTML}</${this.#tag}>`;
  }
}

// build.js substitutes these for the globals.

export class ResizeObserver {
  observe() {}
}

// Temml warns of any other `compatMode`.
export const document = {
  compatMode: 'CSS1Compat',
  createElement: (/** @type {string} */ tag) => new StaticElement(tag),
  createElementNS: (/** @type {string} */ _namespace, /** @type {string} */ tag) =>
    new StaticElement(tag),
};

/**
 * HTML that is already escaped, as a child for `h`.
 * @param {string} outerHTML
 */
export const createRawHtml = (outerHTML) =>
  /** @type {Node} */ (/** @type {unknown} */ ({ outerHTML }));
