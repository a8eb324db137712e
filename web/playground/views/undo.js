// Notices with Undo and Redo, for changes that add or remove files.

import { JointEdits } from '../editor/joint-edits.js';
import { runCommand, showNotice } from '../widgets/notices.js';

/** @import { JointEdit, Workspace } from '../workspace/workspace.js' */
/** @import { Page } from './page.js' */

/**
 * Shows `message` with a button that reverses `edit`.
 * @param {Workspace} workspace
 * @param {JointEdit} edit
 * @param {string} message
 */
export function showUndoNotice(workspace, edit, message) {
  const reverseEdit = () =>
    runCommand(`This cannot be ${edit.isUndone ? 'redone' : 'undone'}`, () =>
      new JointEdits(workspace).reverse(edit),
    );
  showNotice(message, {
    topic: 'joint edit',
    action: [edit.isUndone ? 'Redo' : 'Undo', reverseEdit],
  });
}

/**
 * Files that Ctrl+Z adds or removes may be out of sight, so a notice reports it.
 * @param {Page} page
 */
export function reportReversals({ session }) {
  session.on(['change'], () => {
    const edit = session.cause.reversedEdit;
    if (!edit?.description) return;
    const verb = edit.isUndone ? 'Undid' : 'Redid';
    showUndoNotice(session.workspace, edit, `${verb} ${edit.description}.`);
  });
}
