// Blocks that the HTML parser never sees as such, since an element or a comment has taken them in.

import { TAG, getTag } from './markup.js';

/** @import { DefaultTreeAdapterTypes } from 'parse5' */
/** @import { PageNode } from './nodes.js' */
/** @import { LanguageFilter } from './heuristics.js' */
/** @import { Suspect } from './unread.js' */

/** The content of these elements may become visible. */
const INERT = /^(template|noscript)$/;

/** Left open, as where prose mentions one, these take in the rest of the page. */
const RAW_TEXT = /^(script|style|title|textarea|iframe|xmp|plaintext|noembed|noframes)$/;

const BLOCK_SIGN =
  /(?:#\|[ \t]*proofglass|<proof-glass|(?:```|~~~|data-info="|<pre class="?|language(?:-|="))[{.]*(\w+))([^<>\n]*)/g;

/**
 * @param {PageNode} node
 * @param {string} html
 * @returns {{ text: string, why: string } | undefined} What it hides, if it is of such a kind.
 */
function getHiddenText(node, html) {
  const tag = getTag(node) ?? '';
  const location = /** @type {DefaultTreeAdapterTypes.Element} */ (node).sourceCodeLocation;
  if (!location) return undefined;
  const { startOffset: start, endOffset: end, endTag } = location;
  if (tag === '#comment') {
    const text = html.slice(start, end);
    return text.endsWith('-->') ? undefined : { text, why: 'this comment is never closed' };
  }
  if (RAW_TEXT.test(tag) && !endTag) {
    return { text: html.slice(start), why: `this \`<${tag}>\` is never closed` };
  }
  // The template in a `proof-glass` element is its rendered form.
  if (!INERT.test(tag) || getTag(node.parentNode) === TAG) return undefined;
  return { text: html.slice(start, endTag && end), why: `a \`<${tag}>\` is not read` };
}

/**
 * @param {PageNode[]} nodes
 * @param {string} html
 * @param {LanguageFilter} isEnabled
 * @returns {Generator<Suspect>}
 */
export function* findHiddenBlocks(nodes, html, isEnabled) {
  for (const node of nodes) {
    const { text = '', why } = getHiddenText(node, html) ?? {};
    const signs = [...text.matchAll(BLOCK_SIGN)].filter(([, , rest]) => !/no-check/.test(rest));
    if (signs.some(([, word]) => !word || isEnabled(word))) {
      yield { message: `${why}, so the block in it was not checked`, node };
    }
  }
}
