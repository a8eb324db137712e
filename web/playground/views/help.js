// The keys, in a dialog.

import { h } from '../../shared/dom.js';
import { openDialog } from '../widgets/dialogs.js';

const ANYWHERE = [
  [['Ctrl+P'], 'Go to a file'],
  [['Ctrl+Shift+F'], 'Search all files for a name or a formula'],
];

const IN_THE_EDITOR = [
  [['Alt+↓', 'Alt+↑'], 'One step of the proof forwards, or back'],
  [['Alt+U'], 'Unfold all definitions, or fold them again'],
  [['F8', 'Shift+F8'], 'The next problem, or the one before'],
  [['Ctrl+.'], 'Make the fix that is offered here'],
  [['F12', 'Ctrl+click'], 'Go to a name’s declaration'],
  [['Ctrl+F12'], 'Go to the proof of an imported statement'],
  [['Alt+←', 'Alt+→'], 'Go back after a jump, or forward again'],
  [['Shift+F12'], 'List a name’s references in all files'],
  [['F2'], 'Rename in all files'],
  [['Ctrl+Space'], 'Complete a name or a locator; at a ?, choose a step'],
  [['Ctrl+/'], 'Make lines a comment, or text again'],
  [['\\to', '\\forall'], 'Type → and ∀; Symbols lists the rest'],
  [['Ctrl+F'], 'Find and replace'],
  [['Ctrl+Enter'], 'Fill in a proof, or run a program'],
  [['Tab'], 'Leave the editor'],
];

const IN_AN_EXPRESSION = [
  [['Click', 'Enter'], 'Unfold a dotted term, or fold it again'],
  [['Shift+click', 'Shift+Enter'], 'Unfold it all the way'],
  [['←', '→'], 'Move among the terms'],
];

const INTRODUCTION =
  'Proofglass checks your proofs as you type, here in your browser. Nothing that you write leaves it. Drop files, a folder or a zip on the page to open them.';
const MAC_NOTE =
  'On a Mac, ⌘ stands for Ctrl (except with Space) and ⌥ for Alt. The way back is Ctrl+− there.';

/**
 * @param {string} title
 * @param {(string | string[])[][]} rows
 */
function createKeyTable(title, rows) {
  const entries = rows.flatMap(([keys, meaning]) => {
    const keyViews = [keys].flat().map((key) => h('kbd', {}, key));
    return [h('dt', {}, keyViews), h('dd', {}, meaning)];
  });
  return [h('h3', {}, title), h('dl', 'keys', entries)];
}

export function showHelp() {
  const tables = [
    ...createKeyTable('Anywhere', ANYWHERE),
    ...createKeyTable('In the editor', IN_THE_EDITOR),
    ...createKeyTable('In an expression', IN_AN_EXPRESSION),
  ];
  openDialog('Help', 'narrow', h('p', {}, INTRODUCTION), tables, h('p', 'pg-muted', MAC_NOTE));
}
