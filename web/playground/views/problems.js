// The problems of the workspace: those of the file shown in full, and those of the others a line each.

import { buildDiagnosticView } from '../../shared/diagnostic.js';
import { createButton, setChildren, h, formatMessage } from '../../shared/dom.js';
import { formatCount, isHole, getSeverity } from '../../shared/verdicts.js';
import { throttleToFrames } from '../base/tasks.js';
import { getElement, createFileLabel, preserveFocus, createTitleBar } from '../widgets/controls.js';
import { findExampleSet } from '../workspace/examples.js';
import { showPane } from './layout.js';

/** @import { Diagnostic } from '../../../wasm/types/index.js' */
/** @import { Page } from './page.js' */

/** Each may hold large expressions, and the list is drawn again at every pause in typing. */
const PROBLEM_PAGE_SIZE = 12;
const LINE_PAGE_SIZE = 50;

/** The groups of problems in other files, by `getSeverity`, and what one of each is called. */
const GROUPS = { error: 'error', unfinished: 'gap', warning: 'warning' };

/**
 * A list that is drawn a part at a time.
 * @template Item
 * @param {number} pageSize
 * @param {(item: Item) => HTMLElement} createRow
 */
function createPagedList(pageSize, createRow) {
  const element = h('div');
  /** @type {Item[]} */
  let items = [];
  let maxCount = pageSize;
  function drawProblems() {
    const showMore = () => ((maxCount += pageSize * 4), drawProblems());
    const left = items.length - maxCount;
    const list = items.length > 0 && h('ul', {}, items.slice(0, maxCount).map(createRow));
    const more =
      left > 0 && createButton(`Show more (${left} left)`, showMore, { class: 'pg-link more' });
    preserveFocus(element, () => setChildren(element, list, more));
  }
  return {
    element,
    reset: () => (maxCount = pageSize),
    /** @param {Item[]} all */
    show(all) {
      if (all.length === items.length && all.every((item, index) => item === items[index])) return;
      items = all;
      drawProblems();
    },
  };
}

/**
 * @param {Page} page
 * @param {Diagnostic} diagnostic
 */
function createFullRow({ editor }, diagnostic) {
  const view = buildDiagnosticView(diagnostic, editor.context, { place: true });
  view.querySelector('.pg-message')?.addEventListener('click', () => {
    if (getSelection()?.isCollapsed) editor.reveal(diagnostic);
  });
  return h('li', {}, view);
}

/**
 * @param {Page} page
 * @param {{ path: string, diagnostic: Diagnostic }} problem Found when `path` was checked.
 */
function createShortRow({ editor }, { path, diagnostic }) {
  const isThere = diagnostic.path === path;
  const line = isThere && h('small', {}, ` · line ${diagnostic.line}`);
  const label = [
    h('span', 'where', createFileLabel(path), line),
    h('span', 'what', formatMessage(diagnostic.message)),
  ];
  const openProblem = () => (isThere ? editor.reveal(diagnostic) : editor.openFile(path));
  return h('li', {}, createButton(label, openProblem, { class: 'row', title: diagnostic.message }));
}

/**
 * @param {Page} page
 * @param {string} severity
 * @param {string} noun
 */
function createGroup(page, severity, noun) {
  const { session } = page;
  const list = createPagedList(
    LINE_PAGE_SIZE,
    (/** @type {Parameters<typeof createShortRow>[1]} */ problem) => createShortRow(page, problem),
  );
  const summary = h('summary');
  const element = h('details', { class: 'rows', 'data-severity': severity }, summary, list.element);
  function drawProblems() {
    const problems = [...session.workspaceCheck.verdicts.values()]
      .filter(({ path }) => path !== session.path)
      .flatMap(({ path, diagnostics }) =>
        diagnostics
          .filter((diagnostic) => getSeverity(diagnostic) === severity)
          .map((diagnostic) => ({ path, diagnostic })),
      );
    const files = new Set(problems.map(({ path }) => path)).size;
    summary.textContent = `${formatCount(problems.length, noun)} in ${formatCount(files, 'other file')}`;
    element.hidden = problems.length === 0;
    list.show(problems);
    return problems.length;
  }
  return { element, draw: drawProblems };
}

/** @param {Page} page */
export function mountProblems(page) {
  const { session } = page;
  const section = getElement('problems');
  const own = createPagedList(PROBLEM_PAGE_SIZE, (/** @type {Diagnostic} */ diagnostic) =>
    createFullRow(page, diagnostic),
  );
  const none = h('p', 'pg-muted');
  const groups = Object.entries(GROUPS).map(([severity, noun]) =>
    createGroup(page, severity, noun),
  );
  const [errors] = groups;
  const others = groups.map(({ element }) => element);
  const elsewhere = h('div', { id: 'elsewhere' }, others);
  const here = h('div', { id: 'here', tabindex: 0 }, createTitleBar('Problems'), own.element, none);
  setChildren(section, here, elsewhere);

  let ownCount = 0;
  function drawProblems() {
    // While typing goes on, the list stays as it is.
    if (session.state.name !== 'checking' || !session.report) {
      // Holes have a list of their own.
      const holes = new Set(session.goals.map(({ line, column }) => `${line}:${column}`));
      const diagnostics = session.diagnostics.filter(
        (diagnostic) =>
          !(isHole(diagnostic) && holes.has(`${diagnostic.line}:${diagnostic.column}`)),
      );
      own.show(diagnostics);
      ownCount = diagnostics.length;
    }
    const count = groups.reduce((sum, group) => sum + group.draw(), ownCount);
    const { lint, state } = session.workspaceCheck;
    const linted =
      state.name === 'checked' ? 'Lint has no remark on this file.' : 'Lint is at work…';
    const nothing = session.report ? 'None.' : 'The file has not been checked.';
    const remark = lint ? session.lintDiagnostics.length === 0 && linted : count === 0 && nothing;
    setChildren(none, remark);
    section.toggleAttribute('data-lint', lint);
    none.toggleAttribute('data-stale', session.state.name === 'checking');
    const isMild = !session.report?.diagnostics.some(
      (diagnostic) => getSeverity(diagnostic) === 'error',
    );
    section.dataset.count = String(count);
    here.hidden = ownCount === 0 && count > 0 && !lint;
    section.toggleAttribute('data-mild', isMild && !lint);
  }

  session.on(['state', 'open'], drawProblems);
  session.on(['workspaceCheck'], throttleToFrames(drawProblems));
  session.on(['open'], own.reset);
  // The other lessons of a guide are wrong on purpose.
  session.on(['workspace'], () => {
    for (const { element } of groups) element.open = false;
    errors.element.open = !findExampleSet(session.workspace.id)?.guided;
  });

  return function showAll() {
    const first = others.find((element) => !element.hidden);
    showPane('problems');
    if (!first) return;
    first.open = true;
    first.querySelector('summary')?.focus();
  };
}
