// Reads the markup of a wiki's prose that nests: templates, links and tags. What is left open stays
// text, as it does on the wiki.

/**
 * @typedef {object} Element
 * @property {'template' | 'link' | 'url' | 'tag'} type
 * @property {string} opener As it is written.
 * @property {string} name A tag's name, or the address that an external link leads to.
 * @property {Markup[]} children
 */

/** @typedef {string | Element} Markup */

/** Deeper markup stays text, so that drawing it needs little stack. */
const MAX_DEPTH = 40;

/** No markup counts inside these. */
const LITERAL = ['nowiki', 'math', 'pre', 'source', 'syntaxhighlight', 'includeonly'];

/** These stand for themselves. Their attributes are dropped. */
export const HTML_TAGS = 'b i u s em strong code var kbd sub sup small span cite'.split(' ');
export const HTML_BLOCKS = 'blockquote div dl dt dd ul ol li'.split(' ');

const VOID = ['br', 'hr'];
const TAGS = [LITERAL, HTML_TAGS, HTML_BLOCKS, VOID, 'tt', 'ref', 'references', 'gallery'].flat();

const SIGN = new RegExp(
  String.raw`\{\{|\}\}|\[(?<url>https?://[^\s[\]<>]{1,2000}) ?|\[\[(?!https?:)|\]\]?|` +
    String.raw`<(?<slash>/?)(?<tag>${TAGS.join('|')})(?:[\s/][^<>]{0,300})?>`,
  'gi',
);

/** @param {Element} element */
const getCloser = ({ type, name }) =>
  ({ template: '}}', link: ']]', url: ']', tag: `</${name}>` })[type];

/**
 * @param {Markup[]} list
 * @param {Markup} item
 */
function addNode(list, item) {
  if (typeof item === 'string' && typeof list.at(-1) === 'string') list[list.length - 1] += item;
  else if (item) list.push(item);
}

/**
 * @param {RegExpExecArray} match
 * @returns {Element | undefined}
 */
function findOpened({ 0: opener, groups: { url, slash, tag } = {} }) {
  if (url) return { type: 'url', opener, name: url, children: [] };
  if (tag && !slash) return { type: 'tag', opener, name: tag.toLowerCase(), children: [] };
  if (opener === '{{') return { type: 'template', opener, name: '', children: [] };
  return opener === '[[' ? { type: 'link', opener, name: '', children: [] } : undefined;
}

/** @param {string} text */
export function parseMarkup(text) {
  /** @type {Markup[]} */
  const top = [];
  /** @type {Element[]} */
  const open = [];
  const getInnermost = () => open.at(-1)?.children ?? top;
  const neverClosed = new Set();
  const signs = new RegExp(SIGN);

  /** @param {number} depth */
  function unwindTo(depth) {
    for (const { opener, children } of open.splice(depth)) {
      for (const item of [opener, ...children]) addNode(getInnermost(), item);
    }
  }

  /** @param {Element} element */
  function readLiteral(element) {
    const closer = new RegExp(`</${element.name}\\s*>`, 'gi');
    closer.lastIndex = signs.lastIndex;
    const end = !neverClosed.has(element.name) && closer.exec(text);
    if (!end) {
      neverClosed.add(element.name);
      return element.opener;
    }
    element.children.push(text.slice(signs.lastIndex, end.index));
    signs.lastIndex = closer.lastIndex;
    return element;
  }

  /** @param {RegExpExecArray} match */
  function closeElement({ 0: sign, groups: { tag } = {} }) {
    if (sign === ']]' && open.at(-1)?.type === 'url')
      [sign, signs.lastIndex] = [']', signs.lastIndex - 1];
    const closer = tag ? `</${tag.toLowerCase()}>` : sign;
    const depth = open.findLastIndex((element) => getCloser(element) === closer);
    if (depth < 0) return sign;
    unwindTo(depth + 1);
    return /** @type {Element} */ (open.pop());
  }

  let at = 0;
  for (let match; (match = signs.exec(text)); at = signs.lastIndex) {
    addNode(getInnermost(), text.slice(at, match.index));
    const element = findOpened(match);
    const isTag = element?.type === 'tag';
    if (!element) {
      const closed = closeElement(match);
      addNode(getInnermost(), closed);
    } else if (isTag && (VOID.includes(element.name) || element.opener.endsWith('/>'))) {
      addNode(getInnermost(), element);
    } else if (isTag && LITERAL.includes(element.name))
      addNode(getInnermost(), readLiteral(element));
    else if (open.length < MAX_DEPTH) open.push(element);
    else addNode(getInnermost(), element.opener);
  }
  addNode(getInnermost(), text.slice(at));
  unwindTo(0);
  return top;
}

/**
 * Splits at the separators that no element holds.
 * @param {Markup[]} markup
 * @param {string | RegExp} separator
 */
export function splitNodes(markup, separator) {
  /** @type {Markup[][]} */
  const parts = [[]];
  for (const item of markup) {
    const pieces = typeof item === 'string' ? item.split(separator) : [item];
    pieces.forEach((piece, index) => {
      if (index > 0) parts.push([]);
      addNode(parts[parts.length - 1], piece);
    });
  }
  return parts;
}

/**
 * @param {Markup[]} markup
 * @returns {string}
 */
export const getText = (markup) =>
  markup.map((item) => (typeof item === 'string' ? item : getText(item.children))).join('');

/** @param {Markup[]} markup */
export const isBlank = (markup) => markup.every((item) => typeof item === 'string' && !item.trim());

/**
 * What a pattern matches at the start, and the markup without it.
 * @param {Markup[]} markup
 * @param {RegExp} pattern
 * @returns {[start: string, rest: Markup[]]}
 */
export function removePrefix(markup, pattern) {
  const [first] = markup;
  if (typeof first !== 'string') return ['', markup];
  const start = pattern.exec(first)?.[0] ?? '';
  return [start, markup.with(0, first.slice(start.length))];
}
