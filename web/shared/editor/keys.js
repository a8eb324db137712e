// Key bindings shared by the playground and the embed.

import { EditorView } from '@codemirror/view';
import { findDiagnostics } from './underlines.js';

/** @import { EditorState } from '@codemirror/state' */
/** @import { KeyBinding } from '@codemirror/view' */

/**
 * F8 and Shift+F8 go round the problems.
 * @param {(view: EditorView, offset: number) => unknown} [explain] Called on arrival.
 * @returns {KeyBinding}
 */
export function createProblemKey(explain) {
  /** @type {(view: EditorView, direction: 1 | -1) => boolean} */
  function goToProblem(view, direction) {
    const { head } = view.state.selection.main;
    const all = findDiagnostics(view.state, 0, view.state.doc.length);
    const next =
      direction > 0
        ? (all.find(({ from }) => from > head) ?? all[0])
        : (all.findLast(({ from }) => from < head) ?? all.at(-1));
    if (!next) return false;
    const effects = EditorView.scrollIntoView(next.from, { y: explain ? 'center' : 'nearest' });
    view.dispatch({ selection: { anchor: next.from }, effects });
    explain?.(view, next.from);
    return true;
  }
  return { key: 'F8', run: (view) => goToProblem(view, 1), shift: (view) => goToProblem(view, -1) };
}

/**
 * The fix for Ctrl+.: the first at the cursor, or else on its line.
 * @param {EditorState} state
 */
export function findFixAtCursor(state) {
  const { head } = state.selection.main;
  const { from, to } = state.doc.lineAt(head);
  const near = [...findDiagnostics(state, head), ...findDiagnostics(state, from, to)];
  return near.flatMap(({ diagnostic }) => diagnostic.fixes).at(0);
}

/**
 * On a Mac, Alt+U is a dead key, so it is known by its place on the keyboard.
 * @param {() => unknown} toggle
 * @returns {KeyBinding}
 */
export const createUnfoldKey = (toggle) => ({
  any: (_, { altKey, ctrlKey, code }) => altKey && !ctrlKey && code === 'KeyU' && (toggle(), true),
});
