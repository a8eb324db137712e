// Draws checked files as static pages. build.js bundles this for `proofglass html`.

import { findWikiSegments } from '../../wasm/pages/wiki.js';
import { isAsWritten, setAsWritten } from '../shared/as-written.js';
import { buildDiagnosticView } from '../shared/diagnostic.js';
import { h } from '../shared/dom.js';
import { getBadge, formatCount } from '../shared/verdicts.js';
import { addToLine, createExcerpt, getAnchorLine, createOutputView } from '../shared/lines.js';
import { createDataFile, packInputs } from './data-files.js';
import { renderDatabase } from './database/pages.js';
import { renderIndexPage } from './index-page.js';
import { Listings } from './listing.js';
import { getPartPage } from './parts.js';
import {
  INDEX,
  Site,
  createDocument,
  getHeading,
  isProse,
  getPagePath,
  getRelativeUrl,
  getVerdict,
} from './site.js';
import { Article } from './wiki/article.js';
import { splitSections } from './wiki/sections.js';

/** @import { Diagnostic, OutlineItem, Theorem } from '../../wasm/types/index.js' */
/** @import { Child } from '../shared/dom.js' */
/** @import { Inputs, Names, PageFile, Written } from './data-files.js' */
/** @import { Part } from './parts.js' */
/** @import { Source } from './site.js' */

/**
 * Links to a large file's tables may name further pages, such as `a.jh.steps-2.html`. There is one
 * for so many characters of source, and each leads to the file's page.
 */
const SOURCE_PER_FURTHER_PAGE = 25_000;

/** @param {Theorem} theorem */
const getTableId = ({ line, column }) => `steps-${line}-${column}`;

/**
 * The page's script fills it when it is opened.
 * @param {Theorem} theorem
 */
function createTableStub(theorem) {
  const { name, status } = theorem;
  return h(
    'details',
    { class: 'pg-below pg-table', id: getTableId(theorem), 'data-status': status },
    h('summary', {}, h('code', {}, name), ` ${getBadge(theorem).words}`),
    h('noscript', {}, 'Step tables need JavaScript.'),
  );
}

/**
 * One with formulas carries its data, without the directories of paths, for the script to lay them out.
 * @param {Diagnostic} diagnostic
 */
function createDiagnosticView(diagnostic) {
  const { severity, expected, found, notes } = diagnostic;
  const data =
    (expected || found || notes.some(({ expression }) => expression)) &&
    JSON.stringify(diagnostic, (key, value) => {
      if (key === 'origin') return {};
      return key === 'path' ? value?.split('/').at(-1) : value;
    });
  const attributes = { class: 'pg-below', 'data-severity': severity, 'data-diagnostic': data };
  return h('div', attributes, buildDiagnosticView(diagnostic));
}

class FilePage {
  #site;
  #source;
  #page;
  #text;
  /** The excerpt of all the text. */
  #whole;
  #outline;
  #parts;
  #listings;
  /**
   * What stands below each line.
   * @type {Map<number, HTMLElement[]>}
   */
  #below = new Map();
  /**
   * The anchors of the step tables below each line.
   * @type {Map<number, string[]>}
   */
  #tableIds = new Map();

  /**
   * @param {Site} site
   * @param {Source} source
   * @param {OutlineItem[]} outline
   */
  constructor(site, source, outline) {
    this.#site = site;
    this.#source = source;
    this.#page = getPagePath(source);
    this.#text = source.checker.read(source.report.path) ?? '';
    this.#whole = createExcerpt(this.#text, 1);
    this.#outline = outline;
    this.#parts = site.getParts(source);
    this.#listings = new Listings(source, this.#text, outline);
  }

