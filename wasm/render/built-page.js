// Rewrites one page of a built site: its blocks get their finished look, and its head the assets.

import { parse } from 'parse5';
import * as markup from '../pages/markup.js';
import { formatElement, escapeHtml } from './blocks.js';

/** @import { DefaultTreeAdapterTypes } from 'parse5' */
/** @import { PageNode } from '../pages/markup.js' */
/** @import { DrawnBlock } from './blocks.js' */

/** @typedef {{ start: number, end: number, text: string }} Splice */

/** The directory of the site that the assets are copied to. */
export const ASSETS = 'proofglass';

/** The assets of an earlier run, and the embed, which would load the module at once. */
const ASSET_URL = new RegExp(`(^|/)${ASSETS}/(rendered\\.(js|css)|embed\\.js)([?#]|$)`);

/** The classes of the boxes that generators draw around code. */
const BOX = /(^|\s)(highlight\S*|codehilite|sourceCode|language-\S+|frame)(\s|$)/;

/** @param {PageNode} node */
const getLocation = (node) =>
  /** @type {DefaultTreeAdapterTypes.Element} */ (node).sourceCodeLocation;

/**
 * For a page that does not declare its encoding.
 * @param {string} html
 */
const escapeNonAscii = (html) =>
  html.replace(/[\xa0-\u{10ffff}]/gu, (sign) => `&#${sign.codePointAt(0)};`);

/**
 * Whether nothing is lost with a node: it is space, an empty caption or a generator's copy button.
 * @param {PageNode} top
 */
