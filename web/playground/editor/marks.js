// What a report and the proof panel draw on the text: verdicts in the gutter, printed output
// beside its line, and the step that was carried out last.

import { ChangeSet, RangeSet, StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, GutterMarker, WidgetType, gutter } from '@codemirror/view';
import { h } from '../../shared/dom.js';
import { getOffset, getOffsets } from '../../shared/editor/positions.js';
import { getBadge, findWorst } from '../../shared/verdicts.js';

/** @import { ChangeDesc, RangeValue, StateEffectType, Text } from '@codemirror/state' */
/** @import { Output, Range, Theorem } from '../../../wasm/types/index.js' */

/** @type {StateEffectType<Theorem[]>} */
export const setTheorems = StateEffect.define();
/** @type {StateEffectType<Output[]>} */
export const setOutput = StateEffect.define();
/** @type {StateEffectType<Range | null>} */
export const setStep = StateEffect.define();

/**
 * A field of ranges that an effect replaces, and that are mapped through text changes.
 * @template Input
 * @template {RangeValue} Value
 * @param {StateEffectType<Input>} type
 * @param {(given: Input, doc: Text) => import('@codemirror/state').Range<Value>[]} draw
 * @returns {StateField<RangeSet<Value>>}
 */
const createRangeField = (type, draw) =>
  StateField.define({
    create: () => RangeSet.empty,
    update(old, { effects, changes, newDoc }) {
      const effect = effects.find((candidate) => candidate.is(type));
      return effect ? RangeSet.of(draw(effect.value, newDoc), true) : old.map(changes);
    },
  });

class Verdict extends GutterMarker {
  /** @param {Theorem} theorem */
  constructor(theorem) {
    super();
    this.badge = getBadge(theorem);
  }

  /** @param {Verdict} other */
  eq(other) {
    return this.badge.words === other.badge.words;
  }

  toDOM() {
    const { verdict, sign, words: label } = this.badge;
    return h('span', { class: 'verdict', 'data-verdict': verdict, title: label }, sign);
  }
}

/**
 * The theorems, the text that their positions refer to, and its changes since then.
 * @typedef {{ theorems: Theorem[], doc: Text, changes: ChangeDesc }} Verdicts
 */

const verdicts = StateField.define({
  create: () => /** @type {Verdicts | undefined} */ (undefined),
  update(old, { effects, changes, newDoc: doc }) {
    const theorems = effects.find((effect) => effect.is(setTheorems))?.value;
    if (theorems) return { theorems, doc, changes: ChangeSet.empty(doc.length).desc };
    return old && !changes.empty ? { ...old, changes: old.changes.composeDesc(changes.desc) } : old;
  },
});

/**
 * Only the viewport gets markers, since a file may have tens of thousands of theorems.
 * @param {EditorView} view
 */
function createVerdictMarkers({ state, viewport }) {
  const field = state.field(verdicts);
  if (!field) return RangeSet.empty;
  const { theorems, doc, changes } = field;
  const firstLine = doc.lineAt(changes.invertedDesc.mapPos(viewport.from, -1)).number;
  const lastLine = doc.lineAt(changes.invertedDesc.mapPos(viewport.to, 1)).number;
  const visible = theorems.filter(({ line }) => line >= firstLine && line <= lastLine);
  const markers = [...Map.groupBy(visible, ({ line }) => line)].map(([line, group]) =>
    new Verdict(findWorst(group)).range(getOffset(doc, { line, column: 1 })),
  );
  return RangeSet.of(markers, true).map(changes);
}

/** Further output is displayed only in the console. */
const MAX_OUTPUTS_PER_LINE = 5;
const MAX_OUTPUT_LENGTH = 600;

class OutputWidget extends WidgetType {
  /** @param {string[]} texts */
  constructor(texts) {
    super();
    this.lines = texts
      .slice(0, MAX_OUTPUTS_PER_LINE)
      .map((text) =>
        text.length > MAX_OUTPUT_LENGTH ? `${text.slice(0, MAX_OUTPUT_LENGTH)}…` : text,
      );
    const rest = texts.length - this.lines.length;
    if (rest > 0) this.lines.push(`and ${rest} more`);
  }

  /** @param {OutputWidget} other */
  eq(other) {
    return this.lines.join('\n') === other.lines.join('\n');
  }

  toDOM() {
    return h('span', 'printed', this.lines.join('\n'));
  }
}

const outputField = createRangeField(setOutput, (output, doc) =>
  [...Map.groupBy(output, ({ line }) => line)].map(([line, group]) => {
    const widget = new OutputWidget(group.map(({ text }) => text));
    return Decoration.widget({ widget, side: 1 }).range(getOffset(doc, { line, column: Infinity }));
  }),
);

const step = createRangeField(setStep, (range, doc) => {
  const { from, to } = range ? getOffsets(doc, range) : { from: 0, to: 0 };
  return from < to ? [Decoration.mark({ class: 'current-step' }).range(from, to)] : [];
});

export const marks = [
  verdicts,
  gutter({ class: 'verdicts', markers: createVerdictMarkers }),
  outputField,
  EditorView.decorations.from(outputField),
  step,
  EditorView.outerDecorations.from(step),
];
