// Expressions and source as text for an editor's pop-ups.

import { formatExpressions } from '../../terminal/expressions.js';
import { PLAIN } from '../../terminal/style.js';

/** @import * as Lsp from 'vscode-languageserver' */
/** @import { Expression } from '../../types/index.js' */

/** @typedef {{ title?: string, lines: string[] }} Section Only the title is ours, and no user's. */

const STYLE = { ...PLAIN, columns: 80 };

/**
 * Expressions one above the other, in notation, as the command line shows them.
 * @param {{ label: string, expression: Expression }[]} entries
 * @param {boolean} [mismatch]
 */
export const formatEntries = (entries, mismatch) =>
  formatExpressions(
    entries.map(({ label, expression }) => ({ label, tree: expression.tree })),
    STYLE,
    mismatch,
  );

/**
 * Breaks prose into lines, since an editor does not wrap a code block.
 * @param {string} text
 */
export const wrapText = (text) =>
  text.split('\n').flatMap((line) => line.match(/\S.{0,79}(?!\S)|\S+/g) ?? '');

/** @param {Expression[]} stack */
export const numberEntries = (stack) =>
  stack.map((expression, index) => ({ label: `${index + 1}`, expression }));

/**
 * The fence is longer than any in the text, which therefore stays text.
 * @param {string} text
 */
function fenceText(text) {
  const maxRunLength = (text.match(/`+/g) ?? []).reduce((max, run) => Math.max(max, run.length), 2);
  const fence = '`'.repeat(maxRunLength + 1);
  return `${fence}text\n${text}\n${fence}`;
}

/**
 * @param {Section[]} sections Empty ones are left out.
 * @param {Lsp.MarkupKind[]} [formats] Those that the editor shows.
 * @returns {Lsp.MarkupContent}
 */
export function toMarkup(sections, formats = []) {
  const isMarkdown = formats.includes('markdown');
  const texts = sections
    .filter(({ lines }) => lines.length > 0)
    .map(({ title, lines }) => {
      const text = lines.join('\n');
      if (isMarkdown) return (title ? `**${title}**\n` : '') + fenceText(text);
      return (title ? `${title}:\n` : '') + text;
    });
  return { kind: isMarkdown ? 'markdown' : 'plaintext', value: texts.join('\n\n') };
}