const isTrimming = (top) =>
  !markup.getText(top).trim() &&
  [...markup.walkNodes(top)].every((node) =>
    /^(#text|div|span|figcaption|button)$/.test(markup.getTag(node) ?? ''),
  );

/**
 * Whether a node beside a solution belongs to it, as a caption or a copy button with its text does.
 * @param {PageNode} top
 */
const isSolutionTrimming = (top) =>
  [...markup.walkNodes(top)].every((node) =>
    /^(#text|div|span|figcaption|button|svg|path)$/.test(markup.getTag(node) ?? ''),
  );

/**
 * A block with the boxes that contain nothing else, outermost last.
 * @param {PageNode} node
 * @param {(sibling: PageNode) => boolean} isDispensable
 */
function includeWrappers(node, isDispensable) {
  const nodes = [node];
  for (let box; (box = node.parentNode); node = box) {
    const isBox =
      /^(div|figure)$/.test(markup.getTag(box) ?? '') &&
      BOX.test(markup.getAttributes(box).class ?? '') &&
      getLocation(box)?.endTag &&
      markup.getChildren(box).every((child) => child === node || isDispensable(child));
    if (!isBox) break;
    nodes.push(box);
  }
  return nodes;
}

/**
 * @param {DrawnBlock} block
 * @param {string} assets
 * @returns {Splice}
 */
function createBlockSplice(block, assets) {
  const { node, whole } = block.found;
  const isSolution = markup.isSolution(block.found.settings);
  const nodes = includeWrappers(node, isSolution ? isSolutionTrimming : isTrimming);
  const top = nodes[nodes.length - 1];
  const { startOffset: start = whole[0], endOffset: end = whole[1] } =
    (top !== node && getLocation(top)) || {};
  if (isSolution) return { start, end, text: '' };
  const own = markup.getTag(node) === markup.TAG ? markup.getAttributes(node) : {};
  const generated = [...markup.SETTINGS, ...Object.keys(block.state), 'data-build', 'data-slice'];
  const kept = Object.entries(own).filter(([name]) => !generated.includes(name));
  // Links may lead to the block.
  const id = own.id ?? nodes.map((each) => markup.getAttributes(each).id).findLast(Boolean);
  const styles = `<link rel="stylesheet" href="${assets}embed.css">`;
  const element = formatElement(block, styles, { id, ...Object.fromEntries(kept) });
  // In a paragraph, the `pre` would end the element.
  return { start, end, text: markup.getTag(top.parentNode) === 'p' ? `</p>${element}` : element };
}

/**
 * @param {string} html
 * @param {Splice[]} splices One that starts within another is left out.
 */
function applySplices(html, splices) {
  let [result, at] = ['', 0];
  for (const { start, end, text } of splices.toSorted((a, b) => a.start - b.start)) {
    if (start < at) continue;
    result += html.slice(at, start) + text;
    at = end;
  }
  return result + html.slice(at);
}

/**
 * The URL of the assets, as a page must spell it.
 * @param {string} name The page's path in the site.
 * @param {string | undefined} base One that is not relative is taken for the top of the site.
 */
function getAssetsUrl(name, base = '') {
  const page = `https://site.invalid/${name.split('/').map(encodeURIComponent).join('/')}`;
  const isTop = base.startsWith('/') || URL.canParse(base) || !URL.canParse(base, page);
  const depth = isTop ? 0 : new URL(base, page).pathname.split('/').length - 2;
  return `${'../'.repeat(depth)}${ASSETS}/`;
}

/**
 * Where the head ends, whether or not its tags are written out.
 * @param {PageNode[]} nodes
 */
function findHeadEnd(nodes) {
  const body = nodes.findIndex((node) => /^(body|frameset)$/.test(markup.getTag(node) ?? ''));
  const ends = nodes.slice(0, body).flatMap((node) => {
    const location = getLocation(node);
    const isAround = /^(html|head|pre)$/.test(markup.getTag(node) ?? '');
    if (!location || markup.getTag(node) === '#text') return [];
    return (isAround ? location.startTag : location)?.endOffset ?? [];
  });
  return Math.max(0, ...ends);
}

/**
 * Tells the embed which languages the site was restricted to, unless the page says so itself.
 * @param {PageNode | undefined} meta
 * @param {string} languages
 * @param {number} at Where a new element would go.
 * @returns {Splice[]}
 */
function createLanguageSplices(meta, languages, at) {
  const content = (meta && markup.getAttributes(meta).content) ?? '';
  if ('languages' in markup.parsePageSettings(content)) return [];
  const { startOffset: start = at, endOffset: end = at } = (meta && getLocation(meta)) ?? {};
  const words = escapeHtml(`${content} languages="${languages}"`.trim());
  return [{ start, end, text: `<meta name="proofglass" content="${words}">` }];
}

/**
 * A page without blocks gets the script too, since a site may go from it to another page without
 * loading that. A fragment without code, such as a search engine's token, stays as it is.
 * @param {string} html
 * @param {string} name The page's path in the site.
 * @param {DrawnBlock[]} blocks
 * @param {object} options
 * @param {string} [options.languages] The flag.
 * @param {string} [options.assetsUrl] Where the page finds the assets, if they are not in `ASSETS`.
 */
export function rewritePage(html, name, blocks, { languages, assetsUrl }) {
  if (blocks.length === 0 && !/<(!doctype|html|head)\b/i.test(html)) return html;
  const nodes = [...markup.walkNodes(parse(html, { sourceCodeLocationInfo: true }))];
  /** @type {(tag: string, test: (attributes: Record<string, string | undefined>) => unknown) => PageNode[]} */
  const findElements = (tag, test) =>
    nodes.filter((node) => markup.getTag(node) === tag && test(markup.getAttributes(node)));
  const [base] = findElements('base', ({ href }) => href !== undefined);
  const [meta] = findElements('meta', ({ name }) => name === 'proofglass');
  const assets = assetsUrl ?? getAssetsUrl(name, base && markup.getAttributes(base).href);
  const old = [
    ...findElements('script', ({ src = '' }) => ASSET_URL.test(src)),
    ...findElements('link', ({ href = '' }) => ASSET_URL.test(href)),
  ].flatMap((node) => getLocation(node) ?? []);
  const isDeclared =
    findElements('meta', ({ charset, content }) =>
      /(^|charset=)utf-8/i.test(charset ?? content ?? ''),
    ).length > 0;
  const drawn = blocks.map((block) => createBlockSplice(block, assets));
  const at = findHeadEnd(nodes);
  const text =
    `<link rel="stylesheet" href="${assets}rendered.css">` +
    `<script type="module" src="${assets}rendered.js"></script>`;
  return applySplices(html, [
    ...(languages ? createLanguageSplices(meta, languages, at) : []),
    { start: at, end: at, text },
    ...old.map(({ startOffset: start, endOffset: end }) => ({ start, end, text: '' })),
    ...(isDeclared ? drawn : drawn.map((each) => ({ ...each, text: escapeNonAscii(each.text) }))),
  ]);
}