  #addRemarks() {
    const { output = [], diagnostics } = this.#source.report;
    const whole = this.#whole;
    for (const each of output)
      addToLine(this.#below, getAnchorLine(each, whole), createOutputView(each.text));
    for (const each of diagnostics)
      addToLine(this.#below, getAnchorLine(each, whole), createDiagnosticView(each));
  }

  #addTables() {
    const ends = new Map(this.#outline.map((item) => [`${item.line} ${item.column}`, item.extent]));
    for (const theorem of this.#source.report.theorems) {
      const { line, column } = theorem;
      const end = ends.get(`${line} ${column}`)?.endLine ?? line;
      addToLine(this.#below, end, createTableStub(theorem));
      addToLine(this.#tableIds, end, getTableId(theorem));
    }
  }

  /** @param {number} line */
  #takeBelow = (line) => {
    const views = this.#below.get(line) ?? [];
    this.#below.delete(line);
    return views;
  };

  #renderContents() {
    const { report, language } = this.#source;
    const links = report.theorems.map((theorem) => {
      const { verdict, sign, words } = getBadge(theorem);
      const mark = h('span', { role: 'img', 'aria-label': words, title: words }, sign);
      const link = h(
        'a',
        { href: this.#site.getLineLink(this.#page, this.#source, theorem.line) },
        theorem.name,
      );
      return h('li', { 'data-verdict': verdict }, mark, link);
    });
    const title = h('summary', {}, formatCount(links.length, ...language.nouns));
    return links.length > 1 && h('details', 'pg-contents', title, h('ul', {}, links));
  }

  /** @param {Part} part */
  #getExcerpt({ firstLine, lastLine }) {
    const whole = this.#whole;
    // It starts after any blank lines.
    const start = Math.max(firstLine - whole.firstLine, 0);
    const lines = whole.lines.slice(start, Math.max(lastLine - whole.firstLine + 1, 0));
    return { ...whole, firstLine: whole.firstLine + start, lines };
  }

  /**
   * @param {Part} part
   * @param {Article} article
   * @param {(share: number) => unknown} onProgress
   */
  async #renderBody(part, article, onProgress) {
    this.#listings.createLink((span) => this.#site.getLink(part.page, span));
    const sections = this.#source.isWiki
      ? splitSections(
          this.#text,
          await findWikiSegments(this.#source.checker, this.#source.report.path),
        )
      : [{ prose: '', source: this.#text, line: 1 }];
    const views = [];
    for (const { prose, source, line } of sections) {
      views.push(article.typeset(prose, views.length === 0));
      if (!source?.trim()) continue;
      const excerpt = this.#source.isWiki ? createExcerpt(source, line) : this.#getExcerpt(part);
      views.push(
        h('div', 'pg-frame', await this.#listings.view(excerpt, this.#takeBelow, onProgress)),
      );
    }
    return [...views, article.renderFooter()].flat();
  }

  /** @param {Part} current */
  #createPartLinks(current) {
    const links = this.#parts.map(({ page, firstLine }, index) => {
      const isCurrent = page === current.page && 'page';
      const attributes = {
        href: getRelativeUrl(current.page, page),
        title: `From line ${firstLine}`,
      };
      return h('a', { ...attributes, 'aria-current': isCurrent }, String(index + 1));
    });
    return links.length > 1 && h('p', 'pg-parts', 'This file is shown in parts:', links);
  }

  /** The file's own page has every anchor. Those of later parts are links that lead on. */
  #getMovedAnchors() {
    return this.#parts.slice(1).flatMap((part) => {
      const url = getRelativeUrl(this.#page, part.page);
      const excerpt = this.#getExcerpt(part);
      const lines = excerpt.lines.map((_, index) => excerpt.firstLine + index);
      const ids = lines.flatMap((line) => [`L${line}`, ...(this.#tableIds.get(line) ?? [])]);
      return h(
        'div',
        'pg-moved',
        ids.map((id) => h('a', { id, href: `${url}#${id}` }, 'Go on to that place')),
      );
    });
  }

  /**
   * @param {Part} part
   * @param {PageFile | undefined} file
   * @param {Child[]} main What follows the heading.
   * @returns {Written}
   */
  #renderDocument({ page }, file, main) {
    const { report, language } = this.#source;
    const title = getHeading(this.#source);
    const about = h(
      'p',
      'pg-title',
      h('span', 'pg-muted', language.title),
      getVerdict(this.#source),
    );
    const isIdle = isProse(this.#source) || report.empty;
    const status = isIdle ? undefined : report.ok ? 'ok' : 'error';
    const header = h('header', { 'data-status': status }, h('h1', {}, title), about);
    const attributes = { 'data-file': JSON.stringify(file), 'data-as-written': isAsWritten() };
    const html = createDocument(page, title, [header, ...main], attributes);
    return [page, this.#listings.encodePage(html)];
  }

  /**
   * @param {Promise<PageFile> | undefined} file What the script needs for step tables, if there are any.
   * @param {(share: number) => unknown} onProgress
   * @returns {AsyncGenerator<Written>}
   */
  async *render(file, onProgress) {
    this.#addRemarks();
    if (file) this.#addTables();
    const title = getHeading(this.#source);
    const article = new Article(title, (target) => this.#site.getTitleLink(this.#page, target));
    const [first, ...later] = this.#parts;
    const body = await this.#renderBody(first, article, onProgress);
    for (const part of later) {
      const links = this.#createPartLinks(part);
      const main = [links, ...(await this.#renderBody(part, article, onProgress)), links];
      yield this.#renderDocument(part, await file, main);
    }
    // What is left is about lines that no listing has.
    const rest = [...this.#below.values()].flat();
    const links = this.#createPartLinks(first);
    yield this.#renderDocument(first, await file, [
      article.contents(),
      this.#renderContents(),
      links,
      ...this.#getMovedAnchors(),
      rest.length > 0 && h('div', 'pg-frame pg-tables', rest),
      ...body,
      links,
    ]);
  }

  /**
   * A part that an earlier run has written must not go on showing its verdicts.
   * @param {(page: string) => boolean} exists
   */
  *getFormerParts(exists) {
    for (let number = this.#parts.length + 1; exists(getPartPage(this.#page, number)); number++) {
      yield this.#renderRedirect(getPartPage(this.#page, number), 'The source is');
    }
  }

  /**
   * @param {string} page
   * @param {string} what
   * @returns {Written}
   */
  #renderRedirect(page, what) {
    const [href, title] = [getRelativeUrl(page, this.#page), getHeading(this.#source)];
    const main = [h('p', {}, `${what} in `, h('a', { href }, title), '.')];
    return [page, createDocument(page, title, main, { 'data-moved': href })];
  }

  /**
   * @param {(page: string) => boolean} exists
   * @returns {Generator<Written>}
   */
  *renderOtherPages(exists) {
    const { length } = this.#source.report.theorems;
    const last = Math.min(length, Math.floor(this.#text.length / SOURCE_PER_FURTHER_PAGE));
    for (let number = 2; ; number++) {
      const page = this.#page.replace(/html$/, `steps-${number}.html`);
      if (number > last && !exists(page)) return;
      yield this.#renderRedirect(page, 'The step tables are');
    }
  }
}

/**
 * @param {Source[]} sources
 * @param {object} options
 * @param {Inputs} [options.inputs] Without them there are no step tables.
 * @param {boolean} options.asWritten Whether formulas start without their notation.
 * @param {(page: string) => boolean} options.exists Whether the directory has a page already.
 * @param {(index: number, share: number) => unknown} options.onProgress
 * @param {(pageCount: number) => unknown} [options.onFurtherPages] Counts a database's pages after its first.
 * @returns {AsyncGenerator<Written>}
 */
export async function* renderSite(
  sources,
  { inputs, asWritten, exists, onProgress, onFurtherPages },
) {
  setAsWritten(asWritten);
  const site = new Site(sources);
  const packing = inputs && packInputs(site, inputs);
  /** @type {Names} */
  const names = [];
  for (const [index, source] of sources.entries()) {
    await onProgress(index, 0);
    const file = packing?.then(({ getPageFile }) => getPageFile(source));
    if (source.isDatabase) {
      const pages = yield* renderDatabase(source, {
        file: await file,
        diagnostics: source.report.diagnostics.map((each) =>
          h(
            'div',
            'pg-frame pg-tables',
            h('p', 'pg-below pg-muted', `${each.path.split('/').at(-1)}, line ${each.line}`),
            createDiagnosticView(each),
          ),
        ),
        exists,
        onProgress: (fraction) => onProgress(index, fraction),
      });
      names.push(...pages);
      onFurtherPages?.(pages.length - 1);
      continue;
    }
    const outline = await source.checker.outline(source.report.path);
    const page = new FilePage(site, source, outline);
    yield* page.render(file, (share) => onProgress(index, share));
    yield* page.getFormerParts(exists);
    if (inputs) yield* page.renderOtherPages(exists);
    names.push({
      title: getHeading(source),
      page: getRelativeUrl(INDEX, getPagePath(source)),
      names: outline
        .filter(({ role }) => role !== 'variable' && role !== 'module')
        .map(({ name, line }) => [name, line]),
    });
  }
  yield* (await packing)?.written ?? [];
  yield [INDEX, await renderIndexPage(site, sources, yield* createDataFile('names', names))];
}
