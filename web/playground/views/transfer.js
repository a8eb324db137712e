// Moves work into and out of the page: opened and dropped files, and zips.

import { h } from '../../shared/dom.js';
import { formatCount } from '../../shared/verdicts.js';
import { JointEdits } from '../editor/joint-edits.js';
import { findExampleSet } from '../workspace/examples.js';
import {
  listChosenFiles,
  listDroppedFiles,
  preloadZipModule,
  importZipModule,
  readIncoming,
} from '../workspace/incoming.js';
import { listZipEntries } from '../workspace/manifest.js';
import { findInitialPosition, selectInitialFile, findFreePath } from '../workspace/paths.js';
import { isSameFile } from '../workspace/workspace.js';
import { promptForChoice } from '../widgets/dialogs.js';
import { runCommand, showNotice } from '../widgets/notices.js';
import { showUndoNotice } from './undo.js';

/** @import { Page } from './page.js' */
/** @import { Workspace, WorkspaceFile } from '../workspace/workspace.js' */

/**
 * A sentence to append to a notice, or '' if `codes` is empty.
 * @param {readonly string[]} codes Those that a link or a zip has allowed.
 */
export const describeAllow = (codes) =>
  codes.length > 0 ? ` This workspace now allows ${codes.join(', ')}; see Options.` : '';

/**
 * Decides the path of each of `files` in `workspace`. Nothing is replaced without asking.
 * @param {Workspace} workspace
 * @param {Map<string, WorkspaceFile>} files One without options takes those of its namesake.
 * @returns {Promise<Map<string, WorkspaceFile> | undefined>} Undefined if the user cancels.
 */
async function planMerge(workspace, files) {
  const incoming = new Map(
    [...files].map(([path, { contents, options = workspace.files.get(path)?.options }]) => [
      path,
      { contents, options },
    ]),
  );
  /** @param {string} path */
  const hasConflict = (path) =>
    workspace.files.has(path) && !isSameFile(workspace.files.get(path), incoming.get(path));
  const conflicting = [...files.keys()].filter(hasConflict);
  const names = conflicting.length === 1 ? conflicting[0] : `${conflicting.length} of these files`;
  const question = `This workspace already has ${names}, with other contents or options.`;
  const response =
    conflicting.length && (await promptForChoice('Open files', question, ['Replace', 'Keep both']));
  if (response === undefined) return undefined;
  const taken = new Set([...workspace.files.keys(), ...files.keys()]);
  const placed = new Map();
  for (const [path, file] of incoming) {
    const target = response !== 'Replace' && hasConflict(path) ? findFreePath(path, taken) : path;
    taken.add(target);
    placed.set(target, file);
  }
  return placed;
}

/**
 * Files join the workspace, but a whole directory or zip does not join the examples.
 * @param {Page} page
 * @param {Parameters<typeof readIncoming>[0]} picked
 */
const openPicked = ({ session, library }, picked) =>
  runCommand('That cannot be opened', async () => {
    const { files, allow, bundle } = await readIncoming(picked);
    const { workspace } = session;
    const fileCount = formatCount(files.size, 'file');
    /** @type {(target: Workspace, paths: string[]) => void} */
    function showFirstFile(target, paths) {
      const first = selectInitialFile(target.files, paths);
      session.showFile(target, first, findInitialPosition(target.files, first));
    }
    if (bundle && findExampleSet(workspace.id)) {
      showFirstFile(library.create(bundle, files, allow), [...files.keys()]);
      return showNotice(`Opened ${fileCount} as a new workspace.${describeAllow(allow)}`);
    }
    const changes = await planMerge(workspace, files);
    if (!changes) return;
    const description = `opening ${fileCount}`;
    const edit = new JointEdits(workspace).applyChanges(changes, { description, allow });
    showFirstFile(workspace, [...changes.keys()]);
    showUndoNotice(workspace, edit, `Opened ${fileCount}.${describeAllow(edit.addedCodes)}`);
  });

/**
 * @param {Page} page
 * @param {boolean} directory
 */
export function pickFiles(page, directory) {
  const input = h('input', { type: 'file', multiple: true, webkitdirectory: directory });
  input.addEventListener(
    'change',
    () => input.files && openPicked(page, listChosenFiles(input.files)),
  );
  input.click();
  if (!directory) preloadZipModule();
}

/** @param {Page} page */
export function acceptDrops(page) {
  /** @type {(type: 'dragover' | 'dragleave' | 'drop', then: (event: DragEvent) => void) => void} */
  const addDragListener = (type, then) =>
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      then(event);
    });
  const { classList } = document.body;
  addDragListener('dragover', () => (classList.add('dropping'), preloadZipModule()));
  addDragListener('dragleave', ({ relatedTarget }) =>
    classList.toggle('dropping', Boolean(relatedTarget)),
  );
  addDragListener('drop', ({ dataTransfer }) => {
    classList.remove('dropping');
    if (dataTransfer) openPicked(page, listDroppedFiles(dataTransfer));
  });
}

/**
 * @param {Blob} blob
 * @param {string} fileName
 */
export function downloadBlob(blob, fileName) {
  const href = URL.createObjectURL(blob);
  h('a', { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {Pick<Workspace, 'name' | 'files' | 'allow'>} workspace */
export const downloadZip = ({ name, files, allow }) =>
  runCommand('The zip cannot be made', async () => {
    const { createZip } = await importZipModule();
    downloadBlob(await createZip(listZipEntries(files, allow)), `${name}.zip`);
  });
