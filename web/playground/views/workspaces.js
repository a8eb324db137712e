// The user's workspaces: which is open, whether it is saved, and the dialog that lists them.

/* global EXAMPLES */

import { createButton, setChildren, h } from '../../shared/dom.js';
import { formatCount } from '../../shared/verdicts.js';
import { getErrorMessage } from '../base/tasks.js';
import { findExampleSet } from '../workspace/examples.js';
import { loadOriginalExample } from '../workspace/library.js';
import { getFileTitle } from '../workspace/paths.js';
import { isPersistent } from '../workspace/store.js';
import { createBlankFile } from '../workspace/workspace.js';
import { promptForName, promptForChoice, openDialog } from '../widgets/dialogs.js';
import { openExample } from './examples.js';
import { runCommand, showNotice, dismissNotice } from '../widgets/notices.js';
import { getElement, createIconButton } from '../widgets/controls.js';
import { downloadZip } from './transfer.js';

/** @import { Page } from './page.js' */
/** @import { Listing } from '../workspace/store.js' */

const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** @type {(title: string, verb: string, value: string) => Promise<string | undefined>} */
function promptForWorkspaceName(title, verb, value) {
  const validateName = (name = '') => (name ? undefined : 'A workspace needs a name.');
  return promptForName({ title, verb, value, validateName });
}

/**
 * Opens the workspace that was changed last, or else the first example.
 * @param {Page} page
 */
export async function openLatest(page) {
  const { session, library } = page;
  const [latest] = await library.list();
  const workspace = latest && (await library.open(latest.id));
  if (workspace) session.showFile(workspace);
  else if (!(await openExample(page, EXAMPLES[0]))) {
    session.showFile(library.create('Untitled', [createBlankFile()]));
  }
}

/** @param {Page} page */
async function createWorkspace({ session, library, editor }) {
  const name = await promptForWorkspaceName('New workspace', 'Create', 'Untitled');
  if (!name) return;
  session.showFile(library.create(name, [createBlankFile()]));
  editor.focus();
}

/**
 * @param {Page} page
 * @param {Listing} listing
 */
async function renameWorkspace({ library }, { id, name: value }) {
  const name = await promptForWorkspaceName('Rename workspace', 'Rename', value);
  if (name) (await library.open(id))?.rename(name);
}

const MAX_LISTED_PATHS = 5;

/**
 * Asks whether to reset a set of examples. If the user has files of their own in it and keeps
 * them, this resets the other files in place, since those of the user may import them.
 * @param {Page} page
 * @param {Listing} listing
 * @returns {Promise<boolean>} Whether the whole workspace is to be deleted.
 */
async function resetExamples({ library }, { id, name }) {
  const [workspace, original] = await Promise.all([library.open(id), loadOriginalExample(id)]);
  if (!workspace || !original) return false;
  const listOwnPaths = () =>
    [...workspace.files.keys()].filter((path) => !original.files.has(path));
  const ownPaths = listOwnPaths();
  const question = `Delete your changes to ${name}? The examples go back to how they came.`;
  const listedPaths = ownPaths.slice(0, MAX_LISTED_PATHS).join(', ');
  const ellipsis = ownPaths.length > MAX_LISTED_PATHS ? ', …' : '';
  const ownFiles = `${formatCount(ownPaths.length, 'file')} of your own (${listedPaths}${ellipsis})`;
  const [message, choices] =
    ownPaths.length > 0
      ? [`${question} Delete keeps ${ownFiles}.`, ['Delete my files too', 'Delete']]
      : [question, ['Delete']];
  const response = await promptForChoice('Delete workspace', message, choices);
  if (!response) return false;
  // Another tab may have added a file while the dialog was open.
  if (response !== 'Delete' || listOwnPaths().length === 0) return true;
  workspace.changeFiles(original.files, { isJoint: true });
  showNotice(`The examples in ${name} are reset. Your own files are still there.`);
  return false;
}

/**
 * @param {Page} page
 * @param {Listing} listing
 */
