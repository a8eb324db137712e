// The fallback after parsing: finds what looks like a proof block but was not read as one.

import { languages } from '../loader/languages.js';
import { isGutterPre, joinSegments, getSegments } from './listing.js';
import * as markup from './markup.js';
import {
  describeHeader,
  describeInfo,
  describeMarks,
  describeOpener,
  describeStrayCode,
  describeUnmarkedTheorem,
  DISTINCT_NAMES,
  findInfoHints,
  findInfoStrings,
  USE_HEADER,
} from './heuristics.js';
import { findFloorIndex } from './traced-text.js';
import { isUnmarked } from './unmarked.js';

/** @import { Segment } from './listing.js' */
/** @import { PageNode } from './nodes.js' */
/** @import { LanguageFilter } from './heuristics.js' */

/**
 * @typedef {object} Suspect
 * @property {string} message
 * @property {PageNode} node An element, or text.
 * @property {[number, number]} [range] Where in the text.
 */

/** A page without any of these has no block, and nothing like one. */
export const BLOCK_PREFILTER = new RegExp(
  [
    /<pre|proof-?gl|```|~~~|#\s*\||code|highlight|lang|source|begin_src|\[[%,]|\{:/.source,
    ...DISTINCT_NAMES,
    ...languages.flatMap(({ theoremPatterns }) => theoremPatterns?.prefilter ?? []),
  ].join('|'),
  'i',
);

const MARGIN = /^(?:[\s>|]|(?:[-*+:]|\d+[.)])(?=\s))*/;
const ASCIIDOC_FENCE = /^(-{4,}|\.{4,}|\/{4,})$/;

/** After this in a listing, a `#| proofglass` line may be part of an example of a page. */
const MARKUP_PATTERN = /```|~~~|::|<[a-z<]|^[-.{[]|["'`|]$/i;

const TRUNCATED =
  'this fence is not closed within its list item, quote or box, so it ends there and what follows was not checked';

/** How many lines the start of a theorem may be spread over. */
const STATEMENT_LINE_COUNT = 4;

const LEFT_OUT = /^(pre|code|textarea|title)$/;
const CODE_COMPONENT = /code|highlight|snippet|prism|^mdx-/;
const CODE_CLASS = /code|highlight|source/i;

/**
 * For each line that opens a fence, the line that closes it, where one does.
 * @param {string[]} lines Without their margins.
 */
function findClosingFences(lines) {
  /** @type {Map<string, number>} */
  const nextBare = new Map();
  /** @type {Map<number, number>} */
  const closers = new Map();
  for (let at = lines.length - 1; at >= 0; at--) {
    const marker = (/^(`{3,}|~{3,})/.exec(lines[at]) ?? ASCIIDOC_FENCE.exec(lines[at]))?.[1];
    if (!marker) continue;
    // Dashes right below a line of text underline it.
    const isUnderline = /^[-.]/.test(marker) && /^[^[.]/.test(lines[at - 1] ?? '');
    const closer = nextBare.get(marker);
    if (closer && !isUnderline) closers.set(at, closer);
    if (marker === lines[at]) nextBare.set(marker, at);
  }
  return closers;
}

/**
 * Searches text that no parser has taken for code. What a fence in it shows is passed over.
 * @param {string[]} lines Without their margins.
 * @param {LanguageFilter} isEnabled
 * @param {boolean} isUnparsed Whether tags are still text in it.
 * @returns {Generator<[line: number, message: string]>}
 */
function* searchProse(lines, isEnabled, isUnparsed) {
  const closers = findClosingFences(lines);
  let lastFound = -Infinity;
  for (let at = 0; at < lines.length; at++) {
    const isTag = isUnparsed && /^<proof-glass\b/.test(lines[at]);
    const closer = /^[`~]/.test(lines[at]) || isUnparsed ? closers.get(at) : undefined;
    const isStyle =
      isUnparsed && /^\[.*\]$/.test(lines[at]) && ASCIIDOC_FENCE.test(lines[at + 1] ?? '');
    const opener = isTag
      ? `this element was not checked; ${USE_HEADER}`
      : (describeOpener(lines[at], isEnabled) ??
        (isStyle && describeInfo(lines[at].slice(1, -1), isEnabled)));
    if (opener) lastFound = at;
    const own = closer && !lines[at].startsWith('/') ? at + 1 : at;
    const header = own - lastFound > 2 && describeHeader(lines[own]);
    const isExcused = /\bno-check\b/.test(`${lines[at]} ${lines[own]}`);
    if (opener && !isExcused) yield [at, opener];
    else if (header && !isExcused) yield [own, header];
    at = closer ?? at;
  }
}

/**
 * The last resort: the first theorem that stands in prose. After a generator's own opener, such as
 * a shortcode, nobody knows where prose resumes.
 * @param {string[]} lines Without their margins.
 * @param {LanguageFilter} isEnabled
 * @returns {[line: number, message: string][]}
 */
function searchStrayCode(lines, isEnabled) {
  const closers = findClosingFences(lines);
  for (let at = 0; at < lines.length; at = (closers.get(at) ?? at) + 1) {
    if (!closers.has(at) && findInfoStrings(lines[at]).length > 0) break;
    const message = describeStrayCode(lines[at], isEnabled);
    if (message) return [[at, message]];
  }
  return [];
}

/**
 * Searches a listing that is not a proof block.
 * @param {string[]} lines Without their margins.
 * @param {(string | undefined)[]} markers The fences that it cannot mean to show. Empty text if
 *   it is only indented.
 * @param {LanguageFilter} isEnabled
 * @returns {Generator<[line: number, message: string]>}
 */
function* searchListing(lines, markers, isEnabled) {
  // Some generators read a fence at any indentation.
  if (markers[0] === '') return yield* searchProse(lines, isEnabled, false);
  let showsMarkup = false;
  for (const [at, text] of lines.entries()) {
    // Inside a fence that is no longer than itself, a fence is there by mistake.
    const isFence = markers.some((marker) => marker && text.startsWith(marker));
    const message =
      (!showsMarkup && describeHeader(text)) ||
      (isFence && (describeOpener(text, isEnabled) ?? describeHeader(lines[at + 1] ?? '')));
    if (message) yield [at, message];
    showsMarkup ||= MARKUP_PATTERN.test(text);
  }
}

/**
 * Finds the first theorem of a listing that has no language. A fence in it that names a language is
 * an example of a page.
 * @param {string[]} lines Without their margins.
 * @param {string[]} writtenLines With them, since AUTOMATH's `*` and `|` look like margins.
 * @param {LanguageFilter} isEnabled
 * @returns {[line: number, message: string][]}
 */
function searchUnmarkedListing(lines, writtenLines, isEnabled) {
  const closers = findClosingFences(lines);
  for (let index = 0; index < lines.length; index++) {
    if (/^(```|~~~).*\w/.test(lines[index])) index = closers.get(index) ?? index;
    if (!lines[index]) continue;
    const window = writtenLines.slice(index, index + STATEMENT_LINE_COUNT);
    const message = describeUnmarkedTheorem(window, isEnabled);
    if (message) return [[index, message]];
  }
  return [];
}

/**
 * @param {Segment[]} segments
 * @param {(lines: string[], writtenLines: string[]) => Iterable<[line: number, message: string]>} search
 * @returns {Generator<Suspect>}
 */
function* locateSuspects(segments, search) {
  const written = joinSegments(segments).split('\n');
  const margins = written.map((text) =>
    /^\s*\|\s*#/.test(text) ? 0 : (MARGIN.exec(text)?.[0].length ?? 0),
  );
  const lines = written.map((text, at) => text.slice(margins[at]).trim());
  /** @param {number[]} lengths */
  const computeStarts = (lengths, sum = 0) => lengths.map((length) => (sum += length) - length);
  const lineStarts = computeStarts(written.map((text) => text.length + 1));
  const pieceStarts = computeStarts(segments.map(({ text }) => text.length));
  for (const [at, message] of search(lines, written)) {
    const index = lineStarts[at] + margins[at];
    const segment = findFloorIndex(pieceStarts, index);
    const { node } = segments[segment];
    const start = index - pieceStarts[segment];
    if (node) yield { message, node, range: [start, start + lines[at].length] };
  }
}

/**
 * The words with which a generator that is not known here may have marked an element's language.
 * @param {PageNode} node
 */
function getElementHints(node) {
  const attributes = markup.getAttributes(node);
  const isCode = /^(pre|code)$/.test(markup.getTag(node) ?? '');
  const { class: names = '' } = attributes;
  const named = Object.keys(attributes).filter((name) => isCode && /lang/.test(name));
  return [
    ...(isCode || CODE_CLASS.test(names) ? findInfoHints(`- ${names}`) : []),
    ...(names.startsWith('brush') ? findInfoHints(names) : []),
    ...named.map((name) => attributes[name] ?? ''),
  ];
}

/**
 * Why an element that is no `pre` looks like a block, if it does.
 * @param {PageNode} node
 * @param {Set<PageNode>} containers
 * @param {LanguageFilter} isEnabled
 */
function describeElement(node, containers, isEnabled) {
  const tag = markup.getTag(node) ?? '';
  if (/^(mdx-)?proof_?glass$/.test(tag))
    return `this was not checked: the element is \`${markup.TAG}\``;
  const attributes = markup.getAttributes(node);
  const named = [
    attributes.language,
    attributes.lang,
    tag === 'highlight' && Object.keys(attributes)[0],
  ];
  const own = CODE_COMPONENT.test(tag) ? named.map((word) => word || '') : [];
  // A component may be given its code as a property.
  const input = tag.startsWith('mdx-') ? Object.values(attributes).join('\n').split('\n') : [];
  const lines = tag === 'code' ? markup.getText(node).split('\n', 1) : input;
  const message =
    describeMarks([...own, ...markup.getMarks(node), ...getElementHints(node)], isEnabled) ??
    lines.map((line) => describeHeader(line.trim())).find(Boolean);
  if (!message) return undefined;
  const isInline =
    /^(code|span|a)$/.test(tag) && !own.some(Boolean) && !markup.getText(node).includes('\n');
  return isInline || [...markup.walkNodes(node)].some((descendant) => containers.has(descendant))
    ? undefined
    : message;
}

/**
 * @param {PageNode} pre One that is not a block.
 * @param {LanguageFilter} isEnabled
 * @returns {Iterable<Suspect>}
 */
function searchPre(pre, isEnabled) {
  if (isGutterPre(pre)) return [];
  const code = [...markup.walkNodes(pre)].find((node) => markup.getTag(node) === 'code') ?? pre;
  const marked = [...markup.getMarkedNodes(pre), code];
  const message =
    describeMarks(
      [...marked.flatMap(markup.getMarks), ...marked.flatMap(getElementHints)],
      isEnabled,
    ) ?? describeInfo(markup.getAttributes(code)['data-info'] ?? '', isEnabled);
  if (message) return [{ message, node: pre }];
  const attributes = markup.getAttributes(pre);
  // A fence that is never closed shows no other on purpose, so any counts.
  const markers = 'data-open' in attributes ? ['```', '~~~'] : [attributes['data-fence']];
  const suspects = [...new Set([pre, code])].flatMap((top) => [
    ...locateSuspects(getSegments(top), (lines) => searchListing(lines, markers, isEnabled)),
  ]);
  if (suspects.length > 0 || !isUnmarked(marked)) return suspects;
  return locateSuspects(getSegments(pre), (lines, writtenLines) =>
    searchUnmarkedListing(lines, writtenLines, isEnabled),
  );
}

/**
 * @param {PageNode} document
 * @param {Set<PageNode>} containers The elements whose text has given a block.
 * @param {LanguageFilter} isEnabled
 * @returns {Generator<Suspect>}
 */
function* searchPage(document, containers, isEnabled) {
  let isUnparsed = false;
  for (let stack = [{ node: document, isInElement: false }], entry; (entry = stack.pop());) {
    const { node } = entry;
    const tag = markup.getTag(node) ?? '';
    if (containers.has(node) && markup.getAttributes(node)['data-open'] === 'cut') {
      yield { message: TRUNCATED, node };
    }
    if (containers.has(node) || tag.startsWith('#text')) continue;
    isUnparsed ||= 'data-unparsed' in markup.getAttributes(node);
    const message =
      tag !== 'pre' && tag !== markup.TAG && describeElement(node, containers, isEnabled);
    if (message) yield { message, node };
    else if (tag !== 'pre') {
      const isInElement = entry.isInElement || tag === markup.TAG;
      for (const child of markup.getChildren(node).reverse())
        stack.push({ node: child, isInElement });
    } else if (entry.isInElement && !isGutterPre(node)) {
      yield { message: 'this was not checked: an element holds only one code block', node };
    } else yield* searchPre(node, isEnabled);
  }
  yield* locateSuspects(getProse(document, containers), (lines) =>
    searchProse(lines, isEnabled, isUnparsed),
  );
}

/**
 * The listings of `proofglass html` are no prose, and no blocks either.
 * @param {PageNode} document
 * @param {Set<PageNode>} containers
 */
const getProse = (document, containers) =>
  getSegments(
    document,
    (node) =>
      containers.has(node) ||
      LEFT_OUT.test(markup.getTag(node) ?? '') ||
      /^pg-frame( |$)/.test(markup.getAttributes(node).class ?? ''),
  );

/**
 * @param {PageNode} document
 * @param {Set<PageNode>} containers The elements whose text has given a block.
 * @param {LanguageFilter} isEnabled
 * @returns {Suspect[]}
 */
export function findSuspects(document, containers, isEnabled) {
  const suspects = [...searchPage(document, containers, isEnabled)];
  if (suspects.length > 0) return suspects;
  return [
    ...locateSuspects(getProse(document, containers), (lines) => searchStrayCode(lines, isEnabled)),
  ];
}
