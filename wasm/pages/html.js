// Finds the blocks of an HTML page, and where in the page their text is.

import { defaultTreeAdapter, parse, parseFragment } from 'parse5';
import { getSegments, includeGutter } from './listing.js';
import * as markup from './markup.js';
import { findHiddenBlocks } from './hidden-blocks.js';
import { TracedText } from './traced-text.js';
import { findSuspects, BLOCK_PREFILTER } from './unread.js';

/** @import { DefaultTreeAdapterTypes, Token } from 'parse5' */
/** @import { Segment } from './listing.js' */
/** @import { Suspect } from './unread.js' */
/** @import { PageNode, Settings } from './markup.js' */

/**
 * @typedef {object} FoundBlock
 * @property {Settings} settings
 * @property {TracedText} source
 * @property {PageNode} node The element, the `pre`, or the table of a `pre` and its line numbers.
 * @property {[number, number]} whole Where all of that is.
 * @property {[number, number]} tag Where its start tag is.
 * @property {[number, number]} holder Where the element that contains its text is.
 * @property {boolean} isUnclosed Whether it lacks an end tag, and so takes in what follows it.
 */

/** @typedef {{ message: string, range: [number, number] }} Unread Like a block, but none. */

/** @typedef {{ blocks: FoundBlock[], unread: Unread[], defaults: Settings, base?: string }} Found */

/** Browsers flatten what is nested deeper than this, and parsing it takes quadratic time. */
export const MAX_DEPTH = 512;

export const STARTS_MARKUP = /<[a-z!?/]/i;

