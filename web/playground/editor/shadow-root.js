// In a document CodeMirror writes a <style> element, which a strict Content-Security-Policy
// forbids. In a shadow root it adopts a style sheet, which is allowed. So the editor lives in one.

/**
 * Gives an element a shadow root in which the page's own styles apply.
 * @param {HTMLElement} host
 */
export function attachStyledShadow(host) {
  const rules = [...document.styleSheets]
    .filter(({ href }) => href?.startsWith(location.origin)) // another origin's cannot be read
    .flatMap(({ cssRules }) => [...cssRules]);
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(rules.map(({ cssText }) => cssText).join('\n'));
  const root = host.attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [sheet];
  return root;
}
