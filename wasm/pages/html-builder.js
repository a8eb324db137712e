// The HTML that a site generator would make of a source, as far as blocks go. Every format is
// turned into this, so that one reader finds the blocks of sources and of built pages.

import { findLineStarts } from '../loader/text.js';
import { TracedText } from './traced-text.js';

/** markdown-it silently drops what is nested deeper than this. */
export const MAX_DEPTH = 100;

export class TooDeep extends Error {}

/** @param {string} text */
export const escapeHtml = (text) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

export class HtmlBuilder {
  html = new TracedText(0);
  /**
   * Where in `html` each listing starts whose source has no character references, with the
   * indentation of its lines if that is not the one of its opening.
   * @type {Map<number, string | undefined>}
   */
  fences = new Map();
  /** How far the source has been rendered. */
  at = 0;
  #starts;

  /** @param {string} source */
  constructor(source) {
    this.source = source;
    this.#starts = findLineStarts(source);
  }

  /** @param {number} line From 0. */
  getLineStart(line) {
    return this.#starts[line] ?? this.source.length;
  }

  /** @param {number} line */
  getLine(line) {
    return this.source
      .slice(this.getLineStart(line), this.getLineStart(line + 1))
      .replace(/\r?\n?$/, '');
  }

  /** @param {string} markup It has no source of its own. */
  insertMarkup(markup) {
    this.html.append(markup, this.at, this.at);
  }

  /**
   * @param {string} text
   * @param {number} from
   * @param {boolean} [isMarkup]
   */
  copyText(text, from, isMarkup) {
    for (const segment of isMarkup ? [text] : text.split(/([&<])/)) {
      const html = !isMarkup && /^[&<]$/.test(segment) ? escapeHtml(segment) : segment;
      this.html.append(html, from, (from += segment.length));
    }
    this.at = from;
  }

  /**
   * Each line is the end of a line of the source, but for a tab that indentation has used up in
   * part: the rest of that has become spaces.
   * @param {string[]} lines
   * @param {number} line That of the first.
   * @param {boolean} [isMarkup]
   */
  copyLines(lines, line, isMarkup) {
    for (const text of lines) {
      const [start, written] = [this.getLineStart(line), this.getLine(line)];
      const spaces = [0, 1, 2, 3].find((count) => written.endsWith(text.slice(count))) ?? 0;
      const from = Math.max(start, start + written.length - text.length + spaces);
      this.html.append(text.slice(0, spaces), from - 1, from);
      this.copyText(text.slice(spaces), from, isMarkup);
      this.html.append('\n', start + written.length, (this.at = this.getLineStart(++line)));
    }
  }

  /**
   * @param {object} listing
   * @param {number} listing.opening The line that opens it.
   * @param {string} listing.info Its language and settings.
   * @param {string} [listing.marker] The characters of its fence. Empty for an indented block.
   * @param {boolean} [listing.isOpen] Whether it lacks its closing fence.
   * @param {string[]} lines
   * @param {number} line That of the first.
   */
  addListing({ opening, info, marker, isOpen }, lines, line) {
    const written = this.getLine(opening);
    const start = this.getLineStart(opening);
    const column = marker ? written.indexOf(marker) : written.search(/\S/);
    const filled = lines.findIndex((text) => text.trim());
    const indent = this.getLine(line + filled).slice(0, -(lines[filled] ?? '').length);
    this.fences.set(this.html.text.length, marker || filled < 0 ? undefined : indent);
    const fence = marker === undefined ? '' : ` data-fence="${marker}"`;
    const isCut = isOpen && this.source.slice(this.getLineStart(line + lines.length)).trim();
    const open = isOpen ? ` data-open="${isCut ? 'cut' : ''}"` : '';
    const tags = `<pre${fence}${open}><code data-info="${escapeHtml(info)}">`;
    this.html.append(tags, start + Math.max(column, 0), (this.at = start + written.length));
    this.copyLines(lines, line);
    this.insertMarkup('</code></pre>\n');
  }
}

/** @param {string} text */
export const splitLines = (text) => (text ? text.replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/) : []);

/**
 * A source of which nothing is understood, as one paragraph.
 * @param {string} source
 */
export function renderText(source) {
  const builder = new HtmlBuilder(source);
  builder.insertMarkup('<p data-unparsed>');
  builder.copyLines(splitLines(source), 0);
  return builder;
}
