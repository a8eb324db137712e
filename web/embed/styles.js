// Unlike a style element, a constructed sheet is parsed once and needs no exception in a CSP.

/** @type {Map<string, CSSStyleSheet>} */
const sheets = new Map();

/**
 * Makes sure that a shadow root or the page has these styles.
 * @param {DocumentOrShadowRoot} root
 * @param {string} styles
 */
export function adoptStyles(root, styles) {
  let sheet = sheets.get(styles);
  if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(styles);
  sheets.set(styles, sheet);
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets.push(sheet);
}
