// One position that follows later edits, so that an action can return to where it started.

import { MapMode, StateEffect, StateField } from '@codemirror/state';

/** @type {import('@codemirror/state').StateEffectType<number>} */
export const trackOffset = StateEffect.define();

/**
 * The offset of the last `trackOffset`, or null once the text around it has been deleted.
 * @type {StateField<number | null>}
 */
export const trackedOffset = StateField.define({
  create: () => /** @type {number | null} */ (null),
  update(offset, { effects, changes, startState }) {
    const effect = effects.find((candidate) => candidate.is(trackOffset));
    if (effect) return effect.value;
    if (offset === null) return null;
    // Text inserted at the offset must not separate it from an adjacent hole.
    const side = startState.sliceDoc(offset, offset + 1) === '?' ? 1 : -1;
    return changes.mapPos(offset, side, MapMode.TrackDel);
  },
});
