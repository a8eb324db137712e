// The tree of files, each with its verdict, and the buttons that act on files and directories.

import { createButton, setChildren, h } from '../../shared/dom.js';
import { getBadgeRank } from '../../shared/verdicts.js';
import { throttleToFrames } from '../base/tasks.js';
import { getDisplayPath } from '../workspace/paths.js';
import { buildTree, getVisibleRows } from '../workspace/tree.js';
import {
  getElement,
  createIcon,
  createIconButton,
  createFilteredList,
  createBadgeView,
  createTitleBar,
} from '../widgets/controls.js';
import {
  createFile,
  deleteDirectory,
  deleteFile,
  renameDirectory,
  renameFile,
} from './file-commands.js';
import { showQuickOpen } from './quick-open.js';
import { downloadZip, pickFiles } from './transfer.js';

/** @import { TreeRow } from '../workspace/tree.js' */
/** @import { Page } from './page.js' */

/** With more files than this, only the directories around the file shown start open. */
const FEW_FILES = 30;

/**
 * A directory has the worst mark of the files in it.
 * @param {Page} page
 * @param {TreeRow} row
 */
function createRowBadge({ session }, { key, descendants = [key] }) {
  const badges = descendants.flatMap((path) => session.getFileBadge(path) ?? []);
  const [worst] = badges.sort((a, b) => getBadgeRank(a) - getBadgeRank(b));
  if (!worst || descendants[0] === key) return createBadgeView(worst);
  const label = `the worst of its files: ${worst.words}`;
  const isStale = session.workspaceCheck.state.name !== 'checked';
  return createBadgeView({ ...worst, words: label, isStale });
}

/**
 * @param {Page} page
 * @param {TreeRow} row
 */
function createFileRow(page, { key: path, name }) {
  const isShown = path === page.session.path;
  return h(
    'li',
    { class: isShown && 'current' },
    createButton(name, () => page.editor.openFile(path), {
      class: 'row',
      title: path,
      'aria-current': isShown && 'true',
    }),
    isShown && [
      createIconButton('rename', `Rename ${path}`, () => renameFile(page, path)),
      createIconButton('delete', `Delete ${path}`, () => deleteFile(page, path)),
    ],
  );
}

/** @param {Page} page */
export function mountFiles(page) {
  const { session } = page;
  /** @type {string[]} */
  let paths = [];
  /** @type {TreeRow[]} */
  let tree = [];
  /**
   * Whether a directory is open, once the user or the file shown has decided that.
   * @type {Map<string, boolean>}
   */
  const opened = new Map();
  /** @type {WeakMap<Element, TreeRow>} */
  const rows = new WeakMap();
  let isFiltered = false;

  /** @param {TreeRow} directory */
  const isOpen = ({ key }) => isFiltered || (opened.get(key) ?? paths.length <= FEW_FILES);

  /** @param {TreeRow} row */
  function createDirectoryRow(row) {
    const toggleDirectory = () => (opened.set(row.key, !isOpen(row)), list.show(paths.length));
    const attributes = { class: 'folder', 'aria-expanded': String(isOpen(row)) };
    const directory = row.key.slice(0, -1);
    return h(
      'li',
      {},
      createButton([createIcon('menu'), row.name], toggleDirectory, attributes),
      createIconButton('rename', `Rename ${row.key}`, () => renameDirectory(page, directory)),
      createIconButton('delete', `Delete ${row.key}`, () => deleteDirectory(page, directory)),
    );
  }

  /** @param {TreeRow} row */
  function createRow(row) {
    const element = row.descendants ? createDirectoryRow(row) : createFileRow(page, row);
    element.style.setProperty('--depth', String(row.depth));
    if (row.descendants) element.append(createRowBadge(page, row));
    else element.prepend(createRowBadge(page, row));
    rows.set(element, row);
    return element;
  }

  /** @param {string} requested */
  function filterRows(requested) {
    isFiltered = requested !== '';
    if (!isFiltered) return getVisibleRows(tree, isOpen);
    return buildTree(
      paths.filter((path) => `${getDisplayPath(path)} ${path}`.toLowerCase().includes(requested)),
    );
  }

  const list = createFilteredList('Filter files', filterRows, createRow);
  const tools = [
    createIconButton('jump', 'Go to file', () => showQuickOpen(page), {
      title: 'Go to file (Ctrl+P)',
    }),
    createIconButton('new', 'New file', () => createFile(page)),
    createIconButton('file', 'Open files or a zip', () => pickFiles(page, false)),
    createIconButton('folder', 'Open a folder', () => pickFiles(page, true)),
    createIconButton('download', 'Download as zip', () => downloadZip(session.workspace)),
  ];
  const section = getElement('files');
  setChildren(section, createTitleBar('Files', ...tools), list.elements);

  let drawn = '';
  session.on(['workspace'], () => (list.reset(), opened.clear()));
  session.on(['open', 'change'], () => {
    const { workspace, path } = session;
    paths = [...workspace.files.keys()];
    const requested = JSON.stringify([workspace.id, path, paths]);
    if (requested === drawn) return;
    drawn = requested;
    tree = buildTree(paths);
    for (const { key, descendants } of tree) if (descendants?.includes(path)) opened.set(key, true);
    list.show(paths.length, ({ key }) => key === path);
    section.querySelector('.current')?.scrollIntoView({ block: 'nearest' });
  });

  // The rows stay as they are, since one may be under a click.
  function drawBadges() {
    for (const element of section.querySelectorAll('li')) {
      const [row, old] = [rows.get(element), element.querySelector('.verdict')];
      const mark = row && createRowBadge(page, row);
      if (mark && !mark.isEqualNode(old)) old?.replaceWith(mark);
    }
  }
  session.on(['state', 'workspaceCheck'], throttleToFrames(drawBadges));
}
