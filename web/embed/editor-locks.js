// Locks the statements of exercises. This only guides the reader: the grade does not rely on it.

import { EditorState, StateEffect } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';

const LOCKED = Decoration.mark({
  class: 'pg-locked',
  attributes: { title: 'This statement is locked' },
});

/** The transaction that replaces a rejected edit has this effect. */
const rejectEdit = StateEffect.define();

/**
 * The first hole after a locked statement, so that the reader can type at once.
 * @param {string} text With the editor's line ends.
 * @param {string[]} statements
 * @returns {{ anchor: number, head: number } | undefined}
 */
export function selectFirstHole(text, statements) {
  if (statements.length === 0) return undefined;
  const hole = /(?<=[\s(])\?(?=[\s)])/g;
  hole.lastIndex = text.indexOf(statements[0]) + statements[0].length;
  const anchor = hole.exec(text)?.index;
  return anchor === undefined ? undefined : { anchor, head: anchor + 1 };
}

/**
 * An edit is allowed if each statement is still in the text, so a whole solution can be pasted.
 * @param {() => string[]} getStatements
 * @param {HTMLElement} status Says why an edit was rejected, until the next edit.
 */
export const createLockExtension = (getStatements, status) => [
  EditorState.transactionFilter.of((transaction) => {
    if (!transaction.docChanged || getStatements().length === 0) return transaction;
    const [before, after] = [transaction.startState.doc.toString(), transaction.newDoc.toString()];
    const isAllowed = getStatements().every((it) => after.includes(it) || !before.includes(it));
    return isAllowed ? transaction : { effects: rejectEdit.of(null) };
  }),
  EditorView.decorations.compute(['doc'], ({ doc }) => {
    const ranges = getStatements().flatMap((statement) => {
      const from = doc.toString().indexOf(statement);
      return statement && from >= 0 ? LOCKED.range(from, from + statement.length) : [];
    });
    return Decoration.set(ranges, true);
  }),
  EditorView.updateListener.of(({ docChanged, transactions }) => {
    if (transactions.some(({ effects }) => effects.some((effect) => effect.is(rejectEdit)))) {
      status.textContent =
        'The statement of an exercise is locked. Write its proof, and any lemmas above it.';
    } else if (docChanged) status.textContent = '';
  }),
];
