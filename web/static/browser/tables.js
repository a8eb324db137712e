// The part of a static page's script that draws formulas. It is loaded when one is first needed.

import { proxy, wrap } from 'comlink';
import { createAsWrittenButton, setAsWritten } from '../../shared/as-written.js';
import { createDerivationView } from '../../shared/derivation.js';
import { buildDiagnosticView } from '../../shared/diagnostic.js';
import { createButton, setChildren, h } from '../../shared/dom.js';
import { canUnfold, unfoldAll } from '../../shared/expression.js';
import { createFactsView } from '../../shared/inspection.js';
import { createStepRenderer, createStepTableView } from '../../shared/steps.js';

/** @import { Checker, Span, StepTable } from '../../../wasm/types/index.js' */
/** @import { ViewContext } from '../../shared/context.js' */
/** @import { Manifest, Names, PageFile } from '../data-files.js' */

/** @typedef {typeof import('./data.js')} Data */

// A worker's script cannot be loaded from disk, so build.js puts its text here.
const WORKER = /** @type {ImportMeta & { worker: string }} */ (import.meta).worker;

/**
 * Checks the page's file again, as the command did.
 * @param {PageFile} file
 * @param {Data} data
 */
async function startChecker({ manifest, path, options, labels }, { loadScript, resolveUrl }) {
  /** @type {Manifest} */
  const { files, modules } = await loadScript(manifest);
  const byPath = new Map(files.map((item) => [item.path, item]));
  const worker = new Worker(URL.createObjectURL(new Blob([WORKER], { type: 'text/javascript' })));
  /** @type {(type: 'file' | 'module', name: string) => unknown} */
  function loadData(type, name) {
    const script = type === 'module' ? modules[name] : byPath.get(name)?.script;
    return script && loadScript(script);
  }
  async function checkFile() {
    /** @type {(loadScript: typeof loadData) => Promise<Pick<Checker, 'check' | 'steps' | 'unfold'>>} */
    const createChecker = /** @type {any} */ (wrap(worker));
    const remote = await createChecker(proxy(loadData));
    await remote.check(path, options);
    return remote;
  }
  /** @type {Awaited<ReturnType<typeof checkFile>>} */
  const checker = await new Promise((resolve, reject) => {
    worker.onerror = () => reject(new Error('the checker could not run in a worker'));
    checkFile().then(resolve, reject);
  }).catch((error) => {
    worker.terminate();
    throw error;
  });
  /** @type {ViewContext} */
  const context = {
    unfold: (...args) => checker.unfold(...args),
    reveal(/** @type {Span} */ span) {
      const page = byPath.get(span.path)?.page;
      if (page) location.assign(resolveUrl(`${page}#L${span.line}`));
    },
  };
  // A database's pages have no lines to go to.
  return { checker, context: labels ? { unfold: context.unfold } : context };
}

/** @param {HTMLElement} container */
function createUnfoldButton(container) {
  const toggle = createButton('Unfold all', () => {
    toggle.ariaPressed = String(toggle.ariaPressed !== 'true');
    unfoldAll(container, toggle.ariaPressed === 'true');
  });
  toggle.ariaPressed = 'false';
  return toggle;
}

/**
 * @param {StepTable} table
 * @param {boolean} isTree
 * @param {ViewContext} context
 */
function createTableView(table, isTree, context) {
  const { hypotheses, goal, steps, limit } = table;
  if (limit) return buildDiagnosticView(limit, context);
  const claim = goal ? [...hypotheses, { label: 'goal', expression: goal }] : hypotheses;
  if (claim.length + steps.length === 0) return h('p', 'pg-muted', 'It has no steps.');
  const body = h(
    'div',
    {},
    claim.length > 0 && h('div', 'pg-claim', createFactsView(claim, context)),
    steps.length > 0 &&
      (isTree
        ? createDerivationView(steps, createStepRenderer(context))
        : createStepTableView(table, context)),
  );
  const visible = [
    ...claim.map(({ expression }) => expression),
    ...steps.map(({ result }) => result),
  ];
  const unfolds = visible.some(({ tree }) => canUnfold(tree));
  return [h('div', 'pg-tools', unfolds && createUnfoldButton(body), createAsWrittenButton()), body];
}

/**
 * Links to the assertions that a proof in a database cites.
 * @param {StepTable} table
 * @param {string} labels
 * @param {Data} data
 */
async function createCitationsView({ steps }, labels, { loadScript, resolveUrl }) {
  const rules = new Set(steps.map(({ rule }) => rule));
  /** @type {Names} */
  const pages = await loadScript(labels);
  const links = pages.flatMap(({ page, names }) =>
    names
      .filter(([name]) => rules.has(name))
      .map(([name]) => h('a', { href: resolveUrl(`${page}#${name}`) }, name)),
  );
  return links.length > 0 && h('p', 'pg-parts', 'Cites:', links);
}

/** @type {ReturnType<typeof startChecker> | undefined} */
let started;

const views = {
  /**
   * @param {HTMLElement} details A theorem's, with `data-label` or with its position in its id.
   * @param {PageFile} file
   * @param {Data} data
   */
  async createTable(details, file, data) {
    started ??= startChecker(file, data);
    const { checker, context } = await started.catch((error) => {
      started = undefined;
      throw error;
    });
    const [line, column] = details.id.split('-').slice(1).map(Number);
    const table = await checker.steps(file.path, details.dataset.label ?? { line, column });
    if (!table) return h('p', 'pg-muted', 'It has no steps.');
    const name = details.dataset.label ?? details.querySelector('code')?.textContent;
    if (!table.limit && (table.name !== name || table.status !== details.dataset.status)) {
      throw new Error('the files beside this page are not those that it was made from');
    }
    const citations = file.labels && (await createCitationsView(table, file.labels, data));
    return [createTableView(table, file.derivationTrees, context), citations].flat();
  },

  /**
   * Draws a diagnostic again, now that its formulas can follow the page's width.
   * @param {HTMLElement} element
   */
  redrawDiagnostic(element) {
    const view = buildDiagnosticView(JSON.parse(element.dataset.diagnostic ?? ''));
    view.append(h('div', 'pg-tools', createAsWrittenButton()));
    setChildren(element, view);
  },
};

/** @typedef {typeof views} Views */

setAsWritten('asWritten' in document.body.dataset);
Object.assign(document.currentScript ?? {}, { value: views });
