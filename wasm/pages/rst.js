// The code blocks of reStructuredText, found by the rules of docutils. The rest of the page is
// passed on as text, in which unread.js looks for any that were missed.

import { renderDirective } from './directives.js';
import { MAX_DEPTH, HtmlBuilder, splitLines, TooDeep } from './html-builder.js';

const ROMAN = 'm{0,4}(?:c[md]|d?c{0,3})(?:x[cl]|l?x{0,3})(?:i[xv]|v?i{0,3})';
const ENUMERATOR = `(?=[\\w#])(?:\\d+|#|[a-zA-Z]|${ROMAN}|${ROMAN.toUpperCase()})`;
const OPTION = '(?:--?|[+/])[a-z\\d][\\w-]*(?:[ =](?:[a-z][\\w-]*|<[^<>]+>))?';

/** These take no argument, so their content may start on their own line. */
const CONTENT_DIRECTIVES = [
  ...['attention', 'caution', 'danger', 'error', 'hint', 'important', 'note', 'tip', 'warning'],
  ...['seealso', 'todo', 'epigraph', 'highlights', 'pull-quote', 'compound', 'header', 'footer'],
];

/** A bullet or an enumerator. The item's body is aligned with the text after it. */
const LIST_MARKER = new RegExp(`^(?:[-*+•‣⁃]|${ENUMERATOR}[.)]|\\(${ENUMERATOR}\\))\\s+`);

/**
 * A directive, a footnote, a field or an option. Its body has the least indentation of the lines
 * below it.
 */
const HANGING_MARKER = new RegExp(
  `^(?:\\.\\.\\s+(?:(?:${CONTENT_DIRECTIVES.join('|')}) ?::|\\[\\S+\\])` +
    `|:(?![: ])(?:[^:\\\\]|\\\\.|:(?![ \`]))*(?<! ):|${OPTION}(?:, ${OPTION})*\\s)\\s+`,
  'i',
);

