// Highlighting from the checker's own tokens, asked for only where the text is visible.

import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin } from '@codemirror/view';
import { getOffsets } from './positions.js';

/** @import { DecorationSet, ViewUpdate } from '@codemirror/view' */
/** @import { Token } from '../../../wasm/types/index.js' */

/** @typedef {(lines: { line: number, endLine: number }) => Promise<Token[] | undefined>} TokenSource */

/**
 * Characters coloured beyond the viewport, so that scrolling meets colours that are ready. Lines
 * would be no measure: each may hold a whole proof.
 */
const MARGIN = 3000;

/** Asks for the tokens again: roles can change with another file, or with the options. */
export const rehighlight = StateEffect.define();

/** @type {import('@codemirror/state').StateEffectType<DecorationSet>} */
const setMarks = StateEffect.define();

const marks = StateField.define({
  create: () => Decoration.none,
  update: (old, { effects, changes }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * @param {EditorView} view
 * @param {Token[]} tokens
 */
function createMarks({ state, visibleRanges }, tokens) {
  // One line can hold a whole file, and the editor then draws only a part of it.
  const first = (visibleRanges[0]?.from ?? 0) - MARGIN;
  const last = (visibleRanges.at(-1)?.to ?? 0) + MARGIN;
  const ranges = tokens.flatMap((token) => {
    const { from, to } = getOffsets(state.doc, token);
    if (from >= to || to < first || from > last) return [];
    return Decoration.mark({ class: `pg-role-${token.role}` }).range(from, to);
  });
  return Decoration.set(ranges, true);
}

/** @param {TokenSource} getTokens It must answer for the text as it is now in the editor. */
export function createHighlightExtension(getTokens) {
  const plugin = ViewPlugin.define((view) => {
    let requested = false;
    let busy = false;
    let alive = true;

    async function refreshTokens() {
      requested = true;
      if (busy) return;
      busy = true;
      await undefined; // let the update that asked for this finish
      while (requested && alive) {
        requested = false;
        const { doc } = view.state;
        const line = doc.lineAt(Math.max(view.viewport.from - MARGIN, 0)).number;
        const endLine = doc.lineAt(Math.min(view.viewport.to + MARGIN, doc.length)).number;
        // Whoever checks the text reports a checker that fails; here it only stays plain.
        const tokens = await getTokens({ line, endLine }).catch(() => null);
        if (tokens && alive && view.state.doc === doc) {
          view.dispatch({ effects: setMarks.of(createMarks(view, tokens)) });
        }
      }
      busy = false;
    }

    refreshTokens();
    return {
      /** @param {ViewUpdate} update */
      update({ docChanged, viewportChanged, transactions }) {
        const asked = transactions.some(({ effects }) => effects.some((e) => e.is(rehighlight)));
        if (docChanged || viewportChanged || asked) refreshTokens();
      },
      destroy: () => (alive = false),
    };
  });
  return [marks, plugin];
}
