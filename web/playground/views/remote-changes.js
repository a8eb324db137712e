// Reports that another tab has renamed or deleted what this one has open.

import { findExampleSet } from '../workspace/examples.js';
import { findFreePath } from '../workspace/paths.js';
import { showNotice } from '../widgets/notices.js';
import { getElement } from '../widgets/controls.js';
import { openExample } from './examples.js';
import { openLatest } from './workspaces.js';

/** @import { Workspace } from '../workspace/workspace.js' */
/** @import { Page } from './page.js' */

/** Keystrokes and dialogs that were meant for a deleted file must not reach the one shown next. */
function interruptInput() {
  document.querySelector('dialog')?.close();
  getElement('editor').blur();
}

/**
 * @param {Page} page
 * @param {Workspace} workspace Another tab has deleted it.
 * @param {Workspace} [recovered] The copy that was made of it, if it had unsaved changes.
 */
export async function leaveDeletedWorkspace(page, workspace, recovered) {
  const { session, library } = page;
  const { id, name, files, allow } = workspace;
  const isOpen = session.workspace === workspace;
  const message = `${name} was deleted in another tab.`;
  const style = /** @type {const} */ ({ severity: 'warning', isGeneral: true });
  if (recovered) {
    if (isOpen) session.showFile(recovered, session.path, session.cursor);
    showNotice(`${message} It had unsaved changes here, and is kept as ${recovered.name}.`, style);
  } else if (isOpen) {
    const keepCopy = () => session.showFile(library.create(`${name} (copy)`, files, allow));
    showNotice(message, { ...style, action: ['Keep a copy', keepCopy] });
    interruptInput();
    const set = findExampleSet(id);
    if (!set || !(await openExample(page, set))) await openLatest(page);
    interruptInput();
  }
}

/** @param {Page} page */
export function reportRemoteFileChanges({ session }) {
  let openFile = session.file;
  session.on(['open', 'change'], () => (openFile = session.file));
  session.on(['unlink'], () => {
    const { workspace, path, cause } = session;
    if (!cause.isRemote) return;
    const newPath = cause.moves?.get(path);
    if (newPath) return showNotice(`${path} was renamed to ${newPath} in another tab.`);
    const deletedFile = openFile;
    function restoreFile() {
      const restoredPath = findFreePath(path, workspace.files);
      workspace.changeFiles([[restoredPath, deletedFile]]);
      session.showFile(workspace, restoredPath);
    }
    interruptInput();
    showNotice(`${path} was deleted in another tab.`, {
      severity: 'warning',
      action: ['Restore', restoreFile],
    });
  });
}
