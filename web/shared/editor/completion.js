// The checker's completions as a list in the editor. In a proof, one writes a whole step.

import {
  acceptCompletion,
  autocompletion,
  currentCompletions,
  pickedCompletion,
  startCompletion,
} from '@codemirror/autocomplete';
import { EditorView, keymap } from '@codemirror/view';
import { h } from '../dom.js';
import { getOffsets } from './positions.js';
import { getSymbolCompletions } from './symbols.js';

/** @import { Completion as Option, CompletionContext, CompletionSource } from '@codemirror/autocomplete' */
/** @import { Completion, Completions, Expression } from '../../../wasm/types/index.js' */

/** @typedef {Option & { item?: Completion, isCut?: boolean }} StepOption */

const SECTIONS = {
  closing: { name: 'Finishes this', rank: 0 },
  applicable: { name: 'Applies here', rank: 1 },
  others: { name: 'Other names', rank: 2 },
};

const HOLE = /(?<![^\s()])\?(?![^\s()])/;

/** @param {Completion} item */
const getSection = ({ closes, applicable }) =>
  closes ? SECTIONS.closing : applicable ? SECTIONS.applicable : SECTIONS.others;

/**
 * Writes the step, and offers steps for the first hole that it leaves.
 * @param {Completion} item
 * @param {number} rest The characters of the word that lie after the cursor, and go too.
 * @returns {Option['apply']}
 */
const createApplyHandler =
  ({ label, insert = label, goals }, rest) =>
  (view, option, from, to) => {
    const hole = goals?.length ? insert.search(HOLE) : -1;
    view.dispatch({
      changes: { from, to: to + rest, insert },
      selection: { anchor: from + (hole < 0 ? insert.length : hole + 1) },
      annotations: pickedCompletion.of(option),
      userEvent: 'input.complete',
      scrollIntoView: true,
    });
    if (hole >= 0) startCompletion(view);
  };

/**
 * @param {CompletionContext} context
 * @param {Completions} response With positions in the editor's text.
 */
export function createCompletionList({ state, pos }, { span, items, incomplete }) {
  const word = span ? getOffsets(state.doc, span) : { from: pos, to: pos };
  // What is typed after a hole's `?` narrows the list, which the checker has seen to.
  const isHole = word.from < word.to && state.sliceDoc(word.from, word.from + 1) === '?';
  const isDivided = items.some(({ closes }) => closes) || new Set(items.map(getSection)).size > 1;
  /** @type {StepOption[]} */
  const options = items.map((item, index) => ({
    label: item.label,
    type: item.role,
    detail: item.result && !item.goals ? `gives ${item.result.text}` : item.detail,
    section: isDivided ? getSection(item) : undefined,
    sortText: String(index).padStart(9, '0'),
    apply: createApplyHandler(item, isHole ? 0 : Math.max(word.to - pos, 0)),
    item,
    isCut: incomplete,
  }));
  return isHole ? { ...word, options, filter: false } : { from: word.from, options };
}

/**
 * @param {StepOption} option
 * @param {(goal: Expression) => string} getText
 */
function createGoalList({ item }, getText) {
  const goals = item?.goals?.map((goal) => h('span', 'pg-left-goal', getText(goal)));
  return goals?.length ? h('div', 'pg-leaves', goals) : null;
}

const theme = EditorView.theme({
  '.cm-tooltip.cm-tooltip-autocomplete': { display: 'flex', flexDirection: 'column' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': {
    maxWidth: 'min(46em, 92vw)',
    maxHeight: '20em',
    minHeight: 0,
    padding: '0.25em',
    font: '0.93em / 1.5 var(--pg-code-font)',
    '& > li': { padding: '0.25em 0.6em', borderRadius: '4px', lineHeight: 1.4 },
    '& > li[aria-selected]': { background: 'var(--pg-highlight)', color: 'var(--pg-text)' },
    '& > completion-section': {
      padding: '0.4em 0.7em 0.2em',
      border: 0,
      color: 'var(--pg-muted)',
      font: '600 0.85em var(--pg-font)',
      opacity: 1,
    },
  },
  '.cm-completionMatchedText': { fontWeight: 'bold', textDecoration: 'none' },
  '.cm-completionDetail': { marginLeft: '1.2em', color: 'var(--pg-muted)', fontStyle: 'normal' },
  '.pg-leaves': {
    display: 'flex',
    flexWrap: 'wrap',
    gap: '0.2em 0.6em',
    paddingLeft: '1em',
    whiteSpace: 'normal',
  },
  '.pg-left-goal': {
    padding: '0 0.3em',
    borderRadius: '3px',
    background: 'color-mix(in srgb, var(--pg-unfinished) 10%, transparent)',
    color: 'var(--pg-text)',
  },
  '.pg-cut::after': {
    content: '"The list is cut. Type part of a name to see others."',
    padding: '0.3em 0.9em',
    borderTop: '1px solid var(--pg-border)',
    color: 'var(--pg-muted)',
    font: '0.85em var(--pg-font)',
  },
});

/**
 * @param {CompletionSource} source Asked unless a symbol's name is being typed.
 * @param {(goal: Expression) => string} getText
 */
export const createCompletionExtension = (source, getText) => [
  autocompletion({
    override: [(context) => getSymbolCompletions(context) ?? source(context)],
    icons: false,
    optionClass: ({ type }) => `pg-role-${type}`,
    addToOptions: [{ render: (option) => createGoalList(option, getText), position: 90 }],
    tooltipClass(state) {
      /** @type {readonly StepOption[]} */
      const options = currentCompletions(state);
      return options[0]?.isCut ? 'pg-cut' : '';
    },
  }),
  keymap.of([{ key: 'Tab', run: acceptCompletion }]),
  theme,
];