async function deleteWorkspace(page, listing) {
  const { id, name } = listing;
  const set = findExampleSet(id);
  const question = `Delete ${name} and all its files? This cannot be undone.`;
  const isConfirmed = set
    ? await resetExamples(page, listing)
    : await promptForChoice('Delete workspace', question, ['Delete']);
  if (!isConfirmed) return;
  await page.library.delete(id).catch((error) =>
    showNotice(`${name} cannot be deleted: ${getErrorMessage(error)}.`, {
      severity: 'error',
      isGeneral: true,
    }),
  );
  if (page.session.workspace.id !== id) return;
  if (!set || !(await openExample(page, set))) await openLatest(page);
}

/** @param {Page} page */
async function showWorkspaces(page) {
  const { session, library } = page;
  /** @param {() => unknown} action */
  const wrapWithClose = (action) => () => (dialog.close(), action());
  /** @param {Listing} listing */
  function createRow(listing) {
    const { id, name, modified } = listing;
    const isOpen = id === session.workspace.id;
    async function openWorkspace() {
      const workspace = await library.open(id);
      if (!workspace) showNotice(`${name} has been deleted in another tab.`);
      else if (!isOpen) session.showFile(workspace);
    }
    const label = [name, ' ', h('small', {}, dates.format(modified))];
    const attributes = { class: 'row', 'aria-current': isOpen && 'true' };
    const onRename = () => renameWorkspace(page, listing);
    const onDelete = () =>
      runCommand(`${name} cannot be deleted`, () => deleteWorkspace(page, listing));
    return h(
      'li',
      { class: isOpen && 'current' },
      createButton(label, wrapWithClose(openWorkspace), attributes),
      createIconButton('rename', `Rename ${name}`, wrapWithClose(onRename)),
      createIconButton('delete', `Delete ${name}`, wrapWithClose(onDelete)),
    );
  }
  const [listings, isPersisted] = await Promise.all([library.list(), isPersistent()]);
  const storageNote = isPersisted
    ? 'They are kept in this browser, until you delete them or clear its data.'
    : 'They are kept in this browser, which may clear them if it runs short of room. Download what matters.';
  const create = wrapWithClose(() => createWorkspace(page));
  const dialog = openDialog(
    'Your workspaces',
    'narrow',
    h('p', 'pg-muted', `${storageNote} An example joins them once you edit it.`),
    listings.length > 0 && h('ul', 'rows roomy', listings.map(createRow)),
    h('div', 'actions', createButton('New workspace', create, { class: 'pg-button primary' })),
  );
}

/**
 * The message of the last failure notice.
 * @type {string | undefined}
 */
let lastNotified;

/** @param {Page} page */
export function showSaving({ session, library: { unsaved, failure } }) {
  const saved = getElement('saved');
  saved.dataset.state = failure ? 'failed' : unsaved ? 'saving' : 'saved';
  saved.textContent = failure ? 'Not saved' : '';
  const isFull = failure instanceof Error && failure.name === 'QuotaExceededError';
  const reason = isFull
    ? 'this browser’s storage is full'
    : getErrorMessage(failure).replace(/\.$/, '');
  const message = failure ? `Your latest changes are not saved: ${reason}.` : undefined;
  if (message === lastNotified) return;
  lastNotified = message;
  if (!message) return dismissNotice('saving');
  const hint = isFull ? 'Delete a workspace to make room, or download' : 'Download';
  showNotice(`${message} ${hint} this one to keep it.`, {
    topic: 'saving',
    isGeneral: true,
    severity: 'error',
    action: ['Download as zip', () => downloadZip(session.workspace)],
  });
}

/** @param {Page} page */
export function mountWorkspaces(page) {
  const { session, library } = page;
  getElement('workspaces').addEventListener('click', () => showWorkspaces(page));
  session.on(['open', 'change'], () => {
    setChildren(getElement('workspace-name'), session.workspace.name);
    document.title = `${getFileTitle(session.path)} · Proofglass`;
  });
  // A hidden page may be frozen or discarded without another event.
  document.addEventListener('visibilitychange', () => library.flush());
  addEventListener('pagehide', () => library.flush());
  addEventListener('beforeunload', (event) => library.unsaved && event.preventDefault());
  showSaving(page);
}
