// What can be done with a name across the workspace: list its uses, rename it, or go to its proof.

import { createButton, h } from '../../shared/dom.js';
import { formatCount } from '../../shared/verdicts.js';
import { getErrorMessage } from '../base/tasks.js';
import { promptForName } from '../widgets/dialogs.js';
import { runCommand, showNotice } from '../widgets/notices.js';
import { describeIncompleteFiles } from './search.js';
import { comparePositions } from '../../../wasm/loader/positions.js';

/** @import { NameInfo, Position, Span } from '../../../wasm/types/index.js' */
/** @import { Page } from './page.js' */
/** @import { Search } from './search.js' */

/** @param {Span[]} spans */
const formatFileCount = (spans) =>
  `in ${formatCount(new Set(spans.map(({ path }) => path)).size, 'file')}`;

/**
 * Null if there is no such name, or if the files or the open path changed during the query.
 * @param {Page} page
 * @param {Position} position
 */
async function findReferences({ session }, position) {
  const isCurrent = session.createFreshnessCheck();
  const found = await session.workspaceCheck.query('references', session.path, position);
  if (!isCurrent()) return null;
  if (!found) showNotice('There is no name here that the workspace declares.', { topic: 'name' });
  return found;
}

/**
 * @param {Page} page
 * @param {Search} search
 * @param {Position} position
 */
const showReferences = (page, search, position) =>
  runCommand('The references cannot be found', async () => {
    const found = await findReferences(page, position);
    if (!found) return;
    const { name, references, incomplete } = found;
    const count = `${formatCount(references.length, 'place')} ${formatFileCount(references)}`;
    search.showPlaces(`\`${name}\`: ${count}.${describeIncompleteFiles(incomplete)}`, references);
  });

/**
 * @param {Page} page
 * @param {Position} position
 */
const renameSymbol = (page, position) =>
  runCommand('The name cannot be changed', async () => {
    const { session, editor } = page;
    const isCurrent = session.createFreshnessCheck();
    const found = await findReferences(page, position);
    if (!found) return;
    const { stem, references } = found;
    /** @type {import('../../../wasm/types/library.js').Renaming | undefined} */
    let renaming;
    const name = await promptForName({
      title: `Rename ${found.name}`,
      verb: 'Rename',
      value: stem.text,
      hint: `It stands in ${formatCount(references.length, 'place')} ${formatFileCount(references)}.`,
      selectsAll: true,
      async validateName(input) {
        if (input === stem.text) return 'That is its name already.';
        try {
          renaming = await session.workspaceCheck.query('rename', session.path, position, input);
          return renaming.refusal && `This is refused: ${renaming.refusal.message}.`;
        } catch (error) {
          return `This failed: ${getErrorMessage(error)}.`;
        }
      },
    });
    editor.focusUnlessTouch();
    if (!name || !renaming?.fix) return;
    if (!isCurrent()) throw new Error('the files changed meanwhile');
    const undo = editor.applyJointly(renaming.fix);
    showNotice(`Renamed ${stem.text} to ${name} ${formatFileCount(renaming.fix.edits)}.`, {
      topic: 'joint edit',
      action: ['Undo', undo],
    });
  });

/**
 * @param {Page} page
 * @param {Search} search
 * @param {Position} position
 */
const goToProof = ({ session, editor }, search, position) =>
  runCommand('The proof cannot be found', async () => {
    const isCurrent = session.createFreshnessCheck();
    const proofs = await session.workspaceCheck.query('proofs', session.path, position);
    if (!isCurrent()) return;
    if (proofs.length > 1) search.showPlaces(`${proofs.length} theorems prove this.`, proofs);
    else if (proofs.length === 1) editor.reveal(proofs[0]);
    else showNotice('No file of this workspace exports a proof of that.', { topic: 'name' });
  });

/**
 * @param {Page} page
 * @param {Search} search
 */
export function mountNames(page, search) {
  const { session, editor } = page;
  editor.keys.push(
    { key: 'Shift-F12', run: () => (showReferences(page, search, session.cursor), true) },
    { key: 'F2', run: () => (renameSymbol(page, session.cursor), true) },
    { key: 'Mod-F12', run: () => (goToProof(page, search, session.cursor), true) },
  );

  /** @param {NameInfo} name */
  function isAssumed({ role, declaredAt }) {
    const isTheorem =
      declaredAt?.path === session.path &&
      session.report?.theorems.some((theorem) => comparePositions(theorem, declaredAt) === 0);
    return role === 'statement' && !isTheorem && session.language?.can.includes('links');
  }

  editor.createNameTools = (name) => {
    const position = { line: name.span.line, column: name.span.column };
    /** @type {(label: string, key: string, action: () => unknown) => HTMLElement} */
    const createToolButton = (label, key, action) =>
      createButton(label, () => (editor.closeTooltips(), action()), {
        class: 'pg-link',
        title: key,
      });
    const tools = [
      isAssumed(name) &&
        createToolButton('Go to proof', 'Ctrl+F12', () => goToProof(page, search, position)),
      createToolButton('References', 'Shift+F12', () => showReferences(page, search, position)),
      createToolButton('Rename', 'F2', () => renameSymbol(page, position)),
    ];
    return name.declaredAt && h('div', 'name-tools', tools);
  };
}
