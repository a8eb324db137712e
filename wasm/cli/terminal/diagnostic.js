// One diagnostic as lines for a terminal or a log.

import { drawRow, fitParts } from '../../terminal/cells.js';
import { getFixRows, getSpanRows } from './excerpt.js';
import { formatExpressions } from '../../terminal/expressions.js';
import { formatLocation, escapeUnsafe } from '../../terminal/style.js';
import { Source } from './source.js';

/** @import { Diagnostic, Fix, Note, Span } from '../../types/index.js' */
/** @import { Underline } from '../../terminal/cells.js' */
/** @import { Row } from './excerpt.js' */
/** @import { Entry } from '../../terminal/expressions.js' */
/** @import { Style, Tone } from '../../terminal/style.js' */

/** @typedef {(path: string) => string | undefined} TextOf */

/** @type {Underline} */
const RELATED = { sign: '-', tone: 'frame' };
const MIN_WIDTH = 40;

export class DiagnosticPrinter {
  #style;
  #getText;
  /** @type {Map<string, Source | undefined>} */
  #sources = new Map();
  /** The blank as wide as the line numbers of the diagnostic being printed. */
  #margin = '';

  /**
   * @param {Style} style
   * @param {TextOf} getText
   */
  constructor(style, getText) {
    this.#style = style;
    this.#getText = getText;
  }

  /** @param {Diagnostic[]} diagnostics Each is followed by an empty line. */
  format(diagnostics) {
    return diagnostics
      .map((diagnostic) => `${this.#formatLines(diagnostic).join('\n')}\n\n`)
      .join('');
  }

  /** @param {Diagnostic} diagnostic */
  #formatLines(diagnostic) {
    const { severity, code, message, notes, fixes, limit } = diagnostic;
    const { paint } = this.#style;
    const spans = [diagnostic, ...notes, ...fixes.flatMap((fix) => fix.edits)];
    const lastLine = spans.reduce((last, span) => Math.max(last, span.endLine ?? 0), 0);
    this.#margin = ' '.repeat(String(lastLine).length);
    return [
      paint(severity, `${severity}[${escapeUnsafe(code)}]`) +
        paint('strong', `: ${escapeUnsafe(message)}`),
      ...(limit === 'fileSize'
        ? [this.#formatArrow(diagnostic)]
        : this.#formatExcerpt(diagnostic, { sign: '^', tone: severity })),
      ...this.#formatMismatch(diagnostic),
      ...notes.flatMap((note) => this.#formatNote(note)),
      ...fixes.flatMap((fix) => this.#formatFix(fix, diagnostic.path)),
      ...(limit && !message.includes('ran out of stack')
        ? [this.#formatHeading('info', 'help', `--limit ${limit}=NUMBER sets this limit`)]
        : []),
    ];
  }

  /** @param {string} path */
  #getSource(path) {
    return this.#sources.getOrInsertComputed(path, () => {
      const text = this.#getText(path);
      return text ? new Source(text) : undefined;
    });
  }

  /**
   * @param {Tone} tone
   * @param {string} word
   * @param {string} message
   */
  #formatHeading(tone, word, message) {
    return `${this.#style.paint(tone, word)}: ${escapeUnsafe(message)}`;
  }

  /** @param {Span} span */
  #formatArrow(span) {
    return `${this.#margin}${this.#style.paint('frame', '-->')} ${formatLocation(span)}`;
  }

  /**
   * @param {string} text
   * @param {number} [number]
   */
  #formatFrame(text, number) {
    const gutter = `${String(number ?? '').padStart(this.#margin.length)} |`;
    return `${this.#style.paint('frame', gutter)} ${text}`.trimEnd();
  }

  /** @param {Row[]} rows */
  #formatListing(rows) {
    if (rows.length === 0) return [];
    const maxWidth = Math.max(this.#style.columns - this.#margin.length - 4, MIN_WIDTH);
    const lines = [this.#formatFrame('')];
    let previous = Infinity;
    for (const { number, parts } of rows) {
      const row = drawRow(fitParts(parts, maxWidth), this.#style);
      if (number > previous + 1) lines.push(this.#style.paint('frame', '...'));
      lines.push(this.#formatFrame(row[0], number));
      if (row.length > 1) lines.push(this.#formatFrame(row[1]));
      previous = number;
    }
    return lines;
  }

  /**
   * @param {Span} span
   * @param {Underline} underline
   */
  #formatExcerpt(span, underline) {
    const source = this.#getSource(span.path);
    return [
      this.#formatArrow(span),
      ...this.#formatListing(source ? getSpanRows(source, span, underline) : []),
    ];
  }

  /**
   * @param {Entry[]} entries
   * @param {boolean} [mismatch]
   */
  #formatExpressions(entries, mismatch) {
    const style = { ...this.#style, columns: this.#style.columns - this.#margin.length - 4 };
    const lines = formatExpressions(entries, style, mismatch).map((line) =>
      this.#formatFrame(line),
    );
    return lines.length > 0 ? [this.#formatFrame(''), ...lines] : [];
  }

  /** @param {Diagnostic} diagnostic */
  #formatMismatch({ severity, expected, found, unfoldings = [] }) {
    if (!expected && !found && unfoldings.length === 0) return [];
    /** @type {Entry[]} */
    const sides = [];
    /** @type {(label: string, side: typeof found, tone: Tone) => unknown} */
    const addSide = (label, side, tone) =>
      side && sides.push({ label, tree: side.tree, underline: { sign: '^', tone } });
    addSide('expected', expected, 'good');
    addSide('found', found, severity);
    const steps = unfoldings.flatMap(({ definition, from, to }) => [
      this.#formatHeading('info', 'note', `unfolding \`${definition}\``),
      ...this.#formatExpressions([
        { label: 'from', tree: from.tree },
        { label: 'to', tree: to.tree },
      ]).slice(1),
    ]);
    return [...this.#formatExpressions(sides, sides.length === 2), ...steps];
  }

  /** @param {Note} note */
  #formatNote({ message, expression, ...span }) {
    return [
      this.#formatHeading('info', 'note', message),
      ...(expression
        ? this.#formatExpressions([{ label: '', tree: expression.tree }]).slice(1)
        : []),
      ...(span.path === undefined ? [] : this.#formatExcerpt(/** @type {Span} */ (span), RELATED)),
    ];
  }

  /**
   * @param {Fix} fix
   * @param {string} home The diagnostic's file, whose path is omitted.
   */
  #formatFix({ title, edits }, home) {
    const listings = [...Map.groupBy(edits, ({ path }) => path)].flatMap(([path, here]) => {
      const source = this.#getSource(path);
      const listing = this.#formatListing(source ? getFixRows(source, here) : []);
      return path === home ? listing : [this.#formatArrow(here[0]), ...listing];
    });
    return [this.#formatHeading('good', 'help', title), ...listings];
  }
}
