// Opens a file by a few letters of its name.

import { setChildren, h } from '../../shared/dom.js';
import { openDialog } from '../widgets/dialogs.js';
import { PLAIN_INPUT, createFileLabel, createBadgeView } from '../widgets/controls.js';
import { getBaseName, getDisplayPath } from '../workspace/paths.js';

/** @import { Page } from './page.js' */

const MAX_ROWS = 60;

/**
 * The paths that hold every word. Those whose name holds them come first, and then the short ones.
 * @param {string[]} paths
 * @param {string} query
 */
function filterPaths(paths, query) {
  const label = query.toLowerCase().match(/[^\s_]+/g) ?? [];
  if (label.length === 0) return paths;
  const found = paths.flatMap((path) => {
    const title = getDisplayPath(path).toLowerCase();
    if (!label.every((word) => title.includes(word))) return [];
    const name = getBaseName(title);
    return { path, name, misses: label.filter((word) => !name.includes(word)).length };
  });
  found.sort((a, b) => a.misses - b.misses || a.name.length - b.name.length);
  return found.map(({ path }) => path);
}

/** @param {Page} page */
export function showQuickOpen({ session, editor }) {
  const { files } = session.workspace;
  const recent = session.navigation.back.map(({ path }) => path).reverse();
  const paths = [...new Set([...recent, ...[...files.keys()].sort()])];
  /** @type {string[]} */
  let displayed = [];
  let chosen = 0;
  const list = h('ul', { id: 'quick-open', class: 'rows', role: 'listbox', 'aria-label': 'Files' });
  const remark = h('p', { class: 'pg-muted', role: 'status' });
  const input = h('input', {
    type: 'text',
    role: 'combobox',
    'aria-label': 'Name of a file',
    'aria-controls': list.id,
    'aria-expanded': 'true',
    placeholder: 'Any words of its name',
    autofocus: true,
    ...PLAIN_INPUT,
  });

  /** @param {string} path */
  const openPath = (path) => (dialog.close(), editor.openFile(path));

  /** @param {number} index */
  function selectRow(index) {
    chosen = (index + displayed.length) % displayed.length;
    for (const [rowIndex, row] of [...list.children].entries())
      row.ariaSelected = String(rowIndex === chosen);
    input.setAttribute('aria-activedescendant', list.children[chosen]?.id ?? '');
    list.children[chosen]?.scrollIntoView({ block: 'nearest' });
  }

  function drawRows() {
    const all = filterPaths(paths, input.value);
    displayed = all.slice(0, MAX_ROWS);
    const rows = displayed.map((path, index) => {
      const badge = createBadgeView(session.getFileBadge(path));
      const row = h('span', 'row', badge, h('span', {}, createFileLabel(path)));
      const id = `${list.id}-${index}`;
      return h('li', { id, role: 'option', title: path, click: () => openPath(path) }, row);
    });
    setChildren(list, rows);
    list.hidden = rows.length === 0;
    const rest = all.length - displayed.length;
    setChildren(remark, list.hidden ? 'No file has such a name.' : rest > 0 && `And ${rest} more.`);
    selectRow(0);
  }

  input.addEventListener('input', drawRows);
  input.addEventListener('keydown', (event) => {
    if (event.key === 'ArrowDown') selectRow(chosen + 1);
    else if (event.key === 'ArrowUp') selectRow(chosen - 1);
    else if (event.key === 'Enter' && displayed[chosen]) openPath(displayed[chosen]);
    else return;
    event.preventDefault();
  });
  const dialog = openDialog('Go to file', 'palette', input, list, remark);
  drawRows();
}
