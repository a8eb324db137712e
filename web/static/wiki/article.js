// The prose of a wiki page, typeset. Markup that is not known here stays text.

import { h } from '../../shared/dom.js';
import { createRawHtml } from '../html/document.js';
import {
  HTML_BLOCKS,
  HTML_TAGS,
  isBlank,
  parseMarkup,
  splitNodes,
  removePrefix,
  getText,
} from './markup.js';
import { isBlockTemplate, createTemplateView } from './templates.js';
import { createFormulaView } from './tex.js';

/** @import { Child } from '../../shared/dom.js' */
/** @import { Element, Markup } from './markup.js' */

/** @typedef {{ number: number, content: Child[], uses: number }} Note */

/** Where links with these prefixes lead. */
const OTHER_SITES = new Map([
  ['w', 'https://en.wikipedia.org/wiki/'],
  ['wikipedia', 'https://en.wikipedia.org/wiki/'],
  ['s', 'https://en.wikisource.org/wiki/'],
  ['doi', 'https://doi.org/'],
]);

const BLOCK_TAGS = [
  ...HTML_BLOCKS,
  'references',
  'gallery',
  'hr',
  'pre',
  'source',
  'syntaxhighlight',
];
const IMAGE_OPTION =
  /^(thumb|thumbnail|frame|frameless|border|left|right|center|none|upright|\d*x?\d+px)$|^(alt|link|upright)=/;
const MAX_LIST_DEPTH = 12;
const MIN_HEADINGS_FOR_CONTENTS = 4;

/** @param {Markup} item */
function isBlock(item) {
  if (typeof item === 'string') return false;
  if (item.type === 'template') return isBlockTemplate(item.children);
  if (item.type === 'link') return /^\s*(file|image|category):/i.test(getText(item.children));
  return BLOCK_TAGS.includes(item.name);
}

/**
 * As in MediaWiki, a line that starts with a space keeps its layout, unless it contains a block.
 * @param {Markup[]} line
 */
const isPreformatted = (line) => removePrefix(line, /^ /)[0] !== '' && !line.some(isBlock);

/** @param {Markup[][]} lines */
const joinLines = (lines) => lines.flatMap((line, index) => (index ? ['\n', ...line] : line));

