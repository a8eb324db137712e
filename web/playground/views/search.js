// The search box, and the list of search results or references.

import { isName } from '../../../wasm/workspace/base/is-name.js';
import { decode } from '../../../wasm/loader/text.js';
import { createButton, setChildren, h, formatMessage } from '../../shared/dom.js';
import { replaceSymbolNames } from '../../shared/editor/symbols.js';
import { formatCount } from '../../shared/verdicts.js';
import { getErrorMessage } from '../base/tasks.js';
import {
  PLAIN_INPUT,
  getElement,
  createFileLabel,
  createTruncatedName,
} from '../widgets/controls.js';
import { showPane } from './layout.js';

/** @import { Span } from '../../../wasm/types/index.js' */
/** @import { Declaration, FormulaMatch, Found, Within } from '../../../wasm/types/library.js' */
/** @import { Child } from '../../shared/dom.js' */
/** @import { Page } from './page.js' */

/** @typedef {{ span: Span, label: Child[] }} Result */

/** The debounce delay between typing and a search. */
const DEBOUNCE_MS = 150;
const ROW_PAGE_SIZE = 200;

/** How much of a line is shown before a reference, and after it. */
const CONTEXT = { before: 24, after: 16 };

const WITHIN = { conclusion: 'in conclusions', hypothesis: 'in hypotheses', anywhere: 'anywhere' };

const HELP = [
  'Type part of a name, or a formula.',
  'In `_ → _ ∧ _`, each `_` is any expression. In `?a → ?a`, both must be the same. `\\to` and a space gives →.',
];

/** @param {string} query */
const isFormula = (query) => query !== '' && !isName(query);

/** @param {Declaration | FormulaMatch} match */
function createMatchLabel(match) {
  const name = createTruncatedName(match.name, `pg-role-${match.role}`);
  if (!('conclusion' in match)) return [name, h('small', {}, ` ${match.role}`)];
  const { hypotheses, conclusion, part, unfolded } = match;
  /** @type {(text: string, number: number) => HTMLElement} */
  const createLine = (text, number) =>
    h('code', number === part ? 'formula matched' : 'formula', text);
  return [
    name,
    unfolded && h('small', {}, ' by a definition'),
    ...hypotheses.map((text, index) => createLine(text, index + 1)),
    createLine(hypotheses.length > 0 ? `⊢ ${conclusion}` : conclusion, 0),
  ];
}

/**
 * The shortest statements are the most general. Their files come first, each with all its matches.
 * @param {(Declaration | FormulaMatch)[]} matches Names keep their order, the closest first.
 */
function sortMatches(matches) {
  const formulas = matches.filter((match) => 'conclusion' in match);
  /** @param {FormulaMatch} match */
  const getSize = ({ hypotheses, conclusion }) => [...hypotheses, conclusion].join().length;
  formulas.sort((a, b) => Number(a.unfolded) - Number(b.unfolded) || getSize(a) - getSize(b));
  const groups = Map.groupBy(formulas, ({ unfolded, path }) => `${unfolded} ${path}`);
  return formulas.length > 0 ? [...groups.values()].flat() : matches;
}

/** @param {string[]} [paths] */
export const describeIncompleteFiles = (paths) =>
  paths?.length ? ` ${formatCount(paths.length, 'file')} could not be read to the end.` : '';