const MARKUP = /<!--[^]*?(?:-->|$)|<\/?[a-z](?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*>?|<[!?/][^>]*>?/iy;
const SEGMENT = /&(?:#x[\da-f]+|#\d+|[a-z\d]{1,32});?|\r\n?|[^&<\r\n]+|[^]/iy;

/**
 * @param {RegExp} pattern A sticky one.
 * @param {string} text
 * @param {number} index
 */
function matchFromIndex(pattern, text, index) {
  pattern.lastIndex = index;
  return pattern.exec(text)?.[0];
}

/** @type {Map<string, string>} */
const references = new Map();

/** @param {string} segment */
function decodeSegment(segment) {
  if (segment.startsWith('\r')) return '\n';
  if (!segment.startsWith('&')) return segment;
  const meaning = references.get(segment) ?? markup.getText(parseFragment(segment));
  references.set(segment, meaning);
  return meaning;
}

/**
 * Follows an element's text through its source. The text is the parser's; only positions are
 * found here, since the parser has none within a text node.
 * @param {Segment[]} segments
 * @param {string} html
 * @param {number} at The end of the start tag.
 * @param {number} end
 */
function traceText(segments, html, at, end) {
  const traced = new TracedText(at);
  for (const { text, node } of segments) {
    if (node && !text) at = Math.max(at, getLocation(node)?.endOffset ?? at);
    let done = 0;
    while (node && done < text.length && at < end) {
      const tag = matchFromIndex(MARKUP, html, at);
      const segment = tag ?? matchFromIndex(SEGMENT, html, at) ?? '';
      const meaning = tag ? (/^<\/?br\b/i.test(tag) ? '\n' : '') : decodeSegment(segment);
      if (text.startsWith(meaning, done)) {
        traced.append(meaning, at, at + segment.length);
        done += meaning.length;
      }
      at += segment.length;
    }
    traced.append(text.slice(done), at, at);
  }
  return traced;
}

/**
 * The parser never synthesizes a `pre` or a `proof-glass` element, so each has a start tag.
 * @param {PageNode} element
 */
const getLocation = (element) =>
  /** @type {Token.ElementLocation & { startTag: Token.Location }} */ (
    /** @type {DefaultTreeAdapterTypes.Element} */ (element).sourceCodeLocation
  );

/**
 * @param {string} html
 * @param {PageNode} element
 * @param {PageNode} container
 * @param {Settings} settings
 * @returns {FoundBlock}
 */
function createBlock(html, element, container, settings) {
  const [outer, inner] = [getLocation(element), getLocation(container)];
  const afterTag = inner.startTag.endOffset;
  // The parser drops a line end that directly follows `<pre>`.
  const skipped = markup.getTag(container) === 'pre' && matchFromIndex(/\r\n?|\n/y, html, afterTag);
  const end = inner.endTag?.startOffset ?? html.length;
  const hasElements = () => markup.getChildren(element).some((child) => 'tagName' in child);
  const written = traceText(getSegments(container), html, afterTag + (skipped || '').length, end);
  const node = element === container ? includeGutter(element) : element;
  const { startOffset, endOffset } = getLocation(node);
  return {
    settings,
    source: written.sliceFrom(markup.getHeaderLength(written.text)),
    node,
    whole: [startOffset, Math.max(endOffset, inner.endOffset)],
    tag: [outer.startTag.startOffset, outer.startTag.endOffset],
    holder: [inner.startOffset, end],
    isUnclosed: markup.getTag(element) === markup.TAG && !outer.endTag && hasElements(),
  };
}

/**
 * @param {string} html
 * @param {Iterable<Suspect>} suspects
 * @returns {Unread[]} One for each position, in the order of the page.
 */
function locateSuspects(html, suspects) {
  /** @type {Map<PageNode, TracedText>} */
  const traces = new Map();
  /** @type {Map<number, Unread>} */
  const byStart = new Map();
  for (const { message, node, range } of suspects) {
    const location = getLocation(node);
    const { startOffset = 0, endOffset = 0 } = location?.startTag ?? location ?? {};
    if (!range) {
      byStart.set(startOffset, { message, range: [startOffset, endOffset] });
      continue;
    }
    const text =
      traces.get(node) ??
      traceText([{ text: markup.getText(node), node }], html, startOffset, endOffset);
    traces.set(node, text);
    byStart.set(text.mapStart(range[0]), {
      message,
      range: [text.mapStart(range[0]), text.mapEnd(range[1])],
    });
  }
  return [...byStart.values()].sort((a, b) => a.range[0] - b.range[0]);
}

/**
 * @param {string} html
 * @returns {PageNode | undefined} Nothing if it is nested too deeply.
 */
function parseShallow(html) {
  let depth = 0;
  const treeAdapter = {
    ...defaultTreeAdapter,
    onItemPop: () => void depth--,
    onItemPush() {
      if (++depth > MAX_DEPTH) throw new RangeError();
    },
  };
  try {
    return parse(html, { sourceCodeLocationInfo: true, treeAdapter });
  } catch (error) {
    if (depth > MAX_DEPTH) return undefined;
    throw error;
  }
}

/**
 * The page's metadata: its defaults, and its base URL.
 * @param {PageNode[]} nodes
 * @param {string} [settings] In place of a `meta` element that it lacks.
 */
function readMetadata(nodes, settings) {
  /** @param {string} tag */
  const findAttributes = (tag) =>
    nodes.filter((node) => markup.getTag(node) === tag).map(markup.getAttributes);
  return {
    defaults: markup.parsePageSettings(
      findAttributes('meta').find(({ name }) => name === 'proofglass')?.content ?? settings,
    ),
    base: findAttributes('base').find(({ href }) => href !== undefined)?.href,
  };
}

/**
 * Both the page and the caller may restrict the languages.
 * @param {Settings} defaults
 * @param {string[]} [languages]
 * @returns {(word: string) => boolean}
 */
const createLanguageFilter = (defaults, languages) => (word) =>
  markup.isLanguageEnabled(word, defaults) &&
  markup.isLanguageEnabled(word, { languages: languages?.join() ?? '' });

/**
 * @param {string} html
 * @param {string[]} [languages] The only ones whose fences are checked.
 * @param {string} [settings] The defaults of a page that has no `meta` element.
 * @returns {Found | undefined} Nothing if nested too deeply.
 */
export function findBlocks(html, languages, settings) {
  if (!BLOCK_PREFILTER.test(html)) return { blocks: [], unread: [], defaults: {} };
  const document = parseShallow(html);
  if (!document) return undefined;
  const nodes = [...markup.walkNodes(document)];
  const { defaults, base } = readMetadata(nodes, settings);
  const isEnabled = createLanguageFilter(defaults, languages);
  /** @type {FoundBlock[]} */
  const found = [];
  /** @type {Set<PageNode>} */
  const containers = new Set();
  for (const node of nodes) {
    const tag = markup.getTag(node);
    if (tag === markup.TAG) {
      const pre = markup.findPre(node);
      containers.add(pre ?? node);
      found.push(createBlock(html, node, pre ?? node, markup.getElementSettings(node, pre)));
    }
    const fence =
      tag === 'pre' && !containers.has(node) && markup.getFenceSettings(node, isEnabled);
    if (!fence) continue;
    containers.add(node);
    found.push(createBlock(html, node, node, fence));
  }
  const blocks = found.map((block) => ({ ...block, settings: { ...defaults, ...block.settings } }));
  const isOff = markup.isOn(defaults['no-check']);
  const suspects = isOff
    ? []
    : [
        ...findSuspects(document, containers, isEnabled),
        ...findHiddenBlocks(nodes, html, isEnabled),
      ];
  return {
    blocks: blocks.filter(({ settings }) => !markup.isUnchecked(settings)),
    unread: locateSuspects(html, suspects),
    defaults,
    base,
  };
}
