// Applies Fill's edits, which arrive asynchronously, to a text that may have changed since.

import { isolateHistory } from '@codemirror/commands';
import { ChangeSet, StateEffect, StateField } from '@codemirror/state';
import { formatCount } from '../verdicts.js';
import { getOffsets } from './positions.js';

/** @import { ChangeDesc } from '@codemirror/state' */
/** @import { EditorView } from '@codemirror/view' */
/** @import { Filled, Theorem } from '../../../wasm/types/index.js' */

/** @typedef {Pick<Filled, 'edits' | 'theorems' | 'limit'>} Filling */

const resetChanges = StateEffect.define();

/**
 * What has been typed since Fill was last asked for.
 * @type {StateField<ChangeDesc | undefined>}
 */
export const typedSinceFill = StateField.define({
  create: () => /** @type {ChangeDesc | undefined} */ (undefined),
  update: (typed, { effects, changes, newDoc }) =>
    effects.some((effect) => effect.is(resetChanges))
      ? ChangeSet.empty(newDoc.length).desc
      : typed?.composeDesc(changes.desc),
});

/**
 * A proof that is filled in is still not proved if it uses one that is not.
 * @param {Filling['theorems']} finished
 * @param {Theorem[]} verdicts
 */
function describeFinished(finished, verdicts) {
  const names = new Set(finished.map(({ name }) => name));
  const resting = verdicts.filter(
    ({ name, status }) => status === 'rests-on-failed' && names.has(name),
  );
  const what = finished.length === 1 ? finished[0].name : formatCount(finished.length, 'theorem');
  if (resting.length === 0) return `Finished ${what}.`;
  const which = finished.length === 1 ? 'it' : resting.length;
  const basis = resting.every((item) => item.restsOnUnfinished) ? 'an unfinished' : 'a failed';
  return `Filled in ${what}, but ${which} ${resting.length > 1 ? 'rest' : 'rests'} on ${basis} theorem.`;
}

/**
 * @param {Filling} filling
 * @param {Theorem[]} verdicts After its edits.
 */
function describeOutcome({ edits, theorems, limit }, verdicts) {
  const finished = theorems.filter((theorem) => theorem.finished);
  const open = theorems.reduce((sum, theorem) => sum + theorem.open, 0);
  // A hole that follows stays open while an earlier stated step has no proof.
  const following = theorems
    .filter((theorem) => !theorem.finished)
    .flatMap(({ gaps = [] }) => gaps)
    .filter(({ follows }) => follows).length;
  const closed = theorems.reduce((sum, theorem) => sum + theorem.holes, 0) - open;
  const missingRule = theorems.find((theorem) => theorem.missingRule)?.missingRule;
  const wrong = theorems.find((theorem) => !theorem.finished && theorem.open === 0);
  const progress = closed > 0 ? `Filled ${formatCount(closed, 'hole')}.` : 'Filled in expressions.';
  const sentences = [
    edits.length > 0 && (finished.length > 0 ? describeFinished(finished, verdicts) : progress),
    open > following && `No proof was found for ${formatCount(open - following, 'hole')}.`,
    missingRule && `A decision procedure found no rule for ${missingRule}.`,
    wrong && `Cannot fill ${wrong.name}: its proof has an error that is not a hole.`,
    limit && `Fill stopped early: ${limit.message}.`,
  ];
  const message = sentences.filter(Boolean).join(' ');
  return { message: message || 'There is nothing to fill. Write ? for a missing proof.', open };
}

/**
 * Makes the edits of a fill as one step that can be undone.
 * @param {EditorView} view
 * @param {AbortSignal} signal
 * @param {() => Promise<Filling>} fill For the text as it is now, with positions in it.
 * @param {() => Promise<Theorem[]>} check Gives the verdicts on the text as it is by then.
 * @returns {Promise<{ message: string, open: number }>} What came of it, and the holes left.
 */
export async function applyFill(view, signal, fill, check) {
  const { doc } = view.state;
  view.dispatch({ effects: resetChanges.of(null) });
  const filling = await fill();
  signal.throwIfAborted();
  const typed = view.state.field(typedSinceFill);
  const edits = filling.edits.map((edit) => ({ ...getOffsets(doc, edit), insert: edit.text }));
  if (!typed || edits.some(({ from, to }) => typed.touchesRange(from, to))) {
    return { message: 'The proof changed while Fill was at work, so it wrote nothing.', open: 0 };
  }
  const changes = ChangeSet.of(edits, doc.length).map(typed);
  view.dispatch({ changes, annotations: isolateHistory.of('full'), userEvent: 'input.fill' });
  return describeOutcome(filling, edits.length > 0 ? await check() : []);
}
