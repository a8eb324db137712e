// The page layout: side widths, the theme, and the single pane that a phone displays.

import { createButton, setChildren, h } from '../../shared/dom.js';
import { getElement } from '../widgets/controls.js';

/** @import { Page } from './page.js' */

const PANES = {
  lesson: 'Lesson',
  proof: 'Proof',
  problems: 'Problems',
  files: 'Files',
  search: 'Search',
};

/** The panes that share the sidebar. */
const SIDE_PANES = /** @type {const} */ (['files', 'search']);

/** Each side's share of the page's width, in per cent, and the way in which it grows. */
const SIDES = {
  sidebar: { min: 14, initial: 19, max: 36, direction: 1 },
  panel: { min: 20, initial: 30, max: 60, direction: -1 },
};
const KEY_STEP = 3;

/** @param {string} name */
export function showPane(name) {
  getElement('app').dataset.pane = name;
  for (const tab of getElement('panes').querySelectorAll('button')) {
    tab.ariaPressed = String(tab.name === name);
  }
  if (!SIDE_PANES.some((pane) => pane === name)) return;
  getElement('sidebar').dataset.pane = name;
  for (const tab of getElement('side-panes').querySelectorAll('button')) {
    tab.ariaPressed = String(tab.name === name);
  }
}

/** @param {Page} page */
function mountPanes({ session }) {
  const count = h('span', 'count');
  const tabs = Object.entries(PANES).map(([name, title]) =>
    createButton([title, name === 'problems' && count], () => showPane(name), {
      class: 'tab',
      name,
    }),
  );
  setChildren(getElement('panes'), tabs);
  /** @param {(typeof SIDE_PANES)[number]} name */
  function createSideTab(name) {
    const showTab = () => (
      showPane(name),
      name === 'search' && getElement(name).querySelector('input')?.select()
    );
    return createButton(PANES[name], showTab, { class: 'tab', name });
  }
  setChildren(getElement('side-panes'), SIDE_PANES.map(createSideTab));
  showPane('files');
  showPane('proof');
  session.on(['state'], () => {
    count.textContent = String(session.report?.diagnostics.length || '');
    count.toggleAttribute('data-stale', session.state.name === 'checking');
    count.dataset.verdict = session.report?.ok
      ? 'conditional'
      : session.getFileBadge(session.path)?.verdict;
  });
}

/** @param {keyof typeof SIDES} side */
function mountSplitter(side) {
  const { min, initial, max, direction } = SIDES[side];
  const splitter = /** @type {HTMLElement} */ (getElement(side).querySelector('.splitter'));
  const key = `proofglass.${side}-width`;
  let width = initial;
  /** @param {number} requested */
  function setWidth(requested) {
    width = Math.min(Math.max(requested, min), max);
    splitter.ariaValueNow = width.toFixed(0);
    getElement('app').style.setProperty(`--${side}-width`, `${width}%`);
    writeSetting(key, String(width));
  }
  setWidth(Number(readSetting(key)) || initial);
  splitter.addEventListener('pointerdown', (event) => {
    event.preventDefault();
    splitter.setPointerCapture(event.pointerId);
  });
  splitter.addEventListener('pointermove', ({ pointerId, clientX }) => {
    const share = (clientX / innerWidth) * 100;
    if (splitter.hasPointerCapture(pointerId)) setWidth(direction > 0 ? share : 100 - share);
  });
  splitter.addEventListener('keydown', (event) => {
    if (event.key === 'ArrowLeft') setWidth(width - direction * KEY_STEP);
    if (event.key === 'ArrowRight') setWidth(width + direction * KEY_STEP);
  });
}

/** @param {string} key */
function readSetting(key) {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {string} value
 */
function writeSetting(key, value) {
  try {
    localStorage.setItem(key, value);
  } catch {
    // It then holds for this visit.
  }
}

/** Choosing the system's theme means following the system again. boot.js reads the choice. */
function switchTheme() {
  const { dataset } = document.documentElement;
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  const theme = (dataset.theme || system) === 'dark' ? 'light' : 'dark';
  dataset.theme = theme === system ? '' : theme;
  writeSetting('proofglass.theme', dataset.theme);
}

/** @param {Page} page */
export function mountLayout(page) {
  mountPanes(page);
  mountSplitter('sidebar');
  mountSplitter('panel');
  getElement('theme').addEventListener('click', switchTheme);
}
