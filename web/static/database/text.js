// Formulas and descriptions of a Metamath database as HTML. Markup in a description stays text.

import { isAsWritten } from '../../shared/as-written.js';
import { h } from '../../shared/dom.js';
import { createRawHtml, escapeHtml } from '../html/document.js';

/** @import { MathSymbol } from './contents.js' */

/** A formula in backticks, `~` with a label, or `_italics_`. A doubled backtick or tilde is one. */
const MARKUP = /(``|~~|`(?:[^`]|``)*`|(?<!\S)~ \S+|(?<![^\s(])_[^_`~]+_(?!\w))/;

/** Markup must end with a space, even before punctuation. @param {string} text */
const trimBeforePunctuation = (text) => text.replace(/^ (?=[.,;:)])/, '');

export class TextRenderer {
  #htmlBySymbol;
  #getLabelUrl;

  /**
   * @param {Map<string, MathSymbol>} symbols
   * @param {(label: string) => string | undefined} getLabelUrl
   */
  constructor(symbols, getLabelUrl) {
    this.#getLabelUrl = getLabelUrl;
    this.#htmlBySymbol = new Map(
      symbols.values().map(({ name, glyph, isVariable }) => {
        const html = escapeHtml(isAsWritten() ? ` ${name} ` : glyph);
        return [name, isVariable ? html.replace(/\S+/, '<var>$&</var>') : html];
      }),
    );
  }

  /** @param {string} formula Symbols with spaces between them. */
  renderFormula(formula) {
    const symbols = formula.match(/\S+/g) ?? [];
    const html = symbols.map((name) => this.#htmlBySymbol.get(name) ?? ` ${escapeHtml(name)} `);
    return h('span', 'pg-math', createRawHtml(html.join('').replace(/ +/g, ' ').trim()));
  }

  /** @param {string} markup A match of MARKUP. */
  #renderMarkup(markup) {
    if (markup === '``' || markup === '~~') return markup[0];
    if (markup[0] === '`') return this.renderFormula(markup.slice(1, -1).replaceAll('``', '`'));
    if (markup[0] === '_') return h('em', {}, markup.slice(1, -1));
    const target = markup.slice(2).replaceAll('~~', '~');
    const href = /^https?:\/\//.test(target) ? target : this.#getLabelUrl(target);
    return href ? h('a', { href }, target) : target;
  }

  /** @param {string} description */
  renderDescription(description) {
    return description
      .split('\n\n')
      .filter(Boolean)
      .map((paragraph) =>
        h(
          'p',
          {},
          paragraph
            .split(MARKUP)
            .map((text, index) =>
              index % 2 ? this.#renderMarkup(text) : trimBeforePunctuation(text),
            ),
        ),
      );
  }
}
