// Typesets the TeX of a wiki's formulas as MathML.

import temml from 'temml';
import { h } from '../../shared/dom.js';
import { createRawHtml } from '../html/document.js';

/** Without `trust`, Temml rejects the commands that add links, images, classes or styles. */
const OPTIONS = { throwOnError: true, trust: false };

/** `\ref` and `\label` make links and ids, and Chromium does not draw `<menclose>`. */
const UNSUPPORTED_MARKUP = /<(?:a|menclose)\b| (?:id|href)=["']/;

/** A strict Content-Security-Policy forbids these. Temml escapes the quotes of a formula's text. */
const STYLE_ATTRIBUTES = / style="[^"]*"/g;

/**
 * A formula that cannot be typeset is displayed as its source.
 * @param {string} tex
 */
export function createFormulaView(tex) {
  try {
    const mathml = temml.renderToString(tex, OPTIONS).replace(STYLE_ATTRIBUTES, '');
    if (!UNSUPPORTED_MARKUP.test(mathml)) return h('span', 'pg-formula', createRawHtml(mathml));
  } catch {
    // Invalid TeX, or nested too deeply.
  }
  return h('code', {}, tex);
}
