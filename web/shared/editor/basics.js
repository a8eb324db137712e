// The extensions of every editor: history, default keys, symbol input, typing aids and the theme.

import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { EditorView, drawSelection, highlightSpecialChars, keymap } from '@codemirror/view';
import { symbolInput } from './symbols.js';
import { createTypingExtension } from './typing.js';

const theme = EditorView.theme({
  '&': { color: 'var(--pg-text)', backgroundColor: 'var(--pg-background)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--pg-code-font)', lineHeight: '1.6' },
  // The name of a statement is not broken, and a long one does not widen the other lines.
  // Under `nowrap`, WebKit would make a space typed after it a no-break space.
  '.cm-content': { minWidth: 0 },
  '.cm-line .pg-role-statement': { whiteSpace: 'pre' },
  '.cm-cursor': { borderLeft: '2px solid var(--pg-accent)' },
  '.cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground':
    { background: 'color-mix(in srgb, var(--pg-accent) 22%, transparent)' },
  '.cm-gutters': { color: 'var(--pg-muted)', background: 'var(--pg-background)', border: 'none' },
  '.cm-tooltip': {
    color: 'var(--pg-text)',
    background: 'var(--pg-background)',
    border: '1px solid var(--pg-border)',
    borderRadius: 'var(--pg-radius)',
    boxShadow: '0 6px 24px #0003',
  },
});

/**
 * Left to itself, Chromium keeps the colours of the selected text with inline styles, which a
 * strict Content-Security-Policy forbids.
 */
const typingOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data, cancelable, isComposing }, view) {
    const { state } = view;
    const { from, to } = state.selection.main;
    const isTyped = inputType === 'insertText' && cancelable && !isComposing;
    if (!isTyped || !data || from === to || state.readOnly) return false;
    const insert = () =>
      state.update(state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    const handlers = state.facet(EditorView.inputHandler);
    if (!handlers.some((handle) => handle(view, from, to, data, insert))) view.dispatch(insert());
    return true;
  },
});

/**
 * Tab is left to the browser, so that the keyboard can always leave.
 * @param {string} label What a screen reader calls the editor.
 * @param {() => string | undefined} language
 */
export const createBaseExtensions = (label, language) => [
  history(),
  drawSelection(),
  highlightSpecialChars(),
  symbolInput,
  typingOverSelection,
  createTypingExtension(language),
  keymap.of([...defaultKeymap, ...historyKeymap]),
  EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
  theme,
];
