// Mounts the views, and opens the workspace that the URL or the last visit names.

/* global ZIP */

import './base/require-browser.js';
import { Editor } from './editor/editor.js';
import { cacheOffline, registerServiceWorker } from './base/release.js';
import { getErrorMessage } from './base/tasks.js';
import { Session } from './session/session.js';
import { Console } from './views/console.js';
import { mountEncodingBanner } from './views/encoding.js';
import { EXAMPLE_PREFIX, mountExamples, openLinkedExample } from './views/examples.js';
import { mountFiles } from './views/files.js';
import { Goals } from './views/goals.js';
import { showHelp } from './views/help.js';
import { mountLayout } from './views/layout.js';
import { mountNames } from './views/names.js';
import { dismissWorkspaceNotices, showNotice } from './widgets/notices.js';
import { mountOutline } from './views/outline.js';
import { Panel } from './views/panel.js';
import { getElement } from './widgets/controls.js';
import { mountProblems } from './views/problems.js';
import { showQuickOpen } from './views/quick-open.js';
import { leaveDeletedWorkspace, reportRemoteFileChanges } from './views/remote-changes.js';
import { Search } from './views/search.js';
import { openShared, showShareDialog } from './views/sharing.js';
import { mountStatus } from './views/status.js';
import { mountSymbolRow } from './views/symbol-row.js';
import { mountToolbar } from './views/toolbar.js';
import { acceptDrops } from './views/transfer.js';
import { reportReversals } from './views/undo.js';
import { mountWorkspaces, openLatest, showSaving } from './views/workspaces.js';
import { Library } from './workspace/library.js';
import { loadLocation, saveLocation } from './workspace/cursor-location.js';
import { SHARE_PREFIX } from './workspace/share.js';

/** @import { Page } from './views/page.js' */

const session = new Session();
const library = new Library({
  onState: () => showSaving(page),
  onDeleted: (workspace, recovered) => leaveDeletedWorkspace(page, workspace, recovered),
  onConflict: (path, copy) =>
    showNotice(`Another tab changed ${path} at the same time. Your version is now ${copy}.`, {
      severity: 'warning',
    }),
});
/** @type {Page} */
const page = { session, library, editor: new Editor(session, getElement('editor')) };

function mountViews() {
  const programs = new Console(page);
  new Panel(page);
  mountToolbar(page, () => programs.run(), new Goals(page).button);
  mountLayout(page);
  mountWorkspaces(page);
  mountExamples(page);
  mountFiles(page);
  mountOutline(page);
  mountStatus(page, mountProblems(page));
  mountSymbolRow(page);
  mountEncodingBanner(page);
  const search = new Search(page);
  mountNames(page, search);
  acceptDrops(page);
  reportReversals(page);
  reportRemoteFileChanges(page);
  getElement('share').addEventListener('click', () => showShareDialog(page));
  getElement('help').addEventListener('click', showHelp);
  addEventListener(
    'keydown',
    (event) => {
      const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
      if (!isCommand || document.querySelector('dialog')) return;
      const key = event.key.toLowerCase();
      if (key === 'p' && !event.shiftKey) showQuickOpen(page);
      else if (key === 'f' && event.shiftKey) search.focus();
      else return;
      event.preventDefault();
      event.stopPropagation();
    },
    true,
  );
}

/** Opening a link removes its fragment, so that a reload displays the edited workspace. */
async function openFragment() {
  const { hash } = location;
  const isShare = hash.startsWith(SHARE_PREFIX);
  if (!isShare && !hash.startsWith(EXAMPLE_PREFIX)) return false;
  const opened = await (isShare ? openShared : openLinkedExample)(page, hash);
  if (opened) history.replaceState(null, '', location.pathname + location.search);
  return opened;
}

async function openLastLocation() {
  const location = loadLocation();
  const workspace = location && (await library.open(location.workspace).catch(() => undefined));
  if (workspace) session.showFile(workspace, location.path, location.cursor);
  else await openLatest(page);
}

mountViews();
// A zip rescues work that cannot be saved, so its module is cached as soon as there is any work.
session.on(['change'], () => cacheOffline(ZIP));
session.on(['cursor'], () =>
  saveLocation({ workspace: session.workspace.id, path: session.path, cursor: session.cursor }),
);
if (!(await openFragment())) await openLastLocation();
addEventListener('hashchange', openFragment);
// Registered late, so that the error notice of a link that failed to open is not dismissed.
session.on(['workspace'], dismissWorkspaceNotices);

getElement('splash').remove();
getElement('app').inert = false;
page.editor.focusUnlessTouch();

// After an uncaught error, a view may display a stale verdict or none.
addEventListener('error', ({ error }) => {
  if (!error) return; // a mere remark of the browser's, or another origin's error
  showNotice(`This page met an error, and may not show everything: ${getErrorMessage(error)}.`, {
    topic: 'page',
    isGeneral: true,
    severity: 'error',
    action: ['Reload', () => location.reload()],
  });
});

registerServiceWorker(() =>
  showNotice('A new release of the playground is ready.', {
    isGeneral: true,
    action: ['Reload', () => location.reload()],
  }),
);
