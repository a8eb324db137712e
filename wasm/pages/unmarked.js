// Whether a code block has no language. Generators mark that in many ways, and some of them drop
// a language that they cannot highlight.

import { getAttributes, getInfoMarks, getTag } from './markup.js';

/** @import { PageNode } from './nodes.js' */

/** What Sphinx, Hugo, Jekyll, Starlight and others write for a block without a language. */
const DEFAULT_LANGUAGE = /^(default|none|fallback|plaintext|numberLines|\d[\d-]*)?$/;

const LANGUAGE_CLASS = /(?:^|\s)(?:lang|language|highlight)-(\S+)/;

/** pandoc's bare classes: `text`, or a language that it highlights. */
const PANDOC_CLASS = /^(?:sourceCode (?:numberSource )?(\S+)|(text)(?!\S))/;

/**
 * Returns the language that an element declares, or the empty string.
 * @param {PageNode} node
 */
function getDeclaredLanguage(node) {
  const { class: classNames = '', ...attributes } = getAttributes(node);
  const info = attributes['data-info'] ?? attributes['data-lang'] ?? attributes['data-language'];
  // A word with a value, such as `title="a"`, is no language.
  if (info !== undefined) return getInfoMarks(info.replace(/[\w-]+=("[^"]*"|\S*)|#\S+/g, ''))[0];
  // With `pygments_lang_class`, MkDocs replaces an unknown language by `text`.
  if (getTag(node) === 'div' && /^language-text .*\bhighlight(?!\S)/.test(classNames)) return '';
  const match = LANGUAGE_CLASS.exec(classNames) ?? PANDOC_CLASS.exec(classNames);
  return match?.[1] ?? match?.[2] ?? '';
}

/** @param {PageNode[]} nodes A `pre` and the elements that may carry its language. */
export const isUnmarked = (nodes) =>
  nodes.every((node) => DEFAULT_LANGUAGE.test(getDeclaredLanguage(node)));