const DIRECTIVE = /^\.\.\s+([\w:+.-]+?) ?::(?:\s+(.*))?$/;
/** What starts with two dots and is no footnote, link target or substitution. */
const COMMENT = /^\.\.(\s*$|\s+[^\s[_|])/;
/** Other explicit markup, a line block, or a marker whose body starts on the next line. */
const NON_PARAGRAPH = /^(?:(?:\.\.|__|\|)(?:\s|$)|(?:[-*+•‣⁃]|\(?(?:\d+|#|[a-z])[.)]|:[^:]+:)$)/i;
const PUNCTUATION = /^[!-/:-@[-`{-~]/;
const ADORNMENT = /^([!-/:-@[-`{-~])\1*$/;
/** Two colons that no backslash escapes. */
const LITERAL_MARKER = /(?<!\\)(?:\\\\)*::$/;

/**
 * A tab goes to the next multiple of 8.
 * @param {string} text
 */
const measureWidth = (text) =>
  [...text].reduce((width, sign) => (sign === '\t' ? width + 8 - (width % 8) : width + 1), 0);

/** @param {string} text */
const getIndent = (text) => text.slice(0, text.search(/\S|$/));

/**
 * Returns the lines from `start` on that are indented beyond `column`, without their common
 * indentation, and the column of the least indented one.
 * @param {string[]} lines
 * @param {number} start
 * @param {number} column
 */
function readIndented(lines, start, column) {
  let [end, commonLength, bodyColumn] = [start, Infinity, Infinity];
  for (let index = start; index < lines.length; index++) {
    if (!lines[index].trim()) continue;
    const indent = getIndent(lines[index]);
    const width = measureWidth(indent);
    if (width <= column) break;
    end = index + 1;
    commonLength = Math.min(commonLength, indent.length);
    bodyColumn = Math.min(bodyColumn, width);
  }
  return { body: lines.slice(start, end).map((text) => text.slice(commonLength)), bodyColumn };
}

/**
 * Returns the form of the enumerator that `text` starts with, such as `(a)` or `1.`.
 * @param {string} text
 */
const getEnumeratorForm = (text) =>
  /^\(?(?:\w+|#)[.)]/
    .exec(text)?.[0]
    .replace(/\d+/, '1')
    .replace(/[a-z]+/, 'a')
    .replace(/[A-Z]+/, 'A');

/**
 * Whether an enumerator is the first word of a paragraph, as in "A. Einstein": the next line is
 * aligned with it, and is no item of the same list.
 * @param {string} text
 * @param {string | undefined} nextLine
 * @param {number} column
 */
function isFalseEnumerator(text, nextLine = '', column) {
  const form = getEnumeratorForm(text);
  if (!form || !startsAtColumn(nextLine, column)) return false;
  const nextForm = getEnumeratorForm(nextLine.trim());
  return nextForm !== form && nextForm !== form.replace(/\w/, '#');
}

/**
 * Returns the text of a line after the markers that open bodies on it, and the column of the
 * innermost body.
 * @param {string[]} lines
 * @param {number} index
 * @throws {TooDeep}
 */
function stripMarkers(lines, index) {
  const line = lines[index].trimEnd();
  let offset = getIndent(line).length;
  let column = measureWidth(line.slice(0, offset));
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const text = line.slice(offset);
    const listMarker = LIST_MARKER.exec(text)?.[0];
    const marker = listMarker ?? HANGING_MARKER.exec(text)?.[0];
    if (!marker || isFalseEnumerator(text, lines[index + 1], column)) return { text, column };
    const end = offset + marker.length;
    if (listMarker)
      column += measureWidth(line.slice(0, end)) - measureWidth(line.slice(0, offset));
    else column = readIndented(lines, index + 1, column).bodyColumn;
    offset = end;
  }
  throw new TooDeep();
}

/**
 * Whether a line has text that starts at `column`.
 * @param {string | undefined} line
 * @param {number} column
 */
const startsAtColumn = (line = '', column) =>
  Boolean(line.trim()) && measureWidth(getIndent(line)) === column;

/**
 * Returns the index after the paragraph or section title that starts at `index` with `text`, and
 * whether it introduces a literal block.
 * @param {string[]} lines
 * @param {number} index
 * @param {{ text: string, column: number }} firstLine
 */
function readParagraph(lines, index, { text, column }) {
  let end = index + 1;
  if (!text || NON_PARAGRAPH.test(text) || (text.length >= 4 && ADORNMENT.test(text))) {
    return { end, hasLiteral: false };
  }
  const nextText = lines[end]?.trim() ?? '';
  // Before an indented line, a single line is the term of a definition.
  if (nextText && measureWidth(getIndent(lines[end])) > column) return { end, hasLiteral: false };
  const isUnderline = ADORNMENT.test(nextText) && nextText.length >= Math.min(text.length, 4);
  if (isUnderline && startsAtColumn(lines[end], column)) return { end: end + 1, hasLiteral: false };
  while (startsAtColumn(lines[end], column)) end++;
  const lastText = end === index + 1 ? text : lines[end - 1].trim();
  return { end, hasLiteral: LITERAL_MARKER.test(lastText) && !/^>>>(\s|$)/.test(text) };
}

/**
 * Returns the lines of the literal block that starts at `start`. It is indented, or else each of
 * its lines starts with the same punctuation character.
 * @param {string[]} lines
 * @param {number} start
 * @param {number} column That of the paragraph before it.
 */
function readLiteral(lines, start, column) {
  if (!startsAtColumn(lines[start], column)) return readIndented(lines, start, column).body;
  const quote = PUNCTUATION.exec(lines[start].trim())?.[0];
  let end = start;
  while (startsAtColumn(lines[end], column) && lines[end].trim()[0] === quote) end++;
  return lines.slice(start, end).map((line) => line.trimStart());
}

/**
 * @param {HtmlBuilder} builder
 * @param {string[]} lines
 * @param {number} first The number of the first in the source, from 0.
 * @throws {TooDeep}
 */
export function addRst(builder, lines, first) {
  /** That of literal blocks, as `.. highlight::` has set it. */
  let language = '';
  for (let index = 0; index < lines.length;) {
    const opening = first + index;
    const { text, column } = stripMarkers(lines, index);
    const [, name, argument = ''] = DIRECTIVE.exec(text) ?? [];
    if (name === 'highlight') language = argument;
    if (name) {
      const { body } = readIndented(lines, index + 1, column);
      // A language may stand on the next line.
      const isBelow = !argument && /^\w+\s*$/.test(body[0] ?? '');
      const directive = isBelow
        ? { name, argument: body[0], opening: opening + 1, body: body.slice(1) }
        : { name, argument, opening, body };
      if (renderDirective(builder, directive, language)) index += body.length;
      else builder.copyLines([lines[index]], opening);
      index++;
    } else if (COMMENT.test(text)) {
      builder.copyLines([lines[index++]], opening);
      // Two dots alone before a blank line are a comment with no body.
      const isEmpty = text === '..' && !lines[index]?.trim();
      if (!isEmpty) index += readIndented(lines, index, column).body.length;
    } else {
      const { end, hasLiteral } = readParagraph(lines, index, { text, column });
      builder.copyLines(lines.slice(index, end), opening);
      index = end;
      let start = end;
      while (hasLiteral && lines[start]?.trim() === '') start++;
      const literal = hasLiteral ? readLiteral(lines, start, column) : [];
      if (literal.length === 0) continue;
      builder.addListing({ opening: first + end - 1, info: language }, literal, first + start);
      index = start + literal.length;
    }
  }
}

/** @param {string} source */
export function renderRst(source) {
  const builder = new HtmlBuilder(source);
  addRst(builder, splitLines(source), 0);
  return builder;
}
