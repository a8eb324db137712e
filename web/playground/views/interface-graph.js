// The dialog with the graph of the workspace's interfaces.

import { createButton, h } from '../../shared/dom.js';
import { createInterfaceGraphView } from '../../shared/interface-graph.js';
import { getErrorMessage } from '../base/tasks.js';
import { openDialog } from '../widgets/dialogs.js';

/** @import { Page } from './page.js' */

const TITLE = 'Interfaces and their proofs';

/** @param {Page} page */
async function showInterfaceGraph({ session, editor }) {
  const { interfaces } = await session.workspaceCheck.audit();
  const paths = new Set(session.workspaceCheck.members.map(({ path }) => path));
  const view =
    interfaces.length > 0
      ? createInterfaceGraphView(interfaces, String, (path) => (paths.has(path) ? '#' : undefined))
      : h('p', 'empty', 'This workspace has no interfaces.');
  const dialog = openDialog(TITLE, 'full', view);
  view.addEventListener('click', (event) => {
    const path = /** @type {Element} */ (event.target).closest('a')?.dataset.node;
    if (!path) return;
    event.preventDefault();
    dialog.close();
    editor.context.reveal({ path, line: 1, column: 1, endLine: 1, endColumn: 1 });
  });
}

/** @param {Page} page */
export const createInterfaceGraphButton = (page) =>
  h(
    'div',
    'pg-section',
    createButton(TITLE, () =>
      showInterfaceGraph(page).catch((error) =>
        openDialog(TITLE, 'full', h('p', 'problem', getErrorMessage(error))),
      ),
    ),
  );
