// The dialogs that create, rename and delete files and directories.

import { languages } from '../../../wasm/loader/languages.js';
import { h } from '../../shared/dom.js';
import { formatCount } from '../../shared/verdicts.js';
import { JointEdits } from '../editor/joint-edits.js';
import {
  cleanPath,
  getDirectory,
  findFreePath,
  validatePath,
  getDisplayPath,
} from '../workspace/paths.js';
import { createTemplate } from '../workspace/templates.js';
import { promptForName, promptForChoice } from '../widgets/dialogs.js';
import { showUndoNotice } from './undo.js';

/** @import { Workspace } from '../workspace/workspace.js' */
/** @import { Page } from './page.js' */

const EXTENSIONS = languages.map(({ title, endings }) => `${endings.join(' ')} for ${title}`);
const HINT = `A / makes a folder. The ending says the language: ${EXTENSIONS.join(', ')}.`;

/** @param {Page} page */
export async function createFile({ session, editor }) {
  const { workspace, path, language = languages[0] } = session;
  const fromTemplate = h('input', { type: 'checkbox', checked: true });
  // The directories of a dump go by a page's name, so a new file does not belong in this one's.
  const displayPath = getDisplayPath(path);
  const directory = getDirectory(displayPath === path ? path : getDirectory(displayPath));
  const name = await promptForName({
    title: 'New file',
    verb: 'Create',
    value: findFreePath(cleanPath(`${directory}/untitled${language.endings[0]}`), workspace.files),
    hint: HINT,
    extra: h('div', 'option', h('label', {}, fromTemplate, 'Start from a template')),
    validateName: (input) => validatePath(cleanPath(input), workspace.files.keys()),
  });
  if (!name) return;
  const contents = fromTemplate.checked ? createTemplate(cleanPath(name), workspace.files) : '';
  workspace.changeFiles([[cleanPath(name), { contents }]]);
  editor.reveal({ path: cleanPath(name), line: Infinity, column: 1 });
  editor.focus();
}

/**
 * @param {Page} page
 * @param {string} path
 */
export async function renameFile({ session: { workspace } }, path) {
  const listOtherPaths = () => [...workspace.files.keys()].filter((other) => other !== path);
  const name = await promptForName({
    title: 'Rename file',
    verb: 'Rename',
    value: path,
    hint: HINT,
    validateName: (input) => validatePath(cleanPath(input), listOtherPaths()),
  });
  if (!name || cleanPath(name) === path || !workspace.files.has(path)) return;
  workspace.moveFiles(new Map([[path, cleanPath(name)]]));
}

/**
 * @param {Page} page
 * @param {string} path
 */
export async function deleteFile({ session: { workspace } }, path) {
  const response = await promptForChoice('Delete file', `Delete ${path}?`, ['Delete']);
  if (response) deletePaths(workspace, [path], path);
}

/**
 * @param {Workspace} workspace
 * @param {string} directory
 */
const listDescendants = ({ files }, directory) =>
  [...files.keys()].filter((path) => path.startsWith(`${directory}/`));

/**
 * @param {Page} page
 * @param {string} directory
 */
export async function renameDirectory({ session: { workspace } }, directory) {
  /** @param {string} target */
  function computeMoves(target) {
    const paths = listDescendants(workspace, directory);
    return new Map(paths.map((path) => [path, target + path.slice(directory.length)]));
  }
  /** @param {string} target */
  function validateTarget(target) {
    if (!target) return 'A folder needs a name.';
    const moves = computeMoves(target);
    const otherPaths = [...workspace.files.keys()].filter((path) => !moves.has(path));
    // Nothing else lies under a free `target`, so only the new paths' own form is left to check.
    return (
      validatePath(target, otherPaths) ??
      [...moves.values()].map((path) => validatePath(path, [])).find(Boolean)
    );
  }
  const name = await promptForName({
    title: 'Rename folder',
    verb: 'Rename',
    value: directory,
    hint: 'Imports that name this folder are not changed.',
    validateName: (input) => validateTarget(cleanPath(input)),
  });
  if (name && cleanPath(name) !== directory) workspace.moveFiles(computeMoves(cleanPath(name)));
}

/**
 * @param {Page} page
 * @param {string} directory
 */
export async function deleteDirectory({ session: { workspace } }, directory) {
  const paths = listDescendants(workspace, directory);
  const question = `Delete ${directory} and the ${formatCount(paths.length, 'file')} in it?`;
  if (await promptForChoice('Delete folder', question, ['Delete']))
    deletePaths(workspace, paths, directory);
}

/**
 * @param {Workspace} workspace
 * @param {string[]} paths
 * @param {string} label What the notice calls them.
 */
function deletePaths(workspace, paths, label) {
  const changes = new Map(paths.map((path) => [path, undefined]));
  const edit = new JointEdits(workspace).applyChanges(changes, {
    description: `deleting ${label}`,
  });
  showUndoNotice(workspace, edit, `Deleted ${label}.`);
}