export class Search {
  #page;
  #input = h('input', {
    type: 'search',
    'aria-label': 'Search for a name or a formula',
    placeholder: 'Name or (formula)',
    ...PLAIN_INPUT,
    input: () => this.#onInput(),
  });
  #within = h(
    'select',
    { 'aria-label': 'Where the formula stands', hidden: true, change: () => this.#runSearch() },
    Object.entries(WITHIN).map(([value, label]) => h('option', { value }, label)),
  );
  #summary = h('div', { class: 'summary', role: 'status' });
  #results = h('div', 'scroller');
  /** Identifies the latest query. Responses to earlier ones are ignored. */
  #generation = 0;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /** @param {Page} page */
  constructor(page) {
    const { session } = (this.#page = page);
    setChildren(getElement('search'), this.#input, this.#within, this.#summary, this.#results);
    session.on(['workspace'], () => {
      this.#input.value = '';
      this.#runSearch();
    });
    session.on(['change'], () => {
      if (!this.#results.hasChildNodes() && !this.#input.value) return;
      if (this.#input.value && this.#input.offsetParent) this.#scheduleSearch(DEBOUNCE_MS * 4);
      else this.#setSummary('The files have changed since this list was made.');
    });
  }

  focus() {
    showPane('search');
    this.#input.select();
  }

  #onInput() {
    const input = this.#input;
    const caret = input.selectionStart ?? 0;
    const before = replaceSymbolNames(input.value.slice(0, caret), this.#page.editor.symbols);
    if (before.length !== caret) input.setRangeText(before, 0, caret, 'end');
    this.#scheduleSearch(DEBOUNCE_MS);
  }

  /** @param {number} delay */
  #scheduleSearch(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#runSearch(), delay);
  }

  /** @param {...string} paragraphs */
  #setSummary(...paragraphs) {
    setChildren(
      this.#summary,
      ...paragraphs.map((paragraph) => h('p', {}, formatMessage(paragraph))),
    );
  }

  async #runSearch() {
    const { workspaceCheck } = this.#page.session;
    const query = replaceSymbolNames(`${this.#input.value} `, this.#page.editor.symbols).trim();
    const generation = ++this.#generation;
    this.#within.hidden = !isFormula(query);
    if (!query) {
      setChildren(this.#results);
      return this.#setSummary(...HELP);
    }
    this.#setSummary('Searching…');
    const within = /** @type {Within} */ (this.#within.value);
    try {
      /** @type {Found<Declaration | FormulaMatch>} */
      const { matches, total, error, incomplete } = await (isFormula(query)
        ? workspaceCheck.query('findFormula', query, { within })
        : workspaceCheck.query('findName', query));
      if (generation !== this.#generation) return;
      const found = formatCount(total, isFormula(query) ? 'statement' : 'name');
      const isTruncated = total > matches.length ? `; these are the first ${matches.length}` : '';
      this.#showResults(
        error
          ? `At character ${error.column}: ${error.message}.`
          : `${found}${isTruncated}.${describeIncompleteFiles(incomplete)}`,
        sortMatches(matches).map((match) => ({ span: match, label: createMatchLabel(match) })),
      );
    } catch (error) {
      if (generation === this.#generation)
        this.#showResults(`The search failed: ${getErrorMessage(error)}.`, []);
    }
  }

  /**
   * Replaces the search results with source spans, each with its surrounding text.
   * @param {string} summary
   * @param {(Span & { isDeclaration?: boolean })[]} spans
   */
  showPlaces(summary, spans) {
    const { files } = this.#page.session.workspace;
    const results = [...Map.groupBy(spans, ({ path }) => path)].flatMap(([path, spans]) => {
      const lines = decode(files.get(path)?.contents ?? '').text.split(/\r\n?|\n/);
      return spans.map((span) => ({
        span,
        label: createExcerpt(lines[span.line - 1] ?? '', span),
      }));
    });
    clearTimeout(this.#timer);
    this.#generation++;
    this.#input.value = '';
    this.#within.hidden = true;
    this.#showResults(summary, results);
    showPane('search');
  }

  /**
   * @param {string} summary
   * @param {Result[]} results
   */
  #showResults(summary, results) {
    const { editor } = this.#page;
    const list = h('ul', 'rows');
    const more = createButton('Show more', () => appendRows(), { class: 'pg-link more' });
    let count = 0;
    function appendRows() {
      for (const { span, label } of results.slice(count, count + ROW_PAGE_SIZE)) {
        const isFirstOfFile = span.path !== results[count++ - 1]?.span.path;
        if (isFirstOfFile) list.append(h('li', 'file', h('span', {}, createFileLabel(span.path))));
        const attributes = { class: 'row', title: `${span.path}, line ${span.line}` };
        const row = createButton(label, () => editor.reveal(span), attributes);
        list.append(h('li', {}, row));
      }
      more.hidden = count === results.length;
    }
    appendRows();
    this.#setSummary(summary);
    setChildren(this.#results, results.length > 0 && [list, more]);
  }
}

/**
 * @param {string} text The line.
 * @param {Span & { isDeclaration?: boolean }} span
 */
function createExcerpt(text, { line: createLine, column, endColumn, isDeclaration }) {
  const before = text.slice(0, column - 1).trimStart();
  const excerpt = h(
    'code',
    {},
    before.length > CONTEXT.before ? `…${before.slice(-CONTEXT.before)}` : before,
    h('mark', {}, text.slice(column - 1, endColumn - 1)),
    text.slice(endColumn - 1, endColumn - 1 + CONTEXT.after),
  );
  return [h('small', { class: 'line', 'data-declaration': isDeclaration }, createLine), excerpt];
}
