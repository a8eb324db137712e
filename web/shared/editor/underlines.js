// A report's diagnostics as underlines, which move with the text until the next report.

import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, WidgetType } from '@codemirror/view';
import { h } from '../dom.js';
import { getSeverity } from '../verdicts.js';
import { getOffsets } from './positions.js';

/** @import { EditorState, Text } from '@codemirror/state' */
/** @import { Diagnostic } from '../../../wasm/types/index.js' */

/**
 * Their positions must be those of the editor's text.
 * @type {import('@codemirror/state').StateEffectType<Diagnostic[]>}
 */
export const setDiagnostics = StateEffect.define();

/** Stands where something is missing, and there is no text to underline. */
class Gap extends WidgetType {
  /** @param {Record<string, string>} attributes */
  constructor(attributes) {
    super();
    this.attributes = attributes;
  }

  toDOM() {
    return h('span', { ...this.attributes, class: 'pg-underline pg-gap' });
  }
}

/**
 * @param {Text} doc
 * @param {Diagnostic} diagnostic
 */
function createUnderline(doc, diagnostic) {
  const { from, to } = getOffsets(doc, diagnostic);
  const attributes = { 'data-severity': getSeverity(diagnostic) };
  return /[^\n]/.test(doc.sliceString(from, to))
    ? Decoration.mark({ class: 'pg-underline', attributes, diagnostic }).range(from, to)
    : Decoration.widget({ widget: new Gap(attributes), diagnostic }).range(from);
}

const field = StateField.define({
  create: () => Decoration.none,
  update(old, { effects, changes, newDoc }) {
    /** @type {Diagnostic[] | undefined} */
    const diagnostics = effects.find((effect) => effect.is(setDiagnostics))?.value;
    if (!diagnostics) return old.map(changes);
    return Decoration.set(
      diagnostics.map((diagnostic) => createUnderline(newDoc, diagnostic)),
      true,
    );
  },
  provide: (self) => EditorView.outerDecorations.from(self),
});

/**
 * The diagnostics that touch a part of the text, each with where it is now.
 * @param {EditorState} state
 * @param {number} from
 * @param {number} [to]
 */
export function findDiagnostics(state, from, to = from) {
  /** @type {{ from: number, to: number, diagnostic: Diagnostic }[]} */
  const found = [];
  state.field(field).between(from, to, (start, end, { spec }) => {
    found.push({ from: start, to: end, diagnostic: spec.diagnostic });
  });
  return found.sort((a, b) => a.from - b.from);
}

export const underlines = [
  field,
  EditorView.baseTheme({
    '.pg-underline': {
      textDecorationLine: 'underline',
      textDecorationStyle: 'wavy',
      textDecorationColor: 'var(--pg-tone)',
      textDecorationThickness: '1px',
      textDecorationSkipInk: 'none',
      textUnderlineOffset: '0.25em',
      background: 'color-mix(in srgb, var(--pg-tone) 9%, transparent)',
    },
    '.pg-underline[data-severity=unfinished]': {
      textDecorationLine: 'none',
      borderRadius: '3px',
      boxShadow: '0 0 0 1px var(--pg-tone)',
    },
    '.pg-gap::after': { content: '"\\a0"' },
  }),
];
