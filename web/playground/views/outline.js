// The headings and declarations of the file, each a link to its position.

import { createButton, setChildren, h } from '../../shared/dom.js';
import { coalesce } from '../base/tasks.js';
import {
  getElement,
  createFilteredList,
  createTruncatedName,
  createTitleBar,
  createTheoremBadge,
} from '../widgets/controls.js';
import { listVisibleNodes, nestItems } from './outline-tree.js';

/** @import { OutlineItem, Theorem } from '../../../wasm/types/index.js' */
/** @import { OutlineNode } from './outline-tree.js' */
/** @import { Page } from './page.js' */

/** The debounce delay of the outline. A long one occupies the worker, and so waits longer. */
const DELAY_MS = 300;
const DELAY_MS_PER_ITEM = 0.05;

/** In a longer outline, headings start collapsed. */
const MAX_EXPANDED_ITEMS = 200;

/** @param {Page} page */
export function mountOutline({ session, editor }) {
  /** @type {OutlineItem[]} */
  let items = [];
  /** @type {OutlineNode[]} */
  let roots = [];
  /** @type {Map<number, Theorem[]>} */
  let theoremsByLine = new Map();
  /** The headings that the user has toggled. @type {Map<string, boolean>} */
  const expandedByKey = new Map();

  /** @param {OutlineNode} node */
  const isExpanded = ({ key, children }) =>
    children.length > 0 && (expandedByKey.get(key) ?? items.length <= MAX_EXPANDED_ITEMS);

  /** @type {(node: OutlineNode) => HTMLElement} */
  function createToggle(node) {
    const isOpen = isExpanded(node);
    const toggleNode = () => (expandedByKey.set(node.key, !isOpen), list.show(items.length));
    return createButton(isOpen ? '▾' : '▸', toggleNode, {
      class: 'quiet toggle',
      title: `Section ${node.item.name}`,
      'aria-label': `Section ${node.item.name}`,
      'aria-expanded': String(isOpen),
    });
  }

  /** @param {OutlineNode} node */
  function createRow(node) {
    const { item, depth, children } = node;
    const theorem = theoremsByLine.get(item.line)?.find(({ column }) => column === item.column);
    const isHeading = children.length > 0;
    const label = isHeading
      ? h('span', 'heading', item.name)
      : [
          theorem ? createTheoremBadge(theorem) : h('span', 'verdict'),
          createTruncatedName(item.name, `pg-role-${item.role}`),
          !theorem && item.role !== 'statement' && h('small', {}, ` ${item.role}`),
        ];
    const revealItem = () => editor.reveal({ ...item, path: session.path });
    const link = createButton(label, revealItem, { class: 'row', title: item.name });
    const row = h('li', isHeading ? 'section' : {}, isHeading && createToggle(node), link);
    row.style.paddingLeft = `${depth * 0.6}em`;
    return row;
  }

  /** @param {string} filter */
  const listNodes = (filter) =>
    filter
      ? items
          .filter(({ name }) => name.toLowerCase().includes(filter))
          .map((item) => ({ item, depth: 0, key: '', children: [] }))
      : listVisibleNodes(roots, isExpanded);
  const list = createFilteredList('Filter names', listNodes, createRow);
  const section = setChildren(getElement('outline'), createTitleBar('Outline'), list.elements);

  /** @param {OutlineItem[]} outline */
  function showItems(outline) {
    items = outline;
    roots = nestItems(items);
    theoremsByLine = Map.groupBy(session.report?.theorems ?? [], ({ line }) => line);
    list.show(items.length);
  }

  let isBlank = true;
  const refreshOutline = coalesce(async () => {
    const { state } = session;
    if (state.name === 'checking') return;
    const outline = await session.query('outline', session.path).catch(() => []);
    if (session.state !== state) return;
    showItems(outline);
    section.removeAttribute('data-stale');
    isBlank = false;
  });

  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  session.on(['state'], () => {
    section.toggleAttribute('data-stale', true);
    clearTimeout(timer);
    const delay = Math.max(DELAY_MS, items.length * DELAY_MS_PER_ITEM);
    timer = setTimeout(refreshOutline, isBlank ? 0 : delay);
  });
  session.on(['open'], () => {
    list.reset();
    expandedByKey.clear();
    showItems([]);
    isBlank = true;
  });
}
