// Help with typing that depends on the language: closing brackets, indentation and comments.

import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { indentOnInput, indentService } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { languages } from '../../../wasm/loader/languages.js';

/** @import { IndentContext } from '@codemirror/language' */

/** @typedef {Pick<import('../../../wasm/types/index.js').LanguageInfo, 'brackets' | 'comment'>} Punctuation */

/** @type {Punctuation} */
const PLAIN = { brackets: { open: '(', close: ')' }, comment: {} };

/** How far back an opening bracket is looked for, in characters. */
const MAX_LOOKBACK = 20_000;

/**
 * A line is set in from the line that left a bracket open. Otherwise it lines up with the line on
 * which the brackets before it began, and so does a line that starts by closing one.
 * @param {Punctuation} getPunctuation
 * @param {IndentContext} context
 * @param {number} offset
 */
function computeIndentation({ brackets: { open, close }, comment }, context, offset) {
  const here = context.lineAt(offset);
  const first = here.text.trim()[0];
  const isClosing = Boolean(first) && close.includes(first);
  let depth = isClosing ? 1 : 0;
  // At a break that is only simulated, the line before ends where this one starts.
  let end = context.simulatedBreak === here.from ? here.from : here.from - 1;
  while (end >= Math.max(0, offset - MAX_LOOKBACK)) {
    const { text, from } = context.lineAt(end, -1);
    const code = comment.line ? text.split(comment.line, 1)[0] : text;
    const indentation = context.lineIndent(end, -1);
    for (const character of [...code].reverse()) {
      if (close.includes(character)) depth++;
      if (open.includes(character)) depth--;
      if (isClosing && depth === 0) return indentation;
      if (depth < 0) return indentation + context.unit;
    }
    if (depth === 0 && text.trim()) return indentation;
    end = from - 1;
  }
  return null;
}

/** @param {() => string | undefined} language Its name, which a file's options can change. */
export function createTypingExtension(language) {
  const getPunctuation = () => languages.find(({ name }) => name === language()) ?? PLAIN;
  return [
    EditorState.languageData.of(() => {
      const { brackets, comment } = getPunctuation();
      return [
        {
          closeBrackets: { brackets: [...brackets.open] },
          commentTokens: comment,
          indentOnInput: /^\s*[)\]}]$/,
        },
      ];
    }),
    closeBrackets(),
    keymap.of(closeBracketsKeymap),
    indentService.of((context, offset) => computeIndentation(getPunctuation(), context, offset)),
    indentOnInput(),
  ];
}
