// The pages of `proofglass html`: where each is, and what is around it.

import { h } from '../shared/dom.js';
import { createVerdictView } from '../shared/verdict-bar.js';
import { splitIntoParts } from './parts.js';
import { getTitle } from './wiki/sections.js';

/** @import { Checker, CheckOptions, LanguageInfo, Report, Span } from '../../wasm/types/index.js' */
/** @import { Child } from '../shared/dom.js' */

/**
 * @typedef {object} Source A checked file.
 * @property {Checker} checker
 * @property {Report} report
 * @property {CheckOptions} options All that it was checked with.
 * @property {LanguageInfo} language
 * @property {string} name Its path in the site, with no `..`.
 * @property {string[]} paths What the checker may call it.
 * @property {boolean} isWiki
 * @property {boolean} [isDatabase] Whether database/pages.js draws it, instead of a listing.
 */

export const INDEX = 'index.html';
const STYLE = 'proofglass.css';
const SCRIPT = 'proofglass.js';

/** @param {Source} source */
export const getPagePath = ({ name }) => (name === 'index' ? 'index.page.html' : `${name}.html`);

/** @param {Source} source */
export const getHeading = ({ name, isWiki, report }) => (isWiki ? getTitle(report.path) : name);

/**
 * A relative URL.
 * @param {string} from
 * @param {string} to
 */
export function getRelativeUrl(from, to) {
  const [here, there] = [from.split('/').slice(0, -1), to.split('/')];
  while (there.length > 1 && here[0] === there[0]) [here, there].forEach((path) => path.shift());
  return [...here.map(() => '..'), ...there.map(encodeURIComponent)].join('/');
}

/**
 * Whether it is a wiki page with no block, which neither passes nor fails.
 * @param {Source} source
 */
export const isProse = ({ report }) =>
  report.diagnostics.some(({ code, severity }) => code === 'no-block' && severity === 'info');

/** @param {Source} source */
export const getVerdict = (source) =>
  isProse(source)
    ? h('span', 'pg-muted', 'Nothing to check')
    : createVerdictView(source.report, source.report.ok ? 'passed' : 'failed', source.language);

/**
 * @param {string} page
 * @param {string} title
 * @param {Child[]} body
 * @param {Record<string, unknown>} [attributes] What the page's script is told.
 */
export function createDocument(page, title, body, attributes = {}) {
  const head = h(
    'head',
    {},
    h('meta', { charset: 'utf-8' }),
    h('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    h('title', {}, title),
    h('link', { rel: 'icon', href: 'data:,' }),
    h('link', { rel: 'stylesheet', href: getRelativeUrl(page, STYLE) }),
    h('script', { defer: true, src: getRelativeUrl(page, SCRIPT) }),
  );
  const home =
    page !== INDEX && h('nav', {}, h('a', { href: getRelativeUrl(page, INDEX) }, 'All files'));
  const html = h('html', { lang: 'en' }, head, h('body', attributes, home, h('main', {}, body)));
  return `<!doctype html>\n${html.outerHTML}\n`;
}

export class Site {
  #byPath;
  #byTitle;
  #currentPage = '';
  /**
   * The URLs of pages from the current one.
   * @type {Map<string, string>}
   */
  #urls = new Map();
  /** @type {Map<Source, import('./parts.js').Part[]>} */
  #parts = new Map();

  /** @param {Source[]} sources */
  constructor(sources) {
    this.#byPath = new Map(sources.flatMap((each) => each.paths.map((path) => [path, each])));
    this.#byTitle = new Map(sources.map((source) => [getHeading(source), source]));
  }

  /** @param {string} path */
  getSource(path) {
    return this.#byPath.get(path);
  }

  /**
   * @param {string} from A page.
   * @param {Span | undefined} span
   */
  getLink(from, span) {
    const source = span && this.#byPath.get(span.path);
    return source && this.getLineLink(from, source, span.line);
  }

  /**
   * @param {string} from A page.
   * @param {Source} source
   * @param {number} line
   */
  getLineLink(from, source, line) {
    const page = this.getParts(source).find(({ lastLine }) => line <= lastLine)?.page ?? from;
    if (from !== this.#currentPage) this.#urls = new Map([[from, '']]);
    this.#currentPage = from;
    return `${this.#urls.getOrInsertComputed(page, () => getRelativeUrl(from, page))}#L${line}`;
  }

  /**
   * An article stays whole, for the sake of its sections and footnotes.
   * @param {Source} source
   */
  getParts(source) {
    const { checker, report, isWiki } = source;
    const parts =
      this.#parts.get(source) ??
      splitIntoParts(getPagePath(source), (!isWiki && checker.read(report.path)) || '');
    this.#parts.set(source, parts);
    return parts;
  }

  /**
   * @param {string} from A page.
   * @param {string} target What a wiki link names.
   */
  getTitleLink(from, target) {
    const [title, section] = target.replaceAll('_', ' ').split('#');
    const fragment = section ? `#${encodeURIComponent(section.replaceAll(' ', '_'))}` : '';
    if (!title) return fragment;
    const capitalised = title.trim().replace(/(^|:)[a-z]/g, (start) => start.toUpperCase());
    const source = this.#byTitle.get(title.trim()) ?? this.#byTitle.get(capitalised);
    return source && getRelativeUrl(from, getPagePath(source)) + fragment;
  }
}
