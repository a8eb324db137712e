// The directives that contain code, which reStructuredText and MyST have in common.

import { escapeHtml } from './html-builder.js';

/** @import { HtmlBuilder } from './html-builder.js' */

/**
 * @typedef {object} Directive
 * @property {string} name
 * @property {string} argument
 * @property {number} opening Its first line, from 0.
 * @property {string[]} body The lines after that, without their indentation.
 */

export const CODE_DIRECTIVE = /^(code|code-block|code-cell|code-tab|sourcecode)$/i;

/** The content of these is neither markup nor proof. */
const LITERAL_DIRECTIVE =
  /^(raw|math|parsed-literal|doctest|testcode|testoutput|graphviz|mermaid)$/i;

/**
 * How many lines are options: fields like `:linenos:`, or in MyST a block between two `---`.
 * @param {string[]} body
 */
function countOptionLines(body) {
  if (body[0]?.trim() === '---')
    return body.findIndex((text, at) => at && text.trim() === '---') + 1;
  const end = body.findIndex(
    (text, at) => !/^:[\w-]+:(\s|$)/.test(text) && !(at && /^\s+\S/.test(text)),
  );
  return end < 0 ? body.length : end;
}

/**
 * Renders a directive unless it contains markup, which is then the caller's to read.
 * @param {HtmlBuilder} builder
 * @param {Directive} directive
 * @param {string} [language] For code that names none.
 * @returns {boolean} Whether it did.
 */
export function renderDirective(builder, { name, argument, opening, body }, language = '') {
  const isCode = CODE_DIRECTIVE.test(name);
  if (!isCode && name !== 'meta' && !LITERAL_DIRECTIVE.test(name)) return false;
  let start = countOptionLines(body);
  const options = body.slice(0, start).map((text) => /^:?([\w-]+):(.*)/.exec(text));
  /** @param {string} key */
  const getOption = (key) => options.find((match) => match?.[1] === key)?.[2].trim();
  while (body[start]?.trim() === '') start++;
  const [lines, line] = [body.slice(start), opening + 1 + start];
  const [word] = argument.trim().split(/\s/);
  if (isCode) {
    // Of the options, only the classes reach the built page. `:name:` is a label for links.
    const info = `${word || language || 'default'} ${getOption('class') ?? ''}`;
    builder.addListing({ opening, info }, lines, line);
  } else if (name === 'raw' && word === 'html') builder.copyLines(lines, line, true);
  else if (name === 'meta' && getOption('proofglass')) {
    builder.insertMarkup(
      `<meta name="proofglass" content="${escapeHtml(getOption('proofglass') ?? '')}">`,
    );
  } else builder.addListing({ opening, info: '' }, lines, line);
  return true;
}
