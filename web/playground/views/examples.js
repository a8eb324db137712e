// The examples menu, and the lesson that comes with a file of the tutorial or the gallery.

/* global EXAMPLES */

import { createButton, setChildren, h, formatMessage } from '../../shared/dom.js';
import { fetchExampleFiles, findExampleSet, getWorkspaceId } from '../workspace/examples.js';
import { loadOriginalExample } from '../workspace/library.js';
import { openDialog } from '../widgets/dialogs.js';
import { showPane } from './layout.js';
import { runCommand, showNotice } from '../widgets/notices.js';
import { getElement, preserveFocus } from '../widgets/controls.js';

/** @import { ExampleFile, ExampleSet } from '../base/build.js' */
/** @import { Page } from './page.js' */

/**
 * The user's edits to a set are kept. A file that they lack comes back.
 * @param {Page} page
 * @param {ExampleSet} set
 * @param {string} [path]
 */
export const openExample = ({ session, library, editor }, set, path = set.entries[0].path) =>
  runCommand('The example cannot be opened', async () => {
    const id = getWorkspaceId(set);
    const workspace = await library.open(id);
    const original = (await fetchExampleFiles(set)).find((file) => file.path === path);
    if (!workspace || !original) throw new Error(`there is no ${path} in ${set.title}`);
    if (!workspace.files.has(path)) {
      const all = [...((await loadOriginalExample(id))?.files ?? [])];
      workspace.changeFiles(all.filter(([other]) => !workspace.files.has(other)));
    }
    const isUntouched = workspace.files.get(path)?.contents === original.text;
    session.showFile(workspace, path, isUntouched ? original.cursor : undefined);
    editor.focusUnlessTouch();
  });

/** The course is a page of its own, which web/course.js builds. */
function createCourseView() {
  const link = h(
    'a',
    { class: 'row', href: 'course.html' },
    'Propositional logic in eight exercises',
  );
  return h(
    'section',
    { 'aria-label': 'Course' },
    h('h3', {}, 'Course'),
    h('ul', 'rows', h('li', {}, link)),
  );
}

/** @param {Page} page */
function showExamples(page) {
  /** @param {ExampleSet} set */
  function createSetView(set) {
    const rows = set.entries.map(({ path, title }) => {
      const openEntry = () => (dialog.close(), openExample(page, set, path));
      const button = createButton(formatMessage(title), openEntry, { class: 'row', title: path });
      return h('li', {}, button);
    });
    return h('section', { 'aria-label': set.title }, h('h3', {}, set.title), h('ul', 'rows', rows));
  }
  const { guides = [], libraries = [] } = Object.groupBy(EXAMPLES, ({ guided }) =>
    guided ? 'guides' : 'libraries',
  );
  const setViews = [
    ...guides.map(createSetView),
    createCourseView(),
    ...libraries.map(createSetView),
  ];
  const dialog = openDialog('Examples', 'wide', h('div', 'example-sets', setViews));
}

/**
 * @param {Page} page
 * @param {ExampleSet} set
 * @param {ExampleFile} file
 */
function createLessonView(page, set, { path, text, lesson }) {
  const index = set.entries.findIndex((entry) => entry.path === path);
  const isLast = index === set.entries.length - 1;
  const nextSet = EXAMPLES[EXAMPLES.indexOf(set) + 1];
  /** @type {(label: string, to: ExampleSet, path?: string) => HTMLElement} */
  const createLink = (label, to, targetPath) =>
    createButton(label, () => openExample(page, to, targetPath), { class: 'pg-button next' });
  /** @type {(label: string, to: string) => HTMLElement} */
  const createReplaceButton = (label, to) =>
    createButton(label, () => page.editor.setText(to), {
      class: 'pg-link',
      title: 'Can be undone',
    });
  const { paragraphs = [], hint, solution } = lesson ?? {};
  const progress = set.entries.length > 1 && ` ${set.title}, ${index + 1} of ${set.entries.length}`;
  const title = h('strong', {}, formatMessage(set.entries[index].title));
  const replaceButtons = solution && [
    createReplaceButton('Show the solution', solution),
    createReplaceButton('Start over', text),
  ];
  const next = isLast
    ? nextSet?.guided && createLink(`${nextSet.title} →`, nextSet)
    : createLink('Next →', set, set.entries[index + 1].path);
  return h(
    'details',
    { class: 'lesson', open: true },
    h('summary', {}, title, progress && h('small', {}, progress)),
    paragraphs.map((paragraph) => h('p', {}, formatMessage(paragraph))),
    hint && h('details', 'hint', h('summary', {}, 'Hint'), h('p', {}, formatMessage(hint))),
    h('div', 'lesson-actions', replaceButtons, next),
  );
}

/** @param {Page} page */
export function mountExamples(page) {
  const { session } = page;
  const container = getElement('lesson');
  getElement('examples').addEventListener('click', () => showExamples(page));
  session.on(['open'], async () => {
    const { workspace, path } = session;
    const set = findExampleSet(workspace.id);
    const files = set?.guided ? await fetchExampleFiles(set).catch(() => []) : [];
    if (workspace !== session.workspace || path !== session.path) return;
    const file = files.find((candidate) => candidate.path === path && candidate.lesson);
    preserveFocus(container, () =>
      setChildren(container, set && file && createLessonView(page, set, file)),
    );
    if (file?.lesson?.solution) showPane('lesson');
    else if (!file && getElement('app').dataset.pane === 'lesson') showPane('proof');
  });
}

export const EXAMPLE_PREFIX = '#example=';

/**
 * @param {Page} page
 * @param {string} fragment Such as `#example=tutorial` or `#example=jhilbert/arithmetic.jh`.
 */
export async function openLinkedExample(page, fragment) {
  const [id, ...rest] = (new URLSearchParams(fragment.slice(1)).get('example') ?? '').split('/');
  const set = EXAMPLES.find((candidate) => candidate.id === id);
  if (!set) showNotice(`There are no examples called ${id}.`, { severity: 'error' });
  return set ? openExample(page, set, rest.join('/') || undefined) : false;
}