/** @param {string} text */
const createTextView = (text) =>
  text
    .replace(/__(NO|FORCE)?TOC__/g, '')
    .split(/(&#?\w{1,30};)/)
    .map((piece, index) => (index % 2 ? createRawHtml(piece) : piece));

export class Article {
  #title;
  #getLink;
  /** @type {Map<string, Note>} */
  #namedNotes = new Map();
  /**
   * Those that no list has shown yet.
   * @type {Note[]}
   */
  #notes = [];
  #noteCount = 0;
  /** @type {Map<string, number>} */
  #idCounts = new Map();
  /** @type {{ id: string, level: number, text: string }[]} */
  #headings = [];
  /** @type {Set<string>} */
  #categories = new Set();

  /**
   * @param {string} title
   * @param {(title: string) => string | undefined} getLink The URL of a page, if there is one.
   */
  constructor(title, getLink) {
    this.#title = title;
    this.#getLink = getLink;
  }

  /** @param {Element} element */
  #renderNoteMark({ opener, children }) {
    const name = /\bname\s*=\s*["']?([^"'>]*?)\s*(?:["']|\/?>)/.exec(opener)?.[1];
    let note = name ? this.#namedNotes.get(name) : undefined;
    if (!note) this.#notes.push((note = { number: ++this.#noteCount, content: [], uses: 0 }));
    if (name) this.#namedNotes.set(name, note);
    if (note.content.length === 0) note.content = this.#renderInline(children);
    const id = note.uses++ === 0 && `cite-${note.number}`;
    return h('sup', 'pg-cite', h('a', { id, href: `#note-${note.number}` }, `[${note.number}]`));
  }

  #renderNoteList() {
    const notes = this.#notes.splice(0);
    const items = notes.map(({ number, content }) => {
      const back = h('a', { href: `#cite-${number}`, 'aria-label': 'Back to the text' }, '↑');
      return h('li', { id: `note-${number}` }, back, ' ', content);
    });
    return notes.length > 0 && h('ol', { class: 'pg-footnotes', start: notes[0].number }, items);
  }

  /**
   * A dump has no pictures.
   * @param {Markup[][]} parts The file, then options and the caption.
   */
  #renderFigure([file, ...rest]) {
    const caption = rest.findLast((part) => !IMAGE_OPTION.test(getText(part).trim()));
    const name = getText(file).replace(/^\s*\w+:/, '');
    const label = caption ? this.#renderInline(caption) : name;
    return h('p', 'pg-figure', 'Figure, not included: ', label);
  }

  /** @param {Markup[]} markup What is between the brackets. */
  #renderLink(markup) {
    const parts = splitNodes(markup, '|');
    const target = getText(parts[0]).trim();
    const colon = target.indexOf(':');
    const prefix = target.slice(0, Math.max(colon, 0)).toLowerCase();
    const rest = target.slice(colon + 1);
    if (prefix === 'file' || prefix === 'image') return this.#renderFigure(parts);
    if (prefix === 'category') return void this.#categories.add(rest);
    const label = parts.slice(1).flatMap((part, index) => (index ? ['|', ...part] : part));
    const site = OTHER_SITES.get(prefix);
    const href = site
      ? site + encodeURI(rest.replaceAll(' ', '_').toWellFormed()).replaceAll('?', '%3F')
      : this.#getLink(target.replace(/^:/, ''));
    const shown = site && prefix !== 'doi' ? rest : target.replace(/^:/, '');
    return h('a', { href }, isBlank(label) ? shown : this.#renderInline(label));
  }

  /**
   * @param {Element} element
   * @returns {Child | Child[]}
   */
  #renderElement(element) {
    const { type, name, children } = element;
    if (type === 'template') return createTemplateView(children, this.#title, this.#renderInline);
    if (type === 'link') return this.#renderLink(children);
    if (type === 'url') {
      const label = isBlank(children) ? name : this.#renderInline(children);
      return h('a', { href: name, rel: 'nofollow' }, label);
    }
    const tag = /** @type {'span'} */ (name === 'tt' ? 'code' : name);
    if ([...HTML_TAGS, ...HTML_BLOCKS, 'br', 'hr'].includes(tag)) {
      return h(tag, {}, this.#renderInline(children));
    }
    switch (name) {
      case 'ref':
        return this.#renderNoteMark(element);
      case 'references':
        this.#renderInline(children); // it may hold the text of named notes
        return this.#renderNoteList();
      case 'gallery':
        return splitNodes(children, '\n')
          .filter((line) => !isBlank(line))
          .map((line) => this.#renderFigure(splitNodes(line, '|')));
      case 'math':
        return createFormulaView(getText(children));
      case 'nowiki':
        return createTextView(getText(children));
      case 'includeonly':
        return undefined;
      default:
        return h('pre', {}, getText(children));
    }
  }

  /**
   * Puts what is between pairs of the first sign in its tag, and so on for the others.
   * @param {Markup[]} markup
   * @param {[sign: string, tag: 'strong' | 'em'][]} signs
   * @returns {Child[]}
   */
  #renderEmphasis(markup, [first, ...others]) {
    if (!first) {
      return markup.flatMap((item) =>
        typeof item === 'string' ? createTextView(item) : this.#renderElement(item),
      );
    }
    const [sign, tag] = first;
    return splitNodes(markup, new RegExp(`(?<!')${sign}(?!')`)).flatMap((part, index, parts) => {
      const views = this.#renderEmphasis(part, others);
      if (index % 2 === 0) return views;
      return index < parts.length - 1 ? h(tag, {}, views) : [sign, ...views];
    });
  }

  /** @param {Markup[]} markup */
  #renderInline = (markup) =>
    this.#renderEmphasis(markup, [
      ["'''''", 'strong'],
      ["'''", 'strong'],
      ["''", 'em'],
    ]);

  /** @param {Markup[]} line */
  #renderHeading(line) {
    const last = line.at(-1);
    const [start, rest] = removePrefix(line, /^={1,6}/);
    if (!start || typeof last !== 'string' || !last.trimEnd().endsWith(start)) return undefined;
    const end = String(rest.at(-1)).trimEnd().slice(0, -start.length).trimEnd();
    const [, title] = removePrefix(rest.with(-1, end), /^\s+/);
    const text = getText(title).replace(/''+/g, '');
    if (!text) return undefined;
    const name = text.replaceAll(' ', '_');
    const count = (this.#idCounts.get(name) ?? 0) + 1;
    this.#idCounts.set(name, count);
    const [id, level] = [count > 1 ? `${name}_${count}` : name, Math.max(start.length, 2)];
    this.#headings.push({ id, level, text });
    return h(/** @type {'h2'} */ (`h${level}`), { id }, this.#renderInline(title));
  }

  /**
   * @param {[signs: string, content: Markup[]][]} items Their first `depth` signs are the same.
   * @param {number} depth
   * @returns {HTMLElement[]}
   */
  #renderLists(items, depth) {
    return groupRuns(items, ([before], [signs]) => before[depth] === signs[depth]).map((list) => {
      const sign = list[0][0][depth];
      const isDeeper = (/** @type {[string, Markup[]]} */ [signs]) => signs.length > depth + 1;
      const views = groupRuns(list, (_, item) => isDeeper(item)).map((run) =>
        h(
          'li',
          sign === ';' ? 'pg-term' : {},
          !isDeeper(run[0]) && this.#renderInline(run[0][1]),
          this.#renderLists(run.filter(isDeeper), depth + 1),
        ),
      );
      return h(sign === '#' ? 'ol' : 'ul', ':;'.includes(sign) ? 'pg-indented' : {}, views);
    });
  }

  /**
   * A box or a list within a paragraph ends it.
   * @param {Markup[]} markup
   */
  #renderParagraphs(markup) {
    const runs = groupRuns(markup, (before, item) => !isBlock(before) && !isBlock(item));
    return runs.flatMap((run) => {
      if (isBlock(run[0])) return this.#renderInline(run);
      if (isBlank(run)) return [];
      const last = run.at(-1);
      const trimmed = typeof last === 'string' ? run.with(-1, last.trimEnd()) : run;
      const [redirect, rest] = removePrefix(removePrefix(trimmed, /^\s+/)[1], /^#REDIRECT\s*/i);
      return h('p', {}, redirect && 'This page has moved to ', this.#renderInline(rest));
    });
  }

  /**
   * @param {string} prose What stands between two blocks of source.
   * @param {boolean} startsLine False if `prose` continues the line of a closing tag.
   * @returns {Child[]}
   */
  typeset(prose, startsLine) {
    const markup = parseMarkup(startsLine ? prose : prose.replace(/^ +/, ''));
    const lines = splitNodes(markup, /\r\n?|\n/);
    return groupRuns(lines, (a, b) => isPreformatted(a) === isPreformatted(b)).flatMap((run) => {
      if (!isPreformatted(run[0]) || run.every(isBlank)) return this.#typesetLines(run);
      return h(
        'pre',
        {},
        this.#renderInline(joinLines(run.map((line) => removePrefix(line, /^ /)[1]))),
      );
    });
  }

  /**
   * @param {Markup[][]} untrimmedLines None is preformatted.
   * @returns {Child[]}
   */
  #typesetLines(untrimmedLines) {
    const lines = untrimmedLines.map((line) => removePrefix(line, /^\s+/)[1]);
    const signs = new RegExp(`^(?!#REDIRECT)[*#:;]{1,${MAX_LIST_DEPTH}}`, 'i');
    /** @param {Markup[]} line */
    function classifyNode(line) {
      if (isBlank(line) || removePrefix(line, /^(=|----)/)[0]) return 'alone';
      return removePrefix(line, signs)[0] ? 'list' : 'text';
    }
    const blocks = groupRuns(
      lines,
      (a, b) => classifyNode(a) === classifyNode(b) && classifyNode(a) !== 'alone',
    );
    return blocks.flatMap((block) => {
      if (classifyNode(block[0]) === 'list') {
        const items = block.map((line) => removePrefix(line, signs));
        return this.#renderLists(items, 0);
      }
      const [rule, rest] = removePrefix(block[0], /^-{4,}/);
      if (rule) return [h('hr'), ...this.#renderParagraphs(rest)];
      return this.#renderHeading(block[0]) ?? this.#renderParagraphs(joinLines(block));
    });
  }

  /** Once all prose is typeset: the list of its headings. */
  contents() {
    if (this.#headings.length < MIN_HEADINGS_FOR_CONTENTS) return undefined;
    const items = this.#headings.map(({ id, level, text }) => {
      const href = `#${encodeURIComponent(id.toWellFormed())}`;
      return h('li', { 'data-level': level }, h('a', { href }, createTextView(text)));
    });
    return h('details', 'pg-sections', h('summary', {}, 'Contents'), h('ul', {}, items));
  }

  /** Once all prose is typeset: the notes that the page has not listed, and its categories. */
  renderFooter() {
    const notes = this.#renderNoteList();
    const categories = [...this.#categories].join(' · ');
    return [
      notes && h('h2', {}, 'Notes'),
      notes,
      categories && h('p', 'pg-categories', `Categories: ${categories}`),
    ];
  }
}

/**
 * @template T
 * @param {T[]} items
 * @param {(before: T, item: T) => boolean} continues Whether an item joins the one before it.
 */
function groupRuns(items, continues) {
  /** @type {T[][]} */
  const runs = [];
  items.forEach((item, index) => {
    if (index > 0 && continues(items[index - 1], item)) runs[runs.length - 1].push(item);
    else runs.push([item]);
  });
  return runs;
}
